import { describe, expect, test } from "vitest";
import { ALL, NONE, recursivePath, stayThenContinue, unkeywordize } from "wend";
import { jsonPath } from "wend/json";
import * as m from "wend/migrate";
import { ALL_FORMS, planOf } from "../steps/support.js";

const NODES = recursivePath((self) => stayThenContinue("kids", ALL, self));
const editing = (edit) => m.custom({ up: (value) => edit(unkeywordize(value)) });

describe.each(ALL_FORMS)("on %s data", (_, form) => {
  const dropped = (step, data, range) => unkeywordize(planOf(step).preview(form(data), range).dropped);
  const brief = (rows) => rows.map(({ location, value }) => [location.join("."), value]);

  test("a dropped value has its place and its step", () => {
    expect(dropped(m.at(["l", ALL], m.remove("a")), { l: [{}, { a: [1] }] }, { from: 0 })).toEqual([
      { location: ["l", 1, "a"], value: [1], step: 'remove("a") at ["l", ALL]' },
    ]);
  });

  test.each([
    [m.at("x", m.at(jsonPath("$.l[*]"), m.remove(["u", "a"]))), { x: { l: [{ u: { a: 1 } }] } }, { "x.l.0.u.a": 1 }],
    [m.convert("a", () => NONE), { a: 1 }, { a: 1 }],
    [m.combine(["a", "b"], "c", () => NONE), { a: 1, b: 2 }, { a: 1, b: 2 }],
    [m.split("a", ["b"], () => []), { a: 1 }, { a: 1 }],
    [m.custom({ up: () => NONE }), { a: 1 }, { "": { a: 1 } }],
    [m.nested("x", planOf(m.remove("a"))), { x: { a: 1 } }, { "x.a": 1 }],
    [m.at(NODES, m.remove("a"), m.rename("kids", "k")), { a: 1, kids: [{ a: 2 }] }, { a: 1, "kids.0.a": 2 }],
    [m.convert("a", String), { a: 1 }, {}],
    [m.rename("a", "b"), { a: 1, b: 1 }, {}],
  ])("$name going up", (step, data, lost) => {
    expect(brief(dropped(step, data, { from: 0 })).sort()).toEqual(Object.entries(lost).sort());
  });

  test.each([
    [m.add(["ui", "lang"], "en"), { ui: { lang: "fr" } }, { "ui.lang": "fr" }],
    [m.add("a", { b: [] }), { a: { b: [] } }, {}],
    [m.add("a", (map) => Object.keys(unkeywordize(map)).length), { n: 0, a: 1 }, {}],
    [m.add("a", () => expect.unreachable()), { a: 1 }, { a: 1 }],
    [m.when({ t: 1 }, m.rename("t", "u"), m.add("a", 0)), { u: 2, a: 5 }, {}],
  ])("$name going down", (step, data, lost) => {
    expect(brief(dropped(step, data, { from: 1, to: 0 }))).toEqual(Object.entries(lost));
  });
});

test("what a function leaves out is dropped, and what it moves is not", () => {
  const step = editing(({ geo, ids }) => ({ lat: geo.lat, ids: ids.slice(1) }));
  const { dropped } = planOf(step).preview({ geo: { lat: 5, lng: 6 }, ids: [1, 2], note: { a: "x" } }, { from: 0 });
  expect(dropped.map(({ location, value }) => [location, value])).toEqual([
    [["geo", "lng"], 6],
    [["ids", 0], 1],
    [["note"], { a: "x" }],
  ]);
});
