// Usage: npm run bench [-- PATTERN | --write]
// PATTERN picks groups of races by file name. --write runs them all, and puts the figures and the chart in docs/.
import { parseArgs } from "node:util";
import { median, race, ratio } from "./harness.mjs";
import { pollute } from "./pollute.mjs";
import { writeReport } from "./report.mjs";

const GROUPS = ["paths", "walks", "json", "migrate", "cli", "types"];

const { values, positionals } = parseArgs({ allowPositionals: true, options: { write: { type: "boolean" } } });
const wanted = new RegExp(values.write ? "" : (positionals[0] ?? ""));

function judge(name, times, { label, who, against, atMost }) {
  const [fastest] = against.toSorted((a, b) => median(times[a]) - median(times[b]));
  return { work: label ? `${name}, ${label}` : name, against: fastest, ratio: ratio(times, who, fastest), atMost };
}

function measure(contest) {
  const { name, targets, figures = [], times = race(contest) } = contest;
  const [base] = Object.keys(times);
  const ratios = Object.fromEntries(Object.keys(times).map((who) => [who, ratio(times, who, base)]));
  const verdicts = [...targets.map((target) => judge(name, times, target)), ...figures];
  console.log(`\n${name} (${base}: ${median(times[base]).toPrecision(3)} ms)`);
  for (const who of Object.keys(times).slice(1)) console.log(`  ${who.padEnd(20)} ${ratios[who].toFixed(2)}×`);
  for (const { work, against, ratio, atMost } of verdicts) {
    console.log(
      `  ${ratio <= atMost ? "met " : "MISS"} ${work}: ${ratio.toFixed(2)}× ${against}, target ${atMost.toFixed(2)}`,
    );
  }
  return { name, ratios, verdicts };
}

pollute();
const races = [];
for (const group of GROUPS.filter((name) => wanted.test(name))) {
  for (const prepare of (await import(`./${group}.mjs`)).default) races.push(measure(prepare()));
}
if (values.write) writeReport(races);
