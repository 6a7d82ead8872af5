import { TRANSFORM } from "../compile/emit.js";
import { emptyMap } from "../data/access/empty.js";
import { hasOnlyNames, isKeywordized, keyForName, usesKeywords } from "../data/access/names.js";
import { kindOf } from "../data/kinds/kinds.js";
import { isVacant } from "../data/values/none.js";
import { type Callback, runPath } from "./execute.js";
import { type KeyIn, newRun, type Run } from "./navigator.js";
import type { Prepared } from "./prepare.js";

// Cleaning, migrations and JSON Pointer take a string key for a JSON name, which also finds a keyword key. There a
// path that misses would leave a secret unmasked or a document half migrated.

/** Whether the last map that a run looked a name up in had keyword keys, for an empty map to take after. */
const metKeywords = /* @__PURE__ */ new WeakMap<Run, boolean>();

/** The key that a name stands for in a container. For nil, that is the map which a write would create. */
export const keyByName: KeyIn = (container, name, host, run) => {
  const kind = kindOf(container);
  if (typeof name !== "string" || (kind && hasOnlyNames(kind))) return name;
  const keywords = usesKeywords(container) ?? usesKeywords(host) ?? metKeywords.get(run) ?? false;
  if (keywords || metKeywords.has(run)) metKeywords.set(run, keywords);
  return keyForName(isVacant(container) ? emptyMap(host) : container, name, keywords);
};

/** Lets empty maps take after a document, for a run that may reach one before it has looked a name up. */
export function takeKeysAfter(document: unknown, run: Run): void {
  if (isKeywordized(document)) metKeywords.set(run, true);
}

/** The start of a run in which string keys are JSON names. */
export function runByName(): Run {
  return newRun(keyByName);
}

/** As `rewrite`, with string keys taken for JSON names. A fault is left for the caller to surface. */
export function rewriteByName(path: Prepared, fn: Callback, data: unknown): unknown {
  return runPath(path, TRANSFORM, fn, data, runByName());
}
