import type { Nil } from "../../types/containers.js";
import type { AllPlaced, Placed } from "./placed.js";
import type { Change, Rebuilt } from "./rebuilt.js";
import type { Absence, Holding, IsEmpty, KindOf, SlotAt, SlotFor, SlotIn, ValueOf } from "./slots.js";
import type { AllTaken, Taken } from "./taken.js";
import type { ResultOf } from "./values.js";

/** Within one map the old key goes and the new one comes at once, which costs half. */
type Moved<T, From, To> = [KindOf<T>, From, To] extends ["map", [infer Old], [infer New]]
  ? Old extends New
    ? T
    : Rebuilt<T, Change<Old, []> | Change<New, SlotIn<T, Old> | ([] extends SlotIn<T, Old> ? SlotIn<T, New> : never)>>
  : Placed<Taken<T, From>, To, SlotAt<T, From>>;

/** A part that is `undefined` leaves its key absent. */
type PartSlot<Part> = unknown extends Part
  ? [Part] | []
  : SlotFor<Exclude<Part, undefined>> | (undefined extends Part ? [] : never);

type PartAt<Parts, Index> = Parts extends readonly unknown[]
  ? Index extends keyof Parts
    ? Parts[Index]
    : number extends Parts["length"]
      ? Parts[number] | undefined
      : undefined
  : unknown;

/** A text may lack the separator, so only its first part is sure to be there. */
export type PartsBy<How> = How extends string ? [string, ...string[]] : ResultOf<How>;

/** The whole that a separator or a function makes. */
export type WholeBy<How> = How extends string ? string : ResultOf<How>;

/** Nil is not split, and stays under the old key. */
type Split<T, Whole, Places, How, Slot = SlotAt<T, Whole>, Skipped = Extract<ValueOf<Slot>, Nil>> = AllPlaced<
  Placed<Taken<T, Whole>, Whole, Holding<Skipped> | []>,
  Places,
  { [Index in keyof Places]: PartSlot<PartAt<PartsBy<How>, Index>> },
  Absence<Slot> | ([Skipped] extends [never] ? never : [])
>;

/** `[]` if all of these places may be absent. */
type AbsenceOfAll<T, Places> = Places extends [infer Keys, ...infer Others]
  ? [] extends SlotAt<T, Keys>
    ? AbsenceOfAll<T, Others>
    : never
  : [];

/** What each step that takes values from some places to others makes of one type that has a source. */
export interface Regrouped<in out T, in out From extends unknown[], in out To extends unknown[], in out How> {
  move: Moved<T, From[0], To[0]>;
  copy: Placed<T, To[0], SlotAt<T, From[0]>>;
  split: Split<T, From[0], To, How>;
  combine: Placed<AllTaken<T, From>, To[0], SlotFor<WholeBy<How>> | AbsenceOfAll<T, From>>;
}

/** The names of those steps. */
export type RegroupingStep = keyof Regrouped<unknown, [], [], unknown>;

/** Whether one type lacks all of these places, so that a step is skipped. */
export type LacksAll<T, Places extends unknown[]> = IsEmpty<SlotAt<T, Places[number]>>;
