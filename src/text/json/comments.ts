import { errorAt } from "../../json/error.js";
import { endOfComment, endOfString } from "../../json/skip.js";
import type { Dialect } from "../layout/trim.js";

/** What stands between members in JSON with comments. A member that is commented out explains nothing below it. */
export const JSON_DIALECT: Dialect = {
  tokens: /\r\n?|\n|[ \t]+|,|\/\/[^\r\n]*|\/\*[\s\S]*?\*\//g,
  commas: true,
  isForeign: (comment) => /^\/\/\s*"[^"]*"\s*:/.test(comment),
};

/** A text with spaces for its comments and trailing commas. It is strict JSON, with every offset as it was. */
export function blankComments(text: string): string {
  const blanks: [start: number, end: number][] = [];
  let previous = "[";
  let comma = -1;
  for (let offset = 0; offset < text.length; ) {
    const character = text.charAt(offset);
    const end = character === "/" ? endOfComment(text, offset) : offset;
    if (end > text.length) throw errorAt(text, offset, "this comment is never closed");
    if (end > offset) blanks.push([offset, end]);
    else if (character > " ") {
      if (comma >= 0 && (character === "}" || character === "]")) blanks.push([comma, comma + 1]);
      comma = character === "," && !"[{,:".includes(previous) ? offset : -1;
      previous = character;
    }
    offset = character === '"' ? endOfString(text, offset) : Math.max(end, offset + 1);
  }
  blanks.sort((a, b) => a[0] - b[0]);
  const parts = blanks.map(
    ([start, end], index) =>
      text.slice(blanks[index - 1]?.[1] ?? 0, start) + text.slice(start, end).replace(/[^\r\n]/g, " "),
  );
  return parts.join("") + text.slice(blanks.at(-1)?.[1] ?? 0);
}
