import { spawnSync } from "node:child_process";
import { appendFileSync, closeSync, mkdtempSync, openSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { payloads } from "./data.mjs";

const ROUNDS = 3;
const MAX_MEGABYTES = 200;

// A child inherits its parent's figure in `resourceUsage`, so this reads the kernel's own, which needs Linux.
const REPORT_MEMORY = `data:text/javascript,import { readFileSync } from "node:fs";
  process.on("exit", () => console.error(/VmHWM:\\s*(\\d+)/.exec(readFileSync("/proc/self/status", "utf8"))[1]))`;

function run(command, args, outputFile) {
  const output = openSync(outputFile, "w");
  const start = performance.now();
  const { status, stderr, error } = spawnSync(command, args, { stdio: ["ignore", output, "pipe"] });
  const time = performance.now() - start;
  closeSync(output);
  if (status !== 0) throw new Error(`${command} failed: ${error ?? stderr}`);
  return { time, megabytes: (Number(stderr) * 1024) / 1e6 };
}

function setOnLines() {
  const folder = mkdtempSync(join(tmpdir(), "wend-bench-"));
  const [input, ours, theirs] = ["input.jsonl", "wend.jsonl", "jq.jsonl"].map((name) => join(folder, name));
  const block = Buffer.from(payloads.map((payload) => `${JSON.stringify(payload)}\n`).join(""));
  const growBy = (bytes) => {
    for (let added = 0; added < bytes; added += block.length) appendFileSync(input, block);
  };
  const wend = (output) =>
    run(
      process.execPath,
      ["--import", REPORT_MEMORY, "dist/cli.js", "set", "$.sender.login", '"anonymous"', input],
      output,
    );
  const jq = () => run("jq", ["-c", '.sender.login = "anonymous"', input], theirs);
  try {
    growBy(100e6);
    const rounds = Array.from({ length: ROUNDS }, () => [jq(), wend(ours)]);
    const [a, b] = [ours, theirs].map((file) => readFileSync(file, "utf8").trimEnd().split("\n"));
    const agree =
      a.length === b.length &&
      a.every((line, i) => line === b[i] || isDeepStrictEqual(JSON.parse(line), JSON.parse(b[i])));
    if (!agree) throw new Error("wend set disagrees with jq");
    growBy(900e6);
    const [small, large] = [Math.max(...rounds.map((round) => round[1].megabytes)), wend("/dev/null").megabytes];
    return {
      times: { jq: rounds.map((round) => round[0].time), wend: rounds.map((round) => round[1].time) },
      targets: [{ who: "wend", against: ["jq"], atMost: 1 }],
      figures: [
        {
          work: `wend set, peak memory of ${small.toFixed(0)} MB on 100 MB`,
          against: `${MAX_MEGABYTES} MB`,
          ratio: small / MAX_MEGABYTES,
          atMost: 1,
        },
        {
          work: `wend set, peak memory of ${large.toFixed(0)} MB on 1 GB`,
          against: "that on 100 MB",
          ratio: large / small,
          atMost: 1.1,
        },
      ],
    };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const canRun = process.platform === "linux" && spawnSync("jq", ["--version"]).status === 0;
if (!canRun) console.log("\nSkipping the command's race, which needs Linux and jq.");

export default canRun ? { "wend set on 100 MB": setOnLines } : {};
