import { preview } from "../../data/deep/print.js";
import { briefLocation } from "../../data/values/location.js";
import { writeJson } from "../../json/stringify.js";
import type { Draft } from "../../migrate/draft/draft-plan.js";
import type { JsonStep } from "../../migrate/draft/proposal.js";
import { isPlainObject } from "../../migrate/draft/rows.js";
import type { Unexplained } from "../../migrate/draft/unexplained.js";

// A draft as a person reads it: the plan with one step a line, and the evidence as a review.

const WIDTH = 120;
const VALUE_WIDTH = 40;
const MAX_UNEXPLAINED = 25;

/** JSON on one line, with spaces. */
function inline(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(inline).join(", ")}]`;
  if (!isPlainObject(value)) return writeJson(value, 0);
  const members = Object.entries(value).map(([key, member]) => `${JSON.stringify(key)}: ${inline(member)}`);
  return members.length === 0 ? "{}" : `{ ${members.join(", ")} }`;
}

/** The plan's text. A step takes several lines only if it needs them. */
export function planText({ versions: [{ version, steps }], ...head }: Draft["plan"]): string {
  const indent = " ".repeat(8);
  const lines = steps.map((step) => {
    const line = indent + inline(step);
    return line.length < WIDTH ? line : indent + writeJson(step, 2).replaceAll("\n", `\n${indent}`);
  });
  const frame = writeJson({ ...head, versions: [{ version, steps: [] }] }, 2);
  return `${lines.length === 0 ? frame : frame.replace("[]", () => `[\n${lines.join(",\n")}\n      ]`)}\n`;
}

/** A step in a few words, with its places from the root. */
function summary(step: JsonStep): string {
  const { op, at = "$", key, from, to } = step;
  const placeOf = (keys: unknown) => at + briefLocation([keys].flat()).slice(1);
  if (key === undefined) return `${op} ${placeOf(from)} to ${op === "rename" ? preview(to) : placeOf(to)}`;
  const [word, field] =
    { add: ["as", "default"], remap: ["by", "table"], indexBy: ["on", "field"], convert: ["to", "to"] }[String(op)] ??
    [];
  return `${op} ${placeOf(key)}${field ? ` ${word} ${preview(step[field], 50)}` : ""}`;
}

/** The values of an example. Two long ones start shortly before they differ. */
function valuesOf(example: Unexplained["example"]): string {
  const sides = (["before", "after"] as const).filter((side) => side in example);
  const texts = sides.map((side) => [...preview(example[side], 2000)]);
  const [first = [], second = []] = texts;
  const same = first.findIndex((character, index) => character !== second[index]);
  const start = same > VALUE_WIDTH - 10 ? same - 10 : 0;
  const cut = (text: string[]) =>
    (start > 0 ? "…" : "") +
    text.slice(start, start + VALUE_WIDTH).join("") +
    (text.length > start + VALUE_WIDTH ? "…" : "");
  return texts.map(cut).join(" -> ");
}

function section(title: string, rows: readonly (readonly [count: string, text: string])[]): string[] {
  const width = rows.reduce((widest, [count]) => Math.max(widest, count.length), 0);
  const lines = rows.map(([count, text]) => `  ${width > 0 ? `${count.padStart(width)}  ` : ""}${text}`);
  return rows.length === 0 ? [] : [[`${title}:`, ...lines].join("\n")];
}

/** The evidence for a draft, in paragraphs. `nameOf` says which documents a pair is, if there are several. */
export function reviewOf(
  { support, ties, withheld, unexplained }: Draft,
  nameOf: (pair: number) => string | undefined,
): string[] {
  const share = ({ agreed, places }: Draft["support"][number]) => `${agreed} of ${places}`;
  const guesses = support.filter(({ guess }) => guess).length;
  const differences = unexplained.slice(0, MAX_UNEXPLAINED).map(({ place, change, count, example }) => {
    const where = [nameOf(example.pair), place.includes("[*]") && briefLocation(example.location)].filter(Boolean);
    return [
      String(count),
      `${change} ${place}: ${valuesOf(example)}${where.length > 0 ? `  (${where.join(", ")})` : ""}`,
    ] as const;
  });
  const more = unexplained.length - differences.length;
  return [
    ...section(
      "Steps",
      support.map((each) => [
        share(each),
        summary(each.step) + (each.guess && guesses < support.length ? "  (a guess)" : ""),
      ]),
    ),
    ...(support.length === 0 ? ["No step fits most of the places where it could apply, so the plan is empty."] : []),
    ...(guesses > 0 && guesses === support.length
      ? ["With so little evidence this is guessing: each step may be an ordinary edit."]
      : []),
    ...section(
      "Ties, where other steps fit as well",
      ties.map(({ step, alternative }) => ["", `${summary(step)}, or ${alternative.map(summary).join(" and ")}`]),
    ),
    ...section(
      "Left out of the plan",
      withheld.map((each) => [share(each), `${summary(each.step)}, since ${each.reason}`]),
    ),
    ...section("Unexplained", [
      ...differences,
      ...(more > 0 ? [["", `and ${more} more, none of them commoner`] as const] : []),
    ]),
    ...(unexplained.length === 0 ? ["The plan turns each old document into the new one."] : []),
  ];
}
