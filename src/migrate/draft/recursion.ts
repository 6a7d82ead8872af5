import { equals } from "../../data/deep/equals.js";
import { WendError } from "../../data/values/errors.js";
import { formatLocation } from "../../data/values/location.js";
import { writeJson } from "../../json/stringify.js";
import { countStillHaving } from "./objections.js";
import { type Proposal, QUERY_NAME, replay } from "./proposal.js";
import { file, type Row } from "./rows.js";

// In a tree, the search finds one step for each level that the examples have. Other documents may have more.

/** A query that takes one turn, such as `.replies[*]`, several times in a row. */
const REPEATS = new RegExp(
  String.raw`^(\$(?:${QUERY_NAME}|\[\*\])*?)((?:${QUERY_NAME})(?:\[\*\])?)\2+(?!\w)(.*)$`,
  "s",
);

const LAST_NAME = new RegExp(`(?:${QUERY_NAME})$`);

/** A step that is needed at this many places is taken to be meant for all. */
const WIDESPREAD = 6;

const anyDepth = (turn: string) => `..${turn.replace(/^\./, "")}`;

const isRenameTo = ({ step }: Proposal, turn: string) =>
  step.op === "rename" && formatLocation([step.to]) === `$${turn.replace(/\[\*\]$/, "")}`;

/** The proposals with one in the place of those that are the same as `deep` on other levels, if there are such. */
function merged(proposals: readonly Proposal[], deep: Proposal, twins: readonly Proposal[]): Proposal[] | undefined {
  const [, start, turn, rest = ""] = REPEATS.exec(deep.step.at ?? "") ?? [];
  if (start === undefined || turn === undefined) return undefined;
  const turnsOf = ({ step: { at = "$" } }: Proposal) => {
    const turns = (at.length - start.length - rest.length) / turn.length;
    return Number.isInteger(turns) && turns >= 0 && at === start + turn.repeat(turns) + rest ? turns : -1;
  };
  const levels = twins.filter((twin) => turnsOf(twin) > 0);
  if (levels.length < 2) return undefined;
  // A step that renames the turn itself must find the levels by their old name, before the top is renamed.
  const top = rest === "" && isRenameTo(deep, turn) ? twins.find((twin) => turnsOf(twin) === 0) : undefined;
  const way = top ? formatLocation([deep.step.from]).slice(1) + (turn.endsWith("[*]") ? "[*]" : "") : turn;
  return replaced(proposals, levels, start + anyDepth(way) + rest, top);
}

/** The proposals with one in the place of some that differ only in `at`. It runs just before `next`. */
function replaced(proposals: readonly Proposal[], twins: readonly Proposal[], at: string, next = twins[0]): Proposal[] {
  const total = (count: "agreed" | "places") => twins.reduce((sum, twin) => sum + twin[count], 0);
  const one = twins
    .slice(0, 1)
    .map(({ step }) => ({ step: { ...step, at }, agreed: total("agreed"), places: total("places") }));
  const gone = new Set(twins);
  return proposals.flatMap((each) => [...(each === next ? one : []), ...(gone.has(each) ? [] : [each])]);
}

/** The proposals in groups that differ only in `at`. */
function twinsIn(proposals: readonly Proposal[]): Proposal[][] {
  const groups = new Map<string, Proposal[]>();
  for (const each of proposals) {
    const { at: _, ...anywhere } = each.step;
    file(groups, writeJson(anywhere, 0), each);
  }
  return [...groups.values()].filter(({ length }) => length > 1);
}

/** The query for wherever some steps are: under one name at any depth if they agree on it, and else everywhere. */
function everywhere(twins: readonly Proposal[], byName: boolean): string {
  const [name, ...others] = new Set(twins.flatMap(({ step }) => LAST_NAME.exec(step.at ?? "") ?? []));
  return byName && name !== undefined && others.length === 0 ? `$${anyDepth(name)}` : "$..*";
}

/** Makes one step with `..` of those that repeat down a tree or all over, wherever the examples still give their `results`. */
export function overAllLevels(
  proposals: readonly Proposal[],
  examples: readonly Row[],
  results: readonly Row[],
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
  for (const twins of twinsIn(proposals).reverse()) {
    const deep = twins.find(({ step }) => REPEATS.test(step.at ?? ""));
    const other = deep && merged(best, deep, twins);
    if (other && givesTheSame(other)) best = other;
  }
  // Each try replays the examples, so these are all merged at once or not at all.
  const widespread = twinsIn(best.filter(({ step }) => step.at !== undefined && step.op !== "add")).filter(
    ({ length }) => length >= WIDESPREAD,
  );
  for (const byName of widespread.length > 0 ? [true, false] : []) {
    const other = widespread.reduce((all, twins) => replaced(all, twins, everywhere(twins, byName)), best);
    if (givesTheSame(other)) return other;
  }
  return best;
}
