import type { None } from "../data/values/none.js";
import type { Mistake } from "./accepted.js";
import type { Collected } from "./collected.js";
import type { Element, Nil } from "./containers.js";
import type { Focus, Follow, StepsOf } from "./focus.js";
import type { Given, IfGeneric, IsGeneric, IsSingle, Same } from "./generic.js";
import type { AsDeclared } from "./keys.js";
import type { Refused } from "./messages.js";
import type { Outcome } from "./outcome.js";
import type { LastKey } from "./problems.js";
import type { Key, Navigator } from "./steps.js";

/** The type that a path from `pathFor` was checked against. Any other path takes any data. */
export type Declared<P> =
  StepsOf<P> extends readonly [Navigator<["for", infer State, unknown]>, ...unknown[]] ? State : unknown;

type Removes<V, Now> = IfGeneric<V, Now, false, [Extract<V, symbol>] extends [never] ? false : true>;

type EndsInKey<Steps> = Steps extends readonly [...infer Before, infer Last]
  ? Last extends Filter
    ? EndsInKey<Before>
    : Last extends Navigator<["all" | "first" | "last" | "firstWhere" | "upsert", ...unknown[]]> | number
      ? false
      : true
  : true;

/** In generic code the new type cannot be worked out. It is taken to be the old one, unless a key is removed. */
type InGenericCode<Data, P, Now, V> =
  Removes<V, Now> extends true ? (EndsInKey<StepsOf<P>> extends true ? Outcome<Data, ["write", P, V]> : Data) : Data;

/** The data after a value of the declared type, or `NONE`, is set. */
export type AfterSet<Data, P, Now, V> = true extends IsGeneric<Data, Now> | IsGeneric<HeldAt<Data, P>, Now>
  ? InGenericCode<Data, P, Now, V>
  : Outcome<Data, ["set", P, Fitted<Data, P, Now, V>]>;

/** The data after each match is replaced with a `V`. One type parameter is not passed off as another. */
export type Transformed<Data, P, Now, V> =
  IsGeneric<Data, Now> extends true
    ? InGenericCode<Data, P, Now, V>
    : IsGeneric<V, Now> extends true
      ? Same<V, Focus<Data, P>> extends true
        ? Data
        : Outcome<Data, ["write", P, V]>
      : IsGeneric<Focus<Data, P>, Now> extends true
        ? InGenericCode<Data, P, Now, V>
        : Outcome<Data, ["write", P, V]>;

/** The focus, or where nothing is known of it, whatever the user's annotation says. */
export type Received<T, Now, Annotated> = IfGeneric<
  T,
  Now,
  Given<T, Now>,
  0 extends 1 & T ? Given<T, Now> : unknown extends T ? Annotated : [T] extends [undefined] ? Annotated : Given<T, Now>
>;

/** The function that replaces a match. As a conditional type it shows the focus to the literals that are returned. */
export type Replacer<Data, P, Now, Annotated, Result> = [Now] extends [unknown]
  ? (
      value: Received<Focus<Data, P>, Now, Annotated>,
      ...collected: IfGeneric<Collected<Data, P>, Now, unknown[], Collected<Data, P>>
    ) => Result
  : never;

type Filter =
  | ((value: never) => unknown)
  | Navigator<
      [
        "filter" | "matching" | "default" | "orEmpty" | "key" | "collect" | "collectOne" | "putval" | "dispense",
        ...unknown[],
      ]
    >;

type AnySequence<T> = T extends string ? string : Iterable<Element<T>> & object;

/** What the place at the end of a path is declared to hold, whatever a filter narrowed it to. */
type Holds<Data, Steps> = Steps extends readonly [...infer Before, infer Last]
  ? [Last] extends [Key]
    ? HeldByEach<Follow<Data, Before>, Last>
    : Last extends Filter
      ? Holds<Data, Before>
      : Last extends readonly unknown[]
        ? Holds<Data, [...Before, ...Last]>
        : Last extends Navigator<
              | ["path", infer Inner extends readonly unknown[]]
              | ["for", unknown, infer Inner extends readonly unknown[]]
            >
          ? Holds<Data, [...Before, ...Inner]>
          : HeldAfter<Follow<Data, Before>, Last>
  : Follow<Data, Steps>;

type HeldAt<Data, P> = Holds<Data, [P] extends [Key] ? [P] : StepsOf<P>>;

/** What fits under every key of a union. If nothing does, only a removal is left. */
type HeldByEach<T, Keys> =
  IsSingle<Keys> extends true
    ? HeldAfter<T, Keys>
    : (Keys extends unknown ? (held: HeldAfter<T, Keys>) => void : never) extends (held: infer Held) => void
      ? Held | None
      : never;

type HeldAfter<T, Last> = unknown extends T
  ? unknown
  : [T] extends [Nil]
    ? unknown
    : Last extends Key
      ? AsDeclared<T, Last>
      : Last extends Navigator<["gap"]>
        ? Element<T>
        : Last extends Navigator<["slice" | "subset" | "filterer", ...unknown[]]>
          ? AnySequence<NonNullable<T>>
          : Last extends Navigator<["mapKey" | "mapKeys" | "submap" | "view" | "stop" | "nodes", ...unknown[]]>
            ? unknown
            : Follow<T, [Last]>;

type Fits<Held, V, Now> = IfGeneric<
  Held,
  Now,
  true,
  IfGeneric<V, Now, true, [Held] extends [Nil] ? true : [V] extends [Held | None] ? true : false>
>;

/** A value that may be set at the end of a path. */
export type Settable<Data, P, Now, V, Held = HeldAt<Data, P>> =
  Fits<Held, V, Now> extends true
    ? V
    : Given<Refused<Mistake<`The value does not fit ${LastKey<StepsOf<P>>}`>, Held, Held | None>, Now>;

/** The type of a value that was accepted. A literal object is inferred too widely, before the data has been seen. */
export type Fitted<Data, P, Now, V, Held = HeldAt<Data, P>> =
  Fits<Held, V, Now> extends true ? V : Held | Extract<V, None>;

/** The focus as a hint to what a callback returns. Before the focus is known, it hints that literals be kept. */
export type Hint<T, Now> = Given<IfGeneric<T, Now, T, unknown extends T ? "" | 0 | true : T>, Now>;
