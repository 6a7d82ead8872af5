import { emptyMap } from "../data/access/empty.js";
import { hasOnlyNames, keyForName, usesKeywords } from "../data/access/names.js";
import { kindOf } from "../data/kinds/kinds.js";
import { isVacant } from "../data/values/none.js";
import type { Callback } from "./execute.js";
import { link, linkExactKey } from "./link.js";
import { callWithCollected, type Method, type Next, newRun, type Run } from "./navigator.js";
import type { Prepared } from "./prepare.js";

/** Links a key that depends on the container. For nil, that is the map which a write would create. */
export function linkFoundKey(
  keyIn: (container: unknown, keywords: boolean) => unknown,
  required: boolean,
  method: Method,
  next: Next,
  run: Run,
): Next {
  return (value) => {
    run.keywords = usesKeywords(value) ?? usesKeywords(run.host) ?? run.keywords ?? false;
    const key = keyIn(isVacant(value) ? emptyMap(run.host) : value, run.keywords);
    return linkExactKey(key, required, method, next, run)(value);
  };
}

function linkName(name: unknown, required: boolean, method: Method, next: Next, run: Run): Next {
  const exact = linkExactKey(name, required, method, next, run);
  if (typeof name !== "string") return exact;
  const found = linkFoundKey((map, keywords) => keyForName(map, name, keywords), required, method, next, run);
  return (value) => {
    const kind = kindOf(value);
    return kind && hasOnlyNames(kind) ? exact(value) : found(value);
  };
}

/**
 * The start of a run in which string keys are JSON names, which also find keyword keys. Cleaning and migrating run
 * paths this way, because there a path that misses would leave a secret unmasked or a document half migrated.
 */
export function runByName(): Run {
  // A migration starts a run for each document, and a spread that adds a field is slow.
  const run = newRun();
  run.hosted = true;
  run.linkKey = linkName;
  return run;
}

/** As `rewrite`, with string keys taken for JSON names. A fault is left for the caller to surface. */
export function rewriteByName(path: Prepared, fn: Callback, data: unknown): unknown {
  const run = runByName();
  return link(path.steps, "transform", callWithCollected(fn, run), run)(data);
}
