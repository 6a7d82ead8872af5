import type { KeysOnly, NamesOf } from "./slots.js";

// Which keys of a map are optional or readonly, so that a rebuilt map can keep that:
//
//   OptionalNames<{ a?: 1; readonly b: 2 }>  is  "a"
//   ReadonlyNames<{ a?: 1; readonly b: 2 }>  is  "b"

/** Whether two types are the same in every respect, also in their optional and readonly keys. */
export type IsIdentical<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

type OptionalAmong<Keys, Name extends keyof Keys> = Name extends unknown
  ? Keys[Name] extends 0
    ? never
    : Name
  : never;

/** The keys that a map declares and may lack. */
export type OptionalNames<T> = undefined extends KeysOnly<T>[NamesOf<T>]
  ? OptionalAmong<KeysOnly<T>, NamesOf<T>>
  : never;

type IsWritable<T> = IsIdentical<KeysOnly<T>, { -readonly [Name in keyof T]: 0 }>;

type ReadonlyAmong<T, Name extends keyof T> = Name extends unknown
  ? IsWritable<Pick<T, Name>> extends true
    ? never
    : Name
  : never;

/** The keys of a map that are readonly. If all are, so is any key that it will get. */
export type ReadonlyNames<T> =
  IsWritable<T> extends true
    ? never
    : IsIdentical<KeysOnly<T>, { readonly [Name in keyof T]: 0 }> extends true
      ? PropertyKey
      : ReadonlyAmong<T, NamesOf<T>>;
