import { existsSync, realpathSync } from "node:fs";
import { relative, sep } from "node:path";
import { diffLines } from "diff";
import { Failure } from "../failure.js";
import { MAX_BYTES, tooLarge } from "../input/limits.js";
import type { Source } from "../input/source.js";
import { output } from "./output.js";
import { type Sink, textOf } from "./sink.js";

// The `diff` package compares the lines of one record at a time. Hunks are joined here, so that a file can stream.

const CONTEXT = 3;

/** Finding the fewest changed lines takes quadratic time. Past this many, lines are paired by place, or not at all. */
const MAX_EDITS = 4000;

/** A hunk starts with its size, so it is held until it ends. One of this many characters is ended early. */
const MAX_HUNK = MAX_BYTES / 4;

const COLOURS: Record<string, number> = { "-": 31, "+": 32, "@": 36 };

const hasColour = () => Boolean(process.stdout.isTTY && process.stdout.hasColors());

function print(line: string, colour = COLOURS[line.charAt(0)]): void {
  const text = line.endsWith("\n") ? line.slice(0, -1) : line;
  output.add(colour && hasColour() ? `\u001b[${colour}m${text}\u001b[0m\n` : `${text}\n`);
  if (text === line) output.add("\\ No newline at end of file\n");
}

const linesOf = (text: string): string[] => text.match(/[^\n]*\n|[^\n]+/g) ?? [];

/** Lines, each marked with a space, `-` or `+`. */
function compare(before: string, after: string): string[] {
  const marked = (mark: string, lines: readonly string[]) => lines.map((line) => mark + line);
  const [olds, news] = [linesOf(before), linesOf(after)];
  const byPlace = () => olds.flatMap((line, at) => (line === news[at] ? [` ${line}`] : [`-${line}`, `+${news[at]}`]));
  if (before === after || (olds.length === 1 && news.length === 1)) return byPlace();
  const changes = diffLines(before, after, { maxEditLength: MAX_EDITS });
  if (changes)
    return changes.flatMap(({ added, removed, value }) => marked(added ? "+" : removed ? "-" : " ", linesOf(value)));
  return olds.length === news.length ? byPlace() : [...marked("-", olds), ...marked("+", news)];
}

/** The path of the real file from the working folder, since `git apply` takes no other. One outside keeps its name. */
function pathToPatch(name: string): string {
  const parts = existsSync(name) ? relative(realpathSync.native("."), realpathSync.native(name)).split(sep) : [".."];
  return parts[0] === ".." ? name.replace(/^\.?\//, "") : parts.join("/");
}

/** A path as git reads it in a header: in quotes if it needs an escape, and ended by a tab if it has a space. */
function asHeader(path: string): string {
  if (/["\t\r\n]/.test(path)) return JSON.stringify(path);
  return path.includes(" ") ? `${path}\t` : path;
}

/** Prints the unified diff from an input to its new version. */
export class UnifiedDiff implements Sink {
  /** The two texts, from where both last started a line. */
  #before: string;
  #after: string;
  /** The hunk so far, or else the last few lines, which may lead up to one. */
  #lines: string[] = [];
  #size = 0;
  /** How many unchanged lines end the hunk. There is no hunk while this is `undefined`. */
  #calm: number | undefined;
  /** How many lines of each text came before `#lines`. */
  readonly #passed = { "-": 0, "+": 0 };
  #hasHeader = false;

  constructor(readonly source: Source) {
    this.#before = this.#after = source.encoding === "utf-8" ? source.mark.toString() : "";
  }

  keep(bytes: Buffer): void {
    const text = textOf(this.source, bytes);
    const cut = text.lastIndexOf("\n") + 1;
    this.#add(text.slice(0, cut), text.slice(0, cut));
    if (cut > 0) this.#compare();
    this.#add(text.slice(cut), text.slice(cut));
  }

  replace(bytes: Buffer, text: string): void {
    this.#add(textOf(this.source, bytes), text);
  }

  #add(before: string, after: string): void {
    this.#before += before;
    this.#after += after;
    if (this.#before.length > 2 * MAX_BYTES)
      throw new Failure(`${this.source.name}: a diff shows whole lines, and ${tooLarge("line")}`);
  }

  #compare(): void {
    for (const line of compare(this.#before, this.#after)) {
      this.#lines.push(line);
      this.#size += line.length;
      if (line[0] !== " ") this.#calm = 0;
      else if (this.#calm === undefined) this.#drop(this.#lines.length - CONTEXT);
      else if (++this.#calm > 2 * CONTEXT) this.#endHunk();
    }
    if (this.#size > MAX_HUNK) this.#endHunk();
    this.#before = this.#after = "";
  }

  #drop(count: number): void {
    for (const line of this.#lines.splice(0, count)) {
      this.#size -= line.length;
      if (line[0] !== "+") this.#passed["-"]++;
      if (line[0] !== "-") this.#passed["+"]++;
    }
  }

  #endHunk(): void {
    if (this.#calm === undefined) return;
    const hunk = this.#lines.slice(0, this.#lines.length - Math.max(0, this.#calm - CONTEXT));
    const range = (side: "-" | "+") => {
      const count = hunk.filter(([mark]) => mark === side || mark === " ").length;
      return `${side}${this.#passed[side] + Math.min(1, count)},${count}`;
    };
    if (!this.#hasHeader) {
      const path = pathToPatch(this.source.name);
      print(`--- ${asHeader(`a/${path}`)}\n`, 1);
      print(`+++ ${asHeader(`b/${path}`)}\n`, 1);
      this.#hasHeader = true;
    }
    print(`@@ ${range("-")} ${range("+")} @@\n`);
    for (const line of hunk) print(line);
    this.#drop(Math.max(hunk.length, this.#lines.length - CONTEXT));
    this.#calm = undefined;
  }

  finish(): void {
    this.#compare();
    this.#endHunk();
  }
}
