import { kindOf } from "../../data/kinds/kinds.js";
import { Descent } from "../../data/values/depth.js";
import { within } from "../../data/values/fault.js";
import { isOrdered } from "../../data/values/immutable.js";
import { isKeyword } from "../../data/values/leaves.js";
import { isNil } from "../../data/values/none.js";
import { compareNumbers, isNumeric } from "../../data/values/numbers.js";
import { kindTagOf, packLeaf } from "./packing.js";

// Stored receipts hold these digests, so a change to any of them needs a new format.

const LANE = 2 ** 32;

/** Folds a number of up to 53 bits into a digest of 53 bits. */
export function mix(digest: number, value: number): number {
  let low = Math.imul(digest ^ (digest >>> 15), 0x2c1b3c6d) + (value | 0);
  let high = Math.imul((digest / LANE) | 0, 0x297a2d39) + ((value / LANE) | 0) + 0x3c6ef372;
  high = Math.imul(high ^ (low >>> 13) ^ (low << 19), 0x85ebca6b);
  low = Math.imul(low ^ (high >>> 16), 0xc2b2ae35);
  high = Math.imul(high ^ (low >>> 15), 0x27d4eb2f);
  return (high >>> 11) * LANE + (low >>> 0);
}

/** The digest of a text. */
export function textDigest(text: string): number {
  let low = 0x811c9dc5;
  let high = text.length;
  for (let i = 0; i < text.length; i++) {
    low = Math.imul(low ^ text.charCodeAt(i), 0x01000193);
    high = Math.imul(high ^ (high >>> 13) ^ low, 0x5bd1e995);
  }
  return mix(low >>> 0, (high >>> 11) * LANE + (high >>> 0));
}

/** All that can be seen of an instance from outside. */
function instanceText(leaf: unknown): string {
  try {
    return `${String(leaf)} ${JSON.stringify(leaf)}`;
  } catch {
    return typeof leaf;
  }
}

/** Reading this many values again is faster than remembering their digest. */
const MAX_REREAD = 24;

/** Digests of values. They let a receipt recognise a value without holding it, and are no secret and no signature. */
export class Digests {
  readonly #known = new Map<unknown, number>();
  #reads = 0;
  readonly #descent = new Descent();

  readonly exact: boolean;

  /**
   * Unless `"exact"`, kinds and the order of keys do not count, and a keyword is its text, as after a trip through JSON.
   * `"without nil"` also passes over the members that are nil, which many clients leave out.
   */
  constructor(readonly mode?: "exact" | "without nil") {
    this.exact = mode === "exact";
  }

  /** The digest of a value. `key` is where it stands, for a fault. */
  of(value: unknown, key?: unknown): number {
    if (typeof value === "string") return textDigest(value);
    const kind = kindOf(value);
    if (kind === undefined) return this.#ofLeaf(value);
    const known = this.exact ? undefined : this.#known.get(value);
    if (known !== undefined) return known;
    const keys = kind.family === "map" ? kind.keys(value) : undefined;
    const ordered = kind.family === "sequence" || (this.exact && (!kind.persistent || isOrdered(value)));
    const values = kind.values(value);
    const readsBefore = this.#reads;
    this.#reads += values.length;
    let digest = mix(1, textDigest(this.exact ? kindTagOf(value) : kind.family));
    try {
      this.#descent.enter(value);
      for (let i = 0; i < values.length; i++) {
        if (keys && this.mode === "without nil" && isNil(values[i])) continue;
        const child = mix(keys ? this.of(keys[i]) : 2, this.of(values[i], keys ? keys[i] : i));
        digest = ordered ? mix(digest, child) : ((digest % 2 ** 52) + (child % 2 ** 52)) % 2 ** 52;
      }
      this.#descent.leave();
    } catch (thrown) {
      throw within(thrown, key);
    }
    if (!this.exact && this.#reads - readsBefore > MAX_REREAD) this.#known.set(value, digest);
    return digest;
  }

  #ofLeaf(leaf: unknown): number {
    if (typeof leaf === "boolean" || leaf === null) return mix(3, leaf === null ? 2 : Number(leaf));
    if (typeof leaf === "number" && leaf >>> 0 === leaf && !Object.is(leaf, -0)) return mix(4, leaf);
    if (!this.exact && isKeyword(leaf)) return textDigest(leaf.text);
    if (!this.exact && isNumeric(leaf) && typeof leaf !== "number") {
      const double = Number(String(leaf));
      if (compareNumbers(double, leaf) === 0) return this.#ofLeaf(double);
    }
    return mix(5, textDigest(String(packLeaf(leaf) ?? instanceText(leaf))));
  }
}
