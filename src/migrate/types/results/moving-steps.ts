import type { Nil } from "../../../types/containers.js";
import type { IfTaken, PutAt, PutAtEach } from "../maps/put-at.js";
import type { KeyChange, MapWith } from "../maps/rebuild.js";
import type { RemoveAt, RemoveAtEach } from "../maps/remove-at.js";
import type { IsEmpty, KindOf, MayBeAbsent, ResultSlot, SlotAt, SlotIn, SlotOf, ValueOf } from "../maps/slots.js";
import type { ReturnedBy } from "./value-steps.js";

// The steps that take values from some places to others:
//
//   { ui: { zoom: 1 } }  after  move(["ui", "zoom"], "zoom")           is  { zoom: 1 }
//   { name: string }     after  split("name", ["first", "last"], " ")  is  { first: string; last?: string }

/** Within one map the old key goes and the new one comes at once, which costs half. */
type Moved<T, From, To> = [KindOf<T>, From, To] extends ["map", [infer Old], [infer New]]
  ? Old extends New
    ? T
    : MapWith<
        T,
        KeyChange<Old, []> | KeyChange<New, SlotIn<T, Old> | ([] extends SlotIn<T, Old> ? SlotIn<T, New> : never)>
      >
  : PutAt<RemoveAt<T, From>, To, SlotAt<T, From>>;

/** A part that is `undefined` leaves its key absent. */
type PartSlot<Part> = unknown extends Part
  ? [Part] | []
  : ResultSlot<Exclude<Part, undefined>> | (undefined extends Part ? [] : never);

type PartAt<Parts, Index> = Parts extends readonly unknown[]
  ? Index extends keyof Parts
    ? Parts[Index]
    : number extends Parts["length"]
      ? Parts[number] | undefined
      : undefined
  : unknown;

/** A text may lack the separator, so only its first part is sure to be there. */
export type PartsBy<How> = How extends string ? [string, ...string[]] : ReturnedBy<How>;

/** The whole that a separator or a function makes. */
export type WholeBy<How> = How extends string ? string : ReturnedBy<How>;

/** Nil is not split, and stays under the old key. */
type Split<T, Whole, Places, How, Slot = SlotAt<T, Whole>, Skipped = Extract<ValueOf<Slot>, Nil>> = PutAtEach<
  PutAt<RemoveAt<T, Whole>, Whole, SlotOf<Skipped> | []>,
  Places,
  { [Index in keyof Places]: PartSlot<PartAt<PartsBy<How>, Index>> },
  MayBeAbsent<Slot> | ([Skipped] extends [never] ? never : [])
>;

/** `[]` if all of these places may be absent. */
type AbsenceOfAll<T, Places> = Places extends [infer Keys, ...infer Others]
  ? [] extends SlotAt<T, Keys>
    ? AbsenceOfAll<T, Others>
    : never
  : [];

/** What each step that takes values from some places to others makes of one type that has a source. */
export interface AfterMovingStep<in out T, in out From extends unknown[], in out To extends unknown[], in out How> {
  move: [How] extends [never]
    ? Moved<T, From[0], To[0]>
    : PutAt<RemoveAt<T, From[0]>, To[0], SlotAt<T, From[0]>, How & IfTaken>;
  copy: PutAt<T, To[0], SlotAt<T, From[0]>, [How] extends [never] ? "replace" : How & IfTaken>;
  split: Split<T, From[0], To, How>;
  combine: PutAt<RemoveAtEach<T, From>, To[0], ResultSlot<WholeBy<How>> | AbsenceOfAll<T, From>>;
}

/** The names of those steps. */
export type MovingStep = keyof AfterMovingStep<unknown, [], [], unknown>;

/** Whether one type lacks all of these places, so that a step is skipped. */
export type LacksAll<T, Places extends unknown[]> = IsEmpty<SlotAt<T, Places[number]>>;
