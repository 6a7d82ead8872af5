import type { Source } from "../input/source.js";
import { output } from "./output.js";

/** Where the new version of one input goes. It is told of every byte of the old one, in order. */
export interface Sink {
  /** These bytes stay. */
  keep(bytes: Buffer): void;
  /** These bytes become a text. */
  replace(bytes: Buffer, text: string): void;
  /** The input has ended with no error. `endsInString` is as in `Reading`. */
  finish(isWorthWriting: boolean, endsInString: boolean): Promise<void> | void;
}

/** Bytes of a source as text. Those between records may be invalid, in a comment. */
export function textOf({ encoding }: Source, bytes: Buffer): string {
  return encoding === "utf-8" ? bytes.toString() : new TextDecoder(encoding, { ignoreBOM: true }).decode(bytes);
}

/** A sink for a run that only counts. */
export const NOWHERE: Sink = { keep() {}, replace() {}, finish() {} };

let hasPrinted = false;
let owesLineEnd = false;

/** Prints an input's new version in UTF-8, with no byte order mark, so that it can follow that of another. */
export function printer(source: Source): Sink {
  let last: number | undefined;
  function print(part: string | Buffer): void {
    if (part.length === 0) return;
    if (owesLineEnd) output.add("\n");
    owesLineEnd = false;
    if (last === undefined && hasPrinted && source.syntax === "yaml") {
      const start = /^(?:[ \t]*(?:#.*)?\r?\n)*(---\s|%)/.exec(String(part).slice(0, 1 << 16))?.[1];
      output.add(start === undefined ? "---\n" : start === "%" ? "...\n" : "");
    }
    output.add(part);
    last = typeof part === "string" ? part.charCodeAt(part.length - 1) : part[part.length - 1];
    hasPrinted = true;
  }
  return {
    keep: (bytes) => print(source.encoding === "utf-8" ? bytes : textOf(source, bytes)),
    replace: (_, text) => print(text),
    finish(_, endsInString) {
      if (last === undefined || last === 10 || last === 13) return;
      if (endsInString) owesLineEnd = true;
      else output.add("\n");
    },
  };
}
