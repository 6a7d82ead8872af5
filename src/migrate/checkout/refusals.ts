import { equals } from "../../data/deep/equals.js";
import { preview } from "../../data/deep/print.js";
import { isEmptyContainer, kindOf } from "../../data/kinds/kinds.js";
import { keyText } from "../../data/values/leaves.js";
import { briefLocation } from "../../data/values/location.js";
import { isNone, isVacant } from "../../data/values/none.js";
import { MigrationError } from "../error.js";
import { Digests } from "../receipt/digests.js";
import type { Drop } from "../steps/step.js";
import { differences, isInView, valueUnder } from "./differences.js";
import { everyValue } from "./identity.js";
import { memberDigest } from "./made.js";
import type { Placement } from "./place-notes.js";
import type { Obstacle, Route, Viewed } from "./route.js";
import { cannotTell, childOf } from "./spot.js";

/** A checkin that is ready but for its last checks. */
export interface Checkin extends Viewed {
  readonly edited: unknown;
  readonly base: unknown;
  /** Where the view is not what the client sent. */
  readonly mismatches: readonly (readonly unknown[])[];
  /** What the way back dropped, but for what the plan had made. */
  readonly dropped: readonly Drop[];
}

function needing({ reason, ...culprit }: Obstacle, location: readonly unknown[], { refusal }: Viewed): unknown {
  const message = `${reason}. The edit at ${briefLocation(location)} needs that`;
  return new MigrationError(message, { ...culprit, location, ...(refusal && { cause: refusal }) });
}

/** Where an edit reached a value that the receipt restores, or made an item with such a key. Only an inverse could tell. */
function editedPastReceipt({ step }: Obstacle, { repairs, newItems }: Placement): unknown[] | undefined {
  const undoing = repairs.filter(({ does }) => does !== "add");
  // Where a version's steps only refused this document, a key's two names are as the plan has them.
  const reached = undoing.find(
    ({ isOn, does, standing }) => !isOn || (does === "rename" && standing !== "holds" && step),
  );
  if (reached) return [...reached.spot.location, ...(reached.key === undefined ? [] : [reached.key])];
  const undone = new Set(undoing.map(({ key }) => keyText(key)));
  const hasUndoneKey = (map: unknown) =>
    kindOf(map)?.family === "map" && kindOf(map)?.each(map, (_, key) => undone.has(keyText(key)));
  return newItems.find(({ value }) => everyValue(value).some(hasUndoneKey))?.location;
}

/** Where a step that left the stored value as it was would change the edited one. */
function changedAgain(route: Route, { base, document, view, mismatches }: Checkin): unknown[] | undefined {
  if (mismatches.length === 0) return undefined;
  const again = route.back(view).base;
  return differences(again, base).find((location) => {
    const [before, after] = [valueUnder(base, location), valueUnder(again, location)];
    return !isNone(before) && !isNone(after) && equals(before, valueUnder(document, location));
  });
}

/** The first value of the edit that the stored document neither holds nor gives again. */
function lostEdit({ edited, document, view, mismatches, dropped }: Checkin) {
  if (mismatches.length === 0) return undefined;
  const lost = dropped.find(({ input }) => input && !isInView(input, view));
  if (lost) return lost;
  // A function may drop a value that only looks as if it had moved.
  const digests = new Digests();
  const membersIn = (map: unknown) =>
    kindOf(map)
      ?.keys(map)
      .map((key) => memberDigest(digests, key, childOf(map, key))) ?? [];
  let held: Set<number> | undefined;
  for (const location of mismatches) {
    const value = valueUnder(edited, location);
    if (isVacant(value) || isEmptyContainer(value) || !isNone(valueUnder(view, location))) continue;
    held ??= new Set(everyValue(document).flatMap(membersIn));
    if (!held.has(memberDigest(digests, location.at(-1), value))) return { location, value, step: "checkin" };
  }
  return undefined;
}

/** Refuses a checkin that would lose an edit, or give hidden data to a map that may not own it. */
export function refuseDoubts(route: Route, placement: Placement, checkin: Checkin): void {
  const lookalike = placement.lookalikes.find(({ repairs }) => repairs.some(({ isOn }) => isOn));
  if (lookalike) throw cannotTell(lookalike.spot, "it has the id of a map that was removed elsewhere, but other keys");
  const { obstacle } = route;
  const reached = obstacle && (editedPastReceipt(obstacle, placement) ?? checkin.refusal?.location);
  if (obstacle && reached) throw needing(obstacle, reached, checkin);
  if (checkin.refusal) throw checkin.refusal;
  const leftIn = obstacle ?? route.oneWayStep;
  const changed = leftIn && changedAgain(route, checkin);
  if (leftIn && changed) throw needing(leftIn, changed, checkin);
  const lost = lostEdit(checkin);
  if (!lost) return;
  const { location, value, step } = lost;
  const message = `Version ${route.from} has no place for ${preview(value)} at ${briefLocation(location)}, so that edit would be lost`;
  throw new MigrationError(message, { version: route.to, step, location });
}
