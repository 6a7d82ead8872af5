import { spawnSync } from "node:child_process";
import {
  appendFileSync,
  closeSync,
  mkdtempSync,
  openSync,
  readFileSync,
  rmSync,
  statSync,
  truncateSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { load, payloads } from "./data.mjs";
import { ratio } from "./harness.mjs";

const MAX_MEGABYTES = 200;

// A child inherits its parent's figure in `resourceUsage`, so this reads the kernel's own, which needs Linux.
const REPORT_MEMORY = `data:text/javascript,import { readFileSync } from "node:fs";
  process.on("exit", () => console.error(/VmHWM:\\s*(\\d+)/.exec(readFileSync("/proc/self/status", "utf8"))[1]))`;

/** The milliseconds of CPU time that this process's finished children have used. */
function childrenCpu() {
  const fields = readFileSync("/proc/self/stat", "utf8").split(") ")[1].split(" ");
  return 10 * (Number(fields[13]) + Number(fields[14]));
}

function run(command, args, outputFile = "/dev/null") {
  const output = openSync(outputFile, "w");
  const [start, cpu] = [performance.now(), childrenCpu()];
  const { status, stderr, error } = spawnSync(command, args, { stdio: ["ignore", output, "pipe"] });
  const time = performance.now() - start;
  closeSync(output);
  if (status !== 0) throw new Error(`${command} failed: ${error ?? stderr}`);
  // A notice may come before the figure.
  const kilobytes = Number(String(stderr).trim().split("\n").at(-1));
  return { time, cpu: childrenCpu() - cpu, megabytes: (kilobytes * 1024) / 1e6 };
}

const wend = (args, output) => run(process.execPath, ["dist/cli.js", ...args], output);
const megabytesOf = (args) => run(process.execPath, ["--import", REPORT_MEMORY, "dist/cli.js", ...args]).megabytes;

/** A race that gets a function from names to paths in a scratch folder. */
const inScratch = (name, race) => () => {
  const folder = mkdtempSync(join(tmpdir(), "wend-bench-"));
  try {
    return race((file) => join(folder, file), name);
  } finally {
    rmSync(folder, { recursive: true });
  }
};

/** Runs wend and a peer in turns, and judges both the time that passed and the CPU time. */
function takeTurns(name, { rounds, atMost, peer, theirs, ours }) {
  const runs = Array.from({ length: rounds }, (_, round) => [theirs(round), ours(round)]);
  const timesBy = (clock) => ({ [peer]: runs.map(([run]) => run[clock]), wend: runs.map(([, run]) => run[clock]) });
  return {
    times: timesBy("time"),
    targets: [{ who: "wend", against: [peer], atMost }],
    figures: [{ work: `${name}, CPU time`, against: peer, ratio: ratio(timesBy("cpu"), "wend", peer), atMost }],
  };
}

const memoryFigure = (work, megabytes) => ({
  work: `${work}, peak memory of ${megabytes.toFixed(0)} MB on 1 GB`,
  against: `${MAX_MEGABYTES} MB`,
  ratio: megabytes / MAX_MEGABYTES,
  atMost: 1,
});

/** Appends the payloads to a file until it has a size, each followed by `after`. */
function growTo(bytes, file, after) {
  const block = Buffer.from(payloads.map((payload) => JSON.stringify(payload) + after).join(""));
  do appendFileSync(file, block);
  while (statSync(file).size < bytes);
}

function checkAgreement(ours, theirs) {
  const [a, b] = [ours, theirs].map((file) => readFileSync(file, "utf8").trimEnd().split("\n"));
  const agrees = (line, at) => line === b[at] || isDeepStrictEqual(JSON.parse(line), JSON.parse(b[at]));
  if (a.length !== b.length || !a.every(agrees)) throw new Error("wend disagrees with its peer");
}

const ANONYMIZE = ["set", "$.sender.login", '"anonymous"'];

function setOnLines(path, name) {
  const input = path("input.jsonl");
  growTo(100e6, input, "\n");
  const result = takeTurns(name, {
    rounds: 3,
    atMost: 0.4,
    peer: "jq",
    theirs: () => run("jq", ["-c", '.sender.login = "anonymous"', input], path("jq")),
    ours: () => wend([...ANONYMIZE, input], path("wend")),
  });
  checkAgreement(path("wend"), path("jq"));
  growTo(1e9, input, "\n");
  result.figures.push(memoryFigure("wend set", megabytesOf([...ANONYMIZE, input])));
  return result;
}

function setEach(path, name) {
  const input = path("input.json");
  const args = [...ANONYMIZE, "--each", "$[*]", input];
  function growArrayTo(bytes) {
    growTo(bytes, input, ",");
    truncateSync(input, statSync(input).size - 1);
    appendFileSync(input, "]");
  }
  writeFileSync(input, "[");
  growArrayTo(200e6);
  const result = takeTurns(name, {
    rounds: 3,
    atMost: 0.5,
    peer: "jq",
    theirs: () => run("jq", ["-c", 'map(.sender.login = "anonymous")', input], path("jq")),
    ours: () => wend(args, path("wend")),
  });
  checkAgreement(path("wend"), path("jq"));
  truncateSync(input, statSync(input).size - 1);
  appendFileSync(input, ",");
  growArrayTo(1e9);
  result.figures.push(memoryFigure("wend set --each", megabytesOf(args)));
  return result;
}

function setInLargeFile(path, name) {
  const input = path("data.json");
  writeFileSync(input, readFileSync(load.resolve("@mdn/browser-compat-data")));
  const key = "api.AbortController.__compat.mdn_url";
  const result = takeTurns(name, {
    rounds: 5,
    atMost: 1,
    peer: "jq",
    theirs: (round) => run("jq", ["-c", `.${key} = ${round}`, input], path("jq")),
    ours: (round) => wend(["set", `$.${key}`, String(round), "--write", input]),
  });
  checkAgreement(input, path("jq"));
  return result;
}

const SCRIPT = `const fs = require("node:fs");
  for (const file of process.argv.slice(2)) {
    const data = JSON.parse(fs.readFileSync(file, "utf8"));
    data.retries = Number(process.argv[1]);
    fs.writeFileSync(file, JSON.stringify(data, null, 2) + "\\n");
  }`;

function setInSmallFiles(path, name) {
  const settings = payloads.flatMap(({ sender }) => (sender ? { sender, retries: -1 } : []));
  const [ours, theirs] = ["wend", "script"].map((who) =>
    Array.from({ length: 1000 }, (_, index) => {
      const file = path(`${who}-${index}.json`);
      writeFileSync(file, `${JSON.stringify(settings[index % settings.length], null, 2)}\n`);
      return file;
    }),
  );
  const result = takeTurns(name, {
    rounds: 7,
    atMost: 2,
    peer: "a script",
    theirs: (round) => run(process.execPath, ["-e", SCRIPT, String(round), ...theirs]),
    ours: (round) => wend(["set", "$.retries", String(round), "--write", ...ours]),
  });
  if (!ours.every((file, index) => readFileSync(file).equals(readFileSync(theirs[index]))))
    throw new Error("wend disagrees with the script");
  return result;
}

const RACES = {
  "wend set on 100 MB of JSON Lines": setOnLines,
  "wend set --each on an array of 200 MB": setEach,
  "wend set --write on 20 MB": setInLargeFile,
  "wend set --write on 1,000 files": setInSmallFiles,
};

const canRun = process.platform === "linux" && spawnSync("jq", ["--version"]).status === 0;
if (!canRun) console.log("\nSkipping the command's races, which need Linux and jq.");

export default Object.fromEntries(
  Object.entries(canRun ? RACES : {}).map(([name, race]) => [name, inScratch(name, race)]),
);
