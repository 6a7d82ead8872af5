import { hasBrand } from "./brand.js";

/**
 * An interned name, as in Clojure. Make one with `kw`.
 *
 * @example
 * const id: Keyword<"user/id"> = kw("user/id");
 * [id.namespace, id.name, id.text]; // => ["user", "id", "user/id"]
 */
export interface Keyword<Text extends string = string> {
  /** The whole name, with its namespace. */
  readonly text: Text;
  /** What follows the first slash, or the whole name. */
  readonly name: string;
  /** What precedes the first slash, if there is one. */
  readonly namespace: string | undefined;
  equals(other: unknown): boolean;
  hashCode(): number;
  toJSON(): Text;
}

/**
 * A JSON number that neither a double nor a `bigint` holds. It is a leaf, and compares by its value.
 *
 * @example
 * const rate = parseJson("0.1234567890123456789012") as ExactNumber;
 * rate.digits; // => "0.1234567890123456789012"
 */
export interface ExactNumber {
  /** The number as the JSON text spelt it. */
  readonly digits: string;
  equals(other: unknown): boolean;
  hashCode(): number;
  toString(): string;
}

/** The brand of keywords. */
export const KEYWORD = /* @__PURE__ */ Symbol.for("wend.keyword");

/** The brand of exact numbers. */
export const EXACT_NUMBER = /* @__PURE__ */ Symbol.for("wend.exactNumber");

/**
 * Whether a value is a keyword.
 *
 * @example
 * [isKeyword(kw("a")), isKeyword("a")]; // => [true, false]
 */
export function isKeyword(value: unknown): value is Keyword {
  return hasBrand(value, KEYWORD);
}

/**
 * Whether a value is a decimal that `parseJson` kept exact, because a double would round it.
 *
 * @example
 * isExactNumber(parseJson("0.1234567890123456789012")); // => true
 * isExactNumber(parseJson("0.5")); // => false
 */
export function isExactNumber(value: unknown): value is ExactNumber {
  return hasBrand(value, EXACT_NUMBER);
}

/** Whether a leaf is an object whose properties may be read. Keywords and exact numbers stay closed. */
export function isInstance(leaf: unknown): leaf is object {
  return typeof leaf === "object" && leaf !== null && !isKeyword(leaf) && !isExactNumber(leaf);
}

/** Whether a value is an object of any kind, which `null` and functions are not. */
export function isObject(value: unknown): value is object {
  return typeof value === "object" && value !== null;
}

/** The name that a built-in class gives itself, in any realm. */
export function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice("[object ".length, -1);
}

/** Whether a value is a `Date`, also one from another realm, such as a Jest test gets from Node. */
export function isDate(value: unknown): value is Date {
  return typeof value === "object" && Object.prototype.toString.call(value) === "[object Date]";
}

/** Whether a value is a `RegExp`, from any realm. */
export function isRegExp(value: unknown): value is RegExp {
  return Object.prototype.toString.call(value) === "[object RegExp]";
}

/** A key as JSON would spell it. */
export function keyText(key: unknown): string {
  return isKeyword(key) ? key.text : String(key);
}
