import * as I from "immutable";
import { describe, expect, test, vi } from "vitest";
import * as wend from "wend";
import { jsonPath, jsonPointer, parseJson } from "wend/json";
import { cyclic, FORMS, identity, inc, nested, spelledOut, thrownBy } from "../../support/data.js";

const { ALL, keywordize, locate, NONE, select, setval, transform, unkeywordize } = wend;

describe.each([...FORMS, ["keywordized", keywordize]])("on %s data", (_, form) => {
  test.each([
    ["$[0, 0, -3]", inc, [1, 2, 3], [2, 2, 3]],
    ["$[2, 0]", () => NONE, [1, 2, 3], [2]],
    ["$[::-2]", () => NONE, [1, 2, 3, 4], [1, 3]],
    ["$..n", inc, { n: 1, a: [{ n: 2 }] }, { n: 2, a: [{ n: 3 }] }],
    ["$..a", (x) => [x], { a: { a: 1 } }, { a: [{ a: [1] }] }],
    ["$.rows[?@ > $.rows[0]]", () => 0, { rows: [2, 3, 1, 4] }, { rows: [2, 0, 1, 0] }],
    ["$.absent.n", inc, {}, {}],
    ["$.__proto__.x", inc, {}, {}],
    ["$", () => 1, {}, 1],
  ])("%s writes each location of the input once", (query, fn, data, expected) => {
    expect(unkeywordize(transform(jsonPath(query), fn, form(data)))).toEqual(expected);
  });

  test("a query composes with other steps", () => {
    const data = form({
      a: [
        { min: 2, ns: [1, 2] },
        { min: 1, ns: [1] },
      ],
    });
    const path = [jsonPath("$.a"), ALL, jsonPath("$.ns[?@ >= $.min]")];
    expect(unkeywordize(locate(path, data).map(({ location }) => location))).toEqual([
      ["a", 0, "ns", 1],
      ["a", 1, "ns", 0],
    ]);
    expect(
      select(
        path,
        transform([path, wend.KEY], (n, index) => n + 10 * index, data),
      ),
    ).toEqual([12, 1]);
    expect(transform(path, identity, data)).toBe(data);
    expect(thrownBy(() => setval([path, ALL], 0, data)).message).toContain("$.a[0].ns[1] is the number 2");
  });

  test("a pointer reads, creates and appends", () => {
    const data = form({ "a/b": { "~": [1], 0: "zero" }, "": 2 });
    const read = (pointer) => select(jsonPointer(pointer), data);
    expect(["/a~1b/~0/0", "/a~1b/0", "/", "/x", "/a~1b/~0/00", "/a~1b/~0/-"].map(read)).toEqual([
      [1],
      ["zero"],
      [2],
      [],
      [],
      [],
    ]);
    expect(spelledOut(setval(jsonPointer("/a/b/c"), 1, form({ x: 1 })))).toEqual(
      spelledOut(form({ x: 1, a: { b: { c: 1 } } })),
    );
    expect(unkeywordize(setval(jsonPointer("/a/-"), 2, form({ a: [1] })))).toEqual({ a: [1, 2] });
  });
});

test("a query reads every kind", () => {
  const data = new Map([
    ["a", I.Stack([I.Record({ b: I.Set([7]) })()])],
    [1, 8],
  ]);
  expect(select(wend.multiPath(jsonPath("$.a[0].b[*]"), jsonPath("$['1']")), data)).toEqual([7, 8]);
});

test("filters compare long numbers exactly", () => {
  const data = parseJson("[9007199254740992, 9007199254740993, 0.1, 0.10000000000000000001]");
  const indexes = (test) => locate(jsonPath(`$[?@ ${test}]`), data).map(({ location }) => location[0]);
  expect(["== 9007199254740993", "== 9007199254740992", "== 0.1", "> 0.1", "< 9007199254740993"].map(indexes)).toEqual([
    [1],
    [0],
    [2],
    [0, 1, 3],
    [0, 2, 3],
  ]);
});

test.each([
  ["@ == 0.5", [0.5]],
  ["0.0==@ || @==0e3", [0]],
  ["@ > 0.025e1 && @ < 1", [0.5]],
  ["@ == -0.5 || @ == ' 0.5'", [-0.5, " 0.5"]],
])("a number may start with a zero: %s", (filter, expected) => {
  expect(select(jsonPath(`$[?${filter}]`), [0, 0.5, -0.5, " 0.5"])).toEqual(expected);
  for (const number of ["00.5", "0.", "01"]) expect(() => jsonPath(`$[?@ == ${number}]`)).toThrow("Invalid JSONPath");
});

test("a query may run inside its own callback", () => {
  const above = jsonPath("$[?@ > $[0]]");
  expect(select([above, () => select(above, [100, 101])], [1, 2, 3])).toEqual([2, 3]);
});

test("a read stops at the first match", () => {
  const seen = vi.fn(() => true);
  expect(wend.selectFirst([jsonPath("$..n"), seen], { n: 1, a: { n: 2 } })).toBe(1);
  expect(seen).toHaveBeenCalledTimes(1);
});

test("depth and cycles", () => {
  expect(select(wend.LEAVES, transform(jsonPath("$..[?@ == 1]"), inc, nested(1000)))).toEqual([2]);
  expect(() => select(jsonPath("$..n"), cyclic())).toThrow(wend.DepthError);
});

test("bad text is refused with its place", () => {
  expect(() => jsonPath("$.a[")).toThrow('Invalid JSONPath "$.a[" at column 5: unclosed bracketed selection');
  expect(() => jsonPath("a.b")).toThrow("a query starts with $");
  expect(() => jsonPointer("a")).toThrow("it must start with /");
  expect(() => jsonPointer("/~2")).toThrow("~ must be written ~0");
});

test.each(["$[?!!@.a]", "$[?(@.a)==-1]", "$[?@.a==(-1)]", "$[?@.a==-01]"])(
  "a stored plan's %s keeps its meaning",
  (query) => {
    expect(select(jsonPath(query), [{ a: -1 }, {}])).toEqual([{ a: -1 }]);
  },
);
