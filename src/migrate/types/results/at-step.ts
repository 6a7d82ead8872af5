import type { None } from "../../../data/values/none.js";
import type { ChildOf, Element, Nil } from "../../../types/containers.js";
import type { Descendants } from "../../../types/deep.js";
import type { Step } from "../../../types/focus.js";
import type { AnyFunction } from "../../../types/generic.js";
import type { Key, Navigator } from "../../../types/steps.js";
import type { IsKnownKey, NameOf } from "../maps/keys.js";
import type { ArrayOf, IndexedValue, KeyChange, MapWith, WithSlot } from "../maps/rebuild.js";
import type { IsEmpty, KindOf, MayBeAbsent, NamesOf, ResultSlot, SlotIn, ValueOf } from "../maps/slots.js";
import type { AfterSteps } from "./after-step.js";
import type { AfterOtherNavigator } from "./other-navigators.js";

// Follows the path of an `at` into a type, and runs its steps on each match:
//
//   { users: { mail: string }[] }  after  at(["users", ALL], rename("mail", "email"))
//     is  { users: { email: string }[] }
//
// Keys and the common navigators are followed here, so that each place gets the result for its own type.
// Any other navigator goes to other-navigators.ts.

type SlotAfter<Slot, Rest, Rules> = ResultSlot<AfterAt<ValueOf<Slot>, Rest, Rules>> | MayBeAbsent<Slot>;

type UnderKey<T, K, Rest, Rules> =
  IsEmpty<SlotIn<T, K>> extends true ? T : WithSlot<T, K, SlotAfter<SlotIn<T, K>, Rest, Rules>>;

type InItems<T extends readonly unknown[], Rest, Rules> = T extends readonly [unknown, ...unknown[]]
  ? [] extends ResultSlot<AfterAt<T[number], Rest, Rules>>
    ? ArrayOf<T, Exclude<AfterAt<T[number], Rest, Rules>, None>>
    : { [Index in keyof T]: AfterAt<T[Index], Rest, Rules> }
  : ArrayOf<T, Exclude<AfterAt<T[number], Rest, Rules>, None>>;

type FieldsAfter<T, Name, Rest, Rules> = Name extends unknown
  ? KeyChange<Name, SlotAfter<SlotIn<T, Name>, Rest, Rules>>
  : never;

type InValues<T, Rest, Rules> = MapWith<
  T,
  FieldsAfter<T, NamesOf<T>, Rest, Rules>,
  Exclude<AfterAt<IndexedValue<T>, Rest, Rules>, None>
>;

type InTurn<T, Paths, Rest extends unknown[], Rules> = Paths extends readonly [infer First, ...infer Others]
  ? InTurn<AfterAt<T, [First, ...Rest], Rules>, Others, Rest, Rules>
  : Paths extends readonly []
    ? T
    : unknown;

type IfChosen<T, Test, Rest, Rules> = AfterSteps<T, [["when", Test, [["at", Rest, Rules]]]]>;

type ByOtherNavigator<T, S, Rest, Rules> = AfterOtherNavigator<T, S, Step<T, S>, AfterAt<Step<T, S>, Rest, Rules>>;

/** A slice is spliced back, so its items become some of the items. */
type InSlice<T, Slice, Rest, Rules> = T extends string
  ? string
  : AfterOtherNavigator<T, Navigator<["member"]>, Element<Slice>, Element<AfterAt<Slice, Rest, Rules>>>;

/** `DESCENDANTS` edits children first. A type that holds itself, or is very deep, is left to `Write`. */
type AtEveryDepth<T, Depth extends 0[], Rest extends unknown[], Rules> =
  KindOf<T> extends "leaf"
    ? AfterAt<T, Rest, Rules>
    : [KindOf<T>, Depth["length"], Extract<Descendants<ChildOf<T>>, T>] extends
          | ["map", 0 | 1 | 2 | 3 | 4, never]
          | ["array", 0 | 1 | 2 | 3 | 4, unknown]
      ? AfterAt<
          AfterAt<T, [Navigator<["children"]>, Navigator<["descendants", ...Depth, 0]>, ...Rest], Rules>,
          Rest,
          Rules
        >
      : ByOtherNavigator<T, Navigator<["descendants"]>, Rest, Rules>;

/** `ALL` goes to the entries of a map, and 1 or `LAST` from there to their values. */
type InEntries<T, S, Rest extends unknown[], Rules> = Rest extends [1 | Navigator<["last"]>, ...infer InValue]
  ? InValues<T, InValue, Rules>
  : ByOtherNavigator<T, S, Rest, Rules>;

/** What the navigators that are followed here make of `T`. `A` is a navigator's arguments. */
interface Followed<in out T, in out S, in out A extends unknown[], in out Rest extends unknown[], in out Rules> {
  all: T extends readonly unknown[]
    ? InItems<T, Rest, Rules>
    : KindOf<T> extends "map"
      ? InEntries<T, S, Rest, Rules>
      : ByOtherNavigator<T, S, Rest, Rules>;
  values: KindOf<T> extends "map" ? InValues<T, Rest, Rules> : ByOtherNavigator<T, S, Rest, Rules>;
  children: T extends readonly unknown[] ? InItems<T, Rest, Rules> : this["values"];
  descendants: AtEveryDepth<T, Extract<A, 0[]>, Rest, Rules>;
  slice: InSlice<T, Step<T, S>, Rest, Rules>;
  subset: this["slice"];
  filterer: this["slice"];
  path: AfterAt<T, [A[0], ...Rest], Rules>;
  keys: this["path"];
  must: this["path"];
  required: this["path"];
  for: AfterAt<T, [A[1], ...Rest], Rules>;
  each: InTurn<T, A[0], Rest, Rules>;
  matching: IfChosen<T, A[0], Rest, Rules>;
  filter: IfChosen<T, () => boolean, Rest, Rules>;
  key: AfterAt<T, Rest, Rules>;
  dispense: this["key"];
  collect: this["key"];
  collectOne: this["key"];
  putval: this["key"];
}

type ThroughNavigator<T, S, Rule, Rest extends unknown[], Rules> = Rule extends [
  infer Name extends keyof Followed<T, S, [], Rest, Rules>,
  ...infer Arguments,
]
  ? Followed<T, S, Arguments, Rest, Rules>[Name]
  : ByOtherNavigator<T, S, Rest, Rules>;

type Through<T, S, Rest extends unknown[], Rules> = [S] extends [Key]
  ? [IsKnownKey<S>, KindOf<T>] extends [true, "map" | "array" | "leaf"]
    ? UnderKey<T, NameOf<S>, Rest, Rules>
    : ByOtherNavigator<T, S, Rest, Rules>
  : S extends readonly unknown[]
    ? AfterAt<T, [...S, ...Rest], Rules>
    : S extends Navigator<infer Rule>
      ? ThroughNavigator<T, S, Rule, Rest, Rules>
      : S extends AnyFunction
        ? IfChosen<T, S, Rest, Rules>
        : ByOtherNavigator<T, S, Rest, Rules>;

/** A type after rules have run on each match of a path. A match that is nil is skipped. */
export type AfterAt<T, Steps, Rules> = unknown extends T
  ? unknown
  : Steps extends readonly [infer S, ...infer Rest]
    ? T extends None
      ? T
      : Through<T, S, Rest, Rules>
    : Steps extends readonly []
      ? T extends Nil
        ? T
        : AfterSteps<T, Rules>
      : unknown;
