import L from "partial.lenses";
import {
  ALL,
  CHILDREN,
  continueThenStay,
  ifPath,
  path,
  recursivePath,
  STAY,
  select,
  stayThenContinue,
  transform,
} from "../../dist/index.js";
import { makeTree, payloads } from "./data.mjs";
import { within } from "./harness.mjs";

const tree = makeTree(6);
const inc = (n) => n + 1;
const isObject = (value) => typeof value === "object" && value !== null;
const isNumber = (value) => typeof value === "number";

const sizesLens = L.lazy((self) => L.branch({ size: [], children: [L.elems, self] }));
const numbers = path(
  recursivePath((self) => ifPath(isObject, [CHILDREN, self], STAY)),
  isNumber,
);
const numbersLens = L.lazy((self) => L.ifElse(isObject, [L.children, self], L.when(isNumber)));

function selectTree() {
  const sizes = path(
    recursivePath((self) => stayThenContinue("children", ALL, self)),
    "size",
  );
  function gather(node, found) {
    found.push(node.size);
    for (const child of node.children) gather(child, found);
    return found;
  }
  return within(2.5, {
    "hand-written": () => gather(tree, []),
    wend: () => select(sizes, tree),
    "partial.lenses": () => L.collect(sizesLens, tree),
  });
}

function transformTree() {
  const sizes = path(
    recursivePath((self) => continueThenStay("children", ALL, self)),
    "size",
  );
  const grow = (node) => ({ ...node, children: node.children.map(grow), size: inc(node.size) });
  const contestants = {
    "hand-written": () => grow(tree),
    wend: () => transform(sizes, inc, tree),
    "partial.lenses": () => L.modify(sizesLens, inc, tree),
  };
  return within(2.5, contestants, { headline: true });
}

function selectPayloads() {
  function gather(value, found) {
    if (Array.isArray(value)) for (const item of value) gather(item, found);
    else if (isObject(value)) for (const key in value) gather(value[key], found);
    else if (isNumber(value)) found.push(value);
    return found;
  }
  return within(2.5, {
    "hand-written": () => gather(payloads, []),
    wend: () => select(numbers, payloads),
    "partial.lenses": () => L.collect(numbersLens, payloads),
  });
}

function transformPayloads() {
  function grow(value) {
    if (Array.isArray(value)) return value.map(grow);
    if (!isObject(value)) return isNumber(value) ? inc(value) : value;
    const copy = { ...value };
    for (const key in value) copy[key] = grow(value[key]);
    return copy;
  }
  return within(2.5, {
    "hand-written": () => grow(payloads),
    wend: () => transform(numbers, inc, payloads),
    "partial.lenses": () => L.modify(numbersLens, inc, payloads),
  });
}

export default {
  "recursivePath, select, tree": selectTree,
  "recursivePath, select, payloads": selectPayloads,
  "recursivePath, transform, tree": transformTree,
  "recursivePath, transform, payloads": transformPayloads,
};
