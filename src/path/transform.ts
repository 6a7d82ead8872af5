import { badArgument, checkFunction } from "../data/access/arguments.js";
import { isSequenceKind, kindOf } from "../data/kinds/kinds.js";
import { fault } from "../data/values/fault.js";
import { isNil, isNone, removal } from "../data/values/none.js";
import type { MultiTransform, ReplaceIn, Setval, Transform } from "../types/writers.js";
import { typed, withoutData } from "./data-last.js";
import { type Callback, rewriteMatches } from "./execute.js";

/**
 * The data with each match replaced by `fn(value, ...collected)`, or removed where that is `NONE`.
 * What did not change is shared with the input.
 *
 * @example
 * transform([ALL, "age"], (age) => age + 1, [{ age: 30 }]); // => [{ age: 31 }]
 */
export const transform: Transform = /* @__PURE__ */ typed((path, fn: Callback, ...data: unknown[]) => {
  checkFunction("transform", fn);
  return data.length === 0 ? withoutData<[Callback]>(rewriteMatches, path, fn) : rewriteMatches(path, fn, data[0]);
});

/**
 * The data with each match set to a value, or removed if that is `NONE`.
 *
 * @example
 * setval([ALL, "password"], NONE, [{ id: 1, password: "x" }]); // => [{ id: 1 }]
 */
export const setval: Setval = /* @__PURE__ */ typed((path, value: unknown, ...data: unknown[]) => {
  const fn = isNone(value) ? removal : () => value;
  return data.length === 0 ? withoutData<[Callback]>(rewriteMatches, path, fn) : rewriteMatches(path, fn, data[0]);
});

function missingTerminal(): never {
  throw fault((at) => `multiTransform needs every branch to end in terminal or terminalVal, but one ends at ${at}`);
}

/**
 * Makes several edits in one pass. Each branch of the path ends in `terminal` or `terminalVal`.
 *
 * @example
 * multiTransform(multiPath(["a", terminalVal(0)], ["b", terminalVal(NONE)]), { a: 1, b: 2 }); // => { a: 0 }
 */
export const multiTransform: MultiTransform = /* @__PURE__ */ typed((path, ...data: unknown[]) =>
  data.length === 0
    ? withoutData<[Callback]>(rewriteMatches, path, missingTerminal)
    : rewriteMatches(path, missingTerminal, data[0]),
);

function replaceMatches(path: unknown, fn: Callback, data: unknown): [unknown, unknown[]] {
  const results: unknown[] = [];
  const replace: Callback = (value, ...collected) => {
    const pair = fn(value, ...collected);
    if (isNil(pair)) return value;
    const kind = kindOf(pair);
    if (!isSequenceKind(kind) || kind.size(pair) !== 2) {
      throw badArgument("replaceIn", "its function to return [value, result] or nil", pair);
    }
    results.push(kind.get(pair, 1));
    return kind.get(pair, 0);
  };
  return [rewriteMatches(path, replace, data), results];
}

/**
 * Transforms, and also hands back a result for each match. `fn` returns `[value, result]`, or nil to skip the match.
 *
 * @example
 * replaceIn([ALL, (n) => n < 0], (n) => [0, n], [1, -2, -3]); // => [[1, 0, 0], [-2, -3]]
 */
export const replaceIn: ReplaceIn = /* @__PURE__ */ typed((path, fn: Callback, ...data: unknown[]) => {
  checkFunction("replaceIn", fn);
  return data.length === 0 ? withoutData<[Callback]>(replaceMatches, path, fn) : replaceMatches(path, fn, data[0]);
});
