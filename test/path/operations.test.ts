import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, test, vi } from "vitest";
import * as wend from "wend";
import { FORMS, frozen, inc, isEven, thrownBy } from "../support/data.js";

const { ALL, explain, locate, multiPath, NONE, select, setval, transform, transformAsync, unkeywordize } = wend;

test("every operation has a data-last form, and undefined is data", async () => {
  const data = frozen({ a: [1, 2] });
  const path = ["a", ALL, isEven];
  const calls = {
    ...Object.fromEntries(
      ["select", "selectFirst", "selectOne", "selectOnly", "selectedAny", "locate", "explain"].map((name) => [
        name,
        [path],
      ]),
    ),
    traverse: [path, (sum, n) => sum + n, 0],
    transform: [path, inc],
    setval: [path, undefined],
    multiTransform: [[path, wend.terminalVal(0)]],
    replaceIn: [path, (n) => [0, n]],
    transformAsync: [path, inc],
  };
  for (const [name, args] of Object.entries(calls))
    expect(await wend[name](...args)(data)).toEqual(await wend[name](...args, data));
  expect([...wend.traverseAll(path)([data, data])]).toEqual([2, 2]);
  expect(select("a", undefined)).toEqual([undefined]);
});

test("a data-last call does not see later changes to its path", () => {
  const path = ["a"];
  const read = select(path);
  path[0] = "b";
  expect(read({ a: 1, b: 2 })).toEqual([1]);
});

test("selectOne and selectOnly count their matches", () => {
  expect(wend.selectOne(ALL, [])).toBeUndefined();
  expect(() => wend.selectOne(ALL, [1, 2])).toThrow(
    "selectOne needs at most one match, but found more than one for [ALL]",
  );
  expect(() => wend.selectOnly(ALL, [])).toThrow("found none");
  expect(wend.selectedAny(ALL, [undefined])).toBe(true);
});

test("traverse stops at reduced, and passes what was collected", () => {
  const add = vi.fn((sum, n, key) => (n > 1 ? wend.reduced(sum + key) : sum + key));
  expect(wend.traverse([wend.MAP_VALS, wend.KEY], add, "", { a: 1, b: 2, c: 3 })).toBe("ab");
  expect(add).toHaveBeenCalledTimes(2);
});

test("traverseAll reads no document before it is needed", () => {
  let made = 0;
  function* documents() {
    for (;;) yield [++made];
  }
  const [first, second] = wend.traverseAll(ALL, documents());
  expect([first, second, made]).toEqual([1, 2, 2]);
});

test("replaceIn skips a nil answer, removes on NONE and refuses a bare value", () => {
  expect(wend.replaceIn(ALL, (n) => (isEven(n) ? [NONE, [n]] : null), frozen([1, 2, 4]))).toEqual([[1], [[2], [4]]]);
  expect(() => wend.replaceIn(ALL, inc, [1])).toThrow("[value, result]");
});

test("multiTransform refuses a branch without a terminal", () => {
  expect(() => wend.multiTransform(multiPath(["a", wend.terminalVal(1)], "b"), {})).toThrow("but one ends at $.b");
});

test("pipeline runs from left to right", () => {
  expect(wend.pipeline(inc, (n) => n * 2)(1)).toBe(4);
  expect(() => wend.pipeline(inc, undefined)).toThrow("Argument 2 of pipeline needs a function");
});

describe.each(FORMS)("on %s data", (_, form) => {
  test("locate sees through slices, entries and filters, and refuses a computed value", () => {
    const data = form({ rows: [1, 2, 3, 4] });
    expect(locate([ALL, wend.LAST, wend.srange(1, 4), wend.filterer(isEven), -1], data)).toEqual([
      { location: ["rows", 3], value: 4 },
    ]);
    expect(() => locate(wend.MAP_KEYS, data)).toThrow("what MAP_KEYS reached at $.rows is not stored under a key");
  });

  test("explain names the step where the matches ran out, and the nearest key", () => {
    const data = form({
      users: [
        { id: 1, email: "a" },
        { id: 2, email: "b" },
      ],
    });
    expect(String(explain(["users", ALL, "emial"], data))).toBe(
      [
        '"users"  1 in, 1 out',
        "ALL      1 in, 2 out",
        '"emial"  2 in, 2 out, 2 absent',
        'The matches ran out at path[2], "emial": "emial" is absent at $.users[0]. The nearest key is "email".',
      ].join("\n"),
    );
    expect(explain(["user", ALL, "id"], data).text).toContain(
      'path[0], "user": "user" is absent at $. The nearest key is "users"',
    );
    expect(explain(["users", ALL, "id", wend.predGt(5)], data).text).toContain(
      "predGt(5): the first value to reach it was 1 at $.users[0].id",
    );
    expect(explain(["users", ALL, "id", ALL], data).text).toContain("The path failed: ALL needs a collection");
  });

  test("transformAsync lets a parent see its children's results", async () => {
    const sum = async (x) => (typeof x === "number" ? x * 10 : [...x].reduce((a, b) => a + b));
    expect(await transformAsync(wend.DESCENDANTS, sum, form([1, [2, 3]]))).toBe(60);
    expect(
      unkeywordize(await transformAsync(multiPath(0, 1), async (n) => (n === 1 ? NONE : -n), form([1, 2, 3]))),
    ).toEqual([2, -3]);
  });
});

describe("transformAsync", () => {
  test.each([
    [2, 2],
    [undefined, 5],
  ])("with concurrency %s runs %i at once, and keeps the order", async (concurrency, most) => {
    let running = 0;
    let peak = 0;
    const slow = async (n) => {
      peak = Math.max(peak, ++running);
      await sleep(5 - n);
      running--;
      return n * 2;
    };
    expect(await transformAsync(ALL, slow, [1, 2, 3, 4, 5], { concurrency })).toEqual([2, 4, 6, 8, 10]);
    expect(peak).toBe(most);
  });

  test("starts nothing after a failure", async () => {
    const fail = vi.fn(() => Promise.reject(new Error("no")));
    await expect(transformAsync(ALL, fail, [1, 2, 3], { concurrency: 1 })).rejects.toThrow("no");
    expect(fail).toHaveBeenCalledTimes(1);
  });

  test("calls once for each value that a view makes", async () => {
    const host = vi.fn(async (url) => url.host);
    expect(await transformAsync([ALL, wend.view((text) => new URL(text))], host, ["x://a", "x://b"])).toEqual([
      "a",
      "b",
    ]);
    expect(host).toHaveBeenCalledTimes(2);
  });
});

describe("a user's navigator", () => {
  const BOTH = wend.navigator({
    name: "BOTH",
    select(pair, next) {
      next(pair.left, "left");
      next(pair.right, "right");
    },
    transform: (pair, next) => ({ left: next(pair.left, "left"), right: next(pair.right, "right") }),
  });

  test("composes, collects, locates and stops like a built-in one", () => {
    const data = { left: 1, right: 2 };
    expect(transform([BOTH, wend.KEY], (n, key) => key + n, data)).toEqual({ left: "left1", right: "right2" });
    expect(locate([BOTH, isEven], data)).toEqual([{ location: ["right"], value: 2 }]);
    expect(thrownBy(() => setval([BOTH, ALL], 0, data)).location).toEqual(["left"]);
    const seen = vi.fn(() => true);
    expect(wend.selectFirst([BOTH, seen], data)).toBe(1);
    expect(seen).toHaveBeenCalledTimes(1);
  });

  test("needs both methods", () => {
    expect(() => wend.navigator({ name: "HALF", select() {} })).toThrow(
      "The transform method of HALF needs a function",
    );
  });
});
