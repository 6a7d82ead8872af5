import { describe } from "../../data/access/describe.js";
import { customFault, fault, isFault } from "../../data/values/fault.js";
import { tagOf } from "../../data/values/leaves.js";
import { isNone, same } from "../../data/values/none.js";
import type { Callable } from "../../types/steps.js";
import { MigrationError } from "../error.js";
import type { Progress } from "./step.js";

/** A user's function of a value, and of what the paths of the enclosing `at` steps collected. */
export type StepFunction<Result = unknown> = Callable<[value: unknown, ...collected: unknown[]], Result>;

/** What a user's code threw, as a fault that will learn its location. */
export function asFault(thrown: unknown): unknown {
  if (isFault(thrown)) return thrown;
  const message: unknown = Object(thrown).message;
  const what = typeof message === "string" ? message : describe(thrown);
  return customFault(
    (at, location) => new MigrationError(`a function threw at ${at}: ${what}`, { location, cause: thrown }),
  );
}

/** Whether `await` would wait for a value. Whoever asks will refuse it, so a later rejection is silenced. */
export function isPending(value: unknown): boolean {
  if (Object(value) !== value || typeof Object(value).then !== "function") return false;
  // Only a real promise is touched: calling `then` on a query builder would run its query.
  if (tagOf(value) === "Promise") Object(value).then(undefined, () => {});
  return true;
}

/** Refuses a promise, which would otherwise be stored in the data or taken for `true`. */
export function refusePromise<T>(result: T): T {
  if (isPending(result)) throw fault((at) => `a function returned a promise at ${at}, but migrations are synchronous`);
  return result;
}

/** Calls a user's function with these arguments, and then those that were collected. */
export function callUser(
  fn: (...args: never[]) => unknown,
  args: readonly unknown[],
  { collected, copies }: Pick<Progress, "collected" | "copies">,
): unknown {
  if (args.some((arg) => typeof arg === "object")) copies.share();
  let result: unknown;
  try {
    result = Reflect.apply(fn, undefined, collected.length === 0 ? args : [...args, ...collected]);
  } catch (thrown) {
    throw asFault(thrown);
  }
  return refusePromise(result);
}

/** Has a traced run guess where the parts of a function's result came from. */
export function followResult({ origin, tracer }: Progress, before: unknown, after: unknown): void {
  if (!origin || !tracer || isNone(after) || same(before, after)) return;
  const followed = tracer.follow(origin, before, after);
  if (followed !== origin) origin.become(followed);
}

/** As `callUser`, for a value that will be stored. An answer that would lose the value by mistake is refused. */
export function computeValue(fn: (...args: never[]) => unknown, args: readonly unknown[], progress: Progress): unknown {
  const result = callUser(fn, args, progress);
  if (result !== undefined || args[0] === undefined) return result;
  throw fault((at) => `a function returned undefined at ${at}. To remove a value, return NONE`);
}
