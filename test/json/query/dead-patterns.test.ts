import { createRequire } from "node:module";
import { expect, test } from "vitest";
import * as wend from "wend";
import { jsonPath } from "wend/json";
import { refuseDeadPatterns } from "../../../src/json/query/dead-patterns.js";
import { thrownBy } from "../../support/data.js";

const searching = (pattern) => `$[?search(@, ${JSON.stringify(pattern)})]`;

test.each([
  ["\\d+", "write [0-9] for \\d"],
  ["\\W", "write [^A-Za-z0-9_] for \\W"],
  ["[\\d.]", "write 0-9 for \\d inside brackets"],
  ["\\$5", "write [$] for \\$"],
  ["a\\/b", "write / for \\/"],
  ["a+?", "Write + for +?"],
  ["(?i)a", "[Aa] for either case"],
  ["*.pem", "Write .* for any text"],
  ["[a-z-_]", "Write \\\\- for the character"],
  [5, "put it in quotes"],
])("%s is refused with its right spelling", (pattern, advice) => {
  const error = thrownBy(() => refuseDeadPatterns(jsonPath(searching(pattern))));
  expect(error).toBeInstanceOf(wend.PathError);
  expect(error.message).toContain(advice);
});

test.each([
  (step) => ["a", [[step]]],
  (step) => wend.path("a", wend.multiPath("b", [step])),
  (step) => wend.condPath(["a", step]),
  (step) => wend.ifPath("a", "b", step),
  ...["selected", "notSelected", "subselect", "filterer", "compact", "collect", "required", "stayThenContinue"].map(
    (name) => wend[name],
  ),
])("it is found inside other steps, from either build: %#", (wrap) => {
  for (const make of [jsonPath, createRequire(import.meta.url)("wend/json").jsonPath]) {
    expect(() => refuseDeadPatterns(wrap(make("$..a[?count(@[?!match(@, '\\\\d')]) > 0]")))).toThrow("[0-9]");
    expect(() => refuseDeadPatterns(wrap(make("$[?match(@, '[0-9]') || search('\\\\d', $.a)]")))).not.toThrow();
  }
});
