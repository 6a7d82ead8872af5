import { describe, wrongKind, wrongReplacement } from "./describe.js";
import { emptySequence } from "./empty.js";
import { fault } from "./fault.js";
import { isSequenceKind, kindOf } from "./kinds.js";
import { isVacant, sameItems, withoutNone } from "./none.js";
import type { SequenceKind } from "./sequences.js";

/** The sequence that a step works on, and its kind. Nil stands for an empty one. */
export function sequenceAt(step: string, value: unknown, host: unknown): [kind: SequenceKind, sequence: unknown] {
  const sequence = isVacant(value) ? emptySequence(host) : value;
  const kind = kindOf(sequence);
  if (!isSequenceKind(kind)) throw wrongKind(step, "a sequence", value);
  return [kind, sequence];
}

/** The items of what replaces a run of items: any sequence or set, or nothing. `NONE` is left out unless kept. */
export function replacementItems(step: string, replacement: unknown, keepNone = false): readonly unknown[] {
  if (isVacant(replacement)) return [];
  const kind = kindOf(replacement);
  if (kind === undefined || kind.family === "map") throw wrongReplacement(step, "a sequence", replacement);
  return keepNone ? kind.values(replacement) : withoutNone(kind.values(replacement));
}

/** Refuses a range that is not within a length. */
export function checkRange(step: string, start: number, end: number, length: number): void {
  if (Number.isInteger(start) && Number.isInteger(end) && start >= 0 && start <= end && end <= length) return;
  const [from, to] = [start, end].map((bound) => (typeof bound === "number" ? bound : describe(bound)));
  throw fault((at) => `${step} is out of range: it goes from ${from} to ${to}, but ${at} has length ${length}`);
}

/** A sequence with a range replaced, or the sequence itself if the items are those that were there. */
export function replaceRange(
  kind: SequenceKind,
  sequence: unknown,
  start: number,
  end: number,
  items: readonly unknown[],
) {
  const unchanged = items.length === end - start && sameItems(items, kind.values(kind.slice(sequence, start, end)));
  return unchanged ? sequence : kind.splice(sequence, start, end, items);
}
