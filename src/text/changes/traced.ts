import type { InputValue, Origin } from "../../data/deep/origins.js";
import { ownValue } from "../../data/kinds/objects.js";
import { surfacing } from "../../data/values/fault.js";
import { same } from "../../data/values/none.js";
import {
  areAlike,
  bringsComments,
  type Change,
  changeOf,
  isContainer,
  isMap,
  type JsonKey,
  keepsSpelling,
  type OldValue,
} from "./change.js";
import { guessedChanges } from "./compare.js";
import { keepEmptiedParents } from "./emptied.js";
import { storable } from "./storable.js";

// What a plan's origins mean for a text. A value starts from the text of its input, and has the comments of the members
// whose place it takes. Values are compared only to see whether their text can stay.

/** Cast: the input is a text's data, whose keys are names and indexes. */
const asOld = (inputs: readonly InputValue[]) => inputs as readonly OldValue[];

/** Whether a child is as the container that its parent starts from, or copies, has it. */
function isAsItWas(child: Change, parent: Change, container: OldValue): boolean {
  const old = child.origin ?? child.models[0];
  const isInPlace = parent.origin ? old === child.slot && !bringsComments(child) : !child.origin;
  return child.kept && isInPlace && old?.parent === container && old.key === child.key;
}

class Tracing {
  /** The maps that moves emptied and removed, the inner ones first. */
  readonly emptied: OldValue[] = [];
  gathers = false;
  /** A function may give one value two places, but its comments have one. */
  readonly #taken = new Set<OldValue>();

  /** `around` is the old container whose text the parent starts from. */
  change(key: JsonKey, value: unknown, origin: Origin, around: OldValue | undefined): Change {
    const change = changeOf(key, value);
    const [input] = origin.input ? asOld([origin.input]) : [];
    const fits =
      input &&
      origin.inputs.length === 1 &&
      (isContainer(value) ? areAlike(input.value, value) : keepsSpelling(input.value, value));
    // What a step computed is the member's own value still, if that came out the same.
    const isOwn = origin.relation === "moved" || (!isContainer(value) && origin.members[0] === input);
    if (fits && isOwn) change.origin = input;
    else if (origin.relation !== "new") change.models = asOld(origin.inputs);
    change.isKnown = !origin.guessed;
    this.#takePlaces(change, asOld(origin.members), around);
    this.#noteEmptied(origin);
    if (!isContainer(value)) change.kept = fits === true;
    else if (change.origin && !origin.children && same(input?.value, value)) change.kept = true;
    else {
      const inside = this.#children(change, value, origin);
      change.kept =
        fits === true &&
        inside.every((child) => isAsItWas(child, change, input)) &&
        inside.length === Object.keys(Object(input.value)).length;
      change.inside = change.kept && change.origin ? undefined : inside;
    }
    return change;
  }

  #takePlaces(change: Change, all: readonly OldValue[], around: OldValue | undefined): void {
    const members = all.filter((member) => !this.#taken.has(member) && this.#taken.add(member));
    change.slot = members.find(({ parent }) => parent === around && (parent !== undefined || change.key === ""));
    if (members.length === (change.slot ? 1 : 0)) return;
    const others = members.filter((member) => member !== change.slot);
    change.brought = others.find((member) => member === change.origin) ?? (change.slot ? undefined : others[0]);
    change.gathered = others.flatMap((member) => (member === change.brought ? [] : { member, isDissolved: false }));
    this.gathers ||= change.gathered.length > 0;
  }

  #children({ origin: around }: Change, value: object, origin: Origin): Change[] {
    const keys: JsonKey[] = Array.isArray(value) ? [...value.keys()] : Object.keys(value);
    return keys.map((key) => {
      const child = Reflect.get(value, key);
      if (!around || origin.children?.has(key) || !same(child, ownValue(around.value, String(key))))
        return this.change(key, child, origin.child(key), around);
      // Most children are untouched, and need no origin of their own.
      const untouched = changeOf(key, child, { parent: around, key, value: child });
      untouched.kept = untouched.isKnown = true;
      return untouched;
    });
  }

  #noteEmptied({ lost }: Origin): void {
    for (const { origin, value } of lost ?? []) {
      if (!origin.isParent || !isMap(value) || Object.keys(value).length > 0) continue;
      this.#noteEmptied(origin);
      this.emptied.push(...asOld(origin.members));
    }
  }
}

/** What a result keeps of a document: as a plan's `origin` says, or else by a guess. */
export function changesOf(document: unknown, result: unknown, format: "JSON" | "YAML", origin?: Origin): Change {
  return surfacing(() => {
    const plain = storable(result, document, format);
    if (!origin) return guessedChanges(document, plain);
    const tracing = new Tracing();
    const root = tracing.change("", plain, origin, undefined);
    if (tracing.gathers || tracing.emptied.length > 0) keepEmptiedParents(root, tracing.emptied);
    return root;
  });
}
