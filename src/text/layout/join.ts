import { mostInOrder } from "../../data/deep/align.js";
import { hasBreak } from "./lines.js";
import type { Comments, Layout, Trim } from "./trim.js";

// Puts members back into a layout. Each rule for a new member has its inverse among those for a removed one, so that
// adding and then removing gives the same bytes.

/** One member of a container as it will be. */
export interface Item {
  readonly body: string;
  /** Its index among the members that the container had. */
  readonly index: number | undefined;
  /** Comments that it brings from elsewhere. */
  readonly comments?: Comments | undefined;
}

/** How to write what the layout has no example of. */
export interface Manner {
  readonly commas: boolean;
  readonly lineEnd: string;
  /** The indentation of a member that starts a line. */
  readonly indent: string;
  /** The indentation of the closing bracket. */
  readonly outerIndent: string;
  /** What follows a comma within a line. */
  readonly space: string;
}

const STARTS_BLANK = /^(?:\r\n|\r(?!\n)|\n)[ \t]*(?:$|[\r\n])/;

function withoutLeadingBlanks(loose: string): string {
  return loose.trim() === "" ? "" : loose.replace(/^\s*?((?:\r\n?|\n)[ \t]*\S)/, "$1");
}

/** Two runs of loose lines, with no more blank lines where they meet than the second has. */
function mergeLoose(first: string, second: string): string {
  return (STARTS_BLANK.test(second) ? first.trimEnd() : first) + second;
}

/** The old indexes of the items that keep their order. The others count as removed, and inserted elsewhere. */
function staying(items: readonly Item[]): (index: number) => boolean {
  const order = items.flatMap(({ index }) => index ?? []);
  if (order.every((index, at) => index > (order[at - 1] ?? -1))) return () => true;
  const inOrder = new Set(mostInOrder(order.map((index, at) => [at, index])).map(([, index]) => index));
  return (index) => inOrder.has(index);
}

function withComments(trim: Trim, comments: Comments | undefined, newLine: string): Trim {
  if (comments === undefined) return trim;
  const above = trim.above + comments.above;
  const beside = comments.beside.trim();
  if (beside === "") return { ...trim, above };
  if (trim.beside.trim() !== "") return { ...trim, above: above + beside + newLine };
  return { ...trim, above, beside: comments.beside, endsLine: comments.endsLine, commaAt: -1 };
}

/** Each item's surroundings in its new place, and the loose lines that are left over. */
function placeItems({ head, trims }: Layout, items: readonly Item[], manner: Manner): [placed: Trim[], rest: string] {
  const newLine = manner.lineEnd + manner.indent;
  const firstGap = trims[0]?.gap ?? newLine;
  const isSpaced = trims.length > 1 && trims.every(({ loose }, index) => index === 0 || STARTS_BLANK.test(loose));
  // Right below a comment of the container's own, a blank line keeps that apart from the next member's.
  const isBelowComment = /[\r\n].*\S.*$/.test(head);
  const stays = staying(items);
  const present = new Set(items.map(({ index }) => index));
  let passed = 0;

  /** Passes the old members before an index, which are gone from here. A line that one of them started goes on. */
  function passTo(index: number): { loose: string; lineStart: string | undefined } {
    let loose = "";
    let lineStart: string | undefined;
    for (const trim of trims.slice(passed, index)) {
      loose = mergeLoose(loose, trim.loose);
      if (hasBreak(trim.gap)) lineStart = trim.gap;
    }
    passed = index + 1;
    return { loose, lineStart };
  }

  function likeNeighbour(): Trim {
    const model = trims[Math.min(Math.max(passed, 1), trims.length - 1)];
    const usable = model !== undefined && (trims.length > 1 || hasBreak(model.gap));
    const gap = usable ? model.gap : manner.commas ? manner.space : newLine;
    const leadingComma = /^,[ \t]*/.exec(model?.leadingComma ?? "")?.[0] ?? "";
    return {
      loose: isSpaced ? manner.lineEnd : "",
      gap,
      above: "",
      leadingComma,
      beside: "",
      commaAt: -1,
      endsLine: false,
    };
  }

  /** A new member opens a section where the first of one stood. Sections that move here together stay apart. */
  function asNew({ comments }: Item, previous: Item | undefined): Trim {
    const trim = likeNeighbour();
    if (!hasBreak(trim.gap)) return trim;
    if (trims[passed]?.loose && !present.has(passed)) return { ...trim, loose: trims[passed++]?.loose ?? "" };
    return comments?.opensSection && previous?.comments ? { ...trim, loose: manner.lineEnd } : trim;
  }

  function surroundings(item: Item, position: number): Trim {
    const { index } = item;
    const old = index === undefined ? undefined : trims[index];
    if (index === undefined || old === undefined) return asNew(item, items[position - 1]);
    if (!stays(index)) {
      const { loose, gap } = likeNeighbour();
      return { ...old, loose, gap };
    }
    const { loose, lineStart } = passTo(index);
    if (index === 0 && position > 0) {
      const model = likeNeighbour();
      return { ...old, loose: isBelowComment ? "" : model.loose, gap: hasBreak(old.gap) ? old.gap : model.gap };
    }
    if (loose === "" && lineStart === undefined) return old;
    return { ...old, loose: mergeLoose(loose, old.loose), gap: hasBreak(old.gap) ? old.gap : (lineStart ?? old.gap) };
  }

  function asFirst(trim: Trim, { index }: Item): Trim {
    const isNew = index === undefined;
    const loose = isBelowComment && !isNew && stays(index) ? trim.loose : withoutLeadingBlanks(trim.loose);
    const needsLine = loose !== "" || (manner.commas && hasBreak(trim.above));
    const keepsGap = hasBreak(trim.gap) && (needsLine || (hasBreak(firstGap) && !isNew));
    return { ...trim, loose, gap: keepsGap ? trim.gap : firstGap };
  }

  const placed = items.map((item, position) => {
    let trim = withComments(surroundings(item, position), item.comments, newLine);
    if (position === 0 && item.index !== 0) trim = asFirst(trim, item);
    // In a block, a gap that was copied from before a comment may not have the indentation that a member needs.
    if (!manner.commas && trim.above === "") return { ...trim, gap: trim.gap.replace(/(?<=\n)[ \t]*$/, manner.indent) };
    // Comments that were above a member need it to start a line.
    const wasBelow = item.comments !== undefined || hasBreak(trims[item.index ?? -1]?.gap ?? "");
    return manner.commas && wasBelow && hasBreak(trim.above) && !hasBreak(trim.gap) ? { ...trim, gap: newLine } : trim;
  });
  return [placed, passTo(trims.length).loose.trimEnd()];
}

function withComma(text: string, at: number): string {
  return `${text.slice(0, at)},${text.slice(at)}`;
}

/** The inside of a container that holds these items. */
export function joinItems(layout: Layout, items: readonly Item[], manner: Manner): string {
  const [placed, rest] = placeItems(layout, items, manner);
  const hasLastComma = (layout.trims.at(-1)?.commaAt ?? -1) >= 0;
  let text = layout.head;
  let needsLine = false;
  let hasComma = true;
  for (const [position, trim] of placed.entries()) {
    const next = placed[position + 1];
    const gap = needsLine && !hasBreak(trim.gap) ? manner.lineEnd + manner.indent : trim.gap;
    const leading = hasComma ? trim.leadingComma.slice(1).trimStart() : trim.leadingComma;
    text += trim.loose + gap + trim.above + leading + items[position]?.body;
    hasComma = manner.commas && (next ? trim.commaAt >= 0 || next.leadingComma === "" : hasLastComma);
    // What follows a comma would pass to a member that follows on the same line.
    const sharesLine = next !== undefined && !trim.endsLine && !hasBreak(next.gap);
    const commaAt = trim.commaAt >= 0 ? trim.commaAt : sharesLine ? trim.beside.length : 0;
    text += hasComma ? withComma(trim.beside, commaAt) : trim.beside;
    needsLine = trim.endsLine || trim.beside.length > commaAt;
  }
  const { tail, tailCommaAt } = layout;
  // A closing bracket may not follow a comment that runs to the end of its line.
  const endsInComment = rest !== "" || (placed.at(-1)?.endsLine ?? layout.headEndsLine);
  if (manner.commas && endsInComment && !hasBreak(tail)) {
    return text + rest + manner.lineEnd + manner.outerIndent;
  }
  return text + rest + (tailCommaAt >= 0 && placed.length > 0 ? withComma(tail, tailCommaAt) : tail);
}
