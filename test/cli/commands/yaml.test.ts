import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { folderWith, printed } from "../support.js";

const YAML = ["--format", "yaml"];
const PLAN = JSON.stringify({ format: 1, versions: [{ version: 1, steps: [{ op: "rename", from: "a", to: "b" }] }] });
const failed = (status, message) => ({ status, stdout: "", stderr: expect.stringContaining(message) });

test("the parser's debugging variables show no secret", () => {
  const env = { LOG_STREAM: "app", LOG_TOKENS: "1" };
  expect(folderWith().wend(["clean", "--redact", "$.pw", ...YAML], "pw: hunter2\n", env)).toEqual(
    printed('pw: "[REDACTED]"\n'),
  );
});

test("set starts a document in a file with no data, and migrate leaves one alone", () => {
  const { wend, text } = folderWith({ "plan.json": PLAN, "a.yaml": "", "b.yaml": "# none\n", "c.md": "---\n---\n" });
  const files = ["a.yaml", "b.yaml", "c.md"];
  expect(wend(["migrate", "plan.json", "--write", ...files])).toEqual(printed(""));
  expect(files.map(text)).toEqual(["", "# none\n", "---\n---\n"]);
  expect(wend(["set", "$.a", "1", "--write", ...files])).toEqual(printed(""));
  expect(files.map(text)).toEqual(["a: 1\n", "# none\n\na: 1\n", "---\na: 1\n---\n"]);
});

test("the refusal at an anchor names --follow-aliases, which migrate and --each take too", () => {
  const { wend } = folderWith({ "plan.json": PLAN, "a.yaml": "v: &v 1\na: *v\n", "b.yaml": "m: &m {a: 1}\nc: [*m]\n" });
  expect(wend(["set", "$.v", "2", "a.yaml"])).toEqual(failed(1, "--follow-aliases"));
  expect(wend(["set", "$.v", "2", "--follow-aliases", "a.yaml"])).toEqual(printed("v: &v 2\na: *v\n"));
  expect(wend(["migrate", "plan.json", "--each", "$.m", "--follow-aliases", "b.yaml"])).toEqual(
    printed("m: &m {b: 1, version: 1}\nc: [*m]\n"),
  );
});

test("the commands that only read take front matter, and --follow-aliases", () => {
  const { wend } = folderWith({ "a.md": "---\nmail: &m a@b.c\n---\nOld\n", "b.md": "---\nemail: a@b.c\n---\nNew\n" });
  const run = (...args) => wend([...args, "--follow-aliases"]).stdout;
  expect(run("select", "$.*", "a.md")).toBe('"a@b.c"\n');
  expect(JSON.parse(run("diff", "a.md", "b.md"))).toHaveLength(2);
  expect(JSON.parse(run("draft", "a.md", "b.md")).versions[0].steps).toEqual([
    { op: "rename", from: "mail", to: "email" },
  ]);
});

test("--format yaml-1.1 reads and writes as PyYAML does, in every command", () => {
  const { wend } = folderWith({
    "a.yaml": "country: no\n",
    "b.yaml": "country: false\n",
    "a.md": "---\na: 010\n---\n",
  });
  const run = (...args) => wend([...args, "--format", "yaml-1.1"]);
  expect(run("set", "$.country", '"no"', "a.yaml")).toEqual(printed('country: "no"\n'));
  expect(run("select", "$.*", "a.yaml", "a.md")).toEqual(printed("false\n8\n"));
  expect(run("diff", "a.yaml", "b.yaml").stdout).toBe("[]\n");
  expect(JSON.parse(run("draft", "a.yaml", "b.yaml").stdout).versions.flatMap(({ steps }) => steps)).toEqual([]);
});

test("a number gets a spelling that both versions read", () => {
  expect(folderWith().wend(["set", "$.x", "[1e3, 1.5E3, 2e-3, 2.0]", ...YAML], "x: [0]\n")).toEqual(
    printed("x: [1.0e+3, 1.5E+3, 2.0e-3, 2.0]\n"),
  );
});

test("printing adds no line end to a block scalar that ends a file, until another file follows", () => {
  const { wend } = folderWith({ "a.yaml": "a: 0\nkey: |\n  x", "b.yaml": "a: 0" });
  expect(wend(["set", "$.a", "1", "a.yaml"])).toEqual(printed("a: 1\nkey: |\n  x"));
  expect(wend(["set", "$.a", "1", "a.yaml", "b.yaml"])).toEqual(printed("a: 1\nkey: |\n  x\n---\na: 1\n"));
});

describe("a value from YAML", () => {
  const value = "m: 0644\nr: !Ref X\nf: 1.10\non: !If\n  - 'a'\n  - b,c\ne:\n";

  test.each([
    ["a: 1\n", value, [], `a: 1\nb:\n${value.replace(/^(?=.)/gm, "  ")}`],
    ["{a: 1}\n", value, [], `{a: 1, b: {m: 0644, r: !Ref X, f: 1.10, on: !If ['a', "b,c"], e: null}}\n`],
    ["b: # c\n  m: 644 # d\n  r: !Old X\n", "m: 0644\nr: X\n", [], "b: # c\n  m: 0644 # d\n  r: X\n"],
    ["b: X # c\n", "!Ref X\n", [], "b: !Ref X # c\n"],
    ["b:\n  - 644\n", "0644\n", ["--append"], "b:\n  - 644\n  - 0644\n"],
    ["- b: 420\n", "0644\n", ["--each", "$[*]", "--format", "yaml-1.1"], "- b: 0644\n"],
    ["b: 1\n", "a: &a !Ref X\nc: *a\n", [], "b:\n  a: !Ref X\n  c: !Ref X\n"],
  ])("is written as it is spelt, into %j", (text, source, options, expected) => {
    const { wend } = folderWith({ "a.yaml": text, "v.yaml": source });
    expect(wend(["set", "$.b", "@v.yaml", "a.yaml", ...options])).toEqual(printed(expected));
  });

  test("is data in JSON, and is refused where its spelling means something else", () => {
    const { wend } = folderWith({ "v.yaml": "[0644, !Ref X]" });
    expect(wend(["set", "$", "@v.yaml"], "1")).toEqual(printed('[644,"X"]\n'));
    expect(wend(["set", "$", "@v.yaml", ...YAML], "%YAML 1.1\n---\n1\n")).toEqual(failed(1, "another value"));
  });

  test("comes from standard input under --format yaml, where JSON still reads as JSON", () => {
    const { wend } = folderWith({ "a.yaml": "a: 1\n" });
    expect(wend(["set", "$.a", "@-", "a.yaml", ...YAML], "k: 0644\n")).toEqual(printed("a:\n  k: 0644\n"));
    expect(wend(["set", "$.a", "@-", "a.yaml", ...YAML], '"x" // c\n')).toEqual(printed("a: x\n"));
  });
});

test.each([
  ["no", "a: x\n", 'a: "no"\n'],
  ["one\ntwo", 'a: "" # c\n', "a: |- # c\n  one\n  two\n"],
  ["@pem", "a: !Sub x\nb: 1", "a: !Sub |\n  one\n  two\nb: 1\n"],
  ["@padded", "a: x\n", "a: |2+\n   one\n  two\n\n"],
  ["@windows", "a: x\n", 'a: "one\\r\\ntwo"\n'],
])("set --string takes %j as text", (value, text, expected) => {
  const files = { pem: "one\ntwo\n", padded: " one\ntwo\n\n", windows: Buffer.from("\uFEFFone\r\ntwo", "utf16le") };
  expect(folderWith(files).wend(["set", "$.a", value, "--string", ...YAML], text)).toEqual(printed(expected));
});

test("set --string works on JSON, and refuses bytes that are no text", () => {
  const { wend } = folderWith({ bad: Buffer.of(97, 10, 0xff, 97) });
  expect(wend(["set", "$.a", "1\n2", "--string"], "{}")).toEqual(printed('{"a":"1\\n2"}\n'));
  expect(wend(["set", "$.a", "@bad", "--string"], "{}")).toEqual(failed(2, "@bad: line 2: the bytes here are invalid"));
});

test("clean --drop leaves a tagged value, and all inside it", () => {
  const text = 'a: !GetAZs ""\nb: !reset []\nc: ""\nd: ["", !A ""]\ne_f: !If {g_h: ""}\ni: {value: !R "", j: ""}\n';
  const args = ["clean", "--drop", "empty-string,empty", "--keys", "camel", "--except", "$.i", ...YAML];
  expect(folderWith().wend(args, text)).toEqual(
    printed('a: !GetAZs ""\nb: !reset []\nd: [!A ""]\neF: !If {gH: ""}\ni: {value: !R "", j: ""}\n'),
  );
});

test("diff says where only a tag or a delicate spelling differs", () => {
  const { wend } = folderWith({
    "a.yaml": "m: 0644\nsame: [1.10, 'x', !T 'x']\nl: [!Ref X]\n",
    "b.yaml": "m: 644\nsame: [1.1, x, !T x]\nl: [X]\n",
    "c.json": '{"m": 644, "same": [], "l": [0, "X"]}',
  });
  const stderr =
    "wend: only the spelling differs at $.m: 0644 and 644\nwend: only the tag differs at $.l[0]: !Ref X and X\n";
  expect(wend(["diff", "a.yaml", "b.yaml"])).toEqual({ status: 0, stdout: "[]\n", stderr });
  expect(wend(["diff", "a.yaml", "c.json"])).toMatchObject({ status: 1, stderr: stderr.replace("and X", 'and "X"') });
});

describe("front matter", () => {
  const page = "---\na: 1\n---\nNote: read this\n";

  test("is all that is edited in Markdown, even under --format yaml", () => {
    const { wend, text } = folderWith({ "plan.json": PLAN, "a.md": page, "b.MDX": page, "c.markdown": "a: 1\n" });
    expect(wend(["set", "$.a", "2", "--write", "a.md", "c.markdown", ...YAML])).toEqual(printed(""));
    expect(wend(["migrate", "plan.json", "--write", "b.MDX", "c.markdown"])).toEqual(printed(""));
    expect(["a.md", "b.MDX", "c.markdown"].map(text)).toEqual([
      page.replace("1", "2"),
      page.replace("a: 1", "b: 1\nversion: 1"),
      "a: 1\n",
    ]);
    expect(wend(["set", "$.a", "2", "c.markdown"]).stderr).toContain("there is no front matter");
    expect(wend(["delete", "$.a", "c.markdown"]).stderr).toBe("wend: $.a matched nothing: there is no document\n");
    expect(wend(["select", "$", "--format", "front-matter"], page)).toEqual(printed('{"a":1}\n'));
    expect(wend(["select", "$"], page)).toEqual(failed(1, "give --format front-matter"));
  });

  test("that never closes is an error with its place, and the file stays whole", () => {
    const { wend, text } = folderWith({ "a.md": "---\na: 1\n" });
    expect(wend(["set", "$.a", "2", "--write", "a.md"])).toEqual(
      failed(1, "a.md, line 1, column 1: this front matter never"),
    );
    expect(text("a.md")).toBe("---\na: 1\n");
  });
});

test.each(["json", "yaml", "front-matter"])("colour codes are named as the cause in %s", (format) => {
  const text = "---\n\x1b[32m# note\x1b[0m\na: 1\n---\n";
  expect(folderWith().wend(["select", "$", "--format", format], text)).toEqual(failed(1, "colour codes"));
});

test("JSON5 is named as such", () => {
  expect(folderWith().wend(["select", "$"], "{\n  port: 80,\n}\n")).toEqual(
    failed(1, "looks like JSON5, which wend does not"),
  );
});

test("a plan imports through the paths of its tsconfig.json, and one that needs none loads beside a broken one", () => {
  const { wend, cwd } = folderWith({
    "tsconfig.json": '{"extends": "not-installed"}',
    "plain.ts": `export default ${PLAN}`,
  });
  mkdirSync(join(cwd, "app/lib"), { recursive: true });
  const files = {
    "app/base.json": '{"compilerOptions": {"paths": {"@lib/*": ["./lib/*"]}}} // shared',
    "app/tsconfig.json": '{"extends": "./base.json"}',
    "app/lib/steps.ts": `export const json = ${PLAN};`,
    "app/lib/index.ts": 'export { json } from "@lib/steps.js";',
    "app/plan.ts": 'export { json as plan } from "@lib/index";',
  };
  for (const [name, content] of Object.entries(files)) writeFileSync(join(cwd, name), content);
  for (const plan of ["app/plan.ts", "plain.ts"])
    expect(wend(["migrate", plan], '{"a":1}')).toEqual(printed('{"b":1,"version":1}\n'));
});

test("git applies a dry run's diff, however a file below the working folder is named", () => {
  const names = ["a.yaml", "b.yaml", "c.yaml", 'd "\te.yaml'];
  const { shell, text } = folderWith(Object.fromEntries(names.map((name) => [name, "a: 1\n"])));
  const script = `git init -q . && mkdir in && ln -s ../c.yaml in/link.yaml &&
    wend set '$.a' 2 --dry-run "$PWD/a.yaml" in/../b.yaml in/link.yaml .//d* | git apply`;
  expect(shell(script)).toEqual(printed(""));
  expect(names.map(text)).toEqual(names.map(() => "a: 2\n"));
});

test("delete knows which of two equal items it removes", () => {
  const { wend } = folderWith({
    "a.yaml": "l:\n  - !Ref X # one\n  - X # two\n",
    "a.json": "[\n  1, // one\n  1 // two\n]\n",
  });
  expect(wend(["delete", "$.l[0]", "a.yaml"])).toEqual(printed("l:\n  - X # two\n"));
  expect(wend(["delete", "$[1]", "--each", "$.l", "a.yaml"])).toEqual(printed("l:\n  - !Ref X # one\n"));
  expect(wend(["delete", "$[0]", "a.json"])).toEqual(printed("[\n  1 // two\n]\n"));
  expect(wend(["set", "$.l", '["X"]', "a.yaml"])).toEqual(failed(1, "may be that of $.l[0] or of $.l[1] (line 3)"));
});
