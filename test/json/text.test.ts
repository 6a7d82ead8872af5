import fc from "fast-check";
import * as I from "immutable";
import { describe, expect, test } from "vitest";
import { DepthError, equals, keywordize, kw, LEAVES, postwalk, select, setval, WendError } from "wend";
import { isExactNumber, JsonError, parseJson, stringifyJson } from "wend/json";
import { cyclic, identity, nested, thrownBy } from "../support/data.js";

const LONG = "12345678901234567890";

describe("numbers", () => {
  test.each([
    ["9007199254740991", "number"],
    ["9007199254740993", "bigint"],
    ["-9007199254740993", "bigint"],
    ["0.30000000000000004", "number"],
    ["1.5e+300", "number"],
    ["-0", "number"],
    ["0.1000000000000000055", "exact"],
    ["9007199254740993.0", "exact"],
    ["1e400", "exact"],
    ["1E-400", "exact"],
    ["4.9e-324", "exact"],
  ])("%s is read as %s, and written as it was", (text, type) => {
    for (const json of [text, `[${text}]`, `{"a":${text}}`]) {
      const [value] = select(LEAVES, parseJson(json));
      expect(isExactNumber(value) ? "exact" : typeof value).toBe(type);
      expect(stringifyJson(parseJson(json))).toBe(json);
    }
  });

  test("never change their value", () => {
    const exactValue = (text) => {
      const [, whole, fraction = "", power = 0] = /^(-?\d+)(?:\.(\d+))?(?:e(.+))?$/i.exec(text);
      return BigInt(whole + fraction) * 10n ** BigInt(1100 + Number(power) - fraction.length);
    };
    const number = fc.stringMatching(/^-?(0|[1-9]\d{0,22})(\.\d{1,22})?([eE][+-]?\d{1,3})?$/, { size: "medium" });
    fc.assert(
      fc.property(number, (text) => exactValue(stringifyJson(parseJson(` ${text}\n`))) === exactValue(text)),
      { numRuns: 3000 },
    );
  });

  test("keep their digits when another field is edited", () => {
    expect(stringifyJson(setval("n", 2, parseJson('{"ref":9007199254740995,"n":1}')))).toBe(
      '{"ref":9007199254740995,"n":2}',
    );
  });

  test("in strings stay text", () => {
    const data = { [`a, ${LONG}, `]: `\\", ${LONG}]`, b: "\\" };
    expect(parseJson(`[${JSON.stringify(data)}, ${LONG}]`)).toEqual([data, BigInt(LONG)]);
  });

  test("that are exact are leaves, and compare by value", () => {
    const data = parseJson("[0.1000000000000000055, 1.000000000000000055e-1, 0.1000000000000000056]");
    expect(select(LEAVES, keywordize(postwalk(identity, data)))).toEqual(data);
    expect([equals(data[0], data[1]), equals(data[0], data[2]), equals(data[0], 0.1)]).toEqual([true, false, false]);
    expect(I.Set(data).size).toBe(2);
    expect([Number(data[0]), `${data[0]}`]).toEqual([0.1, "0.1000000000000000055"]);
    expect(() => data[0] + 1).toThrow("is an ExactNumber");
  });
});

describe("a long number changes nothing else", () => {
  test.each(['{"a":1,"b":2,"a":3}', '{"__proto__":{"x":1}}', `{"__proto__":${LONG},"__proto__":1}`, '{"b":1,"1":2}'])(
    "in %s",
    (text) => {
      const [value] = parseJson(`[${text},${LONG}]`);
      expect(JSON.stringify(value)).toBe(JSON.stringify(JSON.parse(text)));
      expect(Object.getPrototypeOf(value)).toBe(Object.prototype);
    },
  );

  test("at any depth", () => {
    const deep = (leaf) => `${"[".repeat(100_000)}${leaf}${"]".repeat(100_000)}`;
    let value = parseJson(deep(LONG));
    while (Array.isArray(value)) [value] = value;
    expect(value).toBe(BigInt(LONG));
  });

  test("in which texts are valid, or in what the error says", () => {
    const token = fc.constantFrom(
      "{",
      "}",
      "[",
      "]",
      ",",
      ":",
      '"a"',
      '"',
      "\\",
      "N",
      "0",
      "-",
      ".",
      "e",
      "null",
      " ",
      "\n",
    );
    fc.assert(
      fc.property(fc.array(token, { maxLength: 8 }), (tokens) => {
        // The two numbers have one length, and a double holds only the first.
        const [short, long] = ["1000000000.0000000000", "1000000000.0000000001"].map(
          (n) => `[${tokens.join("").replaceAll("N", ` ${n} `)}]`,
        );
        try {
          JSON.parse(long);
        } catch {
          const [a, b] = [short, long].map((text) => thrownBy(() => parseJson(text)));
          expect(b).toBeInstanceOf(JsonError);
          expect(b.message.replace("0001", "0000")).toBe(a.message);
          return;
        }
        expect(JSON.parse(stringifyJson(parseJson(long)))).toEqual(JSON.parse(long));
      }),
      { numRuns: 3000 },
    );
  });
});

test.each([
  ["", 1, 1, "the text is empty"],
  ['{\r\n  "a": 1 // one\r\n}', 2, 10, "JSON has no comments"],
  ["[1,\n]", 1, 3, "a comma must be followed by another item"],
  ["{'a': 1}", 1, 2, "strings need double quotes"],
  ["{a: 1}", 1, 2, "expected a key in double quotes, but found 'a'"],
  [`{${LONG}: 1}`, 1, 2, `expected a key in double quotes, but found '${LONG}'`],
  ['{"a": NaN}', 1, 7, "NaN is not a JSON number"],
  ["[-Infinity]", 1, 2, "-Infinity is not a JSON number"],
  ["[007]", 1, 2, "'007' is not a valid number"],
  ['["a\\x"]', 1, 4, "\\x is not a valid escape"],
  ['["a\tb"]', 1, 4, "U+0009 must be escaped in a string"],
  ['["abc', 1, 2, "this string is never closed"],
  ["[1 2]", 1, 4, "expected ',' or ']', but found '2'"],
  ['{"a": [1', 1, 9, "the text ends where ',' or ']' should be"],
  ["[“a”]", 1, 2, "expected a value, but found '“' (U+201C)"],
  ["1\n2", 2, 1, "expected the end of the text, but found '2'"],
])("the error in %j has a line, a column and a cause", (text, line, column, reason) => {
  const error = thrownBy(() => parseJson(text));
  expect(error).toBeInstanceOf(WendError);
  expect(error).toMatchObject({ line, column, message: `Invalid JSON at line ${line}, column ${column}: ${reason}` });
});

describe("bytes", () => {
  const text = '{"é":"😀"}';
  const utf16 = (string) => Buffer.from(string, "utf16le");

  test.each([
    ["UTF-8", Buffer.from(text)],
    ["UTF-8 with a mark", Buffer.from(`\uFEFF${text}`)],
    ["UTF-16LE", utf16(text)],
    ["UTF-16LE with a mark", utf16(`\uFEFF${text}`)],
    ["UTF-16BE", utf16(text).swap16()],
    ["UTF-16BE with a mark", utf16(`\uFEFF${text}`).swap16()],
    ["an ArrayBuffer", new TextEncoder().encode(text).buffer],
    ["a string with a mark", `\uFEFF${text}`],
  ])("are read from %s", (_, input) => {
    expect(parseJson(input)).toEqual({ é: "😀" });
  });

  test("that are not text are refused, with the place", () => {
    expect(() => parseJson(Buffer.from('{\n "caf\xe9": 1}', "latin1"))).toThrow(
      "line 2, column 6: the bytes here are invalid UTF-8",
    );
    expect(() => parseJson(Buffer.from([0xff, 0xfe, 0, 0, 0x31, 0, 0, 0]))).toThrow("UTF-32");
    expect(() => parseJson({})).toThrow("parseJson needs a string or bytes");
  });
});

describe("stringifyJson", () => {
  test("agrees with JSON.stringify on JSON", () => {
    const withoutMinusZero = fc.json().map(JSON.parse);
    fc.assert(
      fc.property(withoutMinusZero, fc.constantFrom(0, 2, "\t"), (data, indent) => {
        expect(stringifyJson(keywordize(data), { indent })).toBe(JSON.stringify(data, null, indent));
      }),
    );
  });

  test("writes every kind", () => {
    const data = {
      set: I.OrderedSet([kw("a/b")]),
      map: new Map([[1, new Date(0)]]),
      url: new URL("x://y/"),
      gone: undefined,
    };
    expect(stringifyJson(data)).toBe('{"set":["a/b"],"map":{"1":"1970-01-01T00:00:00.000Z"},"url":"x://y/"}');
  });

  test.each([Number.NaN, Number.NEGATIVE_INFINITY, identity, Symbol("s"), new Date(Number.NaN), /x/])(
    "refuses %s with its location",
    (value) => {
      expect(thrownBy(() => stringifyJson({ a: I.List([value]) })).location).toEqual(["a", 0]);
    },
  );

  test("refuses colliding keys and cycles, and handles 1,000 levels", () => {
    expect(() =>
      stringifyJson(
        I.Map([
          [1, 1],
          ["1", 2],
        ]),
      ),
    ).toThrow("collision");
    expect(() => stringifyJson(cyclic())).toThrow(DepthError);
    expect(equals(parseJson(stringifyJson(nested(1000))), nested(1000))).toBe(true);
  });
});
