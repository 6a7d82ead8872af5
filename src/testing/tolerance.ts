import { isNumeric, type Numeric } from "../data/values/numbers.js";

/** A decimal as an integer and a power of ten. */
function scaled(number: Numeric): [digits: bigint, power: number] {
  const [mantissa = "", power = 0] = String(number).toLowerCase().split("e");
  const [whole = "", fraction = ""] = mantissa.split(".");
  return [BigInt(whole + fraction), Number(power) - fraction.length];
}

/** Whether two values are numbers that differ by no more than a tolerance, as the decimals that they print as. */
export function areClose(a: unknown, b: unknown, tolerance: number): boolean {
  if (tolerance === 0 || !isNumeric(a) || !isNumeric(b)) return false;
  const [x, y] = [Number(a), Number(b)];
  if (!Number.isFinite(x) || !Number.isFinite(y)) return false;
  const beyond = Math.abs(x - y) - tolerance;
  if (Math.abs(beyond) > (Math.abs(x) + Math.abs(y) + tolerance) * Number.EPSILON) return beyond < 0;
  // Doubles cannot tell: to them 1.1 is more than 0.1 away from 1, and two long integers are the same.
  const parts = [a, b, tolerance].map(scaled);
  const lowest = Math.min(...parts.map(([, power]) => power));
  const [p = 0n, q = 0n, most = 0n] = parts.map(([digits, power]) => digits * 10n ** BigInt(power - lowest));
  return p - q <= most && q - p <= most;
}

/** The stretch of the number line that a number is in. With 13 digits, a stretch is far wider than any rounding. */
export function stretchOf(number: number, tolerance: number): number {
  return Number(Math.floor(number / (4 * tolerance)).toPrecision(13));
}

/** Every stretch that a number close to this one may be in. */
export function stretchesNear(number: number, tolerance: number): number[] {
  const reach = 1.5 * tolerance + 2 * Math.abs(number) * Number.EPSILON;
  return [number - reach, number, number + reach].map((near) => stretchOf(near, tolerance));
}
