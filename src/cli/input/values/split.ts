import type { Encoding } from "../../../json/decode.js";
import { Failure } from "../../failure.js";
import { MAX_BYTES, SIZE_ADVICE, tooLarge } from "../limits.js";
import { type Batches, NOTHING, type Piece } from "../piece.js";
import type { ParsedRecord } from "../records.js";
import { COMMA, endOfValue, nesting, OPEN_BRACE, OPEN_BRACKET, skipBlank } from "../stream/tokens.js";
import { Window } from "../stream/window.js";
import { LineReader, Oversized } from "./lines.js";
import { outline, trimEnd, trimStart } from "./outline.js";
import { endByBrackets, endByLayout } from "./value-end.js";

// Splits JSON into records. The cheapest guess at a record's end comes first, and the parser checks each guess:
//
//   {"a":1}               the end of the line, as in JSON Lines
//   {\n  "a": 1\n}        the next closing bracket at the margin, as in what `jq .` prints
//   { "a":\n  1 }         the line on which its brackets close
//   {"a":1} {"a":2}       the same, with each value there as a record
//   {"a":\n  oops         none of those: it is broken, and its layout says where it ends

/** How to split an input. */
export interface Splitting {
  /** The name in messages. */
  readonly name: string;
  readonly encoding: Encoding;
  /** Whether a record must be exactly one line. */
  readonly onlyLines: boolean;
  /** Whether an input with no record is an error. */
  readonly needsRecord: boolean;
  /** Gives `undefined` unless the bytes are one whole value. Trying this first spares JSON Lines a second scan. */
  readonly read: (bytes: Buffer) => ParsedRecord | undefined;
}

/** Whether a line that ends in this unit needs another. */
const goesOn = (unit: number) => unit === OPEN_BRACKET || unit === OPEN_BRACE || unit === COMMA;

class Splitter {
  line = 1;
  isEmpty = true;
  readonly #lines: LineReader;
  /** The first unit of the last record, if that was one line. */
  #lineOpener: number | undefined;
  /** The last range that was no value. Several guesses at a broken record's end often agree. */
  #failed = { from: -1, to: -1 };
  /** How far `#indented` has looked. It reads no text twice, so wrong guesses cost linear time. */
  #guessed = 0;

  constructor(
    readonly window: Window,
    readonly options: Splitting,
  ) {
    this.#lines = new LineReader(window);
  }

  #read(start: number, end: number): ParsedRecord | undefined {
    const from = trimStart(this.window, start, end);
    const to = trimEnd(this.window, from, end);
    if (from === this.#failed.from && to === this.#failed.to) return undefined;
    const record = this.options.read(this.window.bytes(from, to));
    if (record === undefined) this.#failed = { from, to };
    return record;
  }

  /** Hands on everything up to an offset. In a broken record, what lies before `soundUpTo` is whole values. */
  #take(end: number, record: ParsedRecord | undefined, sharesLine = false, soundUpTo = 0): Piece {
    const { window, line } = this;
    const start = window.needed;
    const from = trimStart(window, start, end);
    const to = trimEnd(window, from, end);
    for (let at = start; at < end; ) {
      at = window.endOfLine(at) ?? end + 1;
      if (at <= end) this.line++;
    }
    window.needed = end;
    const soundBytes = Math.max(0, soundUpTo - from) * window.width;
    const [before, bytes, after] = [window.bytes(start, from), window.bytes(from, to), window.bytes(to, end)];
    return { before, bytes, after, line, sharesLine, record, soundBytes };
  }

  /** The values up to an offset, each with the offset of the next, as far as they are whole. */
  #values(end: number): [next: number, record: ParsedRecord][] {
    const values: [number, ParsedRecord][] = [];
    const { window } = this;
    for (let at = skipBlank(window, trimStart(window, window.needed, end), end); at < end; ) {
      const to = Math.min(end, endOfValue(window, at, end));
      const record = this.#read(at, to);
      if (record === undefined) break;
      at = skipBlank(window, to, end);
      values.push([at, record]);
    }
    return values;
  }

  /** Takes a value up to the next closing bracket at the margin, which spares indented JSON a look at each line. */
  #indented(start: number): Piece | undefined {
    const { window } = this;
    if (start < this.#guessed || this.options.onlyLines || nesting(window.at(start)) !== 1) return undefined;
    const found = window.units.indexOf(window.at(start) === OPEN_BRACE ? "\n}" : "\n]", start - window.base);
    const end = found < 0 ? undefined : window.endOfLine(window.base + found + 1);
    this.#guessed = end ?? window.end;
    const record = end && (end - start) * window.width <= MAX_BYTES ? this.#read(start, end) : undefined;
    return end && record !== undefined ? this.#take(end, record) : undefined;
  }

  /** Splits off what starts on a line that is not simply one value. */
  *#splitOff(lineEnd: number): Generator<Piece | undefined> {
    const { window, options } = this;
    const start = window.needed;
    const first = yield* this.#lines.throughComments(start, outline(window, start, lineEnd));
    if (first.first === "") {
      const before = window.bytes(start, first.end);
      return yield { ...this.#take(first.end, undefined), before, bytes: NOTHING, after: NOTHING };
    }
    this.isEmpty = false;
    const indented = first.opens > 0 ? this.#indented(start) : undefined;
    if (indented) return yield indented;
    const found = yield* endByBrackets(this.#lines, first);
    const end = typeof found === "number" ? found : undefined;
    if (end !== undefined && (end - start) * window.width > MAX_BYTES) throw new Oversized("document");
    const record = end === undefined || (options.onlyLines && end > lineEnd) ? undefined : this.#read(start, end);
    if (end !== undefined && record !== undefined) return yield this.#take(end, record);

    const values = end === undefined || options.onlyLines ? [] : this.#values(end);
    if (end !== undefined && values.at(-1)?.[0] === end) {
      for (const [next, value] of values) yield this.#take(next, value, true);
      return;
    }
    // After lines that start as it does, it is one more of JSON Lines, and not a document that is cut short.
    const followsLines = options.onlyLines || this.#lineOpener === window.at(start);
    yield this.#broken(Math.max(end ?? 0, yield* endByLayout(this.#lines, first, found === "cut" && !followsLines)));
  }

  /** Hands on a broken record. In `{} {"a":x}` the fault to report is the `x`, and not that a second value starts. */
  #broken(end: number): Piece {
    const soundUpTo = this.#values(end).at(-1)?.[0] ?? end;
    const isValueNext = !this.options.onlyLines && soundUpTo < end && nesting(this.window.at(soundUpTo)) === 1;
    return this.#take(end, undefined, false, isValueNext ? soundUpTo : 0);
  }

  /** The pieces, with `undefined` wherever the window needs another chunk. */
  *pieces(): Generator<Piece | undefined> {
    const { window } = this;
    for (;;) {
      const start = window.needed;
      const end = window.endOfLine(start) ?? (yield* this.#lines.endOfLine(start));
      if (end === start) return;
      const to = trimEnd(window, start, end);
      const mayBeWhole = to > start && window.at(start) > 32 && !goesOn(window.at(to - 1));
      const record = mayBeWhole ? this.#read(start, to) : undefined;
      if (record === undefined) yield* this.#splitOff(end);
      else {
        this.isEmpty = false;
        this.#lineOpener = window.at(start);
        yield this.#take(end, record);
      }
    }
  }
}

/**
 * Splits bytes into values that follow one another, such as JSON Lines or what `jq .` prints. A broken value is one
 * piece, however many lines it has.
 */
export function splitRecords(chunks: AsyncIterable<Buffer>, options: Splitting): Batches {
  const window = new Window(options.encoding);
  const splitter = new Splitter(window, options);
  function* pieces(): Generator<Piece | undefined> {
    try {
      yield* splitter.pieces();
    } catch (error) {
      if (!(error instanceof Oversized)) throw error;
      throw new Failure(`${options.name}, line ${splitter.line}: ${tooLarge(error.what)}. ${SIZE_ADVICE}`);
    }
    if (splitter.isEmpty && options.needsRecord)
      throw new Failure(`${options.name}, line 1, column 1: the text is empty, or has only comments`);
  }
  return window.feed(chunks, pieces());
}
