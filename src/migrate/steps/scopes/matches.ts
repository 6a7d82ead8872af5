import { NAVIGATOR } from "../../../compile/template.js";
import { lookup } from "../../../data/access/keys.js";
import { isEmptyContainer, isSequenceKind, kindOf } from "../../../data/kinds/kinds.js";
import { hasBrand } from "../../../data/values/brand.js";
import { DepthError } from "../../../data/values/errors.js";
import { surface } from "../../../data/values/fault.js";
import { keyText } from "../../../data/values/leaves.js";
import { placeOf } from "../../../data/values/location.js";
import { isVacant } from "../../../data/values/none.js";
import { link } from "../../../path/link.js";
import { editLocations, LocationTree } from "../../../path/location-tree.js";
import { runByName } from "../../../path/names.js";
import type { Prepared } from "../../../path/prepare.js";
import { isKeyStep } from "../../../path/steps.js";

// Running `at`'s path where its matches' places are needed: in a preview, and in a recursion that its steps disturb.

/** Edits one match. The trail is only valid during the call. */
export type MatchEdit = (match: unknown, collected: readonly unknown[], trail: readonly unknown[]) => unknown;

/** As `rewriteByName`, with the trail to each match that is not nil. */
export function rewriteWithTrail(path: Prepared, edit: MatchEdit, data: unknown): unknown {
  const run = runByName();
  const trail: unknown[] = [];
  run.trail = trail;
  return link(
    path.steps,
    "transform",
    (match) => (isVacant(match) ? match : edit(match, run.collected, trail)),
    run,
  )(data);
}

/** Visits the matches as far as the path fits, and gives what stopped it. It may be written for the other version. */
function eachMatch(path: Prepared, data: unknown, visit: MatchEdit): unknown {
  try {
    rewriteWithTrail(
      path,
      (match, collected, trail) => {
        visit(match, collected, trail);
        return match;
      },
      data,
    );
    return undefined;
  } catch (thrown) {
    if (surface(thrown) instanceof DepthError) throw thrown;
    return thrown;
  }
}

/** Whether a path goes both to a sequence and to an item of it, as `DESCENDANTS` does. */
export function matchesItemsToo(path: Prepared, data: unknown): boolean {
  const matches = new Set<unknown>();
  // All empty Lists are one object, so a match that is one says nothing of an item that is one.
  const isShared = (match: unknown) => kindOf(match)?.persistent && isEmptyContainer(match);
  eachMatch(path, data, (match) => kindOf(match) && !isShared(match) && matches.add(match));
  return [...matches].some((match) => {
    const kind = kindOf(match);
    return kind?.family !== "map" && kind?.each(match, (item) => matches.has(item));
  });
}

/** A path's steps, and those inside its navigators. A navigator that goes to any depth is not looked into. */
function stepsWithin(path: unknown): unknown[] {
  if (Array.isArray(path)) return path.flatMap(stepsWithin);
  if (!hasBrand(path, NAVIGATOR) || Object(path).reach === "depths") return [path];
  const { steps, rows, args, template } = Object(path);
  return stepsWithin(steps ?? rows ?? args ?? template?.paths ?? []);
}

/** The names of the navigators in a path that go to any depth. */
export function descentsIn(path: unknown): string[] {
  return stepsWithin(path).flatMap((step) => (hasBrand(step, NAVIGATOR) ? Object(step).name : []));
}

/** The keys that a path spells out. It reaches any other by a wildcard. */
export function keysSpeltIn(path: unknown): Set<string> {
  return new Set(stepsWithin(path).filter(isKeyStep).map(keyText));
}

/** Edits some matches that were found before, the deepest first, so that no edit moves one that is still to come. */
type EditFound = (data: unknown, edit: MatchEdit) => unknown;

/** Finds the stored matches of a path that pass a test, if there are any. A path that finds one must fit to the end. */
function findStored(
  path: Prepared,
  data: unknown,
  test: (match: unknown) => boolean,
  mustFit = false,
): EditFound | undefined {
  const tree = new LocationTree();
  const collectedAt = new Map<LocationTree, readonly unknown[]>();
  const misfit = eachMatch(path, data, (match, collected, trail) => {
    const place = test(match) ? placeOf(trail) : undefined;
    if (place && place.madeBy === undefined) collectedAt.set(tree.add(place.location), collected);
  });
  if (misfit !== undefined && (collectedAt.size > 0 || mustFit)) throw misfit;
  if (collectedAt.size === 0) return undefined;
  return (value, edit) =>
    editLocations(tree, value, (match, location) =>
      edit(match, collectedAt.get(tree.nodeAt(location)) ?? [], location),
    );
}

const isMap = (value: unknown) => kindOf(value)?.family === "map";

function containersIn(data: unknown): Set<unknown> {
  const found = new Set([data]);
  // A Set's iterator also meets what is added meanwhile.
  for (const value of found) kindOf(value)?.each(value, (child) => void (kindOf(child) && found.add(child)));
  return found;
}

/**
 * Edits every level of a recursion, also where an edit renames the key that leads to the next. The path runs in its own
 * order unless that misses a level, and `restart` is called if its work is thrown away.
 */
export function rewriteEveryLevel(path: Prepared, edit: MatchEdit, data: unknown, restart: () => void): unknown {
  const edited = new Set<unknown>();
  let missed = 0;
  const noting: MatchEdit = (match, collected, trail) => {
    if (isMap(match)) missed--;
    const result = edit(match, collected, trail);
    edited.add(result);
    // A match that was wrapped has been edited too, though it is still there as it was.
    if (isSequenceKind(kindOf(result)) && lookup(result, 0) === match) edited.add(match);
    return result;
  };
  let result = rewriteWithTrail(path, noting, data);
  if (result === data) return data;

  // An edit may have closed the way to matches that the input has.
  eachMatch(path, data, (match) => isMap(match) && missed++);
  const editAll = missed > 0 ? findStored(path, data, () => true) : undefined;
  if (editAll) {
    restart();
    edited.clear();
    result = editAll(data, noting);
  }

  // Or it may have opened the way to parts of the input that nothing has touched yet.
  const stored = containersIn(data);
  const isUntouched = (match: unknown) => stored.has(match) && !edited.has(match);
  let editOpened = findStored(path, result, isUntouched);
  while (editOpened) {
    const before = result;
    result = editOpened(before, noting);
    editOpened = result === before ? undefined : findStored(path, result, isUntouched, true);
  }
  return result;
}
