import fc from "fast-check";
import { expect, test } from "vitest";
import { keywordize, NONE, setval } from "wend";
import { defineMigrations, move, rename } from "wend/migrate";
import { editText, parseText } from "wend/text";
import { independently } from "./parsers.js";

const FOLLOW = { format: "yaml", aliases: "follow" };
const merged = "base: &b\n  x: 1\n  env: {k: v}\nprod:\n  <<: *b\n  z: 2\ndev:\n  <<: *b\n  x: 0\n";

test.each([
  ["a scalar", "v: &v 1\na: *v\n", setval("v", 2), "v: &v 2\na: *v\n"],
  ["another kind of value", "v: &v 1\na: [*v]\n", setval("v", { k: 2 }), "v: &v\n  k: 2\na: [*v]\n"],
  ["two that swap", "- &a 1\n- &b 2\n- [*a, *b]\n", ([, , c]) => [3, 4, c], "- &a 3\n- &b 4\n- [*a, *b]\n"],
  ["a chain", "a: &a 1\nb: &b [*a]\nc: *b\n", setval("a", 2), "a: &a 2\nb: &b [*a]\nc: *b\n"],
  ["a merged key", merged, setval(["base", "x"], 5), merged.replace("x: 1", "x: 5")],
  ["inside a merged key", merged, setval(["base", "env", "k"], "w"), merged.replace("k: v", "k: w")],
  ["a new key", merged, setval(["base", "z"], 5), merged.replace("v}\n", "v}\n  z: 5\n")],
  ["a removed key", merged, setval(["base", "x"], NONE), merged.replace("  x: 1\n", "")],
  [
    "an alias with a value of its own",
    "v: &v 1\na: *v\nb: *v\n",
    () => ({ v: 2, a: 3, b: 1 }),
    "v: &v 2\na: 3\nb: *v\n",
  ],
  ["a name that is used again", "- &a 1\n- *a\n- &a 1\n- *a\n", setval(2, 2), "- &a 1\n- *a\n- &a 2\n- *a\n"],
  ["keywordized data", merged, (data) => keywordize(setval(["base", "x"], 5, data)), merged.replace("x: 1", "x: 5")],
])("aliases follow %s", (_, text, change, expected) => {
  expect(editText(text, change, FOLLOW)).toBe(expected);
});

test("they follow a plan, also when they move", () => {
  const steps = [move(["base", "x"], ["base", "y"]), rename("copy", "other")];
  const plan = defineMigrations({ versions: [{ version: 1, steps }] });
  expect(editText("base: &b\n  x: 1 # one\ncopy: *b\n", (data) => plan.migrate(data), FOLLOW)).toBe(
    'base: &b\n  "y": 1 # one\nother: *b\nversion: 1\n',
  );
});

test("the refusal names the option, where that can help", () => {
  const text = "v: &v {k: 1}\na: *v\n";
  expect(() => editText(text, setval(["v", "k"], 2), { format: "yaml" })).toThrow('{ aliases: "follow" }');
  expect(() => editText(text, setval(["a", "k"], 2), FOLLOW)).toThrow("edit at the anchor");
  expect(() => editText(text, setval("v", NONE), FOLLOW)).toThrow(/\$\.a .*write the alias out$/);
  expect(() => editText("v: &v k\n*v : 1\n", setval("v", "j"), FOLLOW)).toThrow("line 2, column 1: the alias at $.k");
  expect(() => parseText(text, { format: "yaml", aliases: true })).toThrow('"follow" for aliases');
});

test("an edit at two anchors reads as the text in which they were written that way", () => {
  const map = fc.dictionary(fc.constantFrom("p", "q", "r"), fc.constantFrom(1, 2, [1], { p: 1 }), {
    noNullPrototype: true,
  });
  const use = fc.constantFrom("*a", "*b", "[*a, *b]", "{<<: *a, p: 1}", "{q: 2, <<: [*b, *a]}", "{k: {<<: *b}}", "*c");
  fc.assert(
    fc.property(fc.tuple(map, map), fc.tuple(map, map), fc.array(use, { maxLength: 4 }), (before, after, uses) => {
      const textWith = ([a, b]) =>
        `a: &a ${JSON.stringify(a)}\nb: &b ${JSON.stringify(b)}\nc: &c {<<: *a, r: *b}\nuses: [${uses.join(", ")}]\n`;
      const edited = editText(textWith(before), (data) => ({ ...data, a: after[0], b: after[1] }), FOLLOW);
      expect(independently("yaml", edited), edited).toEqual(independently("yaml", textWith(after)));
      expect(edited.slice(edited.indexOf("\nc:"))).toBe(textWith(before).slice(textWith(before).indexOf("\nc:")));
    }),
  );
});

test.each([
  ["v: &v 7\na: *v\n", (d) => ({ ...d, v: [d.v] }), "v: &v\n  - 7\na: *v\n"],
  ["v: &v\n  p: 1 # c\na: *v\n", (d) => ({ ...d, v: { q: d.v } }), "v: &v\n  q:\n    p: 1 # c\na: *v\n"],
  ["v: &v 7\na: *v\n", (d) => ({ v: [d.v], a: [d.a] }), "v: &v\n  - 7\na: *v\n"],
  ["v: &v {p: 1}\na: *v\n", (d) => ({ v: [d.v], a: [d.a] }), "v:\n  - &v {p: 1}\na:\n  - *v\n"],
  ["v: &v {p: &p 1}\na: [*v, *p]\n", (d) => ({ ...d, v: { q: d.v } }), "v: &v\n  q: {p: &p 1}\na: [*v, *p]\n"],
])("aliases follow where a function wraps the anchored value of %j", (text, change, expected) => {
  expect(editText(text, change, { format: "yaml", aliases: "follow" })).toBe(expected);
});
