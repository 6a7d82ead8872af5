import type { Keyword } from "../data/leaves.js";
import type { None } from "../data/none.js";
import type { InCase } from "./cases.js";
import type { Contents, Flat, Leaf, Nil, NonPlain, WithEntries, WithFields, WithItems } from "./containers.js";
import type { AllRequired, StepsOf } from "./focus.js";
import type { IsUnknown } from "./generic.js";
import type { IsWide } from "./keys.js";
import type { Below, IsLost, ScopeOf, SomeKey } from "./scopes.js";
import type { Write } from "./write.js";

type NewName<Name, How> = Name extends string
  ? IsWide<Name> extends true
    ? Name
    : How extends string
      ? InCase<Name, How>
      : Name extends keyof How
        ? How[Name] & string
        : Name
  : Name;

type RenamedFields<Fields, How, Except, Keep> = {
  [Name in keyof Fields as [] extends Keep ? Name : NewName<Name, How>]: Rename<
    Fields[Name],
    How,
    Below<Except, KeyOf<Name>>,
    Below<Keep, KeyOf<Name>>
  >;
};

type KeyOf<Name> = IsWide<Name> extends true ? SomeKey : Name;

type Rename<T, How, Except, Keep> =
  IsUnknown<T> extends true
    ? T
    : T extends Leaf
      ? T
      : [] extends Except
        ? T
        : IsLost<Except | Keep> extends true
          ? unknown
          : T extends readonly unknown[]
            ? RenamedArray<T, How, Below<Except, SomeKey>, Below<Keep, SomeKey>>
            : T extends NonPlain
              ? RenamedCollection<T, Contents<T>, How, Except, Keep>
              : RenamedFields<T, How, Except, Keep>;

/** A mapped array is computed at once, which would never end for a recursive type. A written one is not. */
type RenamedArray<T extends readonly unknown[], How, Except, Keep> = T extends readonly [unknown, ...unknown[]]
  ? { [Index in keyof T]: Rename<T[Index], How, Except, Keep> }
  : T extends unknown[]
    ? Rename<T[number], How, Except, Keep>[]
    : readonly Rename<T[number], How, Except, Keep>[];

type RenamedCollection<T, Held, How, Except, Keep> = Held extends ["fields", infer Fields, unknown]
  ? WithFields<T, RenamedFields<Fields, How, Except, Keep>>
  : Held extends ["dictionary", infer K, infer V]
    ? WithEntries<
        T,
        [] extends Keep ? K : K extends Keyword<infer Text> ? Keyword<NewName<Text, How>> : NewName<K, How>,
        Rename<V, How, Below<Except, SomeKey>, Below<Keep, SomeKey>>
      >
    : Held extends [unknown, infer Item]
      ? WithItems<T, Rename<Item, How, Below<Except, SomeKey>, Below<Keep, SomeKey>>>
      : T;

/** The type that a key converter gives. It is `unknown` below a path, or for a table, that types cannot follow. */
export type Renamed<Data, How, Except, Keep> = How extends ((key: never) => unknown) | NonPlain
  ? How extends string
    ? Rename<Data, How, ScopeOf<Except>, ScopeOf<Keep>>
    : unknown
  : string extends keyof How
    ? unknown
    : Rename<Data, How, ScopeOf<Except>, ScopeOf<Keep>>;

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

type Prune<T, Drop, Except> =
  IsUnknown<T> extends true
    ? T
    : T extends Leaf
      ? T
      : T extends readonly unknown[]
        ? Survivor<T[number], Drop, Below<Except, SomeKey>>[]
        : Contents<T> extends ["fields", infer Fields, infer Keys]
          ? [T, Keys] extends [NonPlain, "names"]
            ? T
            : WithFields<T, PrunedFields<Fields, Drop, Except>>
          : Contents<T> extends ["dictionary", infer K, infer V]
            ? WithEntries<T, K, Survivor<V, Drop, Below<Except, SomeKey>>>
            : Contents<T> extends [unknown, infer Item]
              ? WithItems<T, Survivor<Item, Drop, Below<Except, SomeKey>>>
              : T;

/** The type that `prune` gives: a field that may be dropped is optional. */
export type Pruned<Data, Drop, Except> = [] extends ScopeOf<Except> ? Data : Prune<Data, Drop, ScopeOf<Except>>;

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

type WriteAll<T, Paths, V> = Paths extends readonly [infer First, ...infer Rest]
  ? WriteAll<Write<T, AllRequired<StepsOf<First>>, V>, Rest, V>
  : Paths extends readonly []
    ? T
    : unknown;

/** The type after a value is written to what exists at the end of each path. */
export type WrittenToAll<Data, Paths, V> = WriteAll<Data, Paths, V>;

interface Scalars {
  number: number;
  boolean: boolean;
  date: Date;
  string: string;
}

type Fallback<Handler> = Handler extends "throw"
  ? never
  : Handler extends "remove"
    ? None
    : Handler extends (...args: never[]) => infer Result
      ? Result
      : unknown;

/** Nil is left as it is, so the write goes through a guard against it. */
type NotNil = (value: unknown) => value is NonNullable<unknown>;

/** The type that `coerce` gives. */
export type Coerced<Data, P, Type, Handler> = WrittenToAll<
  Data,
  [[...StepsOf<P>, NotNil]],
  Scalars[Type & keyof Scalars] | Fallback<Handler>
>;

type Filled<T, Defaults> =
  IsUnknown<T> extends true
    ? T
    : T extends Leaf | NonPlain
      ? T
      : Defaults extends Leaf | NonPlain
        ? T
        : Flat<
            Omit<T, keyof Defaults> & {
              [Name in keyof Defaults]: Name extends keyof T
                ?
                    | Filled<Required<T>[Name], Defaults[Name]>
                    | (undefined extends T[Name] ? Unless<Defaults[Name], Required<T>[Name]> : never)
                : Defaults[Name];
            }
          >;

type Unless<Default, Declared> = [Declared] extends [Leaf | NonPlain]
  ? Default
  : Default extends Filled<Declared, Default>
    ? never
    : Default;

/** The type that `defaults` gives: a field that has a default is no longer optional. */
export type WithDefaults<Data, Defaults> = Filled<
  NonNullable<Data> extends never ? Defaults : IsUnknown<Data> extends true ? Data : NonNullable<Data>,
  Defaults
>;
