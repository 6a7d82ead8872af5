import { type Pattern, PatternTooLarge } from "./i-regexp.js";

// A `RegExp` backtracks, so `(a+)+b` takes years on a short text, and patterns can come from data. This follows all
// ways through a pattern at once (Thompson's construction), in time that is linear in the text.

/** The most parts that a pattern may have once its counts are written out. */
const MAX_PARTS = 100_000;

/** How many states and moves the remembered positions of one pattern may hold. */
const MAX_REMEMBERED = 20_000;

interface State {
  readonly id: number;
  /** What it takes to pass: a character, being at one end of the text, or nothing. */
  readonly needs: RegExp | "start" | "end" | undefined;
  readonly next: State[];
}

/** All the states that some text leads to, and where each further code point has been seen to lead. */
interface Position {
  readonly states: readonly State[];
  readonly moves: Map<number, Position>;
  /** Whether the rest of the text cannot change the answer. */
  readonly decided: boolean;
  acceptsAtEnd?: boolean;
}

/** The states that can be reached without reading a character, and that cannot be passed so. */
function settle(from: readonly State[], atStart: boolean, atEnd: boolean): State[] {
  const reached = new Set(from);
  const waiting: State[] = [];
  for (const state of reached) {
    const { needs, next } = state;
    const passes = needs === undefined ? next.length > 0 : needs === "start" ? atStart : needs === "end" && atEnd;
    if (passes) for (const following of next) reached.add(following);
    else if (needs !== "start") waiting.push(state);
  }
  return waiting;
}

/**
 * Tests texts against one pattern: the whole of each, or any part. They must be shorter than `reach`. No such text can
 * tell a count of `reach` from a greater one, so `a{1,1000000}` need not be written out.
 */
export class Automaton {
  /** The number of its parts, as a measure of its memory. */
  size = 0;
  #stateCount = 0;
  #remembered = 0;
  #first: Position | undefined;
  readonly #positions = new Map<string, Position>();
  readonly #classes = new Map<string, RegExp>();
  readonly #accept = this.#state(undefined, []);
  readonly #entry: State;

  constructor(
    pattern: Pattern,
    readonly whole: boolean,
    readonly reach: number,
  ) {
    this.#entry = this.#build(pattern, this.#accept);
  }

  test(text: string): boolean {
    if (text === "") return settle([this.#entry], true, true).includes(this.#accept);
    this.#first ??= this.#positionOf(settle([this.#entry], true, false));
    let position = this.#first;
    for (let index = 0; index < text.length && !position.decided; ) {
      const codePoint = text.codePointAt(index) ?? 0;
      index += codePoint > 0xffff ? 2 : 1;
      position = position.moves.get(codePoint) ?? this.#move(position, codePoint);
    }
    position.acceptsAtEnd ??= settle(position.states, false, true).includes(this.#accept);
    return position.acceptsAtEnd;
  }

  #state(needs: State["needs"], next: State[]): State {
    return { id: this.#stateCount++, needs, next };
  }

  /** The state from which a pattern leads to `next`. */
  #build(pattern: Pattern, next: State): State {
    if (++this.size > MAX_PARTS) throw new PatternTooLarge();
    if (pattern.type === "character") {
      const characters = this.#classes.get(pattern.characters) ?? new RegExp(pattern.characters, "u");
      this.#classes.set(pattern.characters, characters);
      return this.#state(characters, [next]);
    }
    if (pattern.type === "choice") {
      const choice = this.#state(undefined, []);
      for (const pieces of pattern.branches) {
        let entry = next;
        for (const piece of [...pieces].reverse()) entry = this.#build(piece, entry);
        choice.next.push(entry);
      }
      return choice;
    }
    if (pattern.type !== "repeat") return this.#state(pattern.type, [next]);
    const { body, max } = pattern;
    const min = Math.min(pattern.min, this.reach);
    let entry = next;
    let required = min;
    if (max >= this.reach) {
      // The last required copy is also the loop, or nested `+` would double at each level.
      const loop = this.#state(undefined, [next]);
      const again = this.#build(body, loop);
      loop.next.push(again);
      entry = required-- > 0 ? again : loop;
    } else for (let count = min; count < max; count++) entry = this.#state(undefined, [next, this.#build(body, entry)]);
    for (let count = 0; count < required; count++) entry = this.#build(body, entry);
    return entry;
  }

  #move(from: Position, codePoint: number): Position {
    if (++this.#remembered > MAX_REMEMBERED) {
      this.#positions.clear();
      this.#first = undefined;
      this.#remembered = 0;
    }
    const character = String.fromCodePoint(codePoint);
    const passed = from.states.flatMap(({ needs, next }) =>
      typeof needs === "object" && needs.test(character) ? next : [],
    );
    if (!this.whole) passed.push(this.#entry);
    const position = this.#positionOf(settle(passed, false, false));
    from.moves.set(codePoint, position);
    return position;
  }

  #positionOf(states: readonly State[]): Position {
    const key = states.map(({ id }) => id).join();
    let position = this.#positions.get(key);
    if (position === undefined) {
      const found = !this.whole && states.includes(this.#accept);
      position = { states, moves: new Map(), decided: found || states.length === 0 };
      this.#positions.set(key, position);
      this.#remembered += states.length;
    }
    return position;
  }
}
