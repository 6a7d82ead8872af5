import { execSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { cpus } from "node:os";

const PAGE = "docs/races.md";
const CHART = "docs/performance.svg";

function table(verdicts) {
  const rows = verdicts.map(
    ({ work, against, ratio, atMost }) =>
      `| ${work} | ${against} | ${ratio.toFixed(2)} | ${atMost.toFixed(2)} | ${ratio <= atMost ? "met" : "**missed**"} |`,
  );
  const machine = `Measured with Node ${process.versions.node} on ${cpus().length} cores of ${cpus()[0].model.trim()}.`;
  return [machine, "", "| Work | Compared with | Ratio | Target, at most | |", "|---|---|---:|---:|---|", ...rows].join(
    "\n",
  );
}

/** A bar for each contestant of each race, on a logarithmic scale on which the first contestant is 1. */
function chart(races) {
  const x = (ratio) => 190 + 150 * (Math.log10(ratio) + 0.5);
  const shapes = [];
  let y = 34;
  for (const { name, ratios } of races) {
    y += 28;
    shapes.push(`<text x="12" y="${y}" font-weight="bold">${name}</text>`);
    for (const [who, ratio] of Object.entries(ratios).sort((a, b) => a[1] - b[1])) {
      y += 18;
      const fill = who.startsWith("wend") ? "#0b6bcb" : "#9aa4ae";
      shapes.push(
        `<text x="182" y="${y}" text-anchor="end">${who}</text>`,
        `<rect x="190" y="${y - 11}" width="${(x(ratio) - 190).toFixed(1)}" height="13" fill="${fill}"/>`,
        `<text x="${(x(ratio) + 6).toFixed(1)}" y="${y}">${ratio.toFixed(ratio < 10 ? 1 : 0)}×</text>`,
      );
    }
  }
  return `<svg xmlns="http://www.w3.org/2000/svg" width="720" height="${y + 16}" font-family="sans-serif" font-size="12">
<title>Time as a multiple of hand-written code</title>
<rect width="100%" height="100%" fill="#fff"/>
<text x="12" y="24" font-size="14">Time as a multiple of hand-written code. Shorter is faster, on a logarithmic scale.</text>
${shapes.join("\n")}
</svg>
`;
}

/** Puts the figures between the markers of the page of races, and draws the chart. */
export function writeReport(races) {
  const figures = table(races.flatMap(({ verdicts }) => verdicts));
  const page = readFileSync(PAGE, "utf8").replace(
    /(<!-- figures -->\n)[\s\S]*(<!-- end -->)/,
    (_, start, end) => `${start}${figures}\n${end}`,
  );
  // The linter checks the table's alignment too.
  writeFileSync(PAGE, execSync("npx biome format --stdin-file-path=races.md", { input: page }));
  writeFileSync(CHART, chart(races.filter(({ headline }) => headline)));
}
