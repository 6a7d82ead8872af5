import type { Contents, Flat, Leaf, WithEntries, WithFields, WithItems } from "./containers.js";
import type { IsUnknown } from "./generic.js";
import type { Below, IsLost, KeyOf, ScopeOf, SomeKey } from "./scopes.js";

/** A key is required on the way to a match only if the rest of the path is sure to have one. */
type SurelyKept<T, Scope> = [] extends Scope
  ? true
  : [T] extends [Exclude<T, Leaf>]
    ? true extends OnlyKeys<Scope>
      ? true
      : false
    : false;
type OnlyKeys<Scope> = Scope extends (string | number)[] ? true : false;

type PickedFields<Fields, Scope> = Flat<
  {
    [Name in keyof Fields as [Below<Scope, KeyOf<Name>>] extends [never]
      ? never
      : SurelyKept<Fields[Name], Below<Scope, KeyOf<Name>>> extends true
        ? Name
        : never]: KeepOnly<Fields[Name], Below<Scope, KeyOf<Name>>>;
  } & {
    [Name in keyof Fields as [Below<Scope, KeyOf<Name>>] extends [never]
      ? never
      : SurelyKept<Fields[Name], Below<Scope, KeyOf<Name>>> extends true
        ? never
        : Name]?: KeepOnly<Fields[Name], Below<Scope, KeyOf<Name>>>;
  }
>;

type KeepOnly<T, Scope> = [] extends Scope
  ? T
  : true extends IsUnknown<T> | IsLost<Scope>
    ? unknown
    : T extends Leaf
      ? never
      : Contents<T> extends ["fields", infer Fields, unknown]
        ? WithFields<T, PickedFields<Fields, Scope>>
        : Contents<T> extends ["dictionary", infer K, infer V]
          ? WithEntries<T, K, KeepOnly<V, Below<Scope, SomeKey>>>
          : Contents<T> extends [unknown, infer Item]
            ? WithItems<T, KeepOnly<Item, Below<Scope, SomeKey>>>
            : T;

/** The type that `pick` gives. */
export type Picked<Data, Paths> = KeepOnly<Data, ScopeOf<Paths>>;
