import fc from "fast-check";
import * as I from "immutable";
import { describe, expect, test } from "vitest";
import { DepthError, equals, keywordize, pprint, setval } from "wend";
import { applyPatch, diff } from "wend/json";
import { json, mixed } from "../../support/arbitraries.js";
import { cyclic, FORMS, frozen, nested, persistent, thrownBy } from "../../support/data.js";

const small = fc.array(fc.oneof(fc.nat(3), fc.record({ n: fc.nat(2) })), { maxLength: 12 });

describe("applying the diff of a and b to a gives b", () => {
  test.each([
    ["JSON", fc.oneof(json, small, fc.jsonValue())],
    ["persistent data", fc.oneof(json, small).map(persistent)],
    ["keywordized data", json.map((data) => keywordize(data))],
    [
      "keywordized data that holds plain values",
      fc.tuple(json, json).map(([a, b]) => setval(["x", "y"], b, keywordize({ a }))),
    ],
    ["every kind", mixed],
    ["long sequences", fc.array(fc.nat(50), { minLength: 300, maxLength: 600 })],
  ])("for %s", (_, data) => {
    fc.assert(
      fc.property(data, data, (a, b) => {
        const patch = diff(a, b);
        expect(equals(applyPatch(patch, a), b), pprint(patch)).toBe(true);
        expect(patch.length === 0).toBe(equals(a, b));
      }),
    );
  });
});

describe.each(FORMS)("on %s data of 100,000 items", (_, form) => {
  const rows = Array.from({ length: 100_000 }, (_, id) => ({ id }));
  const copies = rows.map((row) => ({ ...row }));

  test("one insertion is one operation, also if nothing is shared", () => {
    expect(diff(form(rows), form(copies.toSpliced(500, 0, 7)))).toEqual([{ op: "add", path: "/500", value: 7 }]);
  });

  test("scattered edits give one operation each", () => {
    const bits = rows.map(({ id }) => id % 2);
    expect(diff(form(bits), form(bits.toSpliced(90_000, 0, 1).toSpliced(10, 0, 1)))).toHaveLength(2);
    expect(diff(form(rows), form(copies.filter(({ id }) => id % 100 !== 0)))).toHaveLength(1000);
  });

  test("a reversal can be applied", () => {
    const [a, b] = [rows, rows.toReversed()].map((items) => form(items.map(({ id }) => id)));
    expect(equals(applyPatch(diff(a, b), a), b)).toBe(true);
  });
});

test("diff does not read what is shared", () => {
  const shared = cyclic();
  expect(diff({ shared, list: [1, shared, 2] }, { shared, list: [3, shared, 4] })).toHaveLength(2);
  expect(() => diff(cyclic(), cyclic())).toThrow(DepthError);
});

test("1,000 levels can be compared and patched", () => {
  const [a, b] = [1, 2].map((leaf) => nested(1000, (x) => [x], leaf));
  expect(equals(applyPatch(diff(a, b), a), b)).toBe(true);
});

test("a patch that fails names its operation and the place", () => {
  const patch = [
    { op: "remove", path: "/a/0" },
    { op: "test", path: "/a/0", value: 1 },
  ];
  const error = thrownBy(() => applyPatch(patch, frozen({ a: [1, 2] })));
  expect(error.message).toBe('patch[1], {op: "test", path: "/a/0", value: 1}, failed: $.a[0] is 2, not 1');
  expect(error.location).toEqual(["a", 0]);
});

test("a patch shares, keeps kinds, and reaches no prototype", () => {
  const data = frozen({ same: [1], list: I.List([1]), a: { n: 1 } });
  const patch = [
    { op: "add", path: "/list/-", value: 2 },
    { op: "add", path: "/a/m", value: 2 },
    { op: "copy", from: "/a", path: "/b" },
    { op: "remove", path: "/b/n" },
  ];
  const result = applyPatch(patch, data);
  expect(result).toEqual({ same: [1], list: I.List([1, 2]), a: { n: 1, m: 2 }, b: { m: 2 } });
  expect(result.same).toBe(data.same);
  expect(applyPatch([{ op: "replace", path: "/a/n", value: 1 }], data)).toBe(data);
  expect(() => applyPatch([{ op: "add", path: "/__proto__/x", value: 1 }], {})).toThrow(
    "there is nothing at $.__proto__",
  );
  expect(Object.keys(applyPatch([{ op: "add", path: "/__proto__", value: {} }], {}))).toEqual(["__proto__"]);
});

test("a JSON patch keeps keywordized data keywordized", () => {
  expect(
    equals(
      applyPatch([{ op: "add", path: "/a/b", value: { c: [1] } }], keywordize({ a: {} })),
      keywordize({ a: { b: { c: [1] } } }),
    ),
  ).toBe(true);
});
