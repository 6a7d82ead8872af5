import { equals } from "../../data/deep/equals.js";
import { kindOf } from "../../data/kinds/kinds.js";
import { keyText } from "../../data/values/leaves.js";
import { briefLocation } from "../../data/values/location.js";
import { isNone, same } from "../../data/values/none.js";
import { MigrationError, type VersionId } from "../error.js";
import type { Repair, Restoration } from "./restoration.js";
import { attempt, type Route } from "./route.js";
import { childOf, type Fix, underlay } from "./sites.js";

/** How many groups of repairs are tried, at the cost of a migration each. */
const MAX_TRIALS = 256;

/** Where an edit reached more repairs of one key than this, they stand or fall together. */
const MAX_APART = 16;

/**
 * Where a value first agrees with neither `wanted` nor `known`, or `undefined`. A place does not count where `known`
 * differs from `again`, and with `lenient`, neither does a key that only the value has.
 */
export function departure(
  value: unknown,
  wanted: unknown,
  known: unknown,
  again: unknown,
  lenient = false,
): unknown[] | undefined {
  if (same(value, wanted) || same(value, known)) return undefined;
  const kind = kindOf(value);
  const guide = [known, wanted].find((other) => kindOf(other)?.family === kind?.family);
  if (!kind || kind.family === "set" || guide === undefined) {
    const excused =
      (lenient && isNone(wanted) && isNone(known)) ||
      equals(value, wanted) ||
      equals(value, known) ||
      !equals(known, again);
    return excused ? undefined : [];
  }
  for (const key of new Set([...kind.keys(value), ...(kindOf(guide)?.keys(guide) ?? [])])) {
    const found = departure(
      childOf(value, key),
      childOf(wanted, key),
      childOf(known, key),
      childOf(again, key),
      lenient,
    );
    if (found) return [key, ...found];
  }
  return undefined;
}

/** A document with some repairs made, and what a checkout of it would show. */
export interface Outcome {
  readonly off: ReadonlySet<Fix>;
  readonly document: unknown;
  readonly view: unknown;
}

/** The repairs by their keys, since those of one key are mostly the work of one step. Failing that, in two halves. */
function divide(repairs: readonly Repair[]): Repair[][] {
  const groups = new Map<string, Repair[]>();
  for (const repair of repairs) {
    const label = `${repair.does} ${repair.touched} ${typeof repair.key === "number" ? "" : keyText(repair.key)}`;
    if (!groups.get(label)?.push(repair)) groups.set(label, [repair]);
  }
  if (groups.size > 1 && groups.size <= MAX_TRIALS / 4) return [...groups.values()];
  const sorted = [...groups.values()].flat();
  return [sorted.slice(0, sorted.length >> 1), sorted.slice(sorted.length >> 1)];
}

function tooEntangled({ site, key }: Repair): MigrationError {
  const location = [...site.location, key];
  const message = `checkin cannot tell whether the hidden ${briefLocation(location)} still fits, among so many edits that contradict the receipt`;
  return new MigrationError(message, { step: "checkin", location });
}

/**
 * Makes every repair that the edit does not contradict. No step says which those are, so it tries them: a repair stands
 * if a checkout of the result shows what was checked in, or what it would show without that repair. One in
 * doubt that is `overruled` is not tried.
 */
export function settle(
  route: Route,
  restoration: Restoration,
  back: unknown,
  edited: unknown,
  overruled: (repair: Repair) => boolean = () => false,
): Outcome {
  const outcomeOf = (off: ReadonlySet<Fix>): Outcome => {
    const document = restoration.apply(back, off);
    return { off, document, view: attempt(() => route.there(document)) };
  };
  const failed = (outcome: Outcome): outcome is Outcome & { view: MigrationError<VersionId> } =>
    outcome.view instanceof MigrationError;
  const fits = (outcome: Outcome, reference: () => Outcome, lenient = false): boolean => {
    if (failed(outcome) || equals(outcome.view, edited)) return !failed(outcome);
    const known = reference();
    if (failed(known)) return true;
    // A step may give another value each time, as the clock does.
    const departs = (again: unknown) => departure(outcome.view, edited, known.view, again, lenient) !== undefined;
    return !departs(known.view) || !departs(route.there(known.document));
  };
  const fixesOf = (repairs: readonly Repair[]) => new Set(repairs.map(({ fix }) => fix));

  const { repairs } = restoration;
  // Where an edit reached a key that the stored map lacked, the keys that it had in its place are in doubt too.
  const shaken = new Set(repairs.filter(({ does, touched }) => touched && does === "remove").map(({ site }) => site));
  const isReached = ({ does, touched, site }: Repair) => (touched && does !== "rename") || shaken.has(site);
  let doubtful = repairs.filter(isReached);
  let best = outcomeOf(fixesOf(doubtful));
  if (doubtful.length < repairs.length && !fits(best, () => outcomeOf(fixesOf(repairs)), shaken.size === 0)) {
    doubtful = repairs;
    best = outcomeOf(fixesOf(repairs));
  }
  const queue = [doubtful.filter((repair) => !overruled(repair))].filter((group) => group.length > 0);
  for (const group of queue) {
    const on = fixesOf(group);
    const trial = outcomeOf(new Set([...best.off].filter((fix) => !on.has(fix))));
    const known = best;
    if (failed(known) ? equals(trial.view, edited) : fits(trial, () => known)) best = trial;
    else if (group.length > 1) {
      const alike = group.every((repair) => isReached(repair) && repair.key === group[0]?.key);
      if (alike && group.length > MAX_APART) continue;
      const hidden = group.find((repair) => repair.does === "add" && !isReached(repair));
      if (queue.length < MAX_TRIALS) queue.push(...divide(group));
      else if (hidden) throw tooEntangled(hidden);
    }
  }

  // A key that was edited to the plan's own default is dropped on the way back, though the stored document had it.
  const reset = shaken.size > 0 ? [] : repairs.filter(({ does, fix }) => does === "add" && best.off.has(fix));
  for (const { site, key } of reset) {
    const value = [...site.location, key].reduce(childOf, edited);
    if (!isNone(value) && !kindOf(value)) site.fixes.push((draft) => underlay(draft, key, value));
  }
  const withDefaults = reset.length > 0 ? outcomeOf(best.off) : best;
  return withDefaults !== best && fits(withDefaults, () => best) ? withDefaults : best;
}
