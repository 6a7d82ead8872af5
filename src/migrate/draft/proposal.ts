import { equals } from "../../data/deep/equals.js";
import { unlessItThrows } from "../../data/values/errors.js";
import { formatLocation } from "../../data/values/location.js";
import { parseJson } from "../../json/parse.js";
import { writeJson } from "../../json/stringify.js";
import type { Op } from "../json-plan/format.js";
import { planFromJson } from "../json-plan/from-json.js";
import { type ExampleRow, lastName, type Names, startsWith } from "./rows.js";

/** A step of a JSON plan. */
export interface JsonStep {
  readonly op: Op;
  readonly at?: string;
  readonly [field: string]: unknown;
}

/** A step, with the evidence for it. */
export interface Proposal {
  readonly step: JsonStep;
  /** At how many of the `places` where it could apply the new documents bear it out. */
  readonly agreed: number;
  readonly places: number;
  /** Other steps that fit as well. Each entry would take the place of this one. */
  readonly alternatives?: readonly (readonly JsonStep[])[];
  /** Why it is left out of the plan, although it fits. */
  readonly objection?: string | undefined;
  /** Whether it frees a key for the next step, which is why the new documents have that key. */
  readonly makesWay?: boolean;
  /** The keys that it reads and writes. If it is left out, no other step may take them. */
  readonly claims?: readonly Names[];
}

/** Whether values show a step, so that one place is evidence. Any edit can add a key or remove one. */
export function isShownByValues({ step }: Proposal): boolean {
  return step.op !== "add" && step.op !== "remove" && step.op !== "copy";
}

/** What a step needs besides a majority. */
export type ExtraCondition = (proposal: Proposal) => boolean;

/** Whether more than half of the places agree, which every step needs. */
export function isMajority(agreed: number, places: number): boolean {
  return 2 * agreed > places;
}

/** The pattern of one name in a query, as in `.a` or `["a b"]`. */
export const QUERY_NAME = String.raw`\.\w+|\["(?:[^"\\]|\\.)*"\]`;

/** A query cannot spell half of a surrogate pair. */
const isSpellable = (name: Names[number]) => !/\p{Surrogate}/u.test(String(name));

/** A step inside the map that `parent` leads to. `fields` gets a function that spells a place from there. */
function stepIn(op: Op, parent: Names, fields: (spell: (names: Names) => string | Names) => object): JsonStep {
  const at = parent.every(isSpellable) ? parent : [];
  const spell = (names: Names) =>
    names.length === at.length + 1 && op !== "move" && op !== "copy" ? lastName(names) : names.slice(at.length);
  return { op, ...(at.length > 0 && { at: formatLocation(at) }), ...fields(spell) };
}

/** A step on one key. It runs where `parent` exists. */
export function keyStep(op: Op, names: Names, fields: object = {}, parent: Names = names.slice(0, -1)): JsonStep {
  return stepIn(op, parent, (spell) => ({ key: spell(names), ...fields }));
}

/** A `move` or a `copy`. A move within one map is a `rename`. */
export function moveOrCopyStep(op: "move" | "copy", from: Names, to: Names): JsonStep {
  let parent = from.slice(0, Math.min(from.length, to.length) - 1);
  while (!startsWith(to, parent)) parent = parent.slice(0, -1);
  const isRename = op === "move" && from.length === to.length && from.length === parent.length + 1;
  return stepIn(isRename ? "rename" : op, parent, (spell) => ({ from: spell(from), to: spell(to) }));
}

/** A proposal for the rows of some items or entries, as one for the rows that have those under `names`. */
export function forEachPartOf(names: Names, proposal: Proposal): Proposal {
  const lift = ({ op, at = "$", ...fields }: JsonStep) => ({
    op,
    at: `${formatLocation(names)}[*]${at.slice(1)}`,
    ...fields,
  });
  return {
    ...proposal,
    step: lift(proposal.step),
    alternatives: proposal.alternatives?.map((steps) => steps.map(lift)) ?? [],
    claims: [names],
  };
}

/** Whether a plan can hold a value. */
export function isJson(value: unknown): boolean {
  return unlessItThrows(() => equals(parseJson(writeJson(value, 0)), value)) ?? false;
}

/** The rows after some steps. It throws what the plan would. */
export function replay(steps: readonly JsonStep[], rows: readonly ExampleRow[]): ExampleRow[] {
  const plan = planFromJson({ versionAt: null, versions: [{ version: 1, steps }] });
  return rows.map(({ before, after, parent, keys }) => ({
    before: plan.migrate(before, { from: 0 }),
    after,
    parent,
    keys,
  }));
}
