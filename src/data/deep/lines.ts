/** Text that may be broken into lines: a word, or items between brackets. */
export type Breakable = string | Group;

interface Group {
  readonly open: string;
  readonly close: string;
  readonly items: readonly Breakable[];
  /** Whether several words may share a line. */
  readonly filled: boolean;
}

/** The layout on one line. */
export function flatText(layout: Breakable): string {
  if (typeof layout === "string") return layout;
  return layout.open + layout.items.map(flatText).join(", ") + layout.close;
}

/** The room that is left after the layout on one line. It stops measuring once that is negative. */
function roomAfter(layout: Breakable, room: number): number {
  if (typeof layout === "string") return room - layout.length;
  let left = room - layout.open.length - layout.close.length - 2 * Math.max(0, layout.items.length - 1);
  for (const item of layout.items) {
    if (left < 0) break;
    left = roomAfter(item, left);
  }
  return left;
}

/** The layout in lines of at most `width` characters, as far as its words allow. */
export function layOut(root: Breakable, width: number): string {
  const lines: string[] = [];

  function write(layout: Breakable, indent: string, comma: string): void {
    if (
      typeof layout === "string" ||
      !layout.items.length ||
      roomAfter(layout, width - indent.length) >= comma.length
    ) {
      lines.push(indent + flatText(layout) + comma);
      return;
    }
    lines.push(indent + layout.open);
    let afterWord = false;
    for (const [index, item] of layout.items.entries()) {
      const separator = index < layout.items.length - 1 ? "," : "";
      const joined = afterWord && typeof item === "string" ? `${lines.at(-1)} ${item}${separator}` : undefined;
      if (joined !== undefined && joined.length <= width) lines[lines.length - 1] = joined;
      else write(item, `${indent}  `, separator);
      afterWord = layout.filled && typeof item === "string";
    }
    lines.push(indent + layout.close + comma);
  }

  write(root, "", "");
  return lines.join("\n");
}
