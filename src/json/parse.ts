import { badArgument } from "../data/access/arguments.js";
import type { PlainObject } from "../data/kinds/objects.js";
import { decode, detectEncoding } from "./decode.js";
import { findLongNumbers, type LongNumber, MARKER } from "./long-numbers.js";
import { optionsOfCallback } from "./options.js";
import { checkSyntax } from "./syntax.js";

// Every text goes through the native parser, so repeated keys, `__proto__` and depth cannot differ between texts.
// A long number passes through it as a marked object, which unlike a string is invalid wherever a number is.

function markNumbers(text: string, numbers: readonly LongNumber[]): string {
  const marked = numbers.map(
    ({ start }, index) => `${text.slice(numbers[index - 1]?.end, start)}{"${MARKER}":${index}}`,
  );
  return marked.join("") + text.slice(numbers.at(-1)?.end);
}

/** Puts the numbers in. The data is fresh from the parser, so it is edited in place, without recursion. */
function fillInNumbers(data: unknown, numbers: readonly LongNumber[]): unknown {
  const root = { data };
  const pending: PlainObject[] = [root];
  let missing = numbers.length;
  for (let parent = pending.pop(); parent && missing > 0; parent = pending.pop()) {
    for (const key in parent) {
      const child = parent[key];
      if (typeof child !== "object" || child === null || !Object.hasOwn(parent, key)) continue;
      if (MARKER in child) {
        parent[key] = numbers[Reflect.get(child, MARKER)]?.value;
        missing--;
      } else pending.push(child as PlainObject); // Cast: `for…in` reads an array as it does an object.
    }
  }
  return root.data;
}

/** Parses a text that has no byte order mark. `numbers` are those that do not become doubles. */
export function parseJsonText(text: string, numbers: readonly LongNumber[] = findLongNumbers(text)): unknown {
  try {
    return numbers.length === 0 ? JSON.parse(text) : fillInNumbers(JSON.parse(markNumbers(text, numbers)), numbers);
  } catch (error) {
    checkSyntax(text);
    throw error;
  }
}

/** `instanceof` would miss a buffer from another realm, such as Jest's tests run in. */
function isBuffer(value: unknown): value is ArrayBufferLike {
  return /^\[object (Shared)?ArrayBuffer\]$/.test(Object.prototype.toString.call(value));
}

function bytesOf(input: unknown): Uint8Array {
  if (ArrayBuffer.isView(input)) return new Uint8Array(input.buffer, input.byteOffset, input.byteLength);
  if (isBuffer(input)) return new Uint8Array(input);
  throw badArgument("parseJson", "a string or bytes", input);
}

type JsonInput = string | ArrayBufferView | ArrayBufferLike;

interface ParseJsonOptions {
  /** With `"double"`, a number with a point or an exponent is read as `JSON.parse` reads it. Integers stay exact. */
  readonly fractions?: "exact" | "double" | undefined;
}

function textOf(input: JsonInput): string {
  if (typeof input === "string") return input.startsWith("\uFEFF") ? input.slice(1) : input;
  const bytes = bytesOf(input);
  const { encoding, markLength } = detectEncoding(bytes);
  return decode(bytes.subarray(markLength), encoding);
}

/**
 * Parses JSON without changing a number's value. An integer past `Number.MAX_SAFE_INTEGER` becomes a `bigint`, and
 * any other number that a double would round becomes an `ExactNumber`, unless `fractions` is `"double"`. Bytes may be
 * UTF-8 or UTF-16.
 *
 * @example
 * parseJson('{"ref": 9007199254740995, "n": 1}'); // => { ref: 9007199254740995n, n: 1 }
 * parseJson("[9007199254740995, 40.712775999999998]", { fractions: "double" }); // => [9007199254740995n, 40.712776]
 */
export function parseJson(input: JsonInput, options?: ParseJsonOptions): unknown;
export function parseJson(input: JsonInput): unknown;
export function parseJson(input: JsonInput, options?: ParseJsonOptions): unknown {
  const { fractions = "exact" } = optionsOfCallback("parseJson", options, ["fractions"]);
  if (fractions !== "exact" && fractions !== "double")
    throw badArgument("parseJson", '"exact" or "double" for fractions', fractions);
  const text = textOf(input);
  return parseJsonText(text, findLongNumbers(text, fractions === "double"));
}
