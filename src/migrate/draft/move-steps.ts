import type { Differ } from "../../data/deep/differ.js";
import { NONE } from "../../data/values/none.js";
import { addToGroup, countOf, sampleOf } from "./counting.js";
import { findCandidates, isNesting } from "./move-candidates.js";
import { stillHeldBy } from "./objections.js";
import { isJson, type JsonStep, keyStep, moveOrCopyStep, type Proposal } from "./proposal.js";
import { SAME_NAME } from "./resemblance.js";
import { type ExampleRow, isPlainObject, type Names, placeId, startsWith, valueAt } from "./rows.js";
import type { Survey } from "./survey.js";
import { CLOSE_RESEMBLANCE, type WeighedMove, weighMove } from "./weigh-move.js";

// Chooses among the moves that the rows bear out, and puts them in an order in which each finds its target free:
//
//   { a: 1, b: "x" }  became  { b: 1, c: "x" }  gives `b` to `c` now, and `a` to `b` after the next survey
//   { a: 1, b: "x" }  became  { a: "x", b: 1 }  has no free target, so one value steps aside under another name

/** Candidates are weighed on so many rows, which is plenty to tell a majority. Only the chosen are counted on all. */
const SAMPLE = 200;
/** A reviewer needs to know that there is a tie, and not every key that is `null` throughout. */
const MAX_ALTERNATIVES = 3;

/** Among moves whose values fit equally well, like names count most, and then a shared parent. */
const closenessOf = ({ likeness, areSiblings }: WeighedMove) => 2 * likeness + Number(areSiblings);

/** The best move for each new place. An old place that is given up goes to only one. */
function bestMoves(moves: readonly WeighedMove[]): WeighedMove[] {
  const targets = new Set<string>();
  const destinations = new Map<string, Names>();
  const ranked = moves.toSorted(
    (a, b) =>
      b.score - a.score || Number(b.source === "gone") - Number(a.source === "gone") || closenessOf(b) - closenessOf(a),
  );
  const chosen = ranked.filter(({ from, to, source }) => {
    if (targets.has(placeId(to)) || destinations.has(placeId(from))) return false;
    if (source !== "kept") destinations.set(placeId(from), to);
    return targets.add(placeId(to));
  });
  // A value that went to two places is moved to one now, and copied to the other later.
  for (const { from, to, score, places } of moves) {
    if (!startsWith(destinations.get(placeId(from)) ?? to, to) && score >= CLOSE_RESEMBLANCE * places)
      targets.add(placeId(to));
  }
  // A part waits for the next survey, since moving the whole may be all that it needs.
  const isInside = (names: Names, places: Set<string>) =>
    names.some((_, depth) => places.has(placeId(names.slice(0, depth))));
  const outer = chosen.filter(({ to }) => !isInside(to, targets));
  const moved = new Set(outer.filter(({ source }) => source !== "kept").map(({ from }) => placeId(from)));
  return outer.length > 0 ? outer.filter(({ from }) => !isInside(from, moved)) : chosen.slice(0, 1);
}

/** A key beside `names` that no row has. */
function freeBeside(names: Names, rows: readonly ExampleRow[]): Names {
  const spare = [...names.slice(0, -1), `${names.at(-1)}_old`];
  const isUsed = rows.some(({ before, after }) => valueAt(before, spare) !== NONE || valueAt(after, spare) !== NONE);
  return isUsed ? freeBeside(spare, rows) : spare;
}

/** Whether a move to a parent leaves nothing else in that parent, which then makes way by itself. */
function emptiesTarget({ from, to }: WeighedMove, rows: readonly ExampleRow[]): boolean {
  const isAlone = (value: unknown) => !isPlainObject(value) || Object.keys(value).length === 1;
  const parents = from.slice(to.length).map((_, extra) => from.slice(0, to.length + extra));
  return startsWith(from, to) && rows.every(({ before }) => parents.every((names) => isAlone(valueAt(before, names))));
}

/** A move whose target is taken. The value there is removed first, or steps aside if it is still needed, as in a swap. */
function withWayMade(
  move: WeighedMove,
  isNeeded: boolean,
  rows: readonly ExampleRow[],
  alternatives: JsonStep[][],
): Proposal[] {
  const { agreed, places } = move;
  const aside = freeBeside(move.to, rows);
  const step = isNeeded ? moveOrCopyStep("move", move.to, aside) : keyStep("remove", move.to);
  // Where nothing will take its place, the value must not be one that the new document still has.
  const isKept = ({ before, after }: ExampleRow) =>
    valueAt(before, move.from) === NONE && valueAt(before, move.to) !== NONE && valueAt(after, move.to) !== NONE;
  const objection = stillHeldBy(countOf(rows, isKept));
  const claims = [move.from, move.to];
  // The move follows at once. Left to the next survey, it could lose to moving the value back.
  const from = startsWith(move.from, move.to) ? [...aside, ...move.from.slice(move.to.length)] : move.from;
  return [
    { step, agreed, places, claims, objection, makesWay: true },
    {
      step: moveOrCopyStep("move", from, move.to),
      agreed,
      places,
      alternatives: from === move.from ? alternatives : [],
      claims,
    },
  ];
}

/** The `rename`, `move` and `copy` steps that can run now. `isClaimed` says which keys must be left alone. */
export function moveSteps(survey: Survey, differ: Differ, isClaimed: (names: Names) => boolean): Proposal[] {
  const { rows } = survey;
  const { candidates, voters } = findCandidates(survey);
  const sample = rows.length <= SAMPLE ? rows : [...new Set([...sampleOf(rows, SAMPLE), ...sampleOf(voters, SAMPLE)])];
  const moves = candidates
    .filter(({ from, to }) => !isClaimed(from) && !isClaimed(to))
    .filter((each) => isNesting(each) || !(survey.hasId(each.from) || survey.hasId(each.to)))
    .flatMap((candidate) => weighMove(candidate, sample, differ) ?? []);
  const movesByEnd = new Map<string, WeighedMove[]>();
  for (const move of moves)
    for (const end of [`<${placeId(move.from)}`, `>${placeId(move.to)}`]) addToGroup(movesByEnd, end, move);

  const chosen = bestMoves(moves);
  const neededFree = new Set(chosen.filter(({ occupied }) => occupied).map(({ to }) => placeId(to)));
  const givesUpSource = (move: WeighedMove) =>
    move.source === "gone" || isNesting(move) || neededFree.has(placeId(move.from));
  const stepOf = (move: WeighedMove) => moveOrCopyStep(givesUpSource(move) ? "move" : "copy", move.from, move.to);

  function alternativesTo(move: WeighedMove): JsonStep[][] {
    const others = [
      ...(givesUpSource(move) ? (movesByEnd.get(`<${placeId(move.from)}`) ?? []) : []),
      ...(movesByEnd.get(`>${placeId(move.to)}`) ?? []),
    ];
    const equal = others.filter(
      (other) => other !== move && other.score === move.score && givesUpSource(other) === givesUpSource(move),
    );
    // A key that keeps its name leaves no doubt.
    const alternatives = equal
      .filter((other) => move.likeness !== SAME_NAME || closenessOf(other) >= closenessOf(move))
      .slice(0, MAX_ALTERNATIVES);
    const adding = [
      ...(givesUpSource(move) ? [keyStep("remove", move.from)] : []),
      keyStep("add", move.to, { default: move.constant }),
    ];
    return [
      ...alternatives.map((alternative) => [stepOf(alternative)]),
      ...(move.constant !== NONE && isJson(move.constant) ? [adding] : []),
    ];
  }

  const confirmed = chosen.flatMap((move) => {
    const counted = sample === rows ? move : weighMove(move, rows, differ);
    return counted ? [{ move, agreed: counted.agreed, places: counted.places }] : [];
  });
  const free = confirmed.filter(({ move }) => !move.occupied || emptiesTarget(move, rows));
  if (free.length > 0) {
    // Copies go first, while their sources are in place.
    return free
      .toSorted((a, b) => Number(givesUpSource(a.move)) - Number(givesUpSource(b.move)))
      .map(({ move, ...counts }) => ({
        step: stepOf(move),
        ...counts,
        alternatives: alternativesTo(move),
        claims: givesUpSource(move) ? [move.from, move.to] : [move.to],
      }));
  }
  // Every target is taken, so one is freed.
  const [blocked] = confirmed.filter(({ move }) => givesUpSource(move));
  if (blocked === undefined) return [];
  const { move, agreed, places } = blocked;
  const isNeeded = moves.some(({ from }) => startsWith(from, move.to));
  return withWayMade({ ...move, agreed, places }, isNeeded, rows, alternativesTo(move));
}
