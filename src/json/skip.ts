const BACKSLASH = 92;
const COMMENT = /\/\/[^\r\n]*|\/\*[\s\S]*?\*\//y;

/** The offset past the string that opens at an offset, or the text's length if it is never closed. */
export function endOfString(text: string, opening: number): number {
  for (let quote = text.indexOf('"', opening + 1); quote >= 0; quote = text.indexOf('"', quote + 1)) {
    let backslashes = 0;
    while (text.charCodeAt(quote - 1 - backslashes) === BACKSLASH) backslashes++;
    if (backslashes % 2 === 0) return quote + 1;
  }
  return text.length;
}

/** The offset past the comment at an offset, or that offset if none starts there. It is past the text if not closed. */
export function endOfComment(text: string, start: number): number {
  COMMENT.lastIndex = start;
  if (COMMENT.test(text)) return COMMENT.lastIndex;
  return text.startsWith("/*", start) ? text.length + 1 : start;
}
