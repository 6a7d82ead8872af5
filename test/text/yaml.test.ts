import { spawnSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import { ALL, MAP_VALS, NONE, setval, transform } from "wend";
import { add, at, convert, defineMigrations, move, rename } from "wend/migrate";
import { editText, parseText, TextError } from "wend/text";
import { readYaml } from "../../src/text/yaml/read.js";

const edit = (text, change) => editText(text, change, { format: "yaml" });
const parse = (text, options?) => parseText(text, { format: "yaml", ...options });

test("a migration of Helm values changes only its own lines", () => {
  const steps = [
    move("replicas", ["scale", "min"]),
    rename("image", "container"),
    at("resources", add("cpu", 2)),
    rename("timeout", "wait"),
    convert("wait", Number),
  ];
  const before = `# Copyright Example
replicas: 1 # per zone

# What to run
image:
  tag: "1.10" # pinned

resources: {}
  # memory: 1Gi

timeout: "30" # seconds
`;
  expect(
    edit(before, (data) => defineMigrations({ versions: [{ version: 1, steps }] }).migrate(data)),
  ).toBe(`# Copyright Example

# What to run
container:
  tag: "1.10" # pinned

resources:
  cpu: 2
  # memory: 1Gi

wait: 30 # seconds

scale:
  min: 1 # per zone

version: 1
`);
});

test.each([
  ["unindented sequences", "on:\n- push\n", setval("b", [{ c: 1, d: [2] }]), "on:\n- push\nb:\n- c: 1\n  d:\n  - 2\n"],
  ["the first key of an item", "- a: 1\n  b: |\n    x\n", setval([0, "a"], NONE), "- b: |\n    x\n"],
  ["a new first key", "-   a: 1\n", ([item]) => [{ z: 0, ...item }, { b: 2 }], "-   z: 0\n    a: 1\n-   b: 2\n"],
  ["nested items", "- - 1\n  - 2\n", setval([0, 0], NONE), "- - 2\n"],
  ["the last member", "a: # none\n  b: 1\n", setval(["a", "b"], NONE), "a: {} # none\n"],
  ["a scalar that becomes a map", "a: 1 # one\n", setval("a", { b: 2 }), "a: # one\n  b: 2\n"],
  ["empty values", "a: \nb: # c\n? c\n", () => ({ a: 1, b: 2, c: 3 }), "a: 1\nb: 2 # c\n? c\n: 3\n"],
  [
    "flow",
    "a: [x, y]\nb: { c: 1 }\n",
    ({ a, b }) => ({ a: [...a, "p,q"], b, d: { e: 2 } }),
    'a: [x, y, "p,q"]\nb: { c: 1 }\nd: { e: 2 }\n',
  ],
  ["pairs in flow", "[a: 1.0, {b, c: }]", setval([ALL, "b"], 2), "[{a: 1.0, b: 2}, {b: 2, c: }]"],
  [
    "a block that moves into flow",
    "a: {z: 0}\nb:\n  c: !Ref 1.0\n",
    ({ a, b }) => ({ a: { ...a, b } }),
    "a: {z: 0, b: {c: !Ref 1.0}}\n",
  ],
  ["quotes", "a: 'x'\nb: \"x\"\nc: x\n", setval(MAP_VALS, "it's"), "a: 'it''s'\nb: \"it's\"\nc: it's\n"],
  [
    "what YAML 1.1 would misread",
    "- a\n",
    () => ["a", "no", "1.10", "2024-01-01", "80:80", "1.2.3", 1e21],
    '- a\n- "no"\n- "1.10"\n- "2024-01-01"\n- "80:80"\n- 1.2.3\n- 1.0e+21\n',
  ],
  ["a literal scalar", "a: | # c\n    x\n    y\n", setval("a", "x\nz\n"), "a: | # c\n    x\n    z\n"],
  ["a folded scalar", "a: >\n  one two\n  six\n", setval("a", "one two ten\n"), "a: >\n  one two\n  ten\n"],
  [
    "scalars of several lines",
    "a: one\n  two\nb: 'x\n  y'\n",
    ({ a, b }) => ({ c: { a, b } }),
    "c:\n  a: one\n    two\n  b: 'x\n    y'\n",
  ],
  [
    "tags",
    "a: !Ref x\nb: !!int 5\nc: !!int 5\nd: !If [p]\n",
    () => ({ a: "z", b: 6, c: "s", d: ["q"] }),
    "a: !Ref z\nb: !!int 6\nc: s\nd: !If [q]\n",
  ],
  [
    "a comment at the margin",
    "x:\n# c\n  a: 1\n",
    transform("x", (x) => ({ z: 0, ...x, b: 2 })),
    "x:\n  z: 0\n# c\n  a: 1\n  b: 2\n",
  ],
  ["an indentation of one", "-\n - 1\n", setval([0, 0], [2]), "-\n -\n  - 2\n"],
  ["brackets that leave the margin", "[\n1\n]\n", (a) => ({ a }), "a: [\n  1\n  ]\n"],
  ["lines above a line of blanks", "a: 1\n    \nb: 2\n", setval("a", "x\ny\n"), 'a: "x\\ny\\n"\n    \nb: 2\n'],
  ["keys that are numbers", "200: a\n", setval("404", "b"), "200: a\n404: b\n"],
  ["a repeated key, set", "a: 1\na: 2\n", setval("a", 3), "a: 1\na: 3\n"],
  ["a repeated key, removed", "a: 1\nb: 0\na: 2\n", setval("a", NONE), "b: 0\n"],
  ["a mark, CRLF and no last line end", "\uFEFFa: 1\r\nb: 2", setval("c", [3]), "\uFEFFa: 1\r\nb: 2\r\nc:\r\n  - 3"],
  ["an empty text", "", setval("a", 1), "a: 1\n"],
  ["only comments", "# none yet\n", setval("a", 1), "# none yet\n\na: 1\n"],
  [
    "documents",
    "%YAML 1.2\n---\na: 1\n...\n---\na: 2\n---\n",
    transform("a", (n) => n * 10),
    "%YAML 1.2\n---\na: 10\n...\n---\na: 20\n---\n",
  ],
  [
    "a removed document",
    "a: 1\n---\n# two\na: 2\n---\na: 3\n",
    (data) => (data.a === 2 ? NONE : data),
    "a: 1\n---\na: 3\n",
  ],
])("%s", (_, text, change, expected) => {
  expect(edit(text, change)).toBe(expected);
});

test("data is read as JSON's, with exact numbers and keys as they are spelt", () => {
  const data = parse("3.10: no\ntrue: 0x10\nbig: 9007199254740993\nx: .12345678901234567890\n__proto__: 2024-01-01");
  expect(Object.entries(data).map(([key, value]) => `${key} ${value}`)).toEqual([
    "3.10 no",
    "true 16",
    "big 9007199254740993",
    "x 0.12345678901234567890",
    "__proto__ 2024-01-01",
  ]);
  expect(parse("%YAML 1.1\n---\n[no, 010, 2024-01-01]")).toEqual([false, 8, "2024-01-01"]);
  expect(parse("1\n---\n2\n", { all: true })).toEqual([1, 2]);
  expect(() => parse("1\n---\n2\n")).toThrow("2 documents");
});

describe("aliases", () => {
  const merged = "base: &b\n  x: 1\n  env: {k: v}\nprod:\n  <<: *b\n  z: 2\n";
  const aliased = "base: &b\n  x: 1\ncopy: *b\n";

  test("they stay where both places change alike", () => {
    for (const text of [merged, aliased]) {
      expect(edit(text, setval([MAP_VALS, "x"], 9))).toBe(text.replace("x: 1", "x: 9"));
      expect(
        edit(
          text,
          transform(MAP_VALS, ({ x, ...rest }) => ({ w: x, ...rest })),
        ),
      ).toBe(text.replace("x:", "w:"));
    }
  });

  test("a merged key is overridden, and an alias is replaced by a whole new value", () => {
    expect(edit(merged, setval(["prod", "x"], 5))).toBe(`${merged}  x: 5\n`);
    expect(edit(`${merged}  x: 5\n`, setval(["base", "x"], 3))).toBe(`${merged.replace("x: 1", "x: 3")}  x: 5\n`);
    expect(edit(aliased, setval("copy", 5))).toBe(aliased.replace("*b", "5"));
  });

  test.each([
    [aliased, setval(["base", "x"], 2), "base.x", "copy.x"],
    [aliased, setval(["copy", "x"], 2), "copy.x", "base.x"],
    [aliased, (data) => Object.assign(data.copy, { x: 2 }) && data, "copy.x", "base.x"],
    [aliased, setval("base", NONE), "base", "copy"],
    [`top:\n  k: 0\n${aliased}`, ({ top, base, copy }) => ({ top: { ...top, copy }, base }), "copy", "base"],
    [merged, setval(["base", "x"], 2), "base.x", "prod.x"],
    [merged, setval(["base", "w"], 2), "base.w", "prod.w"],
    [merged, setval(["prod", "x"], NONE), "prod.x", "base.x"],
    [merged, setval(["prod", "env", "k"], 2), "prod.env.k", "base.env.k"],
  ])("an edit that would show in another place is refused: %#", (text, change, here, there) => {
    const message = expect.stringMatching(new RegExp(`line \\d.*\\$\\.${here} .*\\$\\.${there}`));
    expect(() => edit(text, change)).toThrow(
      expect.objectContaining({ message, locations: [here.split("."), there.split(".")] }),
    );
  });
});

test.each([
  ["a: 1\n\tb: 2\n", /line \d, column \d/],
  ["a: 1\nb: c: d\n", "line 2, column 4: nested mappings"],
  ["a: *b\n", "line 1, column 4: this alias has no anchor"],
  ["a: &a [*a]\n", "inside its own anchor"],
  ["a: {{ .Values.a }}\n", "Is this a template?"],
  ["<<: 1\n", "<< needs a map"],
  ["a: 1\rb: 2\r", "carriage return"],
  ["%YAML 1.1\n%YAML 1.1\n---\n", "line 2, column 1: a document can have only one %YAML"],
  ['a: "one\ntwo"\n', "indent that further than its key"],
  ["a:\n  b: 'one\n  two'\n", "indent that further than its key"],
  ['a: "one\nb: 2\n', /missing closing "quote$/],
])("%j is refused", (text, message) => {
  expect(() => parse(text)).toThrow(TextError);
  expect(() => parse(text)).toThrow(message);
});

test("a reading finds lines, has a limit on size, and can keep the text out of an error", () => {
  expect(readYaml("a: 1\n---\nb:\n- 1\n- 2\n").lineOf(1, ["b", 1, "missing"])).toBe(5);
  expect(() => readYaml("- 1\n".repeat(100), { maxTokens: 100 })).toThrow("more than the limit of 100 tokens");
  expect(() => readYaml("a: |hunter2\n")).toThrow("hunter2");
  expect(() => readYaml("a: |hunter2\n", { discreet: true })).toThrow(/column \d+: unexpected token$/);
});

test("the limits hold under a cap on memory and time", () => {
  const script = `const { parseText } = require("wend/text");
    const chain = (count, value) => "a0: &a0 {k: 1}\\n" + Array.from({ length: count }, (_, n) => \`a\${n + 1}: &a\${n + 1} \${value("*a" + n)}\`).join("\\n");
    for (const text of [
      "[".repeat(1e6),
      "- ".repeat(1e6),
      chain(1100, (alias) => \`[\${alias}]\`),
      chain(60, (alias) => \`[\${alias}, \${alias}]\`),
      chain(60, (alias) => \`{<<: [\${alias}, \${alias}]}\`),
      "- &a " + "x".repeat(1e6) + "\\n- *a".repeat(1000),
    ]) try { parseText(text, { format: "yaml" }); } catch (error) { console.log(error.reason); }`;
  const { stdout } = spawnSync(process.execPath, ["--max-old-space-size=96", "-e", script], { timeout: 60_000 });
  expect(String(stdout).match(/nesting is deeper|aliases expand/g)).toEqual([
    ...Array(3).fill("nesting is deeper"),
    ...Array(3).fill("aliases expand"),
  ]);
});

test.each(["LOG_STREAM", "LOG_TOKENS"])("%s in the environment prints nothing, and keeps its value", (name) => {
  const script = `const { editText } = require("wend/text");
    try { editText("[", Object, { format: "yaml" }); } catch {}
    console.log(editText("pw: hunter2", () => ({ pw: process.env.${name} }), { format: "yaml" }), process.env.${name});`;
  const { stdout, stderr } = spawnSync(process.execPath, ["-e", script], { env: { ...process.env, [name]: "app" } });
  expect(`${stdout}${stderr}`).toBe("pw: app app\n");
});

test("an edit that would put a comment inside a block scalar is refused with that cause", () => {
  expect(() => edit("  # one\n- 1\n- |\n  x\n", (items) => items.toReversed())).toThrow(
    "the block scalar at $[0] would take in",
  );
});

test("JSON5 is named as such", () => {
  expect(() => parseText("// ports\n{ 'a': 1, b: 2 }")).toThrow("looks like JSON5, which wend does not read");
  expect(() => parseText('{ "a": "{ b: 1 }" /* , c: */ 2 }')).toThrow(/'2'$/);
});
