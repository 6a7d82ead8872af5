import { keyForName, usesKeywords } from "../../data/access/names.js";
import { alignItems } from "../../data/deep/align.js";
import { adopt } from "../../data/deep/convert.js";
import { areCopies, equals, exactLookup, leavesEqual } from "../../data/deep/equals.js";
import { type DifferOfList, differsBy, type ItemIdKeys, positionsById } from "../../data/deep/item-ids.js";
import type { Kind } from "../../data/kinds/kind.js";
import { hasFixedKeys, hasKeyOrder, kindOf } from "../../data/kinds/kinds.js";
import { OBJECT } from "../../data/kinds/objects.js";
import { Descent } from "../../data/values/depth.js";
import { surfacing, within } from "../../data/values/fault.js";
import { isKeyword, isObject, keyText } from "../../data/values/leaves.js";
import { NONE, same } from "../../data/values/none.js";
import { optionsOfCallback } from "../options.js";
import { extendPointer } from "../pointer.js";
import type { PatchOperation } from "./apply.js";
import { editsById, type ItemEdit } from "./item-edits.js";

/** One pair of containers that is being compared. */
interface Frame {
  readonly pointer: string;
  readonly key: unknown;
  readonly before: unknown;
  readonly kind: Kind;
  readonly after: unknown;
  readonly afterKind: Kind;
  /** Whether `applyPatch` will take this part of the data for keywordized. */
  readonly keywords: boolean;
}

/** An operation, and the value that it replaces or removes. */
interface Change {
  readonly operation: PatchOperation;
  readonly old: unknown;
}

/** Whether `JSON.stringify` leaves a value out of an object, and so out of an operation. */
function vanishes(value: unknown): boolean {
  return value === undefined || typeof value === "function" || (typeof value === "symbol" && value !== NONE);
}

class PatchWriter {
  readonly changes: Change[] = [];
  readonly #descent = new Descent();
  /** Tells cheaply of most values that need no operation. */
  readonly #identical: (a: unknown, b: unknown) => boolean;
  /** Whether the values share a container. Then what they do not share mostly differs, and is best read just once. */
  #isEdit = false;
  /** Whether the fault that is unwinding is one of the second value, in which items have other indexes. */
  #faultIsInAfter = false;

  /**
   * An `exact` patch also restores kinds and the order of keys, which `equals` ignores. A `sendable` one also applies
   * once it, or the data, has been through JSON.
   */
  constructor(
    readonly exact: boolean,
    readonly sendable: boolean,
    readonly differOfList?: DifferOfList,
  ) {
    this.#identical = exact ? same : (a, b) => areCopies(a, b) || same(a, b);
  }

  #emit(operation: PatchOperation, old?: unknown): void {
    this.changes.push({ operation, old });
  }

  /** Compares two values, and tells whether `after` had to be written whole. */
  compare(before: unknown, after: unknown, pointer: string, key: unknown, keywords: boolean, afterKey = key): boolean {
    if (same(before, after)) return false;
    const kind = kindOf(before);
    const afterKind = kindOf(after);
    const start = this.changes.length;
    try {
      if (kind && afterKind && (this.exact ? kind === afterKind : kind.family === afterKind.family)) {
        const frame = { pointer, key, before, kind, after, afterKind, keywords: usesKeywords(before) ?? keywords };
        this.#descent.enter(before);
        const done =
          kind.family === "map"
            ? this.#maps(frame)
            : kind.family === "set"
              ? this.#sets(frame)
              : this.#sequences(frame);
        this.#descent.leave();
        if (done) return false;
      } else if (!this.exact && !kind && !afterKind && leavesEqual(before, after)) return false;
    } catch (thrown) {
      throw within(thrown, this.#faultIsInAfter ? afterKey : key);
    }
    this.changes.length = start;
    this.#emit({ op: "replace", path: pointer, value: after }, before);
    return true;
  }

  // Each of these returns false where pointers cannot express the change, and the container is then replaced whole.

  #sets({ before, after }: Frame): boolean {
    return !this.exact && equals(before, after);
  }

  /** `applyPatch` keywordizes a plain value that lands in keywordized data. */
  #landsUnchanged(value: unknown, { before, keywords }: Frame): boolean {
    return !keywords || adopt(value, before, true) === value;
  }

  #isLostInJson(value: unknown): boolean {
    return this.sendable && vanishes(value);
  }

  #itemEdits({ key }: Frame, items: readonly unknown[], others: readonly unknown[]): readonly ItemEdit[] {
    const differ = this.differOfList?.(key);
    if (differ) {
      // A list that did not change needs no pairing, so its ids may repeat.
      if (equals(items, others)) return [];
      const known = positionsById(differ, items, "the first value of diff").size;
      this.#faultIsInAfter = true;
      const hasIds = known + positionsById(differ, others, "the second value of diff").size > 0;
      this.#faultIsInAfter = false;
      if (hasIds) return editsById(differ, items, others);
    }
    return alignItems(items, others, this.#identical);
  }

  #sequences(frame: Frame): boolean {
    const items = frame.kind.values(frame.before);
    const others = frame.afterKind.values(frame.after);
    let shift = 0;
    for (const [i, j, index, from] of this.#itemEdits(frame, items, others)) {
      const path = extendPointer(frame.pointer, index ?? j ?? (i ?? 0) + shift);
      if (from !== undefined) this.#emit({ op: "move", from: extendPointer(frame.pointer, from), path });
      if (j === undefined) {
        this.#emit({ op: "remove", path }, items[i ?? 0]);
        shift--;
        continue;
      }
      if (i === undefined) {
        this.#emit({ op: "add", path, value: others[j] });
        shift++;
      }
      const written = i === undefined || this.compare(items[i], others[j], path, i, frame.keywords, j);
      if (written && (this.#isLostInJson(others[j]) || !this.#landsUnchanged(others[j], frame))) return false;
    }
    return true;
  }

  #maps(frame: Frame): boolean {
    const { pointer, before, kind, after, afterKind, keywords } = frame;
    const keys = kind.keys(before);
    const afterKeys = afterKind.keys(after);
    const isNamed = (key: unknown) =>
      (typeof key === "string" || isKeyword(key)) && keyForName(before, keyText(key), keywords) === key;
    const values = kind.values(before);
    const afterValues = afterKind.values(after);
    // Most maps begin with the same keys, which then need no lookup.
    let shared = 0;
    while (shared < keys.length && shared < afterKeys.length && keys[shared] === afterKeys[shared]) shared++;
    const kept: unknown[] = [];
    const removed: unknown[] = [];
    for (const key of keys.slice(shared)) (exactLookup(afterKind, after, key) === NONE ? removed : kept).push(key);
    this.#isEdit ||= values.some((value, i) => isObject(value) && value === afterValues[i]);
    const identical = this.#isEdit && kind === OBJECT ? same : this.#identical;
    // A patch can only append a key, so from the first that is out of place, each must be appended again.
    let appending = false;
    for (let i = 0; i < afterKeys.length; i++) {
      const key = afterKeys[i];
      const old = i < shared ? values[i] : exactLookup(kind, before, key);
      const value = afterValues[i];
      appending ||= i >= shared && kept[i - shared] !== key;
      const moved = this.exact && appending && hasKeyOrder(kind) && old !== NONE;
      if (!moved && identical(old, value)) continue;
      if (!isNamed(key)) return !this.exact && equals(before, after);
      const path = extendPointer(pointer, keyText(key));
      if (this.#isLostInJson(value)) return false;
      // `add` also overwrites, so it serves whether or not JSON has dropped the old value.
      const adding = old === NONE || this.#isLostInJson(old);
      if (adding) this.#emit({ op: "add", path, value });
      const written = adding || this.compare(old, value, path, key, keywords);
      if (written && !this.#landsUnchanged(value, frame)) return false;
      if (moved) this.#emit({ op: "move", from: path, path });
    }
    if (removed.some((key) => this.#isLostInJson(kind.get(before, key)))) return false;
    for (const key of removed)
      this.#emit({ op: "remove", path: extendPointer(pointer, keyText(key)) }, kind.get(before, key));
    return (
      removed.every(isNamed) &&
      (hasFixedKeys(kind) ? shared + kept.length === Math.max(keys.length, afterKeys.length) : true)
    );
  }
}

function changesBy(writer: PatchWriter, before: unknown, after: unknown): Change[] {
  surfacing(() => writer.compare(before, after, "", undefined, false));
  return writer.changes;
}

/** The changes from one value to another, to show to a person. */
export function changesBetween(before: unknown, after: unknown): Change[] {
  return changesBy(new PatchWriter(false, false), before, after);
}

/** The patch from one value to another. If `exact`, it also restores kinds and the order of keys. */
export function patchBetween(
  before: unknown,
  after: unknown,
  exact: boolean,
  differs?: DifferOfList,
): PatchOperation[] {
  return changesBy(new PatchWriter(exact, true, differs), before, after).map(({ operation }) => operation);
}

interface DiffOptions {
  /** The key or keys that tell the items of a list apart, or a table of them by the list's own key. */
  readonly identifyBy?: ItemIdKeys | undefined;
}

/**
 * The RFC 6902 patch that turns `a` into something that `equals` `b`. It skips what the two share, and one insertion
 * in a long sequence is one operation. With `identifyBy`, items pair up by their id, and none is rewritten into another.
 *
 * @example
 * diff({ ids: [1, 3], n: 1 }, { ids: [1, 2, 3] }); // => [{ op: "add", path: "/ids/1", value: 2 }, { op: "remove", path: "/n" }]
 * diff([{ id: 1 }, { id: 2, n: 1 }], [{ id: 2, n: 2 }], { identifyBy: "id" }); // => [{ op: "remove", path: "/0" }, { op: "replace", path: "/0/n", value: 2 }]
 */
export function diff(a: unknown, b: unknown, options?: DiffOptions): PatchOperation[];
export function diff(a: unknown, b: unknown): PatchOperation[];
export function diff(a: unknown, b: unknown, options?: DiffOptions): PatchOperation[] {
  const { identifyBy } = optionsOfCallback("diff", options, ["identifyBy"]);
  return patchBetween(a, b, false, identifyBy === undefined ? undefined : differsBy("diff", identifyBy));
}
