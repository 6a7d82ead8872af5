/** The first line end of a text, which new lines copy. */
export function lineEndOf(text: string): string {
  return /\r\n?|\n/.exec(text)?.[0] ?? "\n";
}

/** Whether a text has more than one line. */
export function hasBreak(text: string): boolean {
  return text.includes("\n") || text.includes("\r");
}

/** The indentation before an offset, or `undefined` if more than that is before it on its line. */
export function indentBefore(text: string, offset: number): string | undefined {
  let start = offset;
  while (text[start - 1] === " " || text[start - 1] === "\t") start--;
  return start === 0 || text[start - 1] === "\n" || text[start - 1] === "\r" ? text.slice(start, offset) : undefined;
}

/** A text whose lines after the first are shifted from one indentation to another. Empty lines stay empty. */
export function reindent(text: string, from: string, to: string): string {
  if (from === to) return text;
  return text.replace(/(?<=[\r\n])(?![\r\n])[ \t]*/g, (indent) => to + indent.slice(from.length));
}

/** A range of a text, and what to put there. */
export type Splice = readonly [start: number, end: number, text: string];

/** A text with some ranges, which are in order, replaced. */
export function spliced(text: string, splices: readonly Splice[]): string {
  const parts = splices.map(([start, , written], index) => text.slice(splices[index - 1]?.[1] ?? 0, start) + written);
  return parts.join("") + text.slice(splices.at(-1)?.[1] ?? 0);
}
