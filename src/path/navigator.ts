import { isBranded, NAVIGATOR, type Template } from "../compile/template.js";
import type { Keyword } from "../data/values/leaves.js";
import type { Navigator } from "../types/steps.js";

/** The rest of a path. When selecting it returns `true` to stop. When transforming it returns the new value. */
export type Next = (value: unknown) => unknown;

/** What one operation knows, besides the value that it is at. */
export interface Run {
  /** The values that collectors have gathered on the way here. */
  collected: readonly unknown[];
  /** The nearest container around the value, which new containers take after. */
  host: unknown;
  /** The keys and detours on the way here. A step that needs them sets this, and otherwise nothing keeps them. */
  trail: unknown[] | undefined;
  /** How many recursive paths have been entered. */
  depth: number;
  /** The key that a path's key stands for in a container, in a run where a key is not just itself. */
  readonly keyIn: KeyIn | undefined;
}

/** Finds the key that a path's key stands for in a container, which `host` is around. */
export type KeyIn = (container: unknown, key: unknown, host: unknown, run: Run) => unknown;

/** Puts a step in front of the rest of a path. A path is linked from its end, once for each operation. */
export type Link = (next: Next, run: Run) => Next;

/** The two things that a navigator does. */
export type Method = "select" | "transform";

/** What a navigator may tell about itself, for the compiler and other code that looks at a path. */
export interface Traits {
  /** How the compiler writes it out. Without one, compiled code calls its methods, and goes on after them. */
  readonly template?: Template | undefined;
  /** Whether it goes to the value under one key, to the value's own parts, or to values at any depth. */
  readonly reach?: "key" | "parts" | "depths";
  /** Rows of steps that, read in turn, select what it does. */
  readonly rows?: readonly (readonly FlatStep[])[];
}

/** The traits of a navigator that descends. */
export const ANY_DEPTH: Traits = { reach: "depths" };

/** A step that is a key. */
export type KeyStep = string | number | Keyword;

/** A step that is a predicate. */
export type PredicateStep = (value: unknown) => unknown;

/** A step once nested paths have been spread out. */
export type FlatStep = KeyStep | PredicateStep | Definition;

/** What the engine needs of a navigator. */
export interface Definition extends Traits {
  readonly name: string;
  readonly select: Link;
  readonly transform: Link;
  /** The arguments that it was made from, to show in messages. */
  readonly args?: readonly unknown[];
  /** A visitor's plain methods, which compiled code calls for the containers that its template leaves out. */
  readonly methods?: object;
}

/** Makes a navigator from its two links. The caller's signature says what it does to types. */
export function define(definition: Definition): Navigator<never> {
  const navigator = { ...definition, [NAVIGATOR]: true };
  // Cast: the public type hides the links, and carries a rule that exists only for the type checker.
  return navigator as unknown as Navigator<never>;
}

/** Makes a navigator that links in the same way for both methods. */
export function defineBoth(
  name: string,
  link: (next: Next, run: Run, method: Method) => Next,
  args?: readonly unknown[],
  traits?: Traits,
): Navigator<never> {
  return define({
    ...traits,
    name,
    args,
    select: (next, run) => link(next, run, "select"),
    transform: (next, run) => link(next, run, "transform"),
  });
}

/** Whether a value is a navigator, from any copy of wend. */
export function isNavigator(value: unknown): value is Definition {
  return isBranded(value);
}

/** The state in which an operation starts. */
export function newRun(keyIn?: KeyIn): Run {
  return { collected: [], host: undefined, trail: undefined, depth: 0, keyIn };
}

/** What a link returns when the path ends here without a match. */
export function noMatch(method: Method): Next {
  return method === "select" ? () => false : (value) => value;
}

/** Calls a user's function with a match and the values that were collected for it. */
export function callWithCollected(fn: (...args: unknown[]) => unknown, run: Run): Next {
  return (value) => (run.collected.length === 0 ? fn(value) : fn(value, ...run.collected));
}

/** A match as `select` gives it: the value, or a row of it and what was collected. */
export function rowOf(value: unknown, run: Run): unknown {
  return run.collected.length === 0 ? value : [value, ...run.collected];
}
