import { expect, test } from "vitest";
import { folderWith, printed } from "../support.js";

const manifests = "kind: Service\nspec: {}\n---\nkind: Deployment\nspec: {replicas: 1}\n";
const DEPLOYMENTS = ["--where", '@.kind == "Deployment"'];
const PLAN = JSON.stringify({ format: 1, versions: [{ version: 1, steps: [{ op: "rename", from: "a", to: "b" }] }] });

test("set says where it creates a path that other documents of the file had, and --where ends that", () => {
  const { wend } = folderWith({ "k.yaml": manifests, "s.yaml": "spec: {}\n", "d.yaml": "spec: {replicas: 1}\n" });
  const set = (...args) => wend(["set", "$.spec.replicas", "3", ...args]);
  expect(set("k.yaml")).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/^wend: k.yaml, line 1: .*--where\n$/),
  });
  expect(set("k.yaml", ...DEPLOYMENTS)).toEqual(printed(manifests.replace("1", "3")));
  expect(set("s.yaml", "d.yaml").stderr).toBe("");
  expect(wend(["set", "$.*.a", "1", "--create"], '{"k":{"a":0}}\n{"k":{}}\n{"k":{}}').stderr).toContain("line 2");
});

test.each([
  ["JSON Lines", [], '{"a":1}\n{ "a": "x" }\n', '{"b":1,"version":1}\n{ "a": "x" }\n'],
  ["--each", ["--each", "$[*]"], '[{"a":1},{ "a": "x" }]\n', '[{"b":1,"version":1},{ "a": "x" }]\n'],
  ["--each in YAML", ["--each", "$[*]", "--format", "yaml"], "- a: 1\n- a: x\n", "- b: 1\n  version: 1\n- a: x\n"],
])("under %s, only what passes is selected, migrated and counted", (_, options, text, migrated) => {
  const { wend } = folderWith({ "plan.json": PLAN });
  const run = (...args) => wend([...args, ...options, "--where", "type(@.a) == 'number'"], text);
  expect(run("select", "$.a")).toEqual(printed("1\n"));
  expect(run("migrate", "plan.json")).toEqual(printed(migrated));
  expect(run("migrate", "plan.json", "--check").stdout).toContain("1 of 1 document would change");
});

test("clean, diff and draft take it too", () => {
  const { wend } = folderWith({ "a.yaml": manifests, "b.yaml": "kind: Deployment\nspec: {count: 1}\n" });
  expect(wend(["clean", "--redact", "$.spec", "a.yaml", ...DEPLOYMENTS]).stdout).toMatch(/{}\n---.*REDACTED/s);
  const paths = JSON.parse(wend(["diff", "a.yaml", "b.yaml", ...DEPLOYMENTS]).stdout).map(({ path }) => path);
  expect(paths.sort()).toEqual(["/spec/count", "/spec/replicas"]);
  expect(wend(["draft", "a.yaml", "b.yaml", ...DEPLOYMENTS])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("count"),
  });
});

test("a filter that no document passes is reported in place of the query", () => {
  const stderr = "wend: --where @.z matched no document\n";
  expect(folderWith().wend(["delete", "$.a", "--where", "@.z"], '{"a":1}\n')).toEqual({
    status: 0,
    stdout: '{"a":1}\n',
    stderr,
  });
});

test.each([
  [["--where", "@.kind = 1"], "at column 8: compare with =="],
  [["--where", "@.a", "--where", "@.b"], "--where can be given only once"],
  [["--each", "$.a", "--each", "$.b"], "--each can be given only once"],
])("%j is misuse, and the file stays whole", (options, message) => {
  const { wend, text } = folderWith({ "k.yaml": manifests });
  const result = wend(["set", "$.a", "1", "--write", "k.yaml", ...options]);
  expect(result).toEqual({ status: 2, stdout: "", stderr: expect.stringContaining(message) });
  expect(text("k.yaml")).toBe(manifests);
});
