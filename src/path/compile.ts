import { eachElement, eachMapValue, mapElements, mapMapValues } from "../data/elements.js";
import {
  ARRAY_INDEX,
  ARRAY_ITEMS,
  FAST_PATH_SCOPE,
  type KeySource,
  type LoopSource,
  OBJECT_KEY,
  OBJECT_VALUES,
  PERSISTENT_KEY,
} from "../data/fast-paths.js";
import { within } from "../data/fault.js";
import { put, readKey, updateKey } from "../data/keys.js";
import { NONE } from "../data/none.js";
import { settings } from "./settings.js";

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

/** Gives the expression that runs the rest of the path on a child and its host. */
type Rest = (child: string, host: string) => string;

function guarded(statement: string): string {
  return `try { ${statement} } catch (e) { throw within(e, k); }`;
}

function keyBranch({ test, read, write }: KeySource, writing: boolean, rest: Rest): string {
  const body = writing
    ? `let n; ${guarded(`n = ${rest("c", "v")};`)}
       if (Object.is(n, c)) return v;
       if (n === NONE) return put(v, k, n);
       ${write}`
    : guarded(`return ${rest("c", "v")};`);
  return `if (${test}) { c = ${read}; ${body} }`;
}

function keyBody({ kind, required, literal }: Token, index: number, writing: boolean, rest: Rest): string {
  const parameter = required ? `s[${index}].args[0]` : `s[${index}]`;
  const plain = kind === "name" ? [OBJECT_KEY] : kind === "index" ? [ARRAY_INDEX] : [];
  return `const k = ${literal === undefined ? parameter : JSON.stringify(literal)}; let c;
    ${[...plain, PERSISTENT_KEY].map((source) => keyBranch(source, writing, rest)).join("\n")}
    return ${writing ? "updateKey" : "readKey"}(v, k, ${required}, h, step${index + 1}, f, s);`;
}

function loopBody(source: LoopSource, index: number, writing: boolean, rest: Rest): string {
  const body = writing
    ? `let r; ${source.start}
       ${guarded(`${source.loop} const n = ${rest("c", "v")}; ${source.keep} }`)}
       if (r === undefined) return v;
       ${source.finish} return r;`
    : `${guarded(`${source.loop} if (${rest("c", "v")}) return true; }`)} return false;`;
  return `if (!(${source.test})) return general${index}(v, f, s); let k; ${body}`;
}

/** Kept apart from the loop, because a closure would move the loop's variables to the heap. */
function generalLoop(index: number, iterate: string, rest: Rest): string {
  return `function general${index}(v, f, s) {
    return ${iterate}(v, (c, k) => { ${guarded(`return ${rest("c", "v")};`)} }, s[${index}].name);
  }`;
}

function stepSource(token: Token, index: number, writing: boolean): string {
  const rest: Rest = (child, host) => `step${index + 1}(${child}, ${host}, f, s)`;
  const step = (body: string) => `function step${index}(v, h, f, s) { ${body} }\n`;
  switch (token.kind) {
    case "predicate":
      return step(`const holds = s[${index}]; return holds(v) ? ${rest("v", "h")} : ${writing ? "v" : "false"};`);
    case "elements":
      return (
        step(loopBody(ARRAY_ITEMS, index, writing, rest)) +
        generalLoop(index, writing ? "mapElements" : "eachElement", rest)
      );
    case "values":
      return (
        step(loopBody(OBJECT_VALUES, index, writing, rest)) +
        generalLoop(index, writing ? "mapMapValues" : "eachMapValue", rest)
      );
    default:
      return step(keyBody(token, index, writing, rest));
  }
}

function endSource(open: boolean, mode: Mode): string {
  if (open) return "return f(v, h);";
  return mode === GATHER ? "f.push(v); return false;" : "return f(v);";
}

/**
 * Compiles a row of tokens, or returns `undefined` where the host forbids it.
 * If the row is `open`, its end is the general code for the remaining steps, which also takes the host.
 */
export function compile(tokens: readonly Token[], open: boolean, mode: Mode): Code | undefined {
  const helpers = { eachElement, eachMapValue, mapElements, mapMapValues, put, readKey, updateKey, within };
  const scope = { ...FAST_PATH_SCOPE, ...helpers, NONE };
  const source = `"use strict";
    const { ${Object.keys(scope).join(", ")} } = scope;
    ${tokens.map((token, index) => stepSource(token, index, mode === TRANSFORM)).join("\n")}
    function step${tokens.length}(v, h, f) { ${endSource(open, mode)} }
    return step0; // ${++settings.compilations}: V8 would share one inline cache among equal sources`;
  try {
    return new Function("scope", source)(scope);
  } catch (error) {
    if (error instanceof SyntaxError) throw error;
    settings.forbidden = true;
    return undefined;
  }
}
