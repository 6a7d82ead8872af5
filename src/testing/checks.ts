import { badArgument, checkArray, checkOptions } from "../data/access/arguments.js";
import { isIterable } from "../data/access/elements.js";
import { alignItems } from "../data/deep/align.js";
import { equals, exactLookup } from "../data/deep/equals.js";
import { kindOf } from "../data/kinds/kinds.js";
import { Descent } from "../data/values/depth.js";
import { type Location, PathError, WendError } from "../data/values/errors.js";
import { isFault, surface, surfacing, within } from "../data/values/fault.js";
import { briefLocation } from "../data/values/location.js";
import { NONE } from "../data/values/none.js";
import { MigrationError, type VersionId } from "../migrate/error.js";
import type { AnyPlan, Preview } from "../migrate/plan/plan.js";
import { isPlan, type Migrations } from "../migrate/plan/runner.js";
import { gather, rewriteMatches } from "../path/execute.js";
import { explainPath } from "../path/explain.js";
import { eachMatch, LocationTree } from "../path/location-tree.js";
import { prepare } from "../path/prepare.js";
import { flatten, stepName } from "../path/steps.js";
import type { Path } from "../types/steps.js";
import { findDifferences } from "./differences.js";
import { withSamples } from "./matchers.js";
import { counted, listed, reportDifferences } from "./report.js";
import type { Marks } from "./rules.js";

// Each check gives the text of its failure, or `undefined` if it holds. Misuse throws, so `.not` cannot hide it.

/**
 * How `assertEqualData` and `toEqualData` compare.
 *
 * @example
 * const options: EqualDataOptions = { ignore: [[ALL, "id"]], unordered: [[]] };
 * assertEqualData([{ id: 7, n: 2 }, { id: 8, n: 1 }], [{ n: 1 }, { n: 2 }], options); // => undefined
 */
export interface EqualDataOptions {
  /** Tells a `List` from an array, and so on. */
  readonly kinds?: boolean;
  /** Paths to values that may differ, or be absent. */
  readonly ignore?: readonly Path[];
  /** Paths to sequences whose order does not matter. */
  readonly unordered?: readonly Path[];
  /** By how much two numbers may differ, at any depth. */
  readonly tolerance?: number;
}

/** Adds a path's matches, and returns the fault if the path does not fit the data. */
function addMatches(option: string, tree: LocationTree, path: Path, data: unknown): unknown {
  try {
    tree.addStored(option, flatten(path), data);
    return undefined;
  } catch (thrown) {
    if (!isFault(thrown)) throw thrown;
    return surface(thrown);
  }
}

/** A path may not fit one side, which may hold a matcher or be what is wrong. One that fits neither is a mistake. */
function marksOf(option: string, paths: readonly Path[], actual: unknown, expected: unknown): Marks {
  checkArray(option, "an array of paths", paths);
  if (paths.length === 0) return [undefined, undefined];
  const trees = [new LocationTree(), new LocationTree()] as const;
  const expectedForms = [...new Set([withSamples(expected), expected])];
  for (const path of paths) {
    const error = addMatches(option, trees[0], path, actual);
    const expectedErrors = expectedForms.map((form) => addMatches(option, trees[1], path, form));
    if (error && expectedErrors.every(Boolean)) throw error;
  }
  return trees;
}

/** `["user", "id"]` looks like one path, but as an option it is a list of two. */
function pathsHint(option: string, paths: readonly Path[] = []): string {
  if (paths.length < 2 || paths.some(Array.isArray)) return "";
  const names = paths.map(stepName);
  const count = paths.length === 2 ? "two" : paths.length;
  return `\n\n${option} was given ${count} paths, ${names.join(" and ")}. For one path, write ${option}: [[${names.join(", ")}]].`;
}

/** Checks that two values hold the same data. */
export function checkEqualData(actual: unknown, expected: unknown, options: EqualDataOptions = {}): string | undefined {
  checkOptions("toEqualData", options, ["kinds", "ignore", "unordered", "tolerance"]);
  const { tolerance = 0 } = options;
  if (!Number.isFinite(tolerance) || tolerance < 0)
    throw badArgument("toEqualData", "a finite number of 0 or more as its tolerance", tolerance);
  const differences = findDifferences(actual, expected, options.kinds, {
    tolerance,
    ignored: marksOf("ignore", options.ignore ?? [], actual, expected),
    unordered: marksOf("unordered", options.unordered ?? [], actual, expected),
  });
  if (differences.length === 0) return undefined;
  const hints = pathsHint("ignore", options.ignore) + pathsHint("unordered", options.unordered);
  const allowed = tolerance > 0 ? `\n\nNumbers may differ by ${tolerance}.` : "";
  return reportDifferences("The data differs", differences) + allowed + hints;
}

/** Checks that a path selects some values. */
export function checkSelects(data: unknown, path: Path, expected: Iterable<unknown>): string | undefined {
  if (!isIterable(expected)) throw badArgument("toSelect", "an array of the expected matches", expected);
  const prepared = prepare(path);
  let heading: string;
  try {
    const differences = findDifferences(gather(prepared, data), [...expected]);
    if (differences.length === 0) return undefined;
    heading = reportDifferences(`The matches of ${stepName(path)} differ`, differences);
  } catch (error) {
    if (!(error instanceof PathError)) throw error;
    heading = `${stepName(path)} does not fit the data.`;
  }
  return `${heading}\n\n${explainPath(prepared, data)}`;
}

/** Whether a path leads to anything but absent keys. */
function findsValue(path: Path, data: unknown): boolean {
  let found = false;
  try {
    eachMatch(flatten(path), data, (value) => {
      found ||= value !== undefined && value !== NONE;
    });
  } catch (thrown) {
    if (!isFault(thrown)) throw thrown;
  }
  return found;
}

/** Checks that nothing outside some paths differs. */
export function checkChangesOnly(after: unknown, before: unknown, ...paths: Path[]): string | undefined {
  const differences = findDifferences(after, before, true, {
    ignored: marksOf("toChangeOnly", paths, after, before),
    byExpected: true,
  });
  const heading =
    paths.length === 0 ? "The data changed" : `The data changed outside ${paths.map(stepName).join(" and ")}`;
  if (differences.length === 0) return undefined;
  const misses = paths
    .filter((path) => !findsValue(path, before) && !findsValue(path, after))
    .map((path) => `${stepName(path)} matched nothing, before or after:\n${explainPath(path, before)}`);
  return [reportDifferences(heading, differences, ["before", "after"]), ...misses].join("\n\n");
}

/** The outermost containers that are equal on both sides, yet not the same object. */
function findCopies(rootAfter: unknown, rootBefore: unknown): Location[] {
  const copies: Location[] = [];
  const descent = new Descent();
  function visit(after: unknown, before: unknown, location: Location): void {
    const [kind, beforeKind] = [kindOf(after), kindOf(before)];
    if (after === before || kind === undefined || kind !== beforeKind) return;
    if (equals(after, before) && findDifferences(after, before, true).length === 0) {
      copies.push(location);
      return;
    }
    descent.enter(after);
    const [keys, values, old] = [kind.keys(after), kind.values(after), kind.values(before)];
    const pairs = kind.family === "map" ? keys.map((_, i) => [i, i]) : alignItems(values, old);
    for (const [i, j] of pairs) {
      if (i === undefined || j === undefined) continue;
      try {
        visit(values[i], kind.family === "map" ? exactLookup(kind, before, keys[i]) : old[j], [...location, keys[i]]);
      } catch (thrown) {
        throw within(thrown, keys[i]);
      }
    }
    descent.leave();
  }
  surfacing(() => visit(rootAfter, rootBefore, []));
  return copies;
}

/** Checks that each container that did not change is the same object. */
export function checkSharesStructure(after: unknown, before: unknown): string | undefined {
  const copies = findCopies(after, before);
  if (copies.length === 0) return undefined;
  return `Data that did not change was copied in ${counted(copies.length, "place")}:\n${listed(copies, briefLocation)}`;
}

/** Runs a check on each sample, and lists the failures. With no sample nothing could fail, so that is refused. */
function checkEach(
  caller: string,
  noun: string,
  claim: string,
  samples: Iterable<unknown>,
  check: (sample: unknown) => string | undefined,
) {
  const all = isIterable(samples) ? [...samples] : [];
  if (all.length === 0) throw new WendError(`${caller} needs an array of at least one ${noun}`);
  const failures = all
    .map((sample, index) => ({ index, text: check(sample) }))
    .filter(({ text }) => text !== undefined);
  if (failures.length === 0) return undefined;
  const list = listed(failures, ({ index, text }) => `${noun}s[${index}]: ${text}`);
  return `${claim} for ${failures.length} of ${counted(all.length, noun)}:\n${list}`;
}

/** Checks each document by its preview on the way up. A refusal of the plan is a failure of the check. */
function migrating(
  plan: Migrations,
  check: (up: Preview<unknown, VersionId>, document: unknown) => string | undefined,
) {
  return (document: unknown) => {
    try {
      return check(plan.preview(document, plan.versionAt === null ? { from: plan.oldest } : {}), document);
    } catch (error) {
      if (!(error instanceof MigrationError)) throw error;
      return error.message;
    }
  };
}

/** Checks that up and then down gives each document back. */
export function checkRoundTrips(plan: AnyPlan, documents: Iterable<unknown>): string | undefined {
  if (!isPlan(plan)) throw badArgument("toRoundTrip", "a plan from defineMigrations", plan);
  let travelled = false;
  const comesBack = migrating(plan, (up, document) => {
    travelled ||= up.from !== up.to;
    if (up.data === NONE) return "A step removed the whole document";
    const changes = findDifferences(plan.migrate(up.data, { from: up.to, to: up.from }), document);
    return changes.length === 0 ? undefined : reportDifferences("It came back changed", changes, ["before", "after"]);
  });
  const failure = checkEach("A round trip", "document", "The round trip failed", documents, comesBack);
  if (failure === undefined && !travelled)
    throw new WendError("A round trip needs a document from before the latest version");
  return failure;
}

/** Checks that each step of a plan matches in some document, on its way to the latest version. */
export function checkCovers(plan: AnyPlan, documents: Iterable<unknown>): string | undefined {
  if (!isPlan(plan)) throw badArgument("toCover", "a plan from defineMigrations", plan);
  // Two steps may have one name, so each is known by its place. A version that runs reports all of its own in order.
  const { versions } = plan.timeline;
  const steps = versions.flatMap(({ title, steps }) => steps.parts.map(({ name }) => `${title}, step ${name}`));
  const matched = new Set<number>();
  const noteMatches = migrating(plan, ({ from, steps: rows }) => {
    const skipped = versions.slice(0, plan.timeline.rankOf(from)).flatMap((version) => version.steps.parts).length;
    for (const [index, row] of rows.entries()) if (row.matched > 0) matched.add(skipped + index);
    return undefined;
  });
  const failure = checkEach("A check of coverage", "document", "The migration failed", documents, noteMatches);
  const idle = steps.filter((_, index) => !matched.has(index));
  if (failure !== undefined || idle.length === 0) return failure;
  return `${idle.length} of ${counted(steps.length, "step")} never matched:\n${listed(idle, String)}`;
}

/** Checks that a path selects what it transforms, and that identity changes nothing. */
export function checkLawful(path: Path, samples: Iterable<unknown>): string | undefined {
  const prepared = prepare(path);
  return checkEach("assertLawful", "sample", `${stepName(path)} broke a law`, samples, (sample) => {
    const visited: unknown[] = [];
    const note = (...row: unknown[]) => {
      // A gap, such as AFTER_ELEM goes to, holds no value.
      if (row[0] !== NONE) visited.push(row.length > 1 ? row : row[0]);
      return row[0];
    };
    const result = rewriteMatches(prepared, note, sample);
    const inAnyOrder = marksOf("assertLawful", [[]], visited, visited);
    const unequal = findDifferences(visited, gather(prepared, sample), false, { unordered: inAnyOrder });
    if (unequal.length > 0)
      return reportDifferences("The values that it visits differ", unequal, ["select", "transform"]);
    if (Object.is(result, sample)) return undefined;
    const changes = findDifferences(result, sample, true);
    if (changes.length === 0) return "A transform that changed nothing returned a copy, and not its input";
    return reportDifferences("A transform with the identity function changed it", changes, ["before", "after"]);
  });
}
