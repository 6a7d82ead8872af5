import type { Keyword } from "../data/values/leaves.js";
import type { ContainerForm, Leaf, NonPlain } from "./containers.js";
import type { IsUnknown } from "./generic.js";

/** The field that a key names in a container with these keys, or `never`. */
export type FieldName<K, Keys> =
  K extends Keyword<infer Text> ? (Keys extends "strings" ? never : Text) : Keys extends "keywords" ? never : K;

/** Whether a key's type is as wide as `string` or `number`, so that nothing is known of which key it is. */
export type IsWide<K> =
  K extends Keyword<infer Text>
    ? IsWide<Text>
    : K extends PropertyKey
      ? Record<never, 0> extends Record<K, 0>
        ? true
        : false
      : true;

/** The names of the fields that are declared one by one, and not by an index signature. */
export type DeclaredNames<Fields> = keyof {
  [Name in keyof Fields as IsWide<Name> extends true ? never : Name]: 0;
};

/** A name as the fields spell it: `8` and `"8"` are one. */
export type Spelt<Fields, Name> = Name extends keyof Fields
  ? Name
  : Name extends number
    ? `${Name}` & keyof Fields
    : Name extends `${infer Index extends number}`
      ? Index & keyof Fields
      : never;

type Field<Fields, Name, Absent> = Name extends keyof Fields
  ? string extends keyof Fields
    ? IndexedField<Fields, Name, Absent>
    : number extends keyof Fields
      ? IndexedField<Fields, Name, Absent>
      : [Absent] extends [never]
        ? Required<Fields>[Name]
        : Fields[Name]
  : [keyof Fields] extends [never]
    ? unknown
    : IsWide<Name> extends true
      ? unknown
      : [Spelt<Fields, Name>] extends [never]
        ? Absent
        : Field<Fields, Spelt<Fields, Name>, Absent>;

type IndexedField<Fields, Name extends keyof Fields, Absent> =
  Name extends DeclaredNames<Fields> ? Fields[Name] : Fields[Name] | Absent;

type ArrayItem<T extends readonly unknown[], K, Absent> = K extends number
  ? `${K}` extends keyof T
    ? T[K]
    : T[number] | Absent
  : Absent;

type InCollection<Held, K, Absent> = Held extends ["fields", infer Fields, infer Keys]
  ? [FieldName<K, Keys>] extends [never]
    ? Absent
    : Field<Fields, FieldName<K, Keys>, Absent>
  : Held extends ["dictionary", unknown, infer V]
    ? V | Absent
    : Held extends ["sequence", infer Item]
      ? (K extends number ? Item : never) | Absent
      : Held extends ["set", infer Member]
        ? Member | Absent
        : Absent;

/** The value under a key. `Absent` is added wherever the key may be missing. */
export type At<T, K, Absent = undefined> = T extends unknown
  ? IsUnknown<T> extends true
    ? T
    : T extends Leaf
      ? Absent
      : T extends readonly unknown[]
        ? ArrayItem<T, K, Absent>
        : T extends NonPlain
          ? InCollection<ContainerForm<T>, K, Absent>
          : Field<T, K extends Keyword<infer Text> ? Text : K, Absent>
  : never;

/** Whether some member of a union can have a key. `true` is among the results if so. */
export type CanHave<T, K> = T extends unknown
  ? ContainerForm<T> extends ["fields", infer Fields, infer Keys]
    ? [keyof Fields] extends [never]
      ? true
      : [Spelt<Fields, FieldName<K, Keys>>] extends [never]
        ? false
        : true
    : ContainerForm<T> extends ["sequence", unknown]
      ? K extends number
        ? true
        : false
      : ContainerForm<T> extends ["dictionary", infer Known, unknown] | ["set", infer Known]
        ? K extends Known
          ? true
          : false
        : false
  : never;

/** The keys that an editor offers. */
export type KnownKeys<T> = T extends unknown
  ? ContainerForm<T> extends ["fields", infer Fields, "names" | "strings"]
    ? (string extends keyof Fields ? DeclaredNames<Fields> : keyof Fields) & string
    : ContainerForm<T> extends ["dictionary", infer K extends string, unknown]
      ? IsWide<K> extends true
        ? never
        : K
      : never
  : never;

/** What a key's place is declared to hold. It has `undefined` if the key is optional, but not for an index. */
export type AsDeclared<T, K> =
  undefined extends At<T, K> ? At<T, K, never> | (At<NonNullable<T>, K, null> & undefined) : At<T, K>;
