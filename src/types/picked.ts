import type { Contents, Flat, Leaf, Nil, WithEntries, WithFields, WithItems } from "./containers.js";
import type { IsUnknown } from "./generic.js";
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
      ? Extract<T, Nil>
      : Contents<T> extends ["fields", infer Fields, unknown]
        ? WithFields<T, PickedFields<Fields, Scope>>
        : Contents<T> extends ["dictionary", infer K, infer V]
          ? WithEntries<T, K, KeepOnly<V, Below<Scope, SomeKey>>>
          : Contents<T> extends [unknown, infer Item]
            ? WithItems<T, KeepOnly<Item, Below<Scope, SomeKey>>>
            : T;

/** The type that `pick` gives. A leaf at the root comes back as it is. */
export type Picked<Data, Paths> = Data extends Leaf ? Data : KeepOnly<Data, ScopeOf<Paths>>;
