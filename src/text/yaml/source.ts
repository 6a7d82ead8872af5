import type { Location } from "../../data/values/errors.js";
import { positionAt } from "../../json/error.js";
import { TextError } from "../error.js";

const REST_OF_LINE = /[^\r\n]*/y;

/** A YAML text behind one more line end, so that its first line starts as every other does. Offsets count that in. */
export class YamlSource {
  readonly lineEnd: string;
  readonly text: string;
  #lastLine: [start: number, linesBefore: number] = [0, 0];

  constructor(original: string) {
    this.lineEnd = /\r?\n/.exec(original)?.[0] ?? "\n";
    this.text = this.lineEnd + original;
  }

  /** The line and the column of an offset, as the user counts them. */
  position(offset: number): [line: number, column: number] {
    // A dry run asks for each document in turn, so counting goes on from the last answer.
    const [start, passed] = this.#lastLine[0] <= offset ? this.#lastLine : [0, 0];
    const [line, column] = positionAt(this.text.slice(start), offset - start);
    this.#lastLine = [offset - column + 1, passed + line - 1];
    return [Math.max(1, passed + line - 1), column];
  }

  /** The error for a text that cannot be read. */
  invalid(offset: number, reason: string): TextError {
    return new TextError("Invalid YAML", reason, ...this.position(offset));
  }

  /** The error for an edit that cannot be written. */
  refusal(offset: number, reason: string, ...locations: Location[]): TextError {
    return new TextError("Cannot edit YAML", reason, ...this.position(offset), locations);
  }

  /** Where the line that holds an offset ends. */
  endOfLine(offset: number): number {
    REST_OF_LINE.lastIndex = offset;
    return REST_OF_LINE.test(this.text) ? REST_OF_LINE.lastIndex : offset;
  }

  /** Where the line before the one that holds an offset ends. */
  endOfLineBefore(offset: number): number {
    const end = this.text.lastIndexOf("\n", offset - 1);
    return this.text[end - 1] === "\r" ? end - 1 : end;
  }

  /** How many characters are before an offset on its line. */
  columnOf(offset: number): number {
    return offset - this.text.lastIndexOf("\n", offset - 1) - 1;
  }
}
