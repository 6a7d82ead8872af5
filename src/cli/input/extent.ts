import { MAX_BYTES, MAX_NESTING } from "./limits.js";
import { type Outline, outline } from "./outline.js";
import type { Waiting, Window } from "./window.js";

/** How many lines after a broken value are searched for a bracket that closes it. */
const LOOKAHEAD = 1000;

const isAny = (character: string, set: string) => character !== "" && set.includes(character);

/** Whether a line cannot start a record, after one that began at an indentation. */
const isInner = (line: Outline, indent: number) => line.indent > indent || isAny(line.first, "]},:");

/** Whether a line is written as a member of an array or object. */
const isMember = (line: Outline) => line.startsWithKey || line.first === "," || (line.last === "," && line.opens <= 0);

/** A record has grown past `MAX_BYTES`. */
export class Oversized extends Error {
  constructor(readonly what: "line" | "document") {
    super(what);
  }
}

/** Finds the line on which a value ends. Every offset that it takes or gives is the start of a line. */
export class Extents {
  /** Each broken record looks at the lines after it, so those that might start a record are read only once. */
  readonly #known = new Map<number, Outline>();
  /** No comment closes between the last that was looked at and this offset. */
  #searched = 0;

  constructor(readonly window: Window) {}

  /** Reads until a line is whole, and gives its end. */
  *endOfLine(start: number): Waiting<number> {
    const { window } = this;
    for (let from = start; ; ) {
      const end = window.endOfLine(from);
      if (((end ?? window.end) - start) * window.width > MAX_BYTES) throw new Oversized("line");
      if (end !== undefined) return end;
      from = Math.max(start, window.end - 1);
      yield;
    }
  }

  /** The offset of the next end of a comment, if one comes soon enough to be believed. */
  *#closerFrom(start: number): Waiting<number | undefined> {
    const { window } = this;
    for (;;) {
      const found = window.units.indexOf("*/", Math.max(start, this.#searched) - window.base);
      if (found >= 0) return window.base + found;
      this.#searched = window.end - 1;
      if (window.ended || (window.end - start) * window.width > MAX_BYTES / 4) return undefined;
      yield;
    }
  }

  /** A line, together with the later ones that a comment in it runs over. */
  *throughComments(start: number, read: Outline): Waiting<Outline> {
    let line = read;
    let opening = line.openComment;
    while (opening !== undefined) {
      const closer = yield* this.#closerFrom(opening + 2);
      // What never closes is no comment, but part of a broken record.
      if (closer === undefined) return { ...line, first: line.first || "/", last: "/" };
      const end = yield* this.endOfLine(closer);
      if ((end - start) * this.window.width > MAX_BYTES) throw new Oversized("document");
      const rest = outline(this.window, closer + 2, end);
      const { first, startsWithKey } = line.first === "" ? rest : line;
      line = {
        ...rest,
        first,
        startsWithKey,
        indent: line.indent,
        last: rest.last || line.last,
        opens: line.opens + rest.opens,
      };
      opening = rest.openComment;
    }
    return line;
  }

  /** The next line that is not blank, if there is one. */
  *#next(start: number): Waiting<Outline | undefined> {
    const { window } = this;
    for (let at = start; ; ) {
      if ((at - window.needed) * window.width > MAX_BYTES) throw new Oversized("document");
      const known = this.#known.get(at);
      if (known) return known;
      const end = window.endOfLine(at) ?? (yield* this.endOfLine(at));
      if (end === at) return undefined;
      let line = outline(window, at, end);
      if (line.openComment !== undefined) line = yield* this.throughComments(at, line);
      if (this.#known.size > 4 * LOOKAHEAD) this.#known.clear();
      if (line.first !== "" && line.indent === 0) this.#known.set(at, line);
      if (line.first !== "") return line;
      at = line.end;
    }
  }

  /** Where the brackets of a value close. Otherwise "cut" if the input ends first, or "broken" if it cannot be JSON. */
  *ofWhole(first: Outline): Waiting<number | "cut" | "broken"> {
    for (let line = first, depth = first.opens; ; depth += line.opens) {
      if (line.endsInString || depth < 0 || depth > MAX_NESTING) return "broken";
      // A value that ends on an indented line may have closed too early, which only the next line can show.
      if (depth === 0 && line.indent === 0) return line.end;
      const next = yield* this.#next(line.end);
      if (depth === 0 && !(next && isInner(next, first.indent))) return line.end;
      if (next === undefined) return "cut";
      if (depth > 0 && !isAny(line.last, "[{,:") && !isAny(next.first, "]},:")) return "broken";
      line = next;
    }
  }

  /** The end of the next line that closes a bracket left open after `last`, if that comes soon. */
  *#strayCloser(last: Outline): Waiting<number | undefined> {
    const start = last.end;
    for (let count = 0, depth = 0, at = start; count < LOOKAHEAD; count++) {
      const line = (at - start) * this.window.width < MAX_BYTES / 4 ? yield* this.#next(at) : undefined;
      if (line === undefined) break;
      depth += line.opens;
      at = line.end;
      if (depth >= 0) continue;
      // Far from a line that is cut short, a record with a brace too many is more likely a second bad one.
      const isRecord = count > 0 && last.last !== "[" && !isInner(line, 0) && line.last === "}";
      return isRecord ? undefined : at;
    }
    return undefined;
  }

  /**
   * Where a broken value ends. Its brackets cannot be trusted, so its layout decides: it goes on until a line at the
   * margin that shows no sign of being one of its members. A value whose members are at the margin too is "flat", and
   * there only the brackets are left to go by.
   */
  *ofBroken(first: Outline, isCut: boolean): Waiting<number> {
    let last = first;
    let depth = first.opens;
    let isFlat = false;
    let reaches = first.end;
    for (let line = yield* this.#next(last.end); line; line = yield* this.#next(last.end)) {
      const isSecond = last === first;
      const margin = isSecond ? first.indent : 0;
      const isOpen = depth > 0 && !(isSecond && first.endsInString);
      if (isOpen && line.indent <= margin) {
        const isLoneBracket = first.first === "[" && first.last === "[";
        isFlat ||= isMember(line) || (isSecond && !isInner(line, margin) && (isCut || isLoneBracket));
      }
      const belongs =
        line.end <= reaches ||
        isInner(line, margin) ||
        (isOpen && (isFlat || !(isSecond || isAny(line.first, '{["\xef')))) ||
        (last.last === "," && isMember(line));
      if (!belongs) {
        const mayGoOn = isAny(last.last, "[{,:") || last.indent > 0 || last.startsWithKey || (isOpen && !isSecond);
        const closer = mayGoOn ? yield* this.#strayCloser(last) : undefined;
        if (closer === undefined) break;
        reaches = closer;
      }
      depth += line.opens;
      last = line;
    }
    return last.end;
  }
}
