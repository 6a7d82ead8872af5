import type { None } from "../../data/values/none.js";
import type { AllRequired, StepsOf } from "../../types/focus.js";
import type { Write } from "../../types/write.js";

type WriteAll<T, Paths, V> = Paths extends readonly [infer First, ...infer Rest]
  ? WriteAll<Write<T, AllRequired<StepsOf<First>>, V>, Rest, V>
  : Paths extends readonly []
    ? T
    : unknown;

/** The type after a value is written to what exists at the end of each path. */
export type WrittenToAll<Data, Paths, V> = WriteAll<Data, Paths, V>;

interface Scalars {
  number: number;
  boolean: boolean;
  date: Date;
  string: string;
}

type Fallback<Handler> = Handler extends "throw"
  ? never
  : Handler extends "remove"
    ? None
    : Handler extends (...args: never[]) => infer Result
      ? Result
      : unknown;

/** Nil is left as it is, so the write goes through a guard against it. */
type NotNil = (value: unknown) => value is NonNullable<unknown>;

/** The type that `coerce` gives. */
export type Coerced<Data, P, Type, Handler> = WrittenToAll<
  Data,
  [[...StepsOf<P>, NotNil]],
  Scalars[Type & keyof Scalars] | Fallback<Handler>
>;
