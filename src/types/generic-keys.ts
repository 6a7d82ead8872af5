import type { Leaf, NonPlain } from "./containers.js";
import type { IfGeneric, IsGeneric } from "./generic.js";
import type { Key, Navigator } from "./steps.js";

/** Only the fields of an object are sure to be there. A dictionary's value may be absent. */
type Indexed<T, K, Now> = IfGeneric<
  T,
  Now,
  T[K & keyof T],
  [T] extends [Leaf | NonPlain]
    ? unknown
    : string extends keyof T
      ? unknown
      : number extends keyof T
        ? unknown
        : T[K & keyof T]
>;

type ItemOf<T> = T extends readonly (infer Item)[] ? Item : unknown;

type IndexStep<T, S, Now> = IfGeneric<
  S,
  Now,
  Indexed<T, S, Now>,
  S extends Key
    ? Indexed<T, S, Now>
    : S extends Navigator<["all"]>
      ? ItemOf<T>
      : S extends (value: never) => unknown
        ? T
        : unknown
>;

type IndexAll<T, Steps, Now> = Steps extends readonly [infer S, ...infer Rest]
  ? IndexAll<IndexStep<T, S, Now>, Rest, Now>
  : T;

/** What a path goes to if one of its keys is a type parameter, spelt as TypeScript does: `T[K]`. */
export type ByGenericKey<Data, P, Now> =
  IsGeneric<P, Now> extends true
    ? Indexed<Data, P, Now>
    : P extends readonly [unknown, ...unknown[]]
      ? IsGeneric<P[number], Now> extends true
        ? IndexAll<Data, P, Now>
        : unknown
      : unknown;
