import { compareDecimals, exactNumber, type Numeric } from "../data/values/numbers.js";
import { endOfString } from "./skip.js";

/** The grammar of a JSON number. */
export const JSON_NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?$/;

// A double holds any decimal of up to 15 digits whose exponent has up to two. Only these can be in another number.
// They are two expressions because V8 skips ahead for each alone, and not for their union.
const HINTS = [/[\d.][\d.][\d.][\d.][\d.][\d.][\d.][\d.][\d.]{8}/g, /\d[eE][+-]?\d{3,}(?![\w"])/g];

/** An integer that a double would change has 16 digits or more. Leaving out those after a point saves reading them. */
const INTEGER_HINTS = [/(?<![\d.])\d\d\d\d\d\d\d\d\d{8,}(?![\d.eE])/g];

const NUMBER_CHARACTERS = "0123456789.eE+-";

/** A number in a text that a double would change. */
export interface LongNumber {
  readonly start: number;
  readonly end: number;
  readonly value: Numeric;
}

/** Whether the double that a decimal text reads as would print as the same value. */
function fitsDouble(text: string): boolean {
  const double = Number(text);
  return Number.isFinite(double) && (String(double) === text || compareDecimals(text, String(double)) === 0);
}

/** The value of a JSON number, as a double only where that keeps it. */
export function readNumber(text: string): Numeric {
  if (/^-?\d+$/.test(text)) return Number.isSafeInteger(Number(text)) ? Number(text) : BigInt(text);
  return fitsDouble(text) ? Number(text) : exactNumber(text);
}

/** The long numbers that one hint finds, inside strings or not. */
function candidates(text: string, hint: RegExp, onlyIntegers: boolean): LongNumber[] {
  const found: LongNumber[] = [];
  hint.lastIndex = 0;
  for (let match = hint.exec(text); match; match = hint.exec(text)) {
    let start = match.index;
    let end = start;
    while (start > 0 && NUMBER_CHARACTERS.includes(text.charAt(start - 1))) start--;
    while (end < text.length && NUMBER_CHARACTERS.includes(text.charAt(end))) end++;
    hint.lastIndex = end;
    const token = text.slice(start, end);
    const standsAlone = ":,[ \t\n\r".includes(text.charAt(start - 1)) && ",]} \t\n\r".includes(text.charAt(end));
    const value = standsAlone && JSON_NUMBER.test(token) ? readNumber(token) : 0;
    if (onlyIntegers ? typeof value === "bigint" : typeof value !== "number") found.push({ start, end, value });
  }
  return found;
}

/** The numbers in a JSON text that a double would change, in order. */
export function findLongNumbers(text: string, onlyIntegers = false): LongNumber[] {
  const all = (onlyIntegers ? INTEGER_HINTS : HINTS).flatMap((hint) => candidates(text, hint, onlyIntegers));
  if (all.length === 0) return all;
  let passed = 0;
  let opening = text.indexOf('"');
  return all
    .sort((a, b) => a.start - b.start)
    .filter(({ start, end }) => {
      while (opening >= 0 && opening < start) {
        passed = endOfString(text, opening);
        opening = text.indexOf('"', passed);
      }
      if (start < passed) return false;
      passed = end;
      return true;
    });
}

/** A word that no data holds, to stand for exact numbers while the native functions do the rest. */
function newMarker(): string {
  return `wend-${Math.random().toString(36).slice(2)}${Math.random().toString(36).slice(2)}`;
}

/** The marker of this copy of wend. It never leaves the library, so no text can imitate it. */
export const MARKER = /* @__PURE__ */ newMarker();
