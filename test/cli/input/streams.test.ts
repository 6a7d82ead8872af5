import { once } from "node:events";
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { payloads } from "../../support/payloads.js";
import { folderWith, hasCommand, PLAN_JSON, printed } from "../support.js";

const SMALL_HEAP = "NODE_OPTIONS=--max-old-space-size=64";

test("JSON Lines far larger than the heap stream to a slow reader", () => {
  const { shell } = folderWith({ line: `{"text":"${"x".repeat(1000)}"}` });
  expect(
    shell(`(yes "$(cat line)" || true) | head -n 200000 | ${SMALL_HEAP} wend set '$.n' 1 | (sleep 2; wc -l)`),
  ).toEqual(printed("200000\n"));
});

test("a line is answered before the input ends", async () => {
  const child = folderWith().start(["select", "$.n"]);
  child.stdin.write('{"n":1}\n');
  expect(String(await once(child.stdout, "data"))).toBe("1\n");
  child.stdin.end();
});

test("a closed pipe ends it quietly, even on endless input", () => {
  expect(folderWith().shell(`(yes '{"n":1}' || true) | wend select '$.n' | head -n 1`)).toEqual(printed("1\n"));
});

test.each([
  ["an endless line", `yes 1, | tr -d '\\n'`, "is larger than the limit"],
  ["an endless line of JSON Lines", `echo 1; yes 1, | tr -d '\\n'`, "line 2: the line is larger than the limit"],
  ["an endless document", "echo [; yes 1,", "the document is larger than the limit"],
  ["a document of too many values", "echo [; yes '{},' | head -n 500000; echo 1]", "more values than the limit"],
])("%s is refused before memory runs out", (_, input, message) => {
  const { status, stderr } = folderWith().shell(`(${input}) 2>/dev/null | ${SMALL_HEAP} wend select '$.n'`);
  expect([status, stderr]).toEqual([1, expect.stringContaining(message)]);
});

test.each([
  ["no end", "yes -- '- 1'", "the file is larger than the limit"],
  ["too many tokens", "yes -- '- 1' | head -n 500000", "more than the limit"],
  [
    "aliases that multiply",
    'echo "a0: &a0 x"; for n in $(seq 40); do echo "a$n: &a$n [*a$((n-1)), *a$((n-1))]"; done',
    "aliases",
  ],
])("YAML with %s is refused before memory runs out", (_, input, message) => {
  const { status, stderr } = folderWith().shell(`(${input}) 2>/dev/null | ${SMALL_HEAP} wend clean --format yaml`);
  expect([status, stderr]).toEqual([1, expect.stringContaining(message)]);
});

test("what is just within the limits can be edited throughout, in a small heap", () => {
  const { shell } = folderWith();
  const [, values, tokens] = /(\d+) values \((\d+) tokens/.exec(shell(`${SMALL_HEAP} wend --help`).stdout);
  const rows = Array.from({ length: values / 3.1 }, (_, n) => ({ a_b: n, c_d: null }));
  const full = folderWith({ "a.json": JSON.stringify(rows, null, 1), "a.yaml": `[${"{},".repeat(tokens / 3.1)}]` });
  expect(full.shell(`${SMALL_HEAP} wend clean --keys camel --drop nil --write a.json`)).toEqual(printed(""));
  expect(full.shell(`${SMALL_HEAP} wend set '$[*].a' 1 --create --write a.yaml`)).toEqual(printed(""));
});

test.runIf(hasCommand("script"))("long work shows progress on a terminal, and only there", () => {
  const { shell } = folderWith({ "slow.sh": `(echo 1; sleep 2; echo 2) | wend select '$' > out` });
  expect(shell("script -qec 'sh slow.sh' /dev/null").stdout).toContain("standard input: 0.0 MB");
  expect(shell("sh slow.sh")).toEqual(printed(""));
});

describe("GNU parallel", () => {
  // CI installs it, so there its absence is a failure.
  test.runIf(process.env.CI || hasCommand("parallel"))("the recipe in the docs gives the output of one process", () => {
    const recipe = readFileSync("docs/cluster.md", "utf8").match(/^parallel .*$/m)[0];
    const lines = payloads.map((payload, id) => `${JSON.stringify({ users: [{ mail: id }], payload })}\n`).join("");
    const { shell, text } = folderWith({ "plan.json": PLAN_JSON, "events.jsonl": lines.repeat(8) });
    expect(shell(`${recipe} && wend migrate plan.json events.jsonl > single.jsonl`).status).toBe(0);
    expect(text("migrated.jsonl") === text("single.jsonl")).toBe(true);
    expect(text("migrated.jsonl").match(/"version":2,"locale":"en"}\n/g)).toHaveLength(8 * payloads.length);
  });
});
