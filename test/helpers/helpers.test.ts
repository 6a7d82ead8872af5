import fc from "fast-check";
import * as I from "immutable";
import { describe, expect, test } from "vitest";
import * as wend from "wend";
import { json } from "../support/arbitraries.js";
import { FORMS, frozen, spelledOut } from "../support/data.js";

const { assocIn, dissocIn, fnil, getIn, hasIn, keywordize, kw, mergeDeep, stringifyKeys, unkeywordize } = wend;

describe.each(FORMS)("on %s data", (_, form) => {
  const data = form({ a: { nil: null, unset: undefined, items: [1, 2] } });

  test("notFound stands only for an absent key", () => {
    const keys = ["nil", "unset", "absent", "toString"];
    expect(keys.map((key) => getIn(data, ["a", key], "none"))).toEqual([null, undefined, "none", "none"]);
    expect(keys.map((key) => hasIn(data, I.List(["a", key])))).toEqual([true, true, false, false]);
    expect([getIn(data, []), getIn(data, ["a", "items", -1]), getIn(data, ["a", "nil", "x"], 0)]).toEqual([data, 2, 0]);
  });

  test("dissocIn removes one key, and invents none", () => {
    expect(unkeywordize(getIn(dissocIn(data, ["a", "items", 0]), ["a", "items"]))).toEqual([2]);
    expect(dissocIn(data, ["x", "y"])).toBe(data);
  });

  test("mergeDeep merges only maps, and shares what is left alone", () => {
    const merged = mergeDeep(
      form({ a: { x: 1, y: [1] }, b: { x: 1 } }),
      null,
      { a: { y: [2], z: 3 }, b: null },
      I.Map({ c: 1 }),
    );
    expect(unkeywordize(merged)).toEqual({ a: { x: 1, y: [2], z: 3 }, b: null, c: 1 });
    expect(I.isImmutable(merged)).toBe(I.isImmutable(data));
    expect(mergeDeep(data, { a: { nil: null } })).toBe(data);
    expect(unkeywordize(mergeDeep(data, { a: wend.NONE }))).toEqual({});
    expect(() => mergeDeep(data, [1])).toThrow("mergeDeep needs a map as argument 2");
  });
});

test("a key may be any value that a Map takes", () => {
  const key = I.List([1]);
  expect(getIn(assocIn(I.Map(), [key, true, null], 1), [I.List([1]), true, null])).toBe(1);
  expect(() => assocIn({}, [key], 1)).toThrow("Writing the key a List needs a map");
});

test("mergeDeep never reaches a prototype", () => {
  const merged = mergeDeep({}, frozen(JSON.parse('{"__proto__":{"x":1},"constructor":{"prototype":{"x":1}}}')));
  expect([Object.keys(merged), {}.x, merged.x]).toEqual([["__proto__", "constructor"], undefined, undefined]);
});

test("mergeDeep refuses two keys of one map that would become one", () => {
  expect(() =>
    mergeDeep(
      {},
      new Map([
        [1, "a"],
        ["1", "b"],
      ]),
    ),
  ).toThrow('Key collision at $: 1 and "1"');
});

test("fnil fills in only nil, and passes the rest on", () => {
  const all = fnil((...args) => args, "a", "b");
  expect([all(), all(null, false, null), all(0, undefined)]).toEqual([
    ["a", "b"],
    ["a", false, null],
    [0, "b"],
  ]);
});

describe("keywordize", () => {
  test("gives Lists, and OrderedMaps or Maps", () => {
    const data = frozen({ b: [{ length: 0 }], a: "a" });
    const expected = (make) =>
      make([
        [kw("b"), I.List([make([[kw("length"), 0]])])],
        [kw("a"), "a"],
      ]);
    expect(spelledOut(keywordize(data))).toEqual(spelledOut(expected(I.OrderedMap)));
    expect(spelledOut(keywordize(data, { ordered: false }))).toEqual(spelledOut(expected(I.Map)));
  });

  test.each([true, false])("with ordered: %s, objects with the same keys give maps of their own", (ordered) => {
    const names = fc.uniqueArray(fc.string({ maxLength: 3 }), { maxLength: 70, size: "max" });
    const values = fc.array(fc.constantFrom(0, -0, null, undefined, "a"), { minLength: 1 });
    fc.assert(
      fc.property(names, fc.array(values, { minLength: 4 }), (names, rows) => {
        const objects = rows.map((row) => Object.fromEntries(names.map((name, i) => [name, row[i % row.length]])));
        const [, , edited, last] = keywordize(frozen(objects), { ordered });
        const emptied = edited.withMutations((draft) => {
          for (const name of names) draft.remove(kw(name));
          draft.set("new", 1);
        });
        const entries = Object.entries(objects[3]).map(([name, value]) => [kw(name), value]);
        expect([...emptied]).toEqual([["new", 1]]);
        expect([...last]).toEqual([...(ordered ? I.OrderedMap : I.Map)(entries)]);
        expect(entries.map(([key]) => last.get(key, "absent"))).toEqual(entries.map(([, value]) => value));
        expect(last.has("new")).toBe(false);
      }),
      { numRuns: 60 },
    );
  });

  test("and back prints as the input does", () => {
    fc.assert(
      fc.property(fc.oneof(json, fc.jsonValue()), (data) => {
        expect(JSON.stringify(unkeywordize(keywordize(data)))).toBe(JSON.stringify(data));
      }),
    );
  });

  test("stringifyKeys keeps the kinds and the values", () => {
    const make = (key) =>
      I.Stack([
        new Map([
          [key, I.Set([kw("v")])],
          [1, 2],
        ]),
      ]);
    expect(spelledOut(stringifyKeys(make(kw("a/b"))))).toEqual(spelledOut(make("a/b")));
  });

  test.each([keywordize, unkeywordize, stringifyKeys])("%o refuses to merge two keys", (convert) => {
    expect(() =>
      convert({
        x: I.OrderedMap([
          ["a", 1],
          [kw("a"), 2],
        ]),
      }),
    ).toThrow('Key collision at $.x: "a" and :a');
  });
});
