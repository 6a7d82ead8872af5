import { kindOf } from "../kinds/kinds.js";
import { Descent } from "../values/depth.js";
import { within } from "../values/fault.js";
import { isDate } from "../values/leaves.js";
import { compareNumbers, isNumeric } from "../values/numbers.js";
import { ValueTable } from "./value-table.js";

/** How many of the values inside a container stand for it when it is compared for likeness. */
const MAX_TRAITS = 48;

/**
 * Numbers values by their content: two get the same number exactly if `equals` holds. Each container is read once, so
 * numbering all parts of a value takes linear time. A cycle is a fault, so callers need `surfacing`.
 */
export class Contents {
  readonly #known = new Map<unknown, number>();
  readonly #signatures = new Map<string, number>();
  readonly #valueObjects = new ValueTable();
  readonly #descent = new Descent();
  #count = 0;

  /** With `ignoreKeys`, a map counts as its values in order, so that it keeps its number when keys are renamed. */
  constructor(readonly ignoreKeys = false) {}

  /** The number of a value. `key` is where it stands, for a fault. */
  of(value: unknown, key?: unknown): number {
    let number = this.#known.get(value);
    if (number !== undefined) return number;
    const kind = kindOf(value);
    if (kind === undefined) number = this.#ofLeaf(value);
    else {
      const keys = kind.family === "map" ? kind.keys(value) : undefined;
      const parts: unknown[] = kind.values(value).slice();
      try {
        this.#descent.enter(value);
        for (let i = 0; i < parts.length; i++) {
          const child = this.of(parts[i], keys ? keys[i] : i);
          parts[i] = keys && !this.ignoreKeys ? `${this.of(keys[i])}:${child}` : child;
        }
        this.#descent.leave();
      } catch (thrown) {
        throw within(thrown, key);
      }
      if (keys ? !this.ignoreKeys : kind.family === "set") parts.sort();
      const signature = kind.family + parts.join();
      number = this.#signatures.get(signature) ?? this.#count++;
      this.#signatures.set(signature, number);
    }
    this.#known.set(value, number);
    return number;
  }

  #ofLeaf(leaf: unknown): number {
    if (isNumeric(leaf)) {
      if (typeof leaf === "number") return this.#count++;
      const double = Number(String(leaf));
      if (compareNumbers(double, leaf) === 0) return this.of(double);
    } else if (!isDate(leaf) && !(typeof leaf === "object" && leaf !== null && "equals" in leaf)) return this.#count++;
    const number = Number(this.#valueObjects.get(leaf, this.#count++));
    this.#valueObjects.set(leaf, number);
    return number;
  }

  /** The numbers of the nearest values inside a container, whatever their keys. An edited container keeps most. */
  traitsOf(container: unknown): Set<number> {
    const inside = [container];
    for (const value of inside) {
      if (kindOf(value)?.each(value, (child) => inside.push(child) > MAX_TRAITS)) break;
    }
    return new Set(inside.slice(1).map((value) => this.of(value)));
  }
}
