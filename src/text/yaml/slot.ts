import { hasBreak, reindent } from "../layout/lines.js";
import type { YamlMember } from "./member.js";
import type { YamlSource } from "./source.js";
import type { Spot, YamlStyle } from "./style.js";

// A member's slot is all that follows its `:` or its `-`. Where comments can stand in it depends on the value: after a
// scalar, but before a block.

/** A value that is ready for a slot. */
export interface SlotValue {
  /** Its anchor and its tag. */
  readonly props: string;
  /** A block collection's starts with a line end, or with its first member. */
  readonly text: string;
  /** For a block collection, the indentation of its members. */
  readonly indent?: string;
  /** The lines of comments that a block collection left behind when it became empty. */
  readonly loose?: string;
}

/** The comments in a slot, other than those inside its value. */
export interface Remarks {
  /** What ends the first line. */
  readonly beside: string;
  /** Those on the way to the value. */
  readonly before: readonly string[];
  /** The lines after the value. */
  readonly below: string;
}

/** A slot with no comments. */
export const NO_REMARKS: Remarks = { beside: "", before: [], below: "" };

/** The comments in a member's slot, shifted to the indentation of a spot. */
export function remarksOf(member: YamlMember, style: YamlStyle, { indent }: Spot): Remarks {
  const { source } = style;
  const { text } = source;
  const { form, slotStart, valueStart, valueEnd, end, inFlow } = member;
  const before: string[] = text.slice(slotStart, valueStart).match(/[ \t]*(?<=\s)#[^\r\n]*/g) ?? [];
  const lineEnd = inFlow ? end : source.endOfLine(valueEnd);
  let beside = text.slice(valueEnd, lineEnd);
  if (form === "block scalar") beside = text.slice(valueStart, source.endOfLine(valueStart)).replace(/^\S+/, "");
  if (form === "block")
    beside =
      /(?:[ \t]+#.*|[ \t]+)$/.exec(hasBreak(text.charAt(valueStart)) ? text.slice(slotStart, valueStart) : "")?.[0] ??
      "";
  if (form === "block" && beside.includes("#")) before.pop();
  const below = reindent(text.slice(lineEnd, end), style.indentOf(member), indent);
  return { beside, before: before.map((comment) => comment.trim()), below };
}

/** The comments of two slots, for one. */
export function joinRemarks(a: Remarks, b: Remarks): Remarks {
  return { beside: a.beside + b.beside, before: [...a.before, ...b.before], below: a.below + b.below };
}

/** Whether a value is a scalar or a flow collection, which fits between any old lead and any old comment. */
export function isInline({ text, indent }: SlotValue): boolean {
  return indent === undefined && !/^[|>]/.test(text);
}

const spaced = (...parts: string[]): string => parts.map((part) => part && ` ${part}`).join("");

/** The text of a slot that holds a value and these comments. A document's starts on the line of its `---`. */
export function fillSlot(value: SlotValue, { beside, before, below }: Remarks, spot: Spot, style: YamlStyle): string {
  const { props, text, indent, loose = "" } = value;
  const { lineEnd } = style.source;
  const isDocument = spot.within === "document";
  const newLine = lineEnd + (indent ?? (isDocument ? "" : spot.indent + style.unit));
  const lines = (...parts: string[]) => parts.map((part) => part && newLine + part).join("");
  if (indent !== undefined) {
    const block = hasBreak(text.charAt(0)) ? text : newLine + text;
    if (isDocument) return lines(...before, `${props}${beside}`.trim()) + block + below;
    const header = spaced(props) + beside + lines(...before);
    const hasRoom = spot.within === "sequence" && indent.length > spot.indent.length + 1;
    const isCompact = hasRoom && header === "" && /^\r?\n *[^\s#]/.test(block);
    return (isCompact ? block.slice(lineEnd.length + spot.indent.length + 1) : header + block) + below;
  }
  const content = spaced(props, isInline(value) ? text : text.replace(/^\S+/, (header) => header + beside));
  const after = (isInline(value) ? beside : "") + below;
  if (isDocument) return loose + lines(...before, content.slice(1) || "null") + after;
  return (before.length > 0 ? lines(...before, content.slice(1)) : content) + loose + after;
}

/** A member's text from its slot's start to its value, with other props if they differ. */
export function leadOf(
  { slotStart, valueStart, props, form, parent }: YamlMember,
  newProps: string,
  { text }: YamlSource,
): string {
  const old = text.slice(slotStart, valueStart) + (form === "empty" ? " " : "");
  // A tab may stand before a document's brackets, but not before its scalar.
  const lead = parent || form !== "flow" ? old : old.replace(/(?<=\n)\t+$/, "");
  if (newProps === props.map(({ source }) => source).join(" ")) return lead;
  const bare = props.reduceRight((rest, { offset, source }) => {
    return rest.slice(0, offset - slotStart) + rest.slice(offset - slotStart + source.length).replace(/^[ \t]+/, "");
  }, lead);
  return bare + (newProps && `${newProps} `);
}
