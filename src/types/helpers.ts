import type { None } from "../data/none.js";
import type { Contents, Element, Flat, MapValue, Nil, WithFields, WithItems } from "./containers.js";
import type { Follow } from "./focus.js";
import type { At, KnownKeys } from "./keys.js";
import type { IfGeneric, Problem } from "./problems.js";
import type { Key, Navigator } from "./steps.js";
import type { Received, Settable, Transformed } from "./transformed.js";

/** Keys as steps. A key that is no step, such as `true`, goes through `keypath`. */
type AsSteps<Keys> = Keys extends readonly unknown[]
  ? { [Index in keyof Keys]: Keys[Index] extends Key ? Keys[Index] : Navigator<["keys", [Keys[Index]]]> }
  : unknown[];

type CheckedKeys<T, Keys> = Keys extends readonly [infer K, ...infer Rest]
  ? [K extends Key ? Problem<T, K> : never] extends [never]
    ? readonly [K | KnownKeys<T>, ...CheckedKeys<At<T, K>, Rest>]
    : readonly [Problem<T, K> | KnownKeys<T>, ...unknown[]]
  : Keys extends readonly []
    ? readonly [KnownKeys<T>?]
    : readonly unknown[];

/** Nested keys, each checked against the value before it. */
type KeysIn<Data, Keys> = [Keys] extends [readonly unknown[]]
  ? IfGeneric<Data, Keys, Keys, NoInfer<CheckedKeys<Data, Keys>>>
  : Keys;

type AnyKeys = Iterable<unknown> & object;

/** The value under the keys, with `Absent` wherever one may be missing. */
type Found<Data, Keys, Absent> = Keys extends readonly unknown[]
  ? Follow<Data, [Navigator<["must", Keys]>]> | (undefined extends Follow<Data, AsSteps<Keys>> ? Absent : never)
  : unknown;

/** The signatures of `getIn`. */
export interface GetIn {
  <Data, const Keys extends AnyKeys>(data: Data, keys: KeysIn<Data, Keys>): Follow<Data, AsSteps<Keys>>;
  <Data, const Keys extends AnyKeys, NotFound>(
    data: Data,
    keys: KeysIn<Data, Keys>,
    notFound: NotFound,
  ): Found<Data, Keys, NotFound>;
}

/** The signature of `assocIn`. */
export type AssocIn = <Data, const Keys extends AnyKeys, Value>(
  data: Data,
  keys: KeysIn<Data, Keys>,
  value: Settable<Data, AsSteps<Keys>, Value>,
) => Transformed<Data, AsSteps<Keys>, Value>;

/** The signature of `updateIn`. */
export type UpdateIn = <Data, const Keys extends AnyKeys, Args extends unknown[], Result = never, Value = unknown>(
  data: Data,
  keys: KeysIn<Data, Keys>,
  fn: (
    value: Received<NoInfer<Follow<Data, AsSteps<Keys>>>, Keys, Value>,
    ...args: Args
  ) => Result | NoInfer<Follow<Data, AsSteps<Keys>>>,
  ...args: Args
) => Transformed<Data, AsSteps<Keys>, Result>;

/** The signature of `dissocIn`. */
export type DissocIn = <Data, const Keys extends AnyKeys>(
  data: Data,
  keys: KeysIn<Data, Keys>,
) => Transformed<Data, AsSteps<Keys>, None>;

/** What a function with defaults accepts: its first parameter's type, or anything where nothing is known of it. */
type OrNil<T> = T | Nil;

/** The signatures of `fnil`. It types up to three defaults. */
export interface Fnil {
  <A, Rest extends unknown[], Result>(
    fn: (a: A, ...rest: Rest) => Result,
    a: A,
  ): (a?: OrNil<A>, ...rest: Rest) => Result;
  <A, B, Rest extends unknown[], Result>(
    fn: (a: A, b: B, ...rest: Rest) => Result,
    a: A,
    b: B,
  ): (a?: OrNil<A>, b?: OrNil<B>, ...rest: Rest) => Result;
  <A, B, C, Rest extends unknown[], Result>(
    fn: (a: A, b: B, c: C, ...rest: Rest) => Result,
    a: A,
    b: B,
    c: C,
    ...more: Partial<Rest>
  ): (a?: OrNil<A>, b?: OrNil<B>, c?: OrNil<C>, ...rest: Partial<Rest>) => Result;
}

type MergeFields<A, B> = Flat<
  {
    [Name in keyof A]: Name extends keyof B
      ? MergeValues<A[Name], Required<B>[Name]> | (undefined extends B[Name] ? A[Name] : never)
      : A[Name];
  } & Omit<B, keyof A>
>;

type MergeValues<A, B> = B extends unknown
  ? A extends unknown
    ? [Contents<A>, Contents<B>] extends [["fields", infer Mine, unknown], ["fields", infer Theirs, unknown]]
      ? WithFields<A, MergeFields<Mine, Theirs>>
      : [Contents<A>[0], Contents<B>[0]] extends ["fields" | "dictionary", "fields" | "dictionary"]
        ? [B] extends [A]
          ? A
          : unknown
        : B
    : never
  : never;

type MergeNext<A, B> = [A] extends [undefined]
  ? B
  : MergeValues<A, NonNullable<B>> | (Extract<B, Nil> extends never ? never : A);

/** The type that `mergeDeep` gives. */
export type Merged<Maps, Total = undefined> = Maps extends readonly [infer First, ...infer Rest]
  ? Merged<Rest, [First] extends [Nil] ? Total : MergeNext<Total, First>>
  : Maps extends readonly []
    ? Total
    : Maps extends readonly (infer Each)[]
      ? MergeNext<Total, Each> | Total
      : never;

type Substitute<Table> = Table extends readonly (readonly (infer Either)[])[] ? Either : MapValue<Table>;

/** The type that `replace` gives. */
export type Replaced<T, Table> = T extends Nil
  ? T
  : Contents<T> extends ["sequence" | "set", unknown]
    ? WithItems<T, Element<T> | Exclude<Substitute<Table>, None>>
    : unknown;
