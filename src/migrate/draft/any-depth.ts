import { equals } from "../../data/deep/equals.js";
import { WendError } from "../../data/values/errors.js";
import { formatLocation } from "../../data/values/location.js";
import { writeJson } from "../../json/stringify.js";
import { addToGroup } from "./counting.js";
import { countStillHaving } from "./objections.js";
import { type Proposal, QUERY_NAME, replay } from "./proposal.js";
import type { ExampleRow } from "./rows.js";

// In a tree, the search finds one step for each level that the examples have. Other documents may have more, so
//
//   a step at `$.replies[*]` and the same at `$.replies[*].replies[*]`  become one at `$..replies[*]`

/**
 * A query that has one level, such as `.replies[*]`, several times in a row. Its groups are the start, the level and
 * the rest.
 */
const REPEATS = new RegExp(
  String.raw`^(\$(?:${QUERY_NAME}|\[\*\])*?)((?:${QUERY_NAME})(?:\[\*\])?)\2+(?!\w)(.*)$`,
  "s",
);

const LAST_NAME = new RegExp(`(?:${QUERY_NAME})$`);

/**
 * A step at this many places is taken to be meant for all. Fewer may be chance, and are still easy to read one by one.
 */
const WIDESPREAD = 6;

const anyDepth = (level: string) => `..${level.replace(/^\./, "")}`;

const isRenameTo = ({ step }: Proposal, level: string) =>
  step.op === "rename" && formatLocation([step.to]) === `$${level.replace(/\[\*\]$/, "")}`;

/** The proposals with one in the place of those that are the same as `deep` on other levels, if there are such. */
function merged(
  proposals: readonly Proposal[],
  deep: Proposal,
  sameSteps: readonly Proposal[],
): Proposal[] | undefined {
  const [, start, level, rest = ""] = REPEATS.exec(deep.step.at ?? "") ?? [];
  if (start === undefined || level === undefined) return undefined;
  const depthOf = ({ step: { at = "$" } }: Proposal) => {
    const depth = (at.length - start.length - rest.length) / level.length;
    return Number.isInteger(depth) && depth >= 0 && at === start + level.repeat(depth) + rest ? depth : -1;
  };
  const belowTop = sameSteps.filter((same) => depthOf(same) > 0);
  if (belowTop.length < 2) return undefined;
  // A step that renames the key of a level must find the levels by their old name, before the top is renamed.
  const top = rest === "" && isRenameTo(deep, level) ? sameSteps.find((same) => depthOf(same) === 0) : undefined;
  const oldLevel = top ? formatLocation([deep.step.from]).slice(1) + (level.endsWith("[*]") ? "[*]" : "") : level;
  return replaced(proposals, belowTop, start + anyDepth(oldLevel) + rest, top);
}

/** The proposals with one in the place of some that differ only in `at`. It runs just before `next`. */
function replaced(
  proposals: readonly Proposal[],
  sameSteps: readonly Proposal[],
  at: string,
  next = sameSteps[0],
): Proposal[] {
  const total = (count: "agreed" | "places") => sameSteps.reduce((sum, same) => sum + same[count], 0);
  const one = sameSteps
    .slice(0, 1)
    .map(({ step }) => ({ step: { ...step, at }, agreed: total("agreed"), places: total("places") }));
  const gone = new Set(sameSteps);
  return proposals.flatMap((each) => [...(each === next ? one : []), ...(gone.has(each) ? [] : [each])]);
}

/** The proposals in groups that differ only in `at`. */
function sameStepsIn(proposals: readonly Proposal[]): Proposal[][] {
  const groups = new Map<string, Proposal[]>();
  for (const each of proposals) {
    const { at: _, ...anywhere } = each.step;
    addToGroup(groups, writeJson(anywhere, 0), each);
  }
  return [...groups.values()].filter(({ length }) => length > 1);
}

/** The query for wherever some steps are: under one name at any depth if they agree on it, and else everywhere. */
function everywhere(sameSteps: readonly Proposal[], byName: boolean): string {
  const [name, ...others] = new Set(sameSteps.flatMap(({ step }) => LAST_NAME.exec(step.at ?? "") ?? []));
  return byName && name !== undefined && others.length === 0 ? `$${anyDepth(name)}` : "$..*";
}

/**
 * Makes one step with `..` of those that repeat down a tree or all over, wherever the examples still give their
 * `results`.
 */
export function overAllLevels(
  proposals: readonly Proposal[],
  examples: readonly ExampleRow[],
  results: readonly ExampleRow[],
): readonly Proposal[] {
  function givesTheSame(other: readonly Proposal[]): boolean {
    if (other.some((each) => !proposals.includes(each) && countStillHaving(each.step, examples) > 0)) return false;
    try {
      return replay(
        other.map(({ step }) => step),
        examples,
      ).every(({ before }, index) => equals(before, results[index]?.before));
    } catch (error) {
      if (error instanceof WendError) return false;
      throw error;
    }
  }

  let best = proposals;
  // Where two steps depend on each other's order, only merging the later one first keeps it.
  for (const sameSteps of sameStepsIn(proposals).reverse()) {
    const deep = sameSteps.find(({ step }) => REPEATS.test(step.at ?? ""));
    const other = deep && merged(best, deep, sameSteps);
    if (other && givesTheSame(other)) best = other;
  }
  // Each try replays the examples, so these are all merged at once or not at all.
  const widespread = sameStepsIn(best.filter(({ step }) => step.at !== undefined && step.op !== "add")).filter(
    ({ length }) => length >= WIDESPREAD,
  );
  for (const byName of widespread.length > 0 ? [true, false] : []) {
    const other = widespread.reduce((all, sameSteps) => replaced(all, sameSteps, everywhere(sameSteps, byName)), best);
    if (givesTheSame(other)) return other;
  }
  return best;
}
