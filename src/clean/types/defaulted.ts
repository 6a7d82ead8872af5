import type { Keyword } from "../../data/values/leaves.js";
import type {
  ContainerForm,
  Flat,
  Leaf,
  MapKey,
  MapValue,
  Nil,
  NonPlain,
  Persistent,
  WithEntries,
  WithFields,
} from "../../types/containers.js";
import type { IsUnknown } from "../../types/generic.js";
import type { Keywordized, StringKeyed } from "../../types/keywordized.js";

type IsMap<T> = ContainerForm<T>[0] extends "fields" | "dictionary" ? true : false;

type FieldsOf<T> = ContainerForm<T> extends ["fields", infer Fields, unknown] ? Fields : Record<string, MapValue<T>>;

type IsDictionary<T> = string extends keyof FieldsOf<T> ? true : false;

/** In a persistent host, a default that is a plain container becomes persistent. `Root` says whether with keywords. */
type Adopted<Value, Host, Root> = Host extends Persistent
  ? Value extends Leaf | Persistent
    ? Value
    : Root extends { readonly "~fields": unknown }
      ? Keywordized<Value, Host extends { readonly "~ordered": true } ? true : false>
      : StringKeyed<Keywordized<Value, false>>
  : Value;

type FitsIn<T, Value> = [Value] extends [MapValue<T> & (T extends Persistent ? Leaf | Persistent : unknown)]
  ? true
  : false;

/** A `Map` of strings gets keywords if the defaults have them, or the data around it does. */
type GainsKeywords<T, Around> = [Extract<Around, { readonly "~fields": unknown }>] extends [never]
  ? false
  : [ContainerForm<T>[0], MapKey<T>] extends ["dictionary", string]
    ? true
    : false;

type Filled<T, Defaults, Root> =
  IsUnknown<T> extends true
    ? T
    : T extends unknown
      ? Defaults extends unknown
        ? IsMap<T> | IsMap<Defaults> extends true
          ? GainsKeywords<T, Defaults | Root> extends true
            ? WithEntries<T, MapKey<T> | Keyword, unknown>
            : FilledMap<T, Defaults, Root>
          : T
        : never
      : never;

type FilledMap<T, Defaults, Root> = [IsDictionary<T>, FitsIn<T, MapValue<Defaults>>] extends [true, false]
  ? [keyof Defaults] extends [never]
    ? T
    : WithEntries<T, MapKey<T>, unknown>
  : [IsDictionary<T>, T] extends [true, NonPlain]
    ? T
    : [IsDictionary<T>, IsDictionary<Defaults>] extends [false, true]
      ? WithFields<T, FilledByAnyKey<FieldsOf<T>, MapValue<Defaults>, T, Root>>
      : WithFields<T, Extract<FilledFields<FieldsOf<T>, FieldsOf<Defaults>, T, Root>, object>>;

/** A dictionary of defaults may fill in any key, and reach into any map. */
type FilledByAnyKey<T, Value, Host, Root> = Flat<{
  [Name in keyof T]: Filled<T[Name], Value, Root> | (undefined extends T[Name] ? Adopted<Value, Host, Root> : never);
}> &
  Record<string, [T[keyof T] | Value] extends [Leaf] ? T[keyof T] | Value : unknown>;

type FilledFields<T, Defaults, Host, Root> = Flat<
  Omit<T, keyof Defaults> & {
    [Name in keyof Defaults]: Name extends keyof T
      ?
          | Filled<Exclude<T[Name], undefined>, Defaults[Name], Root>
          | (undefined extends T[Name]
              ? Unless<Adopted<Defaults[Name], Host, Root>, Exclude<T[Name], undefined>, Root>
              : never)
      : Adopted<Defaults[Name], Host, Root>;
  }
>;

type Unless<Default, Declared, Root> = [Declared] extends [Leaf | NonPlain]
  ? Default
  : Default extends Filled<Declared, Default, Root>
    ? never
    : Default;

/** The type that `defaults` gives: a field that has a default is no longer optional. Nil gives the defaults. */
export type WithDefaults<Data, Defaults> =
  IsUnknown<Data> extends true
    ? Data
    :
        | Filled<NonNullable<Data>, Defaults, NonNullable<Data>>
        | ([Extract<Data, Nil>] extends [never] ? never : Unless<Defaults, NonNullable<Data>, unknown>);
