import type { Leaf, Nil, NonPlain } from "../../types/containers.js";

type MemberOf<T, Name> = T extends unknown ? (Name extends keyof T ? T[Name] : never) : never;

/** `null`, if the key may be absent afterwards. */
type Removal<After, Name extends keyof After> = Record<never, 0> extends Pick<After, Name> ? null : never;

type Changes<After, Before, ForCollection> = {
  [Name in keyof After | keyof Before]?: Name extends keyof After
    ?
        | PatchTo<Exclude<After[Name], Nil>, NonNullable<MemberOf<Before, Name>>, ForCollection>
        | Removal<After, Name>
        | undefined
    : null;
};

/** Patches are followed through objects and arrays. `ForCollection` stands for the patch of any other container. */
type PatchTo<After, Before, ForCollection> = unknown extends After | Before
  ? unknown
  : After extends Leaf | readonly unknown[]
    ? After
    : After extends NonPlain
      ? ForCollection
      : Changes<After, [Before] extends [Leaf | NonPlain] ? After : Before, ForCollection>;

/**
 * The type of a merge patch that leads to an `After`: each key is optional, and one that may go may be `null`.
 *
 * @example
 * const patch: MergePatch<{ name: string; nick?: string }> = { nick: null };
 * applyMergePatch(patch, { name: "Ann", nick: "a" }); // => { name: "Ann" }
 */
export type MergePatch<After, Before = After> = PatchTo<After, Before, unknown>;

/** The patches that are known to keep the data's type. */
export type KeepingPatch<Data> = PatchTo<Data, Data, never>;
