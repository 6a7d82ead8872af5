import { brandError, WendError } from "../data/values/errors.js";

/**
 * A text is not JSON, or its bytes are not text. `line` and `column` count from 1, and `reason` is the cause alone.
 *
 * @example
 * parseJson('{"a": 1,}'); // throws JsonError: Invalid JSON at line 1, column 8: a comma must be followed by another item
 */
export class JsonError extends WendError {
  protected static override readonly brand: string = "JsonError";

  constructor(
    readonly reason: string,
    readonly line: number,
    readonly column: number,
  ) {
    super(`Invalid JSON at line ${line}, column ${column}: ${reason}`);
    brandError(this, "JsonError");
  }
}

/** The line and the column of an offset in a text, counted from 1. */
export function positionAt(text: string, offset: number): [line: number, column: number] {
  let line = 1;
  let lineStart = 0;
  for (const lineEnd of text.slice(0, offset).matchAll(/\r\n?|\n/g)) {
    line++;
    lineStart = lineEnd.index + lineEnd[0].length;
  }
  return [line, offset - lineStart + 1];
}

/** The error for a cause at an offset in a text. */
export function errorAt(text: string, offset: number, reason: string): JsonError {
  return new JsonError(reason, ...positionAt(text, offset));
}
