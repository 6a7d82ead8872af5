import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, test } from "vitest";
import { folderWith, PLAN_JSON, printed } from "../support.js";

const SMALL_HEAP = "NODE_OPTIONS=--max-old-space-size=64";
const EACH = ["--each", "$.rows[*]"];
const exported = (...rows) => `{"total": 2.0, "rows": [\n  ${rows.join(",\n  ")}\n], "next": null}\n`;
const ROWS = exported('{"a_b": 1.0, "c": null}', '{"a_b": 2}');

test.each([
  [["select", "$.a_b", "--locations"], "$.rows[0].a_b\t1\n$.rows[1].a_b\t2\n"],
  [["set", "$.c", "3.0"], exported('{"a_b": 1.0, "c": 3.0}', '{"a_b": 2, "c": 3.0}')],
  [["delete", "$.c"], exported('{"a_b": 1.0}', '{"a_b": 2}')],
  [["rename", "$.a_b", "n"], exported('{"n": 1.0, "c": null}', '{"n": 2}')],
  [["clean", "--keys", "camel", "--drop", "nil"], exported('{"aB": 1.0}', '{"aB": 2}')],
])("wend %j takes each match for a document", (args, output) => {
  expect(folderWith().wend([...args, ...EACH], ROWS)).toEqual(printed(output));
});

test("a migration's report and errors start at the file's root", () => {
  const { wend } = folderWith({ "plan.json": PLAN_JSON });
  const input = exported('{"colour": 1}', '{"users": [\n{"mail": "$ 1", "email": 2}]}');
  const { status, stdout, stderr } = wend(["migrate", "plan.json", "--dry-run", ...EACH], input);
  expect(stdout).toContain("standard input, line 2, $.rows[0]: version 0 -> 2\n");
  expect(stdout).toContain("  + /rows/0/version: 2\n");
  expect(stdout).toContain("1 of 2 documents would change, and 1 would fail.");
  expect(stderr).toMatch(
    /line 4: .* at jsonPath\("\$\.users\[\*\]"\): \$\.rows\[1\]\.users\[0\]\.email already exists/,
  );
  expect(status).toBe(1);
});

test("a bad match is set aside, with its key if it has one, and the rest stays valid", () => {
  const { wend, text } = folderWith({ a: exported("5", "{}", "[6]"), b: '{"rows": {"x": {"n": 0}, "y": 7}}' });
  expect(wend(["set", "$.n", "1", ...EACH, "--write", "--rejects", "bad", "a", "b"]).status).toBe(1);
  expect([JSON.parse(text("a")).rows, text("b")]).toEqual([[{ n: 1 }], '{"rows": {"x": {"n": 1}}}']);
  expect(text("bad")).toBe('5\n[6]\n{"y": 7}\n');
});

test("it follows its query in YAML too, and in each of several values", () => {
  const { wend } = folderWith({
    "a.yml": "rows:\n- n: 1 # one\n---\nrows: [{n: 2}]\n",
    b: '{"rows":[{}]}\n{"rows":[{}]}',
  });
  expect(wend(["set", "$.n", "3", ...EACH, "b", "a.yml"])).toEqual(
    printed('{"rows":[{"n":3}]}\n{"rows":[{"n":3}]}\n---\nrows:\n- n: 3 # one\n---\nrows: [{n: 3}]\n'),
  );
});

test.each(["$[0]", "$..rows", "$[?@.a]", "$['a','b']"])("%s is no query for it", (query) => {
  expect(folderWith().wend(["select", "$", "--each", query], "[]")).toMatchObject({
    status: 2,
    stderr: `wend: --each takes only names and wildcards, as in '$.features[*]', and ${query.slice(1)} is neither\n`,
  });
});

test("it says when its own query matches nothing", () => {
  expect(folderWith().wend(["delete", "$.c", "--each", "$.row[*]"], ROWS)).toEqual({
    status: 0,
    stdout: ROWS,
    stderr: 'wend: --each $.row[*] matched nothing: there is no key "row" in $. The nearest is "rows", at $.rows\n',
  });
});

test.each([
  [ROWS.slice(0, -2), "line 4, column 16: the text ends where ',' or '}' should be"],
  [ROWS.slice(0, 60), "line 3, column 9: the text ends where ':' should be"],
  [ROWS.replace("null}\n", "nul}\n"), "line 4, column 12: expected a value, but found 'nul'"],
  [ROWS.replace('"total": 2.0', '"é😀": 2.'), "line 1, column 9: '2.' is not a valid number"],
  [`${ROWS}]`, "line 5, column 1: expected a value, but found ']'"],
])("a broken file is left as it was, and nothing of it is set aside, case %#", (content, message) => {
  const { wend, text, names } = folderWith({ a: content });
  expect(wend(["set", "$.n", "1", ...EACH, "--write", "--rejects", "bad", "a"])).toMatchObject({
    status: 1,
    stderr: `wend: a, ${message}\n`,
  });
  expect([text("a"), text("bad"), names()]).toEqual([content, "", ["a", "bad"]]);
});

describe("a large array", () => {
  const item = `{"text":"${"x".repeat(200)}"}`;
  const LARGE = `[${`${item},`.repeat(60_000)}{}]`;
  const SET = ["set", "$.n", "1", "--each", "$[*]"];

  test("is told of --each, which streams it, as it does what lies between matches", () => {
    const { shell, text } = folderWith({ a: LARGE, b: `{"skipped":${LARGE},"rows":[1]}` });
    expect(shell(`${SMALL_HEAP} wend set '$[*].n' 1 a`).stderr).toMatch(/larger than the limit .* --each '\$\[\*\]'/);
    expect(shell(`${SMALL_HEAP} wend set '$.n' 1 --each '$[*]' --write a`)).toEqual(printed(""));
    expect(text("a") === LARGE.replaceAll('"}', '","n":1}').replace("{}]", '{"n":1}]')).toBe(true);
    expect(shell(`${SMALL_HEAP} wend select '$' --each '$.rows[*]' < b`)).toEqual(printed("1\n"));
  });

  test.each([
    ["an endless match", "printf '[1,\\n['; yes 1,", "line 2: the match at $[1] is larger than the limit"],
    ["a lost bracket, which looks like one,", `printf '[\\n{"a":1,'; yes '{},'`, "line 2, column 8: expected a key"],
    ["endless nesting", `printf '{"a":'; yes [`, "nested deeper than the limit"],
  ])("with %s is refused before memory runs out", (_, input, message) => {
    const { status, stderr } = folderWith().shell(
      `(${input}) 2>/dev/null | ${SMALL_HEAP} wend select '$' --each '$[*]'`,
    );
    expect([status, stderr]).toEqual([1, expect.stringContaining(message)]);
  });

  test("stays whole when the write fails", () => {
    const { shell, text, names } = folderWith({ a: LARGE });
    const { stderr } = shell("ulimit -f 1000; wend set '$.n' 1 --each '$[*]' --write a");
    expect(stderr).toBe("wend: cannot write a, which is left as it was: the file is too large\n");
    expect([text("a") === LARGE, names()]).toEqual([true, ["a"]]);
  });

  test.each([
    ["SIGKILL", 2],
    ["SIGTERM", 1],
  ])("stays whole on %s", async (signal, files) => {
    const { start, text, names } = folderWith({ a: LARGE });
    const child = start([...SET, "--write", "a"]);
    while (names().length === 1 && child.exitCode === null) await sleep(2);
    child.kill(signal);
    expect(await once(child, "exit")).toEqual([null, signal]);
    expect([text("a") === LARGE, names().length]).toEqual([true, files]);
  });
});
