import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, relative, sep } from "node:path";
import { expect, inject, test } from "vitest";
import { ENTRY_POINTS, exportsOf, SOURCES } from "../docs/examples.js";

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

// From the bottom up. A folder's own subfolders belong to it, except in `data`.
const FOLDERS = [
  ...["data/values", "data/kinds", "data/access", "data/deep"],
  ...["types", "compile", "path"],
  ...["navigators", "walk", "helpers"],
  ...["zipper", "json", "text", "clean"],
  ...["migrate", "testing", "cli", "."],
];
const folderOf = (file) => /^(?:data\/)?[^/]+|^/.exec(relative("src", dirname(file)).replaceAll(sep, "/"))[0] || ".";

const imports = SOURCES.flatMap((file) =>
  [...readFileSync(file, "utf8").matchAll(/^(?:import|export) (type )?[^;]*?from "([^"]+)";/gm)].map(
    ([, type, target]) => ({ file, target, type }),
  ),
);

test("a folder imports only from those before it", () => {
  const rank = (file) => FOLDERS.indexOf(folderOf(file));
  expect(SOURCES.filter((file) => rank(file) < 0)).toEqual([]);
  expect(
    imports.filter(({ file, target }) => target.startsWith(".") && rank(join(dirname(file), target)) > rank(file)),
  ).toEqual([]);
});

test("no folder has more than 24 files", () => {
  const folders = SOURCES.map(dirname);
  expect(folders.filter((folder) => folders.filter((other) => other === folder).length > 24)).toEqual([]);
});

test.each([
  [/^immutable$/, ["data/values"]],
  [/^(node:|commander)/, ["cli"]],
  [/^vitest$/, ["testing"]],
])("only one folder runs code from %s", (pattern, folders) => {
  expect([
    ...new Set(imports.filter(({ target, type }) => !type && pattern.test(target)).map(({ file }) => folderOf(file))),
  ]).toEqual(folders);
});
