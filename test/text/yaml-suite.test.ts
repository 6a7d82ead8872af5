import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { getIn, NONE, setval } from "wend";
import { editText, parseText, TextError } from "wend/text";
import { suiteFolder } from "../support/suites.js";
import { isMap, locationsOf } from "./drawn.js";

const folder = suiteFolder("yaml");
const cases = folder ? JSON.parse(readFileSync(join(folder, "cases.json"), "utf8")) : [];

// The three differences that docs/text.md states.
const EMPTY_DOCUMENTS_SKIPPED = ["6XDY", "6ZKB", "9DXL", "PUW8", "UT92", "W4TN"];
const NO_DOCUMENT_IS_NULL = ["8G76", "98YD", "AVM7", "HWV9", "QT73"];
const KEY_IS_A_COLLECTION = "4FJ6 6BFJ 6PBE 9MMW KK5P LX3P M2N8/00 M2N8/01 M5DY Q9WF RZP5 SBG9 V9D5 X38W XW4D".split(
  " ",
);

const YAML = { format: "yaml" };
const parse = (text) => parseText(text, { ...YAML, all: true });
const valid = cases.filter(({ id, error }) => !error && !KEY_IS_A_COLLECTION.includes(id));

/** The suite's JSON has one value after another, each starting at the margin. */
const valuesOf = (json) => JSON.parse(`[${json.trim().replace(/\n(?=[^\s\]}])/g, ",")}]`);

const EDITS = [
  () => 7,
  () => "a\nb\n",
  () => NONE,
  (value) => [value],
  (value) => ({ wrapped: value }),
  (value) =>
    Array.isArray(value) ? [0, ...value.toReversed()] : isMap(value) ? { first: 0, ...value, last: 0 } : null,
  (value) => (isMap(value) ? Object.fromEntries(Object.entries(value).map(([key, child]) => [`${key}2`, child])) : {}),
];

describe.runIf(folder)("the YAML test suite", () => {
  test("its 94 invalid cases are refused, and so are the 15 with a map or a sequence for a key", () => {
    const invalid = cases.filter(({ error }) => error);
    expect([invalid.length, cases.length - invalid.length - valid.length]).toEqual([94, 15]);
    for (const { id, yaml } of invalid) expect(() => parse(yaml), id).toThrow(TextError);
    for (const { id, yaml } of cases.filter(({ id }) => KEY_IS_A_COLLECTION.includes(id)))
      expect(() => parse(yaml), id).toThrow("a key is a map or a sequence");
  });

  test("the other 293 read as their JSON, and survive an edit that changes nothing", () => {
    expect(valid).toHaveLength(293);
    for (const { id, yaml, json } of valid) {
      expect(editText(yaml, structuredClone, YAML), id).toBe(yaml);
      if (json === undefined) continue;
      const values = valuesOf(json);
      const differs = [...EMPTY_DOCUMENTS_SKIPPED, ...NO_DOCUMENT_IS_NULL].includes(id);
      const kept = values.filter((value) => value !== null);
      if (differs) expect(parse(yaml), id).not.toEqual(values);
      expect(parse(yaml), id).toEqual(!differs ? values : kept.length > 0 ? kept : [null]);
    }
  });

  test("an edit at any place in them is written, unless an alias or a comment stands in its way", () => {
    for (const { id, yaml } of valid) {
      const documents = parse(yaml);
      for (const location of locationsOf(documents).slice(1)) {
        for (const edit of EDITS) {
          const value = edit(getIn(documents, location));
          const expected = setval(location, value, documents);
          const results = location.length === 1 ? documents.with(location[0], value) : [...expected];
          let edited: string;
          try {
            edited = editText(yaml, () => results.shift(), YAML);
          } catch (error) {
            expect(error.reason, id).toMatch(/through an alias|the alias at|a loose comment/);
            continue;
          }
          expect(parse(edited), `${id}\n${edited}`).toEqual(expected.length > 0 ? expected : [null]);
        }
      }
    }
  });
});
