import * as I from "immutable";
import { P } from "ts-pattern";
import { describe, expect, test, vi } from "vitest";
import { ALL, deepKey, keywordize, NONE } from "wend";
import * as m from "wend/migrate";
import { FORMS, spelledOut, thrownBy } from "../../support/data.js";

const planOf = (...steps) => m.defineMigrations({ versionAt: null, versions: [{ version: 1, steps }] });
const up = (step, data) => planOf(step).migrate(data, { from: 0 });
const down = (step, data) => planOf(step).migrate(data, { from: 1, to: 0 });
const inner = m.defineMigrations({ versions: [{ version: 1, steps: [m.rename("a", "b")] }] });

describe.each([...FORMS, ["keywordized", keywordize]])("on %s data", (_, form) => {
  test.each([
    [m.rename("b", "z"), { a: 1, b: null, c: 3 }, { a: 1, z: null, c: 3 }],
    [m.rename("a", "__proto__"), { a: { x: 1 } }, JSON.parse('{"__proto__":{"x":1}}')],
    [m.move(["a", "b", "c"], ["x", "y"]), { n: 1, a: { b: { c: [] } } }, { n: 1, x: { y: [] } }],
    [m.move(["a", "b"], ["a", "c"]), { a: { b: 1 }, n: 1 }, { a: { c: 1 }, n: 1 }],
    [m.move(["a"], ["a", "b"]), { a: 1 }, { a: { b: 1 } }],
    [m.move([0, "a"], [1, "a"]), [{ a: 1 }, { n: 1 }], [{}, { n: 1, a: 1 }]],
    [m.copy(["a"], ["x", "y"]), { a: [1] }, { a: [1], x: { y: [1] } }],
    [m.add("tags", { all: [] }), { n: 1 }, { n: 1, tags: { all: [] } }],
    [m.add("copy", () => 5), { n: 1 }, { n: 1, copy: 5 }],
    [m.remove("b", { restore: null }), { a: 1, b: null }, { a: 1 }],
    [
      m.remap("a", [
        [1, null],
        [2, "two"],
      ]),
      { a: 1 },
      { a: null },
    ],
    [m.convert("a", Number, String), { a: "80" }, { a: 80 }],
    [m.wrap("a"), { a: [1] }, { a: [[1]] }],
    [m.unwrap("a"), { a: [null] }, { a: null }],
    [m.split("b", ["x", "y"], " "), { a: 1, b: "p q r", c: 3 }, { a: 1, x: "p", y: "q r", c: 3 }],
    [m.split("b", ["b", "y"], " "), { b: "p" }, { b: "p" }],
    [
      m.combine(
        ["x", "y"],
        "n",
        (x, y) => x * 10 + y,
        (n) => [Math.floor(n / 10), n % 10],
      ),
      { x: 1, y: 2, z: 3 },
      { n: 12, z: 3 },
    ],
    [m.indexBy("a", "id"), { a: [{ id: "y" }, { id: "x" }] }, { a: { y: { id: "y" }, x: { id: "x" } } }],
    [m.at(["a", ALL], m.rename("x", "y"), m.wrap("y")), { a: [{ x: 1 }, null, 5] }, { a: [{ y: [1] }, null, 5] }],
    [m.at(ALL, m.when({ t: P.string }, m.add("n", 0))), [{ t: "a" }, { t: 1 }], [{ t: "a", n: 0 }, { t: 1 }]],
    [m.at(ALL, m.when({ t: "a" }, m.rename("t", "u"))), [{ t: "a" }, { u: "b" }], [{ u: "a" }, { u: "b" }]],
    [m.at(deepKey("u"), m.rename("a", "b")), [{ u: { a: 1 } }], [{ u: { b: 1 } }]],
    [m.nested(["x"], inner), { x: { a: 1 } }, { x: { b: 1, version: 1 } }],
    [m.at("n", m.custom({ up: (n) => n + 1, down: (n) => n - 1 })), { n: 1 }, { n: 2 }],
  ])("$name goes up and down", (step, before, after) => {
    expect(spelledOut(up(step, form(before)))).toEqual(spelledOut(form(after)));
    expect(spelledOut(down(step, form(after)))).toEqual(spelledOut(form(before)));
  });

  test.each([
    [m.rename("a", "b"), { a: 1, b: null }, ["b"], "$.x[0].b already exists"],
    [m.move(["a"], ["b", "c"]), { a: 1, b: { c: 2 } }, ["b", "c"], "already exists"],
    [m.move(["a"], ["b", "c"]), { a: 1, b: 5 }, ["b"], "is the number 5"],
    [m.copy("a", "b"), { a: 1, b: 2 }, ["b"], "already exists"],
    [m.add("a", 1), 5, [], "needs a map"],
    [m.remap("a", { s: "small" }), { a: "toString" }, ["a"], '"toString", which is not in the table'],
    [m.unwrap("a"), { a: [1, 2] }, ["a"], "needs exactly one item"],
    [m.unwrap("a"), { a: "text" }, ["a"], "needs a sequence"],
    [m.split("a", ["b", "c"], " "), { a: "p", c: 1 }, ["c"], "already exists"],
    [m.split("a", ["b"], () => [1, 2]), { a: 1 }, ["a"], "up to 1 parts"],
    [m.combine(["a", "b"], "c", " "), { a: "Mary Ann", b: "Lee" }, [], "would not split back"],
    [m.indexBy("a", "id"), { a: [{ id: 1 }, { id: "1" }] }, ["a", 1], 'duplicate id "1" of item 0'],
    [m.indexBy("a", "id"), { a: [{}] }, ["a", 0, "id"], "is absent"],
    [m.convert("a", () => {}), { a: 1 }, ["a"], "returned undefined"],
    [m.custom({ up: async (x) => x }), {}, [], "returned a promise"],
    [m.at(["a", ALL], m.wrap("b")), { a: 1 }, ["a"], "ALL needs a collection"],
    [m.nested("n", inner), { n: { version: 7 } }, ["n", "version"], "newer than"],
  ])("$name refuses to lose data", (step, data, location, message) => {
    const error = thrownBy(() => up(m.at(["x", ALL], step), form({ x: [data] })));
    expect(error).toBeInstanceOf(m.MigrationError);
    expect(error.message).toContain(message);
    expect(error.version).toBe(1);
    expect(error.step).toContain('at ["x", ALL]');
    expect(error.location.map((key) => key.text ?? key)).toEqual(["x", 0, ...location]);
  });

  test("an absent source is skipped, and shows as matched: 0", () => {
    const steps = [
      m.rename("a", "b"),
      m.move("a", "b"),
      m.copy("a", "b"),
      m.remove("a"),
      m.remap("a", {}),
      m.convert("a", Number),
      m.wrap("a"),
      m.unwrap("a"),
      m.split("a", ["b"], " "),
      m.combine(["a"], "b", " "),
      m.indexBy("a", "id"),
      m.at("a", m.add("b", 1)),
      m.add("n", 2),
    ];
    const data = form({ n: 1 });
    const preview = planOf(...steps).preview(data, { from: 0 });
    expect(preview.data).toBe(data);
    expect(preview.steps.map(({ matched }) => matched)).toEqual(steps.map(() => 0));
  });

  test("going down refuses to lose what was changed since", () => {
    expect(() => down(m.copy("a", "b"), form({ a: 1, b: 2 }))).toThrow("$.b differs from what it was copied from");
    expect(() => down(m.wrap("a"), form({ a: [1, 2] }))).toThrow('undoing step wrap("a")');
    expect(() => down(m.indexBy("a", "id"), form({ a: { x: { id: "y" } } }))).toThrow("the key of $.a.x is not its id");
  });
});

test.each([
  [m.remove("a"), 'remove("a") cannot go down: it has no restore value'],
  [m.convert("a", Number), 'convert("a") cannot go down'],
  [m.remap("a", { x: 1, y: 1 }), "two values become 1"],
  [m.remap("a", { 1: "one" }), 'cannot tell 1 from "1"'],
  [m.split("a", ["b"], (x) => [x]), "no function that joins"],
  [m.at("x", m.when({}, m.custom({ name: "mine", up: (x) => x }))), 'custom("mine") when {} at "x" cannot go down'],
  [m.nested("x", planOf(m.remove("a"))), 'remove("a") cannot go down'],
])("$name refuses to go down, by name, before anything runs", (step, message) => {
  const later = vi.fn((x) => x);
  expect(() => planOf(step, m.custom({ up: later, down: later })).migrate({}, { from: 1, to: 0 })).toThrow(message);
  expect(later).not.toHaveBeenCalled();
});

test("each document gets its own copy of a default", () => {
  const step = m.add("tags", []);
  expect(up(step, {}).tags).not.toBe(up(step, {}).tags);
});

test("a function may remove with NONE", () => {
  expect(
    up(
      m.convert("a", () => NONE),
      { a: 1 },
    ),
  ).toEqual({});
  expect(
    up(
      m.at(
        ALL,
        m.when((n) => n > 1, m.custom({ up: () => NONE })),
      ),
      [1, 2],
    ),
  ).toEqual([1]);
});

test("a Record's field is free while it is at its default", () => {
  const User = I.Record({ mail: null, email: null });
  expect(up(m.rename("mail", "email"), User({ mail: "a" })).toJS()).toEqual({ mail: null, email: "a" });
  expect(() => up(m.rename("mail", "email"), User({ mail: "a", email: "b" }))).toThrow("already exists");
  expect(() => up(m.rename("mail", "other"), User({ mail: "a" }))).toThrow('has no field "other"');
});

test("bad arguments are refused where the step is made", () => {
  for (const make of [
    () => m.rename("a"),
    () => m.move([], ["a"]),
    () => m.add("a"),
    () => m.convert("a", 1),
    () => m.split("a", ["b", "b"], " "),
    () => m.at("a", "step"),
    () => m.nested("a", {}),
  ]) {
    expect(make).toThrow(m.MigrationError);
  }
});
