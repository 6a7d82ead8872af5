import { equals } from "../../data/deep/equals.js";
import { propOf, type YamlMember } from "./member.js";
import { plainValue } from "./resolve.js";
import type { YamlSource } from "./source.js";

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

/** Whether the text of a scalar on one line would read otherwise between brackets. */
export function isUnfitForFlow(text: string): boolean {
  return text === "" || /^[^"'].*[,:?[\]{}]|^[:?]/.test(text);
}

/**
 * Whether a member's text says more than its data, so that writing it anew could change its meaning. It has a tag, or is
 * a scalar that YAML 1.1 and 1.2 read differently, such as `yes`, `0644`, `1_000`, `12:30` or a date.
 */
export function isDelicate(member: YamlMember, source: YamlSource): boolean {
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
  if (typeof value === "number" && !Number.isFinite(value))
    return Number.isNaN(value) ? ".nan" : value > 0 ? ".inf" : "-.inf";
  if (Object.is(value, -0)) return "-0.0";
  // In 1.1, an exponent needs a point before it, and a sign of its own.
  return String(value)
    .replace(/^(-?\d+)(e)/i, "$1.0$2")
    .replace(/e(?=\d)/i, "$&+");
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

/** As `blockScalar`, also for a string with blanks at its ends. Its lines will be indented `step` further than its key. */
export function anyBlockScalar(text: string, step: number): [header: string, ...lines: string[]] | undefined {
  if (UNPRINTABLE.test(text) || !/\S/.test(text) || step > 9) return undefined;
  const chomping = text.endsWith("\n\n") ? "+" : text.endsWith("\n") ? "" : "-";
  return [`|${/^\s/.test(text) ? step : ""}${chomping}`, ...text.replace(/\n$/, "").split("\n")];
}
