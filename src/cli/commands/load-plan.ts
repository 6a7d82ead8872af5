import { access, readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { dirname, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { lookup } from "../../data/access/keys.js";
import { NONE } from "../../data/values/none.js";
import { parseJson } from "../../json/parse.js";
import { planFromJson } from "../../migrate/json-plan/from-json.js";
import type { AnyPlan } from "../../migrate/plan/plan.js";
import { isPlan } from "../../migrate/plan/runner.js";
import { Failure, MISUSE, reasonOf } from "../failure.js";

/** A plan outside any project that has wend gets this installation's. */
function aliasesFor(file: string): Record<string, string> {
  try {
    createRequire(file).resolve("wend");
    return {};
  } catch {
    const built = (name: string) => fileURLToPath(new URL(`./${name}.js`, import.meta.url));
    const entries = ["migrate", "json", "text", "clean", "zipper"].map((name) => [`wend/${name}`, built(name)]);
    return Object.fromEntries([...entries, ["wend", built("index")]]);
  }
}

async function importPlan(file: string): Promise<AnyPlan> {
  await access(file);
  const { createJiti } = await import("jiti");
  const loader = (tsconfigPaths: string | false) =>
    createJiti(import.meta.url, { fsCache: false, alias: aliasesFor(file), tsconfigPaths });
  let jiti: ReturnType<typeof loader>;
  try {
    jiti = loader(dirname(file));
  } catch {
    // A tsconfig.json that cannot be read, as when it extends what is not installed, stops no plan that needs no `paths`.
    jiti = loader(false);
  }
  const exports = await jiti.import<{ default?: unknown; plan?: unknown }>(file);
  const candidates = [exports.default, exports.plan, exports];
  const plan = candidates.find(isPlan);
  if (plan) return plan;
  const json = candidates.find((candidate) => ["format", "versions"].some((key) => lookup(candidate, key) !== NONE));
  if (json === undefined)
    throw new Error("it must export a plan from defineMigrations or a JSON plan, as default or as `plan`");
  return planFromJson(json);
}

/** Whether a plan's file is data, and so has no functions of its own. */
export const isJsonPlan = (file: string): boolean => /\.json$/i.test(file);

const isModule = (file: string) => /\.[cm]?[jt]s$/i.test(file);

/** What to add to a failure, if one of the documents is named more like a plan than the plan is. */
function orderHint(file: string, documents: readonly string[]): string {
  const isNamedAsPlan = (name: string) => isModule(name) || /(?:plan|migrat)[^/\\]*\.json$/i.test(name);
  const likely = isNamedAsPlan(file) ? undefined : documents.find(isNamedAsPlan);
  return likely === undefined ? "" : `. The plan comes first: wend migrate ${likely} ${file}`;
}

/** Loads a plan from a JSON file, or runs a TypeScript or JavaScript module that exports one. */
export async function loadPlan(file: string, documents: readonly string[] = []): Promise<AnyPlan> {
  try {
    if (isJsonPlan(file)) return planFromJson(parseJson(await readFile(file)));
    if (!isModule(file)) throw new Error("a plan is a .ts, .js or .json file");
    return await importPlan(resolve(file));
  } catch (error) {
    const [reason] = reasonOf(error).split(/\n\s*(?:Require stack|at )/);
    throw new Failure(
      `cannot load the plan ${file}: ${reason?.replace(/\s*\n\s*/g, " ")}${orderHint(file, documents)}`,
      MISUSE,
    );
  }
}
