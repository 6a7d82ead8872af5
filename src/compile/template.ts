import { hasBrand } from "../data/values/brand.js";

// Each step of a path becomes one function. All generated code, here and in `data/kinds/fast-paths.ts`, uses these names:
//
//   value         the value that the step is at
//   host          the nearest container around it, which a new container takes after
//   end           the path's end: an array for the matches, a function for each, or the rest of a path in general code
//   steps         the path's steps, and after them the linked methods of those that have no template
//   run           the operation's `Run`, if it has one
//   collected0…   the values that were collected on the way
//   key, child    a key of `value`, and what is stored under it
//   written       what the rest of the path gives for `child`, which may be `NONE`
//   copy, kept    the container that is being built, and how many items it has so far
//   entries       the keys and values of `value` in turn, and `index` is where `key` stands in them
//   result        what the step will return
//
// A fragment has balanced braces and one statement a line. The only user's text in it is a key, as a JSON literal.

/** The brand of navigators. */
export const NAVIGATOR = /* @__PURE__ */ Symbol.for("wend.navigator");

/** What the compiler knows of a navigator. */
interface Templated {
  readonly template?: Template | undefined;
}

/** Whether a step is a navigator, from any copy of wend. */
export function isBranded(step: unknown): step is Templated {
  return hasBrand(step, NAVIGATOR);
}

/** How to write a navigator out as source text. It must act just as the navigator's two methods do. */
export interface Template {
  /** Templates with one id have as many paths, and write the same text for paths of the same shapes. */
  readonly id: string;
  /** The paths that it holds. Its functions and keys are steps of these too. */
  readonly paths?: readonly (readonly unknown[])[];
  /** Whether it goes through many values, so that compiling pays off sooner. */
  readonly loops?: boolean;
  /** Whether it collects a value. */
  readonly collects?: boolean;
  /** Whether it may lead to a gap, as AFTER_ELEM does. That is `NONE`, which a write may fill but is no match. */
  readonly gaps?: boolean;
  /** Whether it may be a step of its own paths. */
  readonly recursive?: boolean;
  /** The body of its function, or `undefined` to leave this use to its methods. */
  emit(site: Site): string | undefined;
}

/** One step of the path that is being compiled. It is only a sample of the steps that the code will run. */
export interface Token {
  readonly step: unknown;
  /** An expression for the step. */
  readonly source: string;
  readonly paths: Token[][];
}

/** The rest of a path. It gives the name of the function that takes so many collected values. */
export type Rest = (collected: number) => string;

/** One step as it is being written out. */
export interface Site extends Token {
  /** The name of its function. */
  readonly name: string;
  readonly writing: boolean;
  /** Whether the run keeps a trail. */
  readonly trailed: boolean;
  /** Whether `end` comes right after it, and is the function that gives each replacement. */
  readonly isLast: boolean;
  readonly collected: number;
  readonly rest: Rest;
  /** An expression that goes on with a rest, and may collect one more value. */
  call(rest: Rest, value?: string, host?: string, collecting?: string): string;
  /** Some steps in front of a rest. */
  follow(tokens: readonly Token[], rest: Rest, writing: boolean): Rest;
  /** A rest that is one function with this body. */
  part(body: string): Rest;
  /** Puts a value in scope, and gives its name there. It must be the same for every path of this shape. */
  use(name: string, value: unknown): string;
}
