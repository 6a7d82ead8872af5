import { Origin } from "../../../data/deep/origins.js";
import { keyText } from "../../../data/values/leaves.js";
import { placeOf } from "../../../data/values/location.js";
import { isNone, same } from "../../../data/values/none.js";
import type { Progress } from "../step.js";

/**
 * Keeps origins while a path runs. A path removes items and renames keys only once it leaves their container, so the
 * trail of a later match still has the old slots. Those changes therefore wait here for as long.
 */
export class MatchOrigins {
  /** Whether a match changed that is not stored in the data, such as a `view`, so that its effect has to be guessed. */
  needsGuess = false;
  /** For containers around the last match, the new key or `NONE` for each slot. */
  readonly #waiting = new Map<Origin, Map<unknown, unknown>>();

  /** `spelt` has the keys that the path spells out, if it is known to reach the others by a wildcard. */
  constructor(
    readonly root: Origin,
    readonly spelt: ReadonlySet<string> | undefined,
  ) {}

  /** Runs an edit with `progress` at the origin of its match. */
  editing(match: unknown, trail: readonly unknown[], progress: Progress, edit: () => unknown): unknown {
    const { location, madeBy } = placeOf(trail);
    const isKey = madeBy === "MAP_KEYS" || madeBy === "mapKey";
    if (madeBy === "mapKey") location.push(match);
    const way = this.#wayTo(location, madeBy === undefined ? match : undefined);
    progress.origin = madeBy === undefined ? way.pop() : new Origin();
    const result = edit();
    progress.origin = this.root;
    const parent = way.at(isKey ? -2 : -1);
    if (same(result, match)) return result;
    if (madeBy === undefined && isNone(result)) parent?.lose(location.at(-1), match);
    if (madeBy !== undefined && !isKey) this.needsGuess = true;
    else if (parent && (isKey || isNone(result)))
      this.#waiting.set(parent, (this.#waiting.get(parent) ?? new Map()).set(location.at(-1), result));
    return result;
  }

  /** Makes the changes that wait, but for those in some containers. */
  settle(except: readonly Origin[] = []): void {
    for (const [container, changes] of this.#waiting) {
      if (except.includes(container)) continue;
      container.rekey(changes);
      this.#waiting.delete(container);
    }
  }

  /** The origins from the root to a location. */
  #wayTo(location: readonly unknown[], match: unknown): Origin[] {
    const way = [this.root];
    let [origin, isSecondPass] = [this.root, false];
    for (const slot of location) {
      isSecondPass ||= this.#waiting.get(origin)?.has(slot) === true;
      origin.isDictionary ||= typeof slot !== "number" && this.spelt?.has(keyText(slot)) === false;
      origin = origin.child(slot);
      way.push(origin);
    }
    if (this.#waiting.size === 0) return way;
    // A path such as `multiPath` comes back to a container, whose slots are then the new ones.
    const isUntouched = match !== undefined && origin.relation === "moved" && !origin.children;
    isSecondPass ||= isUntouched && !same(origin.input?.value, match);
    this.settle(isSecondPass ? [] : way.slice(0, -1));
    return isSecondPass ? this.#wayTo(location, match) : way;
  }
}
