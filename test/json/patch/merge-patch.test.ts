import fc from "fast-check";
import * as I from "immutable";
import { describe, expect, test } from "vitest";
import { DepthError, equals, keywordize, PathError, pipeline } from "wend";
import { applyMergePatch, mergePatch, parseJson, stringifyJson } from "wend/json";
import { json } from "../../support/arbitraries.js";
import { cyclic, FORMS, frozen, isPlain, spelledOut, thrownBy } from "../../support/data.js";

// The original, the patch and the result, from Appendix A of RFC 7396.
const APPENDIX = [
  [{ a: "b" }, { a: "c" }, { a: "c" }],
  [{ a: "b" }, { b: "c" }, { a: "b", b: "c" }],
  [{ a: "b" }, { a: null }, {}],
  [{ a: "b", b: "c" }, { a: null }, { b: "c" }],
  [{ a: ["b"] }, { a: "c" }, { a: "c" }],
  [{ a: "c" }, { a: ["b"] }, { a: ["b"] }],
  [{ a: { b: "c" } }, { a: { b: "d", c: null } }, { a: { b: "d" } }],
  [{ a: [{ b: "c" }] }, { a: [1] }, { a: [1] }],
  [
    ["a", "b"],
    ["c", "d"],
    ["c", "d"],
  ],
  [{ a: "b" }, ["c"], ["c"]],
  [{ a: "foo" }, null, null],
  [{ a: "foo" }, "bar", "bar"],
  [{ e: null }, { a: 1 }, { e: null, a: 1 }],
  [[1, 2], { a: "b", c: null }, { a: "b" }],
  [{}, { a: { bb: { ccc: null } } }, { a: { bb: {} } }],
];

const own = (map, key) => (isPlain(map) && Object.hasOwn(map, key) ? map[key] : undefined);

/** What a server makes of a patch. */
function served(target, patch) {
  if (!isPlain(patch)) return patch;
  const members = new Map(isPlain(target) ? Object.entries(target) : []);
  for (const [key, value] of Object.entries(patch)) {
    if (value === null) members.delete(key);
    else members.set(key, served(members.get(key), value));
  }
  return Object.fromEntries(members);
}

const gainsNull = (a, b) =>
  isPlain(b) && Object.entries(b).some(([key, x]) => (x === null ? own(a, key) !== null : gainsNull(own(a, key), x)));

describe.each([...FORMS, ["keywordized", (data) => keywordize(data)]])("on %s data", (_, form) => {
  const sent = (a, b) => parseJson(stringifyJson(mergePatch(form(a), form(b))));

  test.each(APPENDIX)("%j with %j is %j", (original, patch, result) => {
    expect(JSON.parse(stringifyJson(applyMergePatch(frozen(patch), form(original))))).toEqual(result);
    expect(equals(applyMergePatch(form(patch), form(original)), form(result))).toBe(true);
    expect(served(original, sent(original, result))).toEqual(result);
  });

  test("the patch has only what changed", () => {
    expect(sent({ nick: "a", tags: ["a", "b"] }, { tags: ["b"] })).toEqual({ nick: null, tags: ["b"] });
    expect(sent({ a: { b: [{ c: 1 }], d: null }, n: 1 }, { a: { b: [{ c: 1 }], d: null }, n: 2 })).toEqual({ n: 2 });
    expect(sent({ a: 1 }, { a: 1 })).toEqual({});
    expect(sent([1], [1])).toEqual([1]);
    expect(sent({ a: 1, b: undefined }, { a: undefined, c: undefined })).toEqual({ a: null });
  });

  test("applying the patch of two documents gives the second, unless that gains a null", () => {
    fc.assert(
      fc.property(json, json, (a, b) => {
        if (gainsNull(a, b)) return void expect(() => sent(a, b)).toThrow(PathError);
        expect(equals(applyMergePatch(mergePatch(form(a), form(b)), form(a)), form(b))).toBe(true);
        expect(equals(served(a, sent(a, b)), b)).toBe(true);
      }),
    );
  });

  test("any patch applies as on a server", () => {
    fc.assert(
      fc.property(json, json, (data, patch) => {
        expect(equals(parseJson(stringifyJson(applyMergePatch(patch, form(data)))), served(data, patch))).toBe(true);
      }),
    );
  });

  test("a new null is an error with its place", () => {
    expect(() => sent({ a: { b: 1 } }, { a: { b: null } })).toThrow("A merge patch cannot set $.a.b to null");
    expect(() => sent({}, { a: { b: null } })).toThrow("$.a.b");
    expect(sent({}, { a: [null, { b: null }] })).toEqual({ a: [null, { b: null }] });
  });

  test("what is new takes the data's form, and what is untouched is shared", () => {
    const data = form({ a: { b: 1 }, empty: {} });
    const result = pipeline(applyMergePatch({ c: { d: [{ e: 1 }] }, empty: { f: 1 } }))(data);
    expect(spelledOut(result)).toEqual(spelledOut(form({ a: { b: 1 }, empty: { f: 1 }, c: { d: [{ e: 1 }] } })));
    expect(applyMergePatch({ a: { b: 1, x: null }, y: undefined }, data)).toBe(data);
  });

  test("__proto__ is an ordinary key", () => {
    const text = '{"__proto__":{"admin":true},"constructor":{"prototype":{"x":1}}}';
    const result = applyMergePatch(JSON.parse(text), form({ n: 1 }));
    expect(stringifyJson(result)).toBe(`{"n":1,${text.slice(1)}`);
    expect([result.admin, {}.admin, {}.x]).toEqual([undefined, undefined, undefined]);
    expect(stringifyJson(mergePatch(result, form({ n: 1 })))).toBe('{"__proto__":null,"constructor":null}');
  });
});

test("a keywordized patch applies to plain data, and a name finds a number", () => {
  expect(applyMergePatch(keywordize({ a: [{ b: 1 }], c: null }), { c: 1 })).toEqual({ a: [{ b: 1 }] });
  const [a, b] = [new Map([[1, "x"]]), new Map([[1, "y"]])];
  expect(applyMergePatch(mergePatch(a, b), a)).toEqual(b);
});

test("a Record keeps its class and its plain parts", () => {
  const Settings = I.Record({ size: 1, tags: [] });
  const result = applyMergePatch({ size: null, tags: ["b"] }, Settings({ size: 5, tags: ["a"] }));
  expect([result instanceof Settings, result.toObject()]).toEqual([true, { size: 1, tags: ["b"] }]);
});

test("dates and long numbers compare by value", () => {
  const make = (n) => ({ at: new Date(0), id: 2n ** 64n, n });
  expect(mergePatch(make(1), make(new Date(1)))).toEqual({ n: new Date(1) });
});

test("an instance is refused, since a server would merge it", () => {
  class Row {
    n = 1;
  }
  const row = new Row();
  for (const run of [
    () => mergePatch(row, row),
    () => mergePatch({ row }, { row: {} }),
    () => mergePatch({}, { row }),
    () => applyMergePatch({ row: { m: 1 } }, { row }),
    () => applyMergePatch(row, { m: 1 }),
  ])
    expect(run).toThrow(/cannot look into an instance of Row, which is at \$.*plainObjects/);
  expect(mergePatch({ row, n: 1 }, { row, n: 2 })).toEqual({ n: 2 });
});

test("a cycle is a DepthError", () => {
  const loop = { n: 1 };
  loop.self = loop;
  expect(thrownBy(() => mergePatch({}, loop))).toBeInstanceOf(DepthError);
  expect(thrownBy(() => mergePatch(cyclic(), cyclic()))).toBeInstanceOf(DepthError);
  expect(thrownBy(() => applyMergePatch(loop, {}))).toBeInstanceOf(DepthError);
});
