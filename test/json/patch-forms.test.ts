import fc from "fast-check";
import { fromJS, List, OrderedSet, Range, Seq, Stack } from "immutable";
import { expect, test } from "vitest";
import { equals, keywordize } from "wend";
import { applyPatch, diff, type PatchOperation } from "wend/json";
import { json } from "../support/arbitraries.js";
import { nested } from "../support/data.js";

const patch: PatchOperation[] = [
  { op: "add", path: "/a", value: 1 },
  { op: "move", from: "/a", path: "/b" },
];

test("applyPatch takes its operations in any sequence, and as any maps", () => {
  for (const given of [List(patch), Stack(patch), Seq(patch), List(patch.map((op) => fromJS(op))), keywordize(patch)]) {
    expect(applyPatch(given, {})).toEqual({ b: 1 });
    expect(applyPatch(given)({})).toEqual({ b: 1 });
  }
  expect(() => applyPatch(OrderedSet(patch) as never, {})).toThrow(
    "needs an array of operations, but got an OrderedSet",
  );
  expect(() => applyPatch(Range(0, Number.POSITIVE_INFINITY), {})).toThrow("endless");
});

test("copies that share nothing give the patch that shared values give", () => {
  const copy = (value) => JSON.parse(JSON.stringify(value));
  fc.assert(
    fc.property(json, json, json, (shared, a, b) => {
      const before = { shared, list: [shared, a, shared] };
      const after = { shared, list: [shared, b, shared] };
      expect(diff(copy(before), copy(after))).toEqual(diff(before, after));
      expect(equals(applyPatch(diff(copy(before), copy(after)), before), after)).toBe(true);
    }),
  );
  expect(diff(nested(20, undefined, 1), nested(20, undefined, 2))).toEqual([
    { op: "replace", path: "/a".repeat(20), value: 2 },
  ]);
  expect(diff({ a: { x: 1, y: 2 } }, { a: { y: 1, x: 2 } })).toHaveLength(2);
});
