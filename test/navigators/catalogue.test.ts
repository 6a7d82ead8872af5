import * as I from "immutable";
import { P } from "ts-pattern";
import { describe, expect, test, vi } from "vitest";
import * as wend from "wend";
import { FORMS, identity, inc, isEven, isNumber, thrownBy } from "../support/data.js";

const { ALL, FIRST, KEY, keywordize, kw, LAST, MAP_VALS, matching, NONE, required, select, setval, transform } = wend;
const { unkeywordize } = wend;

// The recorded cases cover Specter's navigators on small data. These cover the rest, and wend's own.

describe.each(FORMS)("on %s data", (_, form) => {
  const tree = {
    n: 1,
    kids: [
      { n: 2, kids: [] },
      { n: 3, kids: [{ n: 4, kids: [] }] },
    ],
  };
  const NODES = wend.recursivePath((self) => wend.stayThenContinue("kids", ALL, self));

  test.each([
    [[NODES, "n"], tree, [1, 2, 3, 4]],
    [
      [NODES, KEY, "n"],
      tree,
      [
        [1, undefined],
        [2, 0],
        [3, 1],
        [4, 0],
      ],
    ],
    [wend.deepKey("n"), tree, [1, 2, 3, 4]],
    [wend.deepKey(0), [[1]], [[1], 1]],
    [wend.LEAVES, { a: [], b: [null, { c: "x" }] }, [null, "x"]],
    [wend.CHILDREN, 5, []],
    [wend.keysMatching(/^a/g), { a1: 1, a2: 2, b: 3 }, [1, 2]],
    [wend.firstWhere(isEven), [1, 2, 4], [2]],
    [
      [ALL, wend.choose((x) => (isNumber(x) ? [] : "n"))],
      [1, { n: 2 }],
      [1, 2],
    ],
    [
      [
        MAP_VALS,
        wend.selected(
          KEY,
          wend.collected(([key]) => key === "b"),
        ),
      ],
      { a: 1, b: 2 },
      [2],
    ],
    [[MAP_VALS, wend.collectOne(KEY)], { a: 1 }, [[1, [1, "a"]]]],
    [[MAP_VALS, wend.selected("x"), wend.view(identity), KEY], { a: 1 }, [[1, "a"]]],
    [
      [
        wend.putval(1),
        wend.withFreshCollected(
          wend.collected((all) => all.length === 0),
          "a",
        ),
      ],
      { a: 2 },
      [[2, 1]],
    ],
    [[ALL, wend.predLt(3)], [null, "1", true, 2], [2]],
    [wend.AFTER_ELEM, [1], []],
    [wend.multiPath(FIRST, LAST), "😀a🙂", ["😀", "🙂"]],
    [
      wend.multiPath(FIRST, LAST),
      { a: 1, b: 2 },
      [
        ["a", 1],
        ["b", 2],
      ],
    ],
    [/a(b)?/, "ab a", ["ab", "a"]],
  ])("select %#", (path, data, expected) => {
    expect(unkeywordize(select(path, form(data)))).toEqual(expected);
  });

  test.each([
    [[NODES, "n"], inc, { n: 1, kids: [{ n: 2 }] }, { n: 2, kids: [{ n: 3 }] }],
    [[NODES, wend.selected("n", isEven)], () => NONE, tree, { n: 1, kids: [{ n: 3, kids: [] }] }],
    [wend.deepKey("x"), () => NONE, { x: 1, a: [{ x: { x: 2 }, y: 3 }] }, { a: [{ y: 3 }] }],
    [wend.firstWhere(isEven), () => NONE, [1, 2, 4], [1, 4]],
    [[wend.INDEXED_VALS, ([index]) => index < 2], () => NONE, [5, 6, 7], [7]],
    [[wend.INDEXED_VALS, FIRST], () => 2, ["a", "b", "c"], ["a", "b", "c"]],
    [[wend.INDEXED_VALS, ([, x]) => x === "a", FIRST], () => 2, ["a", "b", "c"], ["b", "c", "a"]],
    [[wend.subselect(ALL), 0], () => NONE, [1, 2], [2]],
    [["a", wend.nthpath(0)], () => 1, {}, { a: [1] }],
    [["a", wend.END], () => "x", {}, { a: "x" }],
    [wend.beforeIndex(-1), () => 9, [1, 2], [1, 9, 2]],
    [[wend.AFTER_ELEM, "a"], () => 1, [], [{ a: 1 }]],
    [[wend.parser(JSON.parse, JSON.stringify), "a"], identity, '{ "a": 1 }', '{ "a": 1 }'],
    [/\d/, (digit) => (digit === "1" ? NONE : "$&"), "a1b2", "ab$&"],
    [[wend.subselect(wend.deepKey("n")), ALL], inc, { n: 1, k: { n: 5 } }, { n: 2, k: { n: 6 } }],
    [wend.subselect(wend.deepKey("n")), (all) => all.slice(1), { n: 1, k: { n: 5 } }, { n: 5, k: {} }],
    [
      [ALL, wend.multiPath([wend.selected("n", isEven), wend.terminalVal(NONE)], "n")],
      inc,
      [{ n: 2 }, { n: 1 }],
      [{ n: 2 }],
    ],
    [required("a", ALL), inc, { a: [1] }, { a: [2] }],
  ])("transform %#", (path, fn, data, expected) => {
    expect(unkeywordize(transform(path, fn, form(data)))).toEqual(expected);
  });

  test.each([
    [wend.srange(1, 5), [1], "srange is out of range: it goes from 1 to 5, but $ has length 1"],
    [wend.END, [1], "END needs a sequence to write at $, but got the number 7"],
    [MAP_VALS, [1], "MAP_VALS needs a map, but $ is a"],
    [wend.NONE_ELEM, [1], "NONE_ELEM needs a set"],
    [wend.indexNav(0), [1], "indexNav needs an index from 0 to 0"],
    [ALL, { a: 1 }, "ALL needs a [key, value] pair"],
    [/a/, 5, "/a/ needs a string, but $ is the number 5"],
    [FIRST, 5, "FIRST needs a collection or a string"],
    [wend.collectOne(ALL), [1, 2], "collectOne needs at most one match"],
    [required("a", ALL), { a: [] }, "A required path ran out: ALL has no match at $.a, which is"],
    [required(ALL, "id"), [{ id: 1 }, { idd: 2 }], '"id" is absent at $[1]. The nearest key is "idd"'],
    [["x", required(ALL, wend.must("id"))], { x: [{}, {}] }, '"id" is absent at $.x[0]'],
  ])("refusal %#", (path, data, message) => {
    const error = thrownBy(() => setval(path, 7, form(data)));
    expect(error).toBeInstanceOf(wend.PathError);
    expect(error.message).toContain(message);
  });

  test("DESCENDANTS selects parents first and transforms children first", () => {
    const data = form({ a: [1], b: 2 });
    const seen = [];
    transform(wend.DESCENDANTS, (x) => seen.push(x) && x, data);
    expect(unkeywordize(seen)).toEqual([1, [1], 2, { a: [1], b: 2 }]);
    expect(unkeywordize(select(wend.DESCENDANTS, data))).toEqual([{ a: [1], b: 2 }, [1], 1, 2]);
  });
});

test.each([
  [wend.filterer(Boolean), (all) => all.sort(), [3, 1, 2], [1, 2, 3]],
  [wend.subselect(ALL), (all) => all.sort(), [3, 1, 2], [1, 2, 3]],
  [wend.srange(0, 2), (all) => all.reverse(), [3, 1, 2], [1, 3, 2]],
  [wend.submap(["a"]), (map) => Object.assign(map, { a: 2 }), { a: 1 }, { a: 2 }],
  [wend.subset([1]), (set) => set.add(2), new Set([1]), new Set([1, 2])],
  [wend.parser(JSON.parse, JSON.stringify), (all) => all.sort(), "[2,1]", "[1,2]"],
])("a callback may edit in place what $name made for it", (path, fn, data, expected) => {
  expect(transform(path, fn, Object.freeze(data))).toEqual(expected);
});

test("a hole in an array is undefined, and keeps its place", () => {
  const holed = Object.assign([1], { 2: 3 });
  for (const path of [ALL, wend.INDEXED_VALS, wend.continuousSubseqs(Boolean), wend.filterer(Boolean)]) {
    expect(transform(path, identity, holed)).toBe(holed);
  }
  expect(transform([wend.INDEXED_VALS, LAST], (n) => n ?? 0, holed)).toEqual([1, 0, 3]);
});

test("a date or a List in a pattern fits what equals it", () => {
  const pattern = matching({ at: new Date(0), ids: I.List([1]) });
  const rows = [
    { at: new Date(0), ids: [1] },
    { at: new Date(5), ids: [1] },
    { at: {}, ids: [1] },
  ];
  expect(select([ALL, pattern], rows)).toEqual([rows[0]]);
});

test("NAME and NAMESPACE edit keywords", () => {
  const map = I.OrderedMap([
    [kw("a/x"), 1],
    [kw("y"), 2],
  ]);
  expect([...setval([wend.MAP_KEYS, wend.NAMESPACE], "b", map).keys()]).toEqual([kw("b/x"), kw("b/y")]);
  expect([...setval([wend.MAP_KEYS, wend.NAMESPACE], null, map).keys()]).toEqual([kw("x"), kw("y")]);
  expect(select([wend.MAP_KEYS, wend.NAME], map)).toEqual(["x", "y"]);
  expect(select(wend.keysMatching(/^a\//), map)).toEqual([1]);
  expect(() => select(wend.NAME, "a")).toThrow("NAME needs a keyword");
});

describe.each([...FORMS, ["keywordized", keywordize]])("matching on %s data", (_, form) => {
  const value = form({ type: "a", tags: ["x", "y"], owner: { id: 1 } });

  test.each([
    [{ type: "a", owner: { id: P.number } }, true],
    [{ type: "b" }, false],
    [{ tags: ["x", P.string] }, true],
    [{ tags: ["x"] }, false],
    [{ tags: P.array(P.string) }, true],
    [{ tags: ["x", ...P.array()] }, true],
    [{ owner: P.record(P.string, P.number) }, true],
    [{ missing: P.optional(1) }, true],
    [{ constructor: P.any }, false],
    [{ size: P.any }, false],
  ])("pattern %#", (pattern, fits) => {
    expect(select(matching(pattern), value)).toEqual(fits ? [value] : []);
  });
});

test("matching reads only what the pattern asks for", () => {
  const compute = vi.fn(identity);
  const data = I.Map({ rows: I.Range(0, 1_000_000).map(compute), tags: I.Set([1]), byId: new Map([[1, 2]]) });
  expect(wend.selectedAny(matching({ rows: { 3: 3 }, tags: P.set(1), byId: P.map(1, 2) }), data)).toBe(true);
  expect(compute.mock.calls.length).toBeLessThan(5);
});
