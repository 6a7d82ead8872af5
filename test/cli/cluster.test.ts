import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, readdirSync, statSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { payloads } from "../support/payloads.js";
import { BIN, folderWith } from "./support.js";

// Debian's package is for Debian's Python, which need not be the first on the path.
const PYTHON = "/usr/bin/python3";
const hasDask = () =>
  spawnSync(PYTHON, ["-c", "import importlib.util as u; exit(not u.find_spec('distributed'))"]).status === 0;

// The first attempt at the marked record names its worker and hangs, so the kill always comes in the middle of a shard.
const PLAN = `
import { existsSync, renameSync, writeFileSync } from "node:fs";
import { custom, defineMigrations, rename } from "wend/migrate";
function hangOnce(record) {
  if (!record.hang || existsSync("hanging")) return record;
  writeFileSync("pid", String(process.ppid));
  renameSync("pid", "hanging");
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 120_000);
}
export default defineMigrations({ versions: [{ version: 1, steps: [custom({ up: hangOnce }), rename("sender", "actor")] }] });
`;

const lines = (records) => records.map((record) => `${JSON.stringify(record)}\n`).join("");
const SHARDS = {
  "a.jsonl": lines(payloads.slice(0, 20)),
  "b.jsonl": lines([...payloads, { hang: true }, ...payloads.slice(0, 5)]),
  "c.jsonl": lines(payloads.slice(20, 40)),
  "d.jsonl": `${lines(payloads.slice(40, 60))}{"cut": \n`,
};
const WHOLE = ["a.jsonl", "b.jsonl", "c.jsonl"];

test("the Dask job survives a killed worker, and each shard is whole or absent", async ({ skip }) => {
  // CI installs it, so there its absence is a failure.
  skip(!process.env.CI && !hasDask(), "Dask is not installed: apt-get install python3-distributed");
  const { cwd, text, wend } = folderWith({ "plan.mjs": PLAN });
  mkdirSync(join(cwd, "events"));
  for (const [name, content] of Object.entries(SHARDS)) writeFileSync(join(cwd, "events", name), content);
  const until = (check) => vi.waitFor(check, { timeout: 120_000, interval: 50 });
  const env = { ...process.env, PATH: `${join(BIN, "..")}:${process.env.PATH}`, DASK_TEMPORARY_DIRECTORY: cwd };

  // Each has a process group of its own, so that a kill takes its `wend` along, as the loss of a machine would.
  const kill = (child) => child.exitCode === null && child.signalCode === null && process.kill(-child.pid, "SIGKILL");
  function python(args, stdio = "ignore") {
    const child = spawn(PYTHON, args, { cwd, env, stdio, detached: true });
    onTestFinished(() => void kill(child));
    return child;
  }
  // Without a dashboard there is still a status port, which would listen everywhere.
  const local = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"];
  const dask = (role, ...args) =>
    python(["-m", `distributed.cli.dask_${role}`, "--scheduler-file", "scheduler.json", ...local, ...args]);
  dask("scheduler", "--port", "0");
  const workers = [1, 2].map(() => dask("worker", "--no-nanny", "--nthreads", "1"));
  const { address } = await until(() => JSON.parse(text("scheduler.json")));
  expect(address).toMatch(/^tcp:\/\/127\.0\.0\.1:/);

  const job = python([resolve("examples/dask_migrate.py"), address, "plan.mjs", "events", "migrated"], "pipe");
  const said = { stdout: "", stderr: "" };
  for (const stream of ["stdout", "stderr"]) job[stream].on("data", (chunk) => (said[stream] += chunk));
  const ended = once(job, "close");

  const hanging = Number(await until(() => text("hanging")));
  const sizeOf = (name) => statSync(join(cwd, "migrated", name), { throwIfNoEntry: false })?.size ?? 0;
  const attempts = readdirSync(join(cwd, "migrated"), { recursive: true }).filter((name) => name.includes("/"));
  expect(Math.max(...attempts.map(sizeOf))).toBeGreaterThan(SHARDS["b.jsonl"].length / 2);
  expect(existsSync(join(cwd, "migrated/b.jsonl"))).toBe(false);
  kill(workers.find(({ pid }) => pid === hanging));

  expect([(await ended)[0], said.stdout], said.stderr).toEqual([1, "3 of 4 shards migrated\n"]);
  expect(said.stderr).toMatch(/^d\.jsonl failed: .*line 21/m);
  expect(readdirSync(join(cwd, "migrated")).sort()).toEqual(WHOLE);
  const single = wend(["migrate", "plan.mjs", ...WHOLE.map((name) => `events/${name}`)]).stdout;
  expect(single).toContain('"actor":');
  expect(WHOLE.map((name) => text(`migrated/${name}`)).join("") === single).toBe(true);
});
