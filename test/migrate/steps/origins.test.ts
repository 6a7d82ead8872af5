import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  ALL,
  CHILDREN,
  DESCENDANTS,
  MAP_KEYS,
  multiPath,
  NONE,
  recursivePath,
  stayThenContinue,
  unkeywordize,
} from "wend";
import {
  add,
  append,
  assign,
  at,
  combine,
  copy,
  custom,
  defineMigrations,
  indexBy,
  move,
  moveEach,
  nested,
  oneWay,
  remap,
  remove,
  rename,
  rewrite,
  split,
  splitList,
  unwrap,
  when,
  wrap,
} from "wend/migrate";
import { Origin, tracedRunOf } from "../../../src/data/deep/origins.js";
import { kindOf } from "../../../src/data/kinds/kinds.js";
import { declarativeStep, unlessRefused } from "../../support/steps.js";
import { FORMS } from "../checkout/support.js";
import { jsonStep } from "./support.js";

const nameOf = (key) => key.text ?? key;
const placeOf = (input) => (input.parent ? [...placeOf(input.parent), nameOf(input.key)] : []);
const SIGNS = { moved: "", copied: "copy of ", changed: "from ", new: "new" };

function runTraced(steps, data, range = { from: 0, to: 1 }) {
  const plan = defineMigrations({ versionAt: null, versions: [{ version: 1, steps }] });
  const root = Origin.of(data);
  return { root, result: tracedRunOf(plan)(data, range, { root, tracer: { follow: () => new Origin() } }) };
}

/** Each leaf of the result, with where it came from. All leaves of the input are equal, so no value can tell. */
function traced(steps, data, range) {
  const { root, result } = runTraced(steps, data, range);
  const found = {};
  function visit(value, origin, location) {
    const inputs = origin.relation === "new" ? "" : origin.inputs.map((input) => placeOf(input).join(".")).join("+");
    if (!kindOf(value)) found[location.join(".")] = SIGNS[origin.relation] + inputs;
    kindOf(value)?.each(value, (child, key) => visit(child, origin.child(key), [...location, nameOf(key)]));
  }
  visit(result, root, []);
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
    [[rename("a", "b", { onConflict: "keep" })], { a: 1, b: 1 }, { b: "b" }],
    [[rename("a", "b", { onConflict: "replace" })], { a: 1, b: 1 }, { b: "a" }],
    [[copy("a", "b", { onConflict: "replace" })], { a: 1, b: 2 }, { a: "a", b: "copy of a" }],
    [
      [move(["p", "a"], "b", { onConflict: "merge" })],
      { p: { a: { x: 1, y: 1, l: [1, 2] } }, b: { y: 1, l: [1] } },
      { "b.x": "p.a.x", "b.y": "b.y", "b.l.0": "b.l.0", "b.l.1": "p.a.l.1" },
    ],
    [
      [copy("a", "b", { onConflict: "merge" })],
      { a: [1], b: [2] },
      { "a.0": "a.0", "b.0": "b.0", "b.1": "copy of a.0" },
    ],
    [[assign("a", 2), assign("b", 1), assign(["p", "c"], 1)], { a: 1, b: 1 }, { a: "new", b: "b", "p.c": "new" }],
    [[append("l", 2), append("l", 1), append("m", 1)], { l: [1] }, { "l.0": "l.0", "l.1": "new", "m.0": "new" }],
    [[move(["l", 0], "x"), append("l", 2)], { l: [1, 1] }, { x: "l.0", "l.0": "l.1", "l.1": "new" }],
    [[rewrite("a", "*", "v*"), rewrite("b", "x*", "*")], { a: "1", b: "1" }, { a: "from a", b: "b" }],
    [[rename("a", "b"), splitList("b", ",")], { a: "1,1" }, { "b.0": "from a", "b.1": "from a" }],
    [[moveEach("*", "x*")], { a: 1, xa: 1 }, { xa: "a", xxa: "xa" }],
    [[moveEach(["*", "*"], ["*", "p", "*"])], { a: { p: 1, q: 1 } }, { "a.p.p": "a.p", "a.p.q": "a.q" }],
    [[moveEach("*", ["p", "*"])], { a: 1, p: { b: 1 } }, { "p.a": "a", "p.b": "p.b" }],
    [[oneWay(rename("a", "b"))], { a: 1 }, { b: "a" }],
    [[at(["l", ALL], when(2, remove([])), wrap([]))], { l: [2, 1] }, { "l.0.0": "l.1" }],
    [[at(["l", ALL], unwrap([]), remap([], [[1, 1]]))], { l: [[1]] }, { "l.0": "from l.0.0" }],
    [
      [remap("a", {}, { otherwise: "keep" }), wrap("l", { ifNeeded: true })],
      { a: 1, l: [1] },
      { a: "a", "l.0": "l.0" },
    ],
    [[jsonStep({ op: "convert", key: "a", to: "string" })], { a: 1 }, { a: "from a" }],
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

  test.each([
    [[append("l", 2)], { l: [2, 1, 2, 1] }, { "l.0": "l.1", "l.1": "l.3" }],
    [[rewrite("a", "*", "v*"), splitList("l", ",")], { a: "v1", l: ["1", "1"] }, { a: "from a", l: "from l.0+l.1" }],
    [[moveEach("t-*", ["t", "*"])], { t: { a: 1, b: 1 } }, { "t-a": "t.a", "t-b": "t.b" }],
    [[oneWay(rename("a", "b"))], { b: 1 }, { b: "b" }],
    [
      [wrap("a", { fallback: "first" }), remap("b", {}, { fallback: 1 })],
      { a: [1, 1], b: 1 },
      { a: "a.0", b: "from b" },
    ],
    [[at(["l", ALL], wrap([]))], { l: [[1], [1]] }, { "l.0": "l.0.0", "l.1": "l.1.0" }],
  ])("follow each step down (%#)", (steps, data, expected) => {
    expect(traced(steps, form(data), DOWN)).toEqual(expected);
  });

  test.each([
    [rename("a", "b", { onConflict: "keep" }), { a: 1, b: 2 }, undefined, ["a"]],
    [rename("a", "b", { onConflict: "replace" }), { a: 1, b: 2 }, undefined, ["b"]],
    [rename("a", "b", { onConflict: "merge" }), { a: [1], b: [2] }, undefined, []],
    [assign("a", 2), { a: 1 }, undefined, ["a"]],
    [append("l", 1), { l: [1] }, DOWN, ["l"]],
    [wrap("l", { fallback: "first" }), { l: [] }, DOWN, ["l"]],
  ])("have what $name takes out as lost (%#)", (step, data, range, lost) => {
    const { root } = runTraced([step], form(data), range);
    expect((root.lost ?? []).map(({ origin }) => placeOf(origin.input).join("."))).toEqual(lost);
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

describe.each([
  ["up", undefined],
  ["down", DOWN],
])("over random steps going %s", (_, range) => {
  const key = fc.constantFrom("a", "b", "ab");
  const shape = fc.letrec((tie) => ({
    value: fc.oneof({ maxDepth: 2 }, fc.constant(0), fc.array(tie("value"), { maxLength: 2 }), tie("map")),
    map: fc.dictionary(key, tie("value"), { minKeys: 1, noNullPrototype: true }),
  })).map;
  const one = fc.oneof(
    { arbitrary: declarativeStep(key, fc.constantFrom("own", ["own"])), weight: 5 },
    fc.tuple(key, key, key).map(([a, b, c]) => move(a, [b, c])),
    key.map(wrap),
  );
  const step = fc.oneof(
    one,
    one.map((inner) => at(CHILDREN, inner)),
  );

  /** Gives each leaf a number of its own, which tells where it came from and survives every drawn step. */
  function numbered(data) {
    let count = 10;
    return JSON.parse(JSON.stringify(data), (_, value) => (value === 0 ? `#${count++}` : value));
  }
  const numbersIn = (value) => JSON.stringify(unkeywordize(value))?.match(/#\d+/g) ?? [];

  test("each leaf has the origin that its number tells, and a number that is gone was dropped", () => {
    const drawn = [fc.array(step, { minLength: 1, maxLength: 4 }), shape.map(numbered), fc.constantFrom(...FORMS)];
    fc.assert(
      fc.property(...drawn, (steps, json, [, form]) => {
        const plan = defineMigrations({ versionAt: null, versions: [{ version: 1, steps }] });
        const preview = unlessRefused(() => plan.preview(form(json), range ?? { from: 0 }));
        const { root, result } = runTraced(steps, form(json), range);
        expect(unkeywordize(result)).toEqual(unkeywordize(preview.data));
        function visit(value, origin) {
          const kind = kindOf(value);
          if (kind) return void kind.each(value, (child, slot) => visit(child, origin.child(slot)));
          if (origin.relation === "moved" || origin.relation === "copied") expect(origin.input.value).toBe(value);
          const sources = origin.inputs.flatMap((input) => numbersIn(input.value));
          expect(sources).toEqual(expect.arrayContaining(numbersIn(value)));
        }
        visit(result, root);
        const left = numbersIn([preview.data, preview.dropped.map(({ value }) => value)]);
        expect(left).toEqual(expect.arrayContaining(numbersIn(json)));
      }),
    );
  });
});
