import { ownValue } from "../../data/kinds/objects.js";
import { type Change, childrenOf, isContainer } from "../changes/change.js";
import { hasBreak } from "../layout/lines.js";
import { Spelled, type Spelling } from "../spelling.js";
import { type Fates, keptChildren } from "./aliases.js";
import { memberAt, propOf, type YamlMember } from "./member.js";
import { isDelicate } from "./scalars.js";
import type { YamlSource } from "./source.js";

/** The changes that are to be written in a given way. */
export type Spellings = ReadonlyMap<Change, Spelling>;

/** How a member is written. An alias is written as its anchor is. */
export function spellingOf(member: YamlMember, source: YamlSource): Spelling {
  const holder = member.target ?? member;
  const { form, valueStart, valueEnd } = holder;
  const text = form === "scalar" || form === "empty" ? source.text.slice(valueStart, valueEnd) : undefined;
  const key = source.text.slice(member.keyStart, member.keyEnd);
  return {
    tag: propOf(holder, "tag"),
    text: text === undefined || hasBreak(text) ? undefined : text,
    // Any other key reads the same however it is written.
    key: /^[\w.+-]+$/.test(key) ? key : undefined,
    isBlockScalar: form === "block scalar",
    isDelicate: isDelicate(holder, source),
    inside(childKey) {
      const child = memberAt(holder, childKey);
      return child && spellingOf(child, source);
    },
  };
}

/** A change in which each `Spelled` of its result is written anew, unless the old text spells it so already. */
export function respell(fates: Fates, root: Change, result: unknown): [Change, Spellings] {
  const spellings = new Map<Change, Spelling>();

  function fitsOldText({ origin, kept, value }: Change, { tag, text }: Spelling): boolean {
    const member = origin && fates.memberOf(origin);
    if (!member) return false;
    const old = spellingOf(member, fates.source);
    return (tag ?? old.tag) === old.tag && (isContainer(value) || (kept && (text ?? old.text) === old.text));
  }

  function visit(given: Change, part: unknown, inherited: Spelling | undefined): Change {
    const spelling = part instanceof Spelled ? part.spelling : inherited;
    // What had no `Spelled` in it was stored as it is.
    if (!spelling && (part === given.value || !isContainer(part))) return given;
    given.isKnown ||= spelling?.tag !== undefined;
    const isNew = spelling !== undefined && !fitsOldText(given, spelling);
    let change = isNew ? { ...given, origin: undefined, kept: false, inside: undefined } : given;
    const children = change.kept ? keptChildren(change) : childrenOf(change);
    const inside = children.map((child) =>
      visit(child, spelling ? undefined : ownValue(part, String(child.key)), spelling?.inside?.(child.key)),
    );
    if (inside.some((child, index) => child !== children[index])) change = { ...change, kept: false, inside };
    if (isNew) spellings.set(change, spelling);
    return change;
  }

  return [visit(root, result, undefined), spellings];
}
