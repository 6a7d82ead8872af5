import { readdirSync, readFileSync, statSync } from "node:fs";
import { isDeepStrictEqual } from "node:util";
import { diffLines } from "diff";
import { expect, test } from "vitest";
import { getIn, setval, transform } from "wend";
import { editText, parseText } from "wend/text";
import { insert, isMap, locationsOf, picker } from "./drawn.js";
import { independently } from "./parsers.js";

// The files that our dependencies ship. A sample is quick; ALL_FILES=1 takes them all, and prints the counts.

const ALL_FILES = Boolean(process.env.ALL_FILES);
const names = readdirSync("node_modules/", { recursive: true }).sort();

function filesOf(pattern) {
  const files = names.filter((name) => pattern.test(name)).map((name) => `node_modules/${name}`);
  const chosen = ALL_FILES ? files : files.filter((_, index) => index % Math.ceil(files.length / 50) === 0);
  return chosen.filter((file) => statSync(file).isFile() && (ALL_FILES || statSync(file).size < 30_000));
}

/** Edits a text in three ways and back, and says which promise it broke, if any. */
function roundTrip(text, format) {
  let data: unknown;
  try {
    [data] = independently(format, text);
  } catch {
    expect(() => parseText(text, { format, all: true })).toThrow(/at line \d+, column \d+/);
    return "invalid to both parsers";
  }
  const pick = picker(
    Array.from(text.slice(-200), (character, index) => character.charCodeAt(0) * index + text.length),
  );
  const edit = (from, change) => editText(from, change, { format });
  const readsAs = (edited, change) => isDeepStrictEqual(independently(format, edited)[0], change(data));
  const locations = locationsOf(data);
  const parent = pick(locations.filter((location) => isMap(getIn(data, location))));
  if (parent === undefined) return edit(text, structuredClone) === text ? "no map to edit" : "FAILED: a copy";

  const add = (old) => insert(old, parent, picker([text.length]), { list: [1, "no"] }, "added by the test");
  const added = edit(text, add);
  if (!readsAs(added, add)) return "FAILED: adding";
  if (edit(added, () => parseText(text, { format })) !== text) return "FAILED: removing";

  const renaming = (rename) =>
    transform(parent, (map) => Object.fromEntries(Object.entries(map).map(([key, value]) => [rename(key), value])));
  const marked = renaming((key) => `${key}_2`);
  if (!readsAs(edit(text, marked), marked)) return "FAILED: renaming";

  const leaf = pick(locations.filter((location) => typeof getIn(data, location) !== "object"));
  const set = leaf ? setval(leaf, "set by the test") : add;
  const changed = edit(text, set);
  const newLines = diffLines(text, changed).reduce((count, part) => count + (part.added ? part.count : 0), 0);
  return readsAs(changed, set) && (!leaf || newLines <= 2) ? "kept" : "FAILED: setting";
}

test.each([
  ["json", /\.jsonc?$|\.(?:eslint|nyc|babel)rc$/],
  ["yaml", /\.ya?ml$/],
])("the %s files in node_modules are edited, and given back", { timeout: 900_000 }, (format, pattern) => {
  const outcomes = filesOf(pattern).map((file) => {
    try {
      return [roundTrip(readFileSync(file, "utf8"), format), file];
    } catch (error) {
      return [`FAILED: ${error.message}`, file];
    }
  });
  const counts = {};
  for (const [outcome] of outcomes) counts[outcome] = (counts[outcome] ?? 0) + 1;
  if (ALL_FILES) console.log(format, counts);
  expect(outcomes.filter(([outcome]) => outcome.startsWith("FAILED"))).toEqual([]);
  expect(counts.kept).toBeGreaterThan(10);
});
