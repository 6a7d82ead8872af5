import { kindOf } from "../../data/kinds/kinds.js";
import { rebuild } from "../../data/kinds/object-builder.js";
import { isObjectOf } from "../../data/kinds/objects.js";
import { isKeyword, keyText } from "../../data/values/leaves.js";
import { isNone, NONE, withoutNone } from "../../data/values/none.js";
import { pack } from "../receipt/packing.js";

/** What equal keys share, also where one of them has been through a receipt. */
export function labelOf(key: unknown): unknown {
  if (typeof key !== "object" || key === null) return key;
  return `\0${isKeyword(key) ? key.text : JSON.stringify(pack(key))}`;
}

/** Up to this many keys, searching them is faster than making an index. */
const MAX_SEARCHED = 16;

/** A container that is open for repairs. A removed child is `NONE`, so an item keeps its index until `close`. */
export class OpenForRepair {
  keys: unknown[];
  values: unknown[];
  #index: Map<unknown, number> | undefined;

  /** `like` is the container, and may be replaced by one of the kind to build. */
  constructor(public like: unknown) {
    const kind = kindOf(like);
    this.keys = kind?.keys(like).slice() ?? [];
    this.values = kind?.values(like).slice() ?? [];
  }

  #positionOf(key: unknown): number {
    if (typeof key === "number" && this.keys[key] === key) return key;
    if (typeof key === "string" && this.keys.length <= MAX_SEARCHED) return this.keys.lastIndexOf(key);
    this.#index ??= new Map(this.keys.map((other, position) => [labelOf(other), position]));
    return this.#index.get(labelOf(key)) ?? -1;
  }

  /** The value under a key, or `NONE`. */
  get(key: unknown): unknown {
    const position = this.#positionOf(key);
    return position < 0 ? NONE : this.values[position];
  }

  /** Replaces the value under a key, if it is there. */
  replace(key: unknown, value: unknown): void {
    const position = this.#positionOf(key);
    if (position >= 0) this.values[position] = value;
  }

  /** Puts a key last, with this value. */
  append(key: unknown, value: unknown): void {
    const position = this.#positionOf(key);
    if (position >= 0) [this.keys[position], this.values[position]] = [NONE, NONE];
    this.#index?.set(labelOf(key), this.keys.length);
    this.keys.push(key);
    this.values.push(value);
  }

  /** Puts the children under these keys first, in their order. The others follow, as they were. */
  reorder(keys: readonly unknown[]): void {
    const order = [...new Set([...keys.map((key) => this.#positionOf(key)), ...this.keys.keys()])].filter(
      (at) => at >= 0,
    );
    [this.keys, this.values] = [order.map((at) => this.keys[at]), order.map((at) => this.values[at])];
    this.#index = undefined;
  }

  /** Builds the container again. */
  close(): unknown {
    const { like } = this;
    const [kind, values] = [kindOf(like), withoutNone(this.values)];
    const keys = values === this.values ? this.keys : this.keys.filter((_, at) => !isNone(this.values[at]));
    return isObjectOf(kind, like) ? rebuild(like, values, keys.map(keyText)) : kind?.build(like, values, keys);
  }
}
