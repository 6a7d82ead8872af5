import { owns } from "../../data/kinds/objects.js";
import { same } from "../../data/values/none.js";
import { areAlike, isContainer, type JsonKey } from "./change.js";

// The commonest edits, one `set` and a change of case, pair up by position beyond doubt. They need no differ.

const bare = (key: string): string => key.toLowerCase().replace(/[_-]/g, "");

/** The keys of an object, if another has them in the same order, each as it is or in another case. */
function keysRespelt(before: object, after: object): string[] | undefined {
  const [keys, newKeys] = [Object.keys(before), Object.keys(after)];
  const fits = (key: string, newKey = "") => key === newKey || (!owns.call(after, key) && bare(key) === bare(newKey));
  return keys.length === newKeys.length && keys.every((key, index) => fits(key, newKeys[index])) ? keys : undefined;
}

/** Whether two values differ in nothing but the case of keys. */
function isRespelt(a: unknown, b: unknown): boolean {
  if (same(a, b)) return true;
  if (!isContainer(a) || !isContainer(b) || !areAlike(a, b) || !(Array.isArray(a) || keysRespelt(a, b))) return false;
  const [olds, values] = [Object.values(a), Object.values(b)];
  return olds.length === values.length && olds.every((old, index) => isRespelt(old, values[index]));
}

/** The old keys of two objects or two arrays, if their children pair up by position. */
export function keysInPlace(before: object, after: object): readonly JsonKey[] | undefined {
  if (!Array.isArray(before) || !Array.isArray(after)) return keysRespelt(before, after);
  if (before.length !== after.length) return undefined;
  const differs = (item: unknown, index: number) => !same(item, after[index]);
  const isOneEdit = before.findIndex(differs) === before.findLastIndex(differs);
  return isOneEdit || isRespelt(before, after) ? [...before.keys()] : undefined;
}
