import { readKey, resolveKey, updateKey } from "../data/access/keys.js";
import { isQuickName, quickValue } from "../data/kinds/objects.js";
import { within } from "../data/values/fault.js";
import type { Method, Next, Run } from "./navigator.js";
import { type FlatStep, isKeyStep, type PredicateStep } from "./steps.js";

/** Goes on from inside a container. */
export function continueIn(child: unknown, host: unknown, next: Next, run: Run): unknown {
  const outer = run.host;
  run.host = host;
  const result = next(child);
  run.host = outer;
  return result;
}

function linkReadKey(key: unknown, required: boolean, next: Next, run: Run, hosted: boolean): Next {
  const general: Next = (value) => readKey(value, key, required, run.host, continueIn, next, run);
  if (!isQuickName(key)) return general;
  return (value) => {
    const child = quickValue(value, key);
    if (child === undefined) return general(value);
    try {
      return hosted ? continueIn(child, value, next, run) : next(child);
    } catch (thrown) {
      throw within(thrown, key);
    }
  };
}

/** Links a key with the meaning that its run gives keys. If it is `required`, its absence is no match. */
export function linkKey(key: unknown, required: boolean, method: Method, next: Next, run: Run, hosted = true): Next {
  const exact = linkExactKey(key, required, method, next, run, hosted);
  const { keyIn } = run;
  if (keyIn === undefined) return exact;
  return (value) => {
    const found = keyIn(value, key, run.host, run);
    return (found === key ? exact : linkExactKey(found, required, method, next, run))(value);
  };
}

/** As `linkKey`, for a key that means only itself in every run. Unless `hosted`, no later step asks for a host. */
export function linkExactKey(
  key: unknown,
  required: boolean,
  method: Method,
  next: Next,
  run: Run,
  hosted = true,
): Next {
  const follow: Next =
    method === "select"
      ? linkReadKey(key, required, next, run, hosted)
      : (value) => updateKey(value, key, required, run.host, continueIn, next, run);
  const { trail } = run;
  if (trail === undefined) return follow;
  return (value) => {
    trail.push(resolveKey(value, key));
    try {
      return follow(value);
    } finally {
      trail.pop();
    }
  };
}

function linkPredicate(holds: PredicateStep, method: Method, next: Next): Next {
  if (method === "select") return (value) => (holds(value) ? next(value) : false);
  return (value) => (holds(value) ? next(value) : value);
}

/** Composes steps into one function, which ends in `last`. This is the general code that every path can run on. */
export function linkEach(steps: readonly FlatStep[], method: Method, last: Next, run: Run, lastIsHosted = true): Next {
  let next = last;
  let hosted = lastIsHosted;
  for (let index = steps.length - 1; index >= 0; index--) {
    const step = steps[index] ?? "";
    if (isKeyStep(step)) next = linkKey(step, false, method, next, run, hosted);
    else if (typeof step === "function") next = linkPredicate(step, method, next);
    else {
      next = step[method](next, run);
      hosted = true;
    }
  }
  return next;
}
