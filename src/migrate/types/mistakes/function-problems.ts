import type { None } from "../../../data/values/none.js";
import type { AnyFunction } from "../../../types/generic.js";
import type { Dotted } from "../maps/keys.js";
import type { MismatchAt } from "./mismatch.js";

// Why a user's function does not fit the value that it will get:
//
//   { price: string }  and  convert("price", (n: number) => n * 2)
//     give  "The function does not take the value at 'price'"

/** Where nothing is known of an argument, a function may take any. */
type Lenient<Args> = { [Index in keyof Args]: unknown extends Args[Index] ? never : Args[Index] };

/** The sentence, if a function does not take these arguments. */
export type UnlessCallable<Fn, Args extends unknown[], Sentence> = Fn extends AnyFunction
  ? Fn extends (...args: Lenient<Args>) => unknown
    ? never
    : Sentence
  : never;

/** What is wrong with a function of the value under some keys. */
export type ArgumentProblem<
  Fn,
  Value,
  Extra extends unknown[],
  Keys,
  Who extends string = "The function",
> = UnlessCallable<
  Fn,
  [Value, ...Extra],
  [UnlessCallable<Fn, [NonNullable<Value>, ...Extra], 0>] extends [never]
    ? `The value at '${Dotted<Keys>}' may be nil, which the function does not take`
    : `${Who} does not take the value at '${Dotted<Keys>}'`
>;

/** What is wrong with a function of a whole value. The sentence names a key that does not fit. */
export type WholeProblem<Fn, T, Extra extends unknown[], Who extends string = "The function"> = UnlessCallable<
  Fn,
  [T, ...Extra],
  Fn extends (value: infer Takes, ...rest: never) => unknown ? WrongValue<Who, MismatchAt<T, Takes>> : never
>;

/** The sentence for a whole value that does not fit at these keys. */
export type WrongValue<Who extends string, Keys> = [Keys] extends [[]]
  ? `${Who} does not take this value`
  : `${Who} does not take this value, because of '${Dotted<Keys>}'`;

/** What comes back down must be what the version before holds. */
export type WayDownProblem<Back, Old, Keys> = [MismatchAt<Exclude<Back, None | undefined>, Old>] extends [never]
  ? never
  : `What comes back down does not fit '${Dotted<Keys>}'`;
