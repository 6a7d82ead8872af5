import fc from "fast-check";
import { expect, test } from "vitest";
import { NONE, setval } from "wend";
import { editText, parseText, TextError } from "wend/text";

const FRONT = { format: "front-matter" };

test.each([
  ["---\na: 1 # c\n---\nNote: read this\n", setval("a", 2), "---\na: 2 # c\n---\nNote: read this\n"],
  ["\uFEFF--- \r\na: 1\r\n--- \r\nx", setval("b", 2), "\uFEFF--- \r\na: 1\r\nb: 2\r\n--- \r\nx"],
  ["---\na: 1\n...\nx", setval("b", "---\n---\n"), "---\na: 1\nb: |\n  ---\n  ---\n...\nx"],
  ["---\n---\nx", setval("a", 1), "---\na: 1\n---\nx"],
  ["---\n# none\n---", setval("a", 1), "---\n# none\n\na: 1\n---"],
  ["---\na: 1\n---\nx", setval("a", NONE), "---\n{}\n---\nx"],
  ["\uFEFF---\na: 1\n---\nx", () => NONE, "\uFEFFx"],
  ["---\na: 1\n---\n---\nb: 2\n---\n", () => NONE, "---\n---\n---\nb: 2\n---\n"],
])("%j is edited", (text, change, expected) => {
  expect(editText(text, change, FRONT)).toBe(expected);
});

test.each(["", "Note: read this\n", "\n---\na: 1\n---\n", "----\na: 1\n----\n", "+++\na = 1\n+++\n"])(
  "%j has no document",
  (text) => {
    expect(editText(text, () => expect.unreachable(), FRONT)).toBe(text);
    expect(parseText(text, { ...FRONT, all: true })).toEqual([]);
    expect(() => parseText(text, FRONT)).toThrow("no front matter");
  },
);

test.each([
  ["---\na: 1\n\nText\n", "line 1, column 1: this front matter never closes"],
  ["---\na: 1\n--- b\n---\n", "line 3, column 1: the line that closes"],
  ["---\na: 1\nb: c: d\n---\n", "line 3, column 4: nested mappings"],
  ["---\ra: 1\r---\r", "carriage return"],
])("%j is refused", (text, message) => {
  expect(() => parseText(text, FRONT)).toThrow(TextError);
  expect(() => parseText(text, FRONT)).toThrow(message);
});

test("the rest is never touched, whatever it holds", () => {
  const pieces = fc.constantFrom("---", "...", "\n", "\r", "a: 1", "\t", "{{", "*x", "%YAML", "$&", "\0");
  fc.assert(
    fc.property(fc.array(pieces), (parts) => {
      const body = parts.join("");
      expect(editText(`---\na: 1\n---\n${body}`, setval("a", 2), FRONT)).toBe(`---\na: 2\n---\n${body}`);
    }),
  );
});
