import type * as I from "immutable";
import type { Keyword } from "../data/values/leaves.js";
import type { ContainerForm, Leaf, WithEntries, WithItems } from "./containers.js";
import type { KeywordMap, OrderedKeywordMap } from "./keyword-maps.js";

type KeywordFields<Fields, Ordered> = Fields extends unknown
  ? {
      -readonly [Name in keyof Fields as `${Name & (string | number)}`]: Keywordized<Fields[Name], Ordered>;
    }
  : never;

/**
 * The type that `keywordize` gives for a JSON type.
 *
 * @example
 * const tags: Keywordized<string[]> = keywordize(["a"]);
 * tags.first(); // => "a"
 */
export type Keywordized<Json, Ordered = true> = [AsKeywordized<Json, Ordered>] extends [infer Known] ? Known : never;

// Behind the `infer`, a declared type is not compared with each of these branches, which is slow.
type AsKeywordized<Json, Ordered> = unknown extends Json
  ? Json
  : Json extends Leaf
    ? Json
    : ContainerForm<Json> extends ["sequence", infer Item]
      ? I.List<Keywordized<Item, Ordered>>
      : ContainerForm<Json> extends ["set", infer Member]
        ? I.OrderedSet<Keywordized<Member, Ordered>>
        : ContainerForm<Json> extends ["fields", infer Fields, unknown]
          ? Ordered extends true
            ? OrderedKeywordMap<KeywordFields<Fields, Ordered>>
            : KeywordMap<KeywordFields<Fields, Ordered>>
          : ContainerForm<Json> extends ["dictionary", infer K, infer V]
            ? I.Map<K extends string ? Keyword<K> : K, Keywordized<V, Ordered>>
            : Json;

/** The type that `unkeywordize` gives. */
export type Unkeywordized<Data> = unknown extends Data
  ? Data
  : Data extends Keyword<infer Text>
    ? Text
    : ContainerForm<Data> extends ["sequence" | "set", infer Item]
      ? Unkeywordized<Item>[]
      : ContainerForm<Data> extends ["fields", infer Fields, unknown]
        ? { [Name in keyof Fields]: Unkeywordized<Fields[Name]> }
        : ContainerForm<Data> extends ["dictionary", unknown, infer V]
          ? { [name: string]: Unkeywordized<V> }
          : Data;

/** The type that `stringifyKeys` gives. */
export type StringKeyed<Data> = unknown extends Data
  ? Data
  : Data extends Leaf
    ? Data
    : Data extends readonly unknown[]
      ? { [Index in keyof Data]: StringKeyed<Data[Index]> }
      : ContainerForm<Data> extends ["sequence" | "set", infer Item]
        ? WithItems<Data, StringKeyed<Item>>
        : ContainerForm<Data> extends ["fields", infer Fields, infer Keys]
          ? Keys extends "names"
            ? Data extends Iterable<unknown>
              ? I.RecordOf<{ [Name in keyof Fields]: StringKeyed<Fields[Name]> }>
              : { [Name in keyof Fields]: StringKeyed<Fields[Name]> }
            : I.MapOf<{ [Name in keyof Fields]: StringKeyed<Fields[Name]> }>
          : ContainerForm<Data> extends ["dictionary", infer K, infer V]
            ? WithEntries<Data, K extends Keyword<infer Text> ? Text : K, StringKeyed<V>>
            : Data;
