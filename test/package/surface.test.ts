import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { expect, inject, test } from "vitest";
import { ENTRY_POINTS, exportsOf } from "../docs/examples.js";

// Whatever is listed here has been released, and must stay.
const EXPORTS = JSON.parse(readFileSync(new URL("exports.json", import.meta.url), "utf8"));

test.each(ENTRY_POINTS)("%s exports exactly what is pinned, as ESM and as CJS", async (entry) => {
  const pinned = EXPORTS[entry].split(", ");
  const values = pinned.filter((name) => !name.startsWith("type "));
  expect(exportsOf(entry).sort()).toEqual(pinned);
  expect(Object.keys(await import(entry)).sort()).toEqual(values);
  expect(Object.keys(createRequire(join(inject("project"), "index.js"))(entry)).sort()).toEqual(values);
});

test("wend/vitest exports nothing", async () => {
  expect(Object.keys(await import("wend/vitest"))).toEqual([]);
});
