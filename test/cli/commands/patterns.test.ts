import { expect, test } from "vitest";
import { folderWith, printed } from "../support.js";

const DEAD = "$[?search(@, '\\\\d+')]";
const TEXT = '["a1", "b"]\n';

test.each([
  [["select", DEAD]],
  [["set", DEAD, "0", "--write"]],
  [["delete", DEAD, "--write"]],
  [["clean", "--redact", DEAD, "--write"]],
  [["clean", "--except", DEAD, "--write"]],
])("a pattern that can never match is misuse: %j", (args) => {
  const folder = folderWith({ "data.json": TEXT });
  const { status, stdout, stderr } = folder.wend([...args, "data.json"]);
  expect([status, stdout, folder.text("data.json")]).toEqual([2, "", TEXT]);
  expect(stderr).toContain("write [0-9] for \\d");
});

test("delete removes only what matches whole", () => {
  expect(folderWith().wend(["delete", "$[?match(@, '^ops')]"], '["ops","opsgenie"]')).toEqual(
    printed('["opsgenie"]\n'),
  );
});
