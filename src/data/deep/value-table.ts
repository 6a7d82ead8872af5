import { kindOf } from "../kinds/kinds.js";
import { isKeyword } from "../values/leaves.js";
import { NONE } from "../values/none.js";
import { equals, hashOf } from "./equals.js";

/** A table whose keys match by `equals`. */
export class ValueTable {
  readonly #names = new Map<unknown, unknown>();
  readonly #buckets = new Map<number, [unknown, unknown][]>();
  #hasContainers = false;

  constructor(pairs: Iterable<readonly unknown[]> = []) {
    for (const [key, value] of pairs) this.set(key, value);
  }

  /** The value under a key, or `missing`. */
  get(key: unknown, missing: unknown = NONE): unknown {
    if (typeof key === "string" || isKeyword(key)) return this.#names.has(key) ? this.#names.get(key) : missing;
    if (this.#buckets.size === 0 || (!this.#hasContainers && kindOf(key))) return missing;
    const pair = this.#buckets.get(hashOf(key))?.find(([other]) => equals(key, other));
    return pair ? pair[1] : missing;
  }

  /** Puts a value under a key, in place of any that was there. */
  set(key: unknown, value: unknown): void {
    if (typeof key === "string" || isKeyword(key)) {
      this.#names.set(key, value);
      return;
    }
    this.#hasContainers ||= kindOf(key) !== undefined;
    const hash = hashOf(key);
    const others = this.#buckets.get(hash)?.filter(([other]) => !equals(key, other)) ?? [];
    this.#buckets.set(hash, [...others, [key, value]]);
  }
}
