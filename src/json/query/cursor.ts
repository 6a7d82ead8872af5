/** A place in a text that is being parsed. A subclass says what its errors are. */
export abstract class TextCursor {
  offset = 0;

  constructor(readonly text: string) {}

  abstract error(reason: string, offset?: number): Error;

  /** Whether a token comes next. */
  sees(token: string): boolean {
    return this.text.startsWith(token, this.offset);
  }

  /** Passes a token if it comes next. */
  take(token: string): boolean {
    const found = this.sees(token);
    if (found) this.offset += token.length;
    return found;
  }

  /** Passes what a sticky expression matches here, and gives that text, or "". */
  read(expression: RegExp): string {
    expression.lastIndex = this.offset;
    const token = expression.exec(this.text)?.[0] ?? "";
    this.offset += token.length;
    return token;
  }
}
