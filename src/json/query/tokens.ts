import { PathError } from "../../data/values/errors.js";
import type { Numeric } from "../../data/values/numbers.js";
import { JSON_NUMBER, readNumber } from "../long-numbers.js";
import { describeCharacter } from "../syntax.js";
import { TextCursor } from "./cursor.js";

const BLANKS = /[ \t\n\r]*/y;
const INTEGER = /-?\d+/y;
const NUMBER_LIKE = /-?\d[\w.+-]*/y;
const UNESCAPED = /[ !#-&(-[\]-\ud7ff\ue000-\u{10ffff}]*/uy;
const UNICODE_ESCAPE = /\\u[dD][89abAB][\da-fA-F]{2}\\u[dD][c-fC-F][\da-fA-F]{2}|\\u(?![dD][89a-fA-F])[\da-fA-F]{4}/y;
const SHORT_ESCAPE = /\\[bfnrt/\\]/y;

/** Reads the strings, numbers and blanks of a query. */
export class Tokens extends TextCursor {
  error(reason: string, offset = this.offset): PathError {
    return new PathError(`Invalid JSONPath ${JSON.stringify(this.text)} at column ${offset + 1}: ${reason}`, []);
  }

  unexpected(wanted: string): PathError {
    if (this.offset === this.text.length) return this.error(`the query ends where ${wanted} should be`);
    return this.error(`expected ${wanted}, but found ${describeCharacter(this.text, this.offset)}`);
  }

  /** Passes blanks, and gives the offset after them. */
  skipBlanks(): number {
    this.read(BLANKS);
    return this.offset;
  }

  /** Passes a token and the blanks around it, if it comes next. */
  takeSpaced(token: string): boolean {
    this.skipBlanks();
    const found = this.take(token);
    this.skipBlanks();
    return found;
  }

  /** An index, or a part of a slice, if one comes next. */
  integer(): number | undefined {
    const start = this.offset;
    const digits = this.read(INTEGER);
    if (digits === "") return undefined;
    if (/^(0.|-0)/.test(digits)) throw this.error("an index has no leading zero, and is never -0", start);
    if (!Number.isSafeInteger(Number(digits))) throw this.error("the index is too large", start);
    return Number(digits);
  }

  /** A number with all its digits, if one comes next. */
  number(): Numeric | undefined {
    const start = this.offset;
    const digits = this.read(NUMBER_LIKE).replace(/^-0+(?=\d)/, "-");
    if (digits === "") return undefined;
    if (!JSON_NUMBER.test(digits)) throw this.error(`${digits} is not spelt as a JSON number`, start);
    return readNumber(digits);
  }

  /** The value of a quoted string, if one comes next. */
  string(): string | undefined {
    const start = this.offset;
    const [quote, other] = this.sees("'") ? ["'", '"'] : ['"', "'"];
    if (!this.take(quote)) return undefined;
    let value = this.read(UNESCAPED);
    while (!this.take(quote)) {
      if (this.offset === this.text.length) throw this.error("this string is never closed", start);
      if (this.take(other)) value += other;
      else value += this.take(`\\${quote}`) ? quote : this.#escape();
      value += this.read(UNESCAPED);
    }
    return value;
  }

  #escape(): string {
    const escaped = this.read(SHORT_ESCAPE) || this.read(UNICODE_ESCAPE);
    if (escaped) return JSON.parse(`"${escaped}"`);
    if (this.sees("\\u")) throw this.error("\\u needs four hex digits, and a surrogate needs its other half");
    if (this.sees("\\")) throw this.error("there is no such escape. A backslash itself is written \\\\");
    throw this.error(`a string cannot hold a bare ${describeCharacter(this.text, this.offset)}`);
  }
}
