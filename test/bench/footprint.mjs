import { execFileSync } from "node:child_process";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { median } from "./harness.mjs";

const MAX_KEPT_MEGABYTES = 20;
const PATHS = 1_000_000;
const ROUNDS = 3;

/** Runs in a process of its own, whose heap holds nothing else. `pathOf` gives a different path for each number. */
function runManyPaths(wend, pathOf, count, compile) {
  const heap = () => {
    globalThis.gc();
    return process.memoryUsage().heapUsed / 1e6;
  };
  wend.configure({ compile });
  const data = { rows: [{ id: 1 }], byId: {} };
  const before = heap();
  const start = performance.now();
  let found = 0;
  for (let n = 0; n < count; n++) found += wend.select(pathOf(wend, n), data).length;
  return { time: performance.now() - start, megabytes: heap() - before, found };
}

function manyPaths(pathOf) {
  const run = (compile) => {
    const program = `import * as wend from "./dist/index.js";
      console.log(JSON.stringify((${runManyPaths})(wend, ${pathOf}, ${PATHS}, ${compile})))`;
    return JSON.parse(execFileSync(process.execPath, ["--expose-gc", "--input-type=module", "-e", program]));
  };
  const rounds = Array.from({ length: ROUNDS }, () => [run(false), run(true)]);
  if (rounds.some(([off, on]) => off.found !== on.found)) throw new Error("Code generation changes what is found");
  const megabytes = median(rounds.map(([, on]) => on.megabytes));
  return {
    times: { "no code generation": rounds.map(([off]) => off.time), wend: rounds.map(([, on]) => on.time) },
    targets: [{ who: "wend", against: ["no code generation"], atMost: 1.5 }],
    figures: [
      {
        work: `Those paths leave ${megabytes.toFixed(1)} MB on the heap`,
        against: `${MAX_KEPT_MEGABYTES} MB`,
        ratio: megabytes / MAX_KEPT_MEGABYTES,
        atMost: 1,
      },
    ],
  };
}

function bundle(names, entry, atMost) {
  const stdin = { contents: `export { ${names} } from "${entry}";`, resolveDir: "." };
  const options = { stdin, bundle: true, minify: true, format: "esm", write: false, logLevel: "error" };
  const bytes = gzipSync(buildSync(options).outputFiles[0].contents).length;
  const [size, against] = [bytes, atMost].map((count) => `${count.toLocaleString("en-US")} bytes`);
  return { work: `A bundle of ${names}, gzipped: ${size}`, against, ratio: bytes / atMost, atMost: 1 };
}

function bundles() {
  return {
    figures: [
      bundle("transform, ALL", "wend", 11_000),
      bundle("getIn", "wend", 5500),
      bundle("postwalk", "wend", 5500),
      bundle("camelKeys", "wend/clean", 12_500),
      bundle("parseJson", "wend/json", 7000),
    ],
  };
}

export default {
  "A million paths, each with its own key": () => manyPaths((_, n) => ["byId", `id${n}`, "name"]),
  "A million paths, each with its own sub-path": () =>
    manyPaths(({ ALL, selected }, n) => ["rows", ALL, selected(`tag${n}`), "id"]),
  "A million paths, each of its own shape": () =>
    manyPaths(({ ALL, FIRST }, n) => [
      "byId",
      "a",
      ...[0, 2, 4, 6, 8, 10, 12, 14, 16, 18].map((bit) => ["a", "b", ALL, FIRST][(n >> bit) & 3]),
    ]),
  Bundles: bundles,
};
