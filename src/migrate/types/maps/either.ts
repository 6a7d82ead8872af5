import type { IsSingle } from "../../../types/generic.js";
import type { IsIdentical } from "./modifiers.js";
import type { ArrayOf, KeyChange, MapWith } from "./rebuild.js";
import type { IsDictionary, KeysOnly, KindOf, MayBeAbsent, SlotIn, SlotOf, ValueOf } from "./slots.js";

// Joins the types from before and after a step that may or may not run:
//
//   Either<{ a: 1; b: 2 }, { a: 1; c: 3 }>  is  { a: 1; b?: 2; c?: 3 }

type EitherSlot<A, B, Depth extends 0[]> = SlotOf<Either<ValueOf<A>, ValueOf<B>, Depth>> | MayBeAbsent<A | B>;

/** The changes to the keys that only one of two maps has, or under which they differ. */
type Differences<A, B, Name, Depth extends 0[]> = Name extends keyof A & keyof B
  ? IsIdentical<A[Name], B[Name]> | IsIdentical<KeysOnly<A>[Name], KeysOnly<B>[Name]> extends true
    ? never
    : KeyChange<Name, EitherSlot<SlotIn<A, Name>, SlotIn<B, Name>, Depth>>
  : KeyChange<Name, SlotIn<A | B, Name>>;

/**
 * A type for the values of both `A` and `B`. Two maps become one, with optional keys where they differ: as a union, a
 * type would double with each step that may or may not run. The depth is limited because types may be recursive.
 */
export type Either<A, B, Depth extends 0[] = []> = [A] extends [never]
  ? B
  : [B] extends [never]
    ? A
    : IsIdentical<A, B> extends true
      ? A
      : Depth["length"] extends 5
        ? A | B
        : [IsSingle<A>, IsSingle<B>, KindOf<A | B>, IsDictionary<A> | IsDictionary<B>] extends [
              true,
              true,
              "map",
              false,
            ]
          ? MapWith<A, Differences<A, B, keyof A | keyof B, [...Depth, 0]>>
          : [A, B] extends [readonly (infer Mine)[], readonly (infer Theirs)[]]
            ? ArrayOf<A, Either<Mine, Theirs, [...Depth, 0]>>
            : A | B;
