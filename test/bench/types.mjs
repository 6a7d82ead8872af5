import { execFileSync } from "node:child_process";
import { median } from "./harness.mjs";

const BEARABLE_SECONDS = 2;

/** Each run is a new process, as cold as an editor that has just opened the file. */
function typeChecking() {
  const program =
    'import { checkTypicalCalls } from "./test/types/typical-calls.mjs"; console.log(JSON.stringify(checkTypicalCalls()))';
  const runs = [1, 2, 3].map(() => JSON.parse(execFileSync(process.execPath, ["--input-type=module", "-e", program])));
  const seconds = median(runs.map((run) => run.seconds));
  const work = `Type checking, ${seconds.toFixed(1)} s and ${runs[0].instantiations.toLocaleString("en-US")} instantiations`;
  return {
    times: { "TypeScript 5.9": runs.map((run) => run.seconds * 1000) },
    targets: [],
    figures: [{ work, against: `${BEARABLE_SECONDS} s`, ratio: seconds / BEARABLE_SECONDS, atMost: 1 }],
  };
}

export default { "Type checking": typeChecking };
