import * as I from "immutable";
import * as v from "valibot";
import { expect, test } from "vitest";
import { defineMigrations } from "wend/migrate";
import { z } from "zod";
import { thrownBy } from "../../support/data.js";

const check = (schema, data) => defineMigrations({ versions: [{ version: 1, steps: [], schema }] }).migrate(data);

const cause = new Error("no");
const fail = () => {
  throw cause;
};

test.each([
  ["zod", z.object({ a: z.number().refine(fail) })],
  ["valibot", v.object({ a: v.pipe(v.number(), v.check(fail)) })],
])("a check of %s that throws is the cause", (_, schema) => {
  const error = thrownBy(() => check(schema, { a: 1 }));
  expect(error.message).toBe("Version 1, step schema: a function threw at $: no");
  expect(error.cause).toBe(cause);
});

test.each([
  [z.set(z.string()), new Set(["x"])],
  [z.set(z.object({ n: z.number() })), I.Set([I.Map({ n: 1 })])],
  [v.set(v.string()), new Set(["x"])],
  [z.map(z.object({}), z.number()), new Map([[{}, 1]])],
  [z.array(z.string()), new Set(["x"])],
  [z.record(z.string(), z.number()), new Map([["x", 1]])],
])("a schema may describe a set or a map as it is, or as JSON: case %#", (inner, a) => {
  const schema = inner._zod ? z.object({ a: inner }) : v.object({ a: inner });
  expect(check(schema, { a }).a).toBe(a);
});

test("a set or a map that does not fit is refused for what is in it", () => {
  expect(() => check(z.object({ a: z.set(z.string()) }), { a: new Set([1]) })).toThrow("expected string");
  expect(() => check(z.object({ a: z.object({ n: z.string() }) }), { a: new Map([["n", 1]]) })).toThrow("$.a.n does");
});

test("a fallback does not replace what is stored", () => {
  expect(check(z.object({ n: z.number().catch(0) }), { n: "oops" }).n).toBe("oops");
});
