import { type Item, joinItems, type Manner } from "./join.js";
import { hasBreak } from "./lines.js";
import type { Layout } from "./trim.js";

// In a member that has a line to itself, `{}` opens onto several lines for its first member and closes again without
// it. To keep that reversible, brackets that already had line ends between them get one more.

const ONLY_LINE_ENDS = /^[\r\n]+[ \t]*$/;

/** A new container of scalars follows its neighbours onto one line while it is no longer than this. */
export const MAX_INLINE = 80;

/** How many neighbours are asked for their style. */
export const NEARBY = 8;

/** A member and its nearest siblings, in the order in which they are asked for their style. */
export function siblingsNear<Member>(siblings: readonly Member[], index: number): Member[] {
  const before = siblings.slice(Math.max(0, index - NEARBY), index + 1).reverse();
  return [...before, ...siblings.slice(index + 1, index + NEARBY)];
}

/** How brackets that hold nothing yet will hold their members. */
export interface Opening {
  /** Whether the container has a line to itself. */
  readonly hasRoom: boolean;
  /** Whether containers like it are on one line. */
  readonly isInline: boolean;
}

/** Whether the members of a container start lines. */
export function hasLines({ head, trims, tail }: Layout, { hasRoom, isInline }: Opening): boolean {
  if (trims.length > 0) return trims.every(({ gap }, index) => hasBreak(gap) || (index === 0 && trims.length > 1));
  return head !== "" || hasBreak(tail) || (tail === "" && hasRoom && !isInline);
}

function firstMembers(layout: Layout, items: readonly Item[], manner: Manner, opening: Opening): string {
  const { head, tail } = layout;
  const onLines = hasLines(layout, opening);
  const gap = onLines ? manner.lineEnd + manner.indent : tail;
  const stub = { loose: "", gap, above: "", leadingComma: "", beside: "", commaAt: -1, endsLine: false };
  const opens = onLines && opening.hasRoom && head === "" && (tail === "" || ONLY_LINE_ENDS.test(tail));
  // The new members take their places after a stand-in, which is then gone.
  return joinItems(
    { ...layout, trims: [stub], tail: opens ? manner.lineEnd + (tail || manner.outerIndent) : tail },
    items,
    manner,
  );
}

/** What stands between the brackets of a container that holds these items. */
export function betweenBrackets(layout: Layout, items: readonly Item[], manner: Manner, opening: Opening): string {
  if (layout.trims.length === 0) return firstMembers(layout, items, manner, opening);
  const inside = joinItems(layout, items, manner);
  if (items.length > 0 || !opening.hasRoom || !ONLY_LINE_ENDS.test(inside)) return inside;
  const closed = inside.replace(/^(?:\r\n?|\n)/, "");
  return hasBreak(closed) ? closed : "";
}

/** The layout of a new container: its members on lines of their own, or on one line between these paddings. */
export function newLayout(padding: string | undefined, manner: Manner): Layout {
  const tail = padding ?? manner.lineEnd + manner.outerIndent;
  return { head: "", headEndsLine: false, trims: [], tail, tailCommaAt: -1 };
}

/** A block's layout with some new items right above its last member and that one's comments. */
export function withItemsAboveLast(layout: Layout, items: readonly Item[], manner: Manner): Layout {
  const last = layout.trims.at(-1);
  if (!last) return layout;
  const lines = joinItems(newLayout("", manner), items, manner).trimStart() + (last.loose && manner.lineEnd);
  const above = lines + manner.lineEnd + manner.indent + last.above;
  return { ...layout, trims: layout.trims.with(-1, { ...last, above }) };
}
