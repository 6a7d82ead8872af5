import type { Nil } from "../../types/containers.js";
import type { Blended } from "./blended.js";
import type { WithSlot } from "./rebuilt.js";
import type { Absence, Holding, IsEmpty, KindOf, SlotIn, ValueOf } from "./slots.js";

/** Whether a value that is there already stays, as for `add`, or not. */
type Manner = "filling" | "replacing";

type LastSlot<Old, New, How> = How extends "filling"
  ? Exclude<Old, []> | ([] extends Old ? New : never)
  : Exclude<New, []> | ([] extends New ? Old : never);

/** `[]` and `[null]`, where a parent has to be made. */
type Vacancies<Slot> = Absence<Slot> | Holding<Extract<ValueOf<Slot>, Nil>>;

type MadeParent<Old, Keys, New, How extends Manner> = [Vacancies<Old>] extends [never]
  ? never
  : Placed<Record<never, 0>, Keys, Exclude<New, []>, How>;

type ParentSlot<Old, Keys, New, How extends Manner> =
  | Holding<Blended<Placed<Exclude<ValueOf<Old>, Nil>, Keys, New, How>, MadeParent<Old, Keys, New, How>>>
  | ([] extends New ? Vacancies<Old> : never);

/** A type with a slot under nested keys, whose parents are made. If the slot may be empty, so may all stay as it is. */
export type Placed<T, Keys, New, How extends Manner = "replacing"> =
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
export type AllPlaced<T, Places, Slots, Maybe> = [Places, Slots] extends [
  [infer Keys, ...infer OtherPlaces],
  [infer Slot, ...infer OtherSlots],
]
  ? AllPlaced<Placed<T, Keys, Slot | Maybe>, OtherPlaces, OtherSlots, Maybe>
  : T;
