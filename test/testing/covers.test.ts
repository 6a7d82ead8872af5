import { expect, test } from "vitest";
import { defineMigrations, rename, wrap } from "wend/migrate";
import { assertCovers } from "wend/testing";
import "wend/vitest";

const plan = defineMigrations({
  oldest: 3,
  versions: [
    { version: 5, name: "names", steps: [rename("a", "b"), rename("c", "a"), rename("a", "b")] },
    { version: 8, steps: [wrap("d")] },
  ],
});
const documents = [
  { version: 3, a: 1 },
  { version: 4, c: 1 },
  { version: 6, d: 1 },
];

test("documents that between them reach each step cover a plan", () => {
  assertCovers(plan, documents);
  expect(plan).toCover(new Set(documents));
  expect(() => expect(plan).not.toCover(documents)).toThrow("but each one did");
});

test("a step that never matched is named, also if it never ran or shares its name", () => {
  expect(() => assertCovers(plan, documents.slice(1))).toThrow(
    /^1 of 4 steps never matched:\s+Version 5 \(names\), step rename\("a", "b"\)$/,
  );
  expect(() => expect(plan).toCover(documents.slice(2))).toThrow("3 of 4 steps");
  expect(plan).not.toCover(documents.slice(0, 2));
});

test("a document that fails is reported, and misuse throws", () => {
  expect(() => assertCovers(plan, [...documents, { version: 3, a: 1, b: 2 }])).toThrow("documents[3]: Version 5");
  expect(() => expect(plan).not.toCover([])).toThrow("at least one document");
  expect(() => expect({}).not.toCover(documents)).toThrow("needs a plan");
});
