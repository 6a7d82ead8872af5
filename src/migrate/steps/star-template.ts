import { MigrationError } from "../error.js";
import { misuse } from "./step.js";

// "text-*" fits "text-size", and takes "size" from it. "font.*" then makes "font.size" of that.

/** A text in which each `*` stands for any text. `\*` is a star, and `\\*` a backslash and then any text. */
export class StarTemplate {
  /** The literal texts before, between and after the stars. */
  readonly #texts: string[] = [];

  constructor(step: string, template: unknown) {
    if (typeof template !== "string") throw misuse(step, "a string as a template", template);
    let text = "";
    for (const [token, slashes = "", star] of template.matchAll(/(\\*)(\*?)[^\\*]*/g)) {
      const rest = token.slice(slashes.length + 1);
      if (!star) text += token;
      else if (slashes.length % 2 === 1) text += `${slashes.slice((slashes.length + 1) / 2)}*${rest}`;
      else {
        this.#texts.push(text + slashes.slice(slashes.length / 2));
        text = rest;
      }
    }
    this.#texts.push(text);
  }

  get stars(): number {
    return this.#texts.length - 1;
  }

  /** What each star stands for in a text, which is the shortest that fits. `undefined` if the text does not fit. */
  take(text: string): string[] | undefined {
    const texts = this.#texts;
    const [first = "", last = ""] = [texts[0], texts.at(-1)];
    if (texts.length === 1) return text === first ? [] : undefined;
    let start = first.length;
    const end = text.length - last.length;
    if (start > end || !text.startsWith(first) || !text.endsWith(last)) return undefined;
    const taken: string[] = [];
    // The first place of a text leaves the most room for the rest, so there is never a need to go back.
    for (const between of texts.slice(1, -1)) {
      const found = text.indexOf(between, start);
      if (found < 0 || found + between.length > end) return undefined;
      taken.push(text.slice(start, found));
      start = found + between.length;
    }
    return [...taken, text.slice(start, end)];
  }

  /** The text with its stars filled from the start of a queue, which loses what is used. */
  fill(queue: string[]): string {
    return this.#texts.reduce((text, next) => text + queue.shift() + next);
  }
}

/** Refuses two sides of which one would lose what a star stands for. */
export function checkStars(step: string, from: readonly StarTemplate[], to: readonly StarTemplate[]): void {
  const [a, b] = [from, to].map((side) => side.reduce((sum, { stars }) => sum + stars, 0));
  if (a !== b)
    throw new MigrationError(`${step} needs the same number of stars on both sides, but got ${a} and ${b}`, { step });
}
