import { isAscii } from "node:buffer";
import { decode } from "../../../json/decode.js";
import { describeCharacter, withoutQuotes } from "../../../json/syntax.js";
import { Failure } from "../../failure.js";
import { MAX_BYTES, MAX_VALUES, tooLarge } from "../limits.js";
import { NOTHING, type Piece } from "../piece.js";
import { isPlaced, type ParsedRecord, parseRecord } from "../records.js";
import { type SourceInfo, syntaxFailure } from "../source.js";
import { endOfValue, isSpace, SLASH, skipComment } from "../stream/tokens.js";
import { Window } from "../stream/window.js";
import { parseAtMargin } from "./gaps.js";

/** Work that gives pieces, and `undefined` each time that the window needs another chunk. */
export type Scanning<T = void> = Generator<Piece | undefined, T>;

/** The unit that stands for the end of the input. */
export const END_OF_INPUT = -1;

/** A value's end is sought after each chunk up to this length, and then each time it has doubled, for linear time. */
const SHORT_VALUE = 1 << 20;

/** How much of a value that seems too large is checked for a fault: too little to be past a limit itself. */
const SAMPLE = MAX_VALUES / 2;

/** A place in a stream of JSON. What it has passed is handed on as pieces to copy, unless it is held back. */
export class StreamCursor {
  readonly window: Window;
  at = 0;
  /** Nothing from this offset on is handed on for now. */
  held: number | undefined;
  /** Lines are counted only when one is asked for, or is about to be forgotten. */
  #counted = { offset: 0, line: 1, column: 1 };

  constructor(readonly source: SourceInfo) {
    this.window = new Window(source.encoding);
  }

  /** The line and column of an offset that is no earlier than the last one asked for. */
  positionOf(offset: number): { line: number; column: number } {
    const { window } = this;
    let { offset: start, line, column } = this.#counted;
    const units = window.units.subarray(start - window.base, offset - window.base);
    let lineStart = 0;
    for (let end = units.indexOf(window.lineEnd); end >= 0; end = units.indexOf(window.lineEnd, lineStart)) {
      [line, column, lineStart] = [line + 1, 1, end + 1];
    }
    const rest = units.subarray(lineStart);
    column += window.width === 2 || isAscii(rest) ? rest.length : rest.toString().length;
    this.#counted = { offset, line, column };
    return this.#counted;
  }

  /** The text between two offsets. */
  text(start: number, end: number): string {
    try {
      return decode(this.window.bytes(start, end), this.source.encoding);
    } catch (error) {
      throw this.#placed(error, start);
    }
  }

  /** Everything up to an offset, as a piece to copy. */
  copy(end: number, mended?: string): Piece {
    const before = this.window.bytes(this.window.needed, end);
    this.window.needed = end;
    return { before, bytes: NOTHING, after: NOTHING, line: 0, record: undefined, mended };
  }

  /** A syntax error at an offset. */
  failure(reason: string, offset = this.at): Failure {
    const { line, column } = this.positionOf(offset);
    return syntaxFailure(
      this.source,
      line,
      column,
      this.source.options.redact?.length ? withoutQuotes(reason) : reason,
    );
  }

  /** The error for what is here, where something else should be. */
  unexpected(wanted: string): Failure {
    const { window, at } = this;
    if (at >= window.end) return this.failure(`the text ends where ${wanted} should be`);
    const found = new TextDecoder(window.encoding).decode(window.bytes(at, Math.min(window.end, at + 4)));
    return this.failure(`expected ${wanted}, but found ${describeCharacter([...found][0] ?? "", 0)}`);
  }

  /** An error in the text that starts at an offset, with its place in the file. */
  #placed(error: unknown, start: number): unknown {
    if (!isPlaced(error)) return error;
    const { line, column } = this.positionOf(start);
    const inLine = error.line === 1 ? column + error.column - 1 : error.column;
    return syntaxFailure(this.source, line + error.line - 1, inLine, error.reason);
  }

  #faultIn(text: string): unknown {
    try {
      parseRecord(text, { discreet: Boolean(this.source.options.redact?.length) });
    } catch (error) {
      return error;
    }
    return undefined;
  }

  /** A lost quote or bracket makes a value seem to go on and on. Its start then has the real fault. */
  #faultInStart(): unknown {
    const { window, at } = this;
    const start = new TextDecoder(window.encoding).decode(window.bytes(at, Math.min(window.end, at + SAMPLE)));
    const error = this.#faultIn(start.slice(0, Math.max(0, ...[...",[{"].map((mark) => start.lastIndexOf(mark)))));
    const isReal = isPlaced(error) && !/ends where|never closed|is empty|only comments/.test(error.reason);
    return isReal ? this.#placed(error, at) : undefined;
  }

  /** Parses the value from here to an offset, and moves past it. `marginOf` may give the margin of its line. */
  parse(end: number, marginOf?: (text: string) => string): ParsedRecord {
    const text = this.text(this.at, end);
    const margin = marginOf?.(text);
    try {
      const parsed = margin ? parseAtMargin(text, margin) : parseRecord(text);
      this.at = end;
      return parsed;
    } catch {
      throw (text.length > SAMPLE && this.#faultInStart()) || this.#placed(this.#faultIn(text), this.at);
    }
  }

  /** Hands on what it can, and waits for more of what starts here. */
  *#more(what: () => string): Scanning {
    const { window } = this;
    const from = this.held ?? this.at;
    if (from > window.needed) yield this.copy(from);
    this.positionOf(Math.max(from, this.#counted.offset));
    const known = window.end - from;
    if (known * window.width > MAX_BYTES) throw this.tooLarge(what());
    const wanted = known < SHORT_VALUE ? 0 : Math.min(2 * known, MAX_BYTES / window.width);
    do yield;
    while (window.end - from <= wanted && !window.ended);
  }

  /** The refusal of what starts here. */
  tooLarge(what: string): unknown {
    return (
      this.#faultInStart() ??
      new Failure(`${this.source.name}, line ${this.positionOf(this.at).line}: ${tooLarge(what)}`)
    );
  }

  /** Moves past white space and comments, and gives the next unit. If more must be read first, it gives `undefined`. */
  peek(): number | undefined {
    const { window } = this;
    const { end, ended } = window;
    for (;;) {
      while (this.at < end && isSpace(window.at(this.at))) this.at++;
      if (this.at === end) return ended ? END_OF_INPUT : undefined;
      if (window.at(this.at) !== SLASH) return window.at(this.at);
      const next = skipComment(window, this.at, end);
      if (!ended && Math.max(next, this.at + 1) >= end) return undefined;
      if (next > end) throw this.failure("this comment is never closed");
      if (next === this.at) return SLASH;
      this.text(this.at, next);
      this.at = next;
    }
  }

  /** As `peek`, but it waits. */
  *next(): Scanning<number> {
    for (let unit = this.peek(); ; unit = this.peek()) {
      if (unit !== undefined) return unit;
      yield* this.#more(() => "space between two values");
    }
  }

  /** Where the value here ends, if all of it has been read. */
  knownEnd(): number | undefined {
    const end = endOfValue(this.window, this.at, this.window.end);
    return end <= this.window.end ? end : undefined;
  }

  /** Where the value here ends, once that has been read. `what` names it if it is too large. */
  *end(what: () => string): Scanning<number> {
    for (;;) {
      if (this.window.ended) return this.knownEnd() ?? this.window.end;
      yield* this.#more(what);
      const end = this.knownEnd();
      if (end !== undefined) return end;
    }
  }
}
