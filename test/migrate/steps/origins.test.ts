import { describe, expect, test } from "vitest";
import { ALL, DESCENDANTS, MAP_KEYS, multiPath, NONE, recursivePath, stayThenContinue } from "wend";
import {
  add,
  at,
  combine,
  copy,
  custom,
  defineMigrations,
  indexBy,
  move,
  nested,
  remap,
  remove,
  rename,
  split,
  unwrap,
  when,
  wrap,
} from "wend/migrate";
import { Origin, tracedRunOf } from "../../../src/data/deep/origins.js";
import { kindOf } from "../../../src/data/kinds/kinds.js";
import { FORMS } from "../checkout/support.js";

const nameOf = (key) => key.text ?? key;
const placeOf = (input) => (input.parent ? [...placeOf(input.parent), nameOf(input.key)] : []);
const SIGNS = { moved: "", copied: "copy of ", changed: "from ", new: "new" };

/** Each leaf of the result, with where it came from. All leaves of the input are equal, so no value can tell. */
function traced(steps, data, range = { from: 0, to: 1 }) {
  const plan = defineMigrations({ versionAt: null, versions: [{ version: 1, steps }] });
  const root = Origin.of(data);
  const tracer = { follow: () => new Origin() };
  const found = {};
  function visit(value, origin, location) {
    const inputs = origin.relation === "new" ? "" : origin.inputs.map((input) => placeOf(input).join(".")).join("+");
    if (!kindOf(value)) found[location.join(".")] = SIGNS[origin.relation] + inputs;
    kindOf(value)?.each(value, (child, key) => visit(child, origin.child(key), [...location, nameOf(key)]));
  }
  visit(tracedRunOf(plan)(data, range, { root, tracer }), root, []);
  return found;
}

const gone = custom({ up: () => NONE });
const NODES = recursivePath((self) => stayThenContinue("k", ALL, self));
const DOWN = { from: 1, to: 0 };

describe.each(FORMS)("origins on %s data", (_, form) => {
  test.each([
    [[rename("a", "c"), rename("b", "a"), rename("c", "b")], { a: 1, b: 1 }, { a: "b", b: "a" }],
    [[move("a", ["p", "q"]), rename("p", "z"), add(["z", "n"], 1)], { a: 1 }, { "z.q": "a", "z.n": "new" }],
    [[move(["l", 0], "x"), move(["l", -1], "y")], { l: [1, 1, 1] }, { x: "l.0", y: "l.2", "l.0": "l.1" }],
    [[remove("a"), add("a", 1)], { a: 1 }, { a: "new" }],
    [[copy("a", "b"), rename(["b", "x"], ["b", "y"])], { a: { x: 1 } }, { "a.x": "a.x", "b.y": "copy of a.x" }],
    [[wrap("a"), unwrap("b"), remap("c", [[1, 1]])], { a: 1, b: [1], c: 1 }, { "a.0": "a", b: "b.0", c: "from c" }],
    [[split("a", ["x", "y"], " ")], { a: "1 1" }, { x: "from a", y: "from a" }],
    [[combine([["p", "a"], "b"], "c", " ")], { p: { a: "1" }, b: "1" }, { c: "from p.a+b" }],
    [[indexBy("l", "id")], { l: [{ id: "x" }, { id: "y" }] }, { "l.x.id": "l.0.id", "l.y.id": "l.1.id" }],
    [
      [at(["l", ALL], when({ x: 1 }, gone), rename("a", "b"))],
      { l: [{ x: 1 }, { a: 1 }, { x: 1 }, { a: 1 }] },
      { "l.0.b": "l.1.a", "l.1.b": "l.3.a" },
    ],
    [[at(["l", multiPath(0, 0)], gone)], { l: [1, 1, 1] }, { "l.0": "l.2" }],
    [[at(MAP_KEYS, custom({ up: (key) => (nameOf(key) === "a" ? "b" : "a") }))], { a: 1, b: 1 }, { a: "b", b: "a" }],
    [[at(NODES, rename("k", "c"))], { k: [{ k: [{ v: 1 }] }] }, { "c.0.c.0.v": "k.0.k.0.v" }],
    [[at(DESCENDANTS, rename("k", "c"))], { k: [{ k: [{ v: 1 }] }] }, { "c.0.c.0.v": "k.0.k.0.v" }],
    [
      [nested("p", defineMigrations({ versions: [{ version: 1, steps: [rename("a", "b")] }] }))],
      { p: { a: 1 } },
      { "p.b": "p.a", "p.version": "new" },
    ],
  ])("follow each step (%#)", (steps, data, expected) => {
    expect(traced(steps, form(data))).toEqual(expected);
  });

  test("and its inverse", () => {
    const steps = [at(NODES, rename("k", "c")), move("a", ["p", "a"]), wrap("w"), when({ t: 1 }, rename("t", "u"))];
    expect(traced(steps, form({ c: [{ c: [{ v: 1 }] }], p: { a: 1 }, w: [1], u: 1 }), DOWN)).toEqual({
      "k.0.k.0.v": "c.0.c.0.v",
      a: "p.a",
      w: "w.0",
      t: "u",
    });
  });
});
