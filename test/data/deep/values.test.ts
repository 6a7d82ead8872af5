import { execFileSync } from "node:child_process";
import fc from "fast-check";
import * as I from "immutable";
import { describe, expect, test } from "vitest";
import { equals, isKeyword, keywordize, kw, pprint } from "wend";
import { json } from "../../support/arbitraries.js";
import { MAPS, persistent, SEQUENCES, SETS } from "../../support/data.js";

describe("kw", () => {
  test.each([
    ["id", undefined, "id"],
    ["user/id", "user", "id"],
    ["a/b/c", "a", "b/c"],
    ["/", undefined, "/"],
    ["", undefined, ""],
  ])("splits %j", (text, namespace, name) => {
    expect({ ...kw(text) }).toEqual({ text, namespace, name });
  });

  test("is a key of either Map, distinct from its text", () => {
    const pairs = Array.from({ length: 50 }, (_, n) => [kw(n), n]);
    for (const map of [new Map(pairs), I.Map(pairs)]) expect([map.get(kw("7")), map.get("7")]).toEqual([7, undefined]);
    expect(isKeyword({ ...kw("a") })).toBe(false);
    expect(() => kw(null)).toThrow("kw needs a string or a number");
  });

  test("is collected once nothing holds it", () => {
    const program = `import { kw } from "wend";
      const held = kw("held"), dropped = new WeakRef(kw("dropped"));
      await new Promise(setImmediate); gc();
      console.log(held === kw("held"), dropped.deref());`;
    const output = execFileSync(process.execPath, ["--expose-gc", "--input-type=module", "-e", program]);
    expect(String(output)).toBe("true undefined\n");
  });
});

describe("equals", () => {
  test("holds within a family and never across", () => {
    const families = [MAPS, SEQUENCES, SETS].map((kinds) => Object.values(kinds).map((make) => make([["a", 1]])));
    for (const family of families) {
      for (const a of family) for (const b of families.flat()) expect(equals(a, b)).toBe(family.includes(b));
    }
  });

  test.each([
    [Number.NaN, Number.NaN, true],
    [0, -0, true],
    [1, 1n, true],
    [1, "1", false],
    [new Date(5), new Date(5), true],
    [new Date(5), 5, false],
    [null, undefined, false],
    [{ a: undefined }, {}, false],
    [{ a: undefined }, { b: undefined }, false],
    [{ a: 1, b: 2 }, { b: 2, a: 1 }, true],
    [[1, 2], [2, 1], false],
    [{ a: 1 }, keywordize({ a: 1 }), false],
    [{ 1: 1 }, I.Map([[1, 1]]), false],
    [I.Record({ a: 1 })(), { a: 1 }, true],
    [new Map([[[1], 2]]), I.Map([[I.List([1]), 2]]), true],
    [new Set([[1], [1], [2]]), new Set([[1], [2], [2]]), false],
  ])("case %#", (a, b, expected) => {
    expect([equals(a, b), equals(b, a)]).toEqual([expected, expected]);
  });

  test("finds JSON equal to its persistent form", () => {
    fc.assert(fc.property(json, (data) => equals(data, persistent(data))));
  });
});

describe("pprint", () => {
  test("names each kind", () => {
    const data = [
      I.Map({ a: 1 }),
      keywordize({ a: [1n] }),
      I.Stack(),
      new Set([undefined]),
      I.Record({ x: 0 }, "Point")(),
    ];
    expect(pprint(data, { width: 200 })).toBe(
      '[Map {"a": 1}, OrderedMap {:a List [1n]}, Stack [], native Set [undefined], Point {x: 0}]',
    );
  });

  test("breaks only what does not fit", () => {
    expect(pprint({ id: 1, "a b": { tags: ["x", "y"] } }, { width: 30 })).toBe(
      '{\n  id: 1,\n  "a b": {tags: ["x", "y"]}\n}',
    );
  });

  test("shows the start of an endless sequence", () => {
    expect(pprint(I.Range(0, Number.POSITIVE_INFINITY))).toBe("Seq [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, …]");
  });
});
