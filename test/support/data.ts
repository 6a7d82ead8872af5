import * as I from "immutable";
import { isKeyword } from "wend";

export const isPlain = (x) =>
  typeof x === "object" && x !== null && [Object.prototype, null].includes(Object.getPrototypeOf(x));

/** Freezes plain containers at every depth, so that a write to the input throws. */
export function frozen(value) {
  if (Array.isArray(value) || isPlain(value)) Object.values(Object.freeze(value)).forEach(frozen);
  else if (value instanceof Map || (I.isImmutable(value) && !I.isSeq(value))) for (const item of value) frozen(item);
  return value;
}

/** JSON in Lists and OrderedMaps. `fromJS` would take an object with a `length` for an array. */
export function persistent(json) {
  if (Array.isArray(json)) return I.List(json.map(persistent));
  return isPlain(json) ? I.OrderedMap(Object.entries(json).map(([key, value]) => [key, persistent(value)])) : json;
}

/** The same JSON held in both ways, for `describe.each`. */
export const FORMS = [
  ["plain", frozen],
  ["persistent", persistent],
];

export const MAPS = {
  object: (pairs) => Object.freeze(Object.fromEntries(pairs)),
  "null-prototype object": (pairs) => Object.freeze(Object.setPrototypeOf(Object.fromEntries(pairs), null)),
  "native Map": (pairs) => new Map(pairs),
  Map: (pairs) => I.Map(pairs),
  OrderedMap: (pairs) => I.OrderedMap(pairs),
};

export const SEQUENCES = {
  array: (items) => Object.freeze([...items]),
  List: (items) => I.List(items),
  Stack: (items) => I.Stack(items),
  Seq: (items) => I.Seq.Indexed(items),
};

export const SETS = {
  "native Set": (items) => new Set(items),
  Set: (items) => I.Set(items),
  OrderedSet: (items) => I.OrderedSet(items),
};

function kindName(x) {
  if (Array.isArray(x)) return "array";
  if (isPlain(x)) return Object.getPrototypeOf(x) ? "object" : "null-prototype object";
  if (x instanceof Map || x instanceof Set) return `native ${x.constructor.name}`;
  if (I.isRecord(x)) return "Record";
  if (!I.isCollection(x)) return undefined;
  const name = ["List", "Stack", "Seq", "Map", "Set"].find((kind) => I[`is${kind}`](x));
  return I.isOrdered(x) && !I.isIndexed(x) ? `Ordered${name}` : name;
}

/** Data as nested arrays that spell out each kind and order, so that `toEqual` compares those too. */
export function spelledOut(x) {
  if (isKeyword(x)) return `:${x.text}`;
  const kind = kindName(x);
  if (kind === undefined) return x;
  const items = (isPlain(x) ? Object.entries(x) : [...x]).map(spelledOut);
  return [
    kind,
    ...(kind === "Map" || kind === "Set"
      ? items.sort((a, b) => (JSON.stringify(a) < JSON.stringify(b) ? -1 : 1))
      : items),
  ];
}

/** A value inside `depth` containers. */
export function nested(depth, wrap = (x) => ({ a: x }), leaf = 1) {
  let value = leaf;
  for (let i = 0; i < depth; i++) value = wrap(value);
  return value;
}

export function cyclic() {
  const loop = { n: 1, kids: [] };
  loop.kids.push({ back: loop });
  return loop;
}

/** What a function throws. */
export function thrownBy(run) {
  try {
    run();
  } catch (error) {
    return error;
  }
  throw new Error("Nothing was thrown");
}

export const inc = (n) => n + 1;
export const identity = (x) => x;
export const isNumber = (x) => typeof x === "number";
export const isEven = (x) => isNumber(x) && x % 2 === 0;

export const canCompile = (() => {
  try {
    return new Function("return true")();
  } catch {
    return false;
  }
})();
