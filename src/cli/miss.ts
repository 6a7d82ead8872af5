import { describeKey } from "../data/access/describe.js";
import type { Location } from "../data/values/errors.js";
import { briefLocation } from "../data/values/location.js";
import { nearest } from "../data/values/nearest.js";
import type { Segment } from "../json/query/ast.js";
import { jsonPath } from "../json/query/json-path.js";
import { parseQuery } from "../json/query/parser.js";
import { gather } from "../path/execute.js";
import { type Prepared, prepare } from "../path/prepare.js";
import { locateAll } from "../path/select.js";
import { isMap } from "../text/changes/change.js";
import { say } from "./status.js";

/** So much is looked at for a hint, so that a query which matches nothing in a large file is not slow. */
const MAX_DOCUMENTS = 100;
const MAX_KEYS = 5000;

/** The name that a segment selects, if that is all it does. */
export function nameIn(segment: Segment | undefined): string | undefined {
  const [only, second] = segment?.selectors ?? [];
  return only?.type === "name" && second === undefined ? only.name : undefined;
}

/** A valid query cut short before each of its segments, and then the whole of it. */
export function startsOf(query: string): string[] {
  const starts: string[] = [];
  for (const { index } of query.matchAll(/\s*[.[]|$/g)) {
    try {
      starts[parseQuery(query.slice(0, index)).segments.length] = query.slice(0, index);
    } catch {
      // That dot or bracket is inside a segment.
    }
  }
  return starts;
}

/** Learns whether a query ever matches, and if it does not, how near it came. */
export class Miss {
  matched = false;
  /** The most segments that matched. */
  depth = 0;
  readonly segments: readonly Segment[];
  /** The keys that were there instead, each with the location of a map that has it. */
  #keys = new Map<string, Location>();
  #documents = 0;
  #whole: Prepared | undefined;
  #starts: string[] | undefined;

  constructor(readonly query: string) {
    this.segments = parseQuery(query).segments;
  }

  /** Notes that the first `depth` segments led to a value, and one of its keys if it has any. */
  note(depth: number, location: Location, key?: string): void {
    if (depth < this.depth) return;
    if (depth > this.depth) this.#keys.clear();
    this.depth = depth;
    if (key !== undefined && this.#keys.size < MAX_KEYS && !this.#keys.has(key)) this.#keys.set(key, [...location]);
  }

  /** Looks for a match in a document, until there has been one. */
  lookIn(data: unknown): void {
    if (this.matched) return;
    this.#whole ??= prepare(jsonPath(this.query));
    this.matched = gather(this.#whole, data).length > 0;
    if (this.matched || ++this.#documents > MAX_DOCUMENTS) return;
    this.#starts ??= startsOf(this.query);
    const depth = this.#starts.findLastIndex((start) => gather(jsonPath(start), data).length > 0);
    const start = this.#starts[depth] ?? "$";
    for (const query of this.segments[depth]?.descendant ? [start, `${start}..*`] : [start]) {
      for (const { location, value } of locateAll(jsonPath(query), data).slice(0, MAX_KEYS)) {
        this.note(depth, location);
        if (isMap(value)) for (const key of Object.keys(value)) this.note(depth, location, key);
      }
    }
  }

  #hint(): string {
    const names = this.segments.slice(this.depth).map(nameIn);
    const [wanted] = names;
    const keys = [...this.#keys.keys()];
    const start = startsOf(this.query)[this.depth];
    if (wanted === undefined) return this.depth > 0 ? `, though ${start} does` : "";
    // A dot in a key reads as two names.
    const dotted = names.map((_, count) => names.slice(0, count + 1).join(".")).find((key) => this.#keys.has(key));
    const key = dotted ?? nearest(wanted, keys);
    const lack = `: there is no key ${describeKey(wanted)} ${this.segments[this.depth]?.descendant ? "below" : "in"} ${start}`;
    if (key === undefined) return lack;
    return `${lack}. The nearest is ${describeKey(key)}, at ${briefLocation([...(this.#keys.get(key) ?? []), key])}`;
  }

  /** Says so if nothing has matched. */
  report(option = "", advice = ""): void {
    // The query of `--each` is matched as the input streams by, with no document to look in.
    const why = this.#documents === 0 && option !== "--each " ? ": there is no document" : this.#hint() + advice;
    if (!this.matched) say(`${option}${this.query} matched nothing${why}`);
  }
}
