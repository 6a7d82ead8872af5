import { isKeyword } from "../data/values/leaves.js";
import { emit } from "./emit.js";
import { isBranded, type Site, type Template, type Token } from "./template.js";

// A shape is a path without its functions, indexes and ids. Shapes form a trie, so an inline path finds its code
// in one lookup for each step and allocates nothing. Every limit here bounds both memory and compilations.

const MAX_EDGES = 96;
const MAX_SHAPES = 16_384;
/** Past these limits a string key is taken for an id, and becomes a parameter of the code. */
const MAX_SHAPES_WITH_NAMES = 8192;
const MAX_FIRST_NAMES = 256;
const MAX_LATER_NAMES = 48;
const MAX_NAME_LENGTH = 64;

/** Compiling costs about as much as this many runs of a short path. A run that loops counts for several. */
const HOT = 64;
const LOOP_HEAT = 8;

/** One node of the trie. */
export class Shape {
  /** How much it has run without being compiled. */
  heat = 0;
  /** Its compiled code by the number of the variant, or `false` where there can be none. */
  readonly code: unknown[] = [];
  /** The shapes that follow by a name, and by anything else. */
  readonly names = new Map<string, Shape>();
  readonly others = new Map<unknown, Shape>();
  /** The name that was last followed from here, which is mostly the next one too. */
  latestName = "";
  latest: Shape | undefined;

  constructor(
    readonly edges: number,
    readonly loops?: boolean,
    /** Whether it serves one path only, whose steps are then constants of the code. */
    readonly own?: boolean,
  ) {}
}

/** The shape of every path that there is no room to compile. */
export const GENERAL = /* @__PURE__ */ new Shape(MAX_EDGES);

const root = /* @__PURE__ */ new Shape(0);
let shapeCount = 0;

function grow<Edge>(shape: Shape, children: Map<Edge, Shape>, edge: Edge, loops?: boolean): Shape {
  if (shapeCount >= MAX_SHAPES || shape.edges >= MAX_EDGES) return GENERAL;
  shapeCount++;
  const child = new Shape(shape.edges + 1, shape.loops || loops);
  children.set(edge, child);
  return child;
}

function by(shape: Shape, edge: unknown, loops?: boolean): Shape {
  return shape.others.get(edge) ?? grow(shape, shape.others, edge, loops);
}

function byName(shape: Shape, name: string): Shape {
  const { names } = shape;
  let next = names.get(name);
  if (next === undefined) {
    const crowded = names.size >= (shape === root ? MAX_FIRST_NAMES : MAX_LATER_NAMES);
    if (crowded || name.length > MAX_NAME_LENGTH || shapeCount >= MAX_SHAPES_WITH_NAMES) return by(shape, "string");
    next = grow(shape, names, name);
  }
  shape.latestName = name;
  shape.latest = next;
  return next;
}

/** Makes the token of a step. `parent` is missing at the top, and `literal` tells that the step is part of the shape. */
type Note = (step: unknown, literal: boolean, parent?: Token, path?: number) => Token;

/** Follows steps through the trie. `open` holds the recursive templates that they are inside. */
function follow(
  start: Shape,
  steps: readonly unknown[],
  open?: Template[],
  note?: Note,
  parent?: Token,
  path?: number,
) {
  let shape: Shape | undefined = start;
  for (let index = 0; index < steps.length && shape !== undefined; index++) {
    if (index > MAX_EDGES) return undefined;
    const step = steps[index];
    const from: Shape = shape;
    if (typeof step === "string") {
      shape = byName(from, step);
      note?.(step, from.latestName === step && from.latest === shape, parent, path);
      continue;
    }
    const token = note?.(step, false, parent, path);
    if (isBranded(step)) shape = "steps" in step ? undefined : byTemplate(from, step.template, open, note, token);
    else if (typeof step === "function" || typeof step === "number" || isKeyword(step)) shape = by(from, typeof step);
    else return undefined;
  }
  return shape;
}

function byTemplate(from: Shape, template?: Template, open?: Template[], note?: Note, token?: Token): Shape {
  if (template === undefined || from === GENERAL) return by(from, "general");
  if (open?.includes(template)) return by(from, open.indexOf(template));
  let shape = by(from, template.id, template.loops);
  const { paths } = template;
  const inner = template.recursive ? [...(open ?? []), template] : open;
  for (let i = 0; paths && i < paths.length; i++) {
    shape = by(follow(shape, paths[i] ?? [], inner, note, token, i) ?? GENERAL, ",");
  }
  return shape;
}

/** The shape of a path of names, if the trie was last followed by these. That takes no lookup. */
export function latestShapeOf(steps: readonly unknown[]): Shape | undefined {
  let shape: Shape | undefined = root;
  for (let index = 0; index < steps.length && shape !== undefined; index++) {
    const step = steps[index];
    shape = typeof step === "string" && step === shape.latestName ? shape.latest : undefined;
  }
  return shape;
}

/** The shape of a path, or `undefined` if it must be flattened and checked first. */
export function shapeOf(steps: readonly unknown[]): Shape | undefined {
  return latestShapeOf(steps) ?? follow(root, steps);
}

function tokensOf(steps: readonly unknown[], own: boolean | undefined, use: Site["use"]): Token[] {
  const tokens: Token[] = [];
  follow(root, steps, undefined, (step, literal, parent, path = 0) => {
    if (parent) parent.paths[path] ??= [];
    const siblings = parent?.paths[path] ?? tokens;
    const place = `${parent ? `${parent.source}.template.paths[${path}]` : "steps"}[${siblings.length}]`;
    const source =
      literal || (own && typeof step === "string") ? JSON.stringify(step) : own ? use("constant", step) : place;
    const token = { step, source, paths: [] };
    siblings.push(token);
    return token;
  });
  return tokens;
}

/** Counts a run of some steps, and compiles them once their shape is hot. It gives `undefined` until then. */
export function warm<Code>(shape: Shape, steps: readonly unknown[], variant: number, runtime: object) {
  shape.heat += shape.loops ? LOOP_HEAT : 1;
  // A program that has filled the trie makes its paths up as it goes, and must show more that one comes back.
  if (shape.heat < (shapeCount < MAX_SHAPES ? HOT : MAX_SHAPES) || shape === GENERAL) return undefined;
  const code = emit<Code>((use) => tokensOf(steps, shape.own, use), variant, runtime);
  shape.code[variant] = code;
  return code;
}
