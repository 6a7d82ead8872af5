import fc from "fast-check";
import * as I from "immutable";
import { describe, expect, test } from "vitest";
import * as wend from "wend";
import { inc, isNumber, thrownBy } from "../../support/data.js";

const { ALL, MAP_VALS, mapKey, NONE, select, selectFirst, setval, transform } = wend;

/** What a function gives on the general code and, once its path is hot, on compiled code. */
function coldAndHot(run) {
  wend.configure({ compile: false });
  const cold = run();
  wend.configure({ compile: true });
  for (let i = 0; i < 70; i++) run();
  return [cold, run()];
}

const item = fc.constantFrom(0, -0, 1, 2, undefined, Number.NaN);

describe("a List", () => {
  test("is edited as an array is, across the bounds of its nodes and from any origin", () => {
    const lists = fc.array(item, { maxLength: 100, size: "max" });
    const edits = fc.array(fc.oneof(item, fc.constantFrom(NONE, "same")), { minLength: 1, maxLength: 5 });
    const property = fc.property(lists, fc.nat(40), edits, (items, skipped, written) => {
      const list = I.List([...Array(skipped).fill("skipped"), ...items]).slice(skipped);
      const edit = (old, index) => (written[index % written.length] === "same" ? old : written[index % written.length]);
      const expected = items.map(edit).filter((value) => value !== NONE);
      const run = () => {
        let index = 0;
        return transform(ALL, (old) => edit(old, index++), list);
      };
      for (const result of coldAndHot(run)) {
        expect(result.toArray()).toEqual(expected);
        // What was removed must not show again when the List grows.
        expect(result.setSize(result.size + 2).toArray()).toEqual([...expected, undefined, undefined]);
      }
      expect(list.toArray()).toEqual(items);
    });
    fc.assert(property);
  });

  test("that is open in withMutations is not changed by a write to each item", () => {
    const draft = I.List([1, 2]).asMutable();
    for (const result of coldAndHot(() => transform(ALL, inc, draft))) expect(result.toArray()).toEqual([2, 3]);
    expect(draft.toArray()).toEqual([1, 2]);
  });

  test.each([3, 5000])("takes %i items at either end", (count) => {
    const items = Array.from({ length: count }, (_, index) => index);
    expect(setval(wend.END, items, I.List(["a"])).toArray()).toEqual(["a", ...items]);
    expect(setval(wend.BEGINNING, items, I.List(["a"])).toArray()).toEqual([...items, "a"]);
  });
});

test.each([
  ["Lists", (inner) => I.List([inner])],
  ["Maps", (inner) => I.Map({ inner })],
  ["Lists and OrderedMaps", (inner, level) => (level % 2 ? I.List([inner]) : I.OrderedMap({ inner }))],
])("a recursion goes through 1,000 levels of %s, also when it is hot", (_, nest) => {
  const data = Array.from({ length: 1000 }).reduce((inner, __, level) => nest(inner, level), 1);
  const leaves = wend.recursivePath((self) => wend.ifPath(isNumber, wend.STAY, [wend.CHILDREN, self]));
  for (let i = 0; i < 70; i++) select(leaves, transform(leaves, inc, 1));
  expect(select(leaves, transform(leaves, inc, data))).toEqual([2]);
});

describe("a Map", () => {
  test.each([5, 40])("of %i entries is read in its own order, and no further than needed", (size) => {
    const map = I.Range(0, size).toMap();
    for (const values of coldAndHot(() => select(MAP_VALS, map))) expect(values).toEqual([...map.values()]);
    const seen = [];
    selectFirst([MAP_VALS, (value) => seen.push(value)], map);
    expect(seen).toEqual([map.first()]);
  });

  test("keeps the place of a renamed key while it is small, and refuses a collision", () => {
    const map = I.Map({ a: 1, b: 2, c: 3 });
    expect(JSON.stringify(setval(mapKey("a"), "z", map))).toBe('{"z":1,"b":2,"c":3}');
    expect(setval(mapKey("a"), "a", map)).toBe(map);
    expect(thrownBy(() => setval(mapKey("a"), "c", map)).message).toContain('"a" and "c" would both become "c"');
  });

  test.each([I.Map, I.OrderedMap])("gains and loses keys, and stays as it is for a key that it lacks", (make) => {
    const map = make({ a: 1, b: 2 });
    for (const [key, value, expected] of [
      ["a", NONE, { b: 2 }],
      ["c", 3, { a: 1, b: 2, c: 3 }],
    ]) {
      for (const result of coldAndHot(() => setval(key, value, map))) expect(result.toObject()).toEqual(expected);
    }
    for (const value of [NONE, undefined]) {
      for (const result of coldAndHot(() => setval("c", value, map))) expect(result).toBe(map);
    }
  });
});

test("a Set keeps the member that it has when an equal one is added", () => {
  const set = I.Set([I.List([1])]);
  for (const result of coldAndHot(() => setval(wend.NONE_ELEM, I.List([1]), set))) expect(result).toBe(set);
});

test("subset and setElem edit a Set as they do a native one", () => {
  const members = fc.uniqueArray(fc.nat(5));
  const property = fc.property(members, members, members, (all, part, written) => {
    const expected = new Set([...all.filter((member) => !part.includes(member)), ...written]);
    expect(new Set(setval(wend.subset(part), written, I.Set(all)))).toEqual(expected);
    const replaced = new Set(all.map((member) => (member === 0 ? 1 : member)));
    expect(new Set(setval(wend.setElem(0), 1, I.Set(all)))).toEqual(replaced);
  });
  fc.assert(property);
});

test("submap edits a Map and an OrderedMap as it does an object", () => {
  const key = fc.constantFrom("a", "b", "c", "d");
  const object = fc.dictionary(key, fc.nat(2), { noNullPrototype: true });
  const property = fc.property(object, fc.array(key), object, (whole, keys, written) => {
    const expected = setval(wend.submap(keys), written, whole);
    expect(setval(wend.submap(keys), I.Map(written), I.Map(whole)).toObject()).toEqual(expected);
    expect([...setval(wend.submap(keys), I.OrderedMap(written), I.OrderedMap(whole))]).toEqual(
      Object.entries(expected),
    );
  });
  fc.assert(property);
});
