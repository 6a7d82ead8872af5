import { badArgument, checkOptions } from "../../data/access/arguments.js";
import { differsBy, type ItemIdKeys } from "../../data/deep/item-ids.js";
import { kindOf } from "../../data/kinds/kinds.js";
import { isObjectOf } from "../../data/kinds/objects.js";
import { PathError } from "../../data/values/errors.js";
import { surface } from "../../data/values/fault.js";
import { keyText } from "../../data/values/leaves.js";
import { isNone } from "../../data/values/none.js";
import { isKeyStep } from "../../path/steps.js";
import type { Key } from "../../types/steps.js";
import { MigrationError, type VersionId } from "../error.js";
import { Digests } from "../receipt/digests.js";
import { type Body, DEFAULT_IDS } from "../receipt/format.js";
import { type Receipt, seal } from "../receipt/receipt.js";
import { Identities } from "./identity.js";
import { countDrops } from "./made.js";
import { type Course, Route } from "./route.js";
import { BaseSpot } from "./spot.js";
import { StoredSources } from "./stored-sources.js";
import { type Checkout, NoteTaker } from "./take-notes.js";

/** What to check out. */
export interface CheckoutOptions<Id extends VersionId = number> {
  /** The version that the document is at, if it does not say so itself. */
  readonly from?: Id | undefined;
  /** The version to show it at, which is the latest by default. */
  readonly to?: Id | undefined;
  /**
   * The key that tells items apart, `"id"` by default. Of several, those that an item has are its id together. A table
   * gives them for each list, by its key in the stored version, and there `null` says to go by position.
   */
  readonly identifyBy?: Key | readonly Key[] | ItemIdKeys | undefined;
}

/** Runs the body of `checkout` or `checkin`, whose faults are migration errors. */
export function guarded<T>(step: string, body: () => T): T {
  try {
    return body();
  } catch (thrown) {
    const error = surface(thrown);
    throw error instanceof PathError ? new MigrationError(error.message, { step, location: error.location }) : error;
  }
}

function idKeysBy(identifyBy: unknown): Checkout["idKeysOf"] {
  const keys: unknown[] = [identifyBy].flat();
  if (keys.every(isKeyStep)) {
    const names = keys.map(keyText);
    return () => names;
  }
  if (!isObjectOf(kindOf(identifyBy), identifyBy))
    throw badArgument("checkout", "a key, an array of keys, or a table of them by list as `identifyBy`", identifyBy);
  const differOf = differsBy("checkout", identifyBy);
  return (key) => differOf(key)?.identifyBy;
}

/** A document at another version, and the receipt that takes it back. */
export function checkout(
  course: Course,
  stored: unknown,
  options: CheckoutOptions<VersionId> = {},
): { data: unknown; receipt: Receipt<VersionId> } {
  checkOptions("checkout", options, ["from", "to", "identifyBy"]);
  const { identifyBy = DEFAULT_IDS, ...range } = options;
  const idKeysOf = idKeysBy(identifyBy);
  const { data: view, from, to } = course.run(stored, range, { hidesDiverged: true });
  if (isNone(view))
    throw new MigrationError("A step removes this document, so there is nothing to check out", { step: "checkout" });
  return guarded("checkout", () => {
    const [exact, identities] = [new Digests("exact"), new Identities()];
    const digests = { stored: exact.of(stored), data: exact.of(view) };
    const route = new Route(course, from, to);
    const { base, origin, dropped } = route.scout(view);
    const sources = new StoredSources(route, stored, identities);
    const made = dropped.filter(({ input }) => input && sources.originOf(input).inputs.length === 0);
    const holder = BaseSpot.around(base, origin);
    const notes = new NoteTaker(
      holder,
      { view, sources, idKeysOf, marksAll: route.obstacle !== undefined },
      identities,
    );
    const body: Body = {
      ...digests,
      skipped: route.skipped.length > 0 ? route.skipped : undefined,
      persistent: kindOf(stored)?.persistent || undefined,
      made: made.length > 0 ? [...countDrops(identities.digests, made)] : undefined,
      parents: true,
      note: notes.between(holder.child(0), stored),
    };
    return { data: view, receipt: seal(course, from, to, body) };
  });
}
