import { checkFunction } from "../data/access/arguments.js";
import { wrongKind, wrongReplacement } from "../data/access/describe.js";
import { isIterable } from "../data/access/elements.js";
import { emptySequence } from "../data/access/empty.js";
import { lookup, put } from "../data/access/keys.js";
import { usesKeywords } from "../data/access/names.js";
import { isSequenceKind, isVector, kindOf } from "../data/kinds/kinds.js";
import { hasBrand } from "../data/values/brand.js";
import { keywordOf } from "../data/values/keyword.js";
import { isNil, NONE } from "../data/values/none.js";
import { defineBoth } from "../path/navigator.js";
import type { Callable, Navigator } from "../types/steps.js";
import { CURSOR, Cursor, type Tree } from "./cursor.js";

/** Whether a value is a zipper's cursor, from any copy of wend. */
function isCursor(value: unknown): value is Cursor {
  return hasBrand(value, CURSOR);
}

/** The cursor that a zipper navigator needs. */
export function cursorAt(step: string, value: unknown): Cursor {
  if (!isCursor(value)) throw wrongKind(step, "a zipper, such as VECTOR_ZIP opens", value);
  return value.settled();
}

/** The cursor that the rest of a path gave back. */
export function returnedCursor(step: string, value: unknown): Cursor {
  if (!isCursor(value)) throw wrongReplacement(step, "the path to go on to NODE or NODE_SEQ, and so a zipper", value);
  return value;
}

function opening(name: string, tree: Tree): Navigator<never> {
  return defineBoth(name, (next, _, method) => (value) => {
    const result = next(new Cursor(tree, value));
    return method === "select" ? result : returnedCursor(name, result).furthest((cursor) => cursor.up()).node;
  });
}

/**
 * Opens a zipper on a tree of your own, with the arguments of `clojure.zip/zipper`.
 *
 * @example
 * type Tree = { n: number; kids: Tree[] };
 * const TREE = zipper<Tree>(() => true, (node) => node.kids, (node, kids) => ({ ...node, kids }));
 * select([TREE, DOWN, NODE, "n"], { n: 1, kids: [{ n: 2, kids: [] }] }); // => [2]
 */
export function zipper<Node = unknown>(
  isBranch: (node: Node) => unknown,
  children: (node: Node) => Iterable<Node> | null | undefined,
  makeNode: (node: Node, children: Node[]) => Node,
): Navigator<["zipper", Node]>;
export function zipper(
  isBranch: (node: unknown) => unknown,
  children: (node: unknown) => unknown,
  makeNode: Callable<[node: unknown, children: unknown[]], unknown>,
): Navigator {
  for (const fn of [isBranch, children, makeNode]) checkFunction("zipper", fn);
  return opening("zipper", {
    childrenOf(node) {
      const found = isBranch(node) ? children(node) : undefined;
      if (isNil(found)) return undefined;
      if (!isIterable(found)) throw wrongReplacement("zipper", "children that are iterable or nil", found);
      return [...found];
    },
    withChildren: (node, nodes) => makeNode(node, [...nodes]),
  });
}

function sequenceTree(isBranch: (node: unknown) => boolean): Tree {
  return {
    childrenOf: (node) => (isBranch(node) ? [...(kindOf(node)?.values(node) ?? [])] : undefined),
    withChildren: (node, children) => kindOf(node)?.build(node, children, []),
  };
}

const SEQUENCES = /* @__PURE__ */ sequenceTree((node) => isSequenceKind(kindOf(node)));

/**
 * Opens a zipper whose branches are arrays and `List`s.
 *
 * @example
 * setval([VECTOR_ZIP, DOWN, RIGHT, NODE], 9, [1, 2, 3]); // => [1, 9, 3]
 */
export const VECTOR_ZIP: Navigator<["zipper"]> = /* @__PURE__ */ opening(
  "VECTOR_ZIP",
  /* @__PURE__ */ sequenceTree(isVector),
);

/**
 * Opens a zipper whose branches are sequences of every kind.
 *
 * @example
 * select([SEQ_ZIP, DOWN, NODE], Stack([1, 2])); // => [1]
 */
export const SEQ_ZIP: Navigator<["zipper"]> = /* @__PURE__ */ opening("SEQ_ZIP", SEQUENCES);

function contentKey(element: unknown): unknown {
  return usesKeywords(element) ? keywordOf("content") : "content";
}

/**
 * Opens a zipper on XML elements: maps that hold their children under `content`.
 *
 * @example
 * select([XML_ZIP, DOWN, NODE], { tag: "p", content: ["hello"] }); // => ["hello"]
 */
export const XML_ZIP: Navigator<["zipper", unknown]> = /* @__PURE__ */ opening("XML_ZIP", {
  childrenOf: (element) => SEQUENCES.childrenOf(lookup(element, contentKey(element))),
  withChildren(element, children) {
    const content = lookup(element, contentKey(element));
    const like = content === NONE ? emptySequence(element) : content;
    return put(element, contentKey(element), SEQUENCES.withChildren(like, children));
  },
});
