import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { keywordize, PathError, select, unkeywordize } from "wend";
import { applyPatch, jsonPath, parseJson, stringifyJson } from "wend/json";
import { FORMS, frozen } from "../support/data.js";
import { suiteFolder } from "../support/suites.js";

const [paths, patches, texts] = ["jsonpath", "json-patch", "json-accept"].map(suiteFolder);
const read = (folder, file) => JSON.parse(readFileSync(join(folder, file), "utf8"));

describe.each([...FORMS, ["keywordized", keywordize]])("on %s data", (_, form) => {
  test.runIf(paths)("the JSONPath Compliance Test Suite passes, 703 of 703", () => {
    const { tests } = read(paths, "cts.json");
    expect(tests).toHaveLength(703);
    for (const { name, selector, document, result, results = [result], invalid_selector } of tests) {
      if (invalid_selector) expect(() => jsonPath(selector), name).toThrow(PathError);
      else expect(results, name).toContainEqual(unkeywordize(select(jsonPath(selector), form(document))));
    }
  });

  test.runIf(patches)("the JSON Patch tests pass, 108 of 108", () => {
    const cases = ["tests.json", "spec_tests.json"]
      .flatMap((file) => read(patches, file))
      .filter((each) => !each.disabled);
    expect(cases).toHaveLength(108);
    for (const { comment, doc, patch, expected, error } of cases) {
      const apply = () => unkeywordize(applyPatch(frozen(patch), form(doc)));
      if (error) expect(apply, comment).toThrow(PathError);
      else expect(apply(), comment).toEqual(expected);
    }
  });
});

test.runIf(texts)("all 95 texts that a parser must accept are read, with and without a long number beside them", () => {
  const files = readdirSync(texts).filter((file) => file.endsWith(".json"));
  expect(files).toHaveLength(95);
  for (const file of files) {
    const bytes = readFileSync(join(texts, file));
    const value = parseJson(bytes);
    expect(JSON.parse(stringifyJson(value)), file).toEqual(JSON.parse(bytes));
    expect(parseJson(`[${bytes},12345678901234567890]`), file).toEqual([value, 12345678901234567890n]);
  }
});
