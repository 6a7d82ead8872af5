import { execFileSync } from "node:child_process";
import { createRequire } from "node:module";
import * as I from "immutable";
import { describe, expect, test } from "vitest";
import * as wend from "wend";
import * as zip from "wend/zipper";
import { cyclic, FORMS, identity, inc, isNumber, nested, thrownBy } from "../../support/data.js";

const { ALL, DepthError, LAST, MAP_VALS, NONE, PathError, select, setval, transform, WendError } = wend;

describe.each(FORMS)("a wrong kind in %s data", (_, form) => {
  const data = form({ users: [{ tags: [] }, { tags: "admin" }] });

  test.each([
    [["users", ALL, "tags", ALL]],
    [["users", -1, "tags", ALL]],
    [[ALL, LAST, LAST, "tags", ALL]],
    [["users", wend.srange(1, 2), ALL, wend.submap(["tags"]), MAP_VALS, ALL]],
    [["users", wend.filterer("tags", wend.predEq("admin")), 0, "tags", ALL]],
    [["users", wend.INDEXED_VALS, 1, wend.selected("tags", ALL)]],
    [[wend.deepKey("tags"), ALL]],
    [[wend.LEAVES, ALL]],
    [[wend.walker((x) => x === "admin"), ALL]],
  ])("says where, through path %#", (path) => {
    for (const run of [() => select(path, data), () => transform(path, identity, data)]) {
      const error = thrownBy(run);
      expect(error).toBeInstanceOf(PathError);
      expect(error.message).toBe('ALL needs a collection, but $.users[1].tags is the string "admin"');
      expect(error.location).toEqual(["users", 1, "tags"]);
    }
  });

  test("reads as undefined under a key, and refuses a write", () => {
    const path = ["users", 1, "tags", "first name"];
    expect(select(path, data)).toEqual([undefined]);
    expect(() => setval(path, 1, data)).toThrow('Writing the key "first name" needs a map, but $.users[1].tags is');
    expect(setval(path, NONE, data)).toBe(data);
  });

  test("names the navigator that computed the value", () => {
    expect(() => select(["users", wend.view(() => 5), ALL], data)).toThrow("the value that view reached at $.users is");
  });
});

test("an error from a callback passes through unchanged, even one of wend's", () => {
  const own = new RangeError("mine");
  const fail = () => {
    throw own;
  };
  expect(thrownBy(() => transform(["a", ALL], fail, { a: [1] }))).toBe(own);
  expect(thrownBy(() => wend.postwalk(fail, { a: [1] }))).toBe(own);
  expect(thrownBy(() => transform(["a", ALL], (x) => select(["b", ALL], x), { a: [{ b: 1 }] })).location).toEqual([
    "b",
  ]);
});

test("errors form a hierarchy that a user can extend", () => {
  class Mine extends PathError {}
  const error = new PathError("no", []);
  expect([WendError, Error, DepthError, Mine].map((type) => error instanceof type)).toEqual([true, true, false, false]);
  expect(new Mine("no", [])).toBeInstanceOf(Mine);
  expect(String(error)).toBe("PathError: no");
});

test.each([
  [["a", undefined], "path[1] is undefined, which is not a step"],
  [["absent", wend.STOP, [ALL, {}]], "path[2][1] is an object, which is not a step"],
  [null, "The path is null, which is not a step"],
  [[true], "path[0] is the boolean true"],
])("a step that is no step is refused with its position: %#", (path, message) => {
  for (const run of [() => select(path, {}), () => select(path), () => setval(path, 1, {})])
    expect(run).toThrow(message);
});

test("bad arguments are refused by name", () => {
  expect(() => wend.selected("a", undefined)).toThrow("path[1] of selected is undefined");
  expect(() => transform("a", 5, {})).toThrow("transform needs a function, but got the number 5");
  expect(() => wend.srange("1", 2)).toThrow("srange needs an integer");
  expect(() => wend.condPath("a", "b")).toThrow("condPath needs [test, path] pairs");
  expect(() => wend.configure({ compiled: false })).toThrow('configure has no option "compiled"');
  expect(() => wend.getIn({}, "a")).toThrow("getIn needs an array of keys");
  expect(() => wend.assocIn({}, ["a", undefined], 1)).toThrow("keys[1] is undefined");
});

const isContainer = (x) => typeof x === "object";
const DEEP_JOBS = {
  LEAVES: (x) => [select(wend.LEAVES, x), transform(wend.LEAVES, inc, x), wend.locate(wend.LEAVES, x)],
  DESCENDANTS: (x) => [select(wend.DESCENDANTS, x), transform([wend.DESCENDANTS, isNumber], inc, x)],
  deepKey: (x) => select(wend.deepKey("a"), x),
  walker: (x) => [select(wend.walker(isNumber), x), transform(wend.walker(isNumber), inc, x)],
  recursivePath: (x) => {
    const leaves = wend.recursivePath((self) => wend.ifPath(isContainer, [wend.CHILDREN, self], wend.STAY));
    return [select(leaves, x), transform(leaves, inc, x)];
  },
  walks: (x) =>
    [wend.prewalk, wend.postwalk, wend.prewalkVals, wend.postwalkVals].map((walk) =>
      walk((y) => (isNumber(y) ? y + 1 : y), x),
    ),
  postwalkReplace: (x) => wend.postwalkReplace([[[1], 2]], x),
  reduces: (x) => [wend.prewalkReduce(inc, 0, x), wend.postwalkReduce(inc, 0, x)],
  keywordize: (x) => wend.unkeywordize(wend.stringifyKeys(wend.keywordize(x))),
  unkeywordize: wend.unkeywordize,
  equals: (x, again) => wend.equals(x, again),
  pprint: (x) => wend.pprint(x),
};

describe.each(Object.entries(DEEP_JOBS))("%s", (_, job) => {
  test.each([
    ["objects", (x) => ({ a: x })],
    ["arrays", (x) => [x]],
    ["OrderedMaps", (x) => I.OrderedMap({ a: x })],
    ["Lists", (x) => I.List([x])],
  ])("handles 1,000 levels of %s, and refuses 20,000", (_, wrap) => {
    expect(job(nested(1000, wrap), nested(1000, wrap))).toBeTruthy();
    expect(thrownBy(() => job(nested(20_000, wrap), nested(20_000, wrap)))).toBeInstanceOf(DepthError);
  });

  test("refuses a cycle, but not a shared subtree", () => {
    expect(thrownBy(() => job(cyclic(), cyclic()))).toBeInstanceOf(DepthError);
    const shared = { n: 1 };
    const sharing = () => nested(70, (x) => [shared, x, shared]);
    expect(job(sharing(), sharing())).toBeTruthy();
  });
});

test("recursivePath handles 1,000 levels before the optimiser has shrunk any stack frame", () => {
  const script = `
    import { List, OrderedMap } from "immutable";
    import { CHILDREN, ifPath, recursivePath, select, STAY, transform } from "wend";
    const leaves = recursivePath((self) => ifPath((x) => typeof x === "object", [CHILDREN, self], STAY));
    for (const wrap of [(x) => ({ a: x }), (x) => OrderedMap({ a: x }), (x) => List([x]), (x) => new Set([x])]) {
      const data = Array(1000).fill().reduce(wrap, 1);
      process.stdout.write(String(select(leaves, transform(leaves, (n) => n + 1, data))));
    }`;
  const flags = ["--no-opt", "--input-type=module"];
  expect(execFileSync(process.execPath, [...flags, "-e", script], { encoding: "utf8" })).toBe("2222");
});

test("a path of 1,000 keys, mergeDeep and a zipper handle 1,000 levels", () => {
  const keys = Array(1000).fill("a");
  expect(wend.getIn(wend.updateIn(nested(1000), keys, inc), keys)).toBe(2);
  expect(wend.getIn(wend.mergeDeep(nested(1000), nested(1000, undefined, 5)), keys)).toBe(5);
  expect(
    select(
      [zip.VECTOR_ZIP, zip.NEXT_WALK, zip.NODE, isNumber],
      nested(1000, (x) => [x]),
    ),
  ).toEqual([1]);
  expect(() => wend.assocIn({}, Array(50_000).fill("a"), 1)).toThrow(DepthError);
  expect(() => wend.mergeDeep(nested(5000), nested(5000))).toThrow(DepthError);
});

test("the ESM and CJS builds cooperate", () => {
  const other = createRequire(import.meta.url)("wend");
  expect(other.select).not.toBe(select);
  expect(other.kw("a/b")).toBe(wend.kw("a/b"));
  expect(other.setval([wend.path(MAP_VALS, wend.LEAVES), wend.predEq(1)], NONE, { a: [1, 2] })).toEqual({ a: [2] });
  expect(other.traverse(ALL, (_, n) => wend.reduced(n), 0, [7, 8])).toBe(7);
  const error = thrownBy(() => other.select(["a", ALL, LAST, ALL], { a: { b: 1 } }));
  expect(error).toBeInstanceOf(PathError);
  expect(error.location).toEqual(["a", "b"]);
});
