import { replacementItems } from "../data/access/ranges.js";
import { fault } from "../data/values/fault.js";
import { detour } from "../data/values/location.js";
import { NONE, sameItems } from "../data/values/none.js";
import { visitor } from "../path/visiting.js";
import type { Navigator } from "../types/steps.js";
import type { Cursor } from "./cursor.js";
import { cursorAt } from "./trees.js";

function editing(name: string, read: (cursor: Cursor) => unknown, write: (cursor: Cursor, value: unknown) => Cursor) {
  return visitor({
    name,
    select: (value, visit) => visit(read(cursorAt(name, value)), detour(name)),
    transform(value, visit) {
      const cursor = cursorAt(name, value);
      return write(cursor, visit(read(cursor), detour(name)));
    },
  });
}

function newSiblings(step: string, cursor: Cursor, replacement: unknown): readonly unknown[] {
  const nodes = replacementItems(step, replacement);
  if (cursor.parent || nodes.length === 0) return nodes;
  throw fault((at) => `${step} cannot give siblings to the root of the zipper at ${at}`);
}

/**
 * The node at the zipper's position. `NONE` removes it.
 *
 * @example
 * setval([VECTOR_ZIP, DOWN, NODE], NONE, [1, 2]); // => [2]
 */
export const NODE: Navigator<["node"]> = /* @__PURE__ */ editing(
  "NODE",
  (cursor) => cursor.node,
  (cursor, node) => (node === NONE ? cursor.remove() : cursor.replace(node)),
);

/**
 * An array of just the node. Its replacement is spliced in among the siblings.
 *
 * @example
 * setval([VECTOR_ZIP, DOWN, NODE_SEQ], [7, 8], [1, 2]); // => [7, 8, 2]
 */
export const NODE_SEQ: Navigator<["nodes"]> = /* @__PURE__ */ editing(
  "NODE_SEQ",
  (cursor) => [cursor.node],
  (cursor, replacement) => {
    if (sameItems(replacementItems("NODE_SEQ", replacement), [cursor.node])) return cursor;
    return cursor.insertLeft(newSiblings("NODE_SEQ", cursor, replacement)).remove();
  },
);

/**
 * The empty run of siblings just left of the node.
 *
 * @example
 * setval([VECTOR_ZIP, DOWN, RIGHT, INNER_LEFT], [7, 8], [1, 2]); // => [1, 7, 8, 2]
 */
export const INNER_LEFT: Navigator<["nodes"]> = /* @__PURE__ */ editing(
  "INNER_LEFT",
  () => [],
  (cursor, nodes) => cursor.insertLeft(newSiblings("INNER_LEFT", cursor, nodes)),
);

/**
 * The empty run of siblings just right of the node.
 *
 * @example
 * setval([VECTOR_ZIP, DOWN, INNER_RIGHT], [7, 8], [1, 2]); // => [1, 7, 8, 2]
 */
export const INNER_RIGHT: Navigator<["nodes"]> = /* @__PURE__ */ editing(
  "INNER_RIGHT",
  () => [],
  (cursor, nodes) => cursor.insertRight(newSiblings("INNER_RIGHT", cursor, nodes)),
);
