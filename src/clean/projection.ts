import { IS_ARRAY, IS_PLAIN } from "../data/kinds/fast-paths.js";
import { generate } from "../data/kinds/generate.js";
import { isQuickName, OBJECT, owns, withoutSymbols } from "../data/kinds/objects.js";
import { mapItems } from "../data/kinds/sequences.js";
import type { FlatStep } from "../path/steps.js";
import { NOT_PLAIN, type Wanted, wantedOf } from "./plain-paths.js";

// `pick` for paths of names and wildcards on plain data, as generated code: one function for each value on the way.
// A name enters it as a JSON literal, and `compile/template.ts` says what the other names mean.

/** A name or a wildcard, and the function that picks from what it reaches, unless all of that is kept. */
interface Branch {
  readonly step: Wanted extends Map<infer Step, unknown> ? Step : never;
  readonly pickBelow: string | undefined;
}

function keepName({ step, pickBelow }: Branch): string {
  const name = JSON.stringify(step);
  return `
    if (key === ${name} && owns.call(value, key)) {
      const child = value[${name}];
      const written = ${pickBelow ? `${pickBelow}(child)` : "child"};
      copy[${name}] = written;
      ${pickBelow ? "if (written !== child) isWhole = false;" : ""}
      missing--;
      continue;
    }`;
}

/** Going through the object's own keys keeps their order, and tells whether it has others. */
function pickNames(branches: readonly Branch[]): string {
  if (!branches.every(({ step }) => isQuickName(step))) return "";
  // Asking `in` first lets V8 settle the prototype check at compile time.
  return `
    if (typeof value === "object" && value !== null && ("" in value, true) && ${IS_PLAIN}) {
      const copy = {};
      let isWhole = true;
      let missing = ${branches.length};
      for (const key in value) {
        ${branches.map(keepName).join("")}
        if (missing === 0) return copy;
        isWhole = false;
      }
      return isWhole && withoutSymbols(OBJECT, value) === value ? value : copy;
    }`;
}

function pickFrom(branches: readonly Branch[]): string {
  const [first] = branches;
  if (first === undefined || typeof first.step === "string") return pickNames(branches);
  const { step, pickBelow } = first;
  return step.name === "ALL"
    ? `if (${IS_ARRAY}) return ${pickBelow ? `mapItems(value, ${pickBelow})` : "value"};`
    : `if (${IS_PLAIN}) return OBJECT.map(withoutSymbols(OBJECT, value), ${pickBelow ?? "(child) => child"});`;
}

/** Writes the function for a value into `functions`, and gives its name. */
function write(wanted: Wanted, functions: string[]): string {
  const branches = Array.from(wanted, ([step, below]) => ({
    step,
    pickBelow: below.size > 0 ? write(below, functions) : undefined,
  }));
  const name = `pick${functions.length}`;
  functions.push(`
    function ${name}(value) {
      ${pickFrom(branches)}
      if (value === null || value === undefined) return value;
      throw NOT_PLAIN;
    }`);
  return name;
}

/** What `pick` does with some rows of steps, if they are plain enough. It throws `NOT_PLAIN` at any other data. */
export function compileProjection(rows: readonly (readonly FlatStep[])[]): ((data: unknown) => unknown) | undefined {
  const wanted = wantedOf(rows);
  if (wanted === undefined) return undefined;
  const functions: string[] = [];
  const first = write(wanted, functions);
  return generate(`${functions.join("")}\nreturn ${first};`, { OBJECT, owns, withoutSymbols, mapItems, NOT_PLAIN });
}
