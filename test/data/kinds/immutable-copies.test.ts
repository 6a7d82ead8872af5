import { createRequire } from "node:module";
import fc from "fast-check";
import * as I from "immutable";
import { describe, expect, test } from "vitest";
import * as wend from "wend";
import { flattenKeys } from "wend/clean";
import { applyPatch, parseJson } from "wend/json";
import { inc } from "../../support/data.js";

const { AFTER_ELEM, ALL, kw, MAP_KEYS, MAP_VALS, NONE, NONE_ELEM, select, setval, srange, transform } = wend;
const Other = createRequire(import.meta.url)("immutable/dist/immutable.min.js");

test("the second copy of Immutable is one", () => {
  expect(Other.List()).not.toBeInstanceOf(I.List);
});

describe.each([
  ["the peer", I],
  ["a second copy", Other],
])("what wend makes is of the copy of Immutable that it was given, which is %s", (_, J) => {
  const upper = (key) => key.toUpperCase();
  const Point = J.Record({ x: 1, y: null });

  test.each([
    [() => setval([ALL, (n) => n === 1], NONE, J.List([1, 2])), J.List([2])],
    [() => transform(ALL, inc, J.Stack([1, 2])), J.Stack([2, 3])],
    [() => transform(ALL, inc, J.Seq([1, 2])), J.Seq([2, 3])],
    [() => transform(ALL, inc, J.Set([1, 2])), J.Set([2, 3])],
    [() => transform(ALL, inc, J.OrderedSet([2, 1])), J.OrderedSet([3, 2])],
    [() => transform(MAP_VALS, inc, J.Seq({ a: 1 })), J.OrderedMap({ a: 2 }).toSeq()],
    [() => transform(MAP_KEYS, upper, J.Map({ a: 1 })), J.Map({ A: 1 })],
    [() => transform(MAP_KEYS, upper, J.OrderedMap({ b: 1, a: 2 })), J.OrderedMap({ B: 1, A: 2 })],
    [() => setval(["a", "b"], 1, J.Map()).get("a"), J.Map({ b: 1 })],
    [() => setval(["a", "b"], 1, J.OrderedMap()).get("a"), J.OrderedMap({ b: 1 })],
    [() => setval(["y", AFTER_ELEM], 1, Point()).y, J.List([1])],
    [() => setval([0, NONE_ELEM], 1, J.Repeat(null, 1)).first(), J.Set([1])],
    [() => select(["a", wend.NIL_TO_LIST], J.Map())[0], J.Stack()],
    [() => select(wend.submap(["x"]), Point())[0], J.OrderedMap({ x: 1 })],
    [() => flattenKeys()(Point({ y: { z: 2 } })), J.OrderedMap({ x: 1, "y.z": 2 })],
    [() => applyPatch([{ op: "add", path: "/b", value: [1] }], J.Map([[kw("a"), 0]])).get(kw("b")), J.List([1])],
  ])("case %#", (make, expected) => {
    // Often enough for the path to be compiled.
    for (let run = 0; run < 100; run++) {
      const result = make();
      expect([I.is(result, expected), result.constructor === expected.constructor]).toEqual([true, true]);
    }
  });
});

test("a draft of withMutations keeps its contents when wend makes a collection like it", () => {
  class Fresh extends Object.getPrototypeOf(Other.List()).constructor {}
  const draft = Object.setPrototypeOf(Other.List([1, 2, 3]).asMutable(), Fresh.prototype);
  expect(
    select(
      wend.filterer((n) => n > 1),
      draft,
    )[0].toArray(),
  ).toEqual([2, 3]);
  expect([select(srange(0, 3), draft)[0].size, draft.toArray()]).toEqual([3, [1, 2, 3]]);
});

test("a lazy host is not evaluated for a new container to take after it", () => {
  const endless = Other.Range(0, Number.POSITIVE_INFINITY).map((n) => (n === 0 ? null : JSON.parse("{")));
  expect(Other.isList(select([0, wend.NIL_TO_VECTOR], endless)[0])).toBe(true);
});

test("data that carries Immutable's marks stays plain, however hot the path", () => {
  const marks = ["MAP", "LIST", "RECORD"].map((sort) => [`@@__IMMUTABLE_${sort}__@@`, true]);
  for (const prototype of [Object.prototype, null]) {
    const forged = Object.assign(Object.create(prototype), Object.fromEntries(marks), { 0: 1, size: 1 });
    for (let run = 0; run < 100; run++) {
      expect([select(0, forged), select(kw("size"), forged), wend.getIn(forged, [0])]).toEqual([[1], [1], 1]);
      expect([select(ALL, forged).length, select(MAP_VALS, forged).length]).toEqual([5, 5]);
    }
  }
});

test("a keyword has the hash that Immutable gives its text, so a Map of keywords keeps its order", () => {
  fc.assert(fc.property(fc.string({ unit: "binary" }), (text) => I.hash(kw(text)) === I.hash(text)));
});

test("equal exact numbers are one member of a Set", () => {
  const numbers = parseJson(`[${Array.from({ length: 20 }, (_, n) => `${n + 1}e999, ${n + 1}0e998`)}]`);
  expect(I.Set(numbers).size).toBe(20);
});

test("mapKey finds a key as Immutable does", () => {
  const keys = [
    0,
    -0,
    Number.NaN,
    "0",
    null,
    undefined,
    new Date(0),
    new Date(1),
    1,
    Object(1),
    I.List([1]),
    I.Stack([1]),
  ];
  for (const stored of keys) {
    for (const asked of keys) {
      const renamed = setval(wend.mapKey(asked), "new", I.OrderedMap([[stored, 1]]));
      expect(renamed.has("new")).toBe(I.is(stored, asked));
    }
  }
});
