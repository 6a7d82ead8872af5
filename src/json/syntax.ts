import { errorAt, type JsonError } from "./error.js";

// Engines word their errors differently, and often leave out the place. So a text that failed is read once more here.

/** The reason for refusing a comment. */
export const NO_COMMENTS = "JSON has no comments";

const SPACE = /[ \t\n\r]*/y;
const SCALAR = /true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
const WORD = /[\w.+-]{1,30}/y;
// biome-ignore lint/suspicious/noControlCharactersInRegex: these are what a string may not hold
const STRING_RUN = /[^"\\\u0000-\u001f]*/y;
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;

function matchAt(pattern: RegExp, text: string, offset: number): string {
  pattern.lastIndex = offset;
  return pattern.exec(text)?.[0] ?? "";
}

/** The character or word at an offset, for a message. */
export function describeCharacter(text: string, offset: number): string {
  const code = text.codePointAt(offset) ?? 0;
  const name = `U+${code.toString(16).toUpperCase().padStart(4, "0")}`;
  if (code > 32 && code < 127) return `'${matchAt(WORD, text, offset) || text[offset]}'`;
  return code <= 0xa0 || code === 0xfeff ? name : `'${String.fromCodePoint(code)}' (${name})`;
}

/** A syntax error's reason without the text that it quotes, any of which may be a secret. */
export function withoutQuotes(reason: string): string {
  return reason.replace(/, but found .*/s, "").replace(/^.*(?= (?:is not a (?:valid|JSON) |must be escaped))/s, "this");
}

class Scanner {
  offset = 0;

  constructor(readonly text: string) {}

  /** The next character that is not white space. */
  peek(): string | undefined {
    this.offset += matchAt(SPACE, this.text, this.offset).length;
    return this.text[this.offset];
  }

  error(reason: string, offset = this.offset): JsonError {
    return errorAt(this.text, offset, reason);
  }

  unexpected(wanted: string): JsonError {
    const found = this.peek();
    if (found === undefined) return this.error(`the text ends where ${wanted} should be`);
    if (found === "#" || /^\/[/*]/.test(this.text.slice(this.offset, this.offset + 2))) {
      return this.error(NO_COMMENTS);
    }
    if (found === "'") return this.error("strings need double quotes");
    return this.error(`expected ${wanted}, but found ${describeCharacter(this.text, this.offset)}`);
  }

  string(): void {
    const start = this.offset++;
    for (;;) {
      this.offset += matchAt(STRING_RUN, this.text, this.offset).length;
      const found = this.text[this.offset];
      if (found === '"') break;
      if (found === undefined) throw this.error("this string is never closed", start);
      if (found === "\n" || found === "\r") throw this.error("a string is not closed before the end of its line");
      if (found !== "\\") throw this.error(`${describeCharacter(this.text, this.offset)} must be escaped in a string`);
      const { length } = matchAt(ESCAPE, this.text, this.offset);
      if (length === 0) throw this.error(`\\${this.text[this.offset + 1] ?? ""} is not a valid escape`);
      this.offset += length;
    }
    this.offset++;
  }

  scalar(): void {
    const scalar = matchAt(SCALAR, this.text, this.offset);
    const word = matchAt(WORD, this.text, this.offset);
    if (/^[+-]?(?:NaN|Infinity)$/.test(word)) throw this.error(`${word} is not a JSON number`);
    if (scalar === "") throw this.unexpected("a value");
    if (word.length > scalar.length)
      throw this.error(`'${word}' is not a valid ${/\d/.test(scalar) ? "number" : "value"}`);
    this.offset += scalar.length;
  }

  key(): void {
    if (this.peek() !== '"') throw this.unexpected("a key in double quotes");
    this.string();
    if (this.peek() !== ":") throw this.unexpected("':'");
    this.offset++;
  }

  /** Reads the start of a value. For a container that is not empty, it returns the bracket that will close it. */
  open(): string | undefined {
    const first = this.peek();
    if (first === '"') this.string();
    else if (first !== "{" && first !== "[") this.scalar();
    else {
      const closer = first === "{" ? "}" : "]";
      this.offset++;
      if (this.peek() !== closer) return closer;
      this.offset++;
    }
    return undefined;
  }

  /** Reads on from the end of a value to the start of the next, closing the containers that end. */
  advance(closers: string[]): void {
    while (closers.length > 0 && this.peek() === closers.at(-1)) {
      closers.pop();
      this.offset++;
    }
    if (closers.length === 0) return;
    if (this.peek() !== ",") throw this.unexpected(`',' or '${closers.at(-1)}'`);
    const comma = this.offset++;
    if (this.peek() === closers.at(-1)) throw this.error("a comma must be followed by another item", comma);
  }
}

/** Throws a `JsonError` for the first fault in a text, if it has one. */
export function checkSyntax(text: string): void {
  const scanner = new Scanner(text);
  const closers: string[] = [];
  if (scanner.peek() === undefined) throw scanner.error("the text is empty");
  do {
    if (closers.at(-1) === "}") scanner.key();
    const closer = scanner.open();
    if (closer === undefined) scanner.advance(closers);
    else closers.push(closer);
  } while (closers.length > 0);
  if (scanner.peek() !== undefined) throw scanner.unexpected("the end of the text");
}
