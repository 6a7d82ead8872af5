import { basename } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { readGlossary } from "./glossary.js";

/** The files of the page, by their names. */
export type Site = ReadonlyMap<string, Uint8Array>;

/** Bundles the page and its worker, in memory. */
export async function buildSite(): Promise<Site> {
  const { outputFiles } = await build({
    absWorkingDir: fileURLToPath(new URL("..", import.meta.url)),
    entryPoints: ["page/index.html", "page/icon.svg", "page/style.css", "page/page.ts", "worker/worker.ts"],
    entryNames: "[name]",
    loader: { ".html": "copy", ".svg": "copy" },
    define: { GLOSSARY: JSON.stringify(readGlossary()) },
    // Without the `paths` of tsconfig.json, "wend" is the built package.
    tsconfigRaw: {},
    mainFields: ["module", "main"],
    // The chunks of the build import each other, and esbuild warns of each import that it can drop.
    logOverride: { "ignored-bare-import": "silent" },
    bundle: true,
    minify: true,
    target: "es2022",
    outdir: "site",
    write: false,
  });
  return new Map(outputFiles.map(({ path, contents }) => [basename(path), contents]));
}
