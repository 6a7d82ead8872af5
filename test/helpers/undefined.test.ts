import { Map as ImmutableMap } from "immutable";
import { expect, test } from "vitest";
import { mergeDeep } from "wend";
import { defaults } from "wend/clean";

test("undefined replaces nothing in mergeDeep, and null does", () => {
  expect(mergeDeep({ a: 1, b: { c: 2 }, d: 3 }, { a: undefined, b: undefined, d: null })).toEqual({
    a: 1,
    b: { c: 2 },
    d: null,
  });
  expect(mergeDeep(ImmutableMap({ a: 1 }), { a: undefined }).get("a")).toBe(1);
  expect(mergeDeep({}, { a: undefined })).toStrictEqual({ a: undefined });
});

test("defaults fills in undefined, and not null", () => {
  expect(defaults({ a: 1, b: { c: 2 }, d: 3 })({ a: undefined, b: { c: undefined }, d: null })).toEqual({
    a: 1,
    b: { c: 2 },
    d: null,
  });
  expect(defaults({ a: 1 })(ImmutableMap({ a: undefined })).get("a")).toBe(1);
});
