import type { Differ } from "../../data/deep/differ.js";
import { equals } from "../../data/deep/equals.js";
import { isVacant, NONE } from "../../data/values/none.js";
import { holdsOwnKey } from "./dictionaries.js";
import type { Nominee } from "./nominees.js";
import { isMajority } from "./proposal.js";
import { affinity, commonest, isCommonplace, isVersion, resemblance, unwrapped } from "./resemblance.js";
import {
  countOf,
  ENOUGH,
  idOf,
  isNested,
  isObject,
  lastName,
  most,
  type Row,
  spread,
  startsWith,
  valueAt,
} from "./rows.js";
import { tableOf } from "./tables.js";

/** A nominee that the rows bear out. */
export interface Link extends Nominee {
  /** What the new documents have at the old place: nothing, something else, or still the value. */
  readonly source: "gone" | "replaced" | "kept";
  /** Whether the old documents have another value at the new place. */
  readonly occupied: boolean;
  readonly agreed: number;
  readonly places: number;
  /** How well the values fit, less the places where they do not. */
  readonly score: number;
  /** How much the names say that the two belong together. */
  readonly closeness: number;
  /** The one value that the new place always has, if adding that would fit as well. Otherwise `NONE`. */
  readonly constant: unknown;
}

/** The resemblance that a shared name or a table stands in for. */
const INDIRECT = 0.3;

/** A copy explains nothing that went missing, so a loose resemblance is too likely to be chance. */
export const FAITHFUL = 0.65;

const isDistinctive = (value: unknown) =>
  !isCommonplace(value) && (isNested(value) || (typeof value === "string" && value.length > 2 && !isVersion(value)));

/** A row, with its values at the old place and at the new one. */
interface Sighting {
  readonly row: Row;
  readonly before: unknown;
  readonly after: unknown;
}

/** A check of a shape needs only so many rows. */
const GLANCE = 9;

/** What some rows show of one nominee. */
class Trial {
  /** The rows that have the old place, and those of them that got the new one. */
  readonly held: Sighting[] = [];
  readonly arrived: Sighting[];
  /** Of the other rows that could get the new place, how many did and how many did not. */
  strays = 0;
  spared = 0;
  readonly names: number;
  readonly areSiblings: boolean;
  /** Whether one place lies inside the other. */
  readonly isNesting: boolean;

  constructor(
    readonly nominee: Nominee,
    rows: readonly Row[],
  ) {
    const { from, to, column } = nominee;
    const [parent, inside] = [column.names.slice(0, -1), to.slice(column.names.length)];
    for (const row of rows) {
      const before = valueAt(row.before, from);
      let after = valueAt(row.after, column.names);
      for (const name of inside) after = valueAt(unwrapped(after), [name]);
      if (before !== NONE) this.held.push({ row, before, after });
      else if (isObject(valueAt(row.before, parent)) && valueAt(row.before, to) === NONE) {
        if (after === NONE) this.spared++;
        else this.strays++;
      }
    }
    this.arrived = this.held.filter(({ after }) => after !== NONE);
    this.names = affinity(lastName(from), lastName(to));
    this.areSiblings = from.length === to.length && startsWith(to, from.slice(0, -1));
    this.isNesting = startsWith(to, from) || startsWith(from, to);
  }

  /** Whether a few rows show that this is no move, or not yet. */
  get isRuledOut(): boolean {
    const { from, to } = this.nominee;
    const some = spread(this.arrived, GLANCE);
    const wasIndexed = ({ before, after }: Sighting) => Array.isArray(before) && holdsOwnKey([lastName(to), after]);
    const isStranger = ({ before, after }: Sighting) => isNested(unwrapped(before)) && !resemblance(before, after);
    // An object that kept a key did not move into a key of its own.
    const keptKey = ({ row, before }: Sighting) => {
      const [old, now] = [unwrapped(before), unwrapped(valueAt(row.after, from))];
      return (
        isObject(old) && Object.keys(old).some((name) => name !== to[from.length] && valueAt(now, [name]) !== NONE)
      );
    };
    // A leaf or a list that is in the way must be explained first.
    const isBlocked = ({ row }: Sighting) =>
      to
        .map((_, depth) => valueAt(row.before, to.slice(0, depth)))
        .some((parent) => !isVacant(parent) && !isObject(parent));
    return (
      most(some, wasIndexed) ||
      most(some, startsWith(to, from) ? keptKey : isBlocked) ||
      (this.names < 2 && some.every(isStranger))
    );
  }

  /** How many rows agree although their values differ: by a table of codes, or because the name is the same. */
  indirectAgreement(differ: Differ): number {
    const { from, to, column } = this.nominee;
    const joinedNewSection =
      to.length > column.names.length && idOf(column.names.slice(0, -1)) === idOf(from.slice(0, -1));
    const isNamesake = this.names === 2 && (this.areSiblings || (this.held.length < ENOUGH && joinedNewSection));
    const byName = isNamesake ? countOf(this.arrived, ({ before, after }) => typeof before === typeof after) : 0;
    const table = tableOf(
      this.held.map(({ before, after }) => ({ before: unwrapped(before), after: unwrapped(after) })),
      differ,
    );
    // One value that became one other is as well a `remove` and an `add`, unless the names say otherwise.
    const isTelling = table && (table.pairs.length > 1 || this.names > 0) && table.agreed >= 0.8 * this.held.length;
    return Math.max(byName, isTelling ? table.agreed : 0);
  }

  /** Whether a link beats an `add` of the one value that the new place always has. */
  beatsAdd(value: unknown, isMove: boolean): boolean {
    const isShownByPresence = this.strays < this.spared && (isMove || this.held.length >= ENOUGH);
    if (isShownByPresence || (isMove && this.names > 0)) return true;
    if (this.strays > this.spared) return false;
    const isSame = most(this.arrived, ({ before, after }) => equals(before, after));
    if (!isMove) return isSame && isDistinctive(value);
    const isWeak = isCommonplace(unwrapped(value)) || most(this.held, ({ before }) => isCommonplace(before));
    const { from } = this.nominee;
    const parent = from.slice(0, -1);
    const isAmongKeptKeys = ({ row }: Sighting) => {
      const others = Object.keys(Object(valueAt(row.before, parent))).filter((name) => name !== lastName(from));
      return others.length === 0 || others.some((name) => valueAt(row.after, [...parent, name]) !== NONE);
    };
    return !isWeak || this.isNesting || (this.areSiblings && isSame && this.held.some(isAmongKeptKeys));
  }
}

/** The link, if the values at an old place went to a new one in most rows that have it. */
export function judge(nominee: Nominee, rows: readonly Row[], differ: Differ): Link | undefined {
  const { from, to } = nominee;
  const trial = new Trial(nominee, rows);
  const { held, arrived, names, isNesting, strays, spared } = trial;
  const places = held.length;
  // Moving an item would shift the others, so it is copied, and its list is removed afterwards.
  const isItem = from.some((name) => typeof name === "number");
  if (!isMajority(arrived.length, places) || (isItem && isNesting) || trial.isRuledOut) return undefined;

  const isGone = most(held, ({ row }) => valueAt(row.after, from) === NONE);
  const isMove = isGone || isNesting;
  const occupied = !startsWith(to, from) && most(arrived, ({ row }) => valueAt(row.before, to) !== NONE);
  const fits = arrived.map(({ before, after }) => resemblance(before, after));
  const direct = countOf(fits, (fit) => fit >= (isMove ? INDIRECT : FAITHFUL));
  const agreed =
    isGone && !occupied && direct < 0.9 * places ? Math.max(direct, trial.indirectAgreement(differ)) : direct;
  if (!isMajority(agreed, places) || (!isMove && agreed < 0.75 * places)) return undefined;
  // Most values at the new place came from elsewhere, so only a close fit will do.
  if (strays > agreed && !(isMove && (names > 0 || most(fits, (fit) => fit >= FAITHFUL)))) return undefined;

  const { value, count } = commonest(arrived.map(({ after }) => after));
  if (count > agreed || (count === agreed && !trial.beatsAdd(value, isMove))) return undefined;
  const isKept = !isMove && most(held, ({ row, before }) => resemblance(before, valueAt(row.after, from)));
  if (occupied && !isNesting) {
    // Changed values alone give no step.
    const isProven = isGone ? count < agreed || isDistinctive(value) : !isKept && count < agreed && agreed >= ENOUGH;
    const wasThere = ({ row, after }: Sighting) => resemblance(valueAt(row.before, to), after) >= FAITHFUL;
    if (!isProven || most(arrived, wasThere)) return undefined;
  }

  const fit = Math.max(
    fits.reduce((sum, each) => sum + each, 0),
    INDIRECT * agreed,
  );
  const isTied = count === agreed && strays === spared && names < 2 && (places > 1 || isKept || isCommonplace(value));

  return {
    ...nominee,
    source: isKept || isItem ? "kept" : isGone ? "gone" : "replaced",
    occupied,
    agreed,
    places,
    score: Math.round(100 * (fit - (places - arrived.length))) / 100,
    closeness: 2 * names + Number(trial.areSiblings),
    constant: isTied ? value : NONE,
  };
}
