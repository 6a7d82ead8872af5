import { isKeyword } from "../data/leaves.js";
import type { Code, Token, TokenKind } from "./compile.js";
import { isNavigator } from "./navigator.js";
import type { FlatStep } from "./steps.js";

// A shape is a path without its functions, indexes and ids. Shapes form a trie, so an inline path finds its code
// in one lookup for each step and allocates nothing. Every limit here bounds both memory and compilations.

const MAX_STEPS = 16;
const MAX_SHAPES = 16_384;
/** Past these limits a string key is taken for an id, and becomes a parameter of the code. */
const MAX_SHAPES_WITH_NAMES = 8192;
const MAX_FIRST_NAMES = 256;
const MAX_LATER_NAMES = 48;
const MAX_NAME_LENGTH = 64;

/** One node of the trie. */
export interface Shape {
  readonly tokens: readonly Token[];
  /** How much it has run without being compiled. */
  heat: number;
  /** Its compiled code, by mode. */
  readonly code: (Code | undefined)[];
  /** Whether the path goes on past the tokens, with steps that only the general code runs. */
  readonly open: boolean;
  readonly loops: boolean;
  /** Whether a name was taken for an id. */
  readonly hasIds: boolean;
  names: Map<string, Shape> | undefined;
  requiredNames: Map<string, Shape> | undefined;
  others: Map<string, Shape> | undefined;
}

/** A shape that has not run yet. */
function newShape(tokens: readonly Token[], open: boolean): Shape {
  const code = [undefined, undefined, undefined];
  const loops = tokens.some(({ kind }) => kind === "elements" || kind === "values");
  const hasIds = tokens.some(({ kind, literal }) => kind === "name" && literal === undefined);
  return { tokens, heat: 0, code, open, loops, hasIds, names: undefined, requiredNames: undefined, others: undefined };
}

/** The shape of every path that there is nothing, or no room, to compile for. */
export const GENERAL = /* @__PURE__ */ newShape([], true);

const root = /* @__PURE__ */ newShape([], false);
let shapeCount = 0;

function grow(shape: Shape, children: Map<string, Shape>, edge: string, token: Token | undefined): Shape {
  if (shapeCount >= MAX_SHAPES) return GENERAL;
  shapeCount++;
  const child = newShape(token ? [...shape.tokens, token] : shape.tokens, token === undefined);
  children.set(edge, child);
  return child;
}

function byKind(shape: Shape, kind: TokenKind, required = false): Shape {
  const edge = required ? `required ${kind}` : kind;
  shape.others ??= new Map();
  return shape.others.get(edge) ?? grow(shape, shape.others, edge, { kind, required });
}

function opened(shape: Shape): Shape {
  if (shape === root) return GENERAL;
  shape.others ??= new Map();
  return shape.others.get("open") ?? grow(shape, shape.others, "open", undefined);
}

function byKey(shape: Shape, key: unknown, required: boolean): Shape {
  if (typeof key !== "string") return byKind(shape, typeof key === "number" ? "index" : "key", required);
  const names = shape[required ? "requiredNames" : "names"] ?? new Map<string, Shape>();
  const known = names.get(key);
  if (known !== undefined) return known;
  const crowded = names.size >= (shape === root ? MAX_FIRST_NAMES : MAX_LATER_NAMES);
  if (crowded || key.length > MAX_NAME_LENGTH || shapeCount >= MAX_SHAPES_WITH_NAMES) {
    return byKind(shape, "name", required);
  }
  shape[required ? "requiredNames" : "names"] = names;
  return grow(shape, names, key, { kind: "name", required, literal: key });
}

/** The shape of a path, or `undefined` if the path must be flattened and checked first. */
export function shapeOf(steps: readonly unknown[], flat: boolean): Shape | undefined {
  let shape = root;
  for (let index = 0; index < steps.length; index++) {
    const step = steps[index];
    if (shape.open || index === MAX_STEPS) return flat ? (shape.open ? shape : opened(shape)) : undefined;
    if (typeof step === "string") shape = shape.names?.get(step) ?? byKey(shape, step, false);
    else if (typeof step === "function") shape = byKind(shape, "predicate");
    else if (typeof step === "number" || isKeyword(step)) shape = byKey(shape, step, false);
    else if (!isNavigator(step) || step.template === undefined) return flat ? opened(shape) : undefined;
    else if (step.template === "must") shape = byKey(shape, step.args?.[0], true);
    else shape = byKind(shape, step.template);
  }
  return shape === root ? GENERAL : shape;
}

/** A hot copy of a shape, outside the trie, in which every name is a literal. */
export function ownShape(shape: Shape, steps: readonly FlatStep[]): Shape {
  const tokens = shape.tokens.map((token, index) => {
    const step = steps[index];
    const key = isNavigator(step) ? step.args?.[0] : step;
    return typeof key === "string" ? { ...token, literal: key } : token;
  });
  return Object.assign(newShape(tokens, shape.open), { heat: shape.heat });
}
