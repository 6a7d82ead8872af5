import type { Reduced } from "../data/reduced.js";
import type { Collected, Row } from "./collected.js";
import type { Focus } from "./focus.js";
import type { Given, Later } from "./generic.js";
import type { Explanation, Located } from "./results.js";
import type { Checked, Predicate, Single, Steps, Unset, Whole } from "./slots.js";
import type { Navigator, Path } from "./steps.js";
import type { Declared, Received } from "./transformed.js";

// The type parameters S1 to S12 are explained in `slots.ts`, and Now in `generic.ts`. TypeScript has no way to share
// such a list between signatures.

type Reading<Kind, Data, P> = Kind extends "all"
  ? Row<Data, P>[]
  : Kind extends "optional"
    ? Row<Data, P> | undefined
    : Kind extends "only"
      ? Row<Data, P>
      : Kind extends "any"
        ? boolean
        : Kind extends "located"
          ? Located<Focus<Data, P>>[]
          : Explanation;

interface ReadingBox<in out Kind, in out Data, in out P> {
  result: Reading<Kind, Data, P>;
}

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
    const S11 = Unset,
    const S12 = Unset,
    Now = 0,
  >(
    path:
      | Steps<Data, Checked<Data, P, Now>, Now, S1, S2, S3, S4, S5, S6, S7, S8, S9, S10, S11, S12>
      | Single<Data, P, S12, Now>
      | Predicate<Given<Data, Now>>,
    data: Data,
  ): Reading<Kind, Data, Whole<P, S12>>;
  <const P extends Path>(path: P): <Data extends Declared<P>>(data: Data) => Later<Data, ReadingBox<Kind, Data, P>>;
}

type Reducer<Total, Data, P, Now, Annotated> = (
  total: NoInfer<Total>,
  value: Received<Focus<Data, P>, Now, Annotated>,
  ...collected: Collected<Data, P>
) => NoInfer<Total | Reduced<Total>>;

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
    const S11 = Unset,
    const S12 = Unset,
    Now = 0,
    Annotated = unknown,
  >(
    path:
      | Steps<Data, Checked<Data, P, Now>, Now, S1, S2, S3, S4, S5, S6, S7, S8, S9, S10, S11, S12>
      | Single<Data, P, S12, Now>
      | Predicate<Given<Data, Now>>,
    fn: Reducer<Total, Data, Whole<P, S12>, Now, Annotated>,
    initial: Total,
    data: Data,
  ): Total;
  <Total, const P extends Path, Now = 0, Annotated = unknown>(
    path: P,
    fn: Reducer<Total, Declared<P>, P, Now, Annotated>,
    initial: Total,
  ): (data: Declared<P>) => Total;
}

/** The signatures of `traverseAll`. */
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
    const S11 = Unset,
    const S12 = Unset,
    Now = 0,
  >(
    path:
      | Steps<Data, Checked<Data, P, Now>, Now, S1, S2, S3, S4, S5, S6, S7, S8, S9, S10, S11, S12>
      | Single<Data, P, S12, Now>
      | Predicate<Given<Data, Now>>,
    documents: Iterable<Data>,
  ): Iterable<Row<Data, Whole<P, S12>>>;
  <const P extends Path>(
    path: P,
  ): <Data extends Declared<P>>(documents: Iterable<Data>) => Iterable<Later<Data, ReadingBox<"only", Data, P>>>;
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
  const S11 = Unset,
  const S12 = Unset,
  Now = 0,
>(
  ...steps: Steps<
    State,
    Checked<State, Present<[S1, S2, S3, S4, S5, S6, S7, S8, S9, S10, S11, S12]>, Now>,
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
    S11,
    S12
  >
) => Navigator<["for", State, Present<[S1, S2, S3, S4, S5, S6, S7, S8, S9, S10, S11, S12]>]>;
