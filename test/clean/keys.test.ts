import fc from "fast-check";
import * as I from "immutable";
import { describe, expect, test } from "vitest";
import { ALL, DepthError, equals, keywordize, kw, pipeline, select, unkeywordize } from "wend";
import { camelKeys, coerce, flattenKeys, kebabKeys, prune, renameKeys, snakeKeys, unflattenKeys } from "wend/clean";
import { FORMS, frozen, nested, spelledOut } from "../support/data.js";
import { DIGIT_CASES } from "../support/key-cases.js";

const WITH_DIGITS = [camelKeys({ digits: "join" }), snakeKeys({ digits: "split" }), kebabKeys({ digits: "split" })];

describe.each([...FORMS, ["keywordized", keywordize]])("on %s data", (_, form) => {
  test.each(DIGIT_CASES)("the key %j with digits", (key, ...expected) => {
    const keysAfter = (convert) => Object.keys(unkeywordize(pipeline(prune(), convert)(form({ [key]: 1 }))));
    expect(WITH_DIGITS.flatMap(keysAfter)).toEqual(expected);
  });

  test("flattenKeys opens only maps that hold something", () => {
    const deep = form({ a: { b: 1, c: { d: null, e: {} } }, f: [{ g: { h: 1 } }] });
    const flat = form({ "a.b": 1, "a.c.d": null, "a.c.e": {}, f: [{ g: { h: 1 } }] });
    expect(spelledOut(flattenKeys()(deep))).toEqual(spelledOut(flat));
    expect(spelledOut(unflattenKeys()(flat))).toEqual(spelledOut(deep));
  });

  test("what has nothing to reshape comes back itself", () => {
    for (const data of [form({ a: 1, b: {} }), form([{ "a.b": { c: 1 } }]), null])
      for (const reshape of [flattenKeys(), unflattenKeys()]) expect(reshape(data)).toBe(data);
  });

  test("unflattenKeys undoes whatever flattenKeys accepts", () => {
    const key = fc.constantFrom("a", "b", "", "0", "_a", "b_", "x/y", "__proto__", "constructor");
    const { map } = fc.letrec((tie) => ({
      map: fc.array(fc.tuple(key, tie("value")), { maxLength: 3 }).map(Object.fromEntries),
      value: fc.oneof({ maxDepth: 3 }, fc.constantFrom(1, null, [], [{ "a.b": 1 }]), tie("map")),
    }));
    fc.assert(
      fc.property(map, fc.constantFrom(".", "::", "__"), (json, separator) => {
        const data = form(frozen(json));
        const flatten = () => flattenKeys({ separator })(data);
        const splits = (map) =>
          Object.entries(map).some(([name, value]) => {
            const opens = !Array.isArray(value) && Object.keys(value ?? {}).length > 0;
            return name === "__proto__" || (opens && (name === "b_" || splits(value)));
          });
        if (separator === "__" && splits(json)) expect(flatten).toThrow("would split the key");
        else expect(spelledOut(unflattenKeys({ separator })(flatten()))).toEqual(spelledOut(data));
      }),
      { seed: 12, numRuns: 300 },
    );
  });

  test("what could not be undone is refused", () => {
    expect(() => flattenKeys()(form({ a: { "b.c": 1 } }))).toThrow(/would split the key .*b\.c.* at \$\.a$/);
    for (const clash of [
      { a: 1, "a.b": 2 },
      { "a.b.c": 1, "a.b": 2 },
      { a: {}, "a.b": 2 },
    ])
      expect(() => unflattenKeys()(form(clash))).toThrow("Key collision at $");
  });

  test("truncate cuts a time off at the millisecond", () => {
    const times = form(["2024-03-02 10:00:00.123999+00", "2024-03-02T11:00:00.123456789+01:00"]);
    const date = new Date("2024-03-02T10:00:00.123Z");
    expect(select(ALL, coerce(ALL, "date", { truncate: true })(times))).toEqual([date, date]);
    expect(() => coerce(ALL, "date")(times)).toThrow("Pass { truncate: true }");
    expect(() => coerce(ALL, "date", { truncate: true })(form(["2024-03-02T10:00:00.123456"]))).toThrow("no time zone");
  });
});

test("__proto__ stays a key", () => {
  const result = unflattenKeys()({ "__proto__.admin": true, "constructor.prototype.admin": true });
  expect(JSON.stringify(result)).toBe('{"__proto__":{"admin":true},"constructor":{"prototype":{"admin":true}}}');
  expect([result.admin, {}.admin]).toEqual([undefined, undefined]);
});

test("a Record gives an OrderedMap, and two keys with one name collide", () => {
  expect(flattenKeys()(I.Record({ a: { b: 1 } })())).toEqual(I.OrderedMap({ "a.b": 1 }));
  expect(() =>
    flattenKeys()({
      a: new Map([
        ["b", 1],
        [kw("b"), 2],
      ]),
    }),
  ).toThrow("Key collision at $.a");
});

test("1,000 levels go both ways, and more are refused", () => {
  expect(equals(unflattenKeys()(flattenKeys()(nested(1000))), nested(1000))).toBe(true);
  expect(() => flattenKeys()({ a: nested(2000) })).toThrow(DepthError);
  expect(() => unflattenKeys()({ ["a.".repeat(100_000)]: 1 })).toThrow(DepthError);
  const loop = {};
  loop.self = loop;
  expect(() => flattenKeys()(loop)).toThrow(DepthError);
});

test("converting plurals and digits twice is converting once", () => {
  const key = fc.string({ unit: fc.constantFrom(..."asAIB12_-"), maxLength: 7 });
  fc.assert(
    fc.property(key, fc.constantFrom(camelKeys(), snakeKeys(), ...WITH_DIGITS), (name, convert) => {
      expect(convert(convert({ [name]: 1 }))).toEqual(convert({ [name]: 1 }));
    }),
    { seed: 12, numRuns: 3000 },
  );
});

test.each([
  [() => camelKeys({ digits: "split" }), 'camelKeys needs "join" for digits'],
  [() => renameKeys({}, { digits: "join" }), 'renameKeys has no option "digits"'],
  [() => flattenKeys({ separator: "" }), "flattenKeys needs some text for separator"],
  [() => unflattenKeys({ a: 1 }), 'unflattenKeys has no option "a"'],
  [() => coerce([], "number", { truncate: true }), 'coerce needs the type "date" to truncate'],
  [() => coerce([], "date", { truncate: "no" }), "coerce needs true or false"],
])("a bad option is refused %#", (call, message) => {
  expect(call).toThrow(message);
});
