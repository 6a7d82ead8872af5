import { List, Map as PersistentMap } from "immutable";
import { expect, test } from "vitest";
import { keywordize, kw } from "wend";
import { jsonPath, parseJson } from "wend/json";
import { filterTest } from "../../../src/json/query/filter-test.js";
import { frozen } from "../../support/data.js";

const service = frozen({ kind: "Service", port: 80, to: 80, tags: ["a"], spec: {}, note: null, on: false });

test.each([
  ['@.kind == "Service"', true],
  ["  @.kind == 'Pod' || @.port > 79 ", true],
  ["@.kind == 'Pod'", false],
  ["@.note && @.on && !@.missing", true],
  ["@.port == $.to && @.tags[?@ == 'a' && $.port == 80]", true],
  ["match(@.kind, 'S.*') && length(@.tags) == 1", true],
  ["type(@.kind) == 'string' && type(@.port) == 'number' && type(@.on) == 'boolean'", true],
  ["type(@.note) == 'null' && type(@.tags) == 'array' && type(@) == 'object'", true],
  ["type(@.missing) == 'null'", false],
  ["type(@.missing) != 'string'", true],
  ["@.tags[?type(@) == 'number']", false],
])("%s is %s, on plain and keywordized data, cold and compiled", (filter, expected) => {
  const passes = filterTest(filter);
  for (let run = 0; run < 100; run++) expect([service, keywordize(service)].map(passes)).toEqual([expected, expected]);
});

test("type() knows every form of a number, keywords and persistent collections, and the value may be a leaf", () => {
  const types = ["string", "number", "boolean", "null", "array", "object"];
  const typesOf = (value) => types.filter((type) => filterTest(`type(@) == '${type}'`)(value)).join();
  const exact = parseJson("0.1234567890123456789012");
  const values = [10n ** 30n, exact, kw("a"), List(), PersistentMap(), null, undefined, new Date(0)];
  expect(values.map(typesOf)).toEqual(["number", "number", "string", "array", "object", "null", "", ""]);
  expect([exact, 0.12].map(filterTest("@ == 0.1234567890123456789012"))).toEqual([true, false]);
});

test.each([
  ["", "column 1: the query ends"],
  ["@.a = 1", "column 5: compare with =="],
  ["kind == 1", "column 1: expected a query"],
  ["@.a == 1]", "column 9: expected '&&', '||' or the end of the filter"],
  ["type(@.a)", "column 1: the result of type() must be compared"],
  ["type(@.*) == 'null'", "column 6: one value is needed"],
  ["type(@.a) == 'integer'", "column 1: type() gives only 'string', 'number'"],
  ["@.a && null != type(@.a)", "column 8: type() gives only"],
  ["typeof(@) == 1", "search, type and value"],
  ["match(@.a, '\\\\d')", "can never match"],
])("%j is refused", (filter, message) => {
  expect(() => filterTest(filter)).toThrow(message);
});

test("a query has no type()", () => {
  expect(() => jsonPath("$[?type(@) == 'null']")).toThrow("type() is only for the test of a plan's when");
});
