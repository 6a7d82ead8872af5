import { badArgument, checkOptions } from "../../data/access/arguments.js";
import { kindOf } from "../../data/kinds/kinds.js";
import { PathError } from "../../data/values/errors.js";
import { surface } from "../../data/values/fault.js";
import { isKeyword, keyText } from "../../data/values/leaves.js";
import { isNone, NONE } from "../../data/values/none.js";
import type { Key } from "../../types/steps.js";
import { MigrationError, type VersionId } from "../error.js";
import { readAt } from "../steps/places.js";
import { Digests } from "./digests.js";
import { madeByPlan } from "./drops.js";
import { merge } from "./merge.js";
import { DEFAULT_IDS, NoteTaker } from "./notes.js";
import { open, type Receipt, seal } from "./receipt.js";
import { Restoration } from "./restoration.js";
import { type Course, Route } from "./route.js";

/** What to check out. */
export interface CheckoutOptions<Id extends VersionId = number> {
  /** The version that the document is at, if it does not say so itself. */
  readonly from?: Id | undefined;
  /** The version to show it at, which is the latest by default. */
  readonly to?: Id | undefined;
  /** The key that tells items apart, `"id"` by default. Of several, those that an item has are its id together. */
  readonly identifyBy?: Key | readonly Key[] | undefined;
}

/** Runs the body of `checkout` or `checkin`, whose faults are migration errors. */
function guarded<T>(step: string, body: () => T): T {
  try {
    return body();
  } catch (thrown) {
    const error = surface(thrown);
    throw error instanceof PathError ? new MigrationError(error.message, { step, location: error.location }) : error;
  }
}

function idNames(identifyBy: unknown): string[] {
  const keys: unknown[] = [identifyBy].flat();
  if (keys.every((key) => typeof key === "string" || typeof key === "number" || isKeyword(key)))
    return keys.map(keyText);
  throw badArgument("checkout", "a key or an array of keys as `identifyBy`", identifyBy);
}

/** A document at another version, and the receipt that takes it back. */
export function checkout(
  course: Course,
  stored: unknown,
  options: CheckoutOptions<VersionId> = {},
): { data: unknown; receipt: Receipt<VersionId> } {
  checkOptions("checkout", options, ["from", "to", "identifyBy"]);
  const { identifyBy = DEFAULT_IDS, ...range } = options;
  const names = idNames(identifyBy);
  const { data, from, to } = course.run(stored, range);
  if (isNone(data))
    throw new MigrationError("A step removes this document, so there is nothing to check out", { step: "checkout" });
  return guarded("checkout", () => {
    const exact = new Digests(true);
    const digests = { stored: exact.of(stored), data: exact.of(data) };
    const route = new Route(course, from, to);
    const { back, dropped } = route.scout(data);
    const made = madeByPlan(new Digests(), dropped, stored);
    const note = new NoteTaker(back, data, names, route.obstacle !== undefined).between(back, stored);
    const skipped = route.skipped.length > 0 ? route.skipped : undefined;
    const persistent = kindOf(stored)?.persistent || undefined;
    return { data, receipt: seal(course, from, to, { ...digests, skipped, persistent, made, note }) };
  });
}

/** An edited checkout at the stored document's version again, with what the receipt holds. */
export function checkin(course: Course, edited: unknown, receipt: unknown): unknown {
  const { from, to, body } = open(course, receipt);
  const route = new Route(course, from, to, [...(body.skipped ?? [])]);
  return guarded("checkin", () => {
    const exact = new Digests(true);
    if (exact.of(edited) === body.data) {
      const back = route.back(edited);
      const stored = new Restoration(back, body.note, true, false).apply(back);
      if (exact.of(stored) === body.stored) return stored;
      const message = "The receipt is from another plan: this one's steps do not give back the stored document";
      throw new MigrationError(message, { step: "receipt" });
    }
    const stamp = course.versionAt ? readAt(edited, course.versionAt) : NONE;
    if (course.timeline.includes(stamp) && course.timeline.compare(stamp, to) !== 0) {
      const message = `The checkout is at version ${to}, but this document is at version ${stamp}`;
      throw new MigrationError(message, { version: stamp, step: "version", location: course.versionAt ?? [] });
    }
    // Staying at a version checks the stamp and the schema.
    course.run(edited, { from: to, to });
    return course.run(merge(route, edited, body), { from, to: from }).data;
  });
}
