import type { ExactNumber, Keyword } from "../../data/values/leaves.js";
import type { None } from "../../data/values/none.js";
import type { AllRequired, StepsOf } from "../../types/focus.js";
import type { Write } from "../../types/write.js";

/** The type after a value is written to what exists at the end of each path. */
export type WrittenToAll<T, Paths, V> = Paths extends readonly [infer First, ...infer Rest]
  ? WrittenToAll<Write<T, AllRequired<StepsOf<First>>, V>, Rest, V>
  : Paths extends readonly []
    ? T
    : unknown;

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

/** What can turn into each type from another. `epoch` is a date with a `unit`. */
interface Sources {
  number: string | bigint | ExactNumber;
  boolean: string | number;
  date: string;
  epoch: number | bigint | ExactNumber;
  string: number | boolean | bigint | ExactNumber | Date | Keyword;
}

/** A guard passes what may be converted, and then a test that is no guard says that any of it may stay. */
type MayConvert<Type> = [(value: unknown) => value is Sources[Type & keyof Sources], (value: unknown) => boolean];

/** The type that `coerce` gives. */
export type Coerced<Data, P, Type, Handler> = [Handler] extends ["keep"]
  ? WrittenToAll<Data, [[...StepsOf<P>, ...MayConvert<Type>]], Scalars[Type & keyof Scalars]>
  : WrittenToAll<Data, [[...StepsOf<P>, NotNil]], Scalars[Type & keyof Scalars] | Fallback<Handler>>;
