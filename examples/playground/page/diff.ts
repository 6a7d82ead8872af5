import type { Change, DiffLine } from "../messages.js";
import { offerCopy } from "./copy.js";
import { byId, element } from "./dom.js";

const TAGS = { kept: "span", skipped: "span", added: "ins", removed: "del" } as const;

function rowOf({ kind, number, parts }: DiffLine): HTMLElement {
  const words = parts.map(({ text, changed }) => (changed ? element("mark", "", text) : text));
  return element(
    "div",
    `line ${kind}`,
    element("span", "number", `${number ?? ""}`),
    element(TAGS[kind], "", ...words),
  );
}

/** Shows a change in the element with this id, and lets the button `#id-copy` copy the new text. */
export function showDiff(id: string, { after, lines, whole }: Change): void {
  byId(id).replaceChildren(...lines.map(rowOf));
  if (lines.length === 0) byId(id).append(element("p", "note", "Nothing changes."));
  if (!whole)
    byId(id).append(element("p", "note remark", "This is the start of the diff. Copy gives the whole result."));
  offerCopy(`${id}-copy`, after);
}
