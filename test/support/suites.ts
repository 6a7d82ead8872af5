import { existsSync } from "node:fs";
import { join } from "node:path";

const root = process.env.WEND_SUITES ?? "../shared/suites";

/** The folder of a public test suite, or `undefined`, with a message, where it is not at hand. */
export function suiteFolder(name) {
  const folder = join(root, name);
  if (existsSync(folder)) return folder;
  console.warn(`Skipping the ${name} suite, which is not in ${root}. docs/architecture.md says where to get it.`);
  return undefined;
}
