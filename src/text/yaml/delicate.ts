import { Contents } from "../../data/deep/contents.js";
import { equals } from "../../data/deep/equals.js";
import { bareSpelling, wordsOf } from "../../data/deep/spelling.js";
import type { Location } from "../../data/values/errors.js";
import { briefLocation } from "../../data/values/location.js";
import { same } from "../../data/values/none.js";
import { type Change, childrenOf, isContainer, type OldValue, oldChild } from "../changes/change.js";
import type { Fates } from "./aliases.js";
import { locationOf, propOf, type YamlMember } from "./member.js";
import { isDelicate } from "./scalars.js";

// A wrong guess about a function may cost a comment, but not a meaning. From `old: 0644` and `mode: 0600`, a function
// makes `{ mode: 644 }`. Written anew, that is another permission, so it takes the text of `old`, which vanished. Had a
// `size: 644` vanished too, nothing would say which of the two it is, and the edit would be refused.

/** A value of the result that may have come from anywhere. */
interface Arrival {
  readonly change: Change;
  readonly location: Location;
  readonly container: unknown;
  /** The nearest container around it that the old text has, and its keys from there. */
  readonly home: YamlMember;
  readonly keys: Location;
}

/** The members that vanished with one value, under each container that they were in. */
interface Departures {
  readonly within: Map<YamlMember, YamlMember[]>;
  readonly spellings: Set<string>;
}

const oldValueOf = ({ parent, key = "", value }: YamlMember): OldValue => ({
  parent: parent && oldValueOf(parent),
  key,
  value,
});

/** Whether a change's text is beyond doubt. An object is itself, but an equal scalar may be any. */
function isCertain({ isKnown, origin, slot, key, value, kept }: Change): boolean {
  if (isKnown || !origin) return isKnown;
  if (isContainer(value) && (!kept || same(origin.value, value))) return true;
  return origin === slot && (typeof key === "number" || bareSpelling(key) === bareSpelling(slot.key));
}

/** The keys of a location and their words, with its indexes if they count. */
function hintsIn(location: Location, withIndexes: boolean): string[] {
  return location.flatMap((key) =>
    typeof key === "number" && !withIndexes ? [] : [`:${key}`, ...wordsOf(String(key))],
  );
}

class Carrier {
  readonly #arrivals: Arrival[] = [];
  /** The members whose fate is certain, and whether that holds for all inside them. */
  readonly #settled = new Map<YamlMember | undefined, boolean>();
  readonly #contents = new Contents();
  readonly #departures = new Map<number, Departures>();
  /** The members that a new one with their value replaces, at the same position of a map. */
  readonly #replacedInPlace = new Map<YamlMember, Change>();

  constructor(readonly fates: Fates) {}

  /** What a member's text says beyond its data. It is empty for most. */
  #spellingOf(given: YamlMember): string {
    const member = given.target ?? given;
    const { source } = this.fates;
    const tag = propOf(member, "tag");
    if (member.members.length > 0) {
      const inside = member.members.map((child) => this.#spellingOf(child));
      return tag === "" && inside.every((spelling) => spelling === "") ? "" : `${tag}(${inside})`;
    }
    // Under a tag, quotes make no difference to a string.
    if (!isDelicate(member, source) || (tag && typeof member.value === "string")) return tag;
    return tag + source.text.slice(member.valueStart, member.valueEnd);
  }

  #survey(arrival: Arrival): void {
    const { change, location, home, keys } = arrival;
    const own = this.fates.ownMemberOf(change.origin);
    if (!isCertain(change)) this.#arrivals.push(arrival);
    else if (own) this.#settled.set(own, change.kept);
    else if (!change.kept) for (const old of change.models) this.#settled.set(this.fates.ownMemberOf(old), false);
    if (change.kept) return;
    const children = childrenOf(change);
    if (own && !change.isKnown && Array.isArray(change.value) && children.length < own.members.length) {
      this.#checkRemovedItems(own, children);
      this.#checkEditedItems(own, children);
    }
    for (const [index, child] of children.entries()) {
      const replaced = own?.members.length === children.length ? own.members[index] : undefined;
      if (replaced && !isCertain(child) && equals(replaced.value, child.value))
        this.#replacedInPlace.set(replaced, child);
      this.#survey({
        change: child,
        location: [...location, child.key],
        container: change.value,
        home: own ?? home,
        keys: [...(own ? [] : keys), child.key],
      });
    }
  }

  /** Of `[!Ref A, b, A]`, a function left `["A"]`. That could be either, unless an item that stays is between them. */
  #checkRemovedItems({ members }: YamlMember, items: readonly Change[]): void {
    const unchanged = items.filter(({ value, slot }) => slot && equals(value, slot.value));
    const bySlot = new Map(unchanged.map((item) => [item.slot?.key, item]));
    const staying = members.filter(({ key }) => bySlot.has(key));
    let first = 0;
    for (const [last, member] of staying.entries()) {
      const next = staying[last + 1];
      if (next && equals(member.value, next.value)) continue;
      // The items from `first` to `last` are equal. Any that went from around them could stand for one of them.
      const around = members.slice((staying[first - 1]?.index ?? -1) + 1, next?.index);
      const equal = around.filter(({ value }) => equals(value, member.value));
      const left = equal.flatMap(({ key }) => bySlot.get(key) ?? []);
      const isInDoubt = left.some(
        ({ isKnown, value, slot }) => !isKnown && !(isContainer(value) && same(value, slot?.value)),
      );
      const rival = isInDoubt && left.length < equal.length ? this.#rivalIn(equal) : undefined;
      if (equal[0] && rival) throw this.#refusal("the item that stays", equal[0], rival);
      first = last + 1;
    }
  }

  /** Of `[{ m: 0644 }, { m: 644 }]`, it left `[{ m: 644, k: 1 }]`. Only a member that the other lacks would say which. */
  #checkEditedItems({ members }: YamlMember, items: readonly Change[]): void {
    const idOf = ({ key, value }: YamlMember) => `${this.#contents.of(value)} ${key}`;
    const taken = new Set(items.map(({ slot }) => slot?.key));
    const gone = new Map<string, Map<string, YamlMember>>();
    for (const member of members.flatMap((item) => (taken.has(item.key) ? [] : item.members)))
      gone.set(idOf(member), (gone.get(idOf(member)) ?? new Map()).set(this.#spellingOf(member), member));
    for (const { inside = [], kept } of items) {
      const staying = kept ? [] : inside.flatMap((child) => (child.kept && this.fates.ownMemberOf(child.origin)) || []);
      if (!staying.every((member) => gone.has(idOf(member)))) continue;
      for (const member of staying) {
        const rival = this.#rivalIn([member, ...(gone.get(idOf(member))?.values() ?? [])]);
        if (rival) throw this.#refusal("the value that stays", member, rival);
      }
    }
  }

  #noteDepartures(member: YamlMember, wanted: ReadonlySet<number>): void {
    const isWhole = this.#settled.get(member);
    const content = isWhole === undefined ? this.#contents.of(member.value) : -1;
    if (wanted.has(content)) {
      const departures = this.#departures.get(content) ?? { within: new Map(), spellings: new Set() };
      this.#departures.set(content, departures);
      departures.spellings.add(this.#spellingOf(member));
      for (let around: YamlMember | undefined = member; around; around = around.parent)
        if (!departures.within.get(around)?.push(member)) departures.within.set(around, [member]);
    }
    if (!isWhole) for (const child of member.members) if (child.key !== undefined) this.#noteDepartures(child, wanted);
  }

  /** Whether an arrival has a member's place: in an equal list, or between neighbours that it cannot have swapped with. */
  #hasPlaceOf(member: YamlMember, { change, container }: Arrival): boolean {
    if (member.key === change.key && Array.isArray(container))
      return this.#contents.of(container) === this.#contents.of(member.parent?.value);
    const isRival = (other: YamlMember | undefined) =>
      other && this.#replacedInPlace.has(other) && equals(other.value, member.value);
    const neighbours = [-1, 1].map((step) => member.parent?.members[member.index + step]);
    return this.#replacedInPlace.get(member) === change && !neighbours.some(isRival);
  }

  /** The equal members that vanished nearest to an arrival, and whose keys have most in common with its own. */
  #likeliest(arrival: Arrival): YamlMember[] {
    const { change, home, keys } = arrival;
    const departures = this.#departures.get(this.#contents.of(change.value));
    if (!departures) return [];
    let around = home;
    while (around.parent && !departures.within.has(around)) around = around.parent;
    const nearest = departures.within.get(around) ?? [];
    if (departures.spellings.size === 1) return nearest.slice(0, 1);
    const guessed = this.fates.ownMemberOf(change.origin);
    const candidates = guessed && !nearest.includes(guessed) ? [guessed, ...nearest] : nearest;
    const hints = new Set([...hintsIn(locationOf(home), true), ...hintsIn(keys, false)]);
    const scores = candidates.map((member) => {
      const shared = hintsIn(locationOf(member), true).filter((hint) => hints.has(hint)).length;
      // The place only breaks a tie.
      return shared + (this.#hasPlaceOf(member, arrival) ? 0.5 : 0);
    });
    const most = scores.reduce((a, b) => Math.max(a, b), 0);
    return candidates.filter((_, index) => scores[index] === most);
  }

  #rivalIn([first, ...others]: readonly YamlMember[]): YamlMember | undefined {
    return first && others.find((other) => this.#spellingOf(other) !== this.#spellingOf(first));
  }

  #refusal(what: string, ...members: [YamlMember, YamlMember]): Error {
    const { source } = this.fates;
    const [first, second] = members.sort((a, b) => a.start - b.start);
    const [here, there] = [locationOf(first), locationOf(second)];
    const reason = `${what} may be that of ${briefLocation(here)} or of ${briefLocation(there)} (line ${source.position(second.start)[0]}), which are equal as data, but differ in a tag or a spelling. Use a plan's steps, which say what they move, or edit one at a time`;
    return source.refusal(first.start, reason, here, there);
  }

  carry(root: Change): void {
    const { fates } = this;
    this.#survey({ change: root, location: [], container: undefined, home: fates.tree.root, keys: [] });
    if (this.#arrivals.length === 0) return;
    this.#noteDepartures(fates.tree.root, new Set(this.#arrivals.map(({ change }) => this.#contents.of(change.value))));
    const likeliest = this.#arrivals.map((arrival) => this.#likeliest(arrival));
    const claimed = new Set(likeliest.flatMap((members) => (members.length === 1 ? members : [])));
    for (const [index, { change, location }] of this.#arrivals.entries()) {
      const all = likeliest[index] ?? [];
      const free = all.filter((member) => !claimed.has(member));
      const candidates = free.length > 0 ? free : all;
      const [source, rival] = [candidates[0], this.#rivalIn(candidates)];
      if (source && rival) throw this.#refusal(`the value at ${briefLocation(location)}`, source, rival);
      if (source && this.#needsTextOf(source, change)) spellAs(change, oldValueOf(source));
    }
  }

  /** A plain value needs no text, unless it would take the tag of the one that it replaces. */
  #needsTextOf(source: YamlMember, { origin, slot, brought }: Change): boolean {
    const guessed = origin && this.fates.memberOf(origin);
    if (guessed) return this.#spellingOf(guessed) !== this.#spellingOf(source);
    const replaced = this.fates.ownMemberOf(slot ?? brought);
    return this.#spellingOf(source) !== "" || (replaced !== undefined && propOf(replaced, "tag") !== "");
  }
}

/** Makes a change a copy of an equal old value. */
function spellAs(change: Change, model: OldValue): void {
  // The children of a new container arrive on their own.
  const isWhole = change.kept || !isContainer(change.value);
  Object.assign(change, { origin: undefined, models: [model], kept: isWhole && !isContainer(change.value) });
  for (const child of isWhole ? childrenOf(change) : []) spellAs(child, oldChild(model, child.key));
}

/** Gives each value that a function moved the tag and the spelling that it had, or refuses if that is in doubt. */
export function carryDelicate(fates: Fates, root: Change): void {
  new Carrier(fates).carry(root);
}
