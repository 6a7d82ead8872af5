import fc from "fast-check";
import { expect, test } from "vitest";
import { ALL, MAP_KEYS, setval, transform } from "wend";
import { camelKeys } from "wend/clean";
import { editText, TextError } from "wend/text";
import { parseDocument } from "yaml";

const edit = (text, change) => editText(text, change, { format: "yaml" });

test.each([
  ["old: 0644\nmode: 0600", (d) => ({ mode: d.old }), "mode: 0644"],
  ["a: 0644\nb: 0600", (d) => ({ a: d.b, b: d.a }), "a: 0600\nb: 0644"],
  ["a: !Ref X\nb: Z", (d) => ({ a: d.b, b: d.a }), "a: Z\nb: !Ref X"],
  ["a: yes\nb: yes", (d) => ({ z: { p: d.a, q: d.b } }), "z:\n  p: yes\n  q: yes"],
  ["a: 12:30\nk: 1", (d) => ({ k: 1, p: [d.a, d.a] }), "k: 1\np:\n  - 12:30\n  - 12:30"],
  ["a: !GetAtt [x, z]\nb: 1", (d) => ({ b: [...d.a] }), "b: !GetAtt [x, z]"],
  ["a: !Ref X\nb: 'X'", (d) => ({ z: { b: d.b, c: d.a } }), "z:\n  b: 'X'\n  c: !Ref X"],
  [
    "fileMode: 0644\nmaxSize: 644",
    (d) => ({ z: { size: d.maxSize, mode: d.fileMode } }),
    "z:\n  size: 644\n  mode: 0644",
  ],
  ["- a: 0644\n- a: 644", transform(ALL, (d: { a }) => ({ p: { q: d.a } })), "- p:\n    q: 0644\n- p:\n    q: 644"],
  ["a: 0644\nk: 1\nb: 644", (d) => ({ p: d.a, k: 1, q: d.b }), "p: 0644\nk: 1\nq: 644"],
  ["a_b: yes\na_c: 'yes'", camelKeys(), "aB: yes\naC: 'yes'"],
  ["a: yes\nb: 'yes'", transform(MAP_KEYS, (key) => `${key}_2`), "a_2: yes\nb_2: 'yes'"],
  ["- m: 0644\n- m: 644", (items) => items.slice(1), "- m: 644"],
  ["[{m: 0644, id: a}, {m: 644, id: b}]", ([, item]) => [{ ...item, k: 1 }], "[{m: 644, id: b, k: 1}]"],
  ["[!Ref X, a, X]", () => [1], "[1]"],
  ["[!Ref X, a, X]", (items) => items.slice(1), "[a, X]"],
  ["a: !Ref X\nb: 1", setval("b", "X"), "a: !Ref X\nb: X"],
])("a function that moves what %j spells keeps its meaning", (text, change, expected) => {
  expect(edit(text, change)).toBe(expected);
});

test.each([
  ["a: 0644\nb: 644", (d) => ({ z: { p: d.a, q: d.b } }), [["a"], ["b"]]],
  ["a: 0644\nb: 644", (d) => ({ p: d.b, q: d.a }), [["a"], ["b"]]],
  ["a: !Ref X\nk: 1\nb: !Sub X", (d) => ({ k: d.b }), [["a"], ["b"]]],
  ["a: !Ref X\nk: 1\nb: X", (d) => ({ c: d.b, k: 1 }), [["a"], ["b"]]],
  ["a: [yes]\nb: ['yes']", (d) => ({ c: [...d.b] }), [["a"], ["b"]]],
  ["- !Ref X\n- X", (items) => items.slice(1), [[0], [1]]],
  ["[!Ref X, a, X]", (items) => items.slice(2), [[0], [2]]],
  [
    "[{m: 0644}, {m: 644}]",
    ([, item]) => [{ ...item, k: 1 }],
    [
      [0, "m"],
      [1, "m"],
    ],
  ],
  ["[k, 0644, a, 644, 644, k]", (items) => items.toSpliced(1, 2), [[1], [3]]],
])("an edit of %j that could mean either of two values is refused", (text, change, locations) => {
  const message = expect.stringMatching(/may be that of \$\S+ or of \$\S+ \(line \d\)/);
  expect(() => edit(text, change)).toThrow(TextError);
  expect(() => edit(text, change)).toThrow(expect.objectContaining({ message, locations }));
});

test("values that a function takes to new keys are spelt as they were, or it is refused", () => {
  const spelling = fc.constantFrom("0644", "644", "yes", '"yes"', "!Ref x", "!Sub x", "x", "1_000");
  const target = fc.constantFrom([], ["one"], ["one", "two"], ["other"]);
  const members = fc.array(fc.record({ spelling, target, isDropped: fc.boolean(), rank: fc.nat(9) }), {
    minLength: 2,
    maxLength: 4,
  });
  const outcomes = new Set();
  fc.assert(
    fc.property(members, (drawn) => {
      const text = drawn.map((member, index) => `${"abcd"[index]}: ${member.spelling}\n`).join("");
      const kept = drawn
        .map((member, index) => ({ ...member, key: "abcd"[index], location: ["new", ...member.target, "pqrs"[index]] }))
        .filter(({ isDropped }) => !isDropped)
        .sort((a, b) => a.rank - b.rank);
      let edited: string;
      try {
        edited = edit(text, (data) => kept.reduce((all, { key, location }) => setval(location, data[key], all), {}));
      } catch (error) {
        expect(error.locations).toHaveLength(2);
        outcomes.add("refused");
        return;
      }
      outcomes.add("written");
      const [before, after] = [text, edited].map((one) => parseDocument(one, { version: "1.1" }));
      const meaningOf = ({ tag, value }) => ({ tag, value });
      for (const { key, location } of kept)
        expect(meaningOf(after.getIn(location, true)), edited).toEqual(meaningOf(before.getIn([key], true)));
    }),
  );
  expect(outcomes.size).toBe(2);
});
