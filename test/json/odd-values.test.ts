import { runInNewContext } from "node:vm";
import fc from "fast-check";
import * as I from "immutable";
import { expect, test } from "vitest";
import { DepthError, equals, kw } from "wend";
import { applyPatch, diff, parseJson, stringifyJson } from "wend/json";
import { frozen, nested } from "../support/data.js";

const withToJson = (Base, toJSON) => {
  class Sub extends Base {}
  Sub.prototype.toJSON = toJSON;
  return Sub;
};
const User = I.Record({ name: "a", secret: "s" });
const user = (toJSON) => new (withToJson(User, toJSON))();

test.each([
  ["a Record subclass", user(() => ({ id: 10n ** 20n })), '{"id":100000000000000000000}'],
  ["one that gives a leaf", user(() => kw("k")), '"k"'],
  [
    "one that gives its own class",
    user(function () {
      return this.set("secret", null);
    }),
    '{"name":"a","secret":null}',
  ],
  ["an Array subclass", withToJson(Array, () => "hidden").of(1), '"hidden"'],
  ["a Map", Object.assign(new Map([["secret", 1]]), { toJSON: () => [] }), "[]"],
  [
    "an object that copies itself",
    {
      a: 1,
      toJSON() {
        return { ...this, a: this.a + 1 };
      },
    },
    '{"a":2}',
  ],
  ["no container for which it is data", I.Map({ toJSON: 1 }), '{"toJSON":1}'],
])("stringifyJson uses the toJSON of %s", (_, value, text) => {
  expect(stringifyJson(I.List([value]))).toBe(`[${text}]`);
});

test("what toJSON gives is checked as any data is", () => {
  expect(() => stringifyJson({ a: user(() => [Number.NaN]) })).toThrow("$.a[0]");
  expect(() =>
    stringifyJson(
      user(function () {
        return [this];
      }),
    ),
  ).toThrow(DepthError);
  expect(stringifyJson(nested(1000, (inner) => user(() => [inner])))).toHaveLength(2001);
  expect(() =>
    stringifyJson(
      I.OrderedMap([
        [1, 1],
        ["1", 2],
      ]),
    ),
  ).toThrow("1");
});

test("a patch with undefined on either side applies in memory, and after a trip through JSON", () => {
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(undefined, null, 1),
      fc.array(tie("value"), { maxLength: 3 }),
      fc.dictionary(fc.constantFrom("a", "b"), tie("value")),
    ),
  }));
  const data = value.map((a) => frozen({ a }));
  const sent = (x) => JSON.parse(JSON.stringify(x));
  fc.assert(
    fc.property(data, data, (a, b) => {
      const patch = diff(a, b);
      expect(equals(applyPatch(patch, a), b)).toBe(true);
      expect(applyPatch(sent(patch), sent(a))).toEqual(sent(b));
      expect(sent(applyPatch(parseJson(stringifyJson(patch)), a))).toEqual(sent(b));
    }),
    {
      examples: [
        [{ a: 1 }, { a: undefined }],
        [{ a: undefined }, { a: 1 }],
        [{ a: undefined }, {}],
        [{}, { a: undefined }],
        [[1], [1, undefined]],
      ],
    },
  );
});

test.each([
  "new Uint8Array([91, 93])",
  "new Uint8Array([91, 93]).buffer",
  "new Uint8Array(new SharedArrayBuffer(2)).fill(91).fill(93, 1).buffer",
])("parseJson reads %s from another realm", (code) => {
  expect(parseJson(runInNewContext(code))).toEqual([]);
});
