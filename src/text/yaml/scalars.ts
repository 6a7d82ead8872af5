import { equals } from "../../data/deep/equals.js";
import { isExactNumber } from "../../data/values/leaves.js";
import { type Member, propOf } from "./member.js";
import { plainValue } from "./resolve.js";
import type { Source } from "./source.js";

// Readers of YAML 1.1 are still everywhere, so a new scalar must mean the same to them as to those of 1.2.

const WORD = /^(?:[yn~=]|yes|no|on|off|true|false|null|<<|[-+]?\.(?:inf|nan))$/i;
const NUMBER = /^[-+]?(?:(?:\d[\d_]*(?::[\d_]+)*)?(?:\.[\d_]*)?(?:e[-+]?\d+)?|0[box][\da-f_]+)$/i;
const DATE = /^\d{4}-\d\d?-\d\d?(?:$|[Tt\s]+\d\d?:)/;
const SYNTAX = /^[\s?:,[\]{}#&*!|>'"%@`]|^-(?:\s|$)|^(?:---|\.\.\.)(?:\s|$)|:\s|\s#|[\s:]$|[\t\n]/;
const FLOW_SYNTAX = /[,:?[\]{}]/;

/** What only an escape can hold. */
const UNPRINTABLE = /[^\t\n\x20-\x7e\xa0-\u2027\u202a-\ud7ff\ue000-\ufefe\uff00-\ufffd\u{10000}-\u{10ffff}]/u;

/** Whether a string reads as itself without quotes. */
export function canBePlain(text: string, inFlow: boolean): boolean {
  const patterns = [WORD, NUMBER, DATE, SYNTAX, UNPRINTABLE];
  return !patterns.some((pattern) => pattern.test(text)) && !(inFlow && FLOW_SYNTAX.test(text));
}

/**
 * Whether a member's text says more than its data, so that writing it anew could change its meaning. It has a tag, or is
 * a scalar that YAML 1.1 and 1.2 read differently, such as `yes`, `0644`, `1_000`, `12:30` or a date.
 */
export function isDelicate(member: Member, source: Source): boolean {
  const { form, valueStart, valueEnd, target } = member;
  if (target) return isDelicate(target, source);
  if (propOf(member, "tag") !== "") return true;
  if (form !== "scalar") return false;
  const text = source.text.slice(valueStart, valueEnd);
  const value = plainValue(text, "1.2");
  return DATE.test(text) || !equals(value, plainValue(text, "1.1")) || !equals(value, plainValue(text, "%YAML 1.1"));
}

/** A string on one line, in these quotes if they can hold it, and else in double ones. */
export function quoted(text: string, quote: string): string {
  if (quote === "'" && !UNPRINTABLE.test(text) && !text.includes("\n")) return `'${text.replaceAll("'", "''")}'`;
  const asEscape = (character: string) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return JSON.stringify(text).replace(new RegExp(UNPRINTABLE, "gu"), asEscape);
}

/** The text of any scalar but a string. */
export function nonString(value: unknown): string {
  if (isExactNumber(value) || typeof value !== "number") return String(value);
  if (!Number.isFinite(value)) return Number.isNaN(value) ? ".nan" : value > 0 ? ".inf" : "-.inf";
  return Object.is(value, -0) ? "-0.0" : String(value).replace(/^(-?\d+)e/, "$1.0e");
}

/** Breaks a line at single spaces, which a folded scalar reads back. */
function fold(line: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of line.split(/(?<=\S) (?=\S)/)) {
    const last = lines.at(-1);
    if (last !== undefined && last.length + word.length < width) lines[lines.length - 1] = `${last} ${word}`;
    else lines.push(word);
  }
  return lines;
}

/** A string as a block scalar's header and lines, if it fits one. With a `width` it is folded, where that is exact. */
export function blockScalar(text: string, width?: number): [header: string, ...lines: string[]] | undefined {
  // Blank lines at either end would depend on what stands around the scalar.
  if (UNPRINTABLE.test(text) || !/^\S/.test(text) || /\n[ \t]*\n$|\n[ \t]+$/.test(text)) return undefined;
  const [body, chomping] = text.endsWith("\n") ? [text.slice(0, -1), ""] : [text, "-"];
  if (width === undefined || /\n[ \t]/.test(body)) return [`|${chomping}`, ...body.split("\n")];
  return [
    `>${chomping}`,
    ...body
      .replace(/\n+/g, "\n$&")
      .split("\n")
      .flatMap((line) => fold(line, width)),
  ];
}
