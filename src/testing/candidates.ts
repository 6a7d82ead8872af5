import { plainProperty } from "../data/access/plain-view.js";
import { keywordToText } from "../data/deep/convert.js";
import { hashOf } from "../data/deep/equals.js";
import { kindOf } from "../data/kinds/kinds.js";
import { isKeyword, keyText } from "../data/values/leaves.js";
import { isVacant } from "../data/values/none.js";
import { isNumeric } from "../data/values/numbers.js";
import type { LocationTree } from "../path/location-tree.js";
import { contentOf, isKnownByIdentity } from "./instances.js";
import { containing, fieldsOf, isMatcher } from "./matchers.js";
import type { Rules, Side } from "./rules.js";
import { stretchesNear, stretchOf } from "./tolerance.js";

// An item can only fit an expected one if it has each of that one's leaves, in the same place. A trait is the hash of
// a leaf with its place, and a place is the hash of the names above it. Positions do not count, as they may differ.

/** How deep traits are taken from. It also keeps a cycle from trapping the search. */
const LEVELS = 6;

/** So few candidates are quicker tried than narrowed. */
const FEW = 4;

function mix(a: number, b: number): number {
  const mixed = Math.imul(a, 0x9e3779b1) ^ b;
  return (mixed ^ (mixed >>> 15)) & 0x3fffffff;
}

function placeUnder(place: number, key: unknown): number {
  const name = typeof key === "string" || isKeyword(key) ? keyText(key) : "0";
  return Number.isNaN(Number(name)) ? mix(place + 1, hashOf(name)) : place;
}

/** Reads the traits of both sides, the expected one first. */
class Traits {
  readonly #ignored = new Set<number>();
  /** The names that an `objectContaining` asks for in each place. They may be no data, but a getter or a `length`. */
  readonly #asked = new Map<number, Set<string>>();

  constructor(readonly tolerance: number) {}

  /** What stands for a leaf in its traits. Where numbers may differ, an actual one has those of all that are close. */
  #standIns(leaf: unknown, side: "actual" | "expected"): unknown[] {
    const { tolerance } = this;
    if (tolerance === 0 || !isNumeric(leaf)) return [keywordToText(leaf)];
    return side === "actual" ? stretchesNear(Number(leaf), tolerance) : [stretchOf(Number(leaf), tolerance)];
  }

  ignore(tree: LocationTree, place = 0): void {
    if (tree.matched) this.#ignored.add(place);
    for (const [key, child] of tree.children) this.ignore(child, placeUnder(place, key));
  }

  of(item: unknown, side: "actual" | "expected"): Set<number> {
    const traits = new Set<number>();
    const visit = (value: unknown, place: number, levels: number): void => {
      if (isVacant(value) || levels === 0 || this.#ignored.has(place)) return;
      const visitField = (child: unknown, key: unknown) => visit(child, placeUnder(place, key), levels - 1);
      if (side === "expected" && isMatcher(value)) {
        const parts = containing(value);
        if (parts === undefined || parts.inverse) return;
        if (parts.of === "items") visit(parts.sample, place, levels);
        else for (const [key, child] of fieldsOf(parts.sample)) this.#ask(place, key) && visitField(child, key);
        return;
      }
      const data = isKnownByIdentity(value) ? contentOf(value) : value;
      const kind = kindOf(data);
      if (kind) kind.each(data, kind.family === "map" ? visitField : (child) => visitField(child, 0));
      else if (!isVacant(data)) for (const leaf of this.#standIns(data, side)) traits.add(mix(place, hashOf(leaf)));
      if (side === "expected" || kindOf(value)?.family === "map") return;
      // Inside a matcher, an instance is also compared by its fields.
      if (isKnownByIdentity(value) && !ArrayBuffer.isView(value))
        for (const [key, child] of Object.entries(value))
          if (plainProperty(Object(data), key) !== child) visitField(child, key);
      for (const name of this.#asked.get(place) ?? []) visitField(plainProperty(Object(value), name), name);
    };
    visit(item, 0, LEVELS);
    return traits;
  }

  #ask(place: number, key: unknown): boolean {
    if (typeof key === "symbol") return false;
    this.#asked.set(place, (this.#asked.get(place) ?? new Set<string>()).add(keyText(key)));
    return true;
  }
}

/** Some of the actual items. It splits itself by their traits when it is first asked to. */
class Group {
  readonly members: number[] = [];
  #byTrait: Map<number, Group> | undefined;

  /** Those that may have all the wanted traits, narrowed by the rarest first. */
  narrow(wanted: ReadonlySet<number>, traits: readonly ReadonlySet<number>[]): readonly number[] {
    if (this.members.length <= FEW) return this.members;
    this.#byTrait ??= this.#split(traits);
    let smallest: Group = this;
    for (const trait of wanted) {
      const group = this.#byTrait.get(trait);
      if (group === undefined) return [];
      if (group.members.length < smallest.members.length) smallest = group;
    }
    // A trait that nearly all have is not worth another split.
    return smallest.members.length > this.members.length * 0.75 ? smallest.members : smallest.narrow(wanted, traits);
  }

  #split(traits: readonly ReadonlySet<number>[]): Map<number, Group> {
    const groups = new Map<number, Group>();
    for (const member of this.members) {
      for (const trait of traits[member] ?? []) {
        const group = groups.get(trait) ?? new Group();
        if (group.members.push(member) === 1) groups.set(trait, group);
      }
    }
    return groups;
  }
}

/** For each expected item, the positions of the actual items that may fit it. Items that are alike share one array. */
export function candidatesFor(actual: Side, expected: Side, { ignored, tolerance }: Rules): (readonly number[])[] {
  const all = new Group();
  for (const position of actual.values.keys()) all.members.push(position);
  if (all.members.length <= FEW) return Array.from(expected.values, () => all.members);
  const reader = new Traits(tolerance);
  for (const [index, side] of [actual, expected].entries()) {
    for (const key of side.keys) {
      const tree = ignored[index]?.children.get(key);
      if (tree) reader.ignore(tree);
    }
  }
  const wanted = Array.from(expected.values, (item) => reader.of(item, "expected"));
  const traits = Array.from(actual.values, (item) => reader.of(item, "actual"));
  return wanted.map((some) => all.narrow(some, traits));
}
