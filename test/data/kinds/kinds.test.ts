import { runInNewContext } from "node:vm";
import fc from "fast-check";
import * as I from "immutable";
import { describe, expect, test } from "vitest";
import * as wend from "wend";
import { frozen, identity, inc, isEven, MAPS, SEQUENCES, SETS, spelledOut, thrownBy } from "../../support/data.js";

const { ALL, kw, LEAVES, MAP_KEYS, MAP_VALS, NONE, PathError, select, setval, transform } = wend;
const expectSame = (actual, expected) => expect(spelledOut(actual)).toEqual(spelledOut(expected));

describe.each(Object.entries(MAPS))("%s", (_, build) => {
  const make = (object) => build(Object.entries(object));
  const map = make({ a: 1, b: 2, c: 3 });

  test("keeps its kind and order through each write", () => {
    expectSame(setval("b", 9, map), make({ a: 1, b: 9, c: 3 }));
    expectSame(setval("d", 9, map), make({ a: 1, b: 2, c: 3, d: 9 }));
    expectSame(setval("b", NONE, map), make({ a: 1, c: 3 }));
    expectSame(
      transform(MAP_VALS, (n) => (isEven(n) ? NONE : -n), map),
      make({ a: -1, c: -3 }),
    );
    expectSame(setval([MAP_KEYS, (key) => key === "a"], "z", map), make({ z: 1, b: 2, c: 3 }));
    expectSame(
      transform(ALL, ([key, n]) => [key + key, n], map),
      make({ aa: 1, bb: 2, cc: 3 }),
    );
    expectSame(setval(wend.mapKey("b"), "z", map), make({ a: 1, z: 2, c: 3 }));
    expectSame(setval([wend.submap(["b"]), MAP_KEYS], "z", map), make({ a: 1, z: 2, c: 3 }));
    expectSame(setval(ALL, NONE, map), make({}));
    expectSame(map, make({ a: 1, b: 2, c: 3 }));
  });

  test("is returned as it is when nothing changes", () => {
    const withNaN = make({ a: Number.NaN });
    for (const path of [ALL, MAP_VALS, MAP_KEYS, "a", "absent"])
      expect(transform(path, identity, withNaN)).toBe(withNaN);
    expect(transform(ALL, (entry) => [...entry], map)).toBe(map);
  });

  test("holds every value but NONE", () => {
    for (const value of [null, undefined, false, 0, ""])
      expectSame(setval("a", value, make({ a: 1 })), make({ a: value }));
    expectSame(setval([ALL, wend.LAST], NONE, map), make({}));
  });

  test("refuses to merge two keys", () => {
    expect(() => setval(MAP_KEYS, "z", map)).toThrow('Key collision at $: "a" and "c" would both become "z"');
    expect(() => setval(wend.mapKey("a"), "b", map)).toThrow(PathError);
    expectSame(
      transform(MAP_KEYS, (key) => ({ a: "b", b: "a" })[key], make({ a: 1, b: 2 })),
      make({ b: 1, a: 2 }),
    );
  });

  test.each(["__proto__", "constructor", "prototype", "length", "size", "toString"])("takes %s as data", (key) => {
    expect(select(key, map)).toEqual([undefined]);
    expect(select(wend.must(key), map)).toEqual([]);
    const written = setval([key, "seen"], 1, make({ a: 1 }));
    expect(select([key, "seen"], written)).toEqual([1]);
    for (const edit of [setval("a", 2), setval("a", NONE), transform(LEAVES, inc), setval(wend.mapKey("a"), "b")]) {
      expect(select(MAP_KEYS, edit(written))).toContain(key);
    }
    expect([{}.seen, Object.seen, {}.toString.seen]).toEqual([undefined, undefined, undefined]);
  });

  test("works with many keys", () => {
    const pairs = Array.from({ length: 3000 }, (_, n) => [`k${n}`, n]);
    const odd = pairs.filter(([, n]) => !isEven(n));
    expectSame(setval([MAP_VALS, isEven], NONE, build(pairs)), build(odd));
    expectSame(
      transform(MAP_KEYS, (key) => `${key}!`, build(odd)),
      build(odd.map(([key, n]) => [`${key}!`, n])),
    );
  });
});

describe.each(Object.entries(SEQUENCES))("%s", (_, make) => {
  const items = make([1, 2, 3]);

  test.each([
    [0, 9, [9, 2, 3]],
    [-1, 9, [1, 2, 9]],
    [3, 9, [1, 2, 3, 9]],
    [1, NONE, [1, 3]],
    [1, undefined, [1, undefined, 3]],
    [[ALL, isEven], NONE, [1, 3]],
    [wend.FIRST, NONE, [2, 3]],
    [wend.LAST, 9, [1, 2, 9]],
    [wend.srange(1, 2), [[7], NONE, 8], [1, [7], 8, 3]],
    [wend.BEGINNING, I.List([7, 8]), [7, 8, 1, 2, 3]],
    [wend.END, [[7]], [1, 2, 3, [7]]],
    [wend.BEFORE_ELEM, [7], [[7], 1, 2, 3]],
    [wend.AFTER_ELEM, [7], [1, 2, 3, [7]]],
    [wend.indexNav(2), 0, [3, 1, 2]],
    [wend.filterer(isEven), [], [1, 3]],
  ])("keeps its kind through write %#", (path, value, expected) => {
    expectSame(setval(path, value, items), make(expected));
    expectSame(items, make([1, 2, 3]));
  });

  test("reads nothing outside its indexes, and refuses to write there", () => {
    for (const key of [3, -4, 0.5, "0", "length", "size"]) expect(select(key, items)).toEqual([undefined]);
    expect(() => setval(4, 9, items)).toThrow("Index 4 is out of range: the sequence at $ has length 3");
    expect(() => setval(-4, 9, items)).toThrow("Index -4 is out of range");
    expect(() => setval("length", 0, items)).toThrow(PathError);
    expect(setval(7, NONE, items)).toBe(items);
  });
});

describe.each(Object.entries(SETS))("%s", (_, make) => {
  test("keeps its kind and order", () => {
    const set = make([3, 2, 1]);
    expectSame(
      transform(ALL, (n) => n * 10, set),
      make([30, 20, 10]),
    );
    expectSame(setval([ALL, isEven], NONE, set), make([3, 1]));
    expectSame(setval(wend.setElem(2), 9, set), make([3, 9, 1]));
    expectSame(setval(wend.subset([2, 7]), [8, 9], set), make([3, 8, 1, 9]));
    expectSame(setval(wend.NONE_ELEM, 9, set), make([3, 2, 1, 9]));
    expect(setval(wend.NONE_ELEM, 1, set)).toBe(set);
    expect(transform(ALL, identity, set)).toBe(set);
    expectSame(set, make([3, 2, 1]));
  });
});

describe("Record", () => {
  const Point = I.Record({ x: 0, y: 0 }, "Point");
  const point = Point({ x: 1, y: 2 });

  test("stays a Record, and a removed field is reset", () => {
    expect(transform(MAP_VALS, inc, point)).toBeInstanceOf(Point);
    expectSame(setval(kw("x"), NONE, point), Point({ y: 2 }));
    expectSame(setval(ALL, NONE, point), Point());
    expectSame(transform([wend.submap(["y"]), MAP_VALS], inc, point), Point({ x: 1, y: 3 }));
    const origin = Point();
    expect(setval("x", NONE, origin)).toBe(origin);
  });

  test("refuses what it would lose", () => {
    expect(() => setval(["p", "z"], 1, { p: point })).toThrow('The Record at $.p has no field "z"');
    expect(() => setval(wend.mapKey("x"), "y", point)).toThrow("collision");
    expect(select("get", point)).toEqual([undefined]);
  });
});

test("other objects are leaves that keep their identity", () => {
  class Ref {
    id = 3;
  }
  class Registry extends Map {}
  const leaves = [
    new Date(0),
    new Ref(),
    new Uint8Array(2),
    kw("a"),
    new Registry([[1, 2]]),
    /x/,
    Object.create({ id: 1 }),
  ];
  const found = select(LEAVES, { leaves });
  expect(leaves.every((leaf, index) => leaf === found[index])).toBe(true);
  expect(select([ALL, wend.must("id")], leaves)).toEqual([3]);
  expect(() => setval("id", 4, new Ref())).toThrow("but $ is an instance of Ref");
});

test("data cannot pose as an Immutable collection", () => {
  const data = frozen({ "@@__IMMUTABLE_MAP__@@": true, "@@__IMMUTABLE_LIST__@@": true, n: 1 });
  expect(transform("n", inc, data)).toEqual({ ...data, n: 2 });
});

test("containers from another realm are containers", () => {
  const data = runInNewContext("({ a: [new Map([[1, new Set([2])]])] })");
  expect(select(LEAVES, transform(LEAVES, inc, data))).toEqual([3]);
});

test("symbol-keyed properties survive every write", () => {
  const tag = Symbol("tag");
  for (const edit of [setval("a", 2), setval("a", NONE), setval(MAP_KEYS, "b")])
    expect(edit({ a: 1, [tag]: 7 })[tag]).toBe(7);
});

describe("what a key means", () => {
  test("an object takes a number or a keyword for its text", () => {
    expect(setval([8, kw("a/b")], 1, frozen({ 8: { "a/b": 0 } }))).toEqual({ 8: { "a/b": 1 } });
  });

  test.each([MAPS.Map, MAPS["native Map"]])("a Map takes a key as it is", (make) => {
    const map = make([
      [8, "number"],
      ["8", "string"],
      [kw(8), "keyword"],
    ]);
    expect(select(wend.multiPath(8, "8", kw(8)), map)).toEqual(["number", "string", "keyword"]);
  });
});

describe("what is absent", () => {
  test("is not invented by a write of nothing", () => {
    const data = frozen({ gone: null });
    for (const value of [undefined, NONE]) {
      for (const path of [
        ["a", "b"],
        ["gone", "b"],
        ["a", ALL],
        ["a", wend.LAST],
      ])
        expect(setval(path, value, data)).toBe(data);
    }
    expect(setval([], NONE, data)).toBe(NONE);
  });

  test("is created like the nearest container around it", () => {
    expectSame(setval(["a", 0, "c"], 1, {}), { a: { 0: { c: 1 } } });
    expectSame(setval(["a", "b", "c"], 1, I.Map()), I.Map({ a: I.Map({ b: I.Map({ c: 1 }) }) }));
    expectSame(setval(["a", "b", "c"], 1, I.Map({ a: {} })), I.Map({ a: { b: { c: 1 } } }));
    expectSame(setval([ALL, "a"], 1, I.List([null])), I.List([I.Map({ a: 1 })]));
    expectSame(setval([ALL, wend.LAST, "b"], 1, I.Map({ a: null })), I.Map({ a: I.Map({ b: 1 }) }));
    expectSame(setval(["a", wend.AFTER_ELEM], 1, I.Map()), I.Map({ a: I.List([1]) }));
    expectSame(setval(["a", wend.NIL_TO_SET, wend.NONE_ELEM], 1, I.Map()), I.Map({ a: I.Set([1]) }));
    expectSame(setval([kw("a"), "b"], 1, null), I.Map([[kw("a"), I.Map({ b: 1 })]]));
    expectSame(setval(["a", kw("b")], 1, undefined), { a: { b: 1 } });
  });
});

describe("ALL on a List", () => {
  test("gives what an array would and leaves the input alone, whatever the List's size and origin", () => {
    const results = fc.array(fc.constantFrom("same", "new", undefined, 0, -0), { minLength: 1 });
    fc.assert(
      fc.property(fc.nat(1200), fc.nat(70), results, (size, cut, results) => {
        const list = I.Range(0, size).toList().slice(cut).unshift(0, -0, undefined);
        const items = frozen(list.toArray());
        const edit = (item, index) => {
          const result = results[index % results.length];
          return result === "same" ? item : result;
        };
        expect(transform([ALL, wend.KEY], edit, list).toArray()).toEqual(items.map(edit));
        expect(list.toArray()).toEqual(items);
      }),
      { numRuns: 60 },
    );
  });

  test("does not write to a draft of withMutations", () => {
    const draft = I.List([1, 2]).asMutable();
    expectSame(transform(ALL, inc, draft), I.List([2, 3]));
    expect(draft.toArray()).toEqual([1, 2]);
  });
});

test("an endless sequence is read lazily, and refuses a write", () => {
  const naturals = I.Range(0, Number.POSITIVE_INFINITY);
  expect([...select(wend.srange(2, 4), naturals)[0]]).toEqual([2, 3]);
  expect(select(wend.multiPath(wend.FIRST, 7), naturals)).toEqual([0, 7]);
  for (const path of [ALL, wend.LAST, 0])
    expect(thrownBy(() => setval(path, 1, naturals)).message).toContain("endless");
});

test("what did not change is shared, and nothing is frozen", () => {
  const data = { a: { n: 1 }, b: { n: 2 } };
  const result = transform(["a", "n"], inc, data);
  expect(result.b).toBe(data.b);
  expect([data, data.a, result, result.a].some(Object.isFrozen)).toBe(false);
});
