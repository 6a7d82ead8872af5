import * as I from "immutable";
import { describe, expect, test } from "vitest";
import {
  DepthError,
  keywordize,
  multiPath,
  multiTransform,
  NONE,
  select,
  selected,
  setval,
  terminalVal,
  transform,
  unkeywordize,
} from "wend";
import * as zip from "wend/zipper";
import { FORMS, identity, isEven, isNumber } from "../support/data.js";

const { DOWN, findFirst, NEXT, NEXT_WALK, NODE, NODE_SEQ, RIGHT, UP, VECTOR_ZIP } = zip;

describe.each(FORMS)("on %s data", (_, form) => {
  const data = form([1, [2, 3, []], 4]);

  test.each([
    [
      [NEXT_WALK, NODE, isNumber],
      [1, 2, 3, 4],
    ],
    [[DOWN, zip.RIGHTMOST, zip.PREV, NODE], [[]]],
    [[DOWN, zip.RIGHTMOST, zip.LEFT, DOWN, UP, zip.LEFTMOST, NODE], [1]],
    [[findFirst((x) => x === 3), NEXT, NEXT, NODE], [4]],
    [
      [
        multiPath(
          UP,
          RIGHT,
          zip.PREV,
          [DOWN, DOWN],
          [DOWN, zip.RIGHTMOST, NEXT],
          findFirst(() => false),
        ),
        NODE,
      ],
      [],
    ],
  ])("select %#", (path, expected) => {
    expect(unkeywordize(select([VECTOR_ZIP, path], data))).toEqual(expected);
  });

  test.each([
    [[NEXT_WALK, NODE, isEven], NONE, [1, [3, []]]],
    [[NEXT_WALK, NODE, isNumber], NONE, [[[]]]],
    [
      [NEXT_WALK, selected(NODE, isEven), NODE_SEQ],
      [6, 8],
      [1, [6, 8, 3, []], 6, 8],
    ],
    [
      [findFirst((x) => x === 2), multiPath(zip.INNER_LEFT, zip.INNER_RIGHT)],
      [7, 9],
      [1, [7, 9, 2, 7, 9, 3, []], 4],
    ],
    [[DOWN, multiPath(NODE, [RIGHT, NODE], [RIGHT, NODE])], 0, [0, 0, 0]],
  ])("setval %#", (path, value, expected) => {
    const result = setval([VECTOR_ZIP, path], value, data);
    expect(unkeywordize(result)).toEqual(expected);
    expect(I.isList(result)).toBe(I.isList(data));
  });

  test.each([
    [[DOWN], [NODE_SEQ, terminalVal([])], [NODE, terminalVal(9)], 9],
    [[DOWN], [NODE, terminalVal(NONE)], [DOWN, zip.RIGHTMOST, NODE, terminalVal(9)], [[2, 3, []], 9]],
    [
      [DOWN, RIGHT, DOWN],
      [NODE, terminalVal(NONE)],
      [RIGHT, NODE, terminalVal(9)],
      [1, [3, []], 9],
    ],
    [
      [DOWN, RIGHT, DOWN],
      [NODE, terminalVal(NONE)],
      [zip.INNER_LEFT, terminalVal([9])],
      [1, 9, [3, []], 4],
    ],
    [[DOWN, RIGHT, DOWN], [NODE, terminalVal(NONE)], [UP, NODE, terminalVal(9)], 9],
    [
      [DOWN, RIGHT, DOWN],
      [NODE, terminalVal(NONE)],
      [zip.PREV, NODE, terminalVal(9)],
      [9, [3, []], 4],
    ],
  ])("removing a first child goes to its parent %#", (moves, removal, then, expected) => {
    expect(unkeywordize(multiTransform([VECTOR_ZIP, moves, multiPath(removal, then)], data))).toEqual(expected);
  });

  test("a walk that changes nothing returns its input", () => {
    expect(transform([VECTOR_ZIP, NEXT_WALK, multiPath(NODE, NODE_SEQ, zip.INNER_LEFT)], identity, data)).toBe(data);
  });

  test("misuse is refused", () => {
    expect(() => select(DOWN, data)).toThrow("DOWN needs a zipper");
    expect(() => setval([VECTOR_ZIP, DOWN], 1, data)).toThrow("go on to NODE");
    expect(() => setval([VECTOR_ZIP, zip.INNER_LEFT], [1], data)).toThrow("cannot give siblings to the root");
  });
});

test("only SEQ_ZIP enters a Stack", () => {
  expect(select([VECTOR_ZIP, DOWN], I.Stack([1]))).toEqual([]);
  expect(setval([zip.SEQ_ZIP, DOWN, NODE], 9, I.Stack([1, 2]))).toEqual(I.Stack([9, 2]));
});

test.each([identity, keywordize])("XML_ZIP edits the content of elements", (form) => {
  const page = (text) => ({ tag: "p", attrs: {}, content: ["a", { tag: "b", content: [text] }] });
  expect(unkeywordize(setval([zip.XML_ZIP, findFirst((x) => x === "x"), NODE], "y", form(page("x"))))).toEqual(
    page("y"),
  );
});

test("a wide tree needs no stack, and a cycle is refused", () => {
  const wide = Array.from({ length: 100_000 }, (_, n) => n);
  expect(setval([VECTOR_ZIP, NEXT_WALK, NODE, isEven], NONE, wide)).toHaveLength(50_000);
  expect(setval([VECTOR_ZIP, NEXT_WALK, NODE, isNumber], NONE, wide)).toEqual([]);
  const loop = [];
  loop.push(loop);
  expect(() => select([VECTOR_ZIP, NEXT_WALK], loop)).toThrow(DepthError);
});
