import type { Keyword } from "../../data/values/leaves.js";
import type { ContainerForm, Flat, WithEntries, WithFields } from "../../types/containers.js";
import type { IsAmong } from "../../types/deep.js";
import type { IsSingle, IsUnknown } from "../../types/generic.js";
import type { IsWide } from "../../types/keys.js";

type Maps<T> = T extends unknown
  ? ContainerForm<T> extends ["fields" | "dictionary", ...unknown[]]
    ? T
    : never
  : never;

type Text<Name> = `${Name & (string | number)}`;

type RequiredNames<Fields> = keyof {
  [Name in keyof Fields as Record<never, 0> extends Pick<Fields, Name> ? never : Name]: 0;
};

/** A key of the flat map, its value, and whether it is sure to be there. */
type Entry = [key: string, value: unknown, sure: boolean];

/** What a value gives when nothing is known of its keys. */
type AnyEntries<Key extends string, Separator extends string> = [Key | `${Key}${Separator}${string}`, unknown, false];

/** `Above` holds the maps on the way here. Meeting one again, or an eighth, ends a recursive type. */
type ValueEntries<V, Key extends string, Sure, Separator extends string, Above extends unknown[]> =
  IsUnknown<V> extends true
    ? AnyEntries<Key, Separator>
    : [Maps<V>] extends [never]
      ? [Key, V, Sure]
      : IsWide<Key> extends true
        ? [Key, unknown, false]
        : MemberEntries<V, Key, IsSingle<V> extends true ? Sure : false, Separator, Above>;

type MemberEntries<V, Key extends string, Sure, Separator extends string, Above extends unknown[]> =
  V extends Maps<V>
    ? true extends (Above["length"] extends 8 ? true : IsAmong<V, Above[number]>)
      ? AnyEntries<Key, Separator>
      : ContainerForm<V> extends ["fields", infer Fields, unknown]
        ? [keyof Fields] extends [never]
          ? AnyEntries<Key, Separator>
          :
              | FieldEntries<Fields, `${Key}${Separator}`, Sure, Separator, [...Above, V]>
              | ([RequiredNames<Fields>] extends [never] ? [Key, V, false] : never)
        : AnyEntries<Key, Separator>
    : [Key, V, false];

type FieldEntries<Fields, Prefix extends string, Sure, Separator extends string, Above extends unknown[]> = {
  [Name in keyof Fields]-?: ValueEntries<
    Required<Fields>[Name],
    `${Prefix}${Text<Name>}`,
    Name extends RequiredNames<Fields> ? Sure : false,
    Separator,
    Above
  >;
}[keyof Fields];

type FromEntries<Entries, Each extends Entry = Extract<Entries, Entry>> = Flat<
  { [E in Each as E[2] extends true ? E[0] : never]: E[1] } & { [E in Each as E[2] extends true ? never : E[0]]?: E[1] }
>;

/** A map of the same kind with these fields. A Record becomes an `OrderedMap`, whose type cannot list them. */
type Reshaped<T, Fields extends object> = T extends { toSeq: unknown; flip?: undefined }
  ? unknown
  : WithFields<T, Fields>;

/** A dictionary whose keys and values may all have changed. */
type Loosened<T> =
  ContainerForm<T> extends ["dictionary", infer K, unknown]
    ? WithEntries<T, K extends Keyword ? Keyword : K | string, unknown>
    : T;

/** The type that `flattenKeys` gives. */
export type Flattened<T, Separator extends string> = T extends unknown
  ? true extends IsUnknown<T> | IsWide<Separator>
    ? unknown
    : ContainerForm<T> extends ["fields", infer Fields, unknown]
      ? Reshaped<T, FromEntries<FieldEntries<Fields, "", true, Separator, [T]>>>
      : Loosened<T>
  : never;

type Head<Name, Separator extends string> = Name extends `${infer First}${Separator}${string}` ? First : Name;

type Under<Fields, Prefix extends string> = {
  [Name in keyof Fields as Name extends `${Prefix}${infer Rest}` ? Rest : never]: Fields[Name];
};

type NestedValue<T, Fields, Name, Separator extends string, Inner = Under<Fields, `${Text<Name>}${Separator}`>> =
  Required<Fields>[Name & keyof Fields] | ([keyof Inner] extends [never] ? never : Nested<T, Inner, Separator>);

type Nested<T, Fields, Separator extends string, Sure = Head<RequiredNames<Fields>, Separator>> = Reshaped<
  T,
  true extends IsWide<keyof Fields>
    ? Record<string, unknown>
    : Flat<
        { [Name in Sure & PropertyKey]: NestedValue<T, Fields, Name, Separator> } & {
          [Name in Exclude<Head<keyof Fields, Separator>, Sure>]?: NestedValue<T, Fields, Name, Separator>;
        }
      >
>;

/** The type that `unflattenKeys` gives. */
export type Unflattened<T, Separator extends string> = T extends unknown
  ? true extends IsUnknown<T> | IsWide<Separator>
    ? unknown
    : ContainerForm<T> extends ["fields", infer Fields, unknown]
      ? Nested<T, Fields, Separator>
      : Loosened<T>
  : never;
