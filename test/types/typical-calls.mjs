import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";

// Each group has types of its own, so that the checker's caches do not make the later calls free.
const group = (n) => `
interface User${n} { id: number; email${n}: string; active: boolean; nick?: string; tags: string[]; address: { city: string } }
declare const data${n}: { users${n}: User${n}[]; counts: Record<string, number>; settings: { ui: { theme${n}: "dark" | "light" } } };
select(["users${n}", ALL, (user) => user.active, "email${n}"], data${n});
select(["users${n}", ALL, "tags", ALL], data${n});
selectFirst(["users${n}", ALL, (user) => user.id === ${n}], data${n});
select(["counts", MAP_VALS], data${n});
transform(["users${n}", ALL, "address", "city"], (city) => city.trim(), data${n});
transform(["users${n}", 0, "id"], (id) => (id ?? 0) + 1, data${n});
setval(["settings", "ui", "theme${n}"], "dark", data${n});
setval(["users${n}", ALL, "email${n}"], NONE, data${n});
getIn(data${n}, ["users${n}", 0, "nick"]);
`;

const SOURCE = `
import type { PullRequestEvent } from "@octokit/webhooks-types";
import { ALL, fnil, getIn, MAP_VALS, NONE, select, selectFirst, setval, transform, updateIn } from "wend";
declare const event: PullRequestEvent;
select(["pull_request", "labels", ALL, (label) => label.default, "name"], event);
${Array.from({ length: 20 }, (_, n) => group(n) + (n ? `updateIn(data${n}, ["counts", "x"], fnil((c) => c + 1, 0));` : "")).join("")}`;

/** Type-checks a file of 200 typical calls against the built declarations, and tells what that took. */
export function checkTypicalCalls() {
  const file = join(import.meta.dirname, ".generated/typical-calls.ts");
  mkdirSync(join(file, ".."), { recursive: true });
  writeFileSync(file, SOURCE);
  const options = {
    strict: true,
    skipLibCheck: true,
    types: [],
    lib: ["lib.es2023.d.ts"],
    module: ts.ModuleKind.NodeNext,
  };
  const program = ts.createProgram([file], options);
  const source = program.getSourceFile(file);
  const start = performance.now();
  const errors = program
    .getSemanticDiagnostics(source)
    .map((error) => ts.flattenDiagnosticMessageText(error.messageText, "\n"));
  const seconds = (performance.now() - start) / 1000;
  return {
    calls: source.statements.filter(ts.isExpressionStatement).length,
    errors,
    instantiations: program.getInstantiationCount(),
    seconds,
  };
}
