import type { None } from "../../../data/values/none.js";
import type { ChildOf, ContainerForm, Nil, WithEntries, WithItems } from "../../../types/containers.js";
import type { Write } from "../../../types/write.js";
import type { IsIdentical } from "../maps/modifiers.js";
import type { IndexedValue, KeyChange, MapWith } from "../maps/rebuild.js";
import type { KindOf, MayBeAbsent, NamesOf, SlotIn, ValueOf } from "../maps/slots.js";

// Changes the type under a navigator that at-step.ts does not follow, by way of the type of `transform`, `Write`.
// That keeps the old type where the new one fits it, and so would miss that an optional key was renamed. A mark fits no
// type. So a mark is written, and is then replaced. For at(FIRST, rename("a", "b")):
//
//   the type       { a?: 1 }[]
//   marked         ({ a?: 1 } | Mark)[]
//   the result     ({ a?: 1 } | { b?: 1 })[]

interface Mark {
  readonly "~mark": true;
}

type UnmarkedFields<T, Name, Old, New, Depth extends 0[]> = Name extends unknown
  ? KeyChange<
      Name,
      [Unmarked<ValueOf<SlotIn<T, Name>>, ValueOf<SlotIn<Old, Name>>, New, Depth>] | MayBeAbsent<SlotIn<T, Name>>
    >
  : never;

type UnmarkedContainer<T, Old, New, Depth extends 0[]> =
  KindOf<T> extends "map"
    ? MapWith<T, UnmarkedFields<T, NamesOf<T>, Old, New, Depth>, Unmarked<IndexedValue<T>, ChildOf<Old>, New, Depth>>
    : ContainerForm<T> extends ["sequence" | "set", infer Item]
      ? WithItems<T, Unmarked<Item, ChildOf<Old>, New, Depth>>
      : ContainerForm<T> extends ["dictionary", infer K, infer Value]
        ? WithEntries<T, Unmarked<K, PropertyKey, New, Depth>, Unmarked<Value, ChildOf<Old>, New, Depth>>
        : unknown;

/** What still fits the old type holds no mark. The depth is limited because types may be recursive. */
type Unmarked<T, Old, New, Depth extends 0[] = []> = unknown extends T
  ? T
  : T extends Mark
    ? New
    : T extends Old | None
      ? T
      : Depth["length"] extends 6
        ? unknown
        : UnmarkedContainer<T, Old, New, [...Depth, 0]>;

/** A type whose matches for one step of a path went from `Old` to `New`. An absent match stays absent. */
export type AfterOtherNavigator<T, S, Old, New> = unknown extends Old
  ? unknown
  : [Old] extends [Nil]
    ? T
    : IsIdentical<Old, New> extends true
      ? T
      : Unmarked<
          Write<T, [S], Mark | (unknown extends New ? never : Extract<New, None>)>,
          T,
          Exclude<New, None | undefined>
        >;
