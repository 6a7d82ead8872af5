import type { None } from "../../data/values/none.js";
import type { Blended } from "./blended.js";
import type { Chosen, PassedOver } from "./chosen.js";
import type { Placed } from "./placed.js";
import type { Below, SharedKey } from "./places.js";
import type { WithSlot } from "./rebuilt.js";
import type { LacksAll, Regrouped, RegroupingStep } from "./regrouped.js";
import type { Absence, IsEmpty, SlotFor, SlotIn, ValueOf } from "./slots.js";
import type { NewValue, ResultOf, SuppliedBy, ValueStep } from "./values.js";
import type { Within } from "./within.js";

type AfterValueStep<T, Name extends ValueStep, Keys, Argument> = Keys extends [infer K, ...infer Rest]
  ? Rest extends []
    ? IsEmpty<SlotIn<T, K>> extends true
      ? T
      : WithSlot<T, K, SlotFor<NewValue<ValueOf<SlotIn<T, K>>, Argument>[Name]> | Absence<SlotIn<T, K>>>
    : Within<T, [K], [[Name, Rest, Argument]]>
  : unknown;

/** A parent that all the places share is never emptied, so the step is followed from inside it. */
type AfterRegrouping<
  T,
  Name extends RegroupingStep,
  From extends unknown[],
  To extends unknown[],
  How,
> = "unknown" extends From[number] | To[number]
  ? unknown
  : LacksAll<T, From> extends true
    ? T
    : [SharedKey<From[number] | To[number]>] extends [never]
      ? Regrouped<T, From, To, How>[Name]
      : Within<T, [SharedKey<From[number]>], [[Name, Below<From>, Below<To>, How]]>;

type AfterRule<T, Rule> = Rule extends [
  infer Name extends RegroupingStep,
  infer From extends unknown[],
  infer To extends unknown[],
  infer How,
  ...unknown[],
]
  ? AfterRegrouping<T, Name, From, To, How>
  : Rule extends [infer Name extends ValueStep, infer Keys, infer Argument, ...unknown[]]
    ? AfterValueStep<T, Name, Keys, Argument>
    : Rule extends ["add", infer Keys, infer Given]
      ? Placed<T, Keys, SlotFor<SuppliedBy<Given>>, "filling">
      : Rule extends ["at", infer Steps, infer Rules]
        ? Within<T, Steps, Rules>
        : Rule extends ["when", infer Test, infer Rules]
          ? Blended<PassedOver<T, Test>, AfterAll<Chosen<T, Test>, Rules>>
          : Rule extends ["custom", infer Up, unknown]
            ? ResultOf<Up>
            : Rule extends ["nested", unknown, infer Latest]
              ? Latest
              : unknown;

/** The type of a value after a step. Each member of a union goes its own way, and one that was removed stays so. */
export type After<T, Rule> = unknown extends T
  ? Rule extends ["custom" | "nested", ...unknown[]]
    ? AfterRule<unknown, Rule>
    : unknown
  : T extends None
    ? T
    : AfterRule<T, Rule>;

/** The type of a value after a row of steps. A row of unknown length gives `unknown`. */
export type AfterAll<T, Rules> = Rules extends [infer Rule, ...infer Rest]
  ? AfterAll<After<T, Rule>, Rest>
  : Rules extends []
    ? T
    : unknown;
