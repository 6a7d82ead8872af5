import fc from "fast-check";
import * as I from "immutable";
import { describe, expect, test } from "vitest";
import * as wend from "wend";
import { mixed } from "../support/arbitraries.js";
import { cyclic, FORMS, identity, isEven, nested, thrownBy } from "../support/data.js";

const { NONE, postwalk, postwalkVals, prewalk, prewalkVals, treeSeq, unkeywordize } = wend;

describe.each(FORMS)("on %s data", (_, form) => {
  const data = { a: [1], b: 2 };
  const parentsFirst = [data, ["a", [1]], "a", [1], 1, ["b", 2], "b", 2];
  const childrenFirst = ["a", 1, [1], ["a", [1]], "b", 2, ["b", 2], data];

  test.each([
    [prewalk, parentsFirst],
    [postwalk, childrenFirst],
    [prewalkVals, [data, [1], 1, 2]],
    [postwalkVals, [1, [1], 2, data]],
  ])("%o visits in order", (walk, expected) => {
    const seen = [];
    walk((x) => seen.push(x) && x, form(data));
    expect(unkeywordize(seen)).toEqual(expected);
  });

  test.each([
    [wend.prewalkReduce, parentsFirst],
    [wend.postwalkReduce, childrenFirst],
  ])("%o visits in order, and stops at reduced", (reduce, expected) => {
    expect(unkeywordize(reduce((seen, x) => [...seen, x], [], form(data)))).toEqual(expected);
    expect(reduce((count, x) => (x === 1 ? wend.reduced(count) : count + 1), 0, form(data))).toBe(expected.indexOf(1));
  });

  test.each([prewalk, postwalk, prewalkVals, postwalkVals])("%o removes on NONE", (walk) => {
    expect(unkeywordize(walk((x) => (isEven(x) ? NONE : x), form({ a: [1, 2], b: 4 })))).toEqual({ a: [1] });
  });

  test("a substitution's keys match by equals", () => {
    expect(unkeywordize(wend.prewalkReplace([[{ a: [1] }, null]], form([{ a: [1] }, { a: [2] }])))).toEqual([
      null,
      { a: [2] },
    ]);
    expect(unkeywordize(wend.replace(new Map([[1, undefined]]), form([1, [1]])))).toEqual([undefined, [1]]);
    expect(() => wend.replace([1, 2], form([1]))).toThrow("replace needs [key, value] pairs");
  });

  test("two keys may not become one", () => {
    expect(thrownBy(() => wend.postwalkReplace({ a: "b" }, form([{ a: 1, b: 2 }]))).location).toEqual([0]);
  });

  test("walk goes one level down", () => {
    expect(
      unkeywordize(
        wend.walk(
          ([k, v]) => [k, [v]],
          (x) => [x],
          form({ a: 1 }),
        ),
      ),
    ).toEqual([{ a: [1] }]);
    expect(wend.walk(identity, String, 5)).toBe("5");
  });
});

test("a walk that changes nothing returns its input", () => {
  fc.assert(
    fc.property(mixed, (data) =>
      [prewalk, postwalk, prewalkVals, postwalkVals].every((walk) => Object.is(walk(identity, data), data)),
    ),
  );
});

test("a prewalk that never stops growing is a DepthError", () => {
  expect(() => prewalk((x) => [x], 1)).toThrow(wend.DepthError);
});

describe("treeSeq", () => {
  test("can be gone through twice, and agrees with DESCENDANTS", () => {
    fc.assert(
      fc.property(mixed, (data) => {
        const nodes = treeSeq(data);
        expect([[...nodes], [...nodes]]).toEqual(Array(2).fill(wend.select(wend.DESCENDANTS, data)));
      }),
    );
  });

  test("has no depth limit, but refuses a cycle", () => {
    expect([...treeSeq(nested(50_000))]).toHaveLength(50_001);
    expect(thrownBy(() => [...treeSeq(cyclic())]).message).toBe("The data contains itself at $.kids[0].back");
  });

  test("takes endless children", () => {
    const [, first, second] = treeSeq(I.Range(5, Number.POSITIVE_INFINITY));
    expect([first, second]).toEqual([5, 6]);
  });
});
