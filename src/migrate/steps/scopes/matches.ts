import { NAVIGATOR } from "../../../compile/template.js";
import { lookup } from "../../../data/access/keys.js";
import { isSequenceKind, kindOf } from "../../../data/kinds/kinds.js";
import { hasBrand } from "../../../data/values/brand.js";
import { DepthError } from "../../../data/values/errors.js";
import { surface, within } from "../../../data/values/fault.js";
import { keyText } from "../../../data/values/leaves.js";
import { placeOf } from "../../../data/values/location.js";
import { isVacant } from "../../../data/values/none.js";
import { link } from "../../../path/link.js";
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
  eachMatch(path, data, (match) => kindOf(match) && matches.add(match));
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

/** The matches at and below one place. */
class Pending {
  readonly below = new Map<unknown, Pending>();
  /** What was collected for the match here, if there is one. */
  collected: readonly unknown[] | undefined;

  /** The stored matches of a path that pass a test, if there are any. A path that finds one must fit to the end. */
  static find(path: Prepared, data: unknown, test: (match: unknown) => boolean, mustFit = false): Pending | undefined {
    let root: Pending | undefined;
    const misfit = eachMatch(path, data, (match, collected, trail) => {
      const place = test(match) ? placeOf(trail) : undefined;
      if (place === undefined || place.madeBy !== undefined) return;
      root ??= new Pending();
      let node = root;
      for (const key of place.location) {
        const next = node.below.get(key) ?? new Pending();
        node.below.set(key, next);
        node = next;
      }
      node.collected = collected;
    });
    if (misfit !== undefined && (root || mustFit)) throw misfit;
    return root;
  }

  /** Edits the deepest first, so that no edit moves a match that is still to come. */
  apply(value: unknown, edit: MatchEdit, trail: unknown[] = []): unknown {
    const visit = (child: unknown, key: unknown) => {
      const node = this.below.get(key);
      if (node === undefined) return child;
      trail.push(key);
      try {
        const result = node.apply(child, edit, trail);
        trail.pop();
        return result;
      } catch (thrown) {
        throw within(thrown, key);
      }
    };
    const kind = this.below.size > 0 ? kindOf(value) : undefined;
    const result = kind ? kind.map(value, visit) : value;
    return this.collected ? edit(result, this.collected, trail) : result;
  }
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
  const all = missed > 0 ? Pending.find(path, data, () => true) : undefined;
  if (all) {
    restart();
    edited.clear();
    result = all.apply(data, noting);
  }

  // Or it may have opened the way to parts of the input that nothing has touched yet.
  const stored = containersIn(data);
  const isUntouched = (match: unknown) => stored.has(match) && !edited.has(match);
  let opened = Pending.find(path, result, isUntouched);
  while (opened) {
    const before = result;
    result = opened.apply(before, noting);
    opened = result === before ? undefined : Pending.find(path, result, isUntouched, true);
  }
  return result;
}
