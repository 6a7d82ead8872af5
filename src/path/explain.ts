import { lookup } from "../data/access/keys.js";
import { preview } from "../data/deep/print.js";
import { isFault, surface } from "../data/values/fault.js";
import { briefLocation, placeOf } from "../data/values/location.js";
import { NONE } from "../data/values/none.js";
import type { Reader } from "../types/operations.js";
import type { Explanation } from "../types/results.js";
import { absenceText, keyOfStep } from "./absence.js";
import { typed, withoutData } from "./data-last.js";
import { link } from "./link.js";
import { type Next, newRun } from "./navigator.js";
import { prepare } from "./prepare.js";
import { type FlatStep, stepName } from "./steps.js";

interface Tally {
  readonly step: FlatStep;
  entered: number;
  left: number;
  absent: number;
  /** The first value that entered, and where. */
  sample?: { value: unknown; at: string };
}

function countMatches(steps: readonly FlatStep[], data: unknown): { tallies: Tally[]; failure?: unknown } {
  const tallies = steps.map((step): Tally => ({ step, entered: 0, left: 0, absent: 0 }));
  const trail: unknown[] = [];
  const run = { ...newRun(), trail };
  const counted = (next: Next, tally: Tally): Next => {
    const key = keyOfStep(tally.step);
    const leave: Next = (value) => {
      tally.left++;
      return next(value);
    };
    const linked = link([tally.step], "select", leave, run);
    return (value) => {
      tally.entered++;
      tally.sample ??= { value, at: briefLocation(placeOf(trail).location) };
      if (key && lookup(value, key[0]) === NONE) tally.absent++;
      return linked(value);
    };
  };
  try {
    tallies.reduceRight(counted, () => false)(data);
    return { tallies };
  } catch (thrown) {
    if (!isFault(thrown)) throw thrown;
    return { tallies, failure: surface(thrown) };
  }
}

/** The step where the matches ran out. An absent key hands on `undefined`, so the fault may show only further on. */
function deadEnd(tallies: readonly Tally[]): Tally | undefined {
  const foundNothing = (tally: Tally | undefined) => tally?.left === 0 || tally?.absent === tally?.entered;
  if (tallies.length === 0 || !foundNothing(tallies.at(-1))) return undefined;
  return tallies.find(foundNothing);
}

function verdict(tallies: readonly Tally[], failure: unknown): string {
  if (failure instanceof Error) return `The path failed: ${failure.message}`;
  const end = deadEnd(tallies);
  if (end?.sample === undefined) {
    const count = tallies.at(-1)?.left ?? 1;
    return `The path has ${count} ${count === 1 ? "match" : "matches"}`;
  }
  const { value, at } = end.sample;
  const key = keyOfStep(end.step);
  const reason = key ? absenceText(value, key[0], at) : `the first value to reach it was ${preview(value)} at ${at}`;
  return `The matches ran out at path[${tallies.indexOf(end)}], ${stepName(end.step)}: ${reason}`;
}

/** How a path fares on some data. */
export function explainPath(path: unknown, data: unknown): Explanation {
  const { tallies, failure } = countMatches(prepare(path).steps, data);
  const steps = tallies.map(({ step, entered, left, absent }) => ({ step: stepName(step), entered, left, absent }));
  const width = Math.max(0, ...steps.map(({ step }) => step.length));
  const rows = steps.map(
    ({ step, entered, left, absent }) =>
      `${step.padEnd(width)}  ${entered} in, ${left} out${absent > 0 ? `, ${absent} absent` : ""}`,
  );
  const text = [...rows, `${verdict(tallies, failure)}.`].join("\n");
  return Object.defineProperty({ steps, text }, "toString", { value: () => text });
}

/**
 * Shows why a path matches what it does: how many values entered and left each step. As text, it also names the
 * step where the matches ran out, and the nearest key that exists.
 *
 * @example
 * const why = explain(["users", ALL], { users: [1, 2] });
 * why.steps[1]; // => { step: "ALL", entered: 1, left: 2, absent: 0 }
 */
export const explain: Reader<"explained"> = /* @__PURE__ */ typed((path, ...data: unknown[]) =>
  data.length === 0 ? withoutData<[]>(explainPath, path) : explainPath(path, data[0]),
);
