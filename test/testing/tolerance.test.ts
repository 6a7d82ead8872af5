import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { ALL, keywordize } from "wend";
import { parseJson } from "wend/json";
import { assertEqualData } from "wend/testing";
import "wend/vitest";
import { FORMS, thrownBy } from "../support/data.js";

class Point {
  constructor(x) {
    this.x = x;
  }
}

describe.each([...FORMS, ["keywordized", (data) => keywordize(data)]])("a tolerance, on %s data", (_, form) => {
  test("holds at every depth, in typed arrays, instances and sets", () => {
    const data = (x) => form({ a: [{ x }], weights: Float32Array.of(x), at: new Point(x), all: new Set([x, 5]) });
    expect(data(0.1 + 0.2)).toEqualData(data(0.3001), { tolerance: 0.001 });
    expect(thrownBy(() => assertEqualData(data(0.3), data(0.302), { tolerance: 0.001 })).message).toMatch(
      /^The data differs in 4 places.*Numbers may differ by 0.001.$/s,
    );
  });

  test("holds inside a matcher", () => {
    expect(form({ xs: [1, 2, 3, 4, 5.01] })).toEqualData(expect.objectContaining({ xs: expect.arrayContaining([5]) }), {
      tolerance: 0.1,
    });
  });

  test("one extra item among close ones is one difference, or none if it is ignored", () => {
    const [actual, expected] = [form([1.01, 1, 9, 1.01, 1, 3.01]), form([1, 1.01, 1, 1.01, 3])];
    expect(() => assertEqualData(actual, expected, { tolerance: 0.1 })).toThrow("in 1 place:\n  $[2]");
    assertEqualData(actual, expected, { tolerance: 0.1, ignore: [[ALL, (n) => n === 9]] });
  });

  test("unordered numbers fit if they do once both sides are sorted", () => {
    const pairs = fc.array(fc.tuple(fc.integer({ min: -9, max: 9 }), fc.integer({ min: -3, max: 3 })), {
      maxLength: 9,
    });
    fc.assert(
      fc.property(pairs, fc.constantFrom(0, 17e12), (drawn, offset) => {
        const [xs, ys] = [drawn.map(([x]) => x), drawn.map(([x, by]) => x + by).reverse()];
        const [sortedXs, sortedYs] = [xs, ys].map((side) => side.toSorted((a, b) => a - b));
        const fits = sortedXs.every((x, i) => Math.abs(x - sortedYs[i]) <= 2);
        const [actual, expected] = [xs, ys].map((side) => form(side.map((x) => ({ x: (offset + x) / 10 }))));
        (fits ? expect(actual) : expect(actual).not).toEqualData(expected, { tolerance: 0.2, unordered: [[]] });
      }),
    );
  });
});

test("unordered rows of numbers alone are not compared each with each", () => {
  let comparisons = 0;
  const counting = { asymmetricMatch: () => ++comparisons > 0 };
  const rows = (seen, noise) => Array.from({ length: 2000 }, (_, n) => ({ seen, x: n / 7 + noise }));
  assertEqualData(rows(true, 0), rows(counting, 1e-7).reverse(), { unordered: [[]], tolerance: 1e-6 });
  expect(comparisons).toBeLessThan(3 * 2000);
});

test.each([
  [1.1, 1, 0.1, true],
  [1.1000000000000003, 1, 0.1, false],
  [2n ** 64n + 1n, 2n ** 64n, 1, true],
  [2n ** 64n + 2n, 2n ** 64n, 1, false],
  [parseJson("0.50000000000000000001"), 0.5, 1e-20, true],
  [parseJson("0.50000000000000000002"), 0.5, 1e-20, false],
  [Number.NaN, Number.NaN, 1, true],
  [Number.NaN, 1, 1, false],
  [Number.POSITIVE_INFINITY, Number.MAX_VALUE, 1e308, false],
  ["1", 1, 1, false],
  [new Date(0), new Date(1), 5, false],
  [0.1 + 0.2, 0.3, 0, false],
])("%s and %s, within %s: %s", (a, b, tolerance, fits) => {
  for (const [x, y] of [
    [a, b],
    [b, a],
  ])
    (fits ? expect(x) : expect(x).not).toEqualData(y, { tolerance });
});

test.each([-1, Number.NaN, Number.POSITIVE_INFINITY, "0.1"])("a tolerance of %o is misuse", (tolerance) => {
  expect(() => expect(1).not.toEqualData(2, { tolerance })).toThrow("a finite number of 0 or more");
});
