import { eachElement, eachMapValue, mapElements, mapMapValues } from "../data/access/elements.js";
import { put, readKey, updateKey } from "../data/access/keys.js";
import {
  ARRAY_INDEX,
  ARRAY_ITEMS,
  FAST_PATH_SCOPE,
  type KeySource,
  type LoopSource,
  OBJECT_KEY,
  OBJECT_VALUES,
  PERSISTENT_KEY,
  UNCHANGED,
} from "../data/kinds/fast-paths.js";
import { generate } from "../data/kinds/generate.js";
import { within } from "../data/values/fault.js";
import { NONE } from "../data/values/none.js";

// Each step becomes one function `(v, h, f, s)`: the value, its host, the path's end and the path's steps.
// Functions and ids are read from `s`. The only user's text in the source is a key, as a JSON string literal.

/** The steps that have a template. A `key` is one that is neither a string nor a number. */
export type TokenKind = "name" | "index" | "key" | "predicate" | "elements" | "values";

/** What the compiler knows of one step. */
export interface Token {
  readonly kind: TokenKind;
  /** For a key: whether its absence is no match. */
  readonly required: boolean;
  /** For a name that is part of the shape: the name. */
  readonly literal?: string;
}

/** Pushes each match onto the array `f`. */
export const GATHER = 0;
/** Calls `f` with each match, until it returns `true`. */
export const VISIT = 1;
/** Replaces each match with what `f` returns. */
export const TRANSFORM = 2;

/** What a path's end does with a match. */
export type Mode = typeof GATHER | typeof VISIT | typeof TRANSFORM;

/** A compiled path. */
export type Code = (data: unknown, host: undefined, end: unknown, steps: readonly unknown[]) => unknown;

/** One step as it is being written out. */
interface Site {
  readonly index: number;
  readonly writing: boolean;
}

function rest({ index }: Site, child: string, host: string): string {
  return `step${index + 1}(${child}, ${host}, f, s)`;
}

function guarded(statement: string): string {
  return `try { ${statement} } catch (e) { throw within(e, k); }`;
}

/** The common case, and apart from it the others, which keeps the first small enough for V8 to inline. */
function functions({ index }: Site, start: string, common: string, other: string): string {
  return `function step${index}(v, h, f, s) { ${start} ${common} return other${index}(v, h, f, s); }
    function other${index}(v, h, f, s) { ${start} ${other} }`;
}

function keyBranch({ test, read, write }: KeySource, site: Site): string {
  const body = site.writing
    ? `let n; ${guarded(`n = ${rest(site, "c", "v")};`)}
       if (${UNCHANGED}) return v;
       if (n === NONE) return put(v, k, n);
       ${write}`
    : guarded(`return ${rest(site, "c", "v")};`);
  return `if (${test}) { c = ${read}; ${body} }`;
}

function keySource({ kind, required, literal }: Token, site: Site): string {
  const parameter = required ? `s[${site.index}].args[0]` : `s[${site.index}]`;
  const start = `const k = ${literal === undefined ? parameter : JSON.stringify(literal)}; let c;`;
  const plain = kind === "key" ? "" : keyBranch(kind === "name" ? OBJECT_KEY : ARRAY_INDEX, site);
  const general = `key(v, k, ${required}, h, step${site.index + 1}, f, s)`;
  return functions(site, start, plain, `${keyBranch(PERSISTENT_KEY, site)} return ${general};`);
}

function loopSource(source: LoopSource, iterate: string, site: Site): string {
  const child = rest(site, "c", "v");
  const body = site.writing
    ? `let r; ${source.start}
       ${guarded(`${source.loop} const n = ${child}; ${source.keep} }`)}
       if (r === undefined) return v;
       ${source.finish} return r;`
    : `${guarded(`${source.loop} if (${child} === true) return true; }`)} return false;`;
  const general = `return ${iterate}(v, (c, k) => { ${guarded(`return ${child};`)} }, s[${site.index}].name);`;
  return functions(site, "", `if (${source.test}) { let k; ${body} }`, general);
}

function stepSource(token: Token, site: Site): string {
  const { index, writing } = site;
  if (token.kind === "elements") return loopSource(ARRAY_ITEMS, token.kind, site);
  if (token.kind === "values") return loopSource(OBJECT_VALUES, token.kind, site);
  if (token.kind !== "predicate") return keySource(token, site);
  return `function step${index}(v, h, f, s) {
    const holds = s[${index}];
    return holds(v) ? ${rest(site, "v", "h")} : ${writing ? "v" : "false"};
  }`;
}

/**
 * Compiles a row of tokens, or returns `undefined` where the host forbids it.
 * If the row is `open`, its end is the general code for the remaining steps, which also takes the host.
 */
export function compile(tokens: readonly Token[], open: boolean, mode: Mode): Code | undefined {
  const writing = mode === TRANSFORM;
  // The general code for each kind of step, under one name for reading and writing.
  const [key, elements, values] = writing
    ? [updateKey, mapElements, mapMapValues]
    : [readKey, eachElement, eachMapValue];
  const scope = { ...FAST_PATH_SCOPE, key, elements, values, put, within, NONE };
  const steps = tokens.map((token, index) => stepSource(token, { index, writing }));
  const result = open ? "f(v, h)" : mode === GATHER ? "f.push(v), false" : "f(v)";
  const end = `function step${tokens.length}(v, h, f, s) { return ${result}; }`;
  return generate<Code>(`${steps.join("\n")} ${end} return step0;`, scope);
}
