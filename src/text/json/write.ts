import { arrange, type Entry, isInPlace } from "../changes/arrange.js";
import {
  bringsComments,
  type Change,
  childrenOf,
  type Gathered,
  isContainer,
  type JsonKey,
  type OldValue,
} from "../changes/change.js";
import { betweenBrackets, hasLines, MAX_INLINE, newLayout, type Opening } from "../layout/brackets.js";
import type { Item, Manner } from "../layout/join.js";
import { hasBreak, reindent } from "../layout/lines.js";
import { type Comments, commentsIn, commentsOf, indentOfMembers, looseIn, withLinesAbove } from "../layout/trim.js";
import { JSON_DIALECT } from "./comments.js";
import type { JsonMember, Scanner } from "./scan.js";
import { JsonStyle } from "./style.js";

/** Where a value will stand. */
interface Spot {
  readonly indent: string;
  /** Whether its member has a line to itself. */
  readonly hasRoom: boolean;
  /** The member that it replaces, or one next to it. */
  readonly near: JsonMember | undefined;
  /** The padding inside the nearest braces around it. */
  readonly padding: string;
}

/** Is given each stretch of new text that is a whole value, with the value that it must read as. */
export type Check = (text: string, value: unknown, member: JsonMember) => void;

function scalarText(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value);
  return Object.is(value, -0) ? "-0" : String(value);
}

/** Writes changes into one JSON text. */
export class JsonWriter {
  #knownStyle: JsonStyle | undefined;
  #members: Map<OldValue, JsonMember> | undefined;

  constructor(
    readonly text: string,
    readonly scanner: Scanner,
  ) {}

  get #style(): JsonStyle {
    this.#knownStyle ??= new JsonStyle(this.text, this.scanner);
    return this.#knownStyle;
  }

  /**
   * The new text of a member's value, in its old place. Down to where keys or items change, only values are swapped,
   * and all text between them is copied. So `check` gets each outermost value that was written in any other way.
   */
  inPlace(member: JsonMember, change: Change, check?: Check): string {
    const { origin, slot, value } = change;
    const stays = origin !== undefined && origin === slot;
    if (stays && change.kept) return this.text.slice(member.valueStart, member.end);
    let text: string;
    if (stays) {
      const members = this.scanner.membersOf(member);
      const entries = arrange(members, childrenOf(change), Array.isArray(value));
      const keepsPlaces = isInPlace(entries, members.length);
      if (keepsPlaces && entries.every(({ key }, index) => key === members[index]?.key)) {
        return this.#spliced(member, entries, check);
      }
      text = keepsPlaces ? this.#spliced(member, entries) : this.#rearranged(member, entries);
    } else if (origin === undefined && !change.kept && !isContainer(value)) text = scalarText(value);
    else {
      const hasRoom = this.#style.hasRoom(member) || (member.parent === undefined && /[\r\n]/.test(this.text));
      const padding = this.#style.paddingAround(member.parent);
      text = this.#elsewhere(change, { indent: this.#style.indentOf(member), hasRoom, near: member, padding });
    }
    check?.(text, value, member);
    return text;
  }

  #spliced(container: JsonMember, entries: readonly Entry[], check?: Check): string {
    const members = this.scanner.membersOf(container);
    let text = "";
    let copied = container.valueStart;
    for (let index = 0; index < members.length; index++) {
      const [member, entry] = [members[index], entries[index]];
      if (!member || !entry) break;
      const { key, change } = entry;
      if (key === member.key && (!change || (change.kept && change.origin === change.slot))) continue;
      text += this.text.slice(copied, member.start) + this.#oldMember(member, entry, check);
      copied = member.end;
    }
    return text + this.text.slice(copied, container.end);
  }

  #oldMember(member: JsonMember, { key, change }: Entry, check?: Check): string {
    const value = change ? this.inPlace(member, change, check) : this.text.slice(member.valueStart, member.end);
    return this.#upToValue(member, key) + value;
  }

  /** A member's text before its value, under a key. */
  #upToValue(member: JsonMember, key: JsonKey | undefined): string {
    if (typeof key !== "string" || key === member.key) return this.text.slice(member.start, member.valueStart);
    return JSON.stringify(key) + this.text.slice(member.keyEnd, member.valueStart);
  }

  #memberOf(origin: OldValue): JsonMember {
    this.#members ??= new Map();
    let member = this.#members.get(origin);
    member ??= origin.parent ? this.scanner.memberAt(this.#memberOf(origin.parent), origin.key) : this.scanner.root;
    if (member === undefined) throw new Error("The data has a key that its text lacks");
    this.#members.set(origin, member);
    return member;
  }

  #manner(outerIndent: string, indent = outerIndent + this.#style.unit): Manner {
    return { commas: true, lineEnd: this.#style.lineEnd, indent, outerIndent, space: this.#style.space };
  }

  /** Whether a container that is on one line, with no comment, gets a member whose comments need lines of their own. */
  #mustUnfold(container: JsonMember, entries: readonly Entry[]): boolean {
    const needsLines = ({ change }: Entry) => {
      const comments = this.#brought(change, "");
      return comments !== undefined && (comments.endsLine || hasBreak(comments.above));
    };
    if (!entries.some(needsLines) || this.scanner.membersOf(container).length === 0) return false;
    const [text, bare] = [this.text, this.scanner.text].map((all) => all.slice(container.valueStart, container.end));
    return text === bare && !hasBreak(text ?? "");
  }

  #rearranged(container: JsonMember, entries: readonly Entry[]): string {
    const style = this.#style;
    const members = this.scanner.membersOf(container);
    const unfolds = this.#mustUnfold(container, entries);
    const layout = unfolds ? newLayout(undefined, this.#manner(style.indentOf(container))) : style.layoutOf(container);
    const manner = this.#manner(style.indentOf(container), indentOfMembers(layout));
    const bracket = this.text.charAt(container.valueStart);
    const isFlat =
      members.length === 0 &&
      entries.every(({ change }) => !change || !(isContainer(change.value) || bringsComments(change)));
    const isInline = isFlat && style.paddingNear(container, bracket) === "";
    const opening: Opening = { hasRoom: !unfolds && style.hasRoom(container), isInline };
    const hasRoom = hasLines(layout, opening);
    const indent = hasRoom || indentOfMembers(layout) !== undefined ? manner.indent : manner.outerIndent;
    const padding = style.paddingAround(container);
    let near = members[0];
    const items = entries.map((entry): Item => {
      const member = members[entry.index ?? -1];
      near = member ?? near;
      if (!member) return this.#newMember(entry.change, { indent, hasRoom, near, padding });
      return {
        index: unfolds ? undefined : entry.index,
        body: this.#oldMember(member, entry),
        comments: this.#brought(entry.change, indent),
      };
    });
    return bracket + betweenBrackets(layout, items, manner, opening) + this.text.charAt(container.end - 1);
  }

  #brought(change: Change | undefined, indent: string): Comments | undefined {
    if (!change || !bringsComments(change)) return undefined;
    const style = this.#style;
    const member = change.brought && this.#memberOf(change.brought);
    const own =
      member?.parent && commentsOf(style.layoutOf(member.parent), member.index, style.indentOf(member), indent);
    const lines = change.gathered.flatMap((gathered) => this.#commentsOn(gathered));
    return withLinesAbove(own, lines, style.lineEnd + indent);
  }

  #commentsOn({ member: old, isDissolved }: Gathered): string[] {
    const member = this.#memberOf(old);
    const trim = member.parent && this.#style.layoutOf(member.parent).trims[member.index];
    if (!trim) return [];
    const own = [trim.above, trim.leadingComma, this.text.slice(member.keyEnd, member.valueStart), trim.beside];
    return commentsIn(isDissolved ? [...own, ...looseIn(this.#style.layoutOf(member))] : own, JSON_DIALECT);
  }

  #newMember(change: Change | undefined, spot: Spot): Item {
    if (change === undefined) throw new Error("A new member has no value");
    const { key, brought } = change;
    const source = brought && this.#memberOf(brought);
    let lead = "";
    if (typeof key === "string") {
      lead =
        source && typeof source.key === "string"
          ? reindent(this.#upToValue(source, key), this.#style.indentOf(source), spot.indent)
          : JSON.stringify(key) + (this.#style.colonOf(spot.near) ?? this.#style.colon);
    }
    return {
      index: undefined,
      body: lead + this.#elsewhere(change, spot),
      comments: this.#brought(change, spot.indent),
    };
  }

  /** The text of what a change is a copy of, unless that has comments. */
  #copied({ kept, models: [model] }: Change, spot: Spot): string | undefined {
    if (!kept || !model) return undefined;
    const source = this.#memberOf(model);
    const [text = "", bare] = [this.text, this.scanner.text].map((all) => all.slice(source.valueStart, source.end));
    return text === bare ? reindent(text, this.#style.indentOf(source), spot.indent) : undefined;
  }

  /** The text of a value that is new, or that comes from another place. */
  #elsewhere(change: Change, spot: Spot): string {
    const { origin, value } = change;
    if (origin) {
      const source = this.#memberOf(origin);
      return reindent(this.inPlace(source, { ...change, slot: origin }), this.#style.indentOf(source), spot.indent);
    }
    const copied = this.#copied(change, spot);
    if (copied !== undefined) return copied;
    if (!isContainer(value)) return scalarText(value);
    const [open, close] = Array.isArray(value) ? "[]" : "{}";
    const children = childrenOf(change);
    if (children.length === 0) return `${open}${close}`;
    const manner = this.#manner(spot.indent);
    const model =
      spot.near && this.text[spot.near.valueStart] === open ? this.scanner.membersOf(spot.near).at(-1) : undefined;
    const written = (padding: string | undefined): string => {
      const inner = {
        indent: padding === undefined ? manner.indent : spot.indent,
        hasRoom: padding === undefined,
        near: model,
        padding: open === "{" ? (padding ?? "") : spot.padding,
      };
      const items = children.map((child) => this.#newMember(child, inner));
      return (
        open + betweenBrackets(newLayout(padding, manner), items, manner, { hasRoom: false, isInline: false }) + close
      );
    };
    const padding = this.#style.paddingNear(spot.near, open ?? "");
    if (!spot.hasRoom) return written(padding ?? (open === "{" ? spot.padding : ""));
    const isFlat = padding !== undefined && children.every((child) => !isContainer(child.value));
    const inline = isFlat ? written(padding) : undefined;
    return inline !== undefined && inline.length <= MAX_INLINE && !/[\r\n]/.test(inline) ? inline : written(undefined);
  }
}
