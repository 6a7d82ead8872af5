import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { inject } from "vitest";

/** The version of each compiler, and its package. 5.9 takes several times as long, so `npm test` leaves it out. */
export const COMPILERS = [...(inject("isAll") ? [["5.9", "typescript"]] : []), ["7", "typescript7"]];

/** The errors that a compiler finds in the files of a folder. */
export function errorsIn(folder, compiler) {
  const config = { extends: join(import.meta.dirname, "tsconfig.json"), include: ["*.ts"] };
  writeFileSync(join(folder, "tsconfig.json"), JSON.stringify(config));
  const command = [`node_modules/${compiler}/bin/tsc`, "-p", folder];
  const { stdout, stderr, status } = spawnSync(process.execPath, command, { encoding: "utf8", maxBuffer: 2 ** 28 });
  const errors = [...stdout.matchAll(/^\S+\((\d+),\d+\): error TS\d+: (.*(?:\n .*)*)/gm)];
  if (status !== 0 && errors.length === 0) throw new Error(`${compiler} failed: ${stdout}${stderr}`);
  return errors.map(([, line, message]) => ({ line: Number(line), message }));
}
