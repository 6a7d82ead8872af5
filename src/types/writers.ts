import type { Accepted } from "./accepted.js";
import type { Focus } from "./focus.js";
import type { Anything } from "./generic.js";
import type { Or } from "./messages.js";
import type { DataLast, NoValue, Outcome } from "./outcome.js";
import type { PathInto, StepMistake, Unset, Whole } from "./slots.js";
import type { Path } from "./steps.js";
import type { AfterSet, Declared, Fitted, Hint, Replacer, Settable, Transformed } from "./transformed.js";
import type { Creating } from "./writing/creation.js";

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
    Now = 0,
    Result extends Anything = never,
    Annotated = unknown,
  >(
    this: Creating<Data, Whole<P, S10>, Now, Result>,
    path: Or<StepMistake<Data, P, S10, Now>, PathInto<Data, P, Now, S1, S2, S3, S4, S5, S6, S7, S8, S9, S10>>,
    fn: Replacer<Data, Whole<P, S10>, Now, Annotated, Result | Hint<Focus<Data, Whole<P, S10>>, Now>>,
    data: Data,
  ): Transformed<Data, Whole<P, S10>, Now, Result>;
  <const P extends Path, Result extends Anything = never, Now = 0, Annotated = unknown>(
    path: P,
    fn: Replacer<Declared<P>, P, Now, Annotated, Result | Hint<Focus<Declared<P>, P>, Now>>,
  ): DataLast<Declared<P>, ["write", P, Result], Annotated>;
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
    Now = 0,
    Value extends Anything = never,
  >(
    this: Creating<Data, Whole<P, S10>, Now, Value>,
    path: Or<StepMistake<Data, P, S10, Now>, PathInto<Data, P, Now, S1, S2, S3, S4, S5, S6, S7, S8, S9, S10>>,
    value: Settable<Data, Whole<P, S10>, Now, Value>,
    data: Data,
  ): AfterSet<Data, Whole<P, S10>, Now, Value>;
  <const P extends Path, Value extends Anything, Now = 0>(
    path: P,
    value: Settable<Declared<P>, P, Now, Value>,
  ): DataLast<Declared<P>, ["set", P, Fitted<Declared<P>, P, Now, Value>]>;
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
    Now = 0,
  >(
    path: Or<StepMistake<Data, P, S10, Now>, PathInto<Data, P, Now, S1, S2, S3, S4, S5, S6, S7, S8, S9, S10>>,
    data: Data,
  ): Transformed<Data, Whole<P, S10>, Now, NoValue>;
  <const P extends Path>(path: P): DataLast<Declared<P>, ["write", P, NoValue]>;
}

type Pair<Result, Extra> = readonly [value: Result, result: Extra] | null | undefined;

/** The signatures of `replaceIn`. A match that is skipped keeps its type. */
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
    Now = 0,
    Result extends Anything = never,
    Extra = never,
    Annotated = unknown,
  >(
    this: Creating<Data, Whole<P, S10>, Now, Result>,
    path: Or<StepMistake<Data, P, S10, Now>, PathInto<Data, P, Now, S1, S2, S3, S4, S5, S6, S7, S8, S9, S10>>,
    fn: Replacer<Data, Whole<P, S10>, Now, Annotated, Pair<Result, Extra>>,
    data: Data,
  ): [data: Transformed<Data, Whole<P, S10>, Now, Result | Focus<Data, Whole<P, S10>>>, results: Extra[]];
  <const P extends Path, Result extends Anything, Extra, Now = 0, Annotated = unknown>(
    path: P,
    fn: Replacer<Declared<P>, P, Now, Annotated, Pair<Result, Extra>>,
  ): <Data extends Declared<P>>(
    data: Accepted<[Outcome<Data, ["check", ["write", P, Result], Annotated]>]> & Data,
  ) => [data: Outcome<Data, ["check", ["write", P, Result | Focus<Data, P>], Annotated]>, results: Extra[]];
}

type Eventually<T> = T | PromiseLike<T>;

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
    Now = 0,
    Result extends Anything = never,
    Annotated = unknown,
  >(
    this: Creating<Data, Whole<P, S10>, Now, Result>,
    path: Or<StepMistake<Data, P, S10, Now>, PathInto<Data, P, Now, S1, S2, S3, S4, S5, S6, S7, S8, S9, S10>>,
    fn: Replacer<Data, Whole<P, S10>, Now, Annotated, Eventually<Result | Hint<Focus<Data, Whole<P, S10>>, Now>>>,
    data: Data,
    options?: { readonly concurrency?: number },
  ): Promise<Transformed<Data, Whole<P, S10>, Now, Result>>;
  <const P extends Path, Result extends Anything = never, Now = 0, Annotated = unknown>(
    path: P,
    fn: Replacer<Declared<P>, P, Now, Annotated, Eventually<Result>>,
  ): <Data extends Declared<P>>(
    data: Accepted<[Outcome<Data, ["check", ["write", P, Result], Annotated]>]> & Data,
  ) => Promise<Outcome<Data, ["check", ["write", P, Result], Annotated]>>;
}
