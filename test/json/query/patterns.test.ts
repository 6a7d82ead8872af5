import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { keywordize, NONE, PathError, select, setval, unkeywordize } from "wend";
import { jsonPath } from "wend/json";
import { FORMS, thrownBy } from "../../support/data.js";

const call = (name, pattern) => jsonPath(`$[?${name}(@, ${JSON.stringify(pattern)})]`);

describe.each([...FORMS, ["keywordized", keywordize]])("on %s data", (_, form) => {
  test.each([
    ["match", "^ops", ["ops"], ["opsgenie"]],
    ["match", "[0-9]+$", ["123"], ["abc123"]],
    ["match", "a|b", ["a", "b"], ["ab", "ax", "xb"]],
    ["search", "d'Or", ["Palme d'Or"], ["dOr"]],
    ["match", "[^,]+", ["ab"], ["a,b"]],
    ["match", "[0-9]+\\-[0-9]+", ["12-34"], ["1234"]],
    ["search", "😀", ["a😀"], ["a😁"]],
    ["search", "(^|,)a$", ["a", "b,a"], ["ba", "a\n"]],
    ["match", "[$^][--]/", ["$-/", "^-/"], ["-/"]],
    ["match", "a{2,99999999999}", ["aa", "a".repeat(300)], ["a"]],
    ["match", "(a?){1000000}", ["", "aaa"], ["b"]],
  ])("%s with %s", (name, pattern, matching, others) => {
    const data = form([...matching, ...others, 1, null]);
    expect(select(call(name, pattern), data)).toEqual(matching);
    expect(unkeywordize(setval(call(name, pattern), NONE, data))).toEqual([...others, 1, null]);
  });
});

test.each(
  String.raw`\d \w \s \ba \$ \/ \1 \u0061 \p{Lx} \p{Cs} \p{Letter} a*? a** (?:a) (?=a) a{,1} a{2,1} a{ { } ] ( ) * [] [^] [a [b-a] [a-b-c] [[] [\d] [a-\p{L}] ${"\\"}`.split(
    " ",
  ),
)("%s is no I-Regexp, and matches nothing", (pattern) => {
  const texts = ["", "a", "aa", "1", " ", "$", "/", "-", "[", pattern];
  expect(select(call("search", pattern), texts)).toEqual([]);
  expect(select(jsonPath("$.texts[?!search(@, $.pattern)]"), { texts, pattern })).toEqual(texts);
});

test("patterns that would make a RegExp backtrack for years are answered", () => {
  const text = "a".repeat(5000);
  for (const pattern of ["(a+)+b", "(a|a)*b", "(.*){20}b", `${"(".repeat(1000)}a${")+".repeat(1000)}b`]) {
    for (const name of ["match", "search"])
      expect(select(call(name, pattern), [text, `${text}b`])).toEqual([`${text}b`]);
  }
});

test("answers stay right once the caches overflow", () => {
  const rows = Array.from({ length: 300 }, (_, n) => ({ text: `x${n}`, pattern: `x${n - (n % 2)}` }));
  expect(select(jsonPath("$[?match(@.text, @.pattern)]"), rows)).toEqual(rows.filter((_, n) => n % 2 === 0));
  const texts = Array.from({ length: 3000 }, (_, n) => (n * 2654435761).toString(2));
  expect(select(call("match", ".*1.{14}"), texts)).toEqual(texts.filter((text) => text.at(-15) === "1"));
});

test.each(["((a{999}){999}){999}", `${"(".repeat(50_000)}a`])(
  "a pattern past the limits is an error: %#",
  (pattern) => {
    const error = thrownBy(() =>
      select(jsonPath("$[?match(@.text, @.pattern)]"), [{ text: "a".repeat(999), pattern }]),
    );
    expect(error).toBeInstanceOf(PathError);
    expect(error.message).toMatch(/^The pattern for \$\[0\] is too large/);
  },
);

// A drawn pattern is its spelling and its meaning: the places at which it can end, if it starts at a given one.
const ALPHABET = [..."abA1,-'^$.[]\\|{(*/ \n\r\t\u2028é😀"];
const CATEGORIES = { L: "abAé", Lu: "A", Nd: "1", Z: " \u2028", Cc: "\n\r\t", So: "😀" };
const letter = fc.oneof({ weight: 3, arbitrary: fc.constantFrom("a", "b") }, fc.constantFrom(...ALPHABET));
const escaped = (c, special) => ({ "\n": "\\n", "\t": "\\t" })[c] ?? (special.includes(c) ? `\\${c}` : c);
const one = (source, has) => ({ source, ends: (text, at) => (at < text.length && has(text[at]) ? [at + 1] : []) });
const after = (part, text, starts) => [...new Set(starts.flatMap((at) => part.ends(text, at)))];
const code = (c) => c.codePointAt(0);

const category = fc
  .tuple(fc.constantFrom("p", "P"), fc.constantFrom(...Object.keys(CATEGORIES)))
  .map(([p, name]) => [`\\${p}{${name}}`, (c) => CATEGORIES[name].includes(c) === (p === "p")]);
const range = fc.array(letter, { minLength: 1, maxLength: 2 }).map((ends) => {
  const sorted = ends.toSorted((a, b) => code(a) - code(b));
  const has = (c) => code(sorted[0]) <= code(c) && code(c) <= code(sorted.at(-1));
  return [sorted.map((c) => escaped(c, "-[]\\^")).join("-"), has];
});
const bracketed = fc
  .tuple(
    fc.constantFrom("", "^"),
    fc.constantFrom("", "", "-"),
    fc.array(fc.oneof(range, range, category), { minLength: 1, maxLength: 3 }),
    fc.constantFrom("", "", "-"),
  )
  .map(([not, first, members, last]) =>
    one(
      `[${not}${first}${members.map(([source]) => source).join("")}${last}]`,
      (c) => (members.some(([, has]) => has(c)) || (first + last).includes(c)) === (not === ""),
    ),
  );
const simpleAtom = fc.oneof(
  { weight: 4, arbitrary: letter.map((c) => one(c === "$" ? "[$]" : escaped(c, "()*+.?[\\]^{|}"), (x) => x === c)) },
  category.map((parts) => one(...parts)),
  bracketed,
  fc.constantFrom(
    one(".", (c) => c !== "\n" && c !== "\r"),
    { source: "^", ends: (_, at) => (at === 0 ? [at] : []) },
    { source: "$", ends: (text, at) => (at === text.length ? [at] : []) },
  ),
);
// No drawn text is as long as 9, which therefore stands for "any number".
const QUANTIFIERS = Object.entries({
  "*": [0, 9],
  "+": [1, 9],
  "?": [0, 1],
  "{0}": [0, 0],
  "{2}": [2, 2],
  "{2,}": [2, 9],
  "{01,3}": [1, 3],
  "{5,7}": [5, 7],
});

function repeated([atom, [quantifier, [min, max]]]) {
  const ends = (text, at) => {
    const byCount = [[at]];
    while (byCount.length <= max) byCount.push(after(atom, text, byCount.at(-1)));
    return byCount.slice(min).flat();
  };
  return { source: atom.source + quantifier, ends };
}

function patternOfDepth(depth) {
  const group = depth > 0 && patternOfDepth(depth - 1).map(({ source, ends }) => ({ source: `(${source})`, ends }));
  const atom = group ? fc.oneof(simpleAtom, simpleAtom, group) : simpleAtom;
  const piece = fc.oneof(atom, fc.tuple(atom, fc.constantFrom(...QUANTIFIERS)).map(repeated));
  return fc.array(fc.array(piece, { maxLength: 3 }), { minLength: 1, maxLength: 2 }).map((branches) => ({
    source: branches.map((pieces) => pieces.map(({ source }) => source).join("")).join("|"),
    ends: (text, at) => branches.flatMap((pieces) => pieces.reduce((starts, part) => after(part, text, starts), [at])),
  }));
}

test("match and search agree with a plain reading of RFC 9485", () => {
  const texts = fc.array(fc.array(letter, { maxLength: 7 }), { minLength: 12, maxLength: 12 });
  fc.assert(
    fc.property(patternOfDepth(2), texts, ({ source, ends }, spelt) => {
      const readings = {
        match: (text) => ends(text, 0).includes(text.length),
        search: (text) => [...text, ""].some((_, at) => ends(text, at).length > 0),
      };
      const texts = spelt.map((text) => text.join(""));
      for (const [name, holds] of Object.entries(readings)) {
        const expected = texts.filter((text) => holds([...text]));
        expect(select(call(name, source), texts), `${name} ${source}`).toEqual(expected);
        expect(select(jsonPath(`$.texts[?${name}(@, $.source)]`), { texts, source })).toEqual(expected);
      }
    }),
  );
});
