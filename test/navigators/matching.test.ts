import { types } from "node:util";
import fc from "fast-check";
import * as I from "immutable";
import { isMatching, P } from "ts-pattern";
import { describe, expect, test } from "vitest";
import { ALL, keywordize, kw, matching, select, selectedAny } from "wend";
import { add, defineMigrations, when } from "wend/migrate";
import { cyclic, frozen, nested, persistent } from "../support/data.js";

const fits = (pattern, value) => selectedAny(matching(pattern), value);

class Point {
  a = 1;
}

const key = fc.constantFrom("a", "b", "0", "length", "size");
const scalar = fc.constantFrom(0, -0, 1, Number.NaN, "", "a", true, null, undefined, 1n);
const few = (item) => fc.array(item, { maxLength: 2 });
const record = (item) => fc.dictionary(key, item, { maxKeys: 2 });
const { json, data } = fc.letrec((tie) => ({
  json: fc.oneof({ maxDepth: 3 }, scalar, few(tie("json")), record(tie("json"))),
  data: fc.oneof(
    { maxDepth: 3 },
    scalar,
    few(tie("data")),
    record(tie("data")),
    few(tie("data")).map((items) => new Set(items)),
    // A native Map's entries are its fields to wend, so these keys are none of a pattern's.
    few(fc.tuple(fc.constantFrom("x", 7), tie("data"))).map((entries) => new Map(entries)),
    fc.constantFrom(new Point(), new Date(0)),
  ),
}));

function patterns(leaves, wrappers = []) {
  const wildcards = [P.any, P.string, P.number.gt(0), P.bigint, P.boolean, P.nullish, P.nonNullable, P.array()];
  return fc.letrec((tie) => {
    const [one, two] = [tie("pattern"), fc.tuple(tie("pattern"), tie("pattern"))];
    return {
      pattern: fc.oneof(
        { maxDepth: 3 },
        fc.constantFrom(...wildcards, ...leaves),
        scalar,
        few(one),
        record(one),
        fc.tuple(few(one), one, few(one)).map(([head, rest, tail]) => [...head, ...P.array(rest), ...tail]),
        ...[P.optional, P.not, P.array, (inner) => P.select("x", inner)].map((wrap) => one.map((inner) => wrap(inner))),
        ...[P.union, P.intersection, P.record, ...wrappers].map((wrap) => two.map((inner) => wrap(...inner))),
      ),
    };
  }).pattern;
}

test("matching agrees with isMatching on plain data, and its guards get the same values", () => {
  let seen = [];
  const guard = P.when((x) => seen.push(x) && Object.keys(x ?? {}).length === 1);
  const leaves = [guard, guard, new Point(), ...[Point, Array, Map, Date].map((type) => P.instanceOf(type))];
  const drawn = patterns(leaves, [P.map, (inner) => P.set(inner), (inner) => P.shape(inner)]);
  fc.assert(
    fc.property(drawn, fc.array(data.map(frozen), { minLength: 20, maxLength: 20 }), (pattern, values) => {
      const step = matching(pattern);
      for (const value of values) {
        seen = [];
        expect(selectedAny(step, value)).toBe(isMatching(pattern, value));
        expect(seen.some(types.isProxy)).toBe(false);
      }
    }),
  );
});

test("persistent, keywordized and mixed data match as their JSON does", () => {
  const mixed = (value) => (Array.isArray(value) ? value.map(persistent) : value);
  fc.assert(
    fc.property(patterns([]), fc.array(json, { minLength: 10, maxLength: 10 }), (pattern, values) => {
      for (const value of values)
        for (const form of [persistent, keywordize, mixed])
          expect(fits(pattern, form(value))).toBe(isMatching(pattern, value));
    }),
  );
});

describe.each([frozen, persistent, keywordize])("guards on %o data", (form) => {
  test("get the very value, at the top, in an object and in a tuple", () => {
    const rows = form([{ n: [1] }, { n: [1] }]);
    const [first, second] = rows;
    const other = P.when((x) => x !== first);
    expect(select([ALL, matching(other)], rows).map((row) => row === second)).toEqual([true]);
    expect([first, second].map((row) => fits({ a: [other] }, { a: [row] }))).toEqual([false, true]);
  });

  test("of a migration do too", () => {
    const document = form({ n: 1 });
    const steps = [
      when(
        P.when((x) => x === document),
        add("same", true),
      ),
    ];
    const plan = defineMigrations({ versionAt: null, versions: [{ version: 1, steps }] });
    expect(fits({ same: true }, plan.migrate(document, { from: 0 }))).toBe(true);
  });
});

test.each([
  [P.instanceOf(I.List), I.List([1]), true],
  [P.instanceOf(Array), I.List([1]), false],
  [P.instanceOf(Map), I.Map(), false],
  [P.array(P.instanceOf(I.List)), I.List([I.List()]), true],
  [P.not(P.instanceOf(I.List)), I.List(), false],
  [P.optional(P.when((map) => map.get("a") === 1 && map.size === 1)), I.Map({ a: 1 }), true],
  [P.union({ count: P.optional(1) }), I.Map(), true],
  [P.shape({ a: 1 }), keywordize({ a: 1 }), true],
  [P.map("a", P.array(1)), new Map([["a", I.List([1])]]), true],
  [P.set({ a: 1 }), I.Set([I.Map({ a: 2 })]), false],
  [P.union(kw("a"), kw("b")), kw("b"), true],
  [{ a: 1 }, new Map([["a", 1]]), true],
  [new Set([1]), I.Set([1]), true],
  [P.not({ n: 2 }), cyclic(), true],
  [nested(1000), nested(1000), true],
])("case %#", (pattern, value, expected) => {
  expect(fits(pattern, value)).toBe(expected);
});

test("a date fits only an equal date, also inside a matcher", () => {
  const epoch = new Date(0);
  const values = [new Date(0), new Date(5), {}, null];
  const fitting = (pattern, wrap = (x) => x) => values.map((value) => fits(pattern, wrap(value)));
  expect(fitting({ at: P.union(epoch, null) }, (at) => ({ at }))).toEqual([true, false, false, true]);
  expect(fitting(P.array({ at: epoch }), (at) => keywordize([{ at }]))).toEqual([true, false, false, false]);
  expect([epoch, new Date(5)].map((at) => fits(P.not({ at: epoch }), { at }))).toEqual([false, true]);
  expect(fits(P.not({ at: epoch }), keywordize({ at: new Date(5) }))).toBe(true);
  expect(() => fits(P.union(epoch, P.when(JSON.parse)), new Date(5))).toThrow(SyntaxError);
  expect(P.matcher in Date.prototype).toBe(false);
});

test("a matcher finds a persistent part behind a wide graph that contains itself", () => {
  const nodes = Array.from({ length: 100 }, () => ({}));
  for (const node of nodes) node.links = nodes;
  const shared = { inner: { map: I.Map({ a: 1 }) } };
  // The search first meets `shared` too deep to see its map, and must go through it again.
  const data = { nodes, far: [[[[shared]]]], near: shared };
  expect(fits(P.union({ near: { inner: { map: { a: 1 } } } }), data)).toBe(true);
});
