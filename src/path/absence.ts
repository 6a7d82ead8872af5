import { describe, describeKey } from "../data/access/describe.js";
import { inspection } from "../data/kinds/inspection.js";
import { kindOf } from "../data/kinds/kinds.js";
import { isKeyword, keyText } from "../data/values/leaves.js";
import { nearest } from "../data/values/nearest.js";
import { isNavigator } from "./navigator.js";
import { type FlatStep, isKeyStep } from "./steps.js";

/** The key that a step reads, in an array, or `undefined` if it is not a key step. */
export function keyOfStep(step: FlatStep): readonly unknown[] | undefined {
  if (isKeyStep(step)) return [step];
  return isNavigator(step) && (step.name === "must" || step.name === "keypath") ? step.args : undefined;
}

/** The key of a map that is most like one that it lacks. */
function nearestKey(container: unknown, key: unknown): unknown {
  const kind = kindOf(container);
  if (kind?.family !== "map" || inspection.discreet) return undefined;
  const names = kind.keys(container).filter((name) => typeof name !== "object" || isKeyword(name));
  return nearest(keyText(key), names, keyText);
}

/** Says that a key is absent, and what is there instead. */
export function absenceText(container: unknown, key: unknown, at: string): string {
  const absent = `${describeKey(key)} is absent at ${at}`;
  const kind = kindOf(container);
  if (kind?.family === "sequence") return `${absent}, which is ${kind.label} of length ${kind.size(container)}`;
  if (kind?.family !== "map") return `${absent}, which is ${describe(container)}`;
  const similar = nearestKey(container, key);
  return similar === undefined ? absent : `${absent}. The nearest key is ${describeKey(similar)}`;
}
