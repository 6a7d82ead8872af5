import fc from "fast-check";
import * as I from "immutable";
import { describe, expect, test } from "vitest";
import * as wend from "wend";
import { camelKeys, coerce, defaults, kebabKeys, omit, pick, prune, redact, renameKeys, snakeKeys } from "wend/clean";
import { jsonPath, parseJson } from "wend/json";
import { cyclic, FORMS, frozen, isEven, nested, spelledOut, thrownBy } from "../support/data.js";
import { KEY_CASES } from "../support/key-cases.js";
import { payloads } from "../support/payloads.js";

const { ALL, keywordize, MAP_VALS, NONE, PathError } = wend;

describe.each([...FORMS, ["keywordized", keywordize]])("on %s data", (_, form) => {
  test.each([
    [prune(), { a: null, b: [undefined, 0, false, "", {}] }, { b: [0, false, "", {}] }],
    [prune({ drop: ["nil", "empty-string", "empty"] }), { a: { b: [{ c: "" }, null] } }, {}],
    [prune({ drop: [isEven] }), [1, 2, null], [1, null]],
    [prune({ except: [["due"], ["xy"]] }), { memo: null, due: null, xy: [null, 3] }, { due: null, xy: [null, 3] }],
    [prune({ except: [[1, "a"]] }), [null, { a: null }, { a: null }], [{ a: null }, {}]],
    [
      camelKeys({ keepKeysOf: [["by_id"]] }),
      { by_id: { "9fa_2c": { unit_cost: 1 }, a_b: 1 } },
      { byId: { "9fa_2c": { unitCost: 1 }, a_b: 1 } },
    ],
    [camelKeys({ except: [[MAP_VALS, "raw_env"]] }), { eu: { raw_env: { a_b: 1 } } }, { eu: { rawEnv: { a_b: 1 } } }],
    [
      snakeKeys({ except: [jsonPath("$..rawEnv")] }),
      [{ aB: { rawEnv: { aB: "aB" } } }],
      [{ a_b: { raw_env: { aB: "aB" } } }],
    ],
    [renameKeys({ a: "b", b: "a" }), { a: 1, b: [{ a: 2, toString: 3 }] }, { b: 1, a: [{ b: 2, toString: 3 }] }],
    [renameKeys((key) => key.toUpperCase(), { keepKeysOf: [[]] }), { a: { b: 1 } }, { a: { B: 1 } }],
    [
      pick("a", ["b", ALL, "id"], ["c", "x"], "absent"),
      { c: 5, b: [{ id: 1, n: 2 }, { n: 3 }], a: [1], z: 1 },
      { b: [{ id: 1 }, {}], a: [1] },
    ],
    [pick([2], [0]), [1, 2, 3], [1, 3]],
    [omit([0], [1], [9]), [1, 2, 3], [3]],
    [omit([ALL, ([, n]) => n > 1]), { a: 1, b: 2 }, { a: 1 }],
    [redact([[ALL, "pin"], wend.deepKey("absent")]), [{ pin: 1 }, {}], [{ pin: "[REDACTED]" }, {}]],
    [
      redact([["card"], ["note", /\d+/]], (text) => "*".repeat(text.length)),
      { card: "12", note: "a 345" },
      { card: "**", note: "a ***" },
    ],
    [redact([["a"], jsonPath("$[?$.a == 1 && @ == 2]")], null), { a: 1, b: 2 }, { a: null, b: null }],
    [
      defaults({ a: 1, b: { c: [2], d: 3 }, e: { f: [4] } }),
      { a: null, b: { c: [] } },
      { a: null, b: { c: [], d: 3 }, e: { f: [4] } },
    ],
    [coerce([ALL, "n"], "number"), [{ n: "1" }, { n: null }, {}], [{ n: 1 }, { n: null }, {}]],
    [coerce(ALL, "number", { onInvalid: "keep" }), ["1", "x"], [1, "x"]],
    [coerce(ALL, "number", { onInvalid: "remove" }), ["x", "1"], [1]],
    [coerce(ALL, "number", { onInvalid: (value, [index]) => value + index }), ["1", "x"], [1, "x1"]],
  ])("case %#", (clean, data, expected) => {
    expect(spelledOut(clean(form(data)))).toEqual(spelledOut(form(expected)));
  });

  test("what is clean already comes back as it is", () => {
    const data = form({ _rev: 1, rev: [{ n: 2 }] });
    for (const clean of [
      prune(),
      camelKeys(),
      snakeKeys(),
      kebabKeys(),
      pick("_rev", "rev"),
      omit("x"),
      redact(["x"]),
      defaults({ rev: 1 }),
      coerce("_rev", "number"),
    ]) {
      expect(clean(data)).toBe(data);
    }
  });

  test("a collision names both keys and the place", () => {
    const error = thrownBy(() => camelKeys()(form({ x_y: [{ a_b: 1, aB: 2 }] })));
    expect(error).toBeInstanceOf(PathError);
    expect(error.message).toMatch(/^Key collision at \$\.x_y\[0\]: .a_b.? and .aB.? would both become .aB/);
  });

  test("a value that cannot be coerced is located", () => {
    expect(() => coerce(["rows", ALL], "number")(form({ rows: ["1", ""] }))).toThrow(
      'Cannot make a number of the string "" at $.rows[1]',
    );
  });

  test("real payloads give the same in every form", () => {
    const clean = wend.pipeline(prune({ drop: ["nil", "empty"] }), camelKeys());
    const some = payloads.filter((_, index) => index % 10 === 0);
    expect(wend.unkeywordize(clean(form(some)))).toEqual(clean(some));
  });
});

test("a string key finds a keyword inside any navigator, in any mix", () => {
  const data = frozen({ rows: [keywordize({ user: { pin: 1 } })] });
  for (const path of [
    ["rows", ALL, "user", "pin"],
    wend.deepKey("pin"),
    ["rows", wend.filterer(wend.must("user")), ALL, wend.multiPath("user"), wend.must("pin")],
  ]) {
    expect(wend.select(wend.LEAVES, redact([path], 0)(data))).toEqual([0]);
    expect(pick(path)(data)).toBe(data);
  }
});

test("each result has its own copy of a default", () => {
  const fill = defaults({ a: { tags: [] } });
  for (const data of [{}, null]) expect(fill(data).a.tags).not.toBe(fill(data).a.tags);
});

test.each(KEY_CASES)("the key %j", (key, ...expected) => {
  const data = frozen(Object.fromEntries([[key, 1]]));
  expect([camelKeys, snakeKeys, kebabKeys].flatMap((convert) => Object.keys(convert()(data)))).toEqual(expected);
});

test("converting twice is converting once", () => {
  const key = fc.string({ unit: fc.constantFrom(..."abAB1_-$ "), maxLength: 7 });
  fc.assert(
    fc.property(key, fc.constantFrom(camelKeys(), snakeKeys(), kebabKeys()), (name, convert) => {
      const once = convert({ [name]: 1 });
      expect(convert(once)).toEqual(once);
    }),
    { numRuns: 3000 },
  );
});

test("a new name reaches no prototype", () => {
  const result = renameKeys({ a: "__proto__" })({ a: { x: 1 } });
  expect([Object.keys(result), result.x]).toEqual([["__proto__"], undefined]);
  expect(defaults(JSON.parse('{"__proto__":{"x":1}}'))({}).x).toBeUndefined();
});

test("other kinds stay what they are, and leaves are not entered", () => {
  const leaves = [new Date(0), parseJson("1e999")];
  const make = (key, extra) =>
    new Map([
      [key, I.Stack([new Set([...leaves, ...extra])])],
      [1, 2],
    ]);
  expect(spelledOut(camelKeys()(prune()(make("a_b", [null]))))).toEqual(spelledOut(make("aB", [])));
});

describe("coerce", () => {
  test.each([
    ["number", "-1.50e2", -150],
    ["number", 5n, 5],
    ["boolean", "False", false],
    ["boolean", 1, true],
    ["date", "2024-02-29", new Date("2024-02-29T00:00:00Z")],
    ["date", "2024-03-02T10:00:00.5+0130", new Date("2024-03-02T08:30:00.500Z")],
    ["string", 12345678901234567890n, "12345678901234567890"],
    ["string", new Date(0), "1970-01-01T00:00:00.000Z"],
  ])("to %s takes %s", (type, value, expected) => {
    expect(coerce([], type)(value)).toEqual(expected);
  });

  test.each([
    [
      "number",
      ["", " 1", "1,5", "0x10", "007", "1e999", "9007199254740993", "0.10000000000000000001", true, Number.NaN, [1]],
    ],
    ["boolean", ["", "yes", 2, []]],
    [
      "date",
      [
        "",
        "02/03/2024",
        "2023-02-29",
        "2024-13-01",
        "2024-03-02T10:00",
        "2024-03-02T25:00Z",
        "2024-03-02T10:00:00.0001Z",
        1700000000,
      ],
    ],
    ["string", [{}, [], Number.NaN]],
  ])("to %s never guesses", (type, values) => {
    for (const value of values)
      expect(thrownBy(() => coerce("a", type)({ a: value })).location, String(value)).toEqual(["a"]);
  });
});

test.each([prune(), camelKeys(), pick(wend.LEAVES), redact([wend.LEAVES])])("depth and cycles, case %#", (clean) => {
  expect(wend.select(wend.LEAVES, clean(nested(1000)))).toHaveLength(1);
  for (const data of [nested(5000), cyclic()]) expect(() => clean(data)).toThrow(wend.DepthError);
});

test("bad options are refused where they are given", () => {
  expect(() => prune({ drop: ["null"] })).toThrow('but got the string "null"');
  expect(() => prune({ exept: [] })).toThrow('prune has no option "exept"');
  expect(() => camelKeys({ except: "a" })).toThrow("needs an array of paths");
  expect(() => coerce("a", "int")).toThrow('coerce needs "number"');
  expect(() => pick(["a", undefined])).toThrow("path[1] is undefined");
  expect(() => renameKeys(() => NONE)({ a: 1 })).toThrow('renameKeys needs a string for the key "a" at $');
});
