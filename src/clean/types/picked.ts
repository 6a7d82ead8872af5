import type * as I from "immutable";
import type {
  ChildOf,
  ContainerForm,
  FixedFields,
  Flat,
  Leaf,
  Nil,
  WithChildren,
  WithFields,
} from "../../types/containers.js";
import type { IsUnknown } from "../../types/generic.js";
import type { Copied, Multimap, MultimapCopy } from "./opened.js";
import type { Below, EveryChild, IsLost, KeyOf, ScopeOf, SomeKey } from "./scopes.js";

/** A container or nil stays on the way of a path of keys and wildcards. Any other leaf may go. */
type SurelyKept<T, Scope> = [] extends Scope
  ? true
  : IsUnknown<T> extends true
    ? false
    : [Extract<NonNullable<T>, Leaf>] extends [never]
      ? true extends KeepsShape<Scope>
        ? true
        : false
      : false;
type KeepsShape<Scope> = Scope extends (string | number | EveryChild)[] ? true : false;

type PickedFields<Fields, Scope, Hole> = Flat<
  {
    [Name in keyof Fields as [Below<Scope, KeyOf<Name>>] extends [never]
      ? never
      : SurelyKept<Fields[Name], Below<Scope, KeyOf<Name>>> extends true
        ? Name
        : never]: KeepOnly<Fields[Name], Below<Scope, KeyOf<Name>>, Hole>;
  } & {
    [Name in keyof Fields as [Below<Scope, KeyOf<Name>>] extends [never]
      ? never
      : SurelyKept<Fields[Name], Below<Scope, KeyOf<Name>>> extends true
        ? never
        : Name]?: KeepOnly<Fields[Name], Below<Scope, KeyOf<Name>>, Hole>;
  }
>;

/** The fields of a `Record` that are not picked go back to their defaults. */
type PickedOrReset<Fields, Scope, Hole> = Flat<{
  [Name in keyof Fields]: [Below<Scope, KeyOf<Name>>] extends [never]
    ? Fields[Name]
    :
        | KeepOnly<Fields[Name], Below<Scope, KeyOf<Name>>, Hole>
        | (SurelyKept<Fields[Name], Below<Scope, KeyOf<Name>>> extends true ? never : Fields[Name]);
}>;

/** A wildcard keeps each item's place: a leaf that the path cannot go into becomes an empty map. */
type HoleIn<T, Scope> = Scope extends [EveryChild, ...unknown[]]
  ? T extends { toSeq: unknown }
    ? I.Map<unknown, undefined>
    : Record<string, undefined>
  : never;

type KeepOnly<T, Scope, Hole = never> = [] extends Scope
  ? T
  : true extends IsUnknown<T> | IsLost<Scope>
    ? unknown
    : T extends Leaf
      ? T extends Nil
        ? T
        : Hole
      : T extends Multimap
        ? MultimapCopy
        : ContainerForm<T> extends ["fields", infer Fields, unknown]
          ? T extends FixedFields
            ? WithFields<T, PickedOrReset<Fields, Scope, HoleIn<T, Scope>>>
            : WithFields<T, PickedFields<Copied<Fields>, Scope, HoleIn<T, Scope>>>
          : WithChildren<T, KeepOnly<ChildOf<T>, Below<Scope, SomeKey>, HoleIn<T, Scope>>>;

/** The type that `pick` gives. A leaf at the root comes back as it is. */
export type Picked<Data, Paths> = Data extends Leaf
  ? Data
  : Paths extends unknown
    ? KeepOnly<Data, ScopeOf<Paths>>
    : never;
