import { placeOf } from "../../../data/values/location.js";
import { isVacant } from "../../../data/values/none.js";
import { rewriteByName } from "../../../path/names.js";
import { prepare } from "../../../path/prepare.js";
import { flatten, isKeyStep, stepName } from "../../../path/steps.js";
import type { Key, Path } from "../../../types/steps.js";
import { asFault, followResult } from "../call.js";
import { droppedCount, droppedWithin } from "../losses.js";
import { leadsTo, sourceAt } from "../places.js";
import {
  compoundStep,
  inSequence,
  type MigrationStep,
  type Progress,
  type RunnableStep,
  type StepRunner,
} from "../step.js";
import type { TypedStep } from "../typed-step.js";
import { MatchOrigins } from "./match-origins.js";
import {
  descentsIn,
  keysSpeltIn,
  type MatchEdit,
  matchesItemsToo,
  rewriteEveryLevel,
  rewriteWithTrail,
} from "./matches.js";

/** Gives a function that takes back the notes and the origins that were made since. */
function checkpoint({ notes, origin }: Progress, origins: MatchOrigins | undefined): () => void {
  const saved = origin?.clone();
  const [matched, dropped] = [notes?.matched.slice() ?? [], notes?.dropped.length ?? 0];
  return () => {
    notes?.matched.splice(0, Number.POSITIVE_INFINITY, ...matched);
    notes?.dropped.splice(dropped);
    origins?.settle();
    if (saved) origin?.become(saved);
  };
}

/** The keys of the version from a match, if it is inside that. */
function versionFrom(trail: readonly unknown[], versionAt: readonly Key[]): Progress["versionAt"] {
  const { location, madeBy } = placeOf(trail);
  return madeBy === undefined && leadsTo(location, versionAt) ? versionAt.slice(location.length) : null;
}

/** A step that runs another on each match of a path. */
export function atPath(path: Path, inner: RunnableStep): RunnableStep {
  const steps = flatten(path, "at");
  const prepared = prepare(steps);
  const firstOther = steps.findIndex((step) => !isKeyStep(step));
  const leadingKeys = steps.slice(0, firstOther < 0 ? undefined : firstOther).filter(isKeyStep);
  // Any other step may show what it passes to a function, or collect it.
  const onlyKeys = firstOther < 0;
  const descents = descentsIn(steps);
  // A descent goes through records too, so it says nothing of which maps are dictionaries.
  const spelt = descents.length === 0 ? keysSpeltIn(steps) : undefined;
  // It removes containers that are no matches, and so without a word to the origins.
  const compacts = steps.some((step) => Object(step).name === "compact");
  const goesToKeys = steps.some((step) => ["MAP_KEYS", "mapKey"].includes(Object(step).name));
  const needsVersionAt = inner.parts.some((part) => part.needsVersionAt);

  function running(apply: StepRunner, everyLevel: boolean): StepRunner {
    return (value, progress, first) => {
      const { collected: outer, reachesItems, origin, versionAt, host, isAtKey } = progress;
      const origins = origin && !compacts ? new MatchOrigins(origin, spelt) : undefined;
      const followsVersion = needsVersionAt && versionAt !== null;
      let found = false;
      let itemsToo: boolean | undefined;
      const edit = (match: unknown, ...collected: unknown[]) => {
        if (isVacant(match)) return match;
        found = true;
        progress.collected = collected.length === 0 ? outer : [...outer, ...collected];
        const result = apply(match, progress, first);
        if (!onlyKeys) progress.copies.share();
        return result;
      };
      const located: MatchEdit = (match, collected, trail) => {
        const since = droppedCount(progress);
        if (followsVersion) progress.versionAt = versionFrom(trail, versionAt);
        const result = origins
          ? origins.editing(match, trail, progress, () => edit(match, ...collected))
          : edit(match, ...collected);
        if (droppedCount(progress) > since) droppedWithin(progress, since, placeOf(trail).location);
        return result;
      };
      progress.current = first;
      if (!onlyKeys) progress.copies.share();
      progress.reachesItems = () => (itemsToo ??= matchesItemsToo(prepared, value));
      if (typeof value === "object") progress.host = value;
      if (goesToKeys) progress.isAtKey = true;
      if (compacts) progress.origin = undefined;
      let result: unknown;
      try {
        if (everyLevel) result = rewriteEveryLevel(prepared, located, value, checkpoint(progress, origins));
        else if (progress.notes || origins || followsVersion) result = rewriteWithTrail(prepared, located, value);
        else result = rewriteByName(prepared, edit, value);
      } catch (thrown) {
        throw asFault(thrown);
      }
      progress.collected = outer;
      progress.reachesItems = reachesItems;
      progress.versionAt = versionAt;
      progress.host = host;
      progress.isAtKey = isAtKey;
      progress.origin = origin;
      origins?.settle();
      if (origins?.needsGuess ?? compacts) followResult(progress, value, result);
      // The path itself may lack an `ALL` between two keys.
      if (!found) sourceAt(value, leadingKeys, progress);
      return onlyKeys && steps.length > 0 ? progress.copies.keep(value, result) : result;
    };
  }

  const where = `at ${stepName(path)}`;
  const parts = inner.parts.map((part) => ({ ...part, name: `${part.name} ${where}` }));
  // The built-in descents edit children first, so going up they miss nothing that the input has.
  return compoundStep(`at(${stepName(path)})`, parts, (direction) =>
    running(inner[direction], direction === "up" ? descents.includes("recursivePath") : descents.length > 0),
  );
}

/**
 * Runs steps on each match of a path. A match that is nil or absent is skipped. The steps' functions also get what the
 * path collects.
 *
 * @example
 * const plan = defineMigrations({ versions: [{ version: 1, steps: [at(["users", ALL], add("admin", false))] }] });
 * plan.migrate({ users: [{}] }); // => { users: [{ admin: false }], version: 1 }
 */
export function at<const P extends Path, Steps extends MigrationStep[]>(
  path: P,
  ...steps: Steps
): TypedStep<["at", P, Steps]> {
  return atPath(path, inSequence("at", steps));
}
