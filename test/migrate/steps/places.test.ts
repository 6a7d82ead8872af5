import * as I from "immutable";
import { describe, expect, test } from "vitest";
import { ALL, DESCENDANTS, deepKey, unkeywordize } from "wend";
import * as m from "wend/migrate";
import { spelledOut, thrownBy } from "../../support/data.js";
import { ALL_FORMS, down, planOf, up } from "./support.js";

const SOURCES = [
  m.rename("a", "b"),
  m.move("a", ["x", "y"]),
  m.copy("a", "b"),
  m.remove("a"),
  m.remap("a", {}),
  m.convert("a", String),
  m.convert(["a", "b"], String),
  m.wrap("a"),
  m.unwrap("a"),
  m.split("a", ["b"], " "),
  m.combine(["z", "a"], "b", " "),
  m.indexBy("a", "id"),
];

describe.each(ALL_FORMS)("on %s data", (_, form) => {
  test.each([
    [m.add(["ui", "lang"], "en"), { ui: { theme: "dark" } }, { ui: { theme: "dark", lang: "en" } }],
    [m.add(["a", "b", "c"], []), { n: 1 }, { n: 1, a: { b: { c: [] } } }],
    [m.add(["l", 0, "a"], 1), { l: [{}] }, { l: [{ a: 1 }] }],
    [m.add(["__proto__", "a"], 1), { n: 1 }, JSON.parse('{"n":1,"__proto__":{"a":1}}')],
    [m.remove(["u", "a"], { restore: 1 }), { u: { a: 1 } }, { u: {} }],
    [m.rename(["u", "a"], ["u", "z"]), { u: { a: 1, b: 2 } }, { u: { z: 1, b: 2 } }],
    [m.rename(["u", "a"], "z"), { u: { a: 1 } }, { z: 1 }],
    [m.convert(["u", -1], Number, String), { u: ["1", "2"] }, { u: ["1", 2] }],
    [m.remap(["u", "a"], { s: "small" }), { u: { a: "s" } }, { u: { a: "small" } }],
    [m.wrap(["u", "a"]), { u: { a: 1 } }, { u: { a: [1] } }],
    [m.unwrap(["u", "a"]), { u: { a: [1] } }, { u: { a: 1 } }],
    [m.indexBy(["u", "a"], ["k", "id"]), { u: { a: [{ k: { id: "x" } }] } }, { u: { a: { x: { k: { id: "x" } } } } }],
    [
      m.split(
        ["u", "n"],
        [
          ["u", "f"],
          ["u", "l"],
        ],
        " ",
      ),
      { u: { n: "A B", z: 1 } },
      { u: { f: "A", l: "B", z: 1 } },
    ],
    [
      m.split(
        "n",
        [
          ["n", "f"],
          ["n", "l"],
        ],
        " ",
      ),
      { n: "A B" },
      { n: { f: "A", l: "B" } },
    ],
    [m.combine([["a", "h"], "p"], ["x", "y"], ":"), { a: { h: "db" }, p: "1" }, { x: { y: "db:1" } }],
    [m.split("n", I.List(["f", "l"]), " "), { n: "A B" }, { f: "A", l: "B" }],
    [m.combine(new Set(["f", "l"]), "n", " "), { f: "A", l: "B" }, { n: "A B" }],
    [m.split("a", ["b", "c"], " "), { a: null }, { a: null }],
    [m.split("a", ["a", "c"], " "), { a: null }, { a: null }],
    [m.indexBy("a", "id"), { a: null }, { a: null }],
  ])("$name goes up and down", (step, before, after) => {
    expect(spelledOut(up(step, form(before)))).toEqual(spelledOut(form(after)));
    expect(spelledOut(down(step, form(after)))).toEqual(spelledOut(form(before)));
  });

  test.each([
    [m.unwrap("a"), { a: null }, { a: null }],
    [m.rename("a", "b"), { a: [1], b: [1] }, { b: [1] }],
    [m.move(["u", "a"], ["v", "b"]), { u: { a: 1 }, v: { b: 1 } }, { v: { b: 1 } }],
    [m.move(["u", "a"], ["u", "b"]), { u: { a: 1, b: 1 } }, { u: { b: 1 } }],
    [m.add(["u", "a"], (map) => Object.keys(unkeywordize(map))), { u: { b: 1 } }, { u: { b: 1, a: ["b"] } }],
    [m.at("x", m.rename("a", "b")), { x: [1, { c: 1 }] }, { x: [1, { c: 1 }] }],
    [m.at(DESCENDANTS, m.wrap("a")), { x: [{ a: 1 }] }, { x: [{ a: [1] }] }],
  ])("$name goes up", (step, before, after) => {
    expect(unkeywordize(up(step, form(before)))).toEqual(after);
  });

  test.each([
    [m.add(["u", "a"], 1), { u: 5 }, "$.u is the number 5"],
    [m.add(["u", "a"], 1), { u: [{}] }, "use `at` with ALL"],
    [m.rename(["u", "a"], ["u", "b"]), { u: { a: 1, b: 2 } }, "$.u.b already exists"],
    [m.move("a", ["l", 0]), { a: 1, l: [1] }, "$.l[0] already exists"],
    [m.split("n", [["u", "f"], "l"], " "), { n: "A", l: "x" }, "$.l already exists"],
    [m.split(["u", "n"], ["f", "l"], " "), { u: { n: 1 } }, "$.u.n is the number 1"],
    [m.at(deepKey("x"), m.wrap("a")), { x: [{ a: 1 }] }, "is a key of its items"],
    [m.move(["x", "a"], "b"), { x: [{ a: 1 }] }, 'write at(["x", ALL]'],
    [m.at(["x", "a", ALL], m.wrap("b")), { x: [{ a: [] }] }, 'write at(["x", ALL]'],
  ])("$name is refused", (step, data, message) => {
    expect(() => up(step, form(data))).toThrow(message);
  });

  test.each(SOURCES)("$name says to write ALL where the items have its key", (step) => {
    const error = thrownBy(() => up(m.at("users", step), form({ users: [null, { a: 1 }] })));
    expect(error).toBeInstanceOf(m.MigrationError);
    expect(error.message).toMatch(/\$\.users is an? \w+, and "a" is a key of its items.*at\(\[.*users"?, ALL\]/);
  });
});

test.each(SOURCES)("$name refuses an instance that has its key, and skips another", (step) => {
  class Own {
    a = 1;
  }
  class Getter {
    get a() {
      return 1;
    }
  }
  for (const x of [new Own(), new Getter()])
    expect(() => up(m.at("x", step), { x })).toThrow(/\$\.x has "a", but is an instance of .* Make it plain/);
  const data = { x: new Date(0) };
  expect(up(m.at("x", step), data)).toBe(data);
});

test("in a JSON plan a key may be an array, and a text stays one name", () => {
  const steps = [
    { op: "add", key: ["ui", "zoom"], default: 1 },
    { op: "convert", key: ["ui", "zoom"], to: "string", from: "number" },
    { op: "rename", from: "$.a", to: ["ui", "a"] },
    { op: "split", key: "n", into: [["n", "f"], "l"], separator: " " },
  ];
  const plan = m.planFromJson({ versions: [{ version: 1, steps }] });
  const [before, after] = [
    { "$.a": 1, n: "A B" },
    { ui: { zoom: "1", a: 1 }, n: { f: "A" }, l: "B", version: 1 },
  ];
  expect(plan.migrate(before)).toEqual(after);
  expect(plan.migrate(after, { to: 0 })).toEqual(before);
});

test("a step that changes nothing gives the same object", () => {
  const data = { u: { a: 1 } };
  expect(planOf(m.add(["u", "a"], 2), m.wrap(["u", "b"]), m.remove(["v", "a"])).migrate(data, { from: 0 })).toBe(data);
});
