import { emptyMap } from "../data/empty.js";
import { isSequenceKind, kindOf } from "../data/kinds.js";
import { hasOnlyNames, keyForName, usesKeywords } from "../data/names.js";
import { isVacant } from "../data/none.js";
import { linkKey } from "../path/link.js";
import { defineBoth, type Method, type Next, type Run } from "../path/navigator.js";
import { type Prepared, prepare } from "../path/prepare.js";
import type { Navigator } from "../types/steps.js";

/** Links a key that depends on the container. For nil, that is the map which a write would create. */
export function linkFoundKey(
  keyIn: (container: unknown, keywords: boolean) => unknown,
  required: boolean,
  method: Method,
  next: Next,
  run: Run,
): Next {
  return (value) => {
    run.keywords = usesKeywords(value) ?? usesKeywords(run.host) ?? run.keywords;
    const key = keyIn(isVacant(value) ? emptyMap(run.host) : value, run.keywords);
    return linkKey(key, required, method, next, run)(value);
  };
}

function nameStep(name: string): Navigator {
  const keyIn = (container: unknown, keywords: boolean) => keyForName(container, name, keywords);
  return defineBoth(JSON.stringify(name), (next, run, method) => linkFoundKey(keyIn, false, method, next, run));
}

/**
 * Prepares a path whose string keys are JSON names, which also find keyword keys. The result picks the steps for a
 * document: one that starts plain gets the path as it is, which can be compiled.
 */
export function prepareNamed(path: unknown): (data: unknown) => Prepared {
  const exact = prepare(path);
  const named = prepare(exact.steps.map((step) => (typeof step === "string" ? nameStep(step) : step)));
  return (data) => {
    const kind = kindOf(data);
    const plain = kind === undefined || hasOnlyNames(kind) || (isSequenceKind(kind) && !kind.persistent);
    return plain ? exact : named;
  };
}
