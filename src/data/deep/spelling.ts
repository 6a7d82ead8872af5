import { isKeyword, keyText } from "../values/leaves.js";

// How alike two names are, for code that must guess whether one key became another.

/** A key without its case and punctuation, or `undefined` if it is no name: `user_id` and `userId` give `userid`. */
export function bareSpelling(key: unknown): string | undefined {
  if (typeof key !== "string" && !isKeyword(key)) return undefined;
  return keyText(key)
    .toLowerCase()
    .replace(/[\s_.-]/g, "");
}

/** The words of a name or a text, in lower case: `HTTPPort2` has `http`, `port` and `2`. */
export function wordsOf(text: string): string[] {
  return (text.match(/\p{Lu}+(?!\p{Ll})|\p{Lu}?[\p{Ll}\p{Lo}]+|\p{N}+/gu) ?? []).map((word) => word.toLowerCase());
}

/** Whether two names share a word of at least `shortest` letters. With `stem`, only so many of its letters count. */
export function shareWord(a: string, b: string, shortest: number, stem?: number): boolean {
  const stems = wordsOf(b).map((word) => word.slice(0, stem));
  return wordsOf(a).some((word) => word.length >= shortest && stems.includes(word.slice(0, stem)));
}
