import { spawn, spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { inject } from "vitest";

/** The command, as npm installed it from the packed package. */
export const BIN = join(inject("project"), "node_modules/.bin/wend");

/** A new folder with these files, in the project that has wend installed unless another parent is given. */
export function folderWith(files = {}, parent = inject("project")) {
  const cwd = mkdtempSync(join(parent, "work-"));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(cwd, name), content);
  // Node would read these certificates at each of the many starts, and nothing here needs them.
  const { NODE_EXTRA_CA_CERTS: _, ...inherited } = process.env;
  const env = { ...inherited, PATH: `${join(BIN, "..")}:${process.env.PATH}` };
  const run = (command, args, options) => {
    const { status, stdout, stderr } = spawnSync(command, args, {
      cwd,
      env,
      encoding: "utf8",
      maxBuffer: 2 ** 28,
      ...options,
    });
    return { status, stdout, stderr };
  };
  return {
    cwd,
    wend: (args, input = "", extraEnv = {}) => run(BIN, args, { input, env: { ...env, ...extraEnv } }),
    shell: (script) => run("bash", ["--norc", "-o", "pipefail", "-c", script]),
    start: (args) => spawn(BIN, args, { cwd, env }),
    bytes: (name) => readFileSync(join(cwd, name)),
    text: (name) => readFileSync(join(cwd, name), "utf8"),
    names: () => readdirSync(cwd).sort(),
  };
}

/** The result of a run that printed this and nothing else. */
export const printed = (stdout, status = 0) => ({ status, stdout, stderr: "" });

export const hasCommand = (name) => spawnSync(name, ["--version"]).status === 0;

export const PLAN_JSON = JSON.stringify({
  format: 1,
  versions: [
    { version: 1, steps: [{ op: "rename", at: "$.users[*]", from: "mail", to: "email" }] },
    {
      version: 2,
      steps: [
        { op: "add", key: "locale", default: "en" },
        { op: "rename", from: "colour", to: "color" },
      ],
    },
  ],
});
