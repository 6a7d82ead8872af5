import { equals } from "../../data/deep/equals.js";
import type { Origin } from "../../data/deep/origins.js";
import type { Location } from "../../data/values/errors.js";
import { keyText } from "../../data/values/leaves.js";
import { NONE } from "../../data/values/none.js";
import { exactNumber } from "../../data/values/numbers.js";
import { JsonError, positionAt } from "../../json/error.js";
import { type LongNumber, readNumber } from "../../json/long-numbers.js";
import { parseJsonText } from "../../json/parse.js";
import { endOfString } from "../../json/skip.js";
import { NO_COMMENTS, withoutQuotes } from "../../json/syntax.js";
import { isContainer } from "../changes/change.js";
import { overriddenIn } from "../changes/overridden.js";
import { changesOf } from "../changes/traced.js";
import { TextError } from "../error.js";
import { spliced } from "../layout/lines.js";
import { MISMATCH, markOf, type Reading, type ReadOptions, type RewriteOptions } from "../reading.js";
import { blankComments } from "./comments.js";
import { type JsonMember, Scanner } from "./scan.js";
import { type Check, JsonWriter } from "./write.js";

/** A text's data, and the text as strict JSON. Most texts are that already, and cost only the native parser. */
function parseLoosely(text: string): [data: unknown, strict: string] {
  try {
    return [parseJsonText(text), text];
  } catch (error) {
    const strict = error instanceof JsonError ? blankComments(text) : text;
    if (strict === text) throw error;
    return [parseJsonText(strict), strict];
  }
}

function readsAs(text: string, value: unknown): boolean {
  try {
    return equals(parseLoosely(text)[0], value);
  } catch (error) {
    if (error instanceof JsonError) return false;
    throw error;
  }
}

function locationOfMember({ parent, key }: JsonMember): Location {
  return parent ? [...locationOfMember(parent), key] : [];
}

/** How many keys some data has. A text with no more colons after quotes than that repeats none. */
function keysIn(data: unknown): number {
  if (!isContainer(data)) return 0;
  const values = Object.values(data);
  let count = Array.isArray(data) ? 0 : values.length;
  for (const value of values) count += keysIn(value);
  return count;
}

function maskOverridden(text: string, mask: string): string {
  const [data, strict] = parseLoosely(text);
  const scanner = new Scanner(strict);
  const members = overriddenIn(scanner.root, (member) => scanner.membersOf(member), data, mask);
  return spliced(
    text,
    members.map(({ valueStart, end }) => [valueStart, end, JSON.stringify(mask)]),
  );
}

class JsonReading implements Reading {
  constructor(
    readonly mark: string,
    readonly text: string,
    readonly strict: string,
    readonly documents: readonly unknown[],
  ) {}

  get isStrictJson(): boolean {
    return this.text === this.strict;
  }

  /** The data as the text has it, even if a function has changed it in place. */
  #pristine(): unknown {
    const [data, fresh] = [this.documents[0], parseJsonText(this.strict)];
    return equals(fresh, data) ? data : fresh;
  }

  rewrite([result]: readonly unknown[], { unmutated = false, mask, origins }: RewriteOptions = {}): string {
    if (result === NONE) return "";
    const written = this.#write(result, unmutated, origins?.[0]);
    const mayHide = mask !== undefined && keysIn(this.documents[0]) < (this.strict.match(/"\s*:/g)?.length ?? 0);
    return this.mark + (mayHide ? maskOverridden(written, mask) : written);
  }

  #write(result: unknown, unmutated: boolean, origin: Origin | undefined): string {
    const { text } = this;
    const before = unmutated ? this.documents[0] : this.#pristine();
    const change = changesOf(before, result, "JSON", before === this.documents[0] ? origin : undefined);
    if (change.kept && change.origin === change.slot) return text;
    const scanner = new Scanner(this.strict);
    const { root } = scanner;
    const check: Check = (written, value, member) => {
      if (readsAs(written, value)) return;
      throw new TextError("Cannot edit JSON", MISMATCH, ...positionAt(text, member.start), [locationOfMember(member)]);
    };
    const value = new JsonWriter(text, scanner).inPlace(root, change, unmutated ? check : undefined);
    const written = text.slice(0, root.start) + value + text.slice(root.end);
    if (!unmutated) check(written, change.value, root);
    return written;
  }

  lineOf(_document: number, location: Location): number {
    const scanner = new Scanner(this.strict);
    let member = scanner.root;
    for (const key of location) {
      const child = scanner.memberAt(member, this.strict[member.valueStart] === "[" ? Number(key) : keyText(key));
      if (child === undefined) break;
      member = child;
    }
    return positionAt(this.text, member.start)[0];
  }
}

/**
 * Reads one JSON document, which may have comments and trailing commas. A new member of an empty `{}` or `[]` gets a
 * line of its own only if the text has a line end, so pass a record of JSON Lines without its own.
 */
export function readJson(source: string, { discreet = false }: ReadOptions = {}): Reading {
  const mark = markOf(source);
  const text = source.slice(mark.length);
  try {
    const [data, strict] = parseLoosely(text);
    return new JsonReading(mark, text, strict, [data]);
  } catch (error) {
    if (!(error instanceof JsonError)) throw error;
    let reason = error.reason === NO_COMMENTS ? "a comment in JSON starts with // or /*" : error.reason;
    if (reason === "the text is empty" && text.trim() !== "") reason = "the text has only comments";
    throw new TextError("Invalid JSON", discreet ? withoutQuotes(reason) : reason, error.line, error.column);
  }
}

/**
 * Parses strict JSON into a value whose numbers `rewrite` writes as they are spelt here. Each that JavaScript would
 * spell in another way, such as `3.0`, is an `ExactNumber`. A syntax error is a `JsonError`.
 */
export function parseSpelled(text: string): unknown {
  parseJsonText(text);
  const numbers: LongNumber[] = [];
  const tokens = /"|-?\d[\d.eE+-]*/g;
  for (let match = tokens.exec(text); match; match = tokens.exec(text)) {
    const { 0: token, index: start } = match;
    if (token === '"') tokens.lastIndex = endOfString(text, start);
    else {
      const value = String(readNumber(token)) === token ? readNumber(token) : exactNumber(token);
      if (typeof value !== "number") numbers.push({ start, end: tokens.lastIndex, value });
    }
  }
  return parseJsonText(text, numbers);
}
