import { brandError, type Location, WendError } from "../data/values/errors.js";

/**
 * A text cannot be read, or an edit cannot be written into it. `line` and `column` count from 1, and `reason` is the
 * cause alone. A refused edit also has `locations`: the places in the data that it is about.
 *
 * @example
 * parseText('{"a": 1 "b": 2}'); // throws TextError: Invalid JSON at line 1, column 9: expected ',' or '}'
 */
export class TextError extends WendError {
  protected static override readonly brand: string = "TextError";

  constructor(
    summary: string,
    readonly reason: string,
    readonly line: number,
    readonly column: number,
    readonly locations: readonly Location[] = [],
  ) {
    super(`${summary} at line ${line}, column ${column}: ${reason}`);
    brandError(this, "TextError");
  }
}
