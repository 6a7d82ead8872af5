import type { Origin } from "../../data/deep/origins.js";
import { kindOf } from "../../data/kinds/kinds.js";
import { NONE } from "../../data/values/none.js";
import { MigrationError } from "../error.js";
import { Digests } from "../receipt/digests.js";
import type { Body } from "../receipt/format.js";
import { open } from "../receipt/receipt.js";
import { readAt } from "../steps/places.js";
import { guarded } from "./checkout.js";
import { decide } from "./decide.js";
import { differences, isInView } from "./differences.js";
import { Identities } from "./identity.js";
import { madeTest } from "./made.js";
import { removeMadeParents } from "./parents.js";
import { Placement } from "./place-notes.js";
import { refuseDoubts } from "./refusals.js";
import { type Course, orRefusal, Route } from "./route.js";
import { BaseSpot, childOf } from "./spot.js";

const repaired = (holder: BaseSpot, base: unknown) => childOf(holder.fixed([base]), 0);

/** The stored document, from a view that is exactly as it was checked out. */
function restoreUnedited(route: Route, view: unknown, body: Body): unknown {
  const { base, origin } = route.back(view);
  const { holder } = new Placement(BaseSpot.around(base, origin), body.note, new Identities(), { unedited: true });
  const stored = repaired(holder, base);
  if (new Digests("exact").of(stored) === body.stored) return stored;
  const message = "The receipt is from another plan: this one's steps do not give back the stored document";
  throw new MigrationError(message, { step: "receipt" });
}

/** The stored document with the edits of its view. docs/architecture.md follows one through here. */
function restoreEdited(route: Route, edited: unknown, body: Body): unknown {
  // 1. The plan takes the view back as far as it can, and says where each value came from.
  const droppable: [origin: Origin, key: unknown, value: unknown][] = [];
  const back = route.back(edited, (...value) => {
    droppable.push(value);
    return false;
  });
  let { base } = back;

  // 2. Each note finds its owner, and becomes a repair unless the edit has reached its value.
  const [holder, identities] = [BaseSpot.around(base, back.origin), new Identities()];
  if (body.parents) removeMadeParents(holder);
  const plain = body.persistent === true && !kindOf(edited)?.persistent;
  const placement = new Placement(holder, body.note, identities, { plain });

  // 3. A checkout of the result should show what the client sent. Mostly it does.
  const show = () => route.show(repaired(holder, base));
  function check() {
    const shown = show();
    return { ...shown, mismatches: differences(shown.view, edited) };
  }
  let result = check();

  // 4. A value that the way back drops, and that the plan would not make again, is left in.
  const isMade = madeTest(identities.digests, back.dropped, body.made);
  const { view } = result;
  const isEdit = ({ inputs }: Origin, key: unknown, value: unknown) =>
    inputs.some((input) => !isInView(input, view)) && !isMade(key, value);
  if (result.mismatches.length > 0 && droppable.some((value) => isEdit(...value))) {
    const keeping = orRefusal(() => route.back(edited, isEdit));
    if (!(keeping instanceof MigrationError)) base = keeping.base;
    result = check();
  }

  // 5. An owner whose part of the view is still not what was sent gives up the repairs that cause that.
  if (result.mismatches.length > 0 && decide(placement.owners, edited, result, () => show().view)) result = check();

  // 6. No edit may be lost, and no owner be in doubt.
  const dropped = back.dropped.filter(({ location, value }) => !isMade(location.at(-1), value));
  refuseDoubts(route, placement, { ...result, edited, base, dropped });
  return result.document;
}

/** An edited checkout at the stored document's version again, with what the receipt holds. */
export function checkin(course: Course, edited: unknown, receipt: unknown): unknown {
  const { from, to, body } = open(course, receipt);
  const route = new Route(course, from, to, [...(body.skipped ?? [])]);
  return guarded("checkin", () => {
    if (new Digests("exact").of(edited) === body.data) return restoreUnedited(route, edited, body);
    const stamp = course.versionAt ? readAt(edited, course.versionAt) : NONE;
    const isAtOther = course.timeline.includes(stamp) && course.timeline.compare(stamp, to) !== 0;
    if (isAtOther && course.isFor(edited)) {
      const message = `The checkout is at version ${to}, but this document is at version ${stamp}`;
      throw new MigrationError(message, { version: stamp, step: "version", location: course.versionAt ?? [] });
    }
    // Staying at a version checks the stamp and the schema.
    course.run(edited, { from: to, to });
    return course.run(restoreEdited(route, edited, body), { from, to: from }).data;
  });
}
