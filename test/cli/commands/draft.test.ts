import { resolve } from "node:path";
import { expect, test } from "vitest";
import { folderWith } from "../support.js";

const lines = (...records) => records.map((record) => `${JSON.stringify(record)}\n`).join("");
const stepsIn = ({ stdout }) => JSON.parse(stdout).versions[0].steps;
const draft = (before, after, ...options) => folderWith({ a: before, b: after }).wend(["draft", "a", "b", ...options]);
const RENAME = [{ op: "rename", from: "mail", to: "email" }];

test("real history goes from two arrays to a plan that migrates", () => {
  const [old, now] = [1, 2].map((n) => resolve(`node_modules/world-countries-${n}/countries.json`));
  const { shell } = folderWith();
  const { stderr } = shell(`wend draft '${old}' '${now}' --each '$[*]' > plan.json`);
  expect(stderr).toMatch(
    /^Paired 248 documents by \w+, which is unique on both sides\. Left out, with no partner: 2 in /,
  );
  expect(stderr).toContain("  246 of 248  wrap $.capital\n");
  const migrated = shell(`wend migrate plan.json --from 0 --each '$[*]' '${old}' | wend select '$[1].capital'`);
  expect(migrated.stdout).toBe('["Kabul"]\n');
});

test("it reads YAML, comments and standard input, and a default keeps every digit", () => {
  const { wend } = folderWith({ "old.yaml": "# mine\nid: 1\nmail: a@b.c\n" });
  const result = wend(
    ["draft", "old.yaml", "-"],
    '{"id": 1, /* new */ "email": "a@b.c", "big": 12345678901234567890,}',
  );
  expect(stepsIn(result)[0]).toEqual(RENAME[0]);
  expect(result.stdout).toContain('{ "op": "add", "key": "big", "default": 12345678901234567890 }');
  expect(result.stderr).toContain("guessing");
});

const people = ["ann", "bo", "cy", "di"];

test("a row number that is unique too does not pair documents", () => {
  const rows = (names, key) =>
    lines(...names.map((login, row) => ({ row, login, city: `${login}ton`, [key]: `${login}@x` })));
  const result = draft(rows(people, "mail"), rows(people.toReversed(), "email"));
  expect([stepsIn(result), result.stderr]).toEqual([RENAME, expect.stringContaining("by login")]);
});

test("the key may have been renamed and converted", () => {
  const result = draft(lines({ id: 11, n: 0 }, { id: 12, n: 0 }), lines({ ref: "12", n: 0 }, { ref: "11", n: 0 }));
  expect(result.stderr).toContain("Paired 2 documents by id, now ref");
  expect(stepsIn(result).map(({ op }) => op)).toEqual(["rename", "convert"]);
});

test("--identify-by takes nested keys and several of them, and a document without them is counted", () => {
  const rows = (key) => people.map((name, n) => ({ kind: n % 2, meta: { n: n >> 1 }, [key]: name }));
  const result = draft(
    lines(...rows("mail"), {}),
    lines(...rows("email").reverse()),
    "--identify-by",
    "kind",
    "--identify-by",
    "$.meta.n",
  );
  expect(stepsIn(result)).toEqual(RENAME);
  expect(result.stderr).toContain("Paired 4 documents by kind and meta.n. Left out, with no partner: 1 in a.");
});

test("the review has steps, then ties, then what was left out, then what is unexplained", () => {
  const long = "the same for a very long way, up to ";
  const { stderr } = draft(
    lines({ id: 1, a: "twin", b: "twin", name: "Ada King", note: `${long}here` }),
    lines({ id: 1, c: "twin", first: "Ada", note: `${long}there` }),
  );
  expect(stderr.match(/^[A-Z]\w+/gm)).toEqual(["Steps", "With", "Ties", "Left", "Unexplained"]);
  expect(stderr).toContain('  rename $.a to "c", or rename $.b to "c"\n');
  expect(stderr).toContain('changed $.note: …ay, up to here" -> …ay, up to there"\n');
});

test.each([
  ["[]", "[{}]", ["--each", "$[*]"], 1, "a has no match of --each"],
  ['{"a":1}', '{"b":2}', [], 1, "nothing in common"],
  ['{"a":1}', '{"a":', [], 1, "b, line 1"],
  [lines({ a: 1 }, { a: 1 }), lines({ b: 1 }, { b: 1 }), [], 2, "Name the keys with --identify-by"],
  [lines({ id: 1 }, { id: 1 }), lines({ id: 1 }), ["--identify-by", "id"], 1, 'a: several documents have the id "1"'],
  [lines({ id: 1 }), lines({ id: 2 }), ["--identify-by", "id"], 1, "no id is in both files"],
  [lines([{ id: 1 }]), lines([{ id: 1 }]), ["--identify-by", "id"], 2, "add --each '$[*]'"],
  ["{}", "{}", ["--identify-by", "$.a[*]"], 2, "a query of only names"],
])("%j and %j with %j give no plan", (before, after, options, status, message) => {
  expect(draft(before, after, ...options)).toEqual({ status, stdout: "", stderr: expect.stringContaining(message) });
});
