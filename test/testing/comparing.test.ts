import { runInNewContext } from "node:vm";
import Decimal from "decimal.js";
import fc from "fast-check";
import * as I from "immutable";
import { describe, expect, test } from "vitest";
import { ALL, DepthError, equals, keywordize, kw } from "wend";
import { assertEqualData } from "wend/testing";
import "wend/vitest";
import { FORMS, nested, thrownBy } from "../support/data.js";

const ALL_FORMS = [...FORMS, ["keywordized", keywordize]];
const failure = (...args) => thrownBy(() => assertEqualData(...args)).message;

class Box {
  constructor(value) {
    this.value = value;
  }
  get inside() {
    return this.value;
  }
}

describe("leaves", () => {
  test.each([
    ["URLs", (n) => new URL(`https://example.com/${n}`), 'URL "https://example.com/2"'],
    ["long URLs", (n) => new URL(`https://example.com/${"x".repeat(200)}${n}`), 'xx2"'],
    ["Buffers", (n) => Buffer.from([0, n]), "$.a[1]\n    expected: 2\n    actual:   1"],
    ["ArrayBuffers", (n) => Uint8Array.of(n).buffer, "$.a[0]"],
    ["DataViews", (n) => new DataView(Uint8Array.of(9, n).buffer, 1), "$.a[0]"],
    ["RegExps", (n) => new RegExp("a", n === 1 ? "i" : "g"), "expected: /a/g"],
    ["errors", (n) => new Error(`e${n}`), '$.a.message\n    expected: "e2"'],
    ["causes", (n) => new Error("e", { cause: new Box(n) }), "$.a.cause.value"],
    ["decimals", (n) => new Decimal(n).div(10), 'Decimal "0.2"'],
    ["instances", (n) => new Box([n]), "$.a.value[0]"],
    ["Headers", (n) => new Headers({ n }), 'expected: "2"'],
    ["URLSearchParams", (n) => new URLSearchParams({ n }), 'expected: "2"'],
  ])("%s compare by value", (_, make, shown) => {
    expect({ a: make(1) }).toEqualData({ a: make(1) });
    expect({ a: make(1), b: 1 }).toChangeOnly({ a: make(1), b: 2 }, "b");
    expect({ a: make(1), b: 1 }).not.toChangeOnly({ a: make(2), b: 2 }, "b");
    expect(new Set([1, 1, 1, 2, 2].map(make))).toEqualData(new Set([2, 1, 2, 1, 1].map(make)));
    expect(failure({ a: make(1) }, { a: make(2) })).toContain(shown);
    expect(equals(make(1), make(1))).toBe(false);
  });

  test("the class counts, but not the realm", () => {
    expect(Buffer.from([1])).toEqualData(Uint8Array.of(1));
    expect(runInNewContext('[/a/, new TypeError("e")]')).toEqualData([/a/, new TypeError("e")]);
    expect(Int8Array.of(1)).not.toEqualData(Uint8Array.of(1));
    expect(new TypeError("e")).not.toEqualData(new Error("e"));
    expect(failure(new Box(1), { value: 1 })).toContain("Box {value: 1}");
    expect(Promise.resolve(1)).not.toEqualData(Promise.resolve(2));
  });

  test("instances go 1,000 deep, and a cycle through them is refused", () => {
    const deep = () => nested(1000, (x) => new Box(x));
    assertEqualData(deep(), deep());
    const [a, b] = [new Box(), new Box()].map((box) => Object.assign(box, { value: box }));
    expect(() => assertEqualData(a, b)).toThrow(DepthError);
  });
});

describe("matchers", () => {
  test.each([
    ["objectContaining", { s: new Set([1]) }, { s: new Set([1]), t: 1 }, true],
    ["objectContaining", { s: new Set([1]) }, { s: new Set([2]) }, false],
    ["objectContaining", { m: I.Map({ a: [1] }) }, I.Map({ m: { a: I.List([1]) } }), true],
    ["objectContaining", { a: { b: "c" } }, keywordize({ a: { b: kw("c") } }), true],
    ["objectContaining", { a: { b: 1 } }, { a: { b: 1, c: 2 } }, false],
    ["objectContaining", { a: undefined }, {}, false],
    ["objectContaining", { a: 1 }, null, false],
    ["objectContaining", { message: "e" }, new Error("e"), true],
    ["objectContaining", { at: new URL("a:1") }, { at: new URL("a:2") }, false],
    ["arrayContaining", [kw("a")], [kw("b"), kw("a")], true],
    ["arrayContaining", [kw("a")], I.List([kw("b")]), false],
    ["arrayContaining", [1], new Set([1]), false],
    ["stringMatching", /a/, kw("a"), true],
    ["stringMatching", /a/, I.Map([[{}, 1]]), false],
  ])("%s and its negation are opposites, case %#", (name, sample, actual, holds) => {
    const [passing, failing] = holds ? [expect, expect.not] : [expect.not, expect];
    expect({ actual }).toEqualData({ actual: passing[name](sample) });
    expect({ actual }).not.toEqualData({ actual: failing[name](sample) });
  });

  test("any and anything get the value itself", () => {
    for (const set of [new Set(), I.Set()]) expect(set).not.toEqualData(expect.any(Array));
    expect(I.List()).toEqualData(expect.any(Array));
    expect(I.List()).not.toEqualData(expect.any(Array), { kinds: true });
    for (const map of [new Map([[{}, 1]]), I.Map([[{}, 1]])]) expect(map).toEqualData(expect.anything());
  });

  test.each(ALL_FORMS)("ignore and unordered apply inside them, on %s data", (_, form) => {
    const actual = form({ user: { id: 1, tags: ["a", "b"], rows: [{ n: 1, at: 1 }] } });
    const user = { id: 2, gone: 1, tags: ["b", "a"], rows: expect.arrayContaining([{ n: 1, at: 2 }]) };
    const ignore = [
      ["user", "id"],
      ["user", "gone"],
      ["user", "rows", ALL, "at"],
    ];
    const unordered = [["user", "tags"]];
    const expected = expect.objectContaining({ user: expect.objectContaining(user) });
    expect(actual).toEqualData(expected, { ignore, unordered });
    expect(actual).not.toEqualData(expect.not.objectContaining({ user }), { ignore, unordered });
    expect(failure(actual, expected, { ignore })).toContain("$.user.tags");
    expect(failure(actual, expected, { unordered })).toContain("in 3 places");
  });
});

test("sets and matchers go 1,000 deep", () => {
  const inSets = (leaf) => nested(1000, (x) => new Set([x]), leaf);
  assertEqualData(inSets(1), inSets(1));
  expect(failure(inSets(1), inSets(2))).toContain("in 1 place");
  assertEqualData(
    nested(1000),
    nested(1000, (a) => expect.objectContaining({ a })),
  );
});

test("a failure says when ignore holds two paths that look like one", () => {
  expect(failure({ n: 1 }, { n: 2 }, { ignore: ["user", "id"] })).toContain(
    'ignore was given two paths, "user" and "id". For one path, write ignore: [["user", "id"]].',
  );
  expect(failure({ n: 1 }, { n: 2 }, { ignore: [["user"], ["id"]] })).not.toContain("two paths");
});

describe("unordered", () => {
  const unordered = [[]];

  test.each([
    ["an id", (id) => ({ id }), (row) => row],
    ["two keys", (id) => ({ x: id % 50, y: Math.floor(id / 50) }), (row) => expect.objectContaining(row)],
    ["nothing", () => ({}), (row) => row],
  ])("tries each row about once where %s tells them apart", (_, keys, wrap) => {
    let tries = 0;
    const counting = new (class {
      asymmetricMatch = () => ++tries;
    })();
    const ids = [...Array(2000).keys()];
    const actual = ids.map((id) => ({ at: id, ...keys(id) }));
    const expected = ids.map((id) => wrap({ at: counting, ...keys(id) })).reverse();
    assertEqualData(actual, expected, { unordered });
    expect(failure(actual.with(7, 0), expected, { unordered })).toContain("in 1 place");
    expect(tries).toBeLessThan(5 * ids.length);
  });

  test("finds a pairing exactly when one exists", () => {
    const n = fc.integer({ min: 0, max: 2 });
    const row = fc.tuple(n, n, fc.integer({ min: 0, max: 6 }), fc.nat(5));
    const item = (a, b) => ({ a: new Box(a), b: [b] });
    const askings = [
      item,
      (a) => ({ a: new Box(a), b: expect.anything() }),
      (a) => expect.objectContaining({ a: expect.objectContaining({ inside: a }) }),
      (a) => expect.objectContaining({ a: { value: a } }),
      (_, b) => expect.objectContaining({ b: expect.arrayContaining([b]) }),
      (_, b) => expect.not.objectContaining({ b: [b] }),
      (a, b) => item(a, (b + 1) % 3),
    ];
    const holds = (...args) => {
      try {
        return assertEqualData(...args) ?? true;
      } catch (error) {
        if (error.name !== "AssertionError") throw error;
        return false;
      }
    };
    const pairable = (table, taken = []) =>
      taken.length === table.length ||
      table[taken.length].some((fits, i) => fits && !taken.includes(i) && pairable(table, [...taken, i]));
    fc.assert(
      fc.property(fc.array(row, { minLength: 5, maxLength: 7 }), (rows) => {
        const actual = rows.map(([a, b]) => item(a, b));
        const expected = rows.toSorted((x, y) => x[3] - y[3]).map(([a, b, asking]) => askings[asking](a, b));
        const table = expected.map((wanted) => actual.map((given) => holds(given, wanted)));
        expect(holds(actual, expected, { unordered })).toBe(pairable(table));
      }),
    );
  });
});
