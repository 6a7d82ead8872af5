import type { Location } from "../../../data/values/errors.js";
import { briefLocation } from "../../../data/values/location.js";
import type { EachQuery } from "../../each-query.js";
import { MAX_BYTES, MAX_NESTING, NESTING_REFUSAL } from "../limits.js";
import { type Batches, type EachMatch, NOTHING, type Piece } from "../piece.js";
import type { ParsedRecord } from "../records.js";
import type { SourceInfo } from "../source.js";
import { COLON, COMMA, nesting, OPEN_BRACE, QUOTE } from "../stream/tokens.js";
import { END_OF_INPUT, type Scanning, StreamCursor } from "./cursor.js";
import { closedGap, marginIn } from "./gaps.js";

// Follows the query of `--each` through JSON that is too large to hold. With `$.rows[*]`, the text
//
//   {"n": 2, "rows": [{"a":1}, {"a":2}]}
//
// gives a record for each of the two rows, and all else as bytes to copy. The root and `rows` are "on the way": they
// lead to matches, so they are read a member at a time. The white space, comments and comma between two members are
// their "gap". It is held back until the next match has been edited, since leaving that out must take a comma along.

class MatchPiece implements Piece, EachMatch {
  readonly after = NOTHING;
  isLeftOut = false;

  constructor(
    readonly cursor: StreamCursor,
    readonly start: number,
    readonly before: Buffer,
    readonly mended: string | undefined,
    readonly label: Buffer,
    readonly bytes: Buffer,
    readonly record: ParsedRecord,
    readonly location: Location,
  ) {}

  get match(): EachMatch {
    return this;
  }

  get line(): number {
    return this.cursor.positionOf(this.start).line;
  }

  leaveOut(): void {
    this.isLeftOut = true;
  }
}

/** Follows a query through a stream of JSON, and checks the syntax of all that it passes. */
class Scanner {
  readonly #location: (string | number)[] = [];
  /** Whether the last match with members had several lines. An empty one then gets lines for its first members too. */
  #hadLines: boolean | undefined;

  constructor(
    readonly cursor: StreamCursor,
    readonly query: EachQuery,
  ) {}

  /** Reads a key and its colon. */
  *#key(first: number): Scanning<string> {
    const { cursor } = this;
    if (first !== QUOTE) throw cursor.unexpected("a key in double quotes");
    const [key] = cursor.parse(cursor.knownEnd() ?? (yield* cursor.end(() => "key"))).reading.documents;
    if ((cursor.peek() ?? (yield* cursor.next())) !== COLON) throw cursor.unexpected("':'");
    cursor.at++;
    return String(key);
  }

  /** Reads a value that is no match. With `margin`, it is on the query's way, and its line has that margin. */
  *#pass(first: number, margin: string | undefined): Scanning {
    const { cursor } = this;
    const isContainer = nesting(first) === 1;
    if (margin !== undefined && !this.query.miss.matched) this.query.miss.note(this.#location.length, this.#location);
    // The native parser is the quickest check of what has been read whole.
    const end = isContainer && margin !== undefined ? undefined : cursor.knownEnd();
    if (end === undefined && isContainer) yield* this.#container(first, margin);
    else cursor.parse(end ?? (yield* cursor.end(() => `value at ${briefLocation(this.#location)}`)));
  }

  /** Reads a match. What lies before it has been held back, and its key starts at `labelAt`. */
  #match(end: number, labelAt: number, hasLabel: boolean, gap: string | undefined, margin: string): MatchPiece {
    const { cursor } = this;
    const { window, at: start } = cursor;
    if ((end - start) * window.width > MAX_BYTES) throw cursor.tooLarge(this.#matchName());
    const record = cursor.parse(end, (text) => {
      if (text.length > 2 && nesting(text.charCodeAt(0)) === 1)
        this.#hadLines = text.includes("\n") || text.includes("\r");
      return (this.#hadLines ?? /[ \t]/.test(margin)) ? margin : "";
    });
    const mended = gap === undefined ? undefined : gap + cursor.text(labelAt, start);
    const [before, label] = [window.bytes(window.needed, start), hasLabel ? window.bytes(labelAt, start) : NOTHING];
    window.needed = end;
    this.query.miss.matched = true;
    return new MatchPiece(cursor, start, before, mended, label, window.bytes(start, end), record, [...this.#location]);
  }

  readonly #matchName = () => `match at ${briefLocation(this.#location)}`;

  /** Reads a container a member at a time. It has an `outerMargin` if it is on the way. */
  *#container(opening: number, outerMargin: string | undefined): Scanning {
    const { cursor, query } = this;
    const { window } = cursor;
    const depth = this.#location.length;
    if (depth >= MAX_NESTING) throw cursor.failure(NESTING_REFUSAL);
    const isObject = opening === OPEN_BRACE;
    const closer = (isObject ? "}" : "]").charCodeAt(0);
    const isOnWay = outerMargin !== undefined;
    const holdsMatches = isOnWay && depth === query.steps.length - 1;
    const step = query.steps[depth];
    let hasKept = false;
    /** What stood before the last member, if that was left out. */
    let openGap: string | undefined;
    cursor.at++;
    for (let index = 0; ; index++) {
      const gapAt = cursor.at;
      if (isOnWay) cursor.held = gapAt;
      let unit = cursor.peek() ?? (yield* cursor.next());
      if (index > 0 && unit !== closer) {
        if (unit !== COMMA) throw cursor.unexpected(`',' or '${String.fromCharCode(closer)}'`);
        cursor.at++;
        unit = cursor.peek() ?? (yield* cursor.next());
      }
      const memberAt = cursor.at;
      const gap = isOnWay && memberAt - gapAt > 0 ? cursor.text(gapAt, memberAt) : "";
      const mended: string | undefined =
        openGap === undefined ? undefined : closedGap(openGap, gap, !hasKept, unit === closer);
      openGap = undefined;
      if (unit === closer) {
        if (mended !== undefined) yield cursor.copy(memberAt, mended);
        break;
      }
      const key = isObject ? yield* this.#key(unit) : index;
      if (isObject) unit = cursor.peek() ?? (yield* cursor.next());
      if (unit === END_OF_INPUT) throw cursor.unexpected("a value");
      if (isOnWay && isObject && !query.miss.matched) query.miss.note(depth, this.#location, String(key));
      const isSelected = isOnWay && (step === undefined || step === key);
      const margin = isSelected ? (marginIn(gap) ?? outerMargin) : undefined;
      this.#location.push(key);
      if (holdsMatches && margin !== undefined) {
        const end = cursor.knownEnd() ?? (yield* cursor.end(this.#matchName));
        if (gapAt > window.needed) yield cursor.copy(gapAt);
        const piece = this.#match(end, memberAt, isObject && step === undefined, mended, margin);
        yield piece;
        if (piece.isLeftOut) openGap = mended ?? gap;
      } else {
        if (mended !== undefined) yield cursor.copy(memberAt, mended);
        cursor.held = undefined;
        yield* this.#pass(unit, margin);
      }
      hasKept ||= openGap === undefined;
      this.#location.pop();
    }
    cursor.held = undefined;
    cursor.at++;
  }

  /** The pieces of values that follow one another. */
  *pieces(mayBeEmpty: boolean): Scanning {
    const { cursor } = this;
    let unit = yield* cursor.next();
    if (unit === END_OF_INPUT && !mayBeEmpty) throw cursor.unexpected("a value");
    for (; unit !== END_OF_INPUT; unit = yield* cursor.next()) yield* this.#pass(unit, "");
    yield cursor.copy(cursor.at);
  }
}

/**
 * Splits JSON of any size into the matches of a query and the bytes between them. A syntax error anywhere ends it,
 * since nothing after one can be trusted to be a whole match.
 */
export function scanMatches(
  source: SourceInfo,
  query: EachQuery,
  chunks: AsyncIterable<Buffer>,
  mayBeEmpty: boolean,
): Batches {
  const cursor = new StreamCursor(source);
  return cursor.window.feed(chunks, new Scanner(cursor, query).pieces(mayBeEmpty));
}
