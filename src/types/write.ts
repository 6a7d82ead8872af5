import type { Keyword } from "../data/values/leaves.js";
import type { None } from "../data/values/none.js";
import type { ContainerForm, Element, MapKey, MapValue, Nil, WithEntries, WithItems } from "./containers.js";
import type { Containers, Descendants } from "./deep.js";
import type { AllRequired, Fitting, Follow, Passing, Slice, Step } from "./focus.js";
import type { Same } from "./generic.js";
import type { Key, Navigator } from "./steps.js";
import type { Outgrows, PlacesBelow, PlacesUnder } from "./writing/places.js";
import type { Kept, WriteChildren, WriteKey } from "./writing/write-containers.js";
import type { Alike, Widened, Written } from "./writing/written.js";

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
        ? Widened<T, string>
        : WritePassing<T, Passing<T, S>, S extends IsGuard ? true : false, Rest, V>;

// biome-ignore lint/suspicious/noExplicitAny: a guard's type must be assignable to its parameter's
type IsGuard = (value: any) => value is any;

/** What fails a test stays as it is. Only a guard tells that some members never fail. */
type WritePassing<T, Passed, Exact, Rest, V> = [Passed] extends [never]
  ? T
  : Keep<T, (Exact extends true ? Exclude<T, Passed> : T) | Write<Passed, Rest, FitIn<T, Passed, Rest, V>>>;

/** A value that replaces what a filter picked out may be of any type that the place holds. */
type FitIn<T, Passed, Rest, V> = [Rest, T] extends [[], Passed]
  ? V
  : [V] extends [Alike<unknown>]
    ? V
    : Rest extends []
      ? Written<T, V>
      : V;

/** `T` itself, with its name, if the new type is no different. */
type Keep<T, New> = Same<Kept<New>, T> extends true ? T | Extract<New, None> : New;

/** For a navigator whose write cannot be followed: the type stays if the focus's does, and is unknown otherwise. */
type Opaque<T, Focus, New> = [New] extends [Focus] ? T : unknown;

type IsTuple<T> = T extends readonly [unknown, ...unknown[]] ? true : false;

type WithMore<T, Item> = [NonNullable<T>] extends [never]
  ? T | Item[]
  : T extends Nil | string
    ? Widened<T, string>
    : [Item, IsTuple<T>] extends [Element<T>, false]
      ? T
      : WithItems<T, Element<T> | Item>;

type Upserted<T, New> = [MapKey<T>] extends [never] ? WithMore<T, New> : Opaque<T, Element<T>, New>;

type WriteEntries<T, Entry> = [Entry] extends [readonly [infer K, infer V]]
  ? WithEntries<T, Kept<K>, Kept<V>>
  : unknown;

type WriteElements<T, Some, Rest, V> = T extends unknown
  ? ContainerForm<T> extends ["sequence" | "set" | "leaf", ...unknown[]]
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
  ? ContainerForm<T> extends ["leaf"]
    ? Write<T, Rest, V>
    : WriteChildren<T, false, [Navigator<["leaves"]>, ...Rest], V, "lazily">
  : never;

/** A key of type `string` stands for a test, which any of a map's keys may pass. */
type WriteOwnKey<T, K, Rest, V> = string extends K
  ? ContainerForm<T> extends ["sequence" | "set", unknown]
    ? T
    : WriteChildren<T, true, Rest, V>
  : WriteKey<T, K, never, Rest, V>;

type WriteDeeper<T, K, Rest extends unknown[], V> = WriteChildren<
  T,
  false,
  [Navigator<["deeperKey", K]>, ...Rest],
  V,
  "inside"
>;

/** Fields are worked out lazily, so they come last. Values are not, so they come before what is written joins them. */
type WriteDeepKey<T, K, Rest extends unknown[], V> = T extends unknown
  ? ContainerForm<T> extends ["leaf"]
    ? T
    : ContainerForm<T> extends ["fields", unknown, unknown]
      ? WriteDeeper<WriteOwnKey<T, K, Rest, V>, K, Rest, V>
      : WriteOwnKey<WriteDeeper<T, K, Rest, V>, K, Rest, V>
  : never;

type IsLeaf = Navigator<["leaf"]>;

/** Stands for `walker`'s test. */
type Finds<Found> = (value: unknown) => value is Found;

/** A write at every depth keeps the type if no place below the root outgrows it. Any other can be followed to leaves only. */
type WriteDescendants<T, Rest extends unknown[], V> = [V] extends [Alike<unknown>]
  ? [unknown extends Descendants<T> ? never : Follow<Containers<Descendants<T>>, Rest>] extends [never]
    ? Write<T, [Navigator<["leaves"]>, ...Rest], V>
    : T
  : unknown extends Descendants<T>
    ? unknown
    : [Outgrows<PlacesBelow<T>, Rest, V>] extends [never]
      ? Write<T, Rest, V>
      : unknown;

/** Whether a deep step's write is known to leave each of these places as it was. */
type Stays<Focus, Places, Steps, V> = unknown extends Focus
  ? false
  : [Outgrows<Places, Steps, V>] extends [never]
    ? true
    : false;

/** The first or last item of a tuple is known by its index. A string with another end is no longer its literal. */
type WriteEnd<T, Which, Rest, V> = T extends readonly [unknown, ...infer Others]
  ? WriteKey<T, Which extends "first" ? 0 : Others["length"], never, Rest, V>
  : T extends string
    ? string
    : WriteElements<T, true, Rest, V>;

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
  first: WriteEnd<T, "first", Rest, V>;
  last: WriteEnd<T, "last", Rest, V>;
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
  text: Widened<T, string>;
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
  leaf: WritePassing<T, Exclude<T, Containers<T>>, true, Rest, V>;
  leaves: Stays<F, [T, never] | PlacesBelow<T>, [IsLeaf, ...Rest], V> extends true ? T : WriteLeaves<T, Rest, V>;
  descendants: WriteDescendants<T, Rest, V>;
  deepKey: Stays<F, PlacesUnder<T, A>, Rest, V> extends true ? T : WriteDeepKey<T, A, Rest, V>;
  deeperKey: WriteDeepKey<T, A, Rest, V>;
  walker: unknown extends F
    ? [V] extends [Alike<unknown>]
      ? T
      : unknown
    : WriteDescendants<T, [Finds<F>, ...Rest], V>;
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
