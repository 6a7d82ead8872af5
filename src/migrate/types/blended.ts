import type { IsSingle } from "../../types/generic.js";
import type { IsIdentical } from "./modifiers.js";
import type { ArrayLike, Change, Rebuilt } from "./rebuilt.js";
import type { Absence, Holding, IsDictionary, KindOf, Skeleton, SlotIn, ValueOf } from "./slots.js";

type BlendedSlot<A, B, Depth extends 0[]> = Holding<Blended<ValueOf<A>, ValueOf<B>, Depth>> | Absence<A | B>;

/** The changes to the keys that only one of two maps has, or under which they differ. */
type Differences<A, B, Name, Depth extends 0[]> = Name extends keyof A & keyof B
  ? IsIdentical<A[Name], B[Name]> | IsIdentical<Skeleton<A>[Name], Skeleton<B>[Name]> extends true
    ? never
    : Change<Name, BlendedSlot<SlotIn<A, Name>, SlotIn<B, Name>, Depth>>
  : Change<Name, SlotIn<A | B, Name>>;

/**
 * A type for the values of both `A` and `B`. Two maps become one, with optional keys where they differ: as a union, a
 * type would double with each step that may or may not run. The depth is limited because types may be recursive.
 */
export type Blended<A, B, Depth extends 0[] = []> = [A] extends [never]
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
          ? Rebuilt<A, Differences<A, B, keyof A | keyof B, [...Depth, 0]>>
          : [A, B] extends [readonly (infer Mine)[], readonly (infer Theirs)[]]
            ? ArrayLike<A, Blended<Mine, Theirs, [...Depth, 0]>>
            : A | B;
