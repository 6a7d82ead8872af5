import type { WithSlot } from "./rebuilt.js";
import type { IsEmpty, KindOf, SlotAt, SlotIn } from "./slots.js";

/** The slot of a parent that has lost something. A map that this empties goes too. */
type Remains<Rest, Lost> =
  KindOf<Rest> extends "map"
    ? [keyof Rest, Lost] extends [never, [unknown]]
      ? []
      : Record<never, 0> extends Rest
        ? [Rest] | []
        : [Rest]
    : [Rest];

type ChildWithout<Child, Keys> = Child extends unknown
  ? IsEmpty<SlotAt<Child, Keys>> extends true
    ? [Child]
    : unknown extends Child
      ? [unknown] | []
      : Remains<Taken<Child, Keys>, SlotAt<Child, Keys>>
  : never;

type SlotWithout<Slot, Keys> = Slot extends [unknown] ? ChildWithout<Slot[0], Keys> : [];

/** A type without the value under nested keys, and without the parents that this empties. */
export type Taken<T, Keys> = T extends unknown
  ? IsEmpty<SlotAt<T, Keys>> extends true
    ? T
    : Keys extends [infer K, ...infer Rest]
      ? WithSlot<T, K, Rest extends [] ? [] : SlotWithout<SlotIn<T, K>, Rest>>
      : T
  : never;

/** A type without any of these places. */
export type AllTaken<T, Places> = Places extends [infer Keys, ...infer Others] ? AllTaken<Taken<T, Keys>, Others> : T;
