import { equals } from "../../data/deep/equals.js";
import { formatLocation } from "../../data/values/location.js";
import { countOf } from "./counting.js";
import { type JsonStep, type Proposal, QUERY_NAME, replay } from "./proposal.js";
import type { ExampleRow } from "./rows.js";

// Why a step that most places agree with is still left out of the plan:
//
//   157 of 161 documents lose `issues`, and 4 keep it.  `remove` would delete what the new shape still allows.
//   `wrap` ran on `$.byId[*].tags`, and `$.byId.x.tags` should not be a list.  `unwrap` would only patch that step.

const SEGMENT = new RegExp(String.raw`${QUERY_NAME}|\[[*\d]+\]`, "g");

const OPPOSITES = ["wrap unwrap", "unwrap wrap", "remove add", "add remove"];
const UNDOES = "it would undo an earlier step";

const keysOf = (step: JsonStep, end: "from" | "to") => [step.key ?? step[end]].flat();
const nameOf = (step: JsonStep, end: "from" | "to") => keysOf(step, end).at(-1);

/** The segments of the query for one end of a step. */
function placeOf(step: JsonStep, end: "from" | "to"): string[] {
  return `${step.at ?? ""}${formatLocation(keysOf(step, end))}`.match(SEGMENT) ?? [];
}

function mayBeSame(place: readonly string[], other: readonly string[]): boolean {
  const mayMeet = (segment: string, depth: number) =>
    segment === other[depth] || [segment, other[depth]].includes("[*]");
  return place.length === other.length && place.every(mayMeet);
}

const isMove = ({ op }: JsonStep) => op === "move" || op === "rename";

/** The last step that wrote to the place of a proposal, if the proposal takes back what that did. */
function undoneBy({ step, makesWay }: Proposal, earlier: readonly Proposal[]): JsonStep | undefined {
  const source = placeOf(step, "from");
  const wroteThere = (each: Proposal) =>
    !each.objection && nameOf(each.step, "to") === nameOf(step, "from") && mayBeSame(placeOf(each.step, "to"), source);
  const last = earlier.findLast(wroteThere)?.step;
  if (last === undefined || makesWay) return last;
  if (isMove(step)) return isMove(last) && mayBeSame(placeOf(last, "from"), placeOf(step, "to")) ? last : undefined;
  if (step.op === "convert") return last.op === "convert" && last.from === step.to ? last : undefined;
  return OPPOSITES.includes(`${last.op} ${step.op}`) ? last : undefined;
}

/** The first step that a later one would take back wherever it ran. Of those two, it is the mistake. */
export function firstCancelled(proposals: readonly Proposal[]): JsonStep | undefined {
  for (const [index, each] of proposals.entries()) {
    const undone = each.objection === UNDOES && undoneBy(each, proposals.slice(0, index));
    if (undone && equals(placeOf(undone, "to"), placeOf(each.step, "from"))) return undone;
  }
  return undefined;
}

/** How many of the new values have the key that a step removes. */
export function countStillHaving(step: JsonStep, rows: readonly ExampleRow[]): number {
  if (step.op !== "remove") return 0;
  const newValues = rows.map((row) => ({ ...row, before: row.after }));
  return countOf(replay([step], newValues), ({ before, after }) => before !== after);
}

/** The objection to removing a key that so many new values have, if any do. */
export function stillHeldBy(count: number): string | undefined {
  return count === 0
    ? undefined
    : `the new documents still have it in ${count === 1 ? "one place" : `${count} places`}`;
}

/** The reason to leave out a proposal that would run after others, if there is one. */
export function objectionTo(
  proposal: Proposal,
  earlier: readonly Proposal[],
  rows: readonly ExampleRow[],
): string | undefined {
  const { step, objection, makesWay } = proposal;
  return (
    objection ??
    stillHeldBy(makesWay ? 0 : countStillHaving(step, rows)) ??
    (undoneBy(proposal, earlier) ? UNDOES : undefined)
  );
}
