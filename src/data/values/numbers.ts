import { WendError } from "./errors.js";
import { hashOfText } from "./immutable.js";
import { EXACT_NUMBER, type ExactNumber, isDate, isExactNumber } from "./leaves.js";

/** A number in any of the three forms that `parseJson` gives. */
export type Numeric = number | bigint | ExactNumber;

/** A decimal as sign × 0.digits × 10^exponent, with no zero at either end of its digits. */
interface Decimal {
  sign: number;
  digits: string;
  exponent: bigint;
}

function toDecimal(text: string): Decimal {
  const [mantissa = "", power = "0"] = text.toLowerCase().split("e");
  const [whole = "", fraction = ""] = mantissa.replace(/^[+-]/, "").split(".");
  const all = whole + fraction;
  const start = all.search(/[1-9]/);
  if (start < 0) return { sign: 0, digits: "", exponent: 0n };
  let end = all.length;
  while (all[end - 1] === "0") end--;
  return {
    sign: text.startsWith("-") ? -1 : 1,
    digits: all.slice(start, end),
    exponent: BigInt(power) + BigInt(whole.length - start),
  };
}

function order<T>(a: T, b: T): number {
  if (a < b) return -1;
  if (a > b) return 1;
  return a >= b ? 0 : Number.NaN;
}

/** Compares two decimal texts by their exact values. */
export function compareDecimals(a: string, b: string): number {
  const x = toDecimal(a);
  const y = toDecimal(b);
  return order(x.sign, y.sign) || x.sign * (order(x.exponent, y.exponent) || order(x.digits, y.digits));
}

/** Whether a value is a number of any form. */
export function isNumeric(value: unknown): value is Numeric {
  return typeof value === "number" || typeof value === "bigint" || isExactNumber(value);
}

/** Compares numbers of any form, taking a double as the decimal that it prints as. `NaN` gives `NaN`. */
export function compareNumbers(a: Numeric, b: Numeric): number {
  if (typeof a === typeof b && typeof a !== "object") return order(a, b);
  if (typeof a === "number" && !Number.isFinite(a)) return a;
  if (typeof b === "number" && !Number.isFinite(b)) return -b;
  return compareDecimals(String(a), String(b));
}

/** Compares two numbers, two strings or two dates. Any other pair has no order, and gives `NaN`. */
export function compare(a: unknown, b: unknown): number {
  if (isNumeric(a) && isNumeric(b)) return compareNumbers(a, b);
  if (typeof a === "string" && typeof b === "string") return order(a, b);
  return isDate(a) && isDate(b) ? order(a.getTime(), b.getTime()) : Number.NaN;
}

class ExactDecimal implements ExactNumber {
  constructor(readonly digits: string) {
    Object.defineProperty(this, EXACT_NUMBER, { value: true });
    Object.freeze(this);
  }

  equals(other: unknown): boolean {
    return isExactNumber(other) && compareNumbers(this, other) === 0;
  }

  hashCode(): number {
    return hashOfText(String(Number(this.digits)));
  }

  toString(): string {
    return this.digits;
  }

  /** With `+` it would silently be joined as text. */
  [Symbol.toPrimitive](hint: string): string | number {
    if (hint !== "default") return hint === "string" ? this.digits : Number(this.digits);
    throw new WendError(
      `${this.digits} is an ExactNumber, which a double would round. Use Number(…) or String(…) on it`,
    );
  }

  /** `JSON.stringify` cannot write raw digits, and a string at least keeps them all. */
  toJSON(): string {
    return this.digits;
  }
}

/** The exact number that a valid JSON number text spells. */
export function exactNumber(digits: string): ExactNumber {
  return new ExactDecimal(digits);
}
