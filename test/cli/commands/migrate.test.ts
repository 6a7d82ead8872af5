import { describe, expect, test } from "vitest";
import { folderWith, printed } from "../support.js";

const planOf = (oldest, ids) =>
  JSON.stringify({
    oldest,
    versions: ids.map((version, i) => ({ version, steps: [{ op: "add", key: `k${i}`, default: 0 }] })),
  });

test.each([
  [27, [30, 33]],
  ["1.0.0", ["1.9.0", "1.10.0"]],
  ["1", ["2", "3"]],
  ["v1alpha1", ["v1beta1", "v1"]],
])("--to and --from take the versions after %j", (oldest, ids) => {
  const { wend } = folderWith({ "plan.json": planOf(oldest, ids) });
  const run = (...args) => wend(["migrate", "plan.json", ...args.map(String)], '{"a":1}');
  expect(JSON.parse(run("--from", oldest, "--to", ids[0]).stdout)).toEqual({ a: 1, k0: 0, version: ids[0] });
  expect(run("--from", oldest, "--dry-run").stdout).toMatch(/add\("k0"\)\n.*add\("k1"\)/);
  expect(run("--to", "0.5")).toMatchObject({ status: 2, stderr: expect.stringContaining("--to is") });
});

test("going down shows what it drops under --dry-run, and warns of it under --write", () => {
  const data = `{"k0":0,"version":1}\n${'{"k0":"mine","version":1}\n'.repeat(11)}`;
  const { wend, text } = folderWith({ "plan.json": planOf(undefined, [1]), "d.jsonl": data });
  const run = (flag) => wend(["migrate", "plan.json", "--to", "0", flag, "d.jsonl"]);
  expect(run("--dry-run").stdout.match(/ {2}! add\("k0"\) drops \$\.k0: "mine"\n/g)).toHaveLength(11);
  const { status, stderr } = run("--write");
  expect(stderr).toMatch(/^wend: warning: d.jsonl, line 2: undoing add\("k0"\) drops \$\.k0: "mine"\n/);
  expect(stderr).toContain("drops 11 values in all");
  expect([status, text("d.jsonl")]).toEqual([0, "{}\n".repeat(12)]);
});

test("a record that the plan removes is left out, and counted", () => {
  const plan = `import { NONE } from "wend";
    import { custom, defineMigrations, when } from "wend/migrate";
    export default defineMigrations({ versions: [{ version: 1, steps: [when({ spam: true }, custom({ up: () => NONE }))] }] });`;
  const data = '{"spam":true}\n{"a":1}\n{"spam":true}\n';
  const { wend, text } = folderWith({ "plan.js": plan, "d.jsonl": data, "all.jsonl": '{"spam":true}\n' });
  const stderr = (count) => `wend: left out ${count} records, which the plan removes\n`;
  expect(wend(["migrate", "plan.js"], data)).toEqual({ status: 0, stdout: '{"a":1,"version":1}\n', stderr: stderr(2) });
  expect(wend(["migrate", "plan.js", "--check"], data).stdout).toContain("would change (2 would be left out).");
  expect(wend(["migrate", "plan.js", "--write", "d.jsonl", "all.jsonl"]).stderr).toBe(stderr(3));
  expect([text("d.jsonl"), text("all.jsonl")]).toEqual(['{"a":1,"version":1}\n', ""]);
});

test.each(["export default", "export const plan ="])("%s of a JSON plan needs no format", (start) => {
  const { wend } = folderWith({ "plan.ts": `${start} ${planOf(undefined, [1])};` });
  expect(wend(["migrate", "plan.ts"], '{"a":1}')).toEqual(printed('{"a":1,"k0":0,"version":1}\n'));
});

test("a mistake on the command line is told in its own terms", () => {
  const { wend } = folderWith({ "plan.json": planOf(0, [1]), "a.json": "{}" });
  expect(wend(["migrate", "plan.json", "a.json", "--diff", "--write"]).stderr).toContain("'--diff' cannot be used");
  for (const plan of ["plan.ts", "plan.json"])
    expect(wend(["migrate", "a.json", plan]).stderr).toContain(`The plan comes first: wend migrate ${plan} a.json`);
  expect(wend(["migrate", "plan.json", ".", "--dry-run"])).toMatchObject({
    stdout: "",
    stderr: expect.stringContaining("it is a folder"),
  });
});

test("--write says that other files were written when one fails", () => {
  const { wend, text } = folderWith({ "a.json": "{}", "b.json": "{", "c.json": "{}" });
  const { status, stderr } = wend(["set", "$.n", "1", "--write", "a.json", "b.json", "c.json"]);
  expect([status, JSON.parse(text("c.json"))]).toEqual([1, { n: 1 }]);
  expect(stderr).toMatch(/wend: 2 of 3 files were written. The rest are as they were\n$/);
});

describe("comments, tags and spellings follow a plan", () => {
  const steps = [
    { op: "when", pattern: { drop: true }, steps: [{ op: "remove", key: [] }] },
    { op: "move", from: "b", to: ["z", "p"] },
    { op: "move", from: "a", to: ["z", "q"] },
  ];
  const plan = JSON.stringify({ versionAt: null, versions: [{ version: 1, steps }] });

  test.each([
    ["a.yaml", [], "a: 0644 # a\nb: 644 # b\n", "z:\n  p: 644 # b\n  q: 0644 # a\n"],
    ["a.md", [], "---\na: !Ref x\nb: x\n---\nText\n", "---\nz:\n  p: x\n  q: !Ref x\n---\nText\n"],
    ["a.jsonl", [], '{"a":1.0,"b":1}\n{"a":1,"b":1e0}\n', '{"z":{"p":1,"q":1.0}}\n{"z":{"p":1e0,"q":1}}\n'],
    ["a.json", ["--each", "$[*]"], '[{"a":1 /* a */,"b":1}]\n', '[{"z":{"p":1,"q":1 /* a */}}]\n'],
    [
      "a.yaml",
      ["--each", "$.l[*]", "--where", "!@.skip"],
      "l:\n  # gone\n  - drop: true\n  # left\n  - skip: yes\n  # moved\n  - a: yes\n    b: 'yes'\n",
      "l:\n  # left\n  - skip: yes\n  # moved\n  - z:\n      p: 'yes'\n      q: yes\n",
    ],
  ])("in %s with %j, also in a dry run", (name, options, before, after) => {
    const { wend, text } = folderWith({ "plan.json": plan, [name]: before });
    const run = (flag) => wend(["migrate", "plan.json", "--from", "0", ...options, flag, name]);
    const added = run("--diff").stdout.match(/(?<=^\+)(?!\+\+ ).*/gm);
    expect(after.split("\n")).toEqual(expect.arrayContaining(added));
    expect([run("--write").status, text(name)]).toEqual([0, after]);
  });
});

test("documents that a plan is not for are left alone, and counted", () => {
  const plan = JSON.stringify({ ...JSON.parse(planOf(0, [1])), only: { kind: "Ingress" } });
  const { wend } = folderWith({ "plan.json": plan, "k.yaml": "kind: Service\n---\nkind: Ingress\n" });
  expect(wend(["migrate", "plan.json", "k.yaml"])).toEqual({
    status: 0,
    stdout: "kind: Service\n---\nkind: Ingress\nk0: 0\nversion: 1\n",
    stderr: "wend: left 1 document alone, which the plan is not for\n",
  });
  expect(wend(["migrate", "plan.json", "--check", "k.yaml"]).stdout).toContain(
    "1 of 2 documents would change. The plan is not for 1 of them.",
  );
});
