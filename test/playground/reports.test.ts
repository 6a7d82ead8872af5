import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { LEAVES, select } from "wend";
import { DRAFT_EXAMPLES } from "../../examples/playground/page/draft-examples.js";
import { PATH_EXAMPLES } from "../../examples/playground/page/path-examples.js";
import { readGlossary } from "../../examples/playground/server/glossary.js";
import { runDraft } from "../../examples/playground/worker/run-draft.js";
import { runPath } from "../../examples/playground/worker/run-path.js";
import { SCOPE } from "../../examples/playground/worker/scope.js";

const DATA = '{"list": [1, 2.0, {"b": "x"}], /* twice */ "map": {"k": 3, "k": 4,}, "n": 2, "__proto__": 5}';
const run = (path, edit = "", data = DATA) => runPath(Object.freeze({ data, path, edit }));
const textsOf = (spans, data = DATA) => spans.map(({ from, to }) => data.slice(from, to));

describe("what lights up", () => {
  test.each([
    ['["list", ALL]', ["1", "2.0", '{"b": "x"}']],
    ['"list", -1, "b" // the last', ['"x"']],
    ['"map", "k"', ["4"]],
    ['"__proto__"', ["5"]],
    [" $..b ", ['"x"']],
    ["$.list[?@ == $.n]", ["2.0"]],
    ['"list", ALL, matching({ b: P.string })', ['{"b": "x"}']],
  ])("%s", (path, lit) => {
    const { spans, notes } = run(path).matches;
    expect([textsOf(spans), notes]).toEqual([lit, []]);
  });

  test("each leaf of any data is found in its text", () => {
    fc.assert(
      fc.property(fc.jsonValue(), fc.nat(3), (value, indent) => {
        const data = JSON.stringify(value, null, indent);
        const leaves = select(LEAVES, JSON.parse(data)).map((leaf) => JSON.stringify(leaf));
        expect(textsOf(run("LEAVES", "", data).matches.spans, data)).toEqual(leaves);
      }),
    );
  });

  test("a match with no place of its own lights the value that it comes from", () => {
    const data = '["a1", "b", "c2"]';
    const { spans, listed } = run("ALL, /\\d/", "", data).matches;
    expect(textsOf(spans, data)).toEqual(['"a1"', '"c2"']);
    expect(listed.map(({ value }) => value)).toEqual(['"1"', '"2"']);
  });

  test.each([
    ['"list", AFTER_ELEM', "A gap holds no value"],
    ['"nothing"', "An absent key reads as undefined"],
    ["MAP_KEYS", "not stored under a key"],
  ])("%s gets a note", (path, note) => {
    expect(run(path).matches.notes).toEqual([expect.stringContaining(note)]);
  });

  test("all of many matches light up, and the first are listed", () => {
    const { spans, listed, notes } = run("ALL", "", JSON.stringify(Array(250).fill(0))).matches;
    expect([spans.length, listed.length, notes]).toEqual([250, 100, ["These are the first 100 of 250."]]);
  });
});

test.each([
  ['"list", 2, "bb", "c"', '"bb"', 'The nearest key is "b"', ['{"b": "x"}']],
  ["$.list[2].bb.c", ".bb", 'The nearest key is "b"', ['{"b": "x"}']],
  ["$['list'][2]['bb']", "['bb']", 'The nearest key is "b"', ['{"b": "x"}']],
  ["$.list[?@.b == '$.[y]'].b", "[?@.b == '$.[y]']", "at $.list", ['[1, 2.0, {"b": "x"}]']],
  ['"n", (n) => n > 2', "(n) => n > 2", "was 2 at $.n", ["2"]],
])("%s runs out at %s", (path, label, reason, reached) => {
  const { trace, deadEnds } = run(path);
  expect(trace.steps.filter(({ ranOut }) => ranOut)).toEqual([{ label, entered: 1, found: 0, ranOut: true }]);
  expect(trace.verdict).toContain(`The matches ran out at ${label}: `);
  expect(trace.verdict).toContain(reason);
  expect(textsOf(deadEnds)).toEqual(reached);
});

test.each([
  ["(n) => n + 1", '{"a": 2, "b": 2.0} // kept'],
  ["[7]", '{"a": [7], "b": 2.0} // kept'],
  ["NONE", '{"b": 2.0} // kept'],
  ["// not yet", undefined],
])("the edit %s", (edit, after) => {
  expect(run('"a"', edit, '{"a": 1, "b": 2.0} // kept').change?.after).toBe(after);
});

test.each([
  ["data", '{"a": 1\n "b": 2}', "Invalid JSON at line 2, column 2", 9],
  ["data", "", "the text is empty", 0],
  ["data", "[".repeat(50_000) + "]".repeat(50_000), "nested too deeply", undefined],
  ["path", '"list",\n 0 ALL', "Invalid code at line 2, column 4", 11],
  ["path", '["list", ALL', "The code is unfinished", 14],
  ["path", '"list"]', "never opened", 6],
  ["path", '"list"], ["n"', "never opened", 6],
  ["path", " $.list[*]x", "Invalid JSONPath", 10],
  ["path", '"list", all', "Did you mean ALL?", undefined],
  ["path", "list", 'write "list"', undefined],
  ["path", '"n", ALL', "ALL needs a collection, but $.n is the number 2", undefined],
  ["path", "(data) => data.no.such", "The code threw TypeError", undefined],
  ["edit", "() => { throw 1 }", "The code threw 1", undefined],
  ["edit", "1, 2", "one function or one value", undefined],
  ["edit", "async () => 1", "gave a promise", undefined],
  ["edit", "NaN", "JSON cannot hold the number NaN", undefined],
  ["edit", "NONE", "removes the whole document", undefined],
])("a problem in the %s says what and where (%#)", (input, text, message, offset) => {
  const { problem, matches, change } = runPath({ data: DATA, path: "", edit: "", [input]: text });
  expect(problem).toEqual({ input, message: expect.stringContaining(message), offset });
  expect([matches !== undefined, change]).toEqual([input === "edit", undefined]);
});

describe("YAML", () => {
  const TEXT = "base: &base\n  tz: UTC # here\nsame: *base\nmore:\n  <<: *base\n  8: [a, b]\n  empty:\nrun: |\n  x\n\n";

  test.each([
    ['"base", "tz"', ["UTC"]],
    ['"same"', ["*base"]],
    ['"same", "tz"', ["UTC"]],
    ["$..tz", ["UTC", "UTC", "UTC"]],
    ['"more", 8, -1', ["b"]],
    ['"more", "empty"', ["empty"]],
    ['"run"', ["|\n  x"]],
    ['"more", "absent"', []],
  ])("%s lights up", (path, lit) => {
    expect(textsOf(run(path, "", TEXT).matches.spans, TEXT)).toEqual(lit);
  });

  test("a path and an edit run on each document", () => {
    const data = "---\n# none\n---\nn: 1 # one\n---\nn: 2\n";
    const { trace, matches, change } = run("$.n", "(n) => n * 10", data);
    expect(trace.steps.map(({ label, found }) => `${label} ${found}`)).toEqual(["each document 2", ".n 2"]);
    expect(textsOf(matches.spans, data)).toEqual(["1", "2"]);
    expect(change.after).toBe("---\n# none\n---\nn: 10 # one\n---\nn: 20\n");
    expect(run("({ n }) => n === 2", "NONE", "n: 1\n---\nn: 2\n").change.after).toBe("n: 1\n");
  });

  test("broken YAML is named, and broken JSON is not taken for YAML", () => {
    expect(run("", "", "a: 1\n b: 2").problem.message).toContain("Invalid YAML at line");
    for (const data of ["[1 2]", "{a: 1}", "// x\na: 1"])
      expect(run("", "", data).problem.message).toMatch(/^Invalid JSON(?!.*parseText)/);
    expect(run('"a"', "2", "--- {a: 1}").change.after).toBe("--- {a: 2}");
  });

  test("a plan is drafted from its documents, and previewed with their comments", () => {
    const before = "id: 1\ntown: a # home\n---\nid: 2\ntown: b\n";
    const after = before.replaceAll("town", "city");
    expect(runDraft({ before, after }).draft.change.after).toBe(after);
    expect(runDraft({ before, after: "{}" }).problem.message).toContain("2 before and 1 after");
  });
});

describe("a draft", () => {
  test("says what it doubts and what it drops", () => {
    const { steps, dropped } = runDraft({ before: '{"id": 7, "a": 1, "b": 1}', after: '{"id": 7, "c": 1}' }).draft;
    expect(steps[0]).toMatchObject({ doubtful: true, note: expect.stringContaining("This fits as well: rename") });
    expect(dropped).toMatchObject([{ subject: "$.b", note: "1" }]);
  });

  test.each([
    [{ before: "{", after: "{}" }, "before", "Invalid JSON"],
    [{ before: "{}", after: "{" }, "after", "Invalid JSON"],
    [{ before: '{"a": 1}', after: "[3]" }, undefined, "nothing in common"],
  ])("of %j is a problem", (inputs, input, message) => {
    expect(runDraft(inputs).problem).toMatchObject({ input, message: expect.stringContaining(message) });
  });
});

test.each(PATH_EXAMPLES)("the example $title does what it says", ({ title, inputs }) => {
  const { problem, trace, change } = runPath(inputs);
  expect(problem).toBeUndefined();
  expect(trace.steps.some(({ ranOut }) => ranOut)).toBe(title.includes("nothing matches"));
  expect(change?.lines.length > 0).toBe(inputs.edit !== "");
});

test.each(DRAFT_EXAMPLES)("the example $title does what it says", ({ title, inputs }) => {
  const { steps, unexplained } = runDraft(inputs).draft;
  expect(steps.length).toBeGreaterThan(1);
  expect(steps.filter(({ doubtful }) => doubtful)).toEqual([]);
  expect(unexplained.map(({ subject }) => subject)).toEqual(title.includes("an edit") ? ["$.tasks[*].done"] : []);
});

test("each of wend's names that code may use has one hint", () => {
  const hinted = readGlossary().map(({ name }) => name);
  expect([...hinted, "P"].sort()).toEqual(Object.keys(SCOPE).sort());
});
