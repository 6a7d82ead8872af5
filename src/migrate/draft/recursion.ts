import { equals } from "../../data/deep/equals.js";
import { WendError } from "../../data/values/errors.js";
import { formatLocation } from "../../data/values/location.js";
import { writeJson } from "../../json/stringify.js";
import type { Proposal } from "./proposal.js";
import { file, type Row } from "./rows.js";
import { replay } from "./search.js";

// In a tree, the search finds one step for each level that the examples have. Other documents may have more.

const NAME = String.raw`\.\w+|\["(?:[^"\\]|\\.)*"\]`;

/** A query that takes one turn, such as `.replies[*]`, several times in a row. */
const REPEATS = new RegExp(String.raw`^(\$(?:${NAME}|\[\*\])*?)((?:${NAME})(?:\[\*\])?)\2+(?!\w)(.*)$`, "s");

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
  const [first] = levels;
  if (first === undefined || levels.length < 2) return undefined;
  // A step that renames the turn itself must find the levels by their old name, before the top is renamed.
  const top = rest === "" && isRenameTo(deep, turn) ? twins.find((twin) => turnsOf(twin) === 0) : undefined;
  const way = top ? formatLocation([deep.step.from]).slice(1) + (turn.endsWith("[*]") ? "[*]" : "") : turn;
  const total = (count: "agreed" | "places") => levels.reduce((sum, level) => sum + level[count], 0);
  const one = {
    step: { ...deep.step, at: start + anyDepth(way) + rest },
    agreed: total("agreed"),
    places: total("places"),
  };
  return proposals.flatMap((each) => [
    ...(each === (top ?? first) ? [one] : []),
    ...(levels.includes(each) ? [] : [each]),
  ]);
}

/** Makes one step with `..` of those that repeat down a tree, wherever the examples still give their `results`. */
export function overAllLevels(
  proposals: readonly Proposal[],
  examples: readonly Row[],
  results: readonly Row[],
): readonly Proposal[] {
  function givesTheSame(other: readonly Proposal[]): boolean {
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

  const groups = new Map<string, Proposal[]>();
  for (const each of proposals) {
    const { at: _, ...anywhere } = each.step;
    file(groups, writeJson(anywhere, 0), each);
  }
  let best = proposals;
  // Where two steps depend on each other's order, only merging the later one first keeps it.
  for (const twins of [...groups.values()].reverse()) {
    const deep = twins.length > 1 ? twins.find(({ step }) => REPEATS.test(step.at ?? "")) : undefined;
    const other = deep && merged(best, deep, twins);
    if (other && givesTheSame(other)) best = other;
  }
  return best;
}
