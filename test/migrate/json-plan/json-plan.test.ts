import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import Ajv from "ajv";
import { expect, test } from "vitest";
import { NONE, setval } from "wend";
import { planFromJson } from "wend/migrate";
import { canCompile, frozen, thrownBy } from "../../support/data.js";

// Users have stored plans like format-1.json. That file must keep its meaning, so never edit it to make a test pass.
const text = readFileSync(new URL("../format-1.json", import.meta.url), "utf8");
const json = frozen(JSON.parse(text));
const step = (index, ...keys) => ["versions", 0, "steps", index, ...keys];

const before = {
  users: [{ id: "a", mail: "m" }],
  theme: "dark",
  beta: false,
  size: "s",
  port: "80",
  host: "h",
  owner: ["o"],
  name: "A B",
  x: "1",
  y: "2",
  widget: { w: 1 },
};
const after = {
  users: { a: { id: "a", email: "m", admin: true } },
  ui: { theme: "dark", print: "dark" },
  locale: null,
  size: "small",
  port: 80,
  host: ["h"],
  owner: "o",
  first: "A",
  last: "B",
  xy: "1,2",
  cheap: true,
  widget: { width: 1, version: 1 },
  meta: { v: 1 },
};

test.each([json, text, setval("format", NONE, json)])(
  "a plan in format 1 runs every op both ways, case %#",
  (given) => {
    expect(planFromJson(given).migrate(frozen(before))).toEqual(after);
    expect(planFromJson(given).migrate(frozen(after), { to: 0 })).toEqual(before);
  },
);

const FAULTS = [
  [step(0, "op"), "renmae", '$.versions[0].steps[0].op: there is no op "renmae". Did you mean "rename"?'],
  [step(0, "form"), "a", '$.versions[0].steps[0].form: there is no field "form". Did you mean "from"?'],
  [step(0, "to"), NONE, '$.versions[0].steps[0]: rename needs the field "to"'],
  [step(0, "to"), 5, "$.versions[0].steps[0].to: expected a string, but found the number 5"],
  [step(0, "at"), "users", '$.versions[0].steps[0].at: Invalid JSONPath "users"'],
  [step(6, "to"), "nubmer", 'steps[6].to: there is no type "nubmer". Did you mean "number"?'],
  [step(9, "into"), [], "steps[9]: split needs an array of distinct keys"],
  [step(11, "steps", 0, "op"), "constructor", "steps[11].steps[0].op: there is no op"],
  [step(14, "plan", "version"), [], "steps[14].plan.version: there is no field"],
  [step(1), null, "steps[1]: expected an object, but found null"],
  [["versions", 0, "step"], [], '$.versions[0].step: there is no field "step". Did you mean "steps"?'],
  [step(0, "onConflict"), "skip", 'steps[0].onConflict: expected "keep" or "replace" or "merge"'],
  [step(0), { op: "wrap", key: "a", ifNeeded: "yes" }, "steps[0].ifNeeded: expected true or false"],
  [step(0), { op: "moveEach", from: "*", to: ["a", 1] }, "steps[0].to[1]: expected a string"],
  [step(0), { op: "moveEach", from: "*", to: "*", except: "a" }, "steps[0].except: expected an array"],
  [step(0), { op: "assign", key: [], value: 1 }, "steps[0]: assign needs at least one key"],
  [step(0), { op: "when", steps: [] }, 'steps[0]: when needs the field "pattern" or "test"'],
  [step(0), { op: "when", pattern: 1, test: "@", steps: [] }, "but not both"],
  [["only"], "@.kind", "$.only: expected an object"],
  [["format"], 2, "$.format: this release of wend reads format 1, but the plan's is the number 2"],
  [["versions"], NONE, "$.versions: an array is required here"],
];

// These are beyond a JSON Schema.
const DEEP_FAULTS = [
  [step(0), { op: "rewrite", key: "a", from: "*", to: "b" }, "steps[0]: rewrite needs the same number of stars"],
  [step(0), { op: "when", test: "type(@.a) = 1", steps: [] }, "steps[0].test: "],
];

const LATER_OPS = [
  { op: "copy", from: "a", to: "b", onConflict: "merge" },
  { op: "moveEach", from: "*", to: ["a", "*"], except: ["b"] },
  { op: "assign", key: "a", value: null },
  { op: "append", key: "a", item: {} },
  { op: "remap", key: [], table: {}, otherwise: "keep", fallback: 1 },
  { op: "rewrite", key: [], from: "", to: "a" },
  { op: "wrap", key: [], ifNeeded: true },
  { op: "wrap", key: "a", fallback: "first" },
  { op: "splitList", key: "a", separator: "," },
  { op: "oneWay", steps: [{ op: "when", test: "@.a", steps: [{ op: "remove", key: [] }] }] },
];

test.each([...FAULTS, ...DEEP_FAULTS])("a fault at %j is refused with its place", (keys, value, message) => {
  const error = thrownBy(() => planFromJson(setval(keys, value, json)));
  expect(error.name).toBe("MigrationError");
  expect(error.message).toContain(message);
});

test.runIf(canCompile)("the JSON Schema in the package agrees with the reader", () => {
  const fits = new Ajv().compile(createRequire(import.meta.url)("wend/plan.schema.json"));
  const later = { only: { kind: "a" }, versions: [{ version: 1, steps: LATER_OPS }] };
  expect([fits(json), fits(later), planFromJson(later).latest]).toEqual([true, true, 1]);
  for (const [keys, value] of FAULTS) expect(fits(setval(keys, value, json)), keys.join()).toBe(false);
});
