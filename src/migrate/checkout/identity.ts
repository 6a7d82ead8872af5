import { lookupName } from "../../data/access/names.js";
import { kindOf } from "../../data/kinds/kinds.js";
import { keyText } from "../../data/values/leaves.js";
import { isVacant } from "../../data/values/none.js";
import { Digests, mix, textDigest } from "../receipt/digests.js";
import { type BaseSpot, childOf } from "./spot.js";

/** Where a map has its id: under which keys, and whether in the base or, if the plan renames or drops them, in the view. */
export interface IdPlace {
  readonly by: readonly string[];
  readonly inView: boolean;
}

/** The digests by which a receipt knows values again. Use one for a whole job, since it remembers what it has read. */
export class Identities {
  readonly digests = new Digests();
  readonly #withoutNil = new Digests("without nil");

  /** The digest of what a map has under the keys that identify it, or `undefined` if it has none of them. */
  idOf(spot: BaseSpot, { by, inView }: IdPlace): number | undefined {
    const map = inView ? spot.shown?.value : spot.value;
    const kind = kindOf(map);
    if (kind?.family !== "map") return undefined;
    let id: number | undefined;
    for (const name of by) {
      const value = lookupName(kind, map, name);
      if (!isVacant(value)) id = mix(mix(id ?? 0, this.digests.of(name)), this.digests.of(value));
    }
    return id;
  }

  /** As `idOf`, within one sequence. An item that the view has under a key, as after `indexBy`, is known by that too. */
  itemIdOf(item: BaseSpot, place: IdPlace): number | undefined {
    const id = this.idOf(item, place);
    if (id !== undefined || !place.inView || kindOf(item.shown?.parent?.value)?.family !== "map") return id;
    return textDigest(keyText(item.shown?.key));
  }

  /** The digest of a map's keys, but for those that hold nil unless `all` are wanted. */
  keysOf({ value }: BaseSpot, all = false): number {
    const keys = kindOf(value)?.keys(value) ?? [];
    return this.digests.of(new Set(keys.filter((key) => all || !isVacant(childOf(value, key))).map(keyText)));
  }

  /** The digest of what the client sees of an item. */
  seenOf({ shown, value }: BaseSpot): number {
    return shown ? this.#withoutNil.of(shown.value) : this.digests.of(value);
  }

  /** The digest of the values in the view from which one in the base was computed. */
  sourceOf({ origin }: BaseSpot): number {
    return this.#withoutNil.of(origin.inputs.map(({ value }) => value).filter((value) => !isVacant(value)));
  }

  /**
   * The *traits* of a value: a digest of each string and number in it, with its key. A string's is odd. Booleans, nil
   * and `""` are left out, as unrelated items share them.
   */
  traitsOf(item: unknown, counts?: (leaf: unknown) => boolean): Set<number> {
    const traits = new Set<number>();
    const containers = [item];
    for (const container of containers) {
      const kind = kindOf(container);
      kind?.each(container, (child, key) => {
        if (kindOf(child)) containers.push(child);
        else if (!isVacant(child) && typeof child !== "boolean" && child !== "" && (!counts || counts(child))) {
          const trait = mix(kind.family === "map" ? this.digests.of(key) : 0, this.digests.of(child));
          traits.add((trait % 2 ** 39) * 2 + Number(typeof child === "string"));
        }
      });
    }
    return traits;
  }
}

/** Whether a trait is that of a string, and not of a number. */
export const isOfString = (trait: number) => trait % 2 === 1;

/** How often each value occurs. */
export function tally<T>(values: Iterable<T>): Map<T, number> {
  const counts = new Map<T, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return counts;
}

/** Values by the labels that they have. */
export function groupsOf<T, Label>(values: Iterable<T>, labelsOf: (value: T) => Iterable<Label>): Map<Label, T[]> {
  const groups = new Map<Label, T[]>();
  for (const value of values)
    for (const label of labelsOf(value)) if (!groups.get(label)?.push(value)) groups.set(label, [value]);
  return groups;
}

/** A value and every value in it. It must have been digested, which would have found a cycle. */
export function everyValue(root: unknown): unknown[] {
  const all = [root];
  for (const value of all) for (const child of kindOf(value)?.values(value) ?? []) all.push(child);
  return all;
}
