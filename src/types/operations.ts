import type { Reduced } from "../data/reduced.js";
import type { Collected, Row } from "./collected.js";
import type { Focus } from "./focus.js";
import type { Explanation, Located } from "./results.js";
import type { PathIn, Slots, Unset } from "./slots.js";
import type { Navigator, Path } from "./steps.js";
import type { Declared, Replacer, Settable, Transformed, TransformedLater } from "./transformed.js";

// The type parameters S1 to S12 are explained in `slots.ts`. TypeScript has no way to share such a list.

interface Readings<Data, P> {
  all: Row<Data, P>[];
  optional: Row<Data, P> | undefined;
  only: Row<Data, P>;
  any: boolean;
  located: Located<Focus<Data, P>>[];
  explained: Explanation;
}

/** The signatures of an operation that only reads. */
export interface Reader<Kind extends keyof Readings<unknown, unknown>> {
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
  >(
    path: PathIn<Data, P, S1, S2, S3, S4, S5, S6, S7, S8, S9, S10, S11, S12>,
    data: Data,
  ): Readings<Data, P>[Kind];
  <const P extends Path>(path: P): <Data extends Declared<P>>(data: Data) => Readings<Data, P>[Kind];
}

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
  >(
    path: PathIn<Data, P, S1, S2, S3, S4, S5, S6, S7, S8, S9, S10, S11, S12>,
    fn: (
      total: NoInfer<Total>,
      value: Focus<Data, P>,
      ...collected: Collected<Data, P>
    ) => NoInfer<Total | Reduced<Total>>,
    initial: Total,
    data: Data,
  ): Total;
  <Total, const P extends Path, Value = unknown>(
    path: P,
    fn: Reducer<Total, Focus<Declared<P>, P>, Value>,
    initial: Total,
  ): (data: Declared<P>) => Total;
}

type Reducer<Total, Known, Value> = (
  total: Total,
  value: unknown extends Known ? Value : Known,
  ...collected: never[]
) => NoInfer<Total | Reduced<Total>>;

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
  >(
    path: PathIn<Data, P, S1, S2, S3, S4, S5, S6, S7, S8, S9, S10, S11, S12>,
    documents: Iterable<Data>,
  ): Iterable<Row<Data, P>>;
  <const P extends Path>(path: P): <Data extends Declared<P>>(documents: Iterable<Data>) => Iterable<Row<Data, P>>;
}

/** The signatures of `transform`. */
export interface Transform {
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
    Result = never,
    Value = unknown,
  >(
    path: PathIn<Data, P, S1, S2, S3, S4, S5, S6, S7, S8, S9, S10, S11, S12>,
    fn: Replacer<Data, P, Value, Result | NoInfer<Focus<Data, P>>>,
    data: Data,
  ): Transformed<Data, P, Result>;
  <const P extends Path, Result, Value = unknown>(
    path: P,
    fn: Replacer<Declared<P>, P, Value, Result>,
  ): <Data extends Declared<P>>(data: Data) => TransformedLater<Data, P, Result>;
}

/** The signatures of `setval`. */
export interface Setval {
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
    Value = never,
  >(
    path: PathIn<Data, P, S1, S2, S3, S4, S5, S6, S7, S8, S9, S10, S11, S12>,
    value: Settable<Data, P, Value>,
    data: Data,
  ): Transformed<Data, P, Value>;
  <const P extends Path, Value>(
    path: P,
    value: Settable<Declared<P>, P, Value>,
  ): <Data extends Declared<P>>(data: Data) => TransformedLater<Data, P, Value>;
}

/** The signatures of `multiTransform`. */
export interface MultiTransform {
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
  >(
    path: PathIn<Data, P, S1, S2, S3, S4, S5, S6, S7, S8, S9, S10, S11, S12>,
    data: Data,
  ): Transformed<Data, P, unknown>;
  <const P extends Path>(path: P): <Data extends Declared<P>>(data: Data) => TransformedLater<Data, P, unknown>;
}

type Pair<Result, Extra> = readonly [value: Result, result: Extra] | null | undefined;

/** The signatures of `replaceIn`. */
export interface ReplaceIn {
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
    Result = never,
    Extra = never,
    Value = unknown,
  >(
    path: PathIn<Data, P, S1, S2, S3, S4, S5, S6, S7, S8, S9, S10, S11, S12>,
    fn: Replacer<Data, P, Value, Pair<Result | NoInfer<Focus<Data, P>>, Extra>>,
    data: Data,
  ): [data: Transformed<Data, P, Result | Focus<Data, P>>, results: Extra[]];
  <const P extends Path, Result, Extra, Value = unknown>(
    path: P,
    fn: Replacer<Declared<P>, P, Value, Pair<Result, Extra>>,
  ): <Data extends Declared<P>>(
    data: Data,
  ) => [data: TransformedLater<Data, P, Result | Focus<Data, P>>, results: Extra[]];
}

/** The signatures of `transformAsync`. */
export interface TransformAsync {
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
    Result = never,
    Value = unknown,
  >(
    path: PathIn<Data, P, S1, S2, S3, S4, S5, S6, S7, S8, S9, S10, S11, S12>,
    fn: Replacer<Data, P, Value, Result | PromiseLike<Result>>,
    data: Data,
    options?: { readonly concurrency?: number },
  ): Promise<Transformed<Data, P, Result>>;
  <const P extends Path, Result, Value = unknown>(
    path: P,
    fn: Replacer<Declared<P>, P, Value, Result | PromiseLike<Result>>,
  ): <Data extends Declared<P>>(data: Data) => Promise<TransformedLater<Data, P, Result>>;
}

type Present<Steps> = Steps extends readonly [infer First, ...infer Rest]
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
>(
  ...steps: Slots<State, S1, S2, S3, S4, S5, S6, S7, S8, S9, S10, S11, S12>
) => Navigator<["for", State, Present<[S1, S2, S3, S4, S5, S6, S7, S8, S9, S10, S11, S12]>]>;
