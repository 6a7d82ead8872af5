import type { Differ } from "../../data/deep/differ.js";
import { equals } from "../../data/deep/equals.js";
import { WendError } from "../../data/values/errors.js";
import { NONE } from "../../data/values/none.js";
import { writeJson } from "../../json/stringify.js";
import { keySteps } from "./key-steps.js";
import { moveSteps } from "./move-steps.js";
import { firstCancelled, objectionTo } from "./objections.js";
import {
  type Demand,
  forEachIn,
  isMajority,
  isShownByValues,
  type JsonStep,
  type Proposal,
  replay,
} from "./proposal.js";
import {
  ENOUGH,
  idOf,
  isNested,
  isObject,
  type Names,
  partsOf,
  type Row,
  rowsAt,
  startsWith,
  valueAt,
} from "./rows.js";
import { Survey } from "./survey.js";
import { valueSteps } from "./value-steps.js";

/** Each round goes one level into what was renamed, or adds one step to a value. */
const MAX_ROUNDS = 100;

/** Whether two values can be taken for versions of one: they share a value, or half of their keys. */
export function areRelated(row: Row, differ: Differ): boolean {
  if (!isNested(row.before) || !isNested(row.after)) return equals(row.before, row.after);
  if (isObject(row.before) !== isObject(row.after)) return false;
  const shared = partsOf(row, differ).filter(({ before, after }) => before !== NONE && after !== NONE);
  const fewest = Math.min(Object.keys(row.before).length, Object.keys(row.after).length);
  if (fewest === 0 || (isObject(row.before) && 2 * shared.length >= fewest)) return true;
  return shared.some((part) => areRelated(part, differ));
}

function nestedPartsOf(wholes: readonly Row[], differ: Differ): Row[] {
  return wholes
    .flatMap((whole) => partsOf(whole, differ))
    .filter(({ before, after }) => isNested(before) && isNested(after));
}

/**
 * Finds the steps for some rows. It surveys them, runs the steps that the survey shows, and surveys again. So steps
 * combine on one value, and come in an order that works.
 */
class Search {
  /** In order. Those with an objection were not run. */
  readonly proposals: Proposal[] = [];
  #survey: Survey;
  readonly #tried = new Set<string>();
  readonly #entered = new Set<string>();
  /** The keys of steps that an example refused. To `remove` those would lose what the step was to keep. */
  readonly #claimed: Names[] = [];
  readonly #isClaimed = (names: Names) =>
    this.#claimed.some((claim) => startsWith(names, claim) || startsWith(claim, names));

  constructor(
    rows: readonly Row[],
    readonly differ: Differ,
    readonly demand: Demand,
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
    const loose = columns.filter(({ names }) => names.length > 0 && !this.#isClaimed(names));
    const related = loose.length > 0 && current.some((row) => areRelated(row, differ));
    this.#run([...inLists, ...(related ? keySteps(this.#survey, loose, differ) : [])]);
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
      if (!dictionary || this.#entered.has(idOf(names)) || changing.some((outer) => startsWith(names, outer)))
        return [];
      const wholes = rowsAt(this.#survey.rows, names).filter(({ before }) => isObject(before));
      const parts = nestedPartsOf(wholes, this.differ);
      if (parts.length === 0) return [];
      this.#entered.add(idOf(names));
      const { proposals } = searchSteps(parts, this.differ, dictionary.demand(wholes.length));
      if (proposals.length > 0) changing.push(names);
      return proposals.map((each) => forEachIn(names, each));
    });
  }

  /** The steps for all items of each list. */
  #inLists(): Proposal[] {
    const holdsParts = ({ before }: Row) => Array.isArray(before) && before.some(isNested);
    const found: Proposal[] = [];
    for (const { names, changed } of this.#survey.columns) {
      if (!changed.some(({ before }) => Array.isArray(valueAt(before, names)))) continue;
      const parts = nestedPartsOf(rowsAt(this.#survey.rows, names).filter(holdsParts), this.differ);
      for (const each of searchSteps(parts, this.differ).proposals) found.push(forEachIn(names, each));
    }
    return found;
  }

  /** Runs each proposal that has the support and that no row refuses, and tells whether any ran. */
  #run(proposals: readonly Proposal[]): boolean {
    let { rows } = this.#survey;
    const hasKeyEdits = proposals.length > 0 && this.#survey.hasKeyEdits;
    for (const proposal of proposals) {
      const { step, agreed, places, claims = [] } = proposal;
      const id = writeJson(step, 0) + (step.op === "wrap" || step.op === "unwrap" ? this.proposals.length : "");
      const isEdit = hasKeyEdits && agreed < ENOUGH && !isShownByValues(proposal);
      if (
        !isMajority(agreed, places) ||
        isEdit ||
        !this.demand(proposal) ||
        this.#tried.has(id) ||
        this.barred.some((other) => equals(other, step)) ||
        claims.some(this.#isClaimed)
      )
        continue;
      this.#tried.add(id);
      try {
        const objection = objectionTo(proposal, this.proposals, rows);
        if (objection === undefined) rows = replay([step], rows);
        else if (!step.at?.includes("[*]")) this.#claimed.push(...claims);
        this.proposals.push({ ...proposal, objection });
      } catch (error) {
        if (!(error instanceof WendError)) throw error;
        this.#claimed.push(...claims);
        this.proposals.push({
          ...proposal,
          objection: `an example refuses it: ${error.message.replace(/^Version 1, step .*?\): (?=[A-Z$])/, "")}`,
        });
      }
    }
    if (rows === this.#survey.rows) return false;
    this.#survey = new Survey(rows);
    return true;
  }
}

/** The steps for some rows, and what then still differs. A step that a later one cancels is barred from a new search. */
export function searchSteps(
  rows: readonly Row[],
  differ: Differ,
  demand: Demand = () => true,
): Pick<Search, "proposals" | "survey"> {
  for (const barred: JsonStep[] = []; ; ) {
    const search = new Search(rows, differ, demand, barred);
    const cancelled = firstCancelled(search.proposals);
    if (cancelled === undefined) return search;
    barred.push(cancelled);
  }
}
