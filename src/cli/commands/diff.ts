import { Differ } from "../../data/deep/differ.js";
import { equals } from "../../data/deep/equals.js";
import { preview } from "../../data/deep/print.js";
import type { Location } from "../../data/values/errors.js";
import { surfacing } from "../../data/values/fault.js";
import { briefLocation } from "../../data/values/location.js";
import { diff } from "../../json/patch/diff.js";
import { writeJson } from "../../json/stringify.js";
import { areAlike, type JsonKey } from "../../text/changes/change.js";
import type { Spelling } from "../../text/spelling.js";
import { BAD_DATA, Failure, MISUSE, raiseExitCode } from "../failure.js";
import { STDIN } from "../input/chunks.js";
import { collectDocuments } from "../input/documents.js";
import { openSource } from "../input/open.js";
import { isNamedLines, type SourceOptions } from "../input/source.js";
import { output } from "../output/output.js";
import { reportMisses } from "../run.js";
import { say } from "../status.js";

/** How many places of another spelling are named. The rest are counted. */
const MAX_NOTICES = 10;

/** A value, and how it is written if it is from YAML. */
interface Part {
  readonly value: unknown;
  readonly spelling: Spelling | undefined;
}

function partOf({ value, spelling }: Part, key: JsonKey): Part {
  return { value: Reflect.get(Object(value), key), spelling: spelling?.inside?.(key) };
}

/** The documents of a file, as one array. */
async function readSide(file: string, options: SourceOptions) {
  const source = await openSource(file, options);
  const parts = await collectDocuments(source, ({ value, spelling }): Part => ({ value, spelling }));
  const spelling: Spelling = { inside: (index) => parts[Number(index)]?.spelling };
  return { value: parts.map(({ value }) => value), spelling, isYaml: source.syntax !== "json" };
}

function asWritten({ value, spelling }: Part): string {
  return `${spelling?.tag ?? ""} ${spelling?.text ?? preview(value, 60)}`.trim();
}

/** Says where two values have the same data, but may mean something else: `!Ref a` and `a`, or `0644` and `644`. */
function respellings(first: Part, second: Part): string[] {
  const differ = new Differ();
  const found: string[] = [];
  function compare(a: Part, b: Part, location: Location): void {
    const isContainer = areAlike(a.value, b.value);
    if (!isContainer && !equals(a.value, b.value)) return;
    const tagsDiffer = (a.spelling?.tag ?? "") !== (b.spelling?.tag ?? "");
    // Under one tag, quotes mean nothing.
    const isDelicate = !a.spelling?.tag && (a.spelling?.isDelicate || b.spelling?.isDelicate);
    if (tagsDiffer || (isDelicate && asWritten(a) !== asWritten(b))) {
      const what = tagsDiffer ? "tag" : "spelling";
      found.push(`only the ${what} differs at ${briefLocation(location)}: ${asWritten(a)} and ${asWritten(b)}`);
    }
    for (const { before, after, renamed } of (isContainer && differ.children(a.value, b.value)) || []) {
      if (!before || !after || renamed) continue;
      const [from, to] = Array.isArray(a.value) ? [before.index, after.index] : [String(before.key), String(after.key)];
      compare(partOf(a, from), partOf(b, to), [...location, from]);
    }
  }
  compare(first, second, []);
  return found;
}

/** `wend diff`. Files of several documents are compared as arrays of them. */
export async function diffCommand(first: string, second: string, options: SourceOptions): Promise<void> {
  if (first === STDIN && second === STDIN) throw new Failure("only one of the two can be standard input", MISUSE);
  const [olds, news] = [await readSide(first, options), await readSide(second, options)];
  const [a, b] = [olds.value, news.value];
  reportMisses(options);
  const asArrays =
    options.lines || options.each || [first, second].some(isNamedLines) || a.length !== 1 || b.length !== 1;
  const patch = asArrays ? diff(a, b) : diff(a[0], b[0]);
  if (patch.length > 0) raiseExitCode(BAD_DATA);
  output.add("[");
  for (const [index, operation] of patch.entries()) {
    if (output.add(`\n  ${writeJson(operation, 0)}${index < patch.length - 1 ? "," : "\n"}`)) await output.flush();
  }
  output.add("]\n");
  await output.flush();
  if (!olds.isYaml && !news.isYaml) return;
  const found = surfacing(() => (asArrays ? respellings(olds, news) : respellings(partOf(olds, 0), partOf(news, 0))));
  for (const line of found.slice(0, MAX_NOTICES)) say(line);
  if (found.length > MAX_NOTICES)
    say(`only the tag or the spelling differs in ${found.length - MAX_NOTICES} more places`);
}
