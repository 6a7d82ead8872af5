import { expect, test } from "vitest";
import { folderWith, PLAN_JSON, printed } from "./support.js";

test.each([
  [["set", "$.a", "--version"], "unknown option '--version'"],
  [["set", "$.a", "1", "-V", "--write", "a.json"], "unknown option '-V'"],
  [["diff", "a.json", "--version"], "unknown option '--version'"],
  [["set", "$.a", "--write", "a.json"], "the value is not JSON"],
  [["set", "$.a", "-Infinity"], "unknown option '-Infinity'"],
  [["set", "$.a", "-01"], "the value is not JSON"],
  [["set", "$.a", "-1E"], "the value is not JSON"],
  [["clean", "--rejects", "--write", "a.json"], "'--rejects <file>' needs a value, but is followed by '--write'"],
  [["clean", "--rejects", "--wirte", "a.json"], "followed by '--wirte'"],
  [["clean", "--rejects", "-h"], "followed by '-h'"],
  [["clean", "--rejects", "--", "a.json"], "followed by '--'"],
  [["clean", "--rejects", "-", "a.json"], "followed by '-'"],
  [["clean", "--redact", "--write", "a.json"], "'--redact <query>' needs a value"],
  [["migrate", "plan.json", "--to", "--check"], "'--to <version>' needs a value"],
])("wend %j is misuse, and touches no file", (args, message) => {
  const { wend, names, text } = folderWith({ "a.json": '{"a":null}' });
  expect(wend(args, "{}")).toEqual({ status: 2, stdout: "", stderr: expect.stringContaining(message) });
  expect([names(), text("a.json")]).toEqual([["a.json"], '{"a":null}']);
});

test.each(["-0", "-7", "-0.5", "-1e5", "-1E5", "-1E+5", "-1.5E-3", "-0E0"])("%s is a value", (number) => {
  const { wend, text } = folderWith({ "a.json": "{}" });
  expect(wend(["set", "--write", "$.a", number, "--lines", "a.json"])).toEqual(printed(""));
  expect(JSON.parse(text("a.json")).a).toBe(Number(number));
});

test("a name that starts with a dash can still be given", () => {
  const { wend, text } = folderWith({ "--write": "1\n?\n", "-1E5": "2" });
  expect(wend(["select", "$", "--rejects=-r", "-1E5", "--", "--write"]).stdout).toBe("2\n1\n");
  expect(text("-r")).toBe("?\n");
});

test("--version before a command prints the version", () => {
  expect(folderWith().wend(["--version"])).toEqual(printed(expect.stringMatching(/^\d+\.\d+\.\d+/)));
});

test("a negative number is an option's value too", () => {
  const { wend } = folderWith({ "plan.json": PLAN_JSON });
  expect(wend(["migrate", "plan.json", "--to", "-1"], "{}").stderr).toMatch(/^wend: --to is .*-1/);
});
