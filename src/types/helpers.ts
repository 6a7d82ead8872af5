import type { None } from "../data/values/none.js";
import type { Mistake } from "./accepted.js";
import type {
  ContainerForm,
  Element,
  Flat,
  Leaf,
  MapValue,
  Nil,
  NonPlain,
  WithFields,
  WithItems,
} from "./containers.js";
import type { Follow } from "./focus.js";
import type { Anything, Given, IfGeneric, Widen } from "./generic.js";
import type { ByGenericKey } from "./generic-keys.js";
import type { At, KnownKeys } from "./keys.js";
import type { Refused } from "./messages.js";
import type { FirstProblem, Problem } from "./problems.js";
import type { Key, Navigator } from "./steps.js";
import type { AfterSet, Hint, Received, Settable, Transformed } from "./transformed.js";
import type { Creating } from "./writing/creation.js";

/** Keys as steps. A key that is no step, such as `true`, goes through `keypath`. */
type AsSteps<Keys> = Keys extends readonly unknown[]
  ? { [Index in keyof Keys]: Keys[Index] extends Key ? Keys[Index] : Navigator<["keys", [Keys[Index]]]> }
  : unknown[];

type CheckedKeys<T, Keys, Now> = Keys extends readonly [infer K, ...infer Rest]
  ? [K extends Key ? Problem<Now, T, K> : never] extends [never]
    ? readonly [unknown, ...CheckedKeys<At<T, K>, Rest, Now>]
    : readonly [Refused<Mistake<Problem<Now, T, K>>, T, KnownKeys<T>>, ...unknown[]]
  : Keys extends readonly []
    ? readonly []
    : readonly unknown[];

/** Nested keys, each checked against the value before it. */
type KeysIn<Data, Keys, Now> = IfGeneric<
  Keys[keyof Keys & number],
  Now,
  Keys,
  FirstProblem<Now, Data, AsSteps<Keys>> extends [] ? Keys : Given<CheckedKeys<Data, Keys, Now>, Now>
>;

type AnyKeys = Iterable<unknown> & object;

/** The value under the keys, with `Absent` wherever one may be missing. */
type Found<Data, Keys, Absent> = Keys extends readonly unknown[]
  ? Follow<Data, [Navigator<["must", Keys]>]> | (undefined extends Follow<Data, AsSteps<Keys>> ? Absent : never)
  : unknown;

/** The signatures of `getIn`. */
export interface GetIn {
  <Data, const Keys extends AnyKeys, Now = 0>(
    data: Data,
    keys: KeysIn<Data, Keys, Now>,
  ): ByGenericKey<Data, Keys, Now> & Follow<Data, AsSteps<Keys>>;
  <Data, const Keys extends AnyKeys, NotFound, Now = 0>(
    data: Data,
    keys: KeysIn<Data, Keys, Now>,
    notFound: NotFound,
  ): Found<Data, Keys, NotFound>;
}

/** The signature of `assocIn`. */
export type AssocIn = <Data, const Keys extends AnyKeys, Value extends Anything, Now = 0>(
  this: Creating<Data, AsSteps<Keys>, Now, Value>,
  data: Data,
  keys: KeysIn<Data, Keys, Now>,
  value: Settable<Data, AsSteps<Keys>, Now, Value>,
) => AfterSet<Data, AsSteps<Keys>, Now, Value>;

/** The signature of `updateIn`. */
export type UpdateIn = <
  Data,
  const Keys extends AnyKeys,
  Args extends unknown[],
  Result extends Anything = never,
  Annotated = unknown,
  Now = 0,
>(
  this: Creating<Data, AsSteps<Keys>, Now, Result>,
  data: Data,
  keys: KeysIn<Data, Keys, Now>,
  fn: (
    value: Received<Follow<Data, AsSteps<Keys>>, Now, Annotated>,
    ...args: Args
  ) => Result | Hint<Follow<Data, AsSteps<Keys>>, Now>,
  ...args: Args
) => Transformed<Data, AsSteps<Keys>, Now, Result>;

/** The signature of `dissocIn`. */
export type DissocIn = <Data, const Keys extends AnyKeys, Now = 0>(
  data: Data,
  keys: KeysIn<Data, Keys, Now>,
) => Transformed<Data, AsSteps<Keys>, Now, None>;

type Default<Given, Parameter> = Given & NoInfer<Parameter>;

/** The signatures of `fnil`. A parameter that has no annotation and no context takes its default's type. */
export interface Fnil {
  <X, Rest extends unknown[], Result, A = Widen<X>>(
    fn: (a: A, ...rest: Rest) => Result,
    a: Default<X, A>,
  ): (a?: A | Nil, ...rest: Rest) => Result;
  <X, Y, Rest extends unknown[], Result, A = Widen<X>, B = Widen<Y>>(
    fn: (a: A, b: B, ...rest: Rest) => Result,
    a: Default<X, A>,
    b: Default<Y, B>,
  ): (a?: A | Nil, b?: B | Nil, ...rest: Rest) => Result;
  <Args extends unknown[], Result>(
    fn: (...args: Args) => Result,
    a: Args[0],
    b: Args[1],
    c: Args[2],
    ...more: Args[number][]
  ): (...args: { [Index in keyof Args]?: Args[Index] | Nil }) => Result;
}

type MergeFields<A, B, Lists> = Flat<
  {
    [Name in keyof A]: Name extends keyof B
      ? MergeValues<A[Name], Exclude<B[Name], undefined>, Lists> | (undefined extends B[Name] ? A[Name] : never)
      : A[Name];
  } & Omit<B, keyof A>
>;

type CanHold<Dictionary, Other> = string extends keyof Dictionary
  ? [Other[keyof Other]] extends [Dictionary[keyof Dictionary]]
    ? true
    : false
  : false;

/** Whether two objects can be merged key by key. A dictionary may have any key, so it must hold what the other does. */
type HaveKnownKeys<A, B> = string extends keyof A | keyof B
  ? true extends CanHold<A, B> | CanHold<B, A>
    ? true
    : false
  : true;

/** In a persistent map a keyword and a string are two keys, so the fields of these maps do not meet. */
type MixedKeys = ["keywords", "names" | "strings"] | ["strings", "keywords"];

/** An item of a joined list is one of either, or with ids the merge of two. */
type JoinedItem<A, B, Lists> = Lists extends "by id" ? A | B | MergeValues<A, B, Lists> : A | B;

type MergeValues<A, B, Lists> = B extends unknown
  ? A extends unknown
    ? [ContainerForm<A>, ContainerForm<B>] extends [
        ["fields", infer Mine, infer MyKeys],
        ["fields", infer Theirs, infer TheirKeys],
      ]
      ? [MyKeys, TheirKeys] extends MixedKeys
        ? unknown
        : WithFields<
            A,
            HaveKnownKeys<Mine, Theirs> extends true ? MergeFields<Mine, Theirs, Lists> : Record<string, unknown>
          >
      : [ContainerForm<A>[0], ContainerForm<B>[0]] extends ["fields" | "dictionary", "fields" | "dictionary"]
        ? [B] extends [A]
          ? A
          : unknown
        : [Lists, ContainerForm<A>, ContainerForm<B>] extends [
              string,
              ["sequence", infer Mine],
              ["sequence", infer Theirs],
            ]
          ? WithItems<A, JoinedItem<Mine, Theirs, Lists>>
          : B
    : never
  : never;

type MergeNext<A, B, Lists> = [A] extends [undefined]
  ? B
  : MergeValues<A, NonNullable<B>, Lists> | (Extract<B, Nil> extends never ? never : A);

/** The type that `mergeDeep` gives, and with `Lists` as `"append"` or `"by id"`, `mergeDeepWith`. */
export type Merged<Maps, Lists = undefined, Total = undefined> = Maps extends readonly [infer First, ...infer Rest]
  ? Merged<Rest, Lists, [First] extends [Nil] ? Total : MergeNext<Total, First, Lists>>
  : Maps extends readonly []
    ? Total
    : Maps extends readonly (infer Each)[]
      ? MergeNext<Total, Each, Lists> | Total
      : never;

type WithoutTuples<T> = T extends readonly (infer Item)[]
  ? T extends unknown[]
    ? WithoutTuples<Item>[]
    : readonly WithoutTuples<Item>[]
  : T extends Leaf | NonPlain
    ? T
    : T extends object
      ? { [Name in keyof T]: WithoutTuples<T[Name]> }
      : T;

/** A type whose lists may have grown: itself, unless it has tuples. */
export type Lengthened<T> = [WithoutTuples<T>] extends [T] ? T : WithoutTuples<T>;

type Substitute<Table> = Table extends readonly (readonly (infer Either)[])[] ? Either : MapValue<Table>;

/** The type that `replace` gives. */
export type Replaced<T, Table> = T extends Nil
  ? T
  : ContainerForm<T> extends ["sequence" | "set", unknown]
    ? WithItems<T, Element<T> | Exclude<Substitute<Table>, None>>
    : unknown;

/** What may be merged into a plain object without changing its type. */
export type Overrides<T> = T extends Leaf | NonPlain
  ? never
  : keyof T extends never
    ? never
    : { readonly [Name in keyof T]?: Overrides<T[Name]> | T[Name] };
