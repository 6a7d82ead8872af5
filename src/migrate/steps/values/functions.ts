import { checkOptions } from "../../../data/access/arguments.js";
import { stepName } from "../../../path/steps.js";
import { computeValue, followResult, type StepFunction } from "../call.js";
import { noteLeftOut } from "../losses.js";
import { editAt, type KeyOrKeys, keysName, keysOrSelfFrom } from "../places.js";
import { misuse, type StepEdit, simpleStep } from "../step.js";
import type { TypedStep } from "../typed-step.js";

function calling(step: string, fn: StepFunction): StepEdit {
  if (typeof fn !== "function") throw misuse(step, "a function", fn);
  return (value, progress) => {
    const result = noteLeftOut(progress, value, computeValue(fn, [value], progress));
    followResult(progress, value, result);
    return result;
  };
}

/**
 * Replaces the value under a key with what `up` makes of it. It can only go down with `down`.
 *
 * @example
 * const plan = defineMigrations({ versions: [{ version: 1, steps: [convert("port", Number, String)] }] });
 * plan.migrate({ port: "80" }); // => { port: 80, version: 1 }
 */
export function convert<
  const K extends KeyOrKeys,
  Up extends StepFunction,
  Down extends StepFunction | undefined = StepFunction,
>(key: K, up: Up, down?: Down): TypedStep<["convert", K, Up, Down]> {
  const keys = keysOrSelfFrom("convert", key);
  const converting = (fn: StepFunction) => editAt(keys, calling("convert", fn));
  return simpleStep(`convert(${keysName(keys)})`, converting(up), down ? converting(down) : "it has no down function");
}

/**
 * A step made of your own functions, which must not change their argument. It can only go down with `down`.
 * Returning `NONE` removes the value, which may be the whole document.
 *
 * @example
 * const total = custom({ name: "total", up: (cart: { prices: number[] }) => ({ ...cart, total: cart.prices.length }) });
 * defineMigrations({ versions: [{ version: 1, steps: [total] }] }).migrate({ prices: [] }); // => { prices: [], total: 0, version: 1 }
 */
export function custom<Up extends StepFunction, Down extends StepFunction = StepFunction>(functions: {
  readonly up: Up;
  readonly down?: Down;
  /** The name in previews and errors. */
  readonly name?: string;
}): TypedStep<["custom", Up, Down]> {
  checkOptions("custom", functions, ["up", "down", "name"]);
  const { up, down, name } = functions;
  return simpleStep(
    name === undefined ? "custom" : `custom(${stepName(name)})`,
    calling("custom", up),
    down ? calling("custom", down) : "it has no down function",
  );
}
