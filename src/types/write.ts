import type { Keyword } from "../data/values/leaves.js";
import type { None } from "../data/values/none.js";
import type { Contents, Element, MapKey, MapValue, Nil, WithEntries, WithItems } from "./containers.js";
import type { AllRequired, Fitting, Passing, Slice, Step } from "./focus.js";
import type { Same, Widen } from "./generic.js";
import type { Key, Navigator } from "./steps.js";
import type { Kept, WriteChildren, WriteKey } from "./write-containers.js";

type KeysOfAny<T> = T extends unknown ? keyof T : never;

/**
 * What stands in a place of type `T` once a `V` is written there: still a `T` if it fits and brings no new field.
 * A function that returns `NONE` is inferred to return `symbol`, so any symbol is taken for it.
 */
type Written<T, V> = WrittenMember<T, V, Widen<Exclude<V, symbol>>>;

type WrittenMember<T, V, Wide> = V extends symbol
  ? None
  : unknown extends T
    ? Wide
    : V extends T
      ? V extends readonly unknown[] | Iterable<unknown> | string | number | boolean
        ? T
        : [keyof V] extends [KeysOfAny<T>]
          ? T
          : V
      : V extends string | number | boolean
        ? Extract<Wide, Widen<V>>
        : V;

/** The type of `T` after a `V` is written through some steps. `None` is among the results where `T` may be removed. */
export type Write<T, Steps, V> = Steps extends readonly [infer S, ...infer Rest]
  ? unknown extends T
    ? T
    : WriteStep<T, S, Rest, V>
  : Steps extends readonly []
    ? Written<T, V>
    : unknown;

type WriteStep<T, S, Rest extends unknown[], V> = S extends Key
  ? WriteKey<T, S, undefined, Rest, V>
  : S extends Navigator<infer Rule>
    ? WriteRule<T, Rule, Rest, V, Step<T, S>>
    : S extends readonly unknown[]
      ? Write<T, [...S, ...Rest], V>
      : S extends RegExp
        ? T
        : WritePassing<T, Passing<T, S>, S extends IsGuard ? true : false, Rest, V>;

// biome-ignore lint/suspicious/noExplicitAny: a guard's type must be assignable to its parameter's
type IsGuard = (value: any) => value is any;

/** What fails a test stays as it is. Only a guard tells that some members never fail. */
type WritePassing<T, Passed, Exact, Rest, V> = [Passed] extends [never]
  ? T
  : Keep<T, (Exact extends true ? Exclude<T, Passed> : T) | Write<Passed, Rest, FitIn<T, Passed, Rest, V>>>;

/** A value that replaces what a filter picked out may be of any type that the place holds. */
type FitIn<T, Passed, Rest, V> = [Rest, T] extends [[], Passed] ? V : Rest extends [] ? Written<T, V> : V;

/** `T` itself, with its name, if the new type is no different. */
type Keep<T, New> = Same<Kept<New>, T> extends true ? T | Extract<New, None> : New;

/** For a navigator whose write cannot be followed: the type stays if the focus's does, and is unknown otherwise. */
type Opaque<T, Focus, New> = [New] extends [Focus] ? T : unknown;

type IsTuple<T> = T extends readonly [unknown, ...unknown[]] ? true : false;

type WithMore<T, Item> = [NonNullable<T>] extends [never]
  ? T | Item[]
  : T extends Nil | string
    ? T
    : [Item, IsTuple<T>] extends [Element<T>, false]
      ? T
      : WithItems<T, Element<T> | Item>;

type Upserted<T, New> = [MapKey<T>] extends [never] ? WithMore<T, New> : Opaque<T, Element<T>, New>;

type WriteEntries<T, Entry> = [Entry] extends [readonly [infer K, infer V]]
  ? WithEntries<T, Kept<K>, Kept<V>>
  : unknown;

type WriteElements<T, Some, Rest, V> = T extends unknown
  ? Contents<T> extends ["sequence" | "set" | "leaf", ...unknown[]]
    ? WriteChildren<T, Some, Rest, V>
    : Rest extends [Navigator<["last"]> | 1, ...infer InValue]
      ? WriteChildren<T, Some, InValue, V>
      : Rewritten<T, Element<T>, Write<Element<T>, Rest, V>>
  : never;

/** A map whose entries were rewritten. A dictionary may lose some and keep its type. */
type Rewritten<T, Entry, New> =
  string extends MapKey<T>
    ? [Kept<New>] extends [Entry]
      ? T
      : WriteEntries<T, Kept<New>>
    : Same<New, Entry> extends true
      ? T
      : WriteEntries<T, Entry | Kept<New>>;

type WriteMapKeys<T, New> = T extends Nil ? T : Rewritten<T, Element<T>, New extends None ? New : [New, MapValue<T>]>;

type WriteKeys<T, Keys, Absent, Rest extends unknown[], V> = Keys extends readonly [infer K, ...infer More]
  ? WriteKey<T, K, Absent, [Navigator<[[Absent] extends [never] ? "must" : "keys", More]>, ...Rest], V>
  : Keys extends readonly []
    ? Write<T, Rest, V>
    : unknown;

type WriteInTurn<T, Paths, Rest extends unknown[], V> = Paths extends readonly [infer First, ...infer Others]
  ? WriteInTurn<Write<T, [First, ...Rest], V>, Others, Rest, V>
  : Paths extends readonly []
    ? T
    : unknown;

type WriteBranch<T, Branch, Rest extends unknown[], V> = Branch extends unknown
  ? Write<T, [Branch, ...Rest], V>
  : never;

/** Each step of `compact` may remove the value that it starts from. */
type Compacted<Steps> = Steps extends readonly [infer S, ...infer More]
  ? [Navigator<["mayGo"]>, S, ...Compacted<More>]
  : [];

type WriteLeaves<T, Rest extends unknown[], V> = T extends unknown
  ? Contents<T> extends ["leaf"]
    ? Write<T, Rest, V>
    : WriteChildren<T, false, [Navigator<["leaves"]>, ...Rest], V, "lazily">
  : never;

/** A key of type `string` stands for a test, which any of a map's keys may pass. */
type WriteOwnKey<T, K, Rest, V> = string extends K
  ? Contents<T> extends ["sequence" | "set", unknown]
    ? T
    : WriteChildren<T, true, Rest, V>
  : WriteKey<T, K, never, Rest, V>;

type WriteDeepKey<T, K, Rest extends unknown[], V> = T extends unknown
  ? Contents<T> extends ["leaf"]
    ? T
    : WriteChildren<WriteOwnKey<T, K, Rest, V>, false, [Navigator<["deeperKey", K]>, ...Rest], V, "inside">
  : never;

/** Whether a write leaves each member of a union the type that it was. */
type Changes<Members, Rest, V> = Members extends unknown
  ? [Write<Members, Rest, V>] extends [Members]
    ? never
    : true
  : never;

type WriteSlice<T, New> = [NonNullable<T>] extends [never]
  ? T | Kept<New>
  : WithMore<T, Element<Exclude<New, None | Nil | string>>>;

/** What each rule does to `T`. `F` is the focus after it, and `A` its argument. */
interface Rules<in out T, in out A, in out Rest extends unknown[], in out V, in out F> {
  path: A extends readonly unknown[] ? Write<T, [...A, ...Rest], V> : unknown;
  fresh: Rules<T, A, Rest, V, F>["path"];
  required: Rules<T, AllRequired<A>, Rest, V, F>["path"];
  compact: Write<T, [...Compacted<A>, ...Rest], V>;
  mayGo: Write<T, Rest, V> | None;
  keys: WriteKeys<T, A, undefined, Rest, V>;
  must: WriteKeys<T, A, never, Rest, V>;
  all: WriteElements<T, false, Rest, V>;
  values: WriteChildren<T, false, Rest, V>;
  children: WriteChildren<T, false, Rest, V>;
  someValues: WriteChildren<T, true, Rest, V>;
  first: WriteElements<T, true, Rest, V>;
  last: WriteElements<T, true, Rest, V>;
  member: WriteElements<T, true, Rest, V>;
  firstWhere: WriteElements<T, true, [A, ...Rest], V>;
  upsert: Upserted<WriteElements<T, true, Rest, V>, Kept<Write<F, Rest, V>>>;
  mapKeys: WriteMapKeys<T, Write<F, Rest, V>>;
  mapKey: WriteMapKeys<T, F | Write<F, Rest, V>>;
  gap: WithMore<T, Kept<Write<Element<T>, Rest, V>>>;
  slice: WriteSlice<T, Write<Slice<T>, Rest, V>>;
  subset: WriteSlice<T, Write<F, Rest, V>>;
  filterer: WriteSlice<T, Write<F, Rest, V>>;
  subselect: Opaque<T, F, Write<F, Rest, V>>;
  indexed: Opaque<T, F, Kept<Write<F, Rest, V>>>;
  index: T;
  text: T;
  stop: T;
  keywordPart: Keyword | Extract<V, None>;
  filter: WritePassing<T, T, false, Rest, V>;
  matching: WritePassing<T, Fitting<T, A>, false, Rest, V>;
  key: Write<T, Rest, V>;
  dispense: Write<T, Rest, V>;
  collect: Write<T, Rest, V>;
  collectOne: Write<T, Rest, V>;
  putval: Write<T, Rest, V>;
  default: Filled<T, Write<F, Rest, V>>;
  orEmpty: Filled<T, Write<F, Rest, V>>;
  terminal: Written<T, A>;
  either: Keep<T, T | WriteBranch<T, A extends readonly unknown[] ? A[number] : never, Rest, V>>;
  each: WriteInTurn<T, A, Rest, V>;
  leaves: [Changes<F, Rest, V>] extends [never] ? T : WriteLeaves<T, Rest, V>;
  descendants: [Changes<F, Rest, V>] extends [never] ? T : unknown;
  deepKey: unknown extends F
    ? WriteDeepKey<T, A, Rest, V>
    : [Changes<F, Rest, V>] extends [never]
      ? T
      : WriteDeepKey<T, A, Rest, V>;
  deeperKey: WriteDeepKey<T, A, Rest, V>;
  walker: unknown extends F ? unknown : [Changes<F, Rest, V>] extends [never] ? T : unknown;
}

/** A default only fills in what was allowed to be missing, so the type need not change. */
type Filled<T, New> = Same<Kept<New>, NonNullable<T>> extends true ? T | Extract<New, None> : New;

type WriteRule<T, Rule, Rest extends unknown[], V, F> = Rule extends [
  infer Name extends keyof Rules<T, unknown, Rest, V, F>,
  ...infer Arguments,
]
  ? Rules<T, Arguments[0], Rest, V, F>[Name]
  : Rule extends ["for", unknown, infer Steps extends readonly unknown[]]
    ? Write<T, [...Steps, ...Rest], V>
    : Rule extends ["view" | "transformed", unknown, unknown]
      ? Write<F, Rest, V>
      : unknown extends F
        ? unknown
        : Opaque<T, F, Write<F, Rest, V>>;
