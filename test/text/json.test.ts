import { Map as ImmutableMap } from "immutable";
import { describe, expect, test } from "vitest";
import { DepthError, keywordize, NONE, pipeline, setval, transform } from "wend";
import { camelKeys } from "wend/clean";
import { at, convert, defineMigrations, move, remove, rename } from "wend/migrate";
import { editText, parseText, TextError } from "wend/text";
import { parseSpelled, readJson } from "../../src/text/json/read.js";

const plan = (...steps) => defineMigrations({ versionAt: null, versions: [{ version: 1, steps }] });
const migrate =
  (...steps) =>
  (data) =>
    plan(...steps).migrate(data, { from: 0 });
const lines = (...parts) => `${parts.join("\n")}\n`;

test.each([
  [
    "spellings",
    '{"g":2.0,"e":"\\u00e9\\/","n":1E3,"on":false}',
    setval("on", true),
    '{"g":2.0,"e":"\\u00e9\\/","n":1E3,"on":true}',
  ],
  ["integer-like keys", '{"10": 1, "9": 2}', setval("5", 3), '{"10": 1, "9": 2, "5": 3}'],
  ["the last item", "[1, 2]", setval(1, NONE), "[1]"],
  ["the first item", "[ 1, 2 ]", setval(0, NONE), "[ 2 ]"],
  [
    "a mark, CRLF and tabs",
    '\uFEFF{\r\n\t"a": 1\r\n}',
    setval("b", { c: 2 }),
    '\uFEFF{\r\n\t"a": 1,\r\n\t"b": {\r\n\t\t"c": 2\r\n\t}\r\n}',
  ],
  ["a trailing comma", '{\n  "a": 1,\n}', setval("b", 2), '{\n  "a": 1,\n  "b": 2,\n}'],
  ["leading commas", '{ "a": 1\n, "b": 2\n}', setval("c", 3), '{ "a": 1\n, "b": 2\n, "c": 3\n}'],
  ["short arrays", '{\n  "a": [1, 2]\n}', setval("b", [3, 4]), '{\n  "a": [1, 2],\n  "b": [3, 4]\n}'],
  ["blank lines", '{\n  "a": 1,\n\n  "b": 2\n}', setval("c", 3), '{\n  "a": 1,\n\n  "b": 2,\n\n  "c": 3\n}'],
  ["an empty object", '{\n  "a": {}\n}', setval(["a", "b"], 1), '{\n  "a": {\n    "b": 1\n  }\n}'],
  ["one line", "{}", setval("a", { b: [1, 2] }), '{"a":{"b":[1,2]}}'],
  ["long numbers", "[9007199254740993, 0]", ([n]) => [n + 1n, -0], "[9007199254740994, -0]"],
  ["an equal number", "[2.0, 3]", () => [2n, 4], "[2.0, 4]"],
  ["__proto__", '{"__proto__": {"a": 1}}', setval(["__proto__", "a"], 2), '{"__proto__": {"a": 2}}'],
  ["an escaped key", '{"\\u0061": 1}', setval("a", 2), '{"\\u0061": 2}'],
  ["a repeated key, set", '{"a": 1, "b": 0, "a": 2}', setval("a", 3), '{"a": 1, "b": 0, "a": 3}'],
  ["a repeated key, removed", '{"a": 1, "b": 0, "a": 2}', setval("a", NONE), '{"b": 0}'],
  ["a repeated key, renamed", '{"a": 1, "a": 2}', migrate(rename("a", "c")), '{"c": 1, "c": 2}'],
  [
    "a key that is renamed by hand",
    '{"a": 2.0, "z": 0}',
    ({ a, ...rest }) => ({ ...rest, b: a }),
    '{"b": 2.0, "z": 0}',
  ],
  ["the order of keys", '{"b": 1, "a": 2}', ({ a, b }) => ({ a, b }), '{"b": 1, "a": 2}'],
  [
    "dates and undefined",
    '{"a": 1, "b": 2}',
    () => ({ a: [new Date(0), undefined], b: undefined }),
    '{"a": ["1970-01-01T00:00:00.000Z", null]}',
  ],
  ["the whole document", "1 // one", () => NONE, ""],
])("%s", (_, text, edit, expected) => {
  expect(editText(text, edit)).toBe(expected);
});

describe("comments", () => {
  const text = lines(
    "{",
    "  // Looks",
    "",
    "  // In points",
    '  "size": 2.0, // or 3',
    '  // "old": 1,',
    '  "wait": "30" // seconds',
    "}",
  );

  test("a removed member takes only its own", () => {
    expect(editText(text, migrate(remove("size"), remove("wait")))).toBe(
      lines("{", "  // Looks", "", '  // "old": 1,', "}"),
    );
  });

  test("a moved member takes them along, also when it is edited on the way", () => {
    const moved = [
      "{",
      "  // Looks",
      "",
      '  // "old": 1,',
      '  "wait": "30", // seconds',
      '  "font": {',
      "    // In points",
    ];
    const step = move("size", ["font", "size"]);
    expect(editText(text, migrate(step))).toBe(lines(...moved, '    "size": 2.0 // or 3', "  }", "}"));
    const doubled = at(
      "font",
      convert("size", (n) => n * 2),
    );
    expect(editText(text, migrate(step, doubled))).toBe(lines(...moved, '    "size": 4 // or 3', "  }", "}"));
  });

  test("they stay with a member that is renamed and converted, or wrapped and unwrapped", () => {
    expect(editText(text, migrate(rename("wait", "pause"), convert("pause", Number)))).toBe(
      text.replace('"wait": "30"', '"pause": 30'),
    );
    const wrapped = editText(
      text,
      transform("size", (value) => ({ value })),
    );
    expect(wrapped).toBe(text.replace("2.0", '{\n    "value": 2.0\n  }'));
    expect(
      editText(
        wrapped,
        transform("size", ({ value }) => value),
      ),
    ).toBe(text);
  });

  test("a container that is moved and edited keeps all of its own", () => {
    const before = lines(
      "{",
      "  // Editor",
      '  "a": {',
      "    // Loose",
      "",
      '    "x": 1.0,',
      '    "y": 2',
      "  },",
      '  "b": {',
      '    "z": 0',
      "  }",
      "}",
    );
    expect(editText(before, ({ a, b }) => ({ b: { ...b, c: { ...a, y: 3 } } }))).toBe(
      lines(
        "{",
        '  "b": {',
        '    "z": 0,',
        "    // Editor",
        '    "c": {',
        "      // Loose",
        "",
        '      "x": 1.0,',
        '      "y": 3',
        "    }",
        "  }",
        "}",
      ),
    );
  });

  test("items take them along when a list is sorted", () => {
    const sorted = editText(lines("[", "  // bee", '  "b",', '  "a" // ant', "]"), (items) => items.toSorted());
    expect(sorted).toBe(lines("[", '  "a", // ant', "  // bee", '  "b"', "]"));
  });

  test("a version stamp does not inherit those of a removed member that had its value", () => {
    const stamped = defineMigrations({ versions: [{ version: 1, steps: [remove("retries")] }] });
    const edited = editText(lines("{", '  "retries": 1, // at most', '  "a": 0', "}"), (data) => stamped.migrate(data));
    expect(edited).toBe(lines("{", '  "a": 0,', '  "version": 1', "}"));
  });
});

test("persistent data, and data that was changed in place, give the same text", () => {
  const keys = Array.from({ length: 20 }, (_, n) => `"key_${n}": [${n}.0]`);
  const text = `{${keys.join(", ")}}`;
  const expected = text.replace(/}$/, ', "z": 1}');
  expect(editText(text, pipeline(setval("z", 1), keywordize))).toBe(expected);
  expect(editText(text, (data) => ImmutableMap(data).set("z", 1))).toBe(expected);
  expect(editText(text, (data) => Object.assign(data, { z: 1 }))).toBe(expected);
  expect(editText(text, camelKeys({ digits: "join" }))).toBe(text.replaceAll("_", ""));
});

test.each([
  ['{\n  // one\n  "a": 1 "b": 2\n}', "line 3, column 10: expected ',' or '}'"],
  ["[1, /* open", "line 1, column 5: this comment is never closed"],
  ["[,]", "line 1, column 2: expected a value"],
  ["[1,,]", "line 1, column 4: expected a value"],
  ["[] # no", "line 1, column 4: a comment in JSON starts with // or /*"],
  ["", "the text is empty"],
  ["// nothing\n", "the text has only comments"],
])("%j is refused", (text, message) => {
  expect(() => parseText(text)).toThrow(TextError);
  expect(() => editText(text, () => 1)).toThrow(message);
});

test("wrong results and arguments are refused", () => {
  const loop = { self: {} };
  loop.self = loop;
  expect(() => editText("{}", () => loop)).toThrow(DepthError);
  expect(() => editText("{}", setval("a", [Number.NaN]))).toThrow(
    "JSON cannot hold the number NaN, which is at $.a[0]",
  );
  expect(() => editText("{}", () => {})).toThrow("a function that returns the new data");
  expect(() => editText("{}", async (data) => data)).toThrow("not a promise");
  expect(() => editText("{}", (data) => data, { format: "toml" })).toThrow('"json" or "yaml"');
  expect(() => parseText(Buffer.from("{}"))).toThrow("a text, as a string");
});

test.each(["json", "yaml"])("1,000 levels of %s are edited", (format) => {
  const nest = (key, leaf) => `${`{"${key}": `.repeat(1000)}${leaf}${"}".repeat(1000)}`;
  expect(editText(nest("a", 1), () => JSON.parse(nest("a", 2)), { format })).toBe(nest("a", 2));
  expect(editText(nest("a_b", "1.0"), camelKeys(), { format })).toBe(nest("aB", "1.0"));
});

describe("a reading", () => {
  test("writes a value as it was spelt, even over an equal one", () => {
    const reading = readJson('{"a": 3, "b": 0}');
    const set = (key, text) =>
      reading.rewrite([setval(key, parseSpelled(text), reading.documents[0])], { unmutated: true });
    expect(set("a", "3.0")).toBe('{"a": 3.0, "b": 0}');
    expect(set("b", '[1.0, 1, "1.0", 1E2]')).toBe('{"a": 3, "b": [1.0, 1, "1.0", 1E2]}');
  });

  test("finds lines, and can keep the text out of an error", () => {
    expect(readJson('{\n"a": [\n1,\n2]}').lineOf(0, ["a", 1, "missing"])).toBe(4);
    expect(() => readJson('{"a": hunter2}')).toThrow("hunter2");
    expect(() => readJson('{"a": hunter2}', { discreet: true })).toThrow(/column 7: expected a value$/);
  });

  test("refuses a text that does not read as the result", () => {
    const reading = readJson('{"a": [1], "b": 2}');
    reading.documents[0].a.push(5);
    const result = { a: reading.documents[0].a, c: 2 };
    expect(() => reading.rewrite([result], { unmutated: true })).toThrow("would not read as the function's result");
  });
});

test("an object on one line unfolds for a member that brings comments", () => {
  const text = '{\n  // Look\n  "theme": "dark", // or light\n  "ui": { "zoom": 1.0 }\n}';
  expect(editText(text, ({ theme, ui }) => ({ ui: { ...ui, theme } }))).toBe(
    '{\n  "ui": {\n    "zoom": 1.0,\n    // Look\n    "theme": "dark" // or light\n  }\n}',
  );
});
