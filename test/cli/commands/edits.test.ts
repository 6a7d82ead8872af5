import { expect, test } from "vitest";
import { folderWith, printed } from "../support.js";

const { wend } = folderWith({ "v.json": '// rates\n{"r": [1.0, 2]}\n', "v.yaml": "r: no\n", "two.json": "1\n2\n" });
const YAML = ["--format", "yaml"];

test.each([
  [["set", "$.on", "true"], '{"gain":2.0,"on":false}\n', '{"gain":2.0,"on":true}\n'],
  [["set", "$.*", "3.0"], '{"a":3,"b":"\\u00e9"}\n', '{"a":3.0,"b":3.0}\n'],
  [["set", "$.a", "3.0", ...YAML], "a: 1 # one\n", "a: 3.0 # one\n"],
  [
    ["set", "$.a", "2"],
    '/* top\n */\n\n{\n  "a": 1, // "one\n} // end\n',
    '/* top\n */\n\n{\n  "a": 2, // "one\n} // end\n',
  ],
  [["set", "$.jobs[*].env.tz", '"UTC"', "--create"], '{"jobs":[{}]}', '{"jobs":[{"env":{"tz":"UTC"}}]}\n'],
  [["set", "$[?@.n > 1.5]['a.b'] .c", "1", "--create"], '[{"n":1},{"n":2}]', '[{"n":1},{"n":2,"a.b":{"c":1}}]\n'],
  [["set", "$.*", "[3]", "--append"], '{"a": [1, 2], "b": null}', '{"a": [1, 2, [3]], "b": [[3]]}\n'],
  [["set", "$.*.tags", '"no"', "--append", "--create", ...YAML], "a:\n  n: 1\n", 'a:\n  n: 1\n  tags:\n    - "no"\n'],
  [["set", "$.a", "@v.json"], "{}", '{"a":{"r":[1.0,2]}}\n'],
  [["set", "$.a", "@v.yaml"], "{}", '{"a":{"r":"no"}}\n'],
  [["rename", "$..a", "b"], '{"a": {"x": 1, "a": 1.0}, /* c */ "z": 0}', '{"b": {"x": 1, "b": 1.0}, /* c */ "z": 0}\n'],
  [["rename", "$.a", "__proto__"], '{"a":{"x":1}}', '{"__proto__":{"x":1}}\n'],
  [["rename", "$.z", "1", ...YAML], "a: 0\n# why\nz: 0 # so\n", 'a: 0\n# why\n"1": 0 # so\n'],
  [["delete", "$.b", ...YAML], "a: 1\nb: 2\n---\nb: 3\nc: 'x'\n", "a: 1\n---\nc: 'x'\n"],
  [
    ["clean", "--redact", "$..pin"],
    '{"pin":1,"n":1,"a":{"pin":2},"pin":3,"n":2,"a":0}\n{"b":[{"pin":4}],"b":0}\n',
    '{"pin":"[REDACTED]","n":1,"a":"[REDACTED]","pin":"[REDACTED]","n":2,"a":0}\n{"b":"[REDACTED]","b":0}\n',
  ],
  [
    ["clean", "--redact", "$..pin", ...YAML],
    "pin: |\n  1\na:\n  pin: 2\nb: {pin: 3, pin: 4}\npin: 5 # mine\na: 0\n",
    'pin: "[REDACTED]"\na: "[REDACTED]"\nb: {pin: "[REDACTED]", pin: "[REDACTED]"}\npin: "[REDACTED]" # mine\na: 0\n',
  ],
  [["select", "$.a", ...YAML], "a: [1]\n---\na: no\n", '[1]\n"no"\n'],
])("wend %j", (args, input, output) => {
  expect(wend(args, input)).toEqual(printed(output));
});

test.each([
  [["rename", "$.a", "b"], 1, 'line 1: Key collision at $: "a" and "b" would both become "b"'],
  [["rename", "$.b[0]", "c"], 1, "rename needs a key, but $.b[0] is an item of an array"],
  [["rename", "$", "c"], 2, "the whole document"],
  [["set", "$.a", "1", "--append"], 1, "--append needs an array, but $.a is the number 1"],
  [["set", "$.a", "@absent.json"], 2, "cannot read absent.json: no such file"],
  [["set", "$.a", "@two.json"], 2, "must hold one value"],
  [["set", "$.a", "@-"], 2, "cannot hold both"],
  [["select", "$", "*.json"], 2, "Only the shell expands a pattern"],
  [["set", "$.a", "1", "--diff", "--write", "v.json"], 2, "cannot be used with"],
])("wend %j is refused", (args, status, message) => {
  expect(wend(args, '{"a":1,"b":[2]}')).toEqual({ status, stdout: "", stderr: expect.stringContaining(message) });
});

test.each([
  [["delete", "$.deps.chart.js"], 'no key "chart" in $.deps. The nearest is "chart.js", at $.deps["chart.js"]\n'],
  [["set", "$.jobs[*].env.tz", "1"], 'no key "env" in $.jobs[*]. --create would make it\n'],
  [
    ["set", "$.job[*].env", "1", "--create"],
    '$.job[*] matched nothing: there is no key "job" in $. The nearest is "jobs"',
  ],
  [["rename", "$.jobs[?@.x]", "y"], "matched nothing, though $.jobs does\n"],
  [
    ["clean", "--redact", "$..tokn"],
    '--redact $..tokn matched nothing: there is no key "tokn" below $. The nearest is "token"',
  ],
])("wend %j says that it matched nothing", (args, message) => {
  const input = '{"deps":{"charts":1,"chart.js":2,"token":3},"jobs":[{}]}\n';
  expect(wend(args, input)).toEqual({ status: 0, stdout: input, stderr: expect.stringContaining(message) });
});

test("a match in any record is enough", () => {
  expect(wend(["delete", "$.a"], `${"{}\n".repeat(200)}{"a":1}`)).toEqual(printed("{}\n".repeat(201)));
});

test("select and diff read every format, and name each of several files", () => {
  expect(wend(["select", "$.r", "--locations", "v.json", "v.yaml"])).toEqual(
    printed('v.json:$.r\t[1,2]\nv.yaml:$.r\t"no"\n'),
  );
  expect(wend(["diff", "v.json", "v.yaml"])).toEqual(printed('[\n  {"op":"replace","path":"/r","value":"no"}\n]\n', 1));
});

test.each([
  ['Here it is:\n\n```json\n{"a":1}\n```\n', "Markdown code fence"],
  ["# values\nimage:\n  tag: 1\n", "give --format yaml"],
])("the cause is named for %j", (input, cause) => {
  expect(wend(["select", "$"], input)).toEqual({ status: 1, stdout: "", stderr: expect.stringContaining(cause) });
});

test.each([
  [YAML, 'pin: "hunter\\q"\n'],
  [YAML, "pin: *hunter\n"],
  [YAML, "pin: |hunter\n"],
  [["--each", "$[*]"], '[{"pin": hunter}]'],
  [["--each", "$[*]"], "[1 §hunter]"],
])("under --redact, an error with %j does not quote %j", (flags, input) => {
  const { stderr } = wend(["clean", "--redact", "$.pin", ...flags], input);
  expect(stderr).toMatch(/^wend: standard input, line 1, column \d+: \w/);
  expect(stderr).not.toMatch(/hunter|§|\\q/);
});

test("a plan that changes its document in place is written too", () => {
  const plan = `import { custom, defineMigrations } from "wend/migrate";
    const up = (data) => { data.ui.zoom = 2; return data; };
    export default defineMigrations({ versionAt: null, versions: [{ version: 1, steps: [custom({ up })] }] });`;
  const { wend } = folderWith({ "plan.js": plan });
  expect(wend(["migrate", "plan.js", "--from", "0"], '{"ui": {"zoom": 1}}')).toEqual(printed('{"ui": {"zoom": 2}}\n'));
});

test("a file that is named twice is edited twice, in turn", () => {
  const { wend, text } = folderWith({ a: "[]" });
  expect([wend(["set", "$", "1", "--append", "--write", "a", "./a"]), text("a")]).toEqual([printed(""), "[1,1]"]);
});

test("many files are written with few of them open at once", () => {
  const files = Object.fromEntries(Array.from({ length: 400 }, (_, n) => [`${n}.json`, `{"n":${n}}`]));
  const { shell, text, names } = folderWith(files);
  expect(shell("ulimit -n 128; wend set '$.m' 0 --write *.json")).toEqual(printed(""));
  expect(names().map(text)).toEqual(names().map((name) => files[name].replace("}", ',"m":0}')));
});
