import { WendError } from "wend";
import { parseJson, stringifyJson } from "wend/json";
import { type Draft, draftPlan, planFromJson } from "wend/migrate";
import { editText, parseText } from "wend/text";
import { formatOf } from "../format.js";
import type { DraftReport, Finding, Jobs } from "../messages.js";
import { changeBetween } from "./change.js";
import { problemOf } from "./problems.js";
import { brief, placeOf } from "./wording.js";

type Inputs = Jobs["draft"]["inputs"];
type Support = Draft["support"][number];

const counted = (count: number) => `${count} ${count === 1 ? "place" : "places"}`;

function stepText({ op, ...fields }: Support["step"]): string {
  return [op, ...Object.entries(fields).map(([name, value]) => `${name}: ${brief(value)}`)].join("  ");
}

/** Each step with its evidence, and then those that were left out of the plan. */
function stepsOf({ support, ties, withheld }: Draft): Finding[] {
  const taken = support.map(({ step, agreed, places, guess }) => {
    const doubts = ties
      .filter((tie) => tie.step === step)
      .map(({ alternative }) => `This fits as well: ${alternative.map(stepText).join(", then ")}.`);
    if (guess) doubts.unshift("So few may be an ordinary edit.");
    const note = [`Holds in ${agreed} of ${counted(places)}.`, ...doubts].join(" ");
    return { subject: stepText(step), note, doubtful: doubts.length > 0 };
  });
  const left = withheld.map(({ step, reason }) => ({
    subject: stepText(step),
    note: `Left out of the plan: ${reason}`,
    doubtful: true,
  }));
  return [...taken, ...left];
}

function unexplainedOf({ unexplained }: Draft): Finding[] {
  return unexplained.map(({ place, change, count, example }) => {
    const sides = (["before", "after"] as const).filter((side) => side in example).map((side) => brief(example[side]));
    const note = `${change} in ${counted(count)}${count > 1 ? ", such as" : ":"} ${sides.join(" → ")}`;
    return { subject: place, note, doubtful: true };
  });
}

const documentsOf = (text: string) => parseText(text, { format: formatOf(text), all: true });

/** Drafts a plan from the two texts, whose documents pair up in order, and previews it on the old one. */
export function runDraft(inputs: Inputs): DraftReport {
  let input: keyof Inputs | undefined = "before";
  try {
    const before = documentsOf(inputs.before);
    input = "after";
    const after = documentsOf(inputs.after);
    input = undefined;
    if (before.length !== after.length)
      throw new WendError(
        `Documents pair up in order, but there are ${before.length} before and ${after.length} after`,
      );

    const draft = draftPlan(before.map((document, index) => [document, after[index]] as const));
    const json = stringifyJson(draft.plan, { indent: 2 });
    // The preview runs the very text that is there to copy.
    const plan = planFromJson(parseJson(json));
    const dropped = before.flatMap((document, index) =>
      plan.preview(document, { from: 0 }).dropped.map(({ location, value }) => ({
        subject: placeOf(before.length > 1 ? [index, ...location] : location),
        note: brief(value),
        doubtful: false,
      })),
    );
    const migrated = editText(inputs.before, (data) => plan.migrate(data, { from: 0 }), {
      format: formatOf(inputs.before),
    });
    return {
      draft: {
        plan: json,
        steps: stepsOf(draft),
        unexplained: unexplainedOf(draft),
        dropped,
        change: changeBetween(inputs.before, migrated),
      },
    };
  } catch (thrown) {
    return { problem: problemOf(thrown, input, input && inputs[input]) };
  }
}
