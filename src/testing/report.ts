import { preview } from "../data/deep/print.js";
import { kindOf } from "../data/kinds/kinds.js";
import { isKeyword } from "../data/values/leaves.js";
import { briefLocation } from "../data/values/location.js";
import { NONE } from "../data/values/none.js";
import type { Difference } from "./differences.js";
import { contentOf, isKnownByIdentity, ofOneClass } from "./instances.js";
import { isMatcher, matcherText } from "./matchers.js";

const MAX_LISTED = 10;
const WIDTH = 100;

/** A count with its noun. */
export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en-US")} ${noun}${count === 1 ? "" : "s"}`;
}

/** Lists up to a cap, and counts the rest. */
export function listed<T>(items: readonly T[], describe: (item: T) => string): string {
  const rest = items.length > MAX_LISTED ? [`… and ${(items.length - MAX_LISTED).toLocaleString("en-US")} more`] : [];
  return [...items.slice(0, MAX_LISTED).map(describe), ...rest].join("\n").replace(/^/gm, "  ");
}

/** An instance with what it holds. Those inside it are only named, as they may lead back to it. */
function instanceText(instance: object): string {
  if (isMatcher(instance)) return matcherText(instance);
  const content = isKnownByIdentity(instance) ? contentOf(instance) : NONE;
  return content === NONE ? preview(instance) : `${instance.constructor?.name || "Object"} ${preview(content, WIDTH)}`;
}

function valueText(value: unknown): string {
  if (value === NONE) return "(absent)";
  return isMatcher(value) ? matcherText(value) : preview(value, WIDTH, instanceText);
}

/** Two long strings are shown from just before the place where they part. */
function fromFirstChange(a: string, b: string): [string, string] {
  let index = 0;
  while (index < a.length && a[index] === b[index]) index++;
  const start = index > WIDTH - 30 ? index - 20 : 0;
  return start > 0 ? [`…${a.slice(start)}`, `…${b.slice(start)}`] : [a, b];
}

function differenceText({ location, actual, expected, inKind }: Difference, labels: readonly string[]): string {
  // Two instances of one class, such as URLs, may be too long to tell apart by their starts.
  const alike = isKnownByIdentity(actual) && isKnownByIdentity(expected) && valueText(actual) === valueText(expected);
  const [from, to] =
    alike && ofOneClass(actual, expected) ? [contentOf(expected), contentOf(actual)] : [expected, actual];
  const sides = typeof from === "string" && typeof to === "string" ? fromFirstChange(from, to) : [expected, actual];
  const texts = sides.map((side) => (inKind ? kindOf(side)?.label : valueText(side)));
  const lookAlike = texts[0] === texts[1] ? " (they print alike, but are not equal)" : "";
  // A keyword and its text print alike in a location, and one is easily written for the other.
  const keyNote = isKeyword(location.at(-1)) && sides.includes(NONE) ? " (the key is a keyword)" : "";
  const width = Math.max(...labels.map((label) => label.length)) + 2;
  const rows = labels.map((label, index) => `  ${`${label}:`.padEnd(width)}${texts[index]}`);
  return [briefLocation(location) + (inKind ? " (the kind differs)" : keyNote + lookAlike), ...rows].join("\n");
}

/** Differences under a heading. `labels` name the expected side and the actual one. */
export function reportDifferences(
  heading: string,
  differences: readonly Difference[],
  labels = ["expected", "actual"],
): string {
  const onlyKinds = differences.every(({ inKind }) => inKind) ? ". Only the kind differs" : "";
  const list = listed(differences, (difference) => differenceText(difference, labels));
  return `${heading} in ${counted(differences.length, "place")}${onlyKinds}:\n${list}`;
}
