import fc from "fast-check";
import * as I from "immutable";
import { describe, expect, test } from "vitest";
import { DepthError, keywordize, mergeDeepWith } from "wend";
import { FORMS, spelledOut, thrownBy } from "../support/data.js";

const APPEND = { lists: "append" };
const by = (identifyBy) => ({ lists: { identifyBy } });

describe.each([...FORMS, ["keywordized", (data) => keywordize(data)]])("mergeDeepWith, on %s data", (_, form) => {
  const merge = (options, ...maps) => mergeDeepWith(options, ...maps.map(form));
  const gives = (actual, expected) => expect(spelledOut(actual)).toEqual(spelledOut(form(expected)));

  test("appends lists at every depth, and is otherwise mergeDeep", () => {
    gives(merge(APPEND, { a: { xs: [1] }, n: 1 }, null, { a: { xs: [1, 2] }, n: undefined }, { a: { xs: [3] } }), {
      a: { xs: [1, 1, 2, 3] },
      n: 1,
    });
    gives(merge(APPEND, { a: [1], b: 1, c: [1] }, { a: { n: 1 }, b: [2], c: null }), { a: { n: 1 }, b: [2], c: null });
  });

  test("merges items with one id where they stand, and appends the others", () => {
    const base = { pods: [{ name: "a", env: [{ name: "X", value: 1 }], args: ["-v"] }, { name: "b" }, { n: 1 }] };
    const layer = { pods: [{ name: "c" }, { n: 1 }, { name: "a", env: [{ name: "X", value: 2 }], args: ["-q"] }] };
    gives(merge(by("name"), base, layer), {
      pods: [
        { name: "a", env: [{ name: "X", value: 2 }], args: ["-v", "-q"] },
        { name: "b" },
        { n: 1 },
        { name: "c" },
        { n: 1 },
      ],
    });
  });

  test("takes several keys, and a table by list", () => {
    const [a, b] = [1, 2].map((n) => ({ ports: [{ port: 53, via: n }], rows: [{ id: 1, n }], log: [{ id: 1 }] }));
    gives(merge(by({ ports: ["port", "via"], log: null }), a, b), {
      ports: [...a.ports, ...b.ports],
      rows: b.rows,
      log: [{ id: 1 }, { id: 1 }],
    });
  });

  test("gives the first map itself if nothing changes", () => {
    const data = form({ rows: [{ id: 1, n: 1 }], tags: ["a"] });
    expect(mergeDeepWith(by("id"), data, form({ rows: [{ id: 1, n: 1 }], tags: [] }))).toBe(data);
  });

  test("says where an id is repeated, in the map that has it", () => {
    const sound = { rows: [{ id: 1 }, { id: 2, kids: [] }] };
    const repeated = { rows: [{ id: 2, kids: [{ id: "x" }, { id: "x" }] }] };
    const where = 'of mergeDeepWith: $.rows[0].kids[1] has the id "x", as item 0 of that list does';
    expect(() => merge(by("id"), sound, repeated)).toThrow(`Repeated id in argument 3 ${where}`);
    expect(() => merge(by("id"), repeated, sound)).toThrow(`Repeated id in argument 2 ${where}`);
    expect(() => merge(by("id"), {}, repeated, sound)).toThrow(`the merge of arguments 2 to 3 ${where}`);
  });

  test("merges rows as a Map of them by id would", () => {
    const row = fc.record(
      { id: fc.nat(5), a: fc.nat(1), b: fc.nat(1) },
      { requiredKeys: ["id"], noNullPrototype: true },
    );
    const rows = fc.uniqueArray(row, { selector: ({ id }) => id });
    fc.assert(
      fc.property(fc.array(rows, { minLength: 1, maxLength: 4 }), (layers) => {
        const byId = new Map();
        for (const each of layers.flat()) byId.set(each.id, { ...byId.get(each.id), ...each });
        gives(merge(by("id"), ...layers.map((rows) => ({ rows }))), { rows: [...byId.values()] });
      }),
    );
  });
});

test("a list keeps the kind of the first, and a set is no list", () => {
  const merged = mergeDeepWith(
    APPEND,
    { a: I.List([1]), b: [1], c: I.Stack([1]), s: new Set([1]) },
    { a: [2], b: I.List([2]), c: [2], s: new Set([2]) },
  );
  expect(spelledOut(merged)).toEqual(spelledOut({ a: I.List([1, 2]), b: [1, 2], c: I.Stack([1, 2]), s: new Set([2]) }));
});

test("a cycle through items is a DepthError", () => {
  const loop = { id: 1, kids: [] };
  loop.kids.push(loop);
  expect(thrownBy(() => mergeDeepWith(by("id"), loop, loop))).toBeInstanceOf(DepthError);
});

test.each([
  [[{ a: 1 }, {}], 'mergeDeepWith has no option "a"'],
  [[{ lists: "concat" }], 'needs "append" or { identifyBy } for lists'],
  [[{ lists: { by: "id" } }], 'has no option "by"'],
  [[{ lists: {} }], "as identifyBy, but got undefined"],
  [[APPEND, {}, [1]], "a map as argument 3"],
])("%j is refused", (args, message) => {
  expect(() => mergeDeepWith(...args)).toThrow(message);
});
