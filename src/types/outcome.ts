import type { Accepted, Mistake, SentenceIn } from "./accepted.js";
import type { ReadResult } from "./collected.js";
import type { CallProblem } from "./problems.js";
import type { CreationProblem } from "./writing/creation.js";
import type { Overwritten, Rewritten } from "./writing/rewritten.js";

/** Terminals bring their own values, so nothing reaches the end of the path. */
export type NoValue = "~none";

type Result<Data, Operation> = Operation extends ["write", infer P, infer V]
  ? Rewritten<Data, P, V>
  : Operation extends ["set", infer P, infer V]
    ? Overwritten<Data, P, V>
    : Operation extends ["read", infer Kind, infer P]
      ? ReadResult<Kind, Data, P>
      : unknown;

/** What is wrong with an operation on this data. `Takes` is the annotation of its callback. */
type ProblemWith<Data, Operation, Takes> = Operation extends ["write" | "set", infer P, infer V]
  ? [CallProblem<Data, P, Takes>] extends [never]
    ? CreationProblem<Data, P, Exclude<V, NoValue>>
    : CallProblem<Data, P, Takes>
  : Operation extends ["read", unknown, infer P]
    ? CallProblem<Data, P, Takes>
    : Operation extends ["refuse", infer Sentence]
      ? Sentence
      : never;

/**
 * The checker sees only this box until the data's type is known, and the box declares its variance. Otherwise it would
 * work that out through all the types behind it, and Immutable's too, which takes seconds.
 */
interface Box<in out Data, in out Operation> {
  problem: Operation extends ["check", infer Checked, infer Takes] ? ProblemWith<Data, Checked, Takes> : never;
  result: Result<Data, Operation extends ["check", infer Checked, unknown] ? Checked : Operation>;
}

/** A type that shows nothing of itself while it is generic. A tuple is put off without being compared. */
type Hidden<T> = [T] extends [infer Known] ? Known : never;

/** What every box has. */
export type AnyBox = { problem: unknown; result: unknown };

/**
 * What a box holds. An entry point with operations of its own has a box of its own, and an `Outcome` that is a
 * conditional type itself, since declarations spell no other alias by its name. Data that is a mistake came from an
 * earlier function of a pipeline, and the first mistake wins.
 */
export type ResultOf<Data, Boxed extends AnyBox> = Hidden<
  [SentenceIn<Data>] extends [never]
    ? [Boxed["problem"]] extends [never]
      ? Boxed["result"]
      : Mistake<Boxed["problem"]>
    : Data
>;

/**
 * What a data-last operation gives for some data. You need not write it: it is exported so that the declarations of
 * your own exported pipelines can.
 *
 * @example
 * const rest: Outcome<{ a: 1; b: 2 }, ["write", "a", None]> = setval("a", NONE)({ a: 1, b: 2 } as const);
 * rest; // => { b: 2 }
 */
export type Outcome<Data, Operation> = (
  [Data] extends [unknown]
    ? Box<Data, Operation>
    : never
) extends infer Boxed extends AnyBox
  ? ResultOf<Data, Boxed>
  : never;

/** What an operation gives without its data, which is when its path and its callback's annotation are checked. */
export type DataLast<Bound, Operation, Takes = unknown> = Operation extends unknown
  ? <Data extends Bound>(
      data: Accepted<[Outcome<Data, ["check", Operation, Takes]>]> & Data,
    ) => Outcome<Data, ["check", Operation, Takes]>
  : never;
