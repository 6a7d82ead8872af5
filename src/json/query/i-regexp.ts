import { MAX_DEPTH } from "../../data/values/depth.js";
import { TextCursor } from "./cursor.js";

/** A parsed RFC 9485 pattern. `characters` is the source of a `RegExp`, with the `u` flag, for one code point. */
export type Pattern =
  | { readonly type: "character"; readonly characters: string }
  | { readonly type: "start" | "end" }
  | { readonly type: "choice"; readonly branches: readonly (readonly Pattern[])[] }
  | { readonly type: "repeat"; readonly body: Pattern; readonly min: number; readonly max: number };

/** Why a text is no I-Regexp. What it suggests is spelt as inside a query's quotes. */
export class NotIRegexp extends Error {}

/** An I-Regexp that is past a limit, which RFC 9485 lets an implementation set. */
export class PatternTooLarge extends Error {}

const QUANTIFIER = /[*+?]|\{\d+(?:,\d*)?\}/y;
const CATEGORY = /\\[pP]\{(?:L[lmotu]?|M[cen]?|N[dlo]?|P[c-fios]?|Z[lps]?|S[ckmo]?|C[cfno]?)\}/y;
const ESCAPED = /\\[(-+\-.?[-^nrt{-}]/y;
const NORMAL = /[^(-+.?[-\]{-}\p{Cs}]/uy;
const IN_CLASS = /[^\-[-\]\p{Cs}]/uy;

const CONTROLS: Record<string, string> = { n: "\n", r: "\r", t: "\t" };

/** What the class escapes of other dialects hold. */
const CLASSES: Record<string, string> = { d: "0-9", w: "A-Za-z0-9_", s: " \\t\\n\\r" };

function spelt(codePoint: number): string {
  return `\\u{${codePoint.toString(16)}}`;
}

function escapeAdvice(letter: string, inClass: boolean): string {
  const members = CLASSES[letter.toLowerCase()];
  if (members) {
    const negated = letter < "a";
    if (inClass && !negated) return `write ${members} for \\${letter} inside brackets, as in [${members}]`;
    return `write [${negated ? "^" : ""}${members}] for \\${letter}`;
  }
  if (/[pP]/.test(letter)) return "\\p takes only a general category, as in \\\\p{L} or \\\\p{Nd}";
  if (/[bB]/.test(letter)) return "it has no word boundaries. Write (^|[^A-Za-z0-9_]) or ([^A-Za-z0-9_]|$)";
  if (/[AzZ]/.test(letter)) return `write ${letter === "A" ? "^" : "$"} for \\${letter}`;
  if (/[1-9k]/.test(letter)) return "it has no backreferences";
  if (/[ux]/.test(letter)) return "write the character itself, or \\uXXXX with one backslash";
  if (letter === "") return "write \\\\\\\\ for a backslash";
  if (/[A-Za-z0]/.test(letter)) return `it has no \\${letter}`;
  return `write ${letter === "$" && !inClass ? "[$]" : letter} for \\${letter}`;
}

class PatternParser extends TextCursor {
  error(reason: string): NotIRegexp {
    return new NotIRegexp(reason);
  }

  whole(): Pattern {
    const pattern = this.#choice(0);
    if (this.sees(")")) throw this.error("a ) closes nothing. Write [)] for the character");
    return pattern;
  }

  #choice(depth: number): Pattern {
    if (depth > MAX_DEPTH) throw new PatternTooLarge();
    const branches: Pattern[][] = [];
    do {
      const pieces: Pattern[] = [];
      while (this.offset < this.text.length && !this.sees("|") && !this.sees(")")) {
        pieces.push(this.#quantified(this.#atom(depth)));
      }
      branches.push(pieces);
    } while (this.take("|"));
    return { type: "choice", branches };
  }

  #quantified(body: Pattern): Pattern {
    const quantifier = this.read(QUANTIFIER);
    if (quantifier === "") return body;
    const extra = this.read(QUANTIFIER);
    if (extra) throw this.error(`it has no lazy or stacked quantifiers. Write ${quantifier} for ${quantifier}${extra}`);
    const bounds = { "*": "0,", "+": "1,", "?": "0,1" }[quantifier] ?? quantifier.slice(1, -1);
    const [least, most = least] = bounds.split(",");
    const [min, max] = [Number(least), most === "" ? Number.POSITIVE_INFINITY : Number(most)];
    if (min > max) throw this.error(`write {${most},${least}} for ${quantifier}`);
    return { type: "repeat", body, min, max };
  }

  #atom(depth: number): Pattern {
    // The RFC's grammar has these two as characters, but its mapping to ECMAScript and the compliance suite do not.
    if (this.take("^")) return { type: "start" };
    if (this.take("$")) return { type: "end" };
    if (!this.take("(")) return { type: "character", characters: this.#characters() };
    if (this.sees("?")) {
      throw this.error("it has no flags, lookarounds or special groups. Write (…) for (?:…), and [Aa] for either case");
    }
    const group = this.#choice(depth + 1);
    if (!this.take(")")) throw this.error("a ( is never closed. Write [(] for the character");
    return group;
  }

  #characters(): string {
    if (this.take(".")) return "[^\\n\\r]";
    if (!this.take("[")) return this.read(CATEGORY) || spelt(this.#codePoint(false));
    let source = this.take("^") ? "[^" : "[";
    source += this.take("-") ? "\\-" : this.#member();
    while (!this.take("]")) {
      if (this.take("-]")) return `${source}\\-]`;
      source += this.#member();
    }
    return `${source}]`;
  }

  #member(): string {
    const category = this.read(CATEGORY);
    if (category) return category;
    const first = this.#codePoint(true);
    if (this.sees("-]") || !this.take("-")) return spelt(first);
    const last = this.#codePoint(true);
    if (first > last) throw this.error("a range runs backwards. Write \\\\- for a hyphen");
    return `${spelt(first)}-${spelt(last)}`;
  }

  #codePoint(inClass: boolean): number {
    const escaped = this.read(ESCAPED).slice(1);
    const codePoint = (CONTROLS[escaped] ?? (escaped || this.read(inClass ? IN_CLASS : NORMAL))).codePointAt(0);
    if (codePoint !== undefined) return codePoint;
    const [found, following = ""] = this.text.slice(this.offset, this.offset + 3);
    if (found === undefined) throw this.error("a [ is never closed. Write \\\\[ for the character");
    if (found === "\\") throw this.error(escapeAdvice(following, inClass));
    if (found > "\x7f") throw this.error("it holds half of a surrogate pair");
    if (this.sees("{,")) throw this.error("write {0,n} for {,n}");
    if (!inClass && this.sees("*")) throw this.error("a * repeats nothing. Write .* for any text, or [*] for a star");
    throw this.error(`a ${found} is out of place. Write \\\\${found} for the character`);
  }
}

/** The tree of an I-Regexp. It throws `NotIRegexp` or `PatternTooLarge`. */
export function parsePattern(text: string): Pattern {
  return new PatternParser(text).whole();
}
