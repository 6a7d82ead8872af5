import { isKeyword } from "../data/values/leaves.js";
import { isNavigator } from "../path/navigator.js";
import type { FlatStep } from "../path/steps.js";
import type { Code, Token, TokenKind } from "./compile.js";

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
export class Shape {
  /** How much it has run without being compiled. */
  heat = 0;
  /** Its compiled code, by mode. */
  readonly code: (Code | undefined)[] = [undefined, undefined, undefined];
  /** The shapes that follow by a name, and by anything else. */
  readonly names = new Map<string, Shape>();
  readonly others = new Map<string, Shape>();
  readonly loops: boolean;

  constructor(
    readonly tokens: readonly Token[],
    /** Whether the path goes on past the tokens, with steps that only the general code runs. */
    readonly open = false,
  ) {
    this.loops = tokens.some(({ kind }) => kind === "elements" || kind === "values");
  }
}

/** The shape of every path that there is nothing, or no room, to compile for. */
export const GENERAL = /* @__PURE__ */ new Shape([], true);

const root = /* @__PURE__ */ new Shape([]);
let shapeCount = 0;

function grow(children: Map<string, Shape>, edge: string, tokens: readonly Token[], open?: boolean): Shape {
  if (shapeCount >= MAX_SHAPES) return GENERAL;
  shapeCount++;
  const child = new Shape(tokens, open);
  children.set(edge, child);
  return child;
}

function byKind(shape: Shape, kind: TokenKind, required = false): Shape {
  return shape.others.get(kind) ?? grow(shape.others, kind, [...shape.tokens, { kind, required }]);
}

/** A shape with the same tokens: one that is open, or the fork from which the keys of `must` branch. */
function variant(shape: Shape, edge: "open" | "must"): Shape {
  return shape.others.get(edge) ?? grow(shape.others, edge, shape.tokens, edge === "open");
}

function byKey(shape: Shape, key: unknown, required: boolean): Shape {
  if (shape.open) return shape;
  if (typeof key !== "string") return byKind(shape, typeof key === "number" ? "index" : "key", required);
  const { names, tokens } = shape;
  const crowded = names.size >= (tokens.length === 0 ? MAX_FIRST_NAMES : MAX_LATER_NAMES);
  const isId = crowded || key.length > MAX_NAME_LENGTH || shapeCount >= MAX_SHAPES_WITH_NAMES;
  return (
    names.get(key) ??
    (isId ? byKind(shape, "name", required) : grow(names, key, [...tokens, { kind: "name", required, literal: key }]))
  );
}

/** The shape of a path, or `undefined` if the path is not known to be `flat`, and must be flattened and checked first. */
export function shapeOf(steps: readonly unknown[], flat: boolean): Shape | undefined {
  let shape = root;
  for (let index = 0; index < steps.length; index++) {
    const step = index < MAX_STEPS ? steps[index] : undefined;
    if (typeof step === "string") shape = shape.names.get(step) ?? byKey(shape, step, false);
    else if (typeof step === "function") shape = byKind(shape, "predicate");
    else if (typeof step === "number" || isKeyword(step)) shape = byKey(shape, step, false);
    else if (!isNavigator(step) || step.template === undefined) shape = variant(shape, "open");
    else if (step.template === "must") shape = byKey(variant(shape, "must"), step.args?.[0], true);
    else shape = byKind(shape, step.template);
    if (shape.open) return flat ? shape : undefined;
  }
  return shape;
}

/** A copy of a shape, outside the trie, in which every bare name is a literal. */
export function ownShape({ tokens, open }: Shape, steps: readonly FlatStep[]): Shape {
  const withLiteral = (token: Token, step: unknown) => (typeof step === "string" ? { ...token, literal: step } : token);
  return new Shape(
    tokens.map((token, index) => withLiteral(token, steps[index])),
    open,
  );
}
