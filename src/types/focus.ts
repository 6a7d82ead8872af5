import type { P } from "ts-pattern";
import type { None } from "../data/values/none.js";
import type { ChildOf, ContainerForm, Element, MapKey, MapValue, Nil, WithFields, WithItems } from "./containers.js";
import type { DeepKey, Descendants, Leaves } from "./deep.js";
import type { At, FieldName } from "./keys.js";
import type { Unkeywordized } from "./keywordized.js";
import type { SomeOf } from "./navigators.js";
import type { Key, Navigator } from "./steps.js";
import type { Write } from "./write.js";

/** A path as an array of steps. */
export type StepsOf<P> = P extends readonly unknown[] ? P : [P];

/**
 * The type of a path's matches in some data.
 *
 * @example
 * const name: Focus<{ users: { name: string }[] }, ["users", typeof ALL, "name"]> = "Ann";
 * name; // => "Ann"
 */
export type Focus<Data, P> = Follow<Data, StepsOf<P>>;

/** The focus after a row of steps. A row of unknown length has an unknown focus. */
export type Follow<T, Steps> = Steps extends readonly [infer First, ...infer Rest]
  ? Follow<Step<T, First>, Rest>
  : Steps extends readonly []
    ? T
    : unknown;

/** The focus after one step. */
export type Step<T, S> = S extends Key
  ? At<T, S>
  : S extends Navigator<infer Rule>
    ? Apply<T, Rule>
    : S extends readonly unknown[]
      ? Follow<T, S>
      : S extends RegExp
        ? string
        : S extends (value: never) => unknown
          ? Passing<T, S>
          : unknown;

/** The members of a type that a guard lets through. */
type Narrow<T, Guarded> = T extends unknown
  ? unknown extends T
    ? Guarded
    : T extends Guarded
      ? T
      : Guarded extends T
        ? Guarded
        : never
  : never;

/** What passes a predicate. */
export type Passing<T, Predicate> = Predicate extends BooleanConstructor
  ? Exclude<T, Nil | false>
  : // biome-ignore lint/suspicious/noExplicitAny: a guard's type must be assignable to its parameter's
    Predicate extends (value: any) => value is infer Guarded
    ? Narrow<T, Guarded>
    : T;

/** What fits a pattern. Persistent data is narrowed member by member, through its plain form. */
export type Fitting<T, Pattern> = T extends unknown
  ? unknown extends T
    ? P.infer<Pattern>
    : T extends { toSeq: unknown } | ReadonlyMap<unknown, unknown>
      ? [P.narrow<Unkeywordized<T>, Pattern>] extends [never]
        ? never
        : T
      : P.narrow<T, Pattern> extends infer Narrowed
        ? [T, Narrowed] extends [Narrowed, T]
          ? T
          : Narrowed
        : never
  : never;

type FollowKeys<T, Keys, Absent> = Keys extends readonly [infer First, ...infer Rest]
  ? FollowKeys<At<T, First, Absent>, Rest, Absent>
  : Keys extends readonly []
    ? T
    : unknown;

/** Inside `required`, a key is never absent. */
export type AllRequired<Steps> = {
  [Index in keyof Steps]: Steps[Index] extends Key
    ? Navigator<["must", [Steps[Index]]]>
    : Steps[Index] extends readonly unknown[]
      ? AllRequired<Steps[Index]>
      : Steps[Index];
};

type AtEnd<T, Which> = T extends string
  ? string
  : [Which, T] extends ["first", readonly [infer First, ...unknown[]]]
    ? First
    : [Which, T] extends ["last", readonly [...unknown[], infer Last]]
      ? Last
      : Element<T>;

/** A part of a sequence or string. Nil has an empty one. */
export type Slice<T> = [NonNullable<T>] extends [never] ? unknown[] : SliceOf<NonNullable<T>>;
type SliceOf<T> = T extends string ? string : unknown extends T ? T : WithItems<T, Element<T>>;

type Named<Fields, K, Keys> = Pick<Fields, FieldName<K, Keys> & keyof Fields>;

type Submap<T, K> = T extends unknown
  ? ContainerForm<T> extends ["fields", infer Fields extends object, infer Keys]
    ? string extends keyof Fields
      ? T
      : [keyof Fields] extends [never]
        ? unknown
        : WithFields<T, [K] extends [SomeOf<infer Any>] ? Partial<Named<Fields, Any, Keys>> : Named<Fields, K, Keys>>
    : Exclude<T, Nil>
  : never;

/** Stands for a zipper's position in a tree of these nodes. */
export interface Zipped<Node> {
  readonly "~node": Node;
}

type NestedItems<T> = unknown extends T ? T : Exclude<Descendants<T>, never>;
type NodeOf<T> = T extends Zipped<infer Node> ? Node : unknown;

/** What the navigators without arguments go to. */
interface Simple<in out T> {
  all: Element<T>;
  values: MapValue<T>;
  someValues: MapValue<T>;
  mapKeys: MapKey<T>;
  children: ChildOf<T>;
  descendants: Descendants<T>;
  leaves: Leaves<T>;
  first: AtEnd<T, "first">;
  last: AtEnd<T, "last">;
  member: Element<T>;
  slice: Slice<T>;
  subset: Slice<T>;
  gap: None;
  index: number;
  indexed: [number, Element<T>];
  text: string;
  stop: never;
  filter: T;
  key: T;
  dispense: T;
  zipper: Zipped<NestedItems<T>>;
  move: T;
  node: NodeOf<T>;
  nodes: NodeOf<T>[];
}

/** What the navigators with one argument go to. */
interface WithArgument<in out T, in out A> {
  path: Follow<T, A>;
  compact: Follow<T, A>;
  fresh: Follow<T, A>;
  required: Follow<T, AllRequired<A>>;
  keys: FollowKeys<T, A, undefined>;
  must: FollowKeys<T, A, never>;
  either: A extends readonly unknown[] ? Step<T, A[number]> : unknown;
  each: A extends readonly unknown[] ? Step<T, A[number]> : unknown;
  mapKey: MapKey<T>;
  submap: Submap<T, A>;
  subselect: Follow<T, A>[];
  filterer: T extends readonly unknown[] | { indexOf: unknown }
    ? WithItems<T, Filtered<Element<T>, A>>
    : Filtered<Element<T>, A>[];
  firstWhere: Passing<Element<T>, A>;
  upsert: [A] extends [Element<T>] ? Element<T> : Element<T> | A;
  matching: Fitting<T, A>;
  walker: A;
  deepKey: DeepKey<T, A>;
  default: NonNullable<T> | A;
  orEmpty: [NonNullable<T>] extends [never] ? A : unknown extends T ? T : NonNullable<T>;
  keywordPart: A;
  zipper: Zipped<A>;
  terminal: never;
  filter: T;
  collect: T;
  collectOne: T;
  putval: T;
}

type Filtered<T, Steps> = Steps extends readonly [infer Only extends (value: never) => unknown] ? Passing<T, Only> : T;

/** The focus after a navigator with a rule. Looking the rule up in an interface computes only that member. */
type Apply<T, Rule> = Rule extends [infer Name extends keyof Simple<T>]
  ? Simple<T>[Name]
  : Rule extends [infer Name extends keyof WithArgument<T, unknown>, infer A]
    ? WithArgument<T, A>[Name]
    : Rule extends ["maps" | "view", unknown, infer To]
      ? To
      : Rule extends ["transformed", infer Steps, infer Result]
        ? Write<T, Steps, Result>
        : Rule extends ["for", unknown, infer Steps]
          ? Follow<T, Steps>
          : unknown;
