import { equals } from "../../data/deep/equals.js";
import { ownValue } from "../../data/kinds/objects.js";
import { briefLocation } from "../../data/values/location.js";
import { NONE } from "../../data/values/none.js";
import type { Entry } from "../changes/arrange.js";
import {
  type Change,
  changeOf,
  childrenOf,
  firstDifference,
  isContainer,
  type JsonKey,
  type OldValue,
  oldChild,
} from "../changes/change.js";
import type { TextError } from "../error.js";
import { locationOf, memberAt, mergedInto, ownMember, type YamlMember } from "./member.js";
import type { YamlSource } from "./source.js";
import type { YamlTree } from "./tree.js";

// An alias shows one piece of text in two places of the data. It stays if both places end up equal. It is replaced if its
// place gets a whole new value. Any other edit would change a place that the function left alone, and is refused.
// To let aliases follow their anchor, `follow-aliases.ts` first changes their places alike.

type Place = readonly [YamlMember, ...JsonKey[]];

/** What becomes of the members of one document, and so of its anchors and aliases. */
export class Fates {
  readonly #members = new Map<OldValue, YamlMember | undefined>();
  /** The change that starts from each member's value, and the one that takes each member's place. */
  readonly #heirs = new Map<YamlMember, Change>();
  readonly #successors = new Map<YamlMember, Change>();

  constructor(
    readonly source: YamlSource,
    readonly tree: YamlTree,
    root: Change,
  ) {
    this.#note(root);
  }

  #note(change: Change): void {
    const [from, place] = [this.ownMemberOf(change.origin), this.ownMemberOf(change.slot ?? change.brought)];
    if (from) this.#heirs.set(from, change);
    if (place) this.#successors.set(place, change);
    for (const child of change.inside ?? []) this.#note(child);
  }

  /** The member whose text an old value is. One that is seen through an alias or a merge key has none of its own. */
  ownMemberOf(origin: OldValue | undefined): YamlMember | undefined {
    if (!origin?.parent) return origin && this.tree.root;
    if (!this.#members.has(origin)) {
      const parent = this.ownMemberOf(origin.parent);
      this.#members.set(origin, parent && ownMember(parent, origin.key));
    }
    return this.#members.get(origin);
  }

  /** The member whose text an old value is or repeats. */
  memberOf(origin: OldValue): YamlMember | undefined {
    const own = this.ownMemberOf(origin);
    const parent = own === undefined && origin.parent ? this.memberOf(origin.parent) : undefined;
    return parent ? memberAt(parent, origin.key) : own;
  }

  /** The member that spells an old value out, which for an alias is the one with its anchor. */
  holderOf(old: OldValue): YamlMember | undefined {
    const member = this.memberOf(old);
    return member?.target ?? member;
  }

  /** Whether a member's value, with its anchor, is written somewhere. */
  livesOn(member: YamlMember): boolean {
    const heir = this.#heirs.get(member);
    return heir !== undefined && !heir.leavesAnchor;
  }

  /** The change that decides a member's text. There is none inside a value that is kept whole. */
  changeFor(member: YamlMember): Change | undefined {
    return (this.livesOn(member) ? this.#heirs : this.#successors).get(member);
  }

  /** The value that a member's text will have, or `NONE` if it goes. */
  #newValue(member: YamlMember): unknown {
    const change = this.changeFor(member);
    if (change) return change.value;
    const { parent, key } = member;
    if (!parent || this.#newValue(parent) === NONE) return NONE;
    const heir = this.#heirs.get(parent);
    const isHidden = key === undefined || ownMember(parent, key) !== member;
    const stays = heir ? heir.kept || isHidden : !this.#successors.has(parent);
    return stays ? member.value : NONE;
  }

  /** Each of the two places is a member, and the keys that lead on from it. */
  #refusal([edited, ...editedKeys]: Place, [other, ...otherKeys]: Place, canFollow = true): TextError {
    const here = [...locationOf(edited), ...editedKeys];
    const there = [...locationOf(other), ...otherKeys];
    const [line] = this.source.position(other.start);
    const ways = canFollow
      ? 'Change both alike, write the alias out, or edit at the anchor with { aliases: "follow" } or --follow-aliases'
      : "Change both alike, or write the alias out";
    const reason = `changing ${briefLocation(here)} would also change ${briefLocation(there)} (line ${line}) through an alias. ${ways}`;
    return this.source.refusal(edited.start, reason, here, there);
  }

  /** Whether an alias can stay, since its anchor gets the value that it should have. */
  keepsAlias(alias: YamlMember, change: Change): boolean {
    if (!alias.target) return false;
    if (equals(this.#newValue(alias.target), change.value)) return true;
    if (!isEditInside(change) || this.ownMemberOf(change.origin) !== alias) return false;
    const keys = firstDifference(this.#newValue(alias.target), change.value);
    throw this.#refusal([alias, ...keys], [alias.target, ...keys]);
  }

  /** The children of a map that need text of their own, which are all but those that it merges in. */
  ownChildren(map: YamlMember, change: Change): Change[] {
    if (!map.members.some(({ key }) => key === undefined)) return childrenOf(change);
    const merged = this.#mergedValues(map, change.value);
    const own: Change[] = [];
    const overrides: Change[] = [];
    for (const child of childrenOf(change)) {
      const slot = child.slot && ownMember(map, child.slot.key);
      if (!slot && merged.has(child.key) && equals(merged.get(child.key), child.value)) continue;
      const from = !slot && child.slot ? memberAt(map, child.slot.key) : undefined;
      if (from === undefined) own.push(child);
      else if (child.kept && child.origin === child.slot && child.key === from.key) {
        const keys = firstDifference(child.value, merged.get(child.key));
        throw this.#refusal([from, ...keys], [map, child.key, ...keys]);
      } else if (isEditInside(child)) {
        const keys = firstDifference(child.value, merged.get(child.key));
        throw this.#refusal([map, child.key, ...keys], [from, ...keys]);
      } else overrides.push({ ...child, slot: undefined });
    }
    return [...own, ...overrides];
  }

  /** A map's entries, with each new one ahead of the aliases of its anchors. A move puts its value last, after them. */
  withAnchorsFirst(entries: Entry[], members: readonly YamlMember[] = []): Entry[] {
    if (
      this.tree.aliases.length === 0 ||
      entries.every(({ key, index }) => index !== undefined || typeof key === "number")
    )
      return entries;
    const written = new Map(entries.map((entry) => [entry, this.#membersIn(entry.change, members[entry.index ?? -1])]));
    const bringers = new Map<YamlMember | undefined, Entry>();
    for (const [entry, inside] of written)
      if (entry.index === undefined) for (const member of inside) bringers.set(member, entry);
    const ordered: Entry[] = [];
    function place(entry: Entry | undefined): void {
      const inside = entry && written.get(entry);
      if (!inside) return;
      written.delete(entry);
      for (const { target } of inside) place(bringers.get(target));
      ordered.push(entry);
    }
    entries.forEach(place);
    return ordered;
  }

  /** The members whose text a change has. Without a change, `member` stays whole. */
  #membersIn(change: Change | undefined, member?: YamlMember): YamlMember[] {
    const own = change ? this.ownMemberOf(change.origin) : member;
    const whole = own?.members.filter(({ key }) => !change || change.kept || key === undefined) ?? [];
    return [
      ...(own ? [own] : []),
      ...whole.flatMap((child) => this.#membersIn(undefined, child)),
      ...(change?.inside ?? []).flatMap((child) => this.#membersIn(child)),
    ];
  }

  /** What a map will merge in. A key that its new value lacks cannot be taken out of that. */
  #mergedValues(map: YamlMember, value: unknown): Map<JsonKey, unknown> {
    const merged = new Map<JsonKey, unknown>();
    for (const member of mergedInto(map)) {
      const source = member.target ?? member;
      const values = member.target ? this.#newValue(source) : source.value;
      if (!isContainer(values)) throw this.#refusal([source], [map], false);
      for (const [key, child] of Object.entries(values)) {
        if (ownValue(value, key) === NONE) {
          const isNew = ownValue(map.value, key) === NONE;
          throw this.#refusal([isNew ? source : map, key], [isNew ? map : source, key]);
        }
        if (!merged.has(key)) merged.set(key, child);
      }
    }
    return merged;
  }

  /** Refuses a change of an anchor that would show in text which is not written again. */
  checkUntouched(): void {
    for (const alias of this.tree.aliases) {
      const { target } = alias;
      if (!target || this.#newValue(alias) === NONE) continue;
      const [merge] = [alias, alias.parent].filter((member) => member && member.key === undefined);
      const holder = merge?.parent ?? alias;
      const change = this.changeFor(holder);
      if ((change && !change.kept) || equals(this.#newValue(target), target.value)) continue;
      if (!merge) {
        const keys = firstDifference(target.value, this.#newValue(target));
        throw this.#refusal([target, ...keys], [alias, ...keys], this.#newValue(target) !== NONE);
      }
      const merged = this.#mergedValues(holder, holder.value);
      for (const [key, value] of Object.entries(Object(holder.value))) {
        const isSame = ownMember(holder, key) || (merged.has(key) && equals(merged.get(key), value));
        if (isSame) continue;
        const keys = firstDifference(value, merged.get(key));
        throw this.#refusal([memberAt(holder, key) ?? target, ...keys], [holder, key, ...keys]);
      }
    }
  }
}

/** Whether a change keeps any of a container's members, and so is no whole new value. */
function isEditInside({ origin, inside = [] }: Change): boolean {
  return origin !== undefined && inside.some(({ slot }) => slot);
}

/** The children of a value that is kept whole, each kept in its place. */
export function keptChildren({ origin, value }: Change): Change[] {
  if (!origin || !isContainer(value)) return [];
  return (Array.isArray(value) ? [...value.keys()] : Object.keys(value)).map((key) => ({
    ...changeOf(key, Reflect.get(value, key), oldChild(origin, key)),
    kept: true,
  }));
}
