import type { None } from "../../data/values/none.js";
import type { Element, Nil } from "../../types/containers.js";
import type { Step } from "../../types/focus.js";
import type { Key, Navigator } from "../../types/steps.js";
import type { AfterAll } from "./after.js";
import type { IsKnownKey, NameOf } from "./places.js";
import type { ArrayLike, Change, IndexedValue, Rebuilt, WithSlot } from "./rebuilt.js";
import type { Absence, IsEmpty, KindOf, NamesOf, SlotFor, SlotIn, ValueOf } from "./slots.js";
import type { AnyFunction } from "./values.js";
import type { WrittenExactly } from "./written-exactly.js";

// Keys, `ALL`, `MAP_VALS` and filters are followed here, where each place gets the result for its own type.
// Any other navigator goes by `Focus` and `Write`.

type SlotAfter<Slot, Rest, Rules> = SlotFor<Within<ValueOf<Slot>, Rest, Rules>> | Absence<Slot>;

type UnderKey<T, K, Rest, Rules> =
  IsEmpty<SlotIn<T, K>> extends true ? T : WithSlot<T, K, SlotAfter<SlotIn<T, K>, Rest, Rules>>;

type InItems<T extends readonly unknown[], Rest, Rules> = T extends readonly [unknown, ...unknown[]]
  ? [] extends SlotFor<Within<T[number], Rest, Rules>>
    ? ArrayLike<T, Exclude<Within<T[number], Rest, Rules>, None>>
    : { [Index in keyof T]: Within<T[Index], Rest, Rules> }
  : ArrayLike<T, Exclude<Within<T[number], Rest, Rules>, None>>;

type FieldsAfter<T, Name, Rest, Rules> = Name extends unknown
  ? Change<Name, SlotAfter<SlotIn<T, Name>, Rest, Rules>>
  : never;

type InValues<T, Rest, Rules> = Rebuilt<
  T,
  FieldsAfter<T, NamesOf<T>, Rest, Rules>,
  Exclude<Within<IndexedValue<T>, Rest, Rules>, None>
>;

type InTurn<T, Paths, Rest extends unknown[], Rules> = Paths extends readonly [infer First, ...infer Others]
  ? InTurn<Within<T, [First, ...Rest], Rules>, Others, Rest, Rules>
  : Paths extends readonly []
    ? T
    : unknown;

type IfChosen<T, Test, Rest, Rules> = AfterAll<T, [["when", Test, [["at", Rest, Rules]]]]>;

type ByWrite<T, S, Rest, Rules> = WrittenExactly<T, S, Step<T, S>, Within<Step<T, S>, Rest, Rules>>;

/** A slice is spliced back, so its items become some of the items. */
type InSlice<T, Slice, Rest, Rules> = T extends string
  ? string
  : WrittenExactly<T, Navigator<["member"]>, Element<Slice>, Element<Within<Slice, Rest, Rules>>>;

type ThroughNavigator<T, S, Rule, Rest extends unknown[], Rules> = [Rule, T] extends [
  ["all" | "children"],
  readonly unknown[],
]
  ? InItems<Extract<T, readonly unknown[]>, Rest, Rules>
  : [Rule, KindOf<T>] extends [["values" | "children"], "map"]
    ? InValues<T, Rest, Rules>
    : Rule extends ["key" | "dispense" | "collect" | "collectOne" | "putval", ...unknown[]]
      ? Within<T, Rest, Rules>
      : Rule extends ["path" | "keys" | "must" | "required", infer Steps] | ["for", unknown, infer Steps]
        ? Within<T, [Steps, ...Rest], Rules>
        : Rule extends ["each", infer Paths]
          ? InTurn<T, Paths, Rest, Rules>
          : Rule extends ["matching", infer Pattern]
            ? IfChosen<T, Pattern, Rest, Rules>
            : Rule extends ["filter", ...unknown[]]
              ? IfChosen<T, () => boolean, Rest, Rules>
              : Rule extends ["slice" | "subset" | "filterer", ...unknown[]]
                ? InSlice<T, Step<T, S>, Rest, Rules>
                : ByWrite<T, S, Rest, Rules>;

type Through<T, S, Rest extends unknown[], Rules> = [S] extends [Key]
  ? [IsKnownKey<S>, KindOf<T>] extends [true, "map" | "array" | "leaf"]
    ? UnderKey<T, NameOf<S>, Rest, Rules>
    : ByWrite<T, S, Rest, Rules>
  : S extends readonly unknown[]
    ? Within<T, [...S, ...Rest], Rules>
    : S extends Navigator<infer Rule>
      ? ThroughNavigator<T, S, Rule, Rest, Rules>
      : S extends AnyFunction
        ? IfChosen<T, S, Rest, Rules>
        : ByWrite<T, S, Rest, Rules>;

/** A type after rules have run on each match of a path. A match that is nil is skipped. */
export type Within<T, Steps, Rules> = unknown extends T
  ? unknown
  : Steps extends readonly [infer S, ...infer Rest]
    ? T extends None
      ? T
      : Through<T, S, Rest, Rules>
    : Steps extends readonly []
      ? T extends Nil
        ? T
        : AfterAll<T, Rules>
      : unknown;
