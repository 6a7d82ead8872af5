import { isFunction } from "../data/access/arguments.js";
import { describe, describeKey } from "../data/access/describe.js";
import { MAX_DEPTH } from "../data/values/depth.js";
import { DepthError, PathError } from "../data/values/errors.js";
import { isKeyword, isRegExp } from "../data/values/leaves.js";
import { type Definition, type FlatStep, isNavigator, type KeyStep } from "./navigator.js";
import { regexStep } from "./regex.js";

export type { FlatStep, PredicateStep } from "./navigator.js";

/** A navigator that stands for a row of steps. */
export interface Composite extends Definition {
  readonly steps: readonly FlatStep[];
}

/** Whether a step is a key. */
export function isKeyStep(step: unknown): step is KeyStep {
  return typeof step === "string" || typeof step === "number" || isKeyword(step);
}

/** Whether a value is a prepared path. */
function isComposite(step: unknown): step is Composite {
  return isNavigator(step) && "steps" in step;
}

function notAStep(step: unknown, position: readonly number[], owner: string | undefined): PathError {
  const place = position.length ? `path${position.map((index) => `[${index}]`).join("")}` : "The path";
  const where = owner === undefined ? place : `${place} of ${owner}`;
  return new PathError(`${where} is ${describe(step)}, which is not a step`, []);
}

function tooLong(): DepthError {
  return new DepthError("The path is too long, or nested too deeply", []);
}

function addSteps(path: unknown, steps: FlatStep[], position: number[], owner: string | undefined): void {
  if (Array.isArray(path)) {
    if (position.length > MAX_DEPTH) throw tooLong();
    for (let index = 0; index < path.length; index++) {
      position.push(index);
      addSteps(path[index], steps, position, owner);
      position.pop();
    }
  } else if (isKeyStep(path) || isFunction(path)) steps.push(path);
  else if (isComposite(path)) steps.push(...path.steps);
  else if (isNavigator(path)) steps.push(path);
  else if (isRegExp(path)) addSteps(regexStep(path), steps, position, owner);
  else throw notAStep(path, position, owner);
}

/** A path's steps in one row. It refuses what is no step, and names `owner`, the navigator that was given the path. */
export function flatten(path: unknown, owner?: string): FlatStep[] {
  const steps: FlatStep[] = [];
  addSteps(path, steps, [], owner);
  if (steps.length > 2 * MAX_DEPTH) throw tooLong();
  return steps;
}

/** A step, or a navigator's argument, about as it was typed. */
export function stepName(step: unknown): string {
  if (Array.isArray(step)) return `[${step.map(stepName).join(", ")}]`;
  if (typeof step === "function") return step.name || "a function";
  if (isNavigator(step)) return step.args ? `${step.name}(${step.args.map(stepName).join(", ")})` : step.name;
  return isRegExp(step) || typeof step === "boolean" ? String(step) : describeKey(step);
}
