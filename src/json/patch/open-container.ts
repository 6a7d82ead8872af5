import { usesKeywords } from "../../data/access/names.js";
import type { Kind } from "../../data/kinds/kind.js";
import { kindOf } from "../../data/kinds/kinds.js";
import { Descent } from "../../data/values/depth.js";
import { within } from "../../data/values/fault.js";
import { sameItems } from "../../data/values/none.js";

/**
 * A container that is open for edits. Its contents are copied once, however many operations touch it, and the
 * original is never changed. They are a sequence's items, or a map's entries, and may be open themselves.
 */
export class OpenContainer {
  readonly contents: unknown[] | Map<unknown, unknown>;
  /** Whether this part of the data is keywordized. */
  readonly keywords: boolean;

  constructor(
    readonly kind: Kind,
    readonly original: unknown,
    inKeywordized: boolean,
  ) {
    const values = kind.values(original);
    this.contents =
      kind.family === "map" ? new Map(kind.keys(original).map((key, i) => [key, values[i]])) : [...values];
    this.keywords = usesKeywords(original) ?? inKeywordized;
  }
}

/** A value as an open container, or `undefined` if it is not a map or a sequence. */
export function opened(value: unknown, inKeywordized: boolean): OpenContainer | undefined {
  if (value instanceof OpenContainer) return value;
  const kind = kindOf(value);
  return kind && kind.family !== "set" ? new OpenContainer(kind, value, inKeywordized) : undefined;
}

/** The value that an open container stands for, which is the original if the edits changed nothing. */
export function finish(value: unknown, key?: unknown, descent = new Descent()): unknown {
  if (!(value instanceof OpenContainer)) return value;
  const { kind, original, contents } = value;
  try {
    descent.enter(value);
    const keys = [...contents.keys()];
    const values = [...contents.values()];
    for (let i = 0; i < values.length; i++) values[i] = finish(values[i], keys[i], descent);
    descent.leave();
    const unchanged = sameItems(values, kind.values(original)) && sameItems(keys, kind.keys(original));
    return unchanged ? original : kind.build(original, values, keys);
  } catch (thrown) {
    throw within(thrown, key);
  }
}
