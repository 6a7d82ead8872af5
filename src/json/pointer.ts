import { badArgument } from "../data/access/arguments.js";
import { isSequenceKind, kindOf } from "../data/kinds/kinds.js";
import { PathError } from "../data/values/errors.js";
import { linkExactKey } from "../path/general.js";
import { keyByName } from "../path/names.js";
import { defineBoth, type Method, type Next, type Run } from "../path/navigator.js";
import { compose } from "../path/prepare.js";
import type { Navigator } from "../types/steps.js";

/** The tokens of an RFC 6901 pointer. */
export function parsePointer(pointer: string): string[] {
  const problem = /^[^/]/.test(pointer) ? "it must start with /" : /~(?![01])/.test(pointer) && "~ must be written ~0";
  if (problem) throw new PathError(`Invalid JSON Pointer ${JSON.stringify(pointer)}: ${problem}`, []);
  return pointer
    .split("/")
    .slice(1)
    .map((token) => token.replaceAll("~1", "/").replaceAll("~0", "~"));
}

/** A pointer with one more token. */
export function extendPointer(pointer: string, token: string | number): string {
  return `${pointer}/${String(token).replaceAll("~", "~0").replaceAll("/", "~1")}`;
}

/** The index that a token means in a sequence, where `-` is its end. A token that is no index stays a name. */
export function indexFor(token: string, length: number): string | number {
  if (token === "-") return length;
  return /^(?:0|[1-9]\d*)$/.test(token) ? Number(token) : token;
}

function tokenStep(token: string): Navigator<never> {
  const linkToken =
    (next: Next, run: Run, method: Method): Next =>
    (value) => {
      const kind = kindOf(value);
      const key = isSequenceKind(kind) ? indexFor(token, kind.size(value)) : keyByName(value, token, run.host, run);
      return linkExactKey(key, method === "select", method, next, run)(value);
    };
  return defineBoth(extendPointer("", token), linkToken, undefined, { reach: "key" });
}

/**
 * A navigator from an RFC 6901 pointer. A pointer to something absent selects nothing, and a write there creates it.
 * `-` is the end of a sequence, and a name also finds a keyword key.
 *
 * @example
 * select(jsonPointer("/a~1b/0"), { "a/b": ["x"] }); // => ["x"]
 * setval(jsonPointer("/tags/-"), "new", { tags: ["old"] }); // => { tags: ["old", "new"] }
 */
export function jsonPointer(pointer: string): Navigator {
  if (typeof pointer !== "string") throw badArgument("jsonPointer", "a string", pointer);
  return compose("jsonPointer", [pointer], parsePointer(pointer).map(tokenStep));
}
