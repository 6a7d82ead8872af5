// Usage: npm run bench [-- PATTERN... | --write]
// A PATTERN is a group's name, or else a regular expression for the names of races.
// --write runs them all, and puts the figures and the chart in docs/.
//
// A group is any file here with a default export: an object from each race's name to a function that prepares it.
import { readdirSync } from "node:fs";
import { parseArgs } from "node:util";
import { median, race, ratio } from "./harness.mjs";
import { pollute } from "./pollute.mjs";
import { writeReport } from "./report.mjs";

const { values, positionals } = parseArgs({ allowPositionals: true, options: { write: { type: "boolean" } } });
const patterns = values.write ? [] : positionals;

/** The races that the patterns pick, with the headline group first. */
async function findRaces() {
  const files = readdirSync(new URL(".", import.meta.url)).filter(
    (file) => file.endsWith(".mjs") && file !== "run.mjs",
  );
  const groups = [...new Set(["paths", ...files.map((file) => file.slice(0, -".mjs".length))])];
  const names = patterns.filter((pattern) => !groups.includes(pattern)).map((pattern) => new RegExp(pattern, "i"));
  const found = [];
  for (const group of groups) {
    const whole = patterns.length === 0 || patterns.includes(group);
    if (!whole && names.length === 0) continue;
    const races = Object.entries((await import(`./${group}.mjs`)).default ?? {});
    found.push(...races.filter(([name]) => whole || names.some((pattern) => pattern.test(name))));
  }
  return found;
}

function judge(name, times, { label, who, against, atMost }) {
  const [fastest] = against.toSorted((a, b) => median(times[a]) - median(times[b]));
  return { work: label ? `${name}, ${label}` : name, against: fastest, ratio: ratio(times, who, fastest), atMost };
}

function measure(contest) {
  const { name, headline, targets = [], figures = [], times = contest.contestants ? race(contest) : {} } = contest;
  const [base] = Object.keys(times);
  const ratios = Object.fromEntries(Object.keys(times).map((who) => [who, ratio(times, who, base)]));
  const verdicts = [...targets.map((target) => judge(name, times, target)), ...figures];
  console.log(base ? `\n${name} (${base}: ${Number(median(times[base]).toPrecision(3))} ms)` : `\n${name}`);
  for (const who of Object.keys(times).slice(1)) console.log(`  ${who.padEnd(20)} ${ratios[who].toFixed(2)}×`);
  for (const { work, against, ratio, atMost } of verdicts) {
    console.log(
      `  ${ratio <= atMost ? "met " : "MISS"} ${work}: ${ratio.toFixed(2)}× ${against}, target ${atMost.toFixed(2)}`,
    );
  }
  return { name, headline, ratios, verdicts };
}

const races = await findRaces();
if (races.length === 0) {
  console.error(`No group in test/bench, and no race, is named ${patterns.join(" or ")}.`);
  process.exit(2);
}
pollute();
const results = [];
for (const [name, prepare] of races) results.push(measure({ name, ...(await prepare()) }));
if (values.write) writeReport(results);
