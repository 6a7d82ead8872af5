// Usage: npm run bench [-- PATTERN] [--write]
// PATTERN picks groups of races by file name. --write puts the figures and the chart in docs/.
import { parseArgs } from "node:util";
import { median, race, ratio } from "./harness.mjs";
import { pollute } from "./pollute.mjs";

const GROUPS = ["paths", "walks"];

const { values, positionals } = parseArgs({ allowPositionals: true, options: { write: { type: "boolean" } } });
const wanted = new RegExp(positionals[0] ?? "");

function judge(name, times, { label, who, against, atMost }) {
  const [fastest] = against.toSorted((a, b) => median(times[a]) - median(times[b]));
  return { work: label ? `${name}, ${label}` : name, against: fastest, ratio: ratio(times, who, fastest), atMost };
}

function print(name, times, verdicts) {
  const [base] = Object.keys(times);
  console.log(`\n${name} (${base}: ${median(times[base]).toPrecision(3)} ms)`);
  for (const who of Object.keys(times).slice(1))
    console.log(`  ${who.padEnd(20)} ${ratio(times, who, base).toFixed(2)}×`);
  for (const { work, against, ratio, atMost } of verdicts) {
    console.log(
      `  ${ratio <= atMost ? "met " : "MISS"} ${work}: ${ratio.toFixed(2)}× ${against}, target ${atMost.toFixed(2)}`,
    );
  }
}

pollute();
const races = [];
for (const group of GROUPS.filter((name) => wanted.test(name))) {
  for (const prepare of (await import(`./${group}.mjs`)).default) {
    const contest = await prepare();
    const times = contest.times ?? race(contest);
    const verdicts = contest.targets.map((target) => judge(contest.name, times, target));
    print(contest.name, times, verdicts);
    for (const note of contest.notes ?? []) console.log(`  ${note}`);
    races.push({ name: contest.name, times, verdicts, notes: contest.notes ?? [] });
  }
}
if (values.write) (await import("./report.mjs")).writeReport(races);
