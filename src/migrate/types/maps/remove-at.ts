import type { WithSlot } from "./rebuild.js";
import type { IsEmpty, KindOf, SlotAt, SlotIn } from "./slots.js";

// Takes away the source of a move, and the parents that this empties:
//
//   RemoveAt<{ a: 1; ui: { zoom: 2 } }, ["ui", "zoom"]>            is  { a: 1 }
//   RemoveAt<{ a: 1; ui: { zoom: 2; dark?: 3 } }, ["ui", "zoom"]>  is  { a: 1; ui?: { dark?: 3 } }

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
      : Remains<RemoveAt<Child, Keys>, SlotAt<Child, Keys>>
  : never;

type SlotWithout<Slot, Keys> = Slot extends [unknown] ? ChildWithout<Slot[0], Keys> : [];

/** A type without the value under nested keys, and without the parents that this empties. */
export type RemoveAt<T, Keys> = T extends unknown
  ? IsEmpty<SlotAt<T, Keys>> extends true
    ? T
    : Keys extends [infer K, ...infer Rest]
      ? WithSlot<T, K, Rest extends [] ? [] : SlotWithout<SlotIn<T, K>, Rest>>
      : T
  : never;

/** A type without any of these places. */
export type RemoveAtEach<T, Places> = Places extends [infer Keys, ...infer Others]
  ? RemoveAtEach<RemoveAt<T, Keys>, Others>
  : T;
