import * as I from "immutable";
import { describe, expect, test, vi } from "vitest";
import * as wend from "wend";
import { FORMS, inc, isNumber, thrownBy } from "../support/data.js";

const { ALL, assocIn, equals, FIRST, fnil, getIn, kw, LAST, LEAVES, MAP_VALS, NONE, select, setval, transform } = wend;
const { keywordize, unkeywordize, updateIn } = wend;

// Everyday questions, and faults that users report of other tools.

describe.each(FORMS)("on %s data", (_, form) => {
  test.each([
    ["count with a default", (x) => updateIn(x, ["f", "c"], fnil(inc, 0)), {}, { f: { c: 1 } }],
    [
      "drop nils, keep false",
      setval([MAP_VALS, (v) => v === null], NONE),
      { a: 1, b: null, c: false },
      { a: 1, c: false },
    ],
    ["keys of true values", select([ALL, wend.selected(LAST, Boolean), FIRST]), { x: true, y: false }, ["x"]],
    ["substitution map", (x) => wend.replace(form({ a: "z" }), x), ["a", "b"], ["z", "b"]],
    ["remove one list from another", setval([ALL, (x) => I.Set([2, 4]).has(x)], NONE), [4, 3, 2, 1], [3, 1]],
    ["keys by pattern", select(wend.keysMatching(/^in\d/)), { in1: 1, in2: 2, out1: 3 }, [1, 2]],
    ["write under a nil", (x) => assocIn(x, ["geo", "lat"], 5), { geo: null }, { geo: { lat: 5 } }],
    [
      "a default that stays the same",
      (x) =>
        updateIn(
          x,
          ["debt"],
          fnil((n) => n * 2, 0),
        ),
      {},
      { debt: 0 },
    ],
    ["remove the only item", setval(["cart", 0], NONE), { cart: ["tea"] }, { cart: [] }],
    ["remove neighbouring nulls", setval([ALL, (x) => x === null], NONE), [4, null, null, 6], [4, 6]],
  ])("%s", (_, run, data, expected) => {
    expect(unkeywordize(run(form(data)))).toEqual(expected);
  });

  test("a transform that finds or changes nothing returns the same object", () => {
    const data = form({ id: 7, t: ["ok"] });
    expect(transform(["tags", LAST], (tag) => tag.toUpperCase(), data)).toBe(data);
    expect(transform([LEAVES, (x) => typeof x === "string"], (text) => text.trim(), data)).toBe(data);
  });

  test("a search stops at its first match", () => {
    const isOther = vi.fn((x) => !isNumber(x));
    expect(wend.selectedAny([LEAVES, isOther], form([1, [2, ["a", 3]], 4]))).toBe(true);
    expect(isOther.mock.calls.flat()).toEqual([1, 2, "a"]);
  });

  test("a location is usable as a path", () => {
    const data = form({ rows: [{ qty: 2 }, { qty: null }] });
    const [{ location }] = wend.locate([LEAVES, (x) => x === null], data);
    expect(location).toEqual(["rows", 1, "qty"]);
    expect(select(LEAVES, setval(location, 0, data))).toEqual([2, 0]);
  });

  test("errors say what and where", () => {
    expect(() => wend.selectOnly(ALL, form([1, 2]))).toThrow("found more than one");
    expect(() => transform(wend.required("lines", ALL), inc, form({ items: [] }))).toThrow('"lines" is absent');
    const error = thrownBy(() => setval(["tags", "top"], 1, form({ tags: ["a"] })));
    expect(error.message).toMatch(/\$\.tags is (a List|an array)/);
    expect(error.location).toEqual(["tags"]);
  });
});

test("read through a linked list", () => {
  expect(getIn(I.Stack([{ a: 1 }, { a: 2 }]), [1, "a"])).toBe(2);
});

test("replacing the last of a million goes through no other item", () => {
  const list = I.List().setSize(1_000_000);
  const iterations = ["__iterate", "__iterator"].map((method) => vi.spyOn(I.List.prototype, method));
  expect(setval(LAST, 0, list).last()).toBe(0);
  expect(iterations.flatMap((spy) => spy.mock.calls)).toEqual([]);
  vi.restoreAllMocks();
  const empty = I.List();
  expect(setval(LAST, 0, empty)).toBe(empty);
});

test("substitute everywhere, or in values only", () => {
  expect(wend.postwalkReplace([[1, 2]], I.List([1, I.Map([[1, 3]])]))).toEqual(I.List([2, I.Map([[2, 3]])]));
  expect(setval([LEAVES, wend.predEq(1)], 2, I.List([1, I.Map([[1, 1]])]))).toEqual(I.List([2, I.Map([[1, 2]])]));
});

test("first match of an endless sequence", () => {
  expect(wend.selectFirst([ALL, (n) => n > 4], I.Range(0, Number.POSITIVE_INFINITY))).toBe(5);
});

test("part of an endless tree computes no more", () => {
  const children = vi.fn((n) => [n + 1]);
  const [a, b, c] = wend.treeSeq(() => true, children, 0);
  expect([a, b, c, children.mock.calls.length]).toEqual([0, 1, 2, 2]);
});

test("edit a set in a set", () => {
  const sets = (...names) => I.Set(names.map((name) => I.Set([name])));
  expect(setval(wend.setElem(I.Set(["b"])), I.Set(["be"]), sets("a", "b")).equals(sets("a", "be"))).toBe(true);
});

test("numeric, awkward and colliding keys", () => {
  expect(getIn(keywordize({ 22: "x" }), [kw(22)])).toBe("x");
  const text = '{"a b":1,"image/png":2,"":3,":x":4}';
  expect(JSON.stringify(unkeywordize(keywordize(JSON.parse(text))))).toBe(text);
  expect(() =>
    unkeywordize(
      I.Map([
        [40, 1],
        ["40", 2],
      ]),
    ),
  ).toThrow('Key collision at $: 40 and "40" would both become "40"');
});

test("equality", () => {
  expect([equals(I.List([1, 2]), [1, 2]), equals({ a: 1 }, [["a", 1]])]).toEqual([true, false]);
});

test("lines are filled up to the width", () => {
  const lines = wend.pprint([...Array(100).keys()], { width: 30 }).split("\n");
  expect(Math.max(...lines.map((line) => line.length))).toBeLessThanOrEqual(30);
  expect(Math.min(...lines.slice(1, -2).map((line) => line.length))).toBeGreaterThan(26);
});

test("__proto__ becomes an own key", () => {
  expect(JSON.stringify(setval(["__proto__", "seen"], 1, {}))).toBe('{"__proto__":{"seen":1}}');
  expect({}.seen).toBeUndefined();
});

test("a walk keeps the identity of leaves", () => {
  class Ref {
    id = 3;
  }
  const data = { at: new Date(0), ref: new Ref(), n: 1 };
  const result = wend.postwalk((x) => (isNumber(x) ? x + 1 : x), data);
  expect([result.at === data.at, result.ref === data.ref, result.ref.id, result.n]).toEqual([true, true, 3, 2]);
});
