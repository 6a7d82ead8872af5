import { expect, test } from "vitest";
import { folderWith, hasCommand, PLAN_JSON, printed } from "../support.js";

test("migrate --dry-run --diff shows each file's lines, then the totals, and writes nothing", () => {
  const content = "# theme\ncolour: red # or blue\n";
  const { wend, text } = folderWith({ "plan.json": PLAN_JSON, "a.yaml": content, "b.json": '{"version":2}' });
  const { status, stdout } = wend(["migrate", "plan.json", "--dry-run", "--diff", "a.yaml", "b.json"]);
  expect(stdout.split("\nMatches by step:")[0]).toBe(`--- a/a.yaml
+++ b/a.yaml
@@ -1,2 +1,4 @@
 # theme
-colour: red # or blue
+color: red # or blue
+version: 2
+locale: en
`);
  expect([status, stdout.split("\n").at(-2), text("a.yaml")]).toEqual([0, "1 of 2 documents would change.", content]);
});

test.runIf(hasCommand("git")).each([[[]], [["--each", "$.rows[*]"]]])(
  "applying the diff with %j gives what --write does",
  (flags) => {
    // The gaps between changes grow, so that hunks first merge and then part.
    const rows = Array.from({ length: 150 }, (_, n) => (Number.isInteger(Math.sqrt(n)) ? { n, gone: [1] } : { n }));
    const files = {
      "lines.jsonl": rows.map((row) => JSON.stringify({ rows: [row] })).join("\n"),
      "my data.json": `\uFEFF${JSON.stringify({ rows }, null, 2).replaceAll("\n", "\r\n")}`,
      "one-line.json": JSON.stringify({ rows }),
      "a.yaml": "rows:\n  - n: 1\n    gone: 2",
    };
    const [patched, written] = [folderWith(files), folderWith(files)];
    const args = ["delete", "$..gone", ...flags, ...Object.keys(files)];
    expect(
      patched.shell(`git init -q && wend ${args.map((arg) => `'${arg}'`).join(" ")} --dry-run | git apply`),
    ).toEqual(printed(""));
    expect(written.wend([...args, "--write"])).toEqual(printed(""));
    for (const name of Object.keys(files)) {
      expect(patched.text(name)).toBe(written.text(name));
      expect(written.text(name)).not.toContain("gone");
    }
  },
);

test.runIf(hasCommand("script"))("a terminal gets colour, unless NO_COLOR is set", () => {
  const { shell } = folderWith({ a: "[1]\n" });
  const show = (env) =>
    shell(`script -qec "env -u CI -u NO_COLOR -u FORCE_COLOR TERM=xterm ${env} wend set '\\$[0]' 2 --diff a" /dev/null`)
      .stdout;
  expect(show("")).toContain("\u001b[31m-[1]\u001b[0m\r\n\u001b[32m+[2]\u001b[0m");
  expect(show("NO_COLOR=1")).toContain("-[1]\r\n+[2]");
});
