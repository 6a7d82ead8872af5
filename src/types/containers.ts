import type * as I from "immutable";
import type { ExactNumber, Keyword } from "../data/values/leaves.js";
import type { IsUnknown } from "./generic.js";
import type { KeywordMap, OrderedKeywordMap } from "./keyword-maps.js";

// What `src/data` knows about kinds, for the type checker. Kinds are told apart by one telling member each,
// because comparing with Immutable's interfaces in full is slow.

/** `null` or `undefined`. */
export type Nil = null | undefined;

/** The types that are known to be leaves. An instance of a user's class looks like a plain object. */
export type Leaf =
  | string
  | number
  | boolean
  | bigint
  | symbol
  | Nil
  | ((...args: never[]) => unknown)
  | Date
  | RegExp
  | Keyword
  | ExactNumber
  | ArrayBufferView
  | Promise<unknown>
  | { readonly searchParams: unknown; toJSON(): string };

/** Any container but a plain object. */
export type NonPlain = { [Symbol.iterator]: unknown };

/** Any of Immutable's containers. */
export type Persistent = { toSeq: unknown };

/** An Immutable `Record`. It has all its fields for good: one that is removed goes back to its default. */
export type FixedFields = { toSeq: unknown; flip?: undefined };

type Sequence = readonly unknown[] | { indexOf: unknown };

/** How a container holds its contents, as `["fields", Fields, keys]`, `["dictionary", K, V]`, or `[family, Item]`. */
export type ContainerForm<T> = T extends Leaf
  ? ["leaf"]
  : T extends readonly unknown[]
    ? ["sequence", T[number]]
    : T extends NonPlain
      ? CollectionContents<T>
      : ["fields", T, "names"];

type Item<T> = T extends Iterable<infer Element> ? Element : never;

type CollectionContents<T> = T extends { readonly "~fields": infer Fields }
  ? ["fields", Fields, "keywords"]
  : T extends Sequence
    ? ["sequence", Item<T>]
    : T extends { add: unknown }
      ? ["set", Item<T>]
      : T extends { get: unknown }
        ? KeyedContents<T>
        : T extends { has: unknown }
          ? ["set", Item<T>]
          : ["leaf"];

type KeyedContents<T> = T extends { toJSON(): infer Fields }
  ? string extends keyof Fields
    ? DictionaryContents<T>
    : T extends { size: number; flip: unknown }
      ? ["fields", Fields, "strings"]
      : ["fields", AllPresent<Fields>, "names"]
  : DictionaryContents<T>;

/** An optional field of a `Record` is there, and holds `undefined`. */
type AllPresent<Fields> = Fields extends Required<Fields> ? Fields : { [Name in keyof Required<Fields>]: Fields[Name] };

type DictionaryContents<T> = Item<T> extends readonly [infer K, infer V] ? ["dictionary", K, V] : ["leaf"];

/** The name of a field as it is spelt in a path into a container with these keys. */
type FieldKey<Name, Keys> = Keys extends "keywords"
  ? Keyword<`${Name & (string | number)}`>
  : Keys extends "names"
    ? `${Name & (string | number)}`
    : Name;

/** The values of all fields, without the `undefined` that only says a field is optional. */
type FieldValues<Fields> = [keyof Fields] extends [never] ? unknown : Required<Fields>[keyof Fields];

/** What `ALL` goes to. */
export type Element<T> = T extends unknown
  ? IsUnknown<T> extends true
    ? T
    : ContainerForm<T> extends ["sequence" | "set", infer Item]
      ? Item
      : ContainerForm<T> extends ["leaf"]
        ? never
        : [MapKey<T>, MapValue<T>]
  : never;

/** What `MAP_VALS` goes to. */
export type MapValue<T> = T extends unknown
  ? IsUnknown<T> extends true
    ? T
    : ContainerForm<T> extends ["fields", infer Fields, unknown]
      ? FieldValues<Fields>
      : ContainerForm<T> extends ["dictionary", unknown, infer V]
        ? V
        : never
  : never;

/** What `MAP_KEYS` goes to. */
export type MapKey<T> = T extends unknown
  ? IsUnknown<T> extends true
    ? T
    : ContainerForm<T> extends ["fields", infer Fields, infer Keys]
      ? [keyof Fields] extends [never]
        ? string
        : FieldKey<keyof Fields, Keys>
      : ContainerForm<T> extends ["dictionary", infer K, unknown]
        ? K
        : never
  : never;

/** What `CHILDREN` goes to. */
export type ChildOf<T> = T extends unknown
  ? ContainerForm<T> extends ["sequence" | "set", infer Item]
    ? Item
    : MapValue<T>
  : never;

/** The keys that `CHILDREN` goes through. */
export type ChildKey<T> = T extends unknown
  ? ContainerForm<T> extends ["sequence", unknown]
    ? number
    : ContainerForm<T> extends ["set", infer Member]
      ? Member
      : MapKey<T>
  : never;

/** A sequence or set of the same kind with other items. */
export type WithItems<T, Item> = T extends unknown[]
  ? Item[]
  : T extends readonly unknown[]
    ? readonly Item[]
    : T extends { setSize: unknown }
      ? I.List<Item>
      : T extends { peek: unknown }
        ? I.Stack<Item>
        : T extends Sequence
          ? I.Seq.Indexed<Item>
          : T extends { toSeq: unknown }
            ? I.Set<Item>
            : T extends { add: unknown }
              ? Set<Item>
              : ReadonlySet<Item>;

/** A map of the same kind with other keys and values. */
export type WithEntries<T, K, V> = T extends { flip: unknown }
  ? I.Map<K, V>
  : T extends NonPlain
    ? T extends { toSeq: unknown }
      ? unknown
      : Map<K, V>
    : Record<string, V>;

/** A dictionary, sequence or set of the same kind with other values. Any other type stays. */
export type WithChildren<T, Child> =
  ContainerForm<T> extends ["dictionary", infer K, unknown]
    ? WithEntries<T, K, Child>
    : ContainerForm<T> extends [unknown, unknown]
      ? WithItems<T, Child>
      : T;

/** A map of the same kind with other fields. */
export type WithFields<T, Fields extends object> = T extends NonPlain
  ? T extends { readonly "~fields": unknown }
    ? T extends { readonly "~ordered": true }
      ? OrderedKeywordMap<Fields>
      : KeywordMap<Fields>
    : T extends { flip: unknown }
      ? I.MapOf<Fields & {} extends infer Same extends Record<PropertyKey, unknown> ? Same : never>
      : I.RecordOf<Fields>
  : Fields;

/**
 * An intersection as one object type, which reads better in a tooltip. The condition, here and around other mapped
 * types, keeps the name of an alias off the result. To compare two types of one name the checker works out the name's
 * variance, through all of Immutable's interfaces, which takes 300,000 instantiations.
 */
export type Flat<T> = T extends unknown ? { [Name in keyof T]: T[Name] } : never;
