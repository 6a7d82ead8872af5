import fc from "fast-check";
import { expect, test } from "vitest";
import { DepthError, equals, keywordize, kw } from "wend";
import { camelKeys } from "wend/clean";
import { Contents } from "../../../src/data/deep/contents.js";
import { Differ } from "../../../src/data/deep/differ.js";
import { movesIn } from "../../../src/data/deep/moves.js";
import { surfacing } from "../../../src/data/values/fault.js";
import { json, mixed } from "../../support/arbitraries.js";

const story = (before, after, identifyBy?) =>
  new Differ(identifyBy)
    .children(before, after)
    ?.map((m) =>
      `${m.before?.key ?? "+"} ${m.after?.key ?? "-"} ${m.reason ?? ""}${m.reason && !m.inOrder ? "!" : ""}`.trim(),
    );

const locationOf = (place) => (place ? [...locationOf(place.parent), place.key] : []);

function moves(before, after) {
  const differ = new Differ();
  return movesIn(differ, [...differ.children(before, {}), ...differ.children({}, after)]).map(({ from, to }) => [
    locationOf(from),
    locationOf(to),
  ]);
}

test("members stay, or are renamed, removed or added", () => {
  expect(story({ a: 1, mail: "m", old: 2, user_id: 3 }, { a: 5, email: "m", userId: 4, more: 6 })).toEqual([
    "a a key",
    "mail email content",
    "old -",
    "user_id userId spelling",
    "+ more",
  ]);
  expect(story({ a: true, k: 0, b: true }, { k: 0, c: true })).toEqual(["a -", "k k key", "b c content"]);
  expect(story({ a: { x: 1, y: 2 } }, { b: { x: 1, y: 3 } })).toEqual(["a b likeness"]);
});

test("items pair up after inserts, removals, reorders and edits", () => {
  const [a, b, c] = [{ n: "a" }, { n: "b", v: 1 }, { n: "c" }];
  expect(story([a, b, c], [{ n: "c" }, { n: "d" }, a, { n: "b", v: 2 }])).toEqual([
    "2 0 content!",
    "+ 1",
    "0 2 content",
    "1 3 likeness",
  ]);
  expect(story([1, 2, 3], [1, 9, 3])).toEqual(["0 0 content", "1 1 position", "2 2 content"]);
});

test("ids decide, in keywordized data too", () => {
  const sides = [
    [
      { id: 1, v: "x" },
      { id: 2, v: "y" },
    ],
    [
      { id: 3, v: "x" },
      { id: 2, v: "z" },
    ],
  ];
  for (const [before, after] of [sides, sides.map((side) => keywordize(side))]) {
    expect(story(before, after, ["id"])).toEqual(["0 -", "+ 0", "1 1 id"]);
  }
});

test("renaming every key removes and adds nothing", () => {
  const before = {
    a_b: [
      { c_d: true, e_f: true },
      { c_d: true, e_f: true },
    ],
    g_h: { i_j: {} },
  };
  const loose = (a, b) =>
    new Differ()
      .children(a, b)
      ?.some((m) => !m.before || !m.after || !m.inOrder || loose(m.before.value, m.after.value));
  expect(loose(before, camelKeys()(before))).toBe(false);
});

test("a value is followed into a new parent, and out of a removed one", () => {
  const [flat, nested] = [
    { zoom: 2, font: { size: 2 } },
    { ui: { zoom: 2, face: { size: 2 }, more: 1 }, n: 0 },
  ];
  expect(moves(flat, nested)).toEqual([
    [["font"], ["ui", "face"]],
    [["zoom"], ["ui", "zoom"]],
  ]);
  expect(moves({ a: 1 }, { p: { a: 1 } })).toEqual([[["a"], ["p", "a"]]]);
  expect(moves(keywordize({ p: { a: 1 } }), keywordize({ a: 1 }))).toEqual([[[kw("p"), kw("a")], [kw("a")]]]);
});

test("what both sides share is not read", () => {
  const shared = Object.defineProperty({}, "x", { enumerable: true, get: () => expect.unreachable() });
  expect(story({ a: shared, k: 1 }, { b: shared, k: 2 })).toEqual(["a b content", "k k key"]);
  expect(story([shared, { shared, n: 1 }], [shared, { shared, n: 2 }])).toEqual(["0 0 content", "1 1 position"]);
});

test("1,000 levels work, and a cycle is a DepthError", () => {
  const nest = (leaf) => Array.from({ length: 500 }).reduce((inner) => [{ inner }, { leaf }], leaf);
  expect(story({ a: nest(1), b: nest(2) }, { c: nest(2) })).toEqual(["a -", "b c content"]);
  const [a, b] = [{ self: {} }, { self: {} }];
  [a.self, b.self] = [a, b];
  expect(() => surfacing(() => new Differ().children({ a }, { b }))).toThrow(DepthError);
});

test("contents share a number exactly if they are equal", () => {
  fc.assert(
    fc.property(mixed, mixed, (a, b) => {
      const contents = new Contents();
      expect(contents.of(a) === contents.of(b)).toBe(equals(a, b));
    }),
  );
  const contents = new Contents();
  expect(contents.of({ a: 1n, b: new Date(1) })).toBe(contents.of({ b: new Date(1), a: 1 }));
});

test("each child is in exactly one match", () => {
  fc.assert(
    fc.property(json, json, (a, b) => {
      const matches = new Differ(["a"]).children(a, b);
      if (!matches) return;
      expect(matches.flatMap((m) => m.before?.index ?? []).sort()).toEqual(Object.keys(a).map((_, i) => i));
      expect(matches.flatMap((m) => (m.after ? [m.after.value] : []))).toEqual(Object.values(b));
    }),
  );
});
