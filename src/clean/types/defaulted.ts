import type { Contents, Flat, Leaf, MapKey, MapValue, NonPlain, WithEntries } from "../../types/containers.js";
import type { IsUnknown } from "../../types/generic.js";

type IsMap<T> = Contents<T>[0] extends "fields" | "dictionary" ? true : false;

type IsDictionary<T> =
  Contents<T> extends ["fields", infer Fields, unknown] ? (string extends keyof Fields ? true : false) : true;

/** In persistent data, a default that is a plain container becomes a persistent one. */
type FitsIn<T, Value> = [Value] extends [
  MapValue<T> & (T extends { toSeq: unknown } ? Leaf | { toSeq: unknown } : unknown),
]
  ? true
  : false;

type Filled<T, Defaults> =
  IsUnknown<T> extends true
    ? T
    : T extends unknown
      ? Defaults extends unknown
        ? IsMap<T> | IsMap<Defaults> extends true
          ? FilledMap<T, Defaults>
          : T
        : never
      : never;

type FilledMap<T, Defaults> = [IsDictionary<T>, FitsIn<T, MapValue<Defaults>>] extends [true, false]
  ? [keyof Defaults] extends [never]
    ? T
    : WithEntries<T, MapKey<T>, unknown>
  : T extends NonPlain
    ? T
    : [IsDictionary<T>, IsDictionary<Defaults>] extends [false, true]
      ? FilledByAnyKey<T, MapValue<Defaults>>
      : Defaults extends NonPlain
        ? T
        : FilledFields<T, Defaults>;

/** A dictionary of defaults may fill in any key, and reach into any map. */
type FilledByAnyKey<T, Value> = Flat<{
  [Name in keyof T]: Filled<T[Name], Value> | (undefined extends T[Name] ? Value : never);
}> &
  Record<string, [T[keyof T] | Value] extends [Leaf] ? T[keyof T] | Value : unknown>;

type FilledFields<T, Defaults> = Flat<
  Omit<T, keyof Defaults> & {
    [Name in keyof Defaults]: Name extends keyof T
      ?
          | Filled<Exclude<T[Name], undefined>, Defaults[Name]>
          | (undefined extends T[Name] ? Unless<Defaults[Name], Exclude<T[Name], undefined>> : never)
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
