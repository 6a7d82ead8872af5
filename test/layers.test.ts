import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path/posix";
import { expect, test } from "vitest";

// From the bottom up. A folder's own subfolders belong to it, except in `data`.
const LAYERS = [
  ...["data/values", "data/kinds", "data/access", "data/deep"],
  ...["types", "compile", "path"],
  ...["navigators", "walk", "helpers"],
  ...["zipper", "json", "text", "clean"],
  ...["migrate", "testing", "cli", "."],
];

// Only files of mutually recursive types may stay here. An entry that is no circle any more fails too.
const KNOWN_CIRCLES = [
  ["migrate/types/results/after-step.ts", "migrate/types/results/at-step.ts"],
  ["types/focus.ts", "types/write.ts", "types/writing"],
];

// Both are public, from two entry points, so neither can be renamed.
const KNOWN_NAMESAKES = ["Outcome"];

const files = readdirSync("src", { recursive: true })
  .filter((name) => name.endsWith(".ts"))
  .map((name) => name.replaceAll("\\", "/"));
const layerOf = (file) => /^(?:data\/)?[^/]+/.exec(dirname(file))[0];

/** What a source imports: by a statement, for its types alone, or on demand. A relative `target` becomes a file. */
function importsIn(file, text) {
  const code = text.replace(/^\s*(?:\/\/|\/?\*).*/gm, "");
  const found = code.matchAll(/^(?:import|export) (type )?(?:[^;"]*? from )?"([^"]+)"|\bimport\("([^"]+)"\)/gm);
  return Array.from(found, ([, typeOnly, stated, demanded]) => {
    const target = stated ?? demanded;
    const own = target.startsWith(".");
    return { file, typeOnly, own, target: own ? join(dirname(file), target).replace(/\.js$/, ".ts") : target };
  });
}

const imports = files.flatMap((file) => importsIn(file, readFileSync(`src/${file}`, "utf8")));

/** An import as one between neighbours: `a/b/c.ts` importing `a/d.ts` is the folder `a/b` importing `a/d.ts`. */
function betweenNeighbours({ file, target }) {
  const ends = [file.split("/"), target.split("/")];
  const parting = ends[0].findIndex((name, depth) => name !== ends[1][depth]);
  return ends.map((names) => names.slice(0, parting + 1).join("/"));
}

/** Each group of neighbouring files and folders that all lead to each other. */
function circlesIn(all) {
  const edges = all.filter(({ own }) => own).map(betweenNeighbours);
  const reach = new Map(edges.map(([from]) => [from, new Set()]));
  for (const [from, to] of edges) reach.get(from).add(to);
  for (const reached of reach.values())
    for (const via of reached) for (const to of reach.get(via) ?? []) reached.add(to);
  const circles = Array.from(reach, ([from, reached]) => [...reached].filter((to) => reach.get(to)?.has(from)));
  return [...new Set(circles.map((circle) => circle.sort().join(" ")))].filter(Boolean).sort();
}

test("a folder imports only from those before it", () => {
  const rank = (file) => LAYERS.indexOf(layerOf(file));
  expect(files.filter((file) => rank(file) < 0)).toEqual([]);
  expect(imports.filter(({ own, file, target }) => own && rank(target) > rank(file))).toEqual([]);
});

test("no files or folders import each other, even for types alone", () => {
  expect(circlesIn(imports)).toEqual(KNOWN_CIRCLES.map((circle) => circle.join(" ")));
});

test("a circle is found through subfolders, types and imports on demand", () => {
  const sources = {
    "a/x/one.ts": 'import type { Two } from "../y/two.js";',
    "a/y/three.ts": 'export {\n  four,\n} from "../x/four.js";',
    "b/p.ts": 'import "./q.js";',
    "b/q.ts": 'const p = await import("./p.js");',
    "b/r.ts": 'import { p } from "./p.js";\n// import("./r.js")',
  };
  expect(circlesIn(Object.entries(sources).flatMap(([file, text]) => importsIn(file, text)))).toEqual([
    "a/x a/y",
    "b/p.ts b/q.ts",
  ]);
});

test("no folder has more than 24 files", () => {
  const folders = files.map(dirname);
  expect(folders.filter((folder) => folders.filter((other) => other === folder).length > 24)).toEqual([]);
});

test.each([
  [/^immutable$/, ["data/values"]],
  [/^(node:|commander)/, ["cli"]],
  [/^vitest$/, ["testing"]],
])("only one folder runs code from %s", (pattern, layers) => {
  const users = imports.filter(({ target, typeOnly }) => !typeOnly && pattern.test(target));
  expect([...new Set(users.map(({ file }) => layerOf(file)))]).toEqual(layers);
});

/** The names that more than one of these sources declares and exports. */
function namesakesIn(sources) {
  const declaration = /^export (?:abstract |async )?(?:const|let|function\*?|class|interface|type) (\w+)/gm;
  const names = sources.flatMap((text) => [...new Set(Array.from(text.matchAll(declaration), ([, name]) => name))]);
  return [...new Set(names.filter((name, index) => names.indexOf(name) < index))].sort();
}

test("each exported name has one meaning", () => {
  const namesakes = namesakesIn(files.map((file) => readFileSync(`src/${file}`, "utf8")));
  expect(namesakes.filter((name) => !KNOWN_NAMESAKES.includes(name))).toEqual([]);
});

test("a namesake is found across kinds of declaration, and an overload is none", () => {
  const overloaded = "export function one(): void;\nexport function one() {}\nexport abstract class Two {}";
  expect(namesakesIn([overloaded, "export type Two = 2;\nconst one = 1;"])).toEqual(["Two"]);
});
