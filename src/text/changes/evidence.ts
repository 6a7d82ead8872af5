import { shareWord, wordsOf } from "../../data/deep/spelling.js";
import { type Change, isContainer, type JsonKey, type OldValue } from "./change.js";

// Data does not say whether a member was renamed, or removed while an equal one was added. These weigh the two.

const STAMP_WORD = /^(?:v|ver|rev|revision|schema|format|migration)$/;

/** Whether a value is so common that unrelated members often share it. */
export function isCommon(value: unknown): boolean {
  return isContainer(value) ? Object.keys(value).length === 0 : /^(?:-?\d|10|true|false|null|)$/.test(String(value));
}

/** Whether a common value is so even among the few members of one map, where `{ ...rest, b: a }` is a usual rename. */
export function isCommonInMap(value: unknown): boolean {
  return isCommon(value) && (isContainer(value) || !(Math.abs(Number(String(value))) > 1));
}

/** Whether one key holds the other. */
export function sharesName(first: JsonKey, second: JsonKey): boolean {
  const [a = "", b = ""] = [first, second].map((key) => String(key).toLowerCase());
  return Math.min(a.length, b.length) >= 3 && (a.includes(b) || b.includes(a));
}

/** Whether one key holds the other, or they have a word in common. */
export function areSimilar(a: JsonKey, b: JsonKey): boolean {
  return a === b || sharesName(a, b) || shareWord(String(a), String(b), 3);
}

/** Whether a new member looks like the stamp of a migration, whose number any other member may happen to share. */
export function isStamp({ key, value }: Change, gone: OldValue | undefined): boolean {
  if (isContainer(value)) return false;
  const endsAsStamp = (name: JsonKey | undefined) =>
    STAMP_WORD.test(wordsOf(String(name).replace(/\P{L}+$/u, "")).at(-1) ?? "");
  const stamps = /version$/i.test(String(key)) || (endsAsStamp(key) && /^v?\d/.test(String(value)));
  return stamps && !(/version/i.test(String(gone?.key)) || endsAsStamp(gone?.key));
}
