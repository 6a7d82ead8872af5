import { type InputValue, Origin } from "../../data/deep/origins.js";
import { kindOf } from "../../data/kinds/kinds.js";
import { within } from "../../data/values/fault.js";
import { keyText } from "../../data/values/leaves.js";
import { briefLocation } from "../../data/values/location.js";
import { isNone, NONE } from "../../data/values/none.js";
import { MigrationError } from "../error.js";
import { labelOf, OpenForRepair } from "./opened.js";

/** One change that the receipt asks of one container. */
export interface Fix {
  isOn: boolean;
  readonly apply: (opened: OpenForRepair) => void;
}

/** The child under a key, or `NONE`. */
export function childOf(container: unknown, key: unknown): unknown {
  const kind = kindOf(container);
  const slot = kind ? kind.slot(container, key) : NONE;
  return isNone(slot) ? NONE : kind?.get(container, slot);
}

/** The keys that lead to a value of a run's input. */
export function locationOfInput(input: InputValue): unknown[] {
  const location: unknown[] = [];
  for (let at = input; at.parent; at = at.parent) location.push(at.key);
  return location.reverse();
}

/** The error for hidden data whose owner is in doubt. */
export function cannotTell({ location }: BaseSpot, why: string): MigrationError {
  const message = `checkin cannot tell whether hidden data belongs to ${briefLocation(location)}: ${why}`;
  return new MigrationError(message, { step: "checkin", location });
}

/** A value of the base, with where in the view it came from, and the fixes for it. */
export class BaseSpot {
  /** Whether a note has been placed here, or a mark, so that this is known not to be new. */
  isClaimed = false;
  #origin: Origin | undefined;
  #children: Map<unknown, BaseSpot> | undefined;
  #fixes: Fix[] | undefined;
  /** The children that have fixes, at any depth. */
  #fixed: BaseSpot[] | undefined;
  #isListed = false;
  #holdsOnlyMaps: boolean | undefined;

  constructor(
    readonly value: unknown,
    readonly parent?: BaseSpot,
    readonly key?: unknown,
  ) {}

  /** An array that holds a base, so that the document can be replaced like any other value. */
  static around(base: unknown, origin: Origin): BaseSpot {
    const holder = new BaseSpot([base]);
    holder.#origin = new Origin();
    holder.#origin.put(0, origin);
    return holder;
  }

  get origin(): Origin {
    this.#origin ??= this.parent?.origin.child(this.key) ?? new Origin();
    return this.#origin;
  }

  /** The value of the view that this is, unless a step made it or a function may have. */
  get shown(): InputValue | undefined {
    return this.origin.guessed ? undefined : this.origin.input;
  }

  /** Whether a step went through this. */
  get isTouched(): boolean {
    const origin = this.parent?.origin.children?.get(this.key);
    return origin !== undefined && (origin.isParent || origin.children !== undefined);
  }

  get location(): unknown[] {
    return this.parent?.parent ? [...this.parent.location, this.key] : [];
  }

  get isItem(): boolean {
    return this.parent?.parent !== undefined && kindOf(this.parent.value)?.family === "sequence";
  }

  /** Whether this is a value of a dictionary. */
  get isEntry(): boolean {
    return this.parent?.origin.isDictionary === true;
  }

  /** The nearest key at or above this that is no index, and not a dictionary's. Maps that share it are of one kind. */
  get listName(): string {
    return this.parent && (this.isItem || this.isEntry) ? this.parent.listName : keyText(this.key);
  }

  /** Whether this looks like a dictionary's value, for plans whose paths do not say. */
  get isAmongMaps(): boolean {
    const { parent } = this;
    if (!parent) return false;
    parent.#holdsOnlyMaps ??= !kindOf(parent.value)?.each(parent.value, (child) => kindOf(child)?.family !== "map");
    return parent.#holdsOnlyMaps;
  }

  /** The child under a key, which may have `NONE` for its value. */
  child(key: unknown, value = childOf(this.value, key)): BaseSpot {
    this.#children ??= new Map();
    const label = labelOf(key);
    const known = this.#children.get(label);
    if (known) return known;
    const child = new BaseSpot(value, this, key);
    this.#children.set(label, child);
    return child;
  }

  /** A sequence's items. */
  items(): BaseSpot[] {
    return (kindOf(this.value)?.values(this.value) ?? []).map((item, index) => this.child(index, item));
  }

  /** This and the containers below it, which must have been digested to rule a cycle out. */
  containers(): BaseSpot[] {
    const all: BaseSpot[] = [this];
    for (const spot of all) {
      const kind = kindOf(spot.value);
      if (kind?.family !== "set")
        kind?.each(spot.value, (value, key) => void (kindOf(value) && all.push(spot.child(key, value))));
    }
    return all;
  }

  /** Adds a fix of this container. */
  add(fix: Fix): void {
    for (let spot: BaseSpot = this; spot.parent && !spot.#isListed; spot = spot.parent) {
      spot.#isListed = true;
      spot.parent.#fixed ??= [];
      spot.parent.#fixed.push(spot);
    }
    this.#fixes ??= [];
    this.#fixes.push(fix);
  }

  /** A value with this one's keys, after the fixes that are on. It copies each container once. */
  fixed(value: unknown): unknown {
    if (!kindOf(value) || !(this.#fixes || this.#fixed)) return value;
    try {
      const container = new OpenForRepair(value);
      for (const spot of this.#fixed ?? []) container.replace(spot.key, spot.fixed(container.get(spot.key)));
      for (const fix of this.#fixes ?? []) if (fix.isOn) fix.apply(container);
      return container.close();
    } catch (thrown) {
      throw within(thrown, this.parent?.parent && this.key);
    }
  }
}
