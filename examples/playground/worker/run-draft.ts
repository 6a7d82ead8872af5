import { parseJson, stringifyJson } from "wend/json";
import { type Draft, draftPlan, planFromJson } from "wend/migrate";
import { editText, parseText } from "wend/text";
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

/** Drafts a plan from the two documents, and previews it on the old one. */
export function runDraft(inputs: Inputs): DraftReport {
  let input: keyof Inputs | undefined = "before";
  try {
    const before = parseText(inputs.before);
    input = "after";
    const after = parseText(inputs.after);
    input = undefined;

    const draft = draftPlan([[before, after]]);
    const plan = stringifyJson(draft.plan, { indent: 2 });
    // The preview runs the very text that is there to copy.
    const { data, dropped } = planFromJson(parseJson(plan)).preview(before, { from: 0 });
    return {
      draft: {
        plan,
        steps: stepsOf(draft),
        unexplained: unexplainedOf(draft),
        dropped: dropped.map(({ location, value }) => ({
          subject: placeOf(location),
          note: brief(value),
          doubtful: false,
        })),
        change: changeBetween(
          inputs.before,
          editText(inputs.before, () => data),
        ),
      },
    };
  } catch (thrown) {
    return { problem: problemOf(thrown, input, input && inputs[input]) };
  }
}
