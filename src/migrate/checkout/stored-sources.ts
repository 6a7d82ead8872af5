import { Differ } from "../../data/deep/differ.js";
import { type InputValue, Origin } from "../../data/deep/origins.js";
import { kindOf } from "../../data/kinds/kinds.js";
import { isNone, NONE, same } from "../../data/values/none.js";
import type { Report } from "../steps/step.js";
import type { Identities } from "./identity.js";
import type { Route } from "./route.js";
import { BaseSpot, childOf, locationOfInput } from "./spot.js";

/** For each item of a list in the base, the index of the stored one that it stands for, if any. */
type Partners = (number | undefined)[];

/** Says which stored value one of the base stands for, by its origin in the view and that one's in the stored document. */
export class StoredSources {
  #traced: { origin: Origin; dropped: Map<unknown, Set<unknown>> } | undefined;

  constructor(
    readonly route: Route,
    readonly stored: unknown,
    readonly identities: Identities,
  ) {}

  /** The way there, with origins and what it drops. That takes a run of the plan, which most checkouts can do without. */
  get #there() {
    if (!this.#traced) {
      const [origin, report]: [Origin, Report] = [Origin.of(this.stored), { steps: [], dropped: [] }];
      this.route.there(this.stored, origin, report);
      const dropped = new Map<unknown, Set<unknown>>();
      for (const { key, parent } of report.dropped.flatMap(({ input }) => input ?? []))
        dropped.set(parent?.value, (dropped.get(parent?.value) ?? new Set()).add(key));
      this.#traced = { origin, dropped };
    }
    return this.#traced;
  }

  /** The origin of a value of the view. */
  originOf(shown: InputValue): Origin {
    return locationOfInput(shown).reduce((parent: Origin, key) => parent.child(key), this.#there.origin);
  }

  /** Whether a step dropped the value under a key of a stored container. */
  isDropped(container: unknown, key: unknown): boolean {
    return this.#there.dropped.get(container)?.has(key) === true;
  }

  /** A value's key in a stored container. It is `NONE` if a step supplied the value, and `undefined` if not known. */
  keyOf({ origin }: BaseSpot, container: unknown): unknown {
    const [shown] = origin.inputs;
    if (origin.suppliedBy !== undefined) return NONE;
    if (origin.guessed || !shown) return undefined;
    const inView = this.originOf(shown);
    if (inView.suppliedBy !== undefined) return NONE;
    const [stored] = inView.inputs;
    return !inView.guessed && stored?.parent?.value === container ? stored?.key : undefined;
  }

  /** Pairs the items of a list in the base with those of the stored one. */
  ofItems(items: readonly BaseSpot[], stored: unknown, by: readonly string[]): Partners {
    const storedItems = kindOf(stored)?.values(stored) ?? [];
    const idOf = (spot: BaseSpot) => this.identities.idOf(spot, { by, inView: false });
    const agrees = (item: BaseSpot, at: number) =>
      same(item.value, storedItems[at]) || (idOf(item) ?? NONE) === idOf(new BaseSpot(storedItems[at]));
    const inPlace = items.length === storedItems.length ? [...items.keys()] : undefined;
    if (inPlace && (items.length < 2 || items[0]?.origin.suppliedBy !== undefined || items.every(agrees)))
      return inPlace;
    const keys = items.map((item) => this.keyOf(item, stored));
    const indexes = keys.filter((key) => !isNone(key));
    if (!indexes.includes(undefined) && new Set(indexes).size === indexes.length)
      return keys.map((key) => (isNone(key) ? undefined : Number(key)));

    // A function rebuilt them. Few functions move items, so they pair up in place unless the differ's pairs are closer.
    const values = items.map(({ value }) => value);
    const matched: Partners = values.map(() => undefined);
    for (const { before, after } of new Differ(by).children(values, storedItems) ?? [])
      if (before) matched[before.index] = after?.index;
    const cost = (partners: Partners) =>
      values.reduce((sum: number, value, i) => sum + this.#distance(value, childOf(storedItems, partners[i])), 0);
    return inPlace && cost(inPlace) <= cost(matched) ? inPlace : matched;
  }

  /** How many children of one item differ from another's. */
  #distance(item: unknown, other: unknown): number {
    const { digests } = this.identities;
    const differ = (a: unknown, b: unknown) => !same(a, b) && (isNone(b) || digests.of(a) !== digests.of(b));
    if (isNone(other)) return Number.POSITIVE_INFINITY;
    const keys = kindOf(other) && kindOf(item)?.keys(item);
    return keys
      ? keys.filter((key) => differ(childOf(item, key), childOf(other, key))).length
      : Number(differ(item, other));
  }
}
