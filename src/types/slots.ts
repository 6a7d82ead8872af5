import type { Element } from "./containers.js";
import type { Step } from "./focus.js";
import type { KnownKeys } from "./keys.js";
import type { IfGeneric, Problem } from "./problems.js";
import type { Navigator, Path } from "./steps.js";

// A predicate's parameter can only be inferred from type parameters to its left. So each of the first twelve positions
// of a path has one, and the whole path is inferred once more as `P`, from which the result is computed.

/** The type of a position that holds no step, or whose step is not inferred yet. */
export type Unset = Navigator<["unset"]>;

/**
 * `firstWhere` and `filterer` are inferred late, so that their own predicates need no annotation.
 * Until then, the step after one of them tells which of the two it is.
 */
interface Pending<T> {
  readonly "~pending": T;
}

type Resolved<T, S> =
  T extends Pending<infer Before>
    ? S extends Navigator<["all" | "first" | "last" | "slice" | "gap" | "indexed"]> | number
      ? Before
      : Element<Before>
    : T;

/** The focus after the step at one position. */
export type After<T, S> = S extends Unset ? Pending<T> : Step<Resolved<T, S>, S>;

/** A step that is allowed here. The sentence and the keys are for the message, and the keys also for completion. */
type Expected<Sentence, T> = Sentence | KnownKeys<T>;

type Checked<T, S> = IfGeneric<
  T,
  S,
  S,
  [Problem<T, S>] extends [never] ? S | KnownKeys<T> : Expected<Problem<T, S>, T>
>;

/** A predicate over the focus. */
type Predicate<T> = (value: T) => unknown;

/** One position of a path. */
export type Slot<T, S> =
  Predicate<NoInfer<Resolved<T, string>>> | Checked<NoInfer<Resolved<T, S>>, S> | Offer<Resolved<T, string>>;

/** Tells a navigator that is inferred late what the focus before it is. No step matches it. */
type Offer<T> = { readonly "~at": NoInfer<T>; readonly "~never": never };

/** Lets `P` be inferred from an argument, and accepts no argument itself. */
type Capture<P> = P & { readonly "~never": never };

/** The steps of a path into `T`, each checked against the focus before it. */
export type Slots<
  T,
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
  S11,
  S12,
  T2 = After<T, S1>,
  T3 = After<T2, S2>,
  T4 = After<T3, S3>,
  T5 = After<T4, S4>,
  T6 = After<T5, S5>,
  T7 = After<T6, S6>,
  T8 = After<T7, S7>,
  T9 = After<T8, S8>,
  T10 = After<T9, S9>,
  T11 = After<T10, S10>,
  T12 = After<T11, S11>,
> = readonly [
  Slot<T, S1>?,
  Slot<T2, S2>?,
  Slot<T3, S3>?,
  Slot<T4, S4>?,
  Slot<T5, S5>?,
  Slot<T6, S6>?,
  Slot<T7, S7>?,
  Slot<T8, S8>?,
  Slot<T9, S9>?,
  Slot<T10, S10>?,
  Slot<T11, S11>?,
  Slot<T12, S12>?,
  ...Path[],
];

/** A path that is not written out: an array of unknown length. */
type Dynamic<P> = P extends readonly unknown[] ? (number extends P["length"] ? readonly Path[] : never) : never;

/** A path argument: an array of steps, or one step. */
export type PathIn<T, P, S1, S2, S3, S4, S5, S6, S7, S8, S9, S10, S11, S12> =
  | Slots<T, S1, S2, S3, S4, S5, S6, S7, S8, S9, S10, S11, S12>
  | Predicate<NoInfer<T>>
  | Offer<T>
  | NoInfer<Dynamic<P> | (P extends readonly unknown[] ? never : Checked<T, P>)>
  | Capture<P>;
