import type { Nil } from "../../../types/containers.js";
import type { Descendants } from "../../../types/deep.js";
import type { Either } from "./either.js";
import type { IsIdentical } from "./modifiers.js";
import type { ArrayOf, IndexedValue, KeyChange, MapWith } from "./rebuild.js";
import type { IsDictionary, KindOf, MayBeAbsent, NamesOf, SlotIn, SlotOf, ValueOf } from "./slots.js";

// What `onConflict: "merge"` makes of the value that a target holds and the one that arrives:
//
//   MergedValue<{ a: 1; l: 1[] }, { b: 2; l: 2[] }>  is  { a: 1; b: 2; l: (1 | 2)[] }
//   MergedValue<string, string[]>                    is  never, since the step would throw

/** The slot that two slots merge into. Where one is empty, the other stays as it is. */
export type MergedSlot<Held, Arriving, Depth extends 0[] = []> =
  | SlotOf<
      Either<
        MergedValue<ValueOf<Held>, ValueOf<Arriving>, Depth>,
        Either<[] extends Arriving ? ValueOf<Held> : never, [] extends Held ? ValueOf<Arriving> : never>
      >
    >
  | ([] extends Held ? MayBeAbsent<Arriving> : never);

type MergedFields<A, B, Name, Depth extends 0[]> = Name extends unknown
  ? KeyChange<Name, MergedSlot<SlotIn<A, Name>, SlotIn<B, Name>, Depth>>
  : never;

/** Only the keys that may arrive change, which is all of them if a dictionary arrives. */
type MergedMaps<A, B, Depth extends 0[]> = MapWith<
  IsDictionary<B> extends true ? A & Record<string, unknown> : A,
  MergedFields<A, B, NamesOf<B> | (IsDictionary<B> extends true ? NamesOf<A> : never), Depth>,
  ValueOf<MergedSlot<SlotOf<IndexedValue<A>> | [], SlotOf<IndexedValue<B>> | [], Depth>>
>;

/** Merging a type with itself gives that type, unless a tuple inside it can grow. */
type StaysTheSame<A, B> =
  IsIdentical<A, B> extends true ? ([Extract<Descendants<A>, { 0: unknown }>] extends [never] ? true : false) : false;

/** The depth is limited because types may be recursive. */
type MergedPair<A, B, Depth extends 0[], Kinds = KindOf<A> | KindOf<B>> = "opaque" extends Kinds
  ? unknown
  : [Kinds] extends ["leaf"]
    ? A
    : [A, B] extends [readonly (infer Mine)[], readonly (infer Theirs)[]]
      ? ArrayOf<A, Mine | Theirs>
      : [Kinds] extends ["map"]
        ? StaysTheSame<A, B> extends true
          ? A
          : Depth["length"] extends 5
            ? unknown
            : MergedMaps<A, B, [...Depth, 0]>
        : // `moveEach` makes a map in the place of nil.
          [A, KindOf<B>] extends [Nil, "map"]
          ? B
          : never;

/** Each member of one union merged with each of the other. */
export type MergedValue<A, B, Depth extends 0[] = []> = A extends unknown
  ? B extends unknown
    ? MergedPair<A, B, Depth>
    : never
  : never;
