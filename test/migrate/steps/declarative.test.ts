import fc from "fast-check";
import * as I from "immutable";
import { describe, expect, test } from "vitest";
import {
  ALL,
  continueThenStay,
  DESCENDANTS,
  keywordize,
  kw,
  MAP_KEYS,
  MAP_VALS,
  NONE,
  recursivePath,
  unkeywordize,
} from "wend";
import { jsonPath } from "wend/json";
import * as m from "wend/migrate";
import { assertCovers } from "wend/testing";
import { frozen, spelledOut, thrownBy } from "../../support/data.js";
import { ALL_FORMS, down, jsonStep, planOf, up } from "./support.js";

const OPTIONS = ["onConflict", "otherwise", "ifNeeded", "except"];

/** The step in code that a step in JSON stands for. */
function inCode({ op, at, steps, ...fields }) {
  const entries = Object.entries(fields);
  const options = entries.filter(([name]) => OPTIONS.includes(name));
  const args = entries.filter(([name]) => !OPTIONS.includes(name)).map(([, value]) => value);
  const step = m[op](...args, ...(steps?.map(inCode) ?? []), ...(options.length ? [Object.fromEntries(options)] : []));
  return at ? m.at(["l", ALL], step) : step;
}

const at = "$.l[*]";
const rename = (onConflict) => ({ op: "rename", from: "a", to: "b", onConflict });
const move = (from, to, onConflict) => ({ op: "move", from, to, onConflict });
const copy = (onConflict) => ({ op: "copy", from: "a", to: "b", onConflict });
const each = (from, to, except) => ({ op: "moveEach", from, to, ...(except && { except }) });
const rewrite = (from, to) => ({ op: "rewrite", key: "a", from, to });
const append = (key, item) => ({ op: "append", key, item });
const splitList = { op: "splitList", key: "a", separator: "," };
const proto = (text) => JSON.parse(text.replaceAll("P", '"__proto__"'));

const BOTH_WAYS = [
  [rename("merge"), { a: 1, c: 2 }, { b: 1, c: 2 }],
  [copy("keep"), { a: [1] }, { a: [1], b: [1] }],
  [{ op: "remap", at, key: [], table: { a: "x" }, otherwise: "keep" }, { l: ["a", "b", 1] }, { l: ["x", "b", 1] }],
  [{ op: "remap", at, key: [], table: [[1, { n: [] }]] }, { l: [1] }, { l: [{ n: [] }] }],
  [{ op: "wrap", at, key: [] }, { l: [1, [2], null] }, { l: [[1], [[2]], null] }],
  [{ op: "unwrap", at, key: [] }, { l: [[1]] }, { l: [1] }],
  [{ op: "rewrite", at, key: [], from: "v*", to: "r-*" }, { l: ["v1", "x", 1] }, { l: ["r-1", "x", 1] }],
  [rewrite("*:*", "*/*"), { a: "x:y:z" }, { a: "x/y:z" }],
  [rewrite("v*", "*!"), { a: "v" }, { a: "!" }],
  [rewrite("\\*.*", "any.*"), { a: "*.js" }, { a: "any.js" }],
  [rewrite("C:\\\\*", "\\c\\x*"), { a: "C:\\tmp" }, { a: "\\c\\xtmp" }],
  [rewrite("(*)", "$&*$1"), { a: "($`\n)" }, { a: "$&$`\n$1" }],
  [append("l", "x"), { l: ["a"] }, { l: ["a", "x"] }],
  [append(["p", "l"], { n: [1] }), { k: 1 }, { k: 1, p: { l: [{ n: [1] }] } }],
  [append("l", null), { l: [0] }, { l: [0, null] }],
  [splitList, { a: "x, y,,z" }, { a: ["x", " y", "", "z"] }],
  [splitList, { a: "" }, { a: [] }],
  [splitList, { a: null }, { a: null }],
  [each("t-*", ["t", "*"]), { n: 0, "t-a": 1, "t-b": [2] }, { n: 0, t: { a: 1, b: [2] } }],
  [each("t-*", "u.*"), { "t-a": 1, n: 0, "t-b": 2 }, { "u.a": 1, n: 0, "u.b": 2 }],
  [each("*", "x*"), { a: 1, xa: 2 }, { xa: 1, xxa: 2 }],
  [each("*", ["p", "*"], ["n", "x-*"]), { n: 0, "x-y": 1, a: 2 }, { n: 0, "x-y": 1, p: { a: 2 } }],
  [each("t-*", ["t", "*"], ["t-b"]), { "t-b": 1, t: { b: 2 }, "t-a": 3 }, { "t-b": 1, t: { b: 2, a: 3 } }],
  [each("*.*", ["*", "*"]), { "a.x": 1, "a.y": 2, "b.x": 3 }, { a: { x: 1, y: 2 }, b: { x: 3 } }],
  [each(["*", "port"], ["ports", "*"]), { n: 1, a: { port: 1 }, b: { port: 2 } }, { n: 1, ports: { a: 1, b: 2 } }],
  [each(["p", "a-*"], ["p", "a", "*"]), { p: { "a-x": 1 }, n: 1 }, { p: { a: { x: 1 } }, n: 1 }],
  [each("*", ["*", "v"]), { a: 1, b: { v: 2 } }, { a: { v: 1 }, b: { v: { v: 2 } } }],
  [each("t-*", ["t", "*"]), { "t-__proto__": { x: 1 } }, proto('{"t":{P:{"x":1}}}')],
  [each("*.*", ["*", "*"]), { "__proto__.x": 1, "constructor.y": 1 }, proto('{P:{"x":1},"constructor":{"y":1}}')],
];

const GOING_UP = [
  [rename("keep"), { a: 1, b: 2 }, { b: 2 }, { a: 1 }],
  [rename("keep"), { a: [1], b: [1] }, { b: [1] }, {}],
  [rename("replace"), { a: 1, b: null }, { b: 1 }, { b: null }],
  [rename("replace"), { a: 1, b: 1 }, { b: 1 }, {}],
  [rename("merge"), { a: [2, { n: 1 }, 3], b: [{ n: 1 }, 2] }, { b: [{ n: 1 }, 2, 3] }, {}],
  [
    rename("merge"),
    { a: { x: { l: [1], y: 1 } }, b: { x: { l: [2], y: 1 }, z: 1 } },
    { b: { x: { l: [2, 1], y: 1 }, z: 1 } },
    {},
  ],
  [rename("merge"), proto('{"a":{P:{"x":1}},"b":{"n":1}}'), proto('{"b":{"n":1,P:{"x":1}}}'), {}],
  [{ op: "rename", from: "a", to: "a", onConflict: "keep" }, { a: 1 }, { a: 1 }, {}],
  [move(["p", "a"], ["q", "b"], "keep"), { p: { a: 1 }, q: { b: 2 } }, { q: { b: 2 } }, { "p.a": 1 }],
  [move(["p", "a"], ["q", "b"], "replace"), { p: { a: 1 }, q: { b: 2 } }, { q: { b: 1 } }, { "q.b": 2 }],
  [move(["p", "a"], "p", "merge"), { p: { a: { x: 1 }, y: 2 } }, { p: { y: 2, x: 1 } }, {}],
  [move(["p", "a"], "p", "keep"), { p: { a: 1 } }, { p: 1 }, {}],
  [move("p", ["p", "a"], "keep"), { p: { a: 1 } }, { p: { a: { a: 1 } } }, {}],
  [copy("keep"), { a: 1, b: 2 }, { a: 1, b: 2 }, {}],
  [copy("replace"), { a: 1, b: 2 }, { a: 1, b: 1 }, { b: 2 }],
  [copy("merge"), { a: [1], b: [2] }, { a: [1], b: [2, 1] }, {}],
  [{ op: "wrap", at, key: [], ifNeeded: true }, { l: [1, [2], []] }, { l: [[1], [2], []] }, {}],
  [{ op: "assign", key: ["p", "a"], value: [1] }, { p: { a: 0, n: 1 } }, { p: { a: [1], n: 1 } }, { "p.a": 0 }],
  [{ op: "assign", at, key: ["p", "a"], value: null }, { l: [{}] }, { l: [{ p: { a: null } }] }, {}],
  [append("l", { n: 1 }), { l: [{ n: 1 }, 2] }, { l: [{ n: 1 }, 2] }, {}],
  [append("l", 1), { l: null }, { l: [1] }, {}],
  [splitList, { a: ["x,y"] }, { a: ["x,y"] }, {}],
  [each("*", ["p", "*"]), { a: 1, p: { a: 1, b: 2 } }, { p: { a: 1, b: 2 } }, {}],
  [each("t*", ["t", "*"]), { t: null, ta: 1 }, { t: { a: 1 } }, {}],
  [{ op: "oneWay", steps: [{ op: "remove", key: "a" }] }, { a: 1 }, {}, { a: 1 }],
  [{ op: "remove", at, key: [] }, { l: [1, null, 2] }, { l: [null] }, { "l.0": 1, "l.2": 2 }],
];

const GOING_DOWN = [
  [{ op: "wrap", key: "a", ifNeeded: true }, { a: [1] }, { a: [1] }],
  [append("l", 1), { l: [1, 2, 1] }, { l: [2] }],
  [append("l", 1), { l: [] }, { l: [] }],
  [append("l", 1), { l: 1 }, { l: 1 }],
  [splitList, { a: "x" }, { a: "x" }],
  [
    { op: "oneWay", steps: [rename("keep"), { op: "assign", key: "c", value: 1 }] },
    { b: 1, c: 1 },
    { b: 1, c: 1 },
  ],
];

const REFUSED = [
  [up, rename("merge"), { a: { x: { y: 1 } }, b: { x: { y: 2 } } }, "$.b.x.y is 2, which cannot be merged with 1"],
  [up, rename("merge"), { a: [1], b: { x: 1 } }, "cannot be merged"],
  [down, rename("keep"), { a: 1, b: 2 }, "$.a already exists"],
  [down, copy("merge"), { a: [1], b: [2, 1] }, "differs from what it was copied from"],
  [up, append("l", 1), { l: "x" }, "Appending needs a sequence"],
  [up, splitList, { a: 80 }, "needs a string or a sequence"],
  [down, splitList, { a: ["x,y"] }, "would not split back"],
  [down, splitList, { a: [""] }, "would not split back"],
  [down, splitList, { a: [1] }, "would not split back"],
  [up, each("t-*", ["t", "*"]), { "t-a": 1, t: { a: 2 } }, "$.t.a already exists"],
  [up, each("*-*", "**"), { "a-bc": 1, "ab-c": 2 }, "$.abc already exists"],
  [up, each("t-*", ["t", "*"]), { "t-a": 1, t: 5 }, "needs a map"],
  [up, each(["l", "t-*"], ["l", "*"]), { l: [{ "t-a": 1 }] }, "is a key of its items"],
  [down, { op: "assign", key: "a", value: 1 }, {}, "cannot go down"],
  [down, { op: "remove", at, key: [] }, {}, "cannot go down"],
];

describe.each([
  ["code", inCode],
  ["JSON", jsonStep],
])("in %s", (_, stepOf) => {
  describe.each(ALL_FORMS)("on %s data", (_, given) => {
    const form = (data) => given(frozen(data));
    const expectSame = (actual, data) => expect(spelledOut(actual)).toEqual(spelledOut(form(data)));

    test.each(BOTH_WAYS)("%j goes up and down", (step, before, after) => {
      expectSame(up(stepOf(step), form(before)), after);
      expectSame(down(stepOf(step), form(after)), before);
    });

    test.each(GOING_UP)("%j goes up from %j, and says what it drops", (step, before, after, lost) => {
      expectSame(up(stepOf(step), form(before)), after);
      const { dropped } = unkeywordize(planOf(stepOf(step)).preview(form(before), { from: 0 }));
      expect(Object.fromEntries(dropped.map(({ location, value }) => [location.join("."), value]))).toEqual(lost);
    });

    test.each(GOING_DOWN)("%j goes down from %j", (step, after, before) => {
      expectSame(down(stepOf(step), form(after)), before);
    });

    test.each(REFUSED)("a step refuses (%#)", (run, step, data, message) => {
      const error = thrownBy(() => run(stepOf(step), form(data)));
      expect([error.name, error.message]).toEqual(["MigrationError", expect.stringContaining(message)]);
    });
  });
});

describe.each(ALL_FORMS)("on %s data", (_, form) => {
  test("a step that finds nothing to do keeps the document, and is not covered", () => {
    const steps = [
      m.assign("a", 1),
      m.append("l", 1),
      m.rewrite("s", "v*", "*"),
      m.moveEach("t-*", "*"),
      m.splitList("l", ","),
      m.wrap("l", { ifNeeded: true }),
      m.remap("s", {}, { otherwise: "keep" }),
      m.oneWay(m.remove("z")),
    ];
    const data = form({ a: 1, l: [1], s: "x" });
    expect(planOf(...steps).migrate(data, { from: 0 })).toBe(data);
    expect(() => assertCovers(planOf(...steps), [data])).toThrow("8 of 8 steps never matched");
    for (const [step, before] of BOTH_WAYS.filter(([, before]) => before.a !== null))
      assertCovers(planOf(inCode(step)), [form(before)]);
  });

  test("a test in JSON chooses the values, both ways", () => {
    const steps = [{ op: "move", from: "port", to: ["port", "number"] }];
    const step = jsonStep({ op: "when", at, test: "type(@.port) == 'number'", steps });
    const [before, after] = [80, { number: 80 }].map((port) => ({ l: [{ port }, { port: "http" }] }));
    expect(unkeywordize([up(step, form(before)), down(step, form(after))])).toEqual([after, before]);
  });

  test("moveEach leaves the document's version where it is", () => {
    const versions = [[], [m.moveEach("*", ["all", "*"])]].map((steps, index) => ({ version: index + 1, steps }));
    const plan = m.defineMigrations({ versions });
    const latest = plan.migrate(form({ a: 1 }));
    expect(unkeywordize(latest)).toEqual({ all: { a: 1 }, version: 2 });
    expect(unkeywordize(plan.migrate(latest, { to: 0 }))).toEqual({ a: 1 });
  });

  test.each([
    ["the root", jsonPath("$"), ["v"], { a: 1, v: 1 }, { xa: 1, v: 2 }],
    ["its parent", "m", ["m", "v"], { m: { a: 1, v: 1 } }, { m: { xa: 1, v: 2 } }],
    ["a wildcard", MAP_VALS, ["m", "v"], { m: { v: 1 }, n: { v: 1 } }, { m: { v: 2 }, n: { xv: 1 } }],
    ["every depth", DESCENDANTS, ["v"], { a: { v: 1 }, v: 1 }, { xa: { xv: 1 }, v: 2 }],
  ])("so it does inside an at that goes to %s", (_, path, versionAt, before, after) => {
    const planWith = (step) => m.defineMigrations({ versionAt, oldest: 1, versions: [{ version: 2, steps: [step] }] });
    const plan = planWith(m.at(path, m.moveEach("*", "x*")));
    const oneWay = planWith(m.at([], m.at(path, m.oneWay(m.moveEach("*", "x*")))));
    const results = [plan.migrate(form(before)), oneWay.migrate(form(before)), plan.migrate(form(after), { to: 1 })];
    expect(unkeywordize(results)).toEqual([after, after, before]);
  });

  test.each([m.rewrite([], "a*", "b*"), m.remap([], { a1: "b1" }, { otherwise: "keep" })])(
    "$name changes the keys that a path goes to",
    (inner) => {
      const [before, after] = [
        { a1: 1, c: 2 },
        { b1: 1, c: 2 },
      ].map((data) => form(data));
      const step = m.at(MAP_KEYS, inner);
      expect(spelledOut([up(step, before), down(step, after)])).toEqual(spelledOut([after, before]));
    },
  );

  test("an empty list elsewhere does not hide that a path stops short of the items", () => {
    const data = form({ none: [], l: [{ a: "v1" }, []] });
    expect(() => up(m.at(MAP_VALS, m.rewrite("a", "v*", "*")), data)).toThrow("is a key of its items");
  });

  test("a recursion wraps each match once", () => {
    const isList = (value) => Array.isArray(unkeywordize(value));
    const step = m.at(
      ["l", recursivePath((self) => continueThenStay(isList, ALL, self))],
      m.when({ n: 1 }, m.wrap([])),
    );
    expect(unkeywordize(up(step, form({ l: [{ n: 1 }, [{ n: 1 }]] })))).toEqual({ l: [[{ n: 1 }], [[{ n: 1 }]]] });
  });
});

test("a table may name a key by its keyword, and a keyword that is a value is no string", () => {
  const keys = m.at(MAP_KEYS, m.remap([], [[kw("a"), kw("b")]]));
  expect(spelledOut(up(keys, keywordize({ a: 1 })))).toEqual(spelledOut(keywordize({ b: 1 })));
  expect(up(m.at(ALL, m.rewrite([], "a", "b")), [kw("a")])).toEqual([kw("a")]);
});

test("sets are lists to append to and to merge", () => {
  expect(up(m.append("s", 2), { s: new Set([1]) })).toEqual({ s: new Set([1, 2]) });
  expect(down(m.append("s", 2), { s: I.Set([1, 2]) }).s.toArray()).toEqual([1]);
  expect(up(m.rename("a", "s", { onConflict: "merge" }), { a: [1, 2], s: new Set([1]) })).toEqual({
    s: new Set([1, 2]),
  });
});

test("assign takes a function of the map, and remove([]) can remove the document", () => {
  expect(
    up(
      m.assign("n", (map) => map.n + 1),
      { n: 1 },
    ),
  ).toEqual({ n: 2 });
  expect(up(m.remove([]), {})).toBe(NONE);
});

test.each([
  [() => m.rewrite("a", "*-*", "*"), "the same number of stars on both sides, but got 2 and 1"],
  [() => m.rewrite("a", /x/, "y"), "a string as a template"],
  [() => m.moveEach("a*", ["b", "\\*"]), "but got 1 and 0"],
  [() => m.moveEach([], []), "at least one key"],
  [() => m.moveEach("*", "*", { except: "a" }), "an array of keys as `except`"],
  [() => m.move("a", "b", { onConflict: "skip" }), '"keep" or "replace" or "merge" as `onConflict`'],
  [() => m.copy("a", "b", { conflict: "keep" }), 'no option "conflict"'],
  [() => m.remap("a", {}, { otherwise: "drop" }), '"keep" as `otherwise`'],
  [() => m.wrap("a", { ifNeeded: true, fallback: "first" }), "no `fallback` with `ifNeeded`"],
  [() => m.remove([], { restore: 1 }), "a key to put `restore` back under"],
  [() => m.append("a", () => 1), "a value"],
  [() => m.assign("a"), "a value"],
  [() => m.assign([], 1), "at least one key"],
  [() => m.splitList("a", ""), "a separator"],
  [() => m.oneWay([]), "a migration step as steps[0]"],
])("a bad argument is refused when the step is made (%#)", (make, message) => {
  expect(make).toThrow(message);
});

test("a template takes what a regular expression of lazy groups takes", () => {
  const text = (maxLength) => fc.string({ unit: fc.constantFrom("a", "b"), maxLength });
  fc.assert(
    fc.property(fc.array(text(2), { minLength: 1, maxLength: 4 }), text(8), (texts, value) => {
      const to = `${"<*>".repeat(texts.length - 1)}!`;
      const groups = new RegExp(`^${texts.join("(.*?)")}$`).exec(value)?.slice(1);
      const expected = groups ? `${groups.map((group) => `<${group}>`).join("")}!` : value;
      expect(up(m.rewrite([], texts.join("*"), to), value)).toBe(expected);
    }),
    { numRuns: 1000 },
  );
});

test("a receipt knows a step by its options and templates too", () => {
  const steps = [
    ...[undefined, "keep", "merge"].map((onConflict) => m.rename("a", "b", { onConflict })),
    ...[{}, { otherwise: "keep" }, { fallback: 1 }, { fallback: 2 }].map((options) => m.remap("a", {}, options)),
    ...[{}, { ifNeeded: true }, { fallback: "first" }].map((options) => m.wrap("a", options)),
    ...[[], ["x"]].map((except) => m.moveEach("a*", "b*", { except })),
    ...["1", "2"].flatMap((end) => [m.append("l", end), m.assign("l", end), m.splitList("l", end)]),
    ...["1", "2"].map((end) => m.rewrite("a", "*", `*${"x".repeat(200)}${end}`)),
    m.oneWay(m.rename("a", "b")),
  ];
  const prints = steps.map((step) => planOf(step).checkout({}, { from: 0 }).receipt.plan);
  expect(new Set(prints).size).toBe(steps.length);
});
