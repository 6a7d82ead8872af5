import { checkFunction } from "../data/access/arguments.js";
import { defineBoth, noMatch } from "../path/navigator.js";
import type { Callable, Navigator } from "../types/steps.js";
import type { Cursor } from "./cursor.js";
import { cursorAt, returnedCursor } from "./trees.js";

type Move = Navigator<["move"]>;

function moving(name: string, move: (cursor: Cursor) => Cursor | undefined): Move {
  return defineBoth(name, (next, _, method) => {
    const stay = noMatch(method);
    return (value) => {
      const moved = move(cursorAt(name, value));
      return moved ? next(moved) : stay(value);
    };
  });
}

/**
 * The parent. Like every move, it has no match where it cannot go.
 *
 * @example
 * select([VECTOR_ZIP, DOWN, UP, NODE], [1]); // => [[1]]
 */
export const UP: Move = /* @__PURE__ */ moving("UP", (cursor) => cursor.up());

/**
 * The first child.
 *
 * @example
 * select([VECTOR_ZIP, DOWN, NODE], [1, 2]); // => [1]
 */
export const DOWN: Move = /* @__PURE__ */ moving("DOWN", (cursor) => cursor.down());

/**
 * The sibling to the left.
 *
 * @example
 * select([VECTOR_ZIP, DOWN, LEFT, NODE], [1, 2]); // => []
 */
export const LEFT: Move = /* @__PURE__ */ moving("LEFT", (cursor) => cursor.left());

/**
 * The sibling to the right.
 *
 * @example
 * select([VECTOR_ZIP, DOWN, RIGHT, NODE], [1, 2]); // => [2]
 */
export const RIGHT: Move = /* @__PURE__ */ moving("RIGHT", (cursor) => cursor.right());

/**
 * The first sibling, which may be the node itself.
 *
 * @example
 * select([VECTOR_ZIP, DOWN, RIGHT, LEFTMOST, NODE], [1, 2]); // => [1]
 */
export const LEFTMOST: Move = /* @__PURE__ */ moving("LEFTMOST", (cursor) => cursor.furthest((at) => at.left()));

/**
 * The last sibling, which may be the node itself.
 *
 * @example
 * select([VECTOR_ZIP, DOWN, RIGHTMOST, NODE], [1, 2, 3]); // => [3]
 */
export const RIGHTMOST: Move = /* @__PURE__ */ moving("RIGHTMOST", (cursor) => cursor.furthest((at) => at.right()));

/**
 * The next node of a depth-first walk.
 *
 * @example
 * select([VECTOR_ZIP, NEXT, NEXT, NODE], [[1], 2]); // => [1]
 */
export const NEXT: Move = /* @__PURE__ */ moving("NEXT", (cursor) => cursor.next());

/**
 * The previous node of a depth-first walk.
 *
 * @example
 * select([VECTOR_ZIP, DOWN, RIGHT, PREV, NODE], [[1], 2]); // => [1]
 */
export const PREV: Move = /* @__PURE__ */ moving("PREV", (cursor) => cursor.previous());

/**
 * This node and each one after it in a depth-first walk.
 *
 * @example
 * select([VECTOR_ZIP, NEXT_WALK, NODE], [[1], 2]); // => [[[1], 2], [1], 1, 2]
 */
export const NEXT_WALK: Move = /* @__PURE__ */ defineBoth("NEXT_WALK", (next, _, method) => (value) => {
  for (let cursor = cursorAt("NEXT_WALK", value); ; ) {
    const result = next(cursor);
    if (method === "select" && result) return true;
    const following = (method === "select" ? cursor : returnedCursor("NEXT_WALK", result)).next();
    if (following === undefined) return result;
    cursor = following;
  }
});

/**
 * The first node that passes a test, in a depth-first walk from here.
 *
 * @example
 * setval([VECTOR_ZIP, findFirst((node) => node === 2), NODE], 9, [1, [2, 2]]); // => [1, [9, 2]]
 */
export function findFirst(holds: Callable<[node: unknown], unknown>): Move {
  checkFunction("findFirst", holds);
  return moving("findFirst", (start) => {
    let cursor: Cursor | undefined = start;
    while (cursor && !holds(cursor.node)) cursor = cursor.next();
    return cursor;
  });
}
