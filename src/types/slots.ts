import type { Mistake } from "./accepted.js";
import type { Element } from "./containers.js";
import type { Step } from "./focus.js";
import type { Given, IfGeneric, IsGeneric } from "./generic.js";
import type { KnownKeys } from "./keys.js";
import type { Refused } from "./messages.js";
import type { FirstProblem, Problem } from "./problems.js";
import type { Navigator, Path, PlainStep } from "./steps.js";

// A predicate's parameter can only be inferred from type parameters to its left. So each of the first ten positions
// of a path has one. The whole path is inferred once more as `P`, which is what is checked and gives the result.

/** The type of a position that holds no step, or whose step is not inferred yet. */
export type Unset = Navigator<["unset"]>;

/**
 * `firstWhere` and `filterer` are inferred late, so that their own predicates need no annotation.
 * Until then, the step after one of them tells which of the two it is.
 */
interface Pending<T> {
  readonly "~pending": T;
}

type IsForSequences<S> = S extends Navigator<["all" | "first" | "last" | "slice" | "gap" | "indexed"]> | number
  ? true
  : false;

type Resolved<T, AsSequence> = 0 extends 1 & T
  ? T
  : T extends Pending<infer Sequence>
    ? AsSequence extends true
      ? Sequence
      : Element<Sequence>
    : T;

/** The focus before a step. It does not depend on the step itself, so the checker works it out once for many paths. */
type Before<T, Now, AsSequence> = IfGeneric<T, Now, T, Resolved<T, AsSequence>>;

/** The focus after the step at one position. */
type After<T, S, Now> = S extends Unset
  ? T extends Pending<unknown>
    ? unknown
    : Pending<T>
  : Step<Before<T, Now, IsForSequences<S>>, S>;

/** Tells a navigator that is inferred late what the focus before it is. No step matches it. */
interface Place<T> extends Navigator<never> {
  readonly "~at": T;
}

/** A predicate over the focus. */
type Predicate<T> = (value: T) => unknown;

/** Any step. Functions are in it without a call signature, which would compete with the predicate's. */
type AnyStep = PlainStep | readonly unknown[] | { readonly call: unknown };

/** What a position takes. At a mistake, the keys give "Did you mean", and completion. */
type Verdict<T, Found, Index, S> = Found extends [Index, unknown]
  ? Refused<Found[1], T, KnownKeys<T> | Predicate<T>>
  : S | AnyStep | Place<T>;

/** The focus that a predicate at a position gets. */
type Here<T, Now> = Given<Before<T, Now, false>, Now>;

/** The steps of a path into `T`. `Found` is its first problem, with the position. */
export type Steps<
  T,
  Found,
  Now,
  S1,
  S2,
  S3,
  S4,
  S5,
  S6,
  S7,
  S8,
  S9,
  S10,
  T2 = After<T, S1, Now>,
  T3 = After<T2, S2, Now>,
  T4 = After<T3, S3, Now>,
  T5 = After<T4, S4, Now>,
  T6 = After<T5, S5, Now>,
  T7 = After<T6, S6, Now>,
  T8 = After<T7, S7, Now>,
  T9 = After<T8, S8, Now>,
  T10 = After<T9, S9, Now>,
> = readonly [
  (Predicate<Here<T, Now>> | Verdict<Here<T, Now>, Found, 0, S1>)?,
  (Predicate<Here<T2, Now>> | Verdict<Here<T2, Now>, Found, 1, S2>)?,
  (Predicate<Here<T3, Now>> | Verdict<Here<T3, Now>, Found, 2, S3>)?,
  (Predicate<Here<T4, Now>> | Verdict<Here<T4, Now>, Found, 3, S4>)?,
  (Predicate<Here<T5, Now>> | Verdict<Here<T5, Now>, Found, 4, S5>)?,
  (Predicate<Here<T6, Now>> | Verdict<Here<T6, Now>, Found, 5, S6>)?,
  (Predicate<Here<T7, Now>> | Verdict<Here<T7, Now>, Found, 6, S7>)?,
  (Predicate<Here<T8, Now>> | Verdict<Here<T8, Now>, Found, 7, S8>)?,
  (Predicate<Here<T9, Now>> | Verdict<Here<T9, Now>, Found, 8, S9>)?,
  (Predicate<Here<T10, Now>> | Verdict<Here<T10, Now>, Found, 9, S10>)?,
  ...Path[],
];

/** The first problem of a path, or none where generic code does not let it be known. */
export type Checked<T, P, Now> = Given<IfGeneric<P, Now, [], FirstProblem<Now, T, P>>, Now>;

/** The inferred path. A value of the type `Path` fills every position, but leaves just one of its forms in `P`. */
export type Whole<P, Last> = [Last] extends [Unset] ? P : P extends readonly [unknown, ...unknown[]] ? P : Path[];

type Allowed<T, P, Now> = P extends readonly unknown[]
  ? number extends P["length"]
    ? Path
    : never
  : [Problem<Now, T, P>] extends [never]
    ? P
    : KnownKeys<T>;

/** A path that is not written out as an array: one step, or an array of unknown length. `P` is inferred from this. */
type Single<T, P, Last, Now> = IfGeneric<P, Now, P, Given<Place<T> | Allowed<T, Whole<P, Last>, Now>, Now>>;

type SingleMistake<T, P, Now> = P extends readonly unknown[]
  ? never
  : [Problem<Now, T, P>] extends [never]
    ? never
    : Mistake<Problem<Now, T, P>>;

/** The mistake in a path that is one step. A signature puts it in an `Or`, which must not hide behind another name. */
export type StepMistake<Data, P, Last, Now> =
  IsGeneric<P, Now> extends true
    ? never
    : P extends readonly unknown[]
      ? never
      : SingleMistake<Data, Whole<P, Last>, Now>;

/** The path that an operation takes when it is given its data. */
export type PathInto<Data, P, Now, S1, S2, S3, S4, S5, S6, S7, S8, S9, S10> =
  | Steps<Data, Checked<Data, P, Now>, Now, S1, S2, S3, S4, S5, S6, S7, S8, S9, S10>
  | Single<Data, P, S10, Now>
  | Predicate<Given<Data, Now>>;
