import type { None } from "../data/none.js";
import type { Collected } from "./collected.js";
import type { Element, Nil } from "./containers.js";
import type { Focus, Follow, StepsOf } from "./focus.js";
import type { At } from "./keys.js";
import type { IfGeneric, Quoted } from "./problems.js";
import type { Key, Navigator } from "./steps.js";
import type { Write } from "./write.js";
import type { Same } from "./write-containers.js";

/** The type that a path from `pathFor` was checked against. Any other path takes any data. */
export type Declared<P> =
  StepsOf<P> extends readonly [Navigator<["for", infer State, unknown]>, ...unknown[]] ? State : unknown;

/** The data after a write, computed even for a type parameter, as the result of a data-last call must be. */
export type TransformedLater<Data, P, V> = unknown extends V | Focus<Data, P>
  ? Write<Data, StepsOf<P>, V>
  : Same<V, Focus<Data, P>> extends true
    ? Data
    : Write<Data, StepsOf<P>, V>;

/** The data after a write. Generic data keeps its type unless something is removed. */
export type Transformed<Data, P, V> = [V] extends [never]
  ? Data
  : IfGeneric<
      V,
      P,
      Data,
      [Extract<V, None>] extends [never]
        ? IfGeneric<Data, P, Data, IfGeneric<Focus<Data, P>, P, Data, TransformedLater<Data, P, V>>>
        : TransformedLater<Data, P, V>
    >;

/** The focus, or where that is unknown, whatever the user's annotation says. */
export type Received<T, P, Annotated> = IfGeneric<
  T,
  P,
  T,
  0 extends 1 & T ? T : unknown extends T ? Annotated : [T] extends [undefined] ? Annotated : T
>;

/** The function that replaces a match. */
export type Replacer<Data, P, Annotated, Result> = (
  value: Received<NoInfer<Focus<Data, P>>, P, Annotated>,
  ...collected: NoInfer<Collected<Data, P>>
) => Result;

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
  ? Last extends Filter
    ? Holds<Data, Before>
    : Last extends readonly unknown[]
      ? Holds<Data, [...Before, ...Last]>
      : Last extends Navigator<
            ["path", infer Inner extends readonly unknown[]] | ["for", unknown, infer Inner extends readonly unknown[]]
          >
        ? Holds<Data, [...Before, ...Inner]>
        : HeldAfter<Follow<Data, Before>, Last>
  : Follow<Data, Steps>;

type HeldAfter<T, Last> = unknown extends T
  ? unknown
  : [T] extends [Nil]
    ? unknown
    : Last extends Key
      ? At<T, Last, never> | (At<NonNullable<T>, Last, null> & undefined)
      : Last extends Navigator<["gap"]>
        ? Element<T>
        : Last extends Navigator<["slice" | "subset" | "filterer", ...unknown[]]>
          ? AnySequence<NonNullable<T>>
          : Last extends Navigator<["mapKey" | "mapKeys" | "submap" | "view" | "stop" | "nodes", ...unknown[]]>
            ? unknown
            : Follow<T, [Last]>;

type LastKey<Steps> = Steps extends readonly [...infer Before, infer Last]
  ? Last extends Key
    ? Quoted<Last>
    : LastKey<Before>
  : "the path";

/** Stands for what a place holds in the message about a value that does not fit. */
interface ValueFor<Name extends string, Held> {
  readonly "~mistake": [Name, Held];
}

type CheckedValue<Held, P, V> = [Held] extends [Nil]
  ? V
  : [V] extends [Held | None]
    ? V | NoInfer<Held>
    : NoInfer<Held | ValueFor<`The value does not fit ${LastKey<StepsOf<P>>}`, Held>>;

/** A value that may be set at the end of a path. */
export type Settable<Data, P, V> = IfGeneric<
  Data,
  P,
  V,
  IfGeneric<Focus<Data, P>, P, V, CheckedValue<Holds<Data, StepsOf<P>>, P, V>>
>;
