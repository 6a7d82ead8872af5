import type { Keyword } from "../../data/values/leaves.js";
import type { ContainerForm, Leaf, NonPlain, WithEntries, WithFields, WithItems } from "../../types/containers.js";
import type { IsUnknown } from "../../types/generic.js";
import type { IsWide } from "../../types/keys.js";
import type { InCase } from "./cases.js";
import type { Below, IsLost, KeyOf, ScopeOf, SomeKey } from "./scopes.js";

type NewName<Name, How> = Name extends string
  ? IsWide<Name> extends true
    ? Name
    : How extends string
      ? InCase<Name, How>
      : Name extends keyof How
        ? How[Name] & string
        : Name
  : Name;

type RenamedFields<Fields, How, Except, Keep> = Fields extends unknown
  ? {
      [Name in keyof Fields as [] extends Keep ? Name : NewName<Name, How>]: Rename<
        Fields[Name],
        How,
        Below<Except, KeyOf<Name>>,
        Below<Keep, KeyOf<Name>>
      >;
    }
  : never;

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
              ? RenamedCollection<T, ContainerForm<T>, How, Except, Keep>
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

type RenameEach<Data, How, Except, Keep> = Except extends unknown
  ? Keep extends unknown
    ? Rename<Data, How, ScopeOf<Except>, ScopeOf<Keep>>
    : never
  : never;

/** The type that a key converter gives. It is `unknown` below a path, or for a table, that types cannot follow. */
export type Renamed<Data, How, Except, Keep> = How extends ((key: never) => unknown) | NonPlain
  ? How extends string
    ? RenameEach<Data, How, Except, Keep>
    : unknown
  : string extends keyof How
    ? unknown
    : RenameEach<Data, How, Except, Keep>;
