import type { Nil } from "../../../types/containers.js";
import type { Either } from "./either.js";
import type { MergedSlot } from "./merged.js";
import type { WithSlot } from "./rebuild.js";
import type { IsEmpty, KindOf, MayBeAbsent, SlotIn, SlotOf, ValueOf } from "./slots.js";

// Writes under nested keys, and makes the parents that are missing:
//
//   PutAt<{ a: 1 }, ["ui", "zoom"], [2]>       is  { a: 1; ui: { zoom: 2 } }
//   PutAt<{ a: 1 }, ["ui", "zoom"], [2] | []>  is  { a: 1; ui?: { zoom: 2 } }

/** What becomes of a value that is there already, as `onConflict` says it. */
export type IfTaken = "keep" | "replace" | "merge";

type LastSlot<Old, New, How> = How extends "keep"
  ? Exclude<Old, []> | ([] extends Old ? New : never)
  : How extends "merge"
    ? MergedSlot<Old, New>
    : Exclude<New, []> | ([] extends New ? Old : never);

/** `[]` and `[null]`, where a parent has to be made. */
type Vacancies<Slot> = MayBeAbsent<Slot> | SlotOf<Extract<ValueOf<Slot>, Nil>>;

type MadeParent<Old, Keys, New, How extends IfTaken> = [Vacancies<Old>] extends [never]
  ? never
  : PutAt<Record<never, 0>, Keys, Exclude<New, []>, How>;

type ParentSlot<Old, Keys, New, How extends IfTaken> =
  | SlotOf<Either<PutAt<Exclude<ValueOf<Old>, Nil>, Keys, New, How>, MadeParent<Old, Keys, New, How>>>
  | ([] extends New ? Vacancies<Old> : never);

/** A type with a slot under nested keys, whose parents are made. If the slot may be empty, so may all stay as it is. */
export type PutAt<T, Keys, New, How extends IfTaken = "replace"> =
  IsEmpty<New> extends true
    ? T
    : T extends unknown
      ? KindOf<T> extends "leaf"
        ? T
        : Keys extends [infer K, ...infer Rest]
          ? WithSlot<
              T,
              K,
              Rest extends [] ? LastSlot<SlotIn<T, K>, New, How> : ParentSlot<SlotIn<T, K>, Rest, New, How>
            >
          : unknown
      : never;

/** A type with each slot at its place. `Maybe` is `[]` if the step may be skipped. */
export type PutAtEach<T, Places, Slots, Maybe> = [Places, Slots] extends [
  [infer Keys, ...infer OtherPlaces],
  [infer Slot, ...infer OtherSlots],
]
  ? PutAtEach<PutAt<T, Keys, Slot | Maybe>, OtherPlaces, OtherSlots, Maybe>
  : T;
