import { equals } from "../../data/deep/equals.js";
import { objectOf, owns } from "../../data/kinds/objects.js";
import { type Change, changeOf, isMap, type JsonKey } from "../changes/change.js";
import { type Fates, keptChildren } from "./aliases.js";
import { mergedInto, ownMember, type YamlMember } from "./member.js";

// Given `v: &v 1` and `a: *v`, a function that sets `v` to 2 gives `{ v: 2, a: 1 }`, which no text with that alias can
// hold. This makes it `{ v: 2, a: 2 }`, as if the function had changed both places alike. The writer then needs no rule of
// its own for following, and its text is checked against the whole result, as always.

/** From `&v 1` to `[1]` is an edit at the anchor, though the guess is that the value moved, and its anchor with it. */
function leaveAnchorsInPlace(fates: Fates): void {
  const isEdited = (alias: YamlMember) => {
    const change = fates.changeFor(alias);
    return change !== undefined && !(change.kept && change.origin === change.slot);
  };
  const { aliases } = fates.tree;
  const settled = new Set(aliases.filter(isEdited).map(({ target }) => target));
  for (const { target } of aliases) {
    const heir = target && !settled.has(target) ? fates.changeFor(target) : undefined;
    if (heir && !heir.isKnown && !heir.slot && !heir.brought) heir.leavesAnchor = true;
  }
}

/** A change in which each alias and merged key that the function left alone has its anchor's new value. */
export function followAliases(fates: Fates, root: Change): Change {
  leaveAnchorsInPlace(fates);
  const opened = new Map<Change, Map<JsonKey, Change>>();
  const results = new Map<Change, Change>();

  function childrenByKey(change: Change): Map<JsonKey, Change> {
    const known = opened.get(change);
    if (known) return known;
    const children = change.kept ? keptChildren(change) : (change.inside ?? []);
    const byKey = new Map(children.map((child) => [child.key, child]));
    opened.set(change, byKey);
    return byKey;
  }

  /** What the function made of a member, also of one deep inside a value that it left alone. */
  function changeAt(member: YamlMember): Change | undefined {
    const { parent, key } = member;
    const own = fates.changeFor(member);
    if (own || !parent || key === undefined || ownMember(parent, key) !== member) return own;
    const around = changeAt(parent);
    return around?.kept ? childrenByKey(around).get(key) : undefined;
  }

  /** An anchor that is removed has nothing to follow. That is refused later. */
  function newValue(member: YamlMember): unknown {
    const anchor = member.target ?? member;
    const change = changeAt(anchor);
    return change ? followed(change).value : anchor.value;
  }

  function withValue(change: Change, value: unknown): Change {
    return equals(value, change.value) ? change : { ...change, value, kept: false, inside: undefined };
  }

  function withMergedKeys(map: YamlMember, children: Change[]): Change[] {
    const sources = mergedInto(map).map(newValue);
    if (sources.length === 0 || !sources.every(isMap)) return children;
    // The first source that has a key wins.
    const merged = new Map<JsonKey, unknown>(sources.reverse().flatMap((source) => Object.entries(source)));
    const staying = children.flatMap((child) => {
      const { key, kept, origin, slot } = child;
      if (!kept || origin !== slot || key !== slot?.key || ownMember(map, key)) return [child];
      return merged.has(key) ? [withValue(child, merged.get(key))] : [];
    });
    const taken = new Set(children.map(({ key }) => key));
    const added = [...merged].filter(([key]) => !taken.has(key) && !owns.call(map.value, key));
    return [...staying, ...added.map(([key, value]) => changeOf(key, value))];
  }

  function follow(change: Change): Change {
    const member = fates.ownMemberOf(change.origin);
    if (member?.target) {
      const isAlike = change.kept || equals(change.value, changeAt(member.target)?.value);
      return isAlike ? withValue(change, newValue(member)) : change;
    }
    if (change.kept && !member) return change;
    const children = [...childrenByKey(change).values()];
    const own = children.map(followed);
    const inside = member ? withMergedKeys(member, own) : own;
    if (inside.length === children.length && inside.every((child, index) => child === children[index])) return change;
    const [keys, values] = [inside.map(({ key }) => String(key)), inside.map(({ value }) => value)];
    return { ...change, value: Array.isArray(change.value) ? values : objectOf(keys, values), kept: false, inside };
  }

  function followed(change: Change): Change {
    if (!results.has(change)) {
      // An alias that was moved inside its own anchor comes back here, and finds this.
      results.set(change, change);
      results.set(change, follow(change));
    }
    return results.get(change) ?? change;
  }

  return followed(root);
}
