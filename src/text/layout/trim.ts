import { hasBreak, reindent } from "./lines.js";

// Who owns the white space, commas and comments between the members of an object or an array. A line's end counts
// as the start of the next line, so the last member needs no rule of its own.

/** How a format writes what stands between members. */
export interface Dialect {
  /** Cuts that text into line ends, spaces, commas and comments. */
  readonly tokens: RegExp;
  readonly commas: boolean;
  /** Whether a comment is about something else than the member right below it. */
  readonly isForeign: (comment: string) => boolean;
}

/** The comments that a member owns, and takes along. */
export interface Comments {
  /** From its first comment to the member itself. */
  readonly above: string;
  /** What follows it on its line, without the comma. */
  readonly beside: string;
  /** Whether that ends in a comment which runs to the end of the line. */
  readonly endsLine: boolean;
  /** Whether a blank line parted it from the member before. */
  readonly opensSection?: boolean | undefined;
}

/** All that surrounds one member, in the order of the text: loose, gap, above, leadingComma, the member, beside. */
export interface Trim extends Comments {
  /** Blank lines, and comments that are no member's own. They stay when it goes. */
  readonly loose: string;
  /** A line end and an indentation, or spaces. */
  readonly gap: string;
  /** The comma and what follows it, where commas start lines. */
  readonly leadingComma: string;
  /** Where the comma stands in `beside`, or -1. */
  readonly commaAt: number;
}

/** All of a container's inside but its members. */
export interface Layout {
  readonly head: string;
  /** Whether `head` ends in a comment that runs to the end of the line, or in loose lines. */
  readonly headEndsLine: boolean;
  readonly trims: readonly Trim[];
  readonly tail: string;
  /** Where a last comma stands in `tail`, or -1. */
  readonly tailCommaAt: number;
}

/** A stretch of a text. */
interface Span {
  readonly start: number;
  readonly end: number;
}

type Lead = Pick<Trim, "loose" | "gap" | "above" | "leadingComma">;

const isBreak = (token: string): boolean => token[0] === "\n" || token[0] === "\r";
const isSpace = (token: string | undefined): boolean => token?.[0] === " " || token?.[0] === "\t";
const isComment = (token: string): boolean => token[0] === "/" || token[0] === "#";

const hasBlankLine = (loose: string): boolean => /\n[ \t]*(?:$|\r?\n)/.test(loose);

/** How many of the tokens after a member, or after the opening bracket, belong to that. */
function besideCount(tokens: readonly string[], isFirst: boolean, isLast: boolean): number {
  const lineEnd = tokens.findIndex(isBreak);
  if (lineEnd >= 0) return lineEnd;
  if (isLast) return tokens.findLastIndex((token) => !isSpace(token)) + 1;
  return isFirst ? 0 : tokens.indexOf(",") + 1;
}

/** Reads what leads up to a member. Its own comments reach up to the first blank line. */
function readLead(tokens: readonly string[], { isForeign }: Dialect): Lead {
  const comma = tokens.indexOf(",");
  const end = comma < 0 ? tokens.length : comma;
  let own = end;
  while (own > 0 && !isBreak(tokens[own] ?? "")) own--;
  for (let index = own - 1, commented = false; index >= 0; index--) {
    const token = tokens[index] ?? "";
    if (isComment(token)) {
      if (isForeign(token)) break;
      commented = true;
    } else if (isBreak(token)) {
      if (!commented) break;
      own = index;
      commented = false;
    }
  }
  let first = isBreak(tokens[own] ?? "") ? own + 1 : own;
  if (isSpace(tokens[first])) first++;
  const join = (from: number, to?: number) => tokens.slice(from, to).join("");
  return { loose: join(0, own), gap: join(own, first), above: join(first, end), leadingComma: join(end) };
}

/** Some tokens as text without their comma, and where that stood. */
function withoutComma(tokens: readonly string[]): [text: string, commaAt: number] {
  const comma = tokens.indexOf(",");
  if (comma < 0) return [tokens.join(""), -1];
  const before = tokens.slice(0, comma).join("");
  return [before + tokens.slice(comma + 1).join(""), before.length];
}

/** Reads the layout of the members in a stretch of text. */
export function readLayout(text: string, inside: Span, members: readonly Span[], dialect: Dialect): Layout {
  const trims: Trim[] = [];
  let head = "";
  let headEndsLine = false;
  let lead: Lead | undefined;
  for (let index = 0; ; index++) {
    const next = members[index];
    const between = text.slice(members[index - 1]?.end ?? inside.start, next?.start ?? inside.end);
    const tokens = between.match(dialect.tokens) ?? [];
    const near = tokens.splice(0, besideCount(tokens, index === 0, next === undefined));
    const [beside, commaAt] = withoutComma(near);
    const endsLine = /^(?:\/\/|#)/.test(near.at(-1) ?? "");
    if (lead === undefined) [head, headEndsLine] = [beside, endsLine];
    else {
      const { loose, gap, above, leadingComma } = lead;
      trims.push({ loose, gap, above, leadingComma, beside, commaAt, endsLine });
    }
    if (next === undefined) {
      const [tail, tailCommaAt] = withoutComma(tokens);
      return { head, headEndsLine, trims, tail, tailCommaAt };
    }
    lead = readLead(tokens, dialect);
    if (index === 0) {
      head += lead.loose;
      headEndsLine ||= lead.loose !== "";
      lead = { ...lead, loose: "" };
    }
  }
}

/** The indentation of the members that start a line, if any does. */
export function indentOfMembers({ trims }: Layout): string | undefined {
  return trims.find(({ gap }) => hasBreak(gap))?.gap.replace(/^[\r\n]+/, "");
}

/** The comments that a member owns, shifted to another indentation. */
export function commentsOf({ trims }: Layout, index: number, from: string, to: string): Comments | undefined {
  const trim = trims[index];
  if (trim === undefined) return undefined;
  const above = reindent(trim.above + trim.leadingComma.slice(1).trimStart(), from, to);
  const opensSection = hasBlankLine(trim.loose);
  return { above, beside: reindent(trim.beside, from, to), endsLine: trim.endsLine, opensSection };
}

/** Each comment in some texts that stand between members. */
export function commentsIn(texts: readonly string[], { tokens }: Dialect): string[] {
  return texts.flatMap((text) => text.match(tokens) ?? []).filter(isComment);
}

/** All between the members of a container that none of them owns. */
export function looseIn({ head, trims, tail }: Layout): string[] {
  return [head, ...trims.map(({ loose }) => loose), tail];
}

/** A member's comments below some more, each of which is followed by `newLine`. */
export function withLinesAbove(
  own: Comments | undefined,
  lines: readonly string[],
  newLine: string,
): Comments | undefined {
  if (lines.length === 0) return own;
  const above = lines.map((line) => line + newLine).join("") + (own?.above ?? "");
  return { beside: "", endsLine: false, ...own, above };
}
