import { describe, expect, test } from "vitest";
import { unkeywordize } from "wend";
import * as m from "wend/migrate";
import { frozen } from "../../support/data.js";
import { ALL_FORMS, down, jsonStep, planOf, up } from "./support.js";

const DOWN = { from: 1, to: 0 };
const status = m.remap("s", { open: "pending" }, { fallback: "open" });
const first = m.wrap("a", { fallback: "first" });
const brief = (rows) =>
  Object.fromEntries(unkeywordize(rows).map(({ location, value }) => [location.join("."), value]));

describe.each(ALL_FORMS)("on %s data", (_, form) => {
  test.each([
    [status, { s: "pending" }, { s: "open" }, {}],
    [status, { s: "archived" }, { s: "open" }, { s: "archived" }],
    [status, { s: "open" }, { s: "open" }, {}],
    [m.remap("s", { a: "b" }, { fallback: { x: [] } }), { s: { y: 1 } }, { s: { x: [] } }, { s: { y: 1 } }],
    [jsonStep({ op: "remap", key: "s", table: { a: "b" }, fallback: null }), { s: "c" }, { s: null }, { s: "c" }],
    [first, { a: [1] }, { a: 1 }, {}],
    [first, { a: [1, 2, 3] }, { a: 1 }, { "a.1": 2, "a.2": 3 }],
    [first, { a: [], b: 1 }, { b: 1 }, { a: [] }],
    [jsonStep({ op: "wrap", key: "a", fallback: "first" }), { a: [1, 2] }, { a: 1 }, { "a.1": 2 }],
  ])("a fallback goes down, and says what it drops (%#)", (step, data, expected, lost) => {
    expect(unkeywordize(down(step, form(frozen(data))))).toEqual(expected);
    expect(brief(planOf(step).preview(form(data), DOWN).dropped)).toEqual(lost);
  });

  test.each([m.copy("a", "b"), m.nested([], planOf(m.copy("a", "b")))])(
    "$name hides a diverged copy if asked",
    (step) => {
      const report = { steps: [], dropped: [] };
      const { data } = planOf(step).run(form({ a: 1, b: 2 }), DOWN, { report, hidesDiverged: true });
      expect([unkeywordize(data), brief(report.dropped)]).toEqual([{ a: 1 }, { b: 2 }]);
      expect(() => down(step, form({ a: 1, b: 2 }))).toThrow("differs from what it was copied from");
    },
  );
});

test("a fallback is not for going up, nor for a table with no inverse", () => {
  expect(() => up(status, { s: "archived" })).toThrow("not in the table");
  expect(() => down(m.remap("s", { a: "x", b: "x" }, { fallback: "a" }), {})).toThrow('two values become "x"');
});

test("wrap refuses another fallback, and can still be given to map", () => {
  expect(() => m.wrap("a", { fallback: "last" })).toThrow('wrap needs "first" as `fallback`');
  expect(planOf(...["a", "b"].map(m.wrap)).migrate({ a: 1, b: 2 }, { from: 0 })).toEqual({ a: [1], b: [2] });
});
