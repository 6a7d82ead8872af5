import type { Change, Gathered } from "../changes/change.js";
import { type Comments, commentsOf, looseIn, withLinesAbove } from "../layout/trim.js";
import type { Fates } from "./aliases.js";
import { joinRemarks, NO_REMARKS, type Remarks, remarksOf } from "./slot.js";
import type { Spot, YamlStyle } from "./style.js";

/** Collects the comments that go along with members that move, as they will stand in their new spots. */
export class MovedComments {
  constructor(
    readonly style: YamlStyle,
    readonly fates: Fates,
  ) {}

  /** The comments from inside the slot of a member that moves. */
  remarksFor({ brought }: Change, spot: Spot): Remarks {
    const member = this.fates.ownMemberOf(brought);
    if (!member?.parent) return NO_REMARKS;
    const beside = this.style.layoutOf(member.parent).trims[member.index]?.beside ?? "";
    return joinRemarks(remarksOf(member, this.style, spot), {
      ...NO_REMARKS,
      beside: beside.includes("#") ? beside : "",
    });
  }

  /** The comments that go around a change: those of its member, below those that it gathered. */
  commentsFor(change: Change | undefined, spot: Spot): Comments | undefined {
    const lines = change?.gathered.flatMap((gathered) => this.#commentsOn(gathered, spot)) ?? [];
    return change && withLinesAbove(this.#commentsAround(change, spot), lines, this.style.source.lineEnd + spot.indent);
  }

  #commentsOn({ member: old, isDissolved }: Gathered, spot: Spot): string[] {
    const member = this.fates.ownMemberOf(old);
    const trim = member?.parent && this.style.layoutOf(member.parent).trims[member.index];
    if (!trim) return [];
    const { before, beside, below } = remarksOf(member, this.style, spot);
    const loose = isDissolved && member.form !== "alias" ? looseIn(this.style.layoutOf(member)) : [];
    return [trim.above, ...before, beside, trim.beside, ...loose, below].flatMap(
      (text) => text.match(/#[^\r\n]*/g) ?? [],
    );
  }

  /** The comments around a member that moves. Between brackets, those from its slot are among them. */
  #commentsAround(change: Change, spot: Spot): Comments | undefined {
    const member = this.fates.ownMemberOf(change.brought);
    if (!member?.parent) return undefined;
    const layout = this.style.layoutOf(member.parent);
    const { above = "", opensSection } =
      commentsOf(layout, member.index, this.style.indentOf(member), spot.indent) ?? {};
    if (spot.within !== "flow") return { above, beside: "", endsLine: false, opensSection };
    const { before, beside, below } = this.remarksFor(change, spot);
    const lines = [...before, ...(below.match(/#.*/g) ?? [])].map(
      (comment) => comment + this.style.source.lineEnd + spot.indent,
    );
    return { above: above + lines.join(""), beside, endsLine: beside.includes("#") };
  }

  /** Whether a comment moves into a collection. Brackets on one line have no room for that, so they become a block. */
  arriveIn({ inside = [] }: Change): boolean {
    return inside.some((child) => {
      const comments = this.commentsFor(child, { within: "flow", indent: "", near: undefined });
      return Boolean(comments?.above || comments?.beside) || this.arriveIn(child);
    });
  }
}
