import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, inject, test } from "vitest";

test("installing wend brings nothing of the playground", () => {
  const modules = join(inject("project"), "node_modules");
  const files = readdirSync(join(modules, "wend"), { recursive: true });
  expect(files).toEqual(expect.arrayContaining([join("examples", "webhooks.mjs"), join("docs", "paths.md")]));
  expect(files.filter((file) => file.includes("playground"))).toEqual([]);
  expect(readdirSync(modules).filter((name) => /codemirror|lezer|acorn|jsonc/.test(name))).toEqual([]);
});
