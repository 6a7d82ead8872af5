import { diffArrays, diffWordsWithSpace } from "diff";
import type { Change, DiffLine } from "../messages.js";

const MOST_LINES = 300;
const LONGEST_LINE = 1000;
/** Comparing takes the square of the number of changed lines. Past twice this many, only this many are compared. */
const WINDOW = 500;

interface Run {
  readonly kind: "kept" | "added" | "removed";
  readonly lines: readonly string[];
}

function commonStart(old: ArrayLike<string>, fresh: ArrayLike<string>): number {
  let length = 0;
  while (length < old.length && old[length] === fresh[length]) length++;
  return length;
}

function compare(old: string[], fresh: string[]): Run[] | undefined {
  return diffArrays(old, fresh, { maxEditLength: 2 * WINDOW })?.map(({ added, removed, value }) => ({
    kind: added ? "added" : removed ? "removed" : "kept",
    lines: value,
  }));
}

/** The runs of two texts that differ too much to compare whole, for as far as their first changes. */
function firstRuns(old: string[], fresh: string[]): Run[] {
  const start = commonStart(old, fresh);
  const runs = compare(old.slice(start, start + WINDOW), fresh.slice(start, start + WINDOW)) ?? [];
  // What follows the last kept line may differ only because the texts were cut there.
  const sure = runs.findLastIndex(({ kind }) => kind === "kept") + 1 || runs.length;
  return [{ kind: "kept", lines: old.slice(0, start) }, ...runs.slice(0, sure)];
}

function clip(line: string, start = 0): string {
  const end = start + LONGEST_LINE;
  return `${start > 0 ? "…" : ""}${line.slice(start, end)}${end < line.length ? "…" : ""}`;
}

/** A line in parts, by what its counterpart lacks. A long one starts near the first difference. */
function partsOf(line: string, counterpart: string | undefined): DiffLine["parts"] {
  if (counterpart === undefined) return [{ text: clip(line), changed: false }];
  const isLong = Math.max(line.length, counterpart.length) > LONGEST_LINE;
  const start = isLong ? Math.max(0, commonStart(line, counterpart) - 60) : 0;
  const words = diffWordsWithSpace(clip(counterpart, start), clip(line, start), { maxEditLength: 100 });
  const parts = words?.filter(({ removed }) => !removed).map(({ value, added }) => ({ text: value, changed: added }));
  return parts ?? [{ text: clip(line, start), changed: false }];
}

/** Each changed line, with one kept line on either side. Kept and added lines have their number in the new text. */
function* linesOf(runs: readonly Run[]): Generator<DiffLine> {
  let number = 0;
  for (const [index, { kind, lines }] of runs.entries()) {
    const opposite = runs[kind === "removed" ? index + 1 : index - 1];
    const isPaired = kind !== "kept" && opposite?.kind !== "kept" && opposite?.lines.length === lines.length;
    const [head, tail] = [index > 0 ? 1 : 0, index < runs.length - 1 ? 1 : 0];
    const skipped = kind === "kept" && lines.length - head - tail > 1 ? lines.length - head - tail : 0;
    for (const [at, line] of lines.entries()) {
      if (kind !== "removed") number++;
      if (skipped > 0 && at === head)
        yield { kind: "skipped", parts: [{ text: `${skipped} unchanged lines`, changed: false }] };
      if (at >= head && at < head + skipped) continue;
      const parts = partsOf(line, isPaired ? opposite.lines[at] : undefined);
      yield kind === "removed" ? { kind, parts } : { kind, parts, number };
    }
  }
}

/** The diff of two texts, cut to a size that a page shows at once. Equal texts have no lines. */
export function changeBetween(before: string, after: string): Change {
  const lines: DiffLine[] = [];
  if (before === after) return { after, lines, whole: true };
  const [old, fresh] = [before.split("\n"), after.split("\n")];
  const runs = compare(old, fresh);
  for (const line of linesOf(runs ?? firstRuns(old, fresh))) {
    if (lines.length === MOST_LINES) return { after, lines, whole: false };
    lines.push(line);
  }
  return { after, lines, whole: runs !== undefined };
}
