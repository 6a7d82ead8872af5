import type { Keyword } from "../../data/values/leaves.js";
import type { IsWide } from "../../types/keys.js";
import type { Key, Navigator } from "../../types/steps.js";

// A scope is a union of paths, each a flat tuple, that is taken down through a type one key at a time.

type Flatten<P> = P extends readonly [infer First, ...infer Rest]
  ? [...Flatten<First>, ...Flatten<Rest>]
  : P extends readonly []
    ? []
    : P extends readonly unknown[]
      ? [unknown]
      : P extends Navigator<["path" | "must" | "keys", infer Steps] | ["for", unknown, infer Steps]>
        ? Flatten<Steps>
        : [P extends Keyword<infer Text> ? Text : P];

/** The scope of an array of paths. */
export type ScopeOf<Paths> = Paths extends readonly (infer Each)[]
  ? number extends Paths["length"]
    ? [unknown]
    : Flatten<Each>
  : never;

/** Paths in which a step is a union of keys, as a union of such arrays of paths in which none is. */
export type Choices<Paths> = Paths extends readonly [infer First, ...infer Rest]
  ? Flatten<First> extends infer Chosen
    ? Chosen extends unknown
      ? [Chosen, ...Choices<Rest>]
      : never
    : never
  : Paths;

/** The steps that go to every child. */
export type EveryChild = Navigator<["all" | "values" | "children"]>;

/** Stands for a key of which only the container's type is known, such as an index. */
export type SomeKey = typeof Symbol.iterator;

/** The rest of each path that goes through a key. `[unknown]` stands for a path that cannot be followed. */
export type Below<Scope, Name> = Scope extends [infer First, ...infer Rest]
  ? First extends Key
    ? Name extends SomeKey
      ? [unknown]
      : string extends First
        ? [unknown]
        : `${Name & (string | number)}` extends `${First & (string | number)}`
          ? Rest
          : never
    : First extends EveryChild
      ? Rest
      : [unknown]
  : never;

/** As `Below`, but it passes predicates, and takes `deepKey` down with it. */
export type Inside<Scope, Name> = Scope extends [(value: never) => unknown, ...infer Rest]
  ? Inside<Rest, Name>
  : Scope extends [Navigator<["deepKey", infer K]>, ...infer Rest]
    ? Scope | Below<[K, ...Rest], Name>
    : Below<Scope, Name>;

/** Whether a scope has a path whose next step cannot be followed in types. */
export type IsLost<Scope> = true extends (
  Scope extends [infer First, ...unknown[]]
    ? First extends Key | EveryChild
      ? false
      : true
    : false
)
  ? true
  : false;

/** The key that a field stands for: its name, unless it is an index signature. */
export type KeyOf<Name> = IsWide<Name> extends true ? SomeKey : Name;
