import type { Kind } from "../kinds/kind.js";
import { isSequenceKind, kindOf } from "../kinds/kinds.js";
import { isListOf } from "../kinds/sequences.js";
import { fault } from "../values/fault.js";
import { isIndexed } from "../values/immutable.js";
import { isVacant, sameItems, withoutNone } from "../values/none.js";
import { describe, wrongKind, wrongReplacement } from "./describe.js";
import { emptySequence } from "./empty.js";

/** The sequence that a step works on, and its kind. Nil stands for an empty one. */
export function sequenceAt(step: string, value: unknown, host: unknown): [kind: Kind, sequence: unknown] {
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
export function replaceRange(kind: Kind, sequence: unknown, start: number, end: number, items: readonly unknown[]) {
  const unchanged = items.length === end - start && sameItems(items, kind.values(slice(kind, sequence, start, end)));
  return unchanged ? sequence : splice(kind, sequence, start, end, items);
}

/** A range of a sequence, in a sequence of the same kind. Of a lazy one, it reads only that range. */
export function slice(kind: Kind, sequence: unknown, start: number, end: number): unknown {
  if (isListOf(kind, sequence)) return sequence.slice(start, end);
  const items = isIndexed(sequence) ? kind.values(sequence.slice(start, end)) : kind.values(sequence).slice(start, end);
  return kind.build(sequence, items, []);
}

/** So many arguments surely fit on the call stack. */
const FEW_ARGUMENTS = 1000;

/** A sequence with other items in a range. At either end of a `List`, the rest is shared. */
export function splice(kind: Kind, sequence: unknown, start: number, end: number, items: readonly unknown[]): unknown {
  if (isListOf(kind, sequence) && end === sequence.size) {
    const rest = sequence.slice(0, start);
    return items.length <= FEW_ARGUMENTS ? rest.push(...items) : rest.concat(items);
  }
  if (isListOf(kind, sequence) && start === 0 && items.length <= FEW_ARGUMENTS)
    return sequence.slice(end).unshift(...items);
  const old = kind.values(sequence);
  return kind.build(sequence, old.slice(0, start).concat(items, old.slice(end)), []);
}
