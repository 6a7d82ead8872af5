import { MAX_BYTES } from "../limits.js";
import type { Waiting, Window } from "../stream/window.js";
import { type Outline, outline } from "./outline.js";

/** How far a search ahead may go. What it passes is held in memory, beside the record that it is for. */
export const SEARCH_BYTES = MAX_BYTES / 4;

/** How many outlines are remembered: a few times as many as the search after one broken value reads. */
const REMEMBERED = 4000;

/** A record has grown past `MAX_BYTES`. */
export class Oversized extends Error {
  constructor(readonly what: "line" | "document") {
    super(what);
  }
}

/** Reads the lines of a window as outlines, and waits where one is not whole yet. Each offset starts a line. */
export class LineReader {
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

  /** The offset of the next `*` and `/` that end a comment, if one comes soon enough to be believed. */
  *#endOfComment(start: number): Waiting<number | undefined> {
    const { window } = this;
    for (;;) {
      const found = window.units.indexOf("*/", Math.max(start, this.#searched) - window.base);
      if (found >= 0) return window.base + found;
      this.#searched = window.end - 1;
      if (window.ended || (window.end - start) * window.width > SEARCH_BYTES) return undefined;
      yield;
    }
  }

  /** A line, together with the later ones that a comment in it runs over. */
  *throughComments(start: number, read: Outline): Waiting<Outline> {
    let line = read;
    let opening = line.openComment;
    while (opening !== undefined) {
      const closer = yield* this.#endOfComment(opening + 2);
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
  *next(start: number): Waiting<Outline | undefined> {
    const { window } = this;
    for (let at = start; ; ) {
      if ((at - window.needed) * window.width > MAX_BYTES) throw new Oversized("document");
      const known = this.#known.get(at);
      if (known) return known;
      const end = window.endOfLine(at) ?? (yield* this.endOfLine(at));
      if (end === at) return undefined;
      let line = outline(window, at, end);
      if (line.openComment !== undefined) line = yield* this.throughComments(at, line);
      if (this.#known.size > REMEMBERED) this.#known.clear();
      if (line.first !== "" && line.indent === 0) this.#known.set(at, line);
      if (line.first !== "") return line;
      at = line.end;
    }
  }
}
