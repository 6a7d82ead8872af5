import type { Differ } from "../../data/deep/differ.js";
import { equals } from "../../data/deep/equals.js";
import { WendError } from "../../data/values/errors.js";
import { NONE } from "../../data/values/none.js";
import { writeJson } from "../../json/stringify.js";
import { keySteps } from "./key-steps.js";
import { moveSteps } from "./move-steps.js";
import { firstCancelled, objectionTo } from "./objections.js";
import {
  type ExtraCondition,
  forEachPartOf,
  isMajority,
  isShownByValues,
  type JsonStep,
  type Proposal,
  replay,
} from "./proposal.js";
import {
  ENOUGH_PLACES,
  type ExampleRow,
  isNested,
  isPlainObject,
  type Names,
  partsOf,
  placeId,
  rowsAt,
  startsWith,
  valueAt,
} from "./rows.js";
import { Survey } from "./survey.js";
import { valueSteps } from "./value-steps.js";

// Surveys the rows, runs the steps that the survey shows, and surveys again. So steps combine on one value, and come in
// an order that works. For { port: "80" } and { ports: [80] }:
//
//   the first survey   has `port` gone and `ports` added, with values that resemble each other: rename
//   the second         has `ports` changed from "80" to [80]: convert
//   the third          has it changed from 80 to [80]: wrap
//
// The items of a list and the entries of a dictionary become the rows of a search of their own.

/** Each round goes one level into what was renamed, or adds one step to a value. No real plan needs this many. */
const MAX_ROUNDS = 100;

/** Whether two values can be taken for versions of one: they share a value, or half of their keys. */
export function areRelated(row: ExampleRow, differ: Differ): boolean {
  if (!isNested(row.before) || !isNested(row.after)) return equals(row.before, row.after);
  if (isPlainObject(row.before) !== isPlainObject(row.after)) return false;
  const shared = partsOf(row, differ).filter(({ before, after }) => before !== NONE && after !== NONE);
  const fewest = Math.min(Object.keys(row.before).length, Object.keys(row.after).length);
  if (fewest === 0 || (isPlainObject(row.before) && 2 * shared.length >= fewest)) return true;
  return shared.some((part) => areRelated(part, differ));
}

function nestedPartsOf(wholes: readonly ExampleRow[], differ: Differ): ExampleRow[] {
  return wholes
    .flatMap((whole) => partsOf(whole, differ))
    .filter(({ before, after }) => isNested(before) && isNested(after));
}

/** A refusal without the version and the step that it starts with, since a draft shows the step beside it. */
const reasonIn = ({ message }: Error) => message.replace(/^Version 1, step .*?\): (?=[A-Z$])/, "");

/** One search for the steps of some rows. */
class Search {
  /** In order. Those with an objection were not run. */
  readonly proposals: Proposal[] = [];
  #survey: Survey;
  readonly #tried = new Set<string>();
  readonly #searchedDictionaries = new Set<string>();
  /** The keys of steps that were left out. To `remove` those would lose what the step was to keep. */
  readonly #claimed: Names[] = [];
  readonly #isClaimed = (names: Names) =>
    this.#claimed.some((claim) => startsWith(names, claim) || startsWith(claim, names));

  constructor(
    rows: readonly ExampleRow[],
    readonly differ: Differ,
    readonly extraCondition: ExtraCondition,
    readonly barred: readonly JsonStep[],
  ) {
    this.#survey = new Survey(rows);
    for (let round = 0; round < MAX_ROUNDS; round++) {
      const survey = this.#survey;
      const inDictionaries = this.#inDictionaries();
      this.#run(inDictionaries);
      const progressed =
        inDictionaries.length > 0 ||
        this.#run(moveSteps(survey, differ, this.#isClaimed)) ||
        this.#run(valueSteps(survey, differ));
      if (!progressed) break;
    }
    const { columns, rows: current } = this.#survey;
    const inLists = this.#inLists();
    const unclaimed = columns.filter(({ names }) => names.length > 0 && !this.#isClaimed(names));
    const related = unclaimed.length > 0 && current.some((row) => areRelated(row, differ));
    this.#run([...inLists, ...(related ? keySteps(this.#survey, unclaimed, differ) : [])]);
  }

  /** What still differs. */
  get survey(): Survey {
    return this.#survey;
  }

  /** The steps for all entries of each dictionary that has not been searched yet. */
  #inDictionaries(): Proposal[] {
    const changing: Names[] = [];
    return this.#survey.columns.flatMap(({ names, dictionary }) => {
      // One inside another waits for the next survey, or a step would be found twice: for `[*]`, and under its name.
      if (
        !dictionary ||
        this.#searchedDictionaries.has(placeId(names)) ||
        changing.some((outer) => startsWith(names, outer))
      )
        return [];
      const wholes = rowsAt(this.#survey.rows, names).filter(({ before }) => isPlainObject(before));
      const parts = nestedPartsOf(wholes, this.differ);
      if (parts.length === 0) return [];
      this.#searchedDictionaries.add(placeId(names));
      const { proposals } = searchSteps(parts, this.differ, dictionary.extraCondition(wholes.length));
      if (proposals.length > 0) changing.push(names);
      return proposals.map((each) => forEachPartOf(names, each));
    });
  }

  /** The steps for all items of each list. */
  #inLists(): Proposal[] {
    const holdsParts = ({ before }: ExampleRow) => Array.isArray(before) && before.some(isNested);
    const found: Proposal[] = [];
    for (const { names, changed } of this.#survey.columns) {
      if (!changed.some(({ before }) => Array.isArray(valueAt(before, names)))) continue;
      const parts = nestedPartsOf(rowsAt(this.#survey.rows, names).filter(holdsParts), this.differ);
      for (const each of searchSteps(parts, this.differ).proposals) found.push(forEachPartOf(names, each));
    }
    return found;
  }

  /** Runs each proposal that has the support and that no row refuses, and tells whether any ran. */
  #run(proposals: readonly Proposal[]): boolean {
    let { rows } = this.#survey;
    const hasKeyEdits = proposals.length > 0 && this.#survey.hasKeyEdits;
    for (const proposal of proposals) {
      const { step, agreed, places, claims = [] } = proposal;
      // A step runs once, so that the search ends. Only `wrap` and `unwrap` can be needed twice, as for [[x]].
      const id = writeJson(step, 0) + (step.op === "wrap" || step.op === "unwrap" ? this.proposals.length : "");
      const isEdit = hasKeyEdits && agreed < ENOUGH_PLACES && !isShownByValues(proposal);
      const isSupported = isMajority(agreed, places) && !isEdit && this.extraCondition(proposal);
      const isBarred = this.barred.some((other) => equals(other, step));
      if (!isSupported || isBarred || this.#tried.has(id) || claims.some(this.#isClaimed)) continue;
      this.#tried.add(id);
      try {
        const objection = objectionTo(proposal, this.proposals, rows);
        if (objection === undefined) rows = replay([step], rows);
        // A step for items or entries claims their whole container, where other steps are still welcome.
        else if (!step.at?.includes("[*]")) this.#claimed.push(...claims);
        this.proposals.push({ ...proposal, objection });
      } catch (error) {
        if (!(error instanceof WendError)) throw error;
        this.#claimed.push(...claims);
        this.proposals.push({ ...proposal, objection: `an example refuses it: ${reasonIn(error)}` });
      }
    }
    if (rows === this.#survey.rows) return false;
    this.#survey = new Survey(rows);
    return true;
  }
}

/**
 * The steps for some rows, and what then still differs. A step that a later one cancels is barred from a new search.
 */
export function searchSteps(
  rows: readonly ExampleRow[],
  differ: Differ,
  extraCondition: ExtraCondition = () => true,
): Pick<Search, "proposals" | "survey"> {
  for (const barred: JsonStep[] = []; ; ) {
    const search = new Search(rows, differ, extraCondition, barred);
    const cancelled = firstCancelled(search.proposals);
    if (cancelled === undefined) return search;
    barred.push(cancelled);
  }
}
