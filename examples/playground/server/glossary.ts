import { readdirSync, readFileSync } from "node:fs";
import type { Term } from "../messages.js";
import { SCOPE } from "../worker/scope.js";

const SOURCE = new URL("../../../src/", import.meta.url);
const DOCUMENTED = /^\/\*\*\n((?: \*.*\n)+?) \*\/\nexport (?:const|function|class) (\w+)/gm;

/** The names that code may use, each with the doc comment that it has in wend's source. */
export function readGlossary(): Term[] {
  return readdirSync(SOURCE, { recursive: true, encoding: "utf8" })
    .filter((file) => file.endsWith(".ts"))
    .flatMap((file) => [...readFileSync(new URL(file, SOURCE), "utf8").matchAll(DOCUMENTED)])
    .flatMap(([, comment = "", name = ""]) => {
      const [summary = "", example] = comment.replace(/^ \* ?/gm, "").split("@example");
      return example && Object.hasOwn(SCOPE, name) ? [{ name, summary: summary.trim(), example: example.trim() }] : [];
    });
}
