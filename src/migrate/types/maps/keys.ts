import type { Keyword } from "../../../data/values/leaves.js";
import type { IsSingle } from "../../../types/generic.js";
import type { IsWide } from "../../../types/keys.js";

// A step names a place by one key or by nested keys. The rules always get a tuple:
//
//   KeysOf<"a">                  is  ["a"]
//   KeysOf<readonly ["a", "b"]>  is  ["a", "b"]
//   KeysOf<string>               is  "unknown"

/** A key as a plain object spells it. */
export type NameOf<K> = K extends Keyword<infer Text> ? Text : K;

/** Whether a key's type says which key it is. */
export type IsKnownKey<K> = [IsWide<K>, IsSingle<K>] extends [false, true] ? true : false;

type KnownKeys<Keys, Sofar extends unknown[] = []> = Keys extends readonly [infer K, ...infer Rest]
  ? IsKnownKey<K> extends true
    ? KnownKeys<Rest, [...Sofar, NameOf<K>]>
    : "unknown"
  : Keys extends readonly []
    ? Sofar
    : "unknown";

/** A place as a tuple of keys, or `"unknown"` if its type does not say which they are. */
export type KeysOf<Place> = KnownKeys<[Place] extends [readonly unknown[]] ? Place : [Place]>;

/** The keys of each place in a tuple. */
export type KeysOfEach<Places> = Places extends readonly [unknown, ...unknown[]]
  ? { -readonly [Index in keyof Places]: KeysOf<Places[Index]> }
  : ["unknown"];

/** The keys of the map that holds a place. */
export type ParentOf<Keys> = Keys extends [...infer Parent, unknown] ? Parent : [];

/** The first key of all these places, if they lead through the same one. */
export type SharedKey<Keys> = [Keys] extends [[unknown, unknown, ...unknown[]]]
  ? IsSingle<Keys[0]> extends true
    ? Keys[0]
    : never
  : never;

/** Each of these places, seen from under its first key. */
export type KeysBelow<Places> = {
  [Index in keyof Places]: Places[Index] extends [unknown, ...infer Rest] ? Rest : never;
};

/** Nested keys as a sentence shows them. */
export type Dotted<Keys> = Keys extends []
  ? "[]"
  : Keys extends [infer K extends string | number, ...infer Rest]
    ? Rest extends []
      ? `${K}`
      : `${K}.${Dotted<Rest>}`
    : "";
