import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { keywordize, NONE, select, setval, transform } from "wend";
import { redact } from "wend/clean";
import { jsonPath, parseJson } from "wend/json";
import { FORMS, spelledOut } from "../support/data.js";

describe.each([...FORMS, ["keywordized", (data) => keywordize(data)]])(
  "jsonPath with create, on %s data",
  (_, form) => {
    const creating = (query) => jsonPath(query, { create: true });

    test.each([
      ["$.a.b.c", { n: 0 }, { n: 0, a: { b: { c: 1 } } }],
      ["$.a[0][0]", { a: null }, { a: [[1]] }],
      ["$.a[-1]", { a: [5, 6] }, { a: [5, 1] }],
      ["$.jobs[*].env.tz", { jobs: [{}, { env: { x: 0 } }] }, { jobs: [{ env: { tz: 1 } }, { env: { x: 0, tz: 1 } }] }],
      [
        "$.jobs[?@.on == $.on].n",
        { on: 2, jobs: [{ on: 2 }, { on: 3 }] },
        { on: 2, jobs: [{ on: 2, n: 1 }, { on: 3 }] },
      ],
      ["$..box.n", { box: { box: { m: 0 } } }, { box: { box: { m: 0, n: 1 }, n: 1 } }],
      ["$.xs[0,0].n", { xs: [{}, {}] }, { xs: [{ n: 1 }, {}] }],
      ["$.missing[*].n", { n: 0 }, { n: 0 }],
      ["$..absent", { n: 0 }, { n: 0 }],
      ["$", { n: 0 }, 1],
    ])("%s", (query, data, expected) => {
      expect(spelledOut(setval(creating(query), 1, form(data)))).toEqual(spelledOut(form(expected)));
    });

    test("reads only what exists, and creates nothing for a removal or a mask", () => {
      const data = form({ xs: [{ n: 1 }, {}] });
      expect(select(creating("$.xs[*].n"), data)).toEqual([1]);
      expect(setval(creating("$.a.b[0]"), NONE, data)).toBe(data);
      expect(redact([creating("$.a.b")])(data)).toBe(data);
    });

    test("gives the same once the path is hot", () => {
      const path = creating("$.xs[*].n");
      const expected = spelledOut(form({ xs: [{ n: 2 }, { n: 1 }] }));
      for (let run = 0; run < 200; run++)
        expect(spelledOut(transform(path, (n = 0) => n + 1, form({ xs: [{ n: 1 }, {}] })))).toEqual(expected);
    });

    test("overwrites no value of another kind", () => {
      expect(() => setval(creating("$.a.b"), 1, form({ a: "text" }))).toThrow(
        'needs a map, but $.a is the string "text"',
      );
      expect(() => setval(creating("$.a[0]"), 1, form({ a: {} }))).toThrow("The index 0 needs a sequence, but $.a is");
    });
  },
);

test("a created __proto__ is an own key", () => {
  expect(JSON.stringify(setval(jsonPath("$.__proto__.x", { create: true }), 1, {}))).toBe('{"__proto__":{"x":1}}');
});

test("with double fractions, only long integers differ from JSON.parse", () => {
  const digits = fc.stringMatching(/^[1-9][0-9]{0,3}([0-9]{12,20})?$/);
  const optional = (part) => fc.option(part, { nil: "", freq: 2 });
  const number = fc
    .tuple(
      optional(fc.constant("-")),
      digits,
      optional(digits.map((fraction) => `.${fraction}`)),
      optional(fc.constantFrom("e2", "E-400", "e+400", "e-10000000000000000")),
    )
    .map((parts) => parts.join(""));
  const read = (text) => (/^-?\d+$/.test(text) && !Number.isSafeInteger(Number(text)) ? BigInt(text) : Number(text));
  fc.assert(
    fc.property(fc.array(number), (numbers) => {
      const text = `[${numbers}, " ${numbers} "]`.replace("[,", "[");
      const expected = [...numbers.map(read), ` ${numbers} `];
      expect(parseJson(text, { fractions: "double" })).toEqual(expected);
      expect(parseJson(Buffer.from(text), { fractions: "double" })).toEqual(expected);
    }),
  );
});

test("both still serve as callbacks", () => {
  expect(["1", "[2]"].map(parseJson)).toEqual([1, [2]]);
  expect(select(["$.a", "$.b"].map(jsonPath), { a: { b: 1 } })).toEqual([1]);
});

test("a wrong option is refused", () => {
  expect(() => parseJson("1", { fractions: "float" })).toThrow('needs "exact" or "double" for fractions');
  expect(() => parseJson("1", { fraction: "double" })).toThrow('no option "fraction"');
  expect(() => jsonPath("$", { create: "yes" })).toThrow("true or false for create");
});
