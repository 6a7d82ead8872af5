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
import type { IsWide } from "../../types/keys.js";
import type { Below, IsLost, KeyOf, ScopeOf, SomeKey } from "./scopes.js";

/** `true` is among the results if a value of this type may be dropped. */
type MayDrop<T, Drop> =
  IsUnknown<T> extends true
    ? true
    : Drop extends "nil"
      ? T extends Nil
        ? true
        : false
      : Drop extends "empty-string"
        ? "" extends T
          ? true
          : false
        : Drop extends "empty"
          ? T extends Leaf
            ? false
            : true
          : true;

type Survivor<T, Drop, Except> = [] extends Except
  ? T
  : Prune<"nil" extends Drop ? (IsLost<Except> extends true ? T : Exclude<T, Nil>) : T, Drop, Except>;

type IsDroppable<T, Drop, Except> = [] extends Except ? false : true extends MayDrop<T, Drop> ? true : false;

type PrunedFields<Fields, Drop, Except> = Flat<
  {
    [Name in keyof Fields as IsDroppable<Fields[Name], Drop, Below<Except, KeyOf<Name>>> extends true
      ? IsWide<Name> extends true
        ? Name
        : never
      : Name]: Survivor<Fields[Name], Drop, Below<Except, KeyOf<Name>>>;
  } & {
    [Name in keyof Fields as IsDroppable<Fields[Name], Drop, Below<Except, KeyOf<Name>>> extends true
      ? IsWide<Name> extends true
        ? never
        : Name
      : never]?: Survivor<Fields[Name], Drop, Below<Except, KeyOf<Name>>>;
  }
>;

/** A field of a `Record` that is dropped goes back to its default. */
type PrunedOrReset<Fields, Drop, Except> = Flat<{
  [Name in keyof Fields]:
    | Survivor<Fields[Name], Drop, Below<Except, KeyOf<Name>>>
    | (IsDroppable<Fields[Name], Drop, Below<Except, KeyOf<Name>>> extends true ? Fields[Name] : never);
}>;

type Prune<T, Drop, Except> =
  IsUnknown<T> extends true
    ? T
    : T extends Leaf
      ? T
      : T extends readonly unknown[]
        ? Survivor<T[number], Drop, Below<Except, SomeKey>>[]
        : ContainerForm<T> extends ["fields", infer Fields, unknown]
          ? T extends FixedFields
            ? WithFields<T, PrunedOrReset<Fields, Drop, Except>>
            : WithFields<T, PrunedFields<Fields, Drop, Except>>
          : WithChildren<T, Survivor<ChildOf<T>, Drop, Below<Except, SomeKey>>>;

/** The type that `prune` gives: a field that may be dropped is optional. */
export type Pruned<Data, Drop, Except> = Except extends unknown
  ? [] extends ScopeOf<Except>
    ? Data
    : Prune<Data, Drop, ScopeOf<Except>>
  : never;
