import { badArgument } from "../../data/access/arguments.js";
import { toPlain } from "../../data/deep/convert.js";
import { Differ } from "../../data/deep/differ.js";
import { isSequenceKind, kindOf } from "../../data/kinds/kinds.js";
import { surfacing } from "../../data/values/fault.js";
import { MigrationError } from "../error.js";
import { FORMAT } from "../json-plan/format.js";
import { overAllLevels } from "./any-depth.js";
import type { JsonStep } from "./proposal.js";
import { ENOUGH_PLACES, type ExampleRow } from "./rows.js";
import { areRelated, searchSteps } from "./search.js";
import { type Unexplained, unexplainedIn } from "./unexplained.js";

// Drafting starts here. docs/architecture.md follows one draft through this folder, and defines its four words: row,
// column, survey and proposal. No threshold in it is exact. Each says what it guards against, and test/bench/draft.mjs
// shows what changing one does.

/** A step, and at how many of the `places` where it could apply the new documents agree with it. */
interface Support {
  readonly step: JsonStep;
  readonly agreed: number;
  readonly places: number;
  /** Whether it rests on so few places that it may be an ordinary edit. */
  readonly guess: boolean;
}

/**
 * What `draftPlan` gives: a JSON plan, and the evidence to review it by.
 *
 * @example
 * const draft: Draft = draftPlan([[{ id: 1, n: 1 }, { id: 1, n: 2 }]]);
 * draft.unexplained.map(({ place, change }) => [place, change]); // => [["$.n", "changed"]]
 */
export interface Draft {
  readonly plan: {
    readonly $schema: string;
    readonly format: typeof FORMAT;
    readonly versionAt: null;
    readonly versions: [{ readonly version: 1; readonly steps: JsonStep[] }];
  };
  /** One entry for each step of the plan, in order. */
  readonly support: Support[];
  /** Steps of the plan, each with other steps that would fit the examples as well. */
  readonly ties: { readonly step: JsonStep; readonly alternative: readonly JsonStep[] }[];
  /** Steps that fit, but are not in the plan. */
  readonly withheld: (Support & { readonly reason: string })[];
  /** What still differs once the plan has run on the examples. */
  readonly unexplained: Unexplained[];
}

function rowOf(pair: unknown, index: number): ExampleRow {
  const kind = kindOf(pair);
  if (!isSequenceKind(kind) || kind.size(pair) !== 2)
    throw badArgument("draftPlan", `[before, after] as example ${index}`, pair);
  const [before, after] = kind.values(pair).map((side) => toPlain("draftPlan", side));
  return { before, after, parent: undefined, keys: [index] };
}

/**
 * Drafts a JSON plan from pairs of an old document and the new one. A step needs most of the places where it could
 * apply, and the plan runs on every example. What it does not explain is listed.
 *
 * @example
 * const { plan } = draftPlan([[{ mail: "a@b.c" }, { emails: ["a@b.c"] }]]);
 * planFromJson(plan).migrate({ mail: "d@e.f" }, { from: 0 }); // => { emails: ["d@e.f"] }
 */
export function draftPlan(examples: Iterable<readonly unknown[]>): Draft {
  if (typeof examples !== "object" || !(Symbol.iterator in Object(examples)))
    throw badArgument("draftPlan", "an array of [before, after] pairs", examples);
  const pairs = [...examples];
  if (pairs.length === 0) throw new MigrationError("There are no examples to draft a plan from");
  return surfacing(() => {
    const differ = new Differ();
    const rows = pairs.map(rowOf);
    const { proposals, survey } = searchSteps(rows, differ);
    if (proposals.length === 0 && !survey.rows.some((row) => areRelated(row, differ)))
      throw new MigrationError("The old and the new documents have nothing in common, so there is no plan to draft");
    const taken = overAllLevels(
      proposals.filter(({ objection }) => objection === undefined),
      rows,
      survey.rows,
    );
    const supportOf = ({ step, agreed, places }: Omit<Support, "guess">) => ({
      step,
      agreed,
      places,
      guess: agreed < ENOUGH_PLACES,
    });
    return {
      plan: {
        $schema: "./node_modules/wend/dist/plan.schema.json",
        format: FORMAT,
        versionAt: null,
        versions: [{ version: 1, steps: taken.map(({ step }) => step) }],
      },
      support: taken.map(supportOf),
      ties: taken.flatMap(({ step, alternatives = [] }) => alternatives.map((alternative) => ({ step, alternative }))),
      withheld: proposals.flatMap((each) => (each.objection ? [{ ...supportOf(each), reason: each.objection }] : [])),
      unexplained: unexplainedIn(survey, differ),
    };
  });
}
