import { preview } from "../../data/deep/print.js";
import { isEmptyContainer, kindOf } from "../../data/kinds/kinds.js";
import { keyText } from "../../data/values/leaves.js";
import { briefLocation } from "../../data/values/location.js";
import { isNone, isVacant, same } from "../../data/values/none.js";
import { MigrationError } from "../error.js";
import { everyValue } from "./census.js";
import { Digests } from "./digests.js";
import { countDrops, type Dropped, memberDigest, membersOf } from "./drops.js";
import type { Body } from "./receipt.js";
import { type Repair, Restoration } from "./restoration.js";
import { attempt, type Route } from "./route.js";
import { departure, type Outcome, settle } from "./settle.js";
import { childOf } from "./sites.js";

/** The first member of `edited` that a checkout of the result lacks, and that the result holds nowhere else. */
function vanished(digests: Digests, edited: unknown, { view, document }: Outcome): unknown[] | undefined {
  let held: Set<number> | undefined;
  function search(value: unknown, shown: unknown): unknown[] | undefined {
    const kind = kindOf(value);
    if (same(value, shown) || !kind || kind.family === "set" || kind.family !== kindOf(shown)?.family) return undefined;
    for (const key of kind.keys(value)) {
      const [child, shownChild] = [childOf(value, key), childOf(shown, key)];
      if (kind.family === "map" && isNone(shownChild) && !isVacant(child) && !isEmptyContainer(child)) {
        held ??= membersOf(digests, document);
        if (!held.has(memberDigest(digests, key, child))) return [key];
      }
      const found = search(child, shownChild);
      if (found) return [key, ...found];
    }
    return undefined;
  }
  return search(edited, view);
}

/** Where an edit reached the work of a step that cannot be undone, if it did. */
function needOfInverse(
  route: Route,
  { repairs, newItems }: Restoration,
  back: unknown,
  outcome: Outcome,
): unknown[] | undefined {
  // Where a version's steps only refused this document, a key's two names are as the plan has them.
  const lacksInverse = route.obstacle?.step !== undefined;
  const undoing = repairs.filter(({ does }) => does !== "add");
  const reached = undoing.find(
    ({ fix, does, touched }) => outcome.off.has(fix) || (does === "rename" && touched && lacksInverse),
  );
  if (reached) return [...reached.site.location, ...(reached.key === undefined ? [] : [reached.key])];
  const made = new Set(undoing.map(({ key }) => keyText(key)));
  const hasMadeKey = (value: unknown) =>
    kindOf(value)?.family === "map" &&
    kindOf(value)
      ?.keys(value)
      .some((key) => made.has(keyText(key)));
  const unmade = newItems.find(({ value }) => everyValue(value).some(hasMadeKey));
  if (unmade) return unmade.site.location;
  if (outcome.view instanceof MigrationError) return [...outcome.view.location];
  // A step that left the stored value as it was may not leave the edited one.
  return departure(route.back(outcome.view), back, back, outcome.document);
}

/** Merges an edited checkout with a receipt. What would lose an edit or a hidden value is an error. */
export function merge(route: Route, edited: unknown, { note, made, persistent }: Body): unknown {
  const digests = new Digests();
  const labelOf = ({ location, value, step }: Dropped) => digests.of([location, value, step]);
  const all: Dropped[] = [];
  const back = route.back(edited, (dropped) => !all.push(dropped));
  const [counts, madeCounts] = [countDrops(digests, all), new Map(made)];
  const mayBeEdit = ({ location, value }: Dropped) => {
    const member = memberDigest(digests, location.at(-1), value);
    return (counts.get(member) ?? 0) > (madeCounts.get(member) ?? 0);
  };
  const drops = new Map(all.filter(mayBeEdit).map((dropped) => [labelOf(dropped), dropped]));
  const strikeThoseIn = (view: unknown) => route.back(view, (dropped) => drops.delete(labelOf(dropped)) && false);

  // A value that the plan would drop, and would not make again, stays in the stored document.
  if (drops.size > 0) attempt(() => strikeThoseIn(route.there(back)));
  const kept = drops.size > 0 ? route.back(edited, (dropped) => drops.has(labelOf(dropped))) : back;
  const restoration = new Restoration(back, note, false, persistent === true && !kindOf(edited)?.persistent);
  let outcome = settle(route, restoration, kept, edited);
  let lost = vanished(digests, edited, outcome);
  if (lost) {
    // The edit may have written a key that its version cannot see, which no checkout would show.
    const written = membersOf(digests, edited);
    const isWritten = ({ site, key, touched }: Repair) =>
      touched && written.has(memberDigest(digests, key, [...site.location, key].reduce(childOf, kept)));
    outcome = settle(route, restoration, kept, edited, isWritten);
    lost = vanished(digests, edited, outcome);
  }

  const { obstacle } = route;
  const need = obstacle && needOfInverse(route, restoration, back, outcome);
  const cause = outcome.view instanceof MigrationError ? { cause: outcome.view } : undefined;
  if (obstacle && need) {
    const { reason, ...culprit } = obstacle;
    throw new MigrationError(`${reason}. The edit at ${briefLocation(need)} needs that`, {
      ...culprit,
      location: need,
      ...cause,
    });
  }
  if (cause) throw cause.cause;
  if (drops.size > 0) strikeThoseIn(outcome.view);
  const [dropped] = drops.values();
  const location = dropped?.location ?? lost;
  if (!location) return outcome.document;
  const value = preview(dropped ? dropped.value : location.reduce(childOf, edited));
  const message = `Version ${route.from} has no place for ${value} at ${briefLocation(location)}, so that edit would be lost`;
  throw new MigrationError(message, { version: route.to, step: dropped?.step ?? "checkin", location });
}
