import { briefLocation } from "../../data/values/location.js";
import { arrange, type Entry } from "../changes/arrange.js";
import { bringsComments, type Change, childrenOf, isContainer, oldChild } from "../changes/change.js";
import { betweenBrackets, MAX_INLINE, newLayout, withItemsAboveLast } from "../layout/brackets.js";
import { type Item, joinItems, type Manner } from "../layout/join.js";
import { hasBreak, reindent } from "../layout/lines.js";
import { indentOfMembers, looseIn } from "../layout/trim.js";
import type { Fates } from "./aliases.js";
import { locationOf, mergedInto, propOf, someWithin, type YamlMember } from "./member.js";
import { MovedComments } from "./moved-comments.js";
import type { Spellings } from "./respell.js";
import { isUnfitForFlow } from "./scalars.js";
import { fillSlot, isInline, joinRemarks, leadOf, remarksOf, type SlotValue } from "./slot.js";
import type { Spot, YamlStyle } from "./style.js";
import { lenderOfTag } from "./tags.js";

const CLOSED = { hasRoom: false, isInline: true };

const bracketsOf = (value: unknown): string => (Array.isArray(value) ? "[]" : "{}");
const joinProps = (...props: string[]): string => props.filter(Boolean).join(" ");
const hasAnchor = (member: YamlMember): boolean => propOf(member, "anchor") !== "";
const propsOf = ({ props }: YamlMember): string => joinProps(...props.map(({ source }) => source));

/** Writes changes into one document of a YAML text. */
export class YamlWriter {
  readonly text: string;
  readonly #ready = new Map<Change, string>();
  readonly #moved: MovedComments;

  constructor(
    readonly style: YamlStyle,
    readonly fates: Fates,
    readonly spellings: Spellings,
  ) {
    this.text = style.source.text;
    this.#moved = new MovedComments(style, fates);
  }

  /** The new text of a document, from the start of its slot to its end. */
  document(root: YamlMember, change: Change): string {
    this.#writeDeepParts(change, 0);
    return this.#slot(root, change);
  }

  /** Writing takes many calls for each level. So what is deep is written first, which keeps the stack short. */
  #writeDeepParts(change: Change, depth: number): void {
    for (const child of change.inside ?? []) this.#writeDeepParts(child, depth + 1);
    const member = depth % 100 === 99 ? this.fates.ownMemberOf(change.slot) : undefined;
    if (member) this.#ready.set(change, this.#slot(member, change));
  }

  /** The new text of a member from the start of its slot to its end. */
  #slot(member: YamlMember, change: Change): string {
    const { text, style } = this;
    const stays = change.origin !== undefined && change.origin === change.slot;
    if ((stays && change.kept) || (!this.spellings.get(change)?.isDelicate && this.fates.keepsAlias(member, change)))
      return text.slice(member.slotStart, member.end);
    const spot = style.spotOf(member);
    const value = this.#value(change, spot, member, stays ? member : this.#sourceOf(change));
    const colon =
      member.hasIndicator || !member.parent
        ? ""
        : member.inFlow
          ? member.keyStart < member.keyEnd
            ? ":"
            : " :"
          : `${style.source.lineEnd}${spot.indent}:`;
    const rest = text.slice(member.valueEnd, member.end);
    const after = member.form === "empty" && rest.trim() === "" ? "" : rest;
    if (stays && member.form === "block" && value.indent !== undefined) {
      const header = text.slice(member.slotStart, member.valueStart);
      const leavesLine = hasBreak(value.text.charAt(0)) && !hasBreak(text.charAt(member.valueStart));
      return (leavesLine ? header.trimEnd() : header) + value.text + after;
    }
    const wasInline =
      member.form !== "block" && member.form !== "block scalar" && (member.parent || member.form !== "empty");
    if (member.inFlow || (wasInline && isInline(value) && value.text !== "" && !change.brought)) {
      return colon + leadOf(member, value.props, style.source) + value.text + after;
    }
    const remarks = joinRemarks(remarksOf(member, style, spot), this.#moved.remarksFor(change, spot));
    return colon + fillSlot(value, remarks, spot, style);
  }

  /** The member whose text a change starts from. Text that an alias repeats is copied only if it has no anchor. */
  #sourceOf({ origin }: Change): YamlMember | undefined {
    const member = origin && this.fates.memberOf(origin);
    if (!member || this.fates.ownMemberOf(origin)) return member;
    return isContainer(member.value) && someWithin(member, hasAnchor) ? undefined : member;
  }

  /** A value for a spot, in place of `old`, from the text of `source`. */
  #value(change: Change, spot: Spot, old: YamlMember | undefined, source: YamlMember | undefined): SlotValue {
    const isAlias = source?.form === "alias";
    if (source && isAlias && (change.kept || this.fates.keepsAlias(source, change))) {
      return { props: "", text: this.text.slice(source.valueStart, source.valueEnd) };
    }
    const freed = old && !this.fates.livesOn(old) ? old : undefined;
    const models = source ? [] : change.models.flatMap((model) => this.fates.holderOf(model) ?? []);
    const tagged =
      source ?? lenderOfTag(models.length > 0 || change.isKnown || !freed ? models : [freed], change.value);
    const anchor =
      (source && !change.leavesAnchor && this.fates.ownMemberOf(change.origin) && propOf(source, "anchor")) ||
      (freed ? propOf(freed, "anchor") : "");
    const tag = this.spellings.get(change)?.tag ?? (tagged ? propOf(tagged, "tag") : "");
    const isAsItWas = tagged && anchor === propOf(tagged, "anchor") && tag === propOf(tagged, "tag");
    const props = isAsItWas ? propsOf(tagged) : joinProps(anchor, tag);
    const from = isAlias ? undefined : (source ?? this.#copied(change, models[0]));
    const written = from && this.#fromText(from, change, spot);
    return { ...(written ?? this.#anew(change, spot, old ?? models[0])), props };
  }

  /** The member whose text will do for a copy, which must repeat no comment or anchor, and may come before an anchor. */
  #copied({ kept, value }: Change, model: YamlMember | undefined): YamlMember | undefined {
    if (!kept || !model) return undefined;
    return isContainer(value) && /[#&*]/.test(this.text.slice(model.valueStart, model.valueEnd)) ? undefined : model;
  }

  /** A value from its old text, if that can stand in the spot. */
  #fromText(source: YamlMember, change: Change, spot: Spot): Omit<SlotValue, "props"> | undefined {
    const { style } = this;
    const { form, value } = source;
    const old = this.text.slice(source.valueStart, source.valueEnd);
    const shifted = (text: string) => reindent(text, style.indentOf(source), spot.indent);
    if (form === "flow") {
      if (this.#opensUp(source, change, spot)) return undefined;
      if (spot.within !== "flow" && !hasBreak(old) && mergedInto(source).length === 0 && this.#moved.arriveIn(change))
        return this.#anew(this.#takenApart(source, change), spot, undefined);
      const text = change.kept ? old : this.#flow(source, change);
      // Only a whole document can have lines at the margin between its brackets.
      const leavesMargin = !source.parent && spot.within !== "document";
      return { text: leavesMargin ? reindent(text, "", spot.indent + style.unit) : shifted(text) };
    }
    if (form === "pair" || (form === "block" && spot.within === "flow"))
      return this.#anew(this.#takenApart(source, change), spot, undefined);
    if (form !== "block") {
      const isBound = form === "empty" || form === "block scalar" || hasBreak(old) || isUnfitForFlow(old);
      const isAlien = spot.within === "flow" || spot.within === "document" || source.inFlow || !source.parent;
      // The comment after a block scalar's header is one of its slot's.
      const text = shifted(form === "block scalar" ? old.replace(/[ \t].*|(?=[\r\n])/, "") : old);
      return isBound && isAlien ? undefined : { text };
    }
    const from = style.indentOf(source.members[0] ?? source);
    const entries = change.kept ? undefined : this.#entries(source, change);
    const inside = entries ? this.#block(source, entries, from) : old;
    if (entries?.length === 0) return { text: bracketsOf(value), loose: shifted(inside.trimEnd()) };
    const step = style.spotOf(source).within === spot.within ? style.stepOf(source) : undefined;
    const isHome = spot.near === source && spot.within === "document";
    const indent = isHome
      ? from
      : step === undefined
        ? style.indentInside(spot, Array.isArray(value))
        : spot.indent + " ".repeat(step);
    return { text: reindent(inside, from, indent), indent };
  }

  /** A collection that must change its form is written anew, from members that each bring their text and comments. */
  #takenApart(source: YamlMember, change: Change): Change {
    if (!change.origin) return change;
    if (looseIn(this.style.layoutOf(source)).join("").includes("#") || mergedInto(source).length > 0) {
      const location = locationOf(source);
      const reason = `${briefLocation(location)} has a merge key or a loose comment, which cannot move between brackets`;
      throw this.style.source.refusal(source.start, reason, location);
    }
    const inside = childrenOf(change).map((child) => {
      const origin = change.kept && change.origin ? oldChild(change.origin, child.key) : undefined;
      return origin
        ? { ...child, origin, brought: origin, kept: true }
        : { ...child, slot: undefined, brought: child.brought ?? child.slot };
    });
    return { ...change, inside };
  }

  /** Whether `{}` or `[]` becomes a block for its first members. It does where emptying that gives the same bytes. */
  #opensUp(source: YamlMember, change: Change, spot: Spot): boolean {
    const { slotStart, valueStart, valueEnd, inFlow, parent } = source;
    if (valueEnd - valueStart > 2 || change.kept || inFlow || spot.near !== source) return false;
    const lead = this.text.slice(slotStart, valueStart);
    if (!parent) return lead === this.style.source.lineEnd && this.text.slice(valueEnd, source.end) === "";
    const depth = this.style.indentInside(spot, Array.isArray(source.value)).length;
    const below = remarksOf(source, this.style, spot).below.split("\n").slice(1);
    const hasNoneBelow =
      below.every((line) => line.indexOf("#") <= depth) && (depth > spot.indent.length || below.length === 0);
    return hasNoneBelow && lead === (source.props.length > 0 ? ` ${propsOf(source)} ` : " ");
  }

  #entries(container: YamlMember, change: Change): Entry[] {
    const children = this.fates.ownChildren(container, change);
    const { members, value } = container;
    return this.fates.withAnchorsFirst(arrange(members, children, Array.isArray(value)), members);
  }

  #manner(commas: boolean, indent: string): Manner {
    // A closing bracket is indented as the members are, since it may not be level with a block's keys.
    return { commas, lineEnd: this.style.source.lineEnd, indent, outerIndent: indent, space: " " };
  }

  #block(container: YamlMember, entries: readonly Entry[], indent: string): string {
    const within = Array.isArray(container.value) ? "sequence" : "map";
    const items = this.#items(container, entries, { within, indent, near: undefined });
    const [layout, manner] = [this.style.layoutOf(container), this.#manner(false, indent)];
    const added = items.splice(items.length - this.#countAboveExample(container, entries));
    return joinItems(added.length > 0 ? withItemsAboveLast(layout, added, manner) : layout, items, manner);
  }

  /** What a plan adds at the end of a map must not part `tls: []` from a `#  - host: a` below it, and so goes above. */
  #countAboveExample({ members, value }: YamlMember, entries: readonly Entry[]): number {
    const last = members.at(-1);
    const at = entries.findLastIndex(({ index }) => index === last?.index);
    const added = entries.slice(at + 1);
    if (!last || at < 0 || added.length === 0 || Array.isArray(value)) return 0;
    // An alias must stay below its anchor.
    const canGoAbove = added.every(({ change }) => change?.isKnown) && !someWithin(last, hasAnchor);
    return canGoAbove && this.style.hasExampleBelow(last) ? added.length : 0;
  }

  #flow(container: YamlMember, change: Change): string {
    const layout = this.style.layoutOf(container);
    const indent = indentOfMembers(layout) ?? this.style.indentOf(container) + this.style.unit;
    const items = this.#items(container, this.#entries(container, change), { within: "flow", indent, near: undefined });
    const [open, close] = bracketsOf(container.value);
    return open + betweenBrackets(layout, items, this.#manner(true, indent), CLOSED) + close;
  }

  #items({ members }: YamlMember, entries: readonly Entry[], spot: Spot): Item[] {
    let near = members[0];
    return entries.map(({ index, key, change }) => {
      const member = members[index ?? -1];
      near = member ?? near;
      if (!member) return this.#newMember(change, { ...spot, near });
      const { start, keyStart, keyEnd, slotStart, end } = member;
      // A key that was empty needs a space after its `?`, anchor or tag.
      const name =
        typeof key === "string" && key !== member.key
          ? (start < keyStart && keyStart === keyEnd ? " " : "") + this.style.keyText(key, { ...spot, near })
          : this.text.slice(keyStart, keyEnd);
      const slot = change ? (this.#ready.get(change) ?? this.#slot(member, change)) : this.text.slice(slotStart, end);
      const body = this.text.slice(start, keyStart) + name + this.text.slice(keyEnd, slotStart) + slot;
      return { index, body, comments: this.#moved.commentsFor(change, spot) };
    });
  }

  #newMember(change: Change | undefined, spot: Spot): Item {
    if (change === undefined) throw new Error("A new member has no value");
    const { key } = change;
    const from = this.fates.ownMemberOf(change.brought);
    let body = spot.within === "sequence" ? "-" : "";
    if (typeof key === "string") body = `${this.#oldKey(change, spot) ?? this.style.keyText(key, spot)}:`;
    const value = this.#value(change, spot, change.origin ? undefined : from, this.#sourceOf(change));
    body =
      spot.within === "flow"
        ? joinProps(body, value.props, value.text)
        : body + fillSlot(value, this.#moved.remarksFor(change, spot), spot, this.style);
    return { index: undefined, body, comments: this.#moved.commentsFor(change, spot) };
  }

  /** A key as the text that it comes from spells it. To other readers, `on` and `80` are not `"on"` and `"80"`. */
  #oldKey(change: Change, { within }: Spot): string | undefined {
    const old = change.brought ?? change.origin ?? change.models[0];
    const member = old?.key === change.key ? this.fates.memberOf(old) : undefined;
    if (!member) return this.spellings.get(change)?.key;
    const name = this.text.slice(member.keyStart, member.keyEnd);
    // An empty key, an alias, or a key of several lines cannot stand right before the colon.
    if (!/^[^*].*$/.test(name) || (within === "flow" && !member.inFlow && isUnfitForFlow(name))) return undefined;
    return joinProps(/(?<!\S)!\S*/.exec(this.text.slice(member.start, member.keyStart))?.[0] ?? "", name);
  }

  /** A value that has no text to start from. */
  #anew(change: Change, spot: Spot, old: YamlMember | undefined): Omit<SlotValue, "props"> {
    const { style } = this;
    const { value } = change;
    if (!isContainer(value)) return { text: style.scalarText(value, spot, old, this.spellings.get(change)) };
    const isArray = Array.isArray(value);
    const entries = childrenOf(change).map((child) => ({ index: undefined, key: child.key, change: child }));
    const children = this.fates.withAnchorsFirst(entries).flatMap((entry) => entry.change ?? []);
    if (children.length === 0) return { text: bracketsOf(value) };
    const near = spot.near?.members.at(-1);
    const padding = style.paddingNear(spot.near, isArray);
    const isFlat =
      padding !== undefined && children.every((child) => !isContainer(child.value) && !bringsComments(child));
    if (spot.within === "flow" || isFlat) {
      const manner = this.#manner(true, spot.indent + style.unit);
      const around = style.paddingAround(spot);
      // Padding would stay behind if these members were removed again from what was `[]`.
      const own = old?.form === "flow" && old.members.length === 0 ? "" : (padding ?? (isArray ? "" : around));
      const inner: Spot = { within: "flow", indent: manner.indent, near, padding: isArray ? around : own };
      const items = children.map((child) => this.#newMember(child, inner));
      const [open, close] = bracketsOf(value);
      const text = open + betweenBrackets(newLayout(own, manner), items, manner, CLOSED) + close;
      if (spot.within === "flow" || text.length <= MAX_INLINE) return { text };
    }
    const indent = style.indentInside(spot, isArray);
    const manner = this.#manner(false, indent);
    const items = children.map((child) =>
      this.#newMember(child, { within: isArray ? "sequence" : "map", indent, near }),
    );
    return { text: joinItems(newLayout("", manner), items, manner), indent };
  }
}
