import type { Keyword } from "../../data/values/leaves.js";
import type {
  ChildOf,
  ContainerForm,
  Leaf,
  NonPlain,
  Persistent,
  WithChildren,
  WithFields,
} from "../../types/containers.js";
import type { AnyFunction, IsUnknown } from "../../types/generic.js";

/** These have a `toJSON` that is not asked. The type of an object literal is known to be no instance's. */
type NotAsked = Date | ArrayBufferView | Keyword | Persistent | Record<string, unknown>;

type Fields<T, Kept> = T extends unknown ? { [Name in keyof T]: WithPlainObjects<T[Name], Kept> } : never;

type WithoutMethods<T, Kept> = T extends unknown
  ? {
      [Name in keyof T as Name extends symbol
        ? never
        : IsUnknown<T[Name]> extends true
          ? Name
          : [T[Name]] extends [undefined]
            ? Name
            : [T[Name]] extends [AnyFunction | undefined]
              ? never
              : Name]: WithPlainObjects<T[Name], Kept>;
    }
  : never;

type InCollection<T, Held, Kept> = Held extends ["fields", infer Own, unknown]
  ? WithFields<T, Fields<Own, Kept> & object>
  : Held extends ["leaf"]
    ? WithoutMethods<T, Kept>
    : WithChildren<T, WithPlainObjects<ChildOf<T>, Kept>>;

type OwnData<T, Kept> =
  IsUnknown<T> extends true
    ? T
    : T extends
          | Leaf
          | Kept
          | ArrayBufferLike
          | { arrayBuffer: AnyFunction }
          | { getAll: AnyFunction }
          | { getSetCookie: AnyFunction }
      ? T
      : T extends readonly (infer Item)[]
        ? Item[] extends T
          ? T extends unknown[]
            ? WithPlainObjects<Item, Kept>[]
            : readonly WithPlainObjects<Item, Kept>[]
          : T extends readonly [] | (readonly [unknown?, ...unknown[]] & { 0?: unknown })
            ? Fields<T, Kept>
            : WithPlainObjects<Item, Kept>[]
        : T extends NonPlain
          ? InCollection<T, ContainerForm<T>, Kept>
          : T extends Record<string, unknown>
            ? Fields<T, Kept>
            : object extends T
              ? unknown
              : WithoutMethods<T, Kept>;

/** The type that `plainObjects` gives. An ORM may overload `toJSON` with a last signature that gives any `object`. */
export type WithPlainObjects<T, Kept> =
  IsUnknown<T> extends true
    ? T
    : T extends NotAsked | Kept
      ? OwnData<T, Kept>
      : T extends { toJSON(): infer First; toJSON(): infer Last }
        ? OwnData<object extends Last ? First : Last, Kept>
        : OwnData<T, Kept>;
