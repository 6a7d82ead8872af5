import type { Reduced } from "../data/values/reduced.js";
import type { Accepted } from "./accepted.js";
import type { Collected, ReadResult, Row } from "./collected.js";
import type { Focus } from "./focus.js";
import type { ByGenericKey } from "./generic-keys.js";
import type { Or } from "./messages.js";
import type { DataLast, Outcome } from "./outcome.js";
import type { Checked, PathInto, StepMistake, Steps, Unset, Whole } from "./slots.js";
import type { Navigator, Path } from "./steps.js";
import type { Declared, Received } from "./transformed.js";

// The type parameters S1 to S10 are explained in `slots.ts`, and Now in `generic.ts`. TypeScript has no way to share
// such a list between signatures.

/** The signatures of an operation that only reads. */
export interface Reader<in out Kind extends "all" | "optional" | "only" | "any" | "located" | "explained"> {
  <
    Data,
    const P,
    const S1 = Unset,
    const S2 = Unset,
    const S3 = Unset,
    const S4 = Unset,
    const S5 = Unset,
    const S6 = Unset,
    const S7 = Unset,
    const S8 = Unset,
    const S9 = Unset,
    const S10 = Unset,
    Now = 0,
  >(
    path: Or<StepMistake<Data, P, S10, Now>, PathInto<Data, P, Now, S1, S2, S3, S4, S5, S6, S7, S8, S9, S10>>,
    data: Data,
  ): ReadResult<Kind, Data, Whole<P, S10>, ByGenericKey<Data, P, Now>>;
  <const P extends Path>(path: P): DataLast<Declared<P>, ["read", Kind, P]>;
}

type Reducer<Total, Data, P, Now, Annotated> = (
  total: NoInfer<Total>,
  value: Received<Focus<Data, P>, Now, Annotated>,
  ...collected: Collected<Data, P>
) => NoInfer<Total | Reduced<Total>>;

/** An operation that gives only its mistake, if any. That goes into a result, since a pipeline sees nothing else. */
type Check<P, Takes = unknown> = ["check", ["read", "nothing", P], Takes];

/** The signatures of `traverse`. */
export interface Traverse {
  <
    Total,
    Data,
    const P,
    const S1 = Unset,
    const S2 = Unset,
    const S3 = Unset,
    const S4 = Unset,
    const S5 = Unset,
    const S6 = Unset,
    const S7 = Unset,
    const S8 = Unset,
    const S9 = Unset,
    const S10 = Unset,
    Now = 0,
    Annotated = unknown,
  >(
    path: Or<StepMistake<Data, P, S10, Now>, PathInto<Data, P, Now, S1, S2, S3, S4, S5, S6, S7, S8, S9, S10>>,
    fn: Reducer<Total, Data, Whole<P, S10>, Now, Annotated>,
    initial: Total,
    data: Data,
  ): Total;
  <Total, const P extends Path, Now = 0, Annotated = unknown>(
    path: P,
    fn: Reducer<Total, Declared<P>, P, Now, Annotated>,
    initial: Total,
  ): <Data extends Declared<P>>(
    data: Accepted<[Outcome<Data, Check<P, Annotated>>]> & Data,
  ) => Total & Outcome<Data, Check<P, Annotated>>;
}

/** One of the documents. In a pipeline they may not be known to be iterable until the data arrives. */
type DocumentIn<Documents, Inferred> = unknown extends Inferred
  ? 0 extends 1 & Documents
    ? Documents
    : Documents extends Iterable<infer Document>
      ? Document
      : Outcome<Documents, ["check", ["refuse", "traverseAll needs an iterable of documents"], unknown]>
  : Inferred;

/**
 * The signatures of `traverseAll`. Users' declarations spell out the second, so it names only what wend exports. In its
 * test of `Data`, the `0` stops the checker from taking the `unknown` that follows for `Data`.
 */
export interface TraverseAll {
  <
    Data,
    const P,
    const S1 = Unset,
    const S2 = Unset,
    const S3 = Unset,
    const S4 = Unset,
    const S5 = Unset,
    const S6 = Unset,
    const S7 = Unset,
    const S8 = Unset,
    const S9 = Unset,
    const S10 = Unset,
    Now = 0,
  >(
    path: Or<StepMistake<Data, P, S10, Now>, PathInto<Data, P, Now, S1, S2, S3, S4, S5, S6, S7, S8, S9, S10>>,
    documents: Iterable<Data>,
  ): Iterable<Row<Data, Whole<P, S10>>>;
  <const P extends Path>(
    path: P,
  ): <Data extends Declared<P>, Documents = Iterable<Data>>(
    documents: Accepted<[Outcome<DocumentIn<Documents, NoInfer<Data>>, Check<P>>]> &
      Documents &
      ([unknown, 0] extends [NoInfer<Data>, 0] ? unknown : Iterable<Data>),
  ) => Iterable<Outcome<DocumentIn<Documents, NoInfer<Data>>, ["read", "only", P]>> &
    Outcome<DocumentIn<Documents, NoInfer<Data>>, Check<P>>;
}

type Present<All> = All extends readonly [infer First, ...infer Rest]
  ? First extends Unset
    ? []
    : [First, ...Present<Rest>]
  : [];

/** What `pathFor<State>()` returns. */
export type PathFor<State> = <
  const S1 = Unset,
  const S2 = Unset,
  const S3 = Unset,
  const S4 = Unset,
  const S5 = Unset,
  const S6 = Unset,
  const S7 = Unset,
  const S8 = Unset,
  const S9 = Unset,
  const S10 = Unset,
  Now = 0,
>(
  ...steps: Steps<
    State,
    Checked<State, Present<[S1, S2, S3, S4, S5, S6, S7, S8, S9, S10]>, Now>,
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
    S10
  >
) => Navigator<["for", State, Present<[S1, S2, S3, S4, S5, S6, S7, S8, S9, S10]>]>;
