import { ownValue } from "../../data/kinds/objects.js";
import { isContainer, type JsonKey } from "./change.js";

/**
 * The members that a later one of the same key overrides, and that could hold what a mask is meant to hide: those
 * whose successor is the mask, and containers, inside which no function has looked.
 */
export function overriddenIn<Member extends { readonly key: JsonKey | undefined }>(
  container: Member,
  membersOf: (member: Member) => readonly Member[],
  data: unknown,
  mask: string,
): Member[] {
  if (!isContainer(data)) return [];
  const members = membersOf(container);
  const last = new Map(members.map((member) => [member.key, member]));
  return members.flatMap((member) => {
    if (member.key === undefined) return [];
    const value = ownValue(data, String(member.key));
    if (last.get(member.key) === member) return overriddenIn(member, membersOf, value, mask);
    return value === mask || membersOf(member).length > 0 ? [member] : [];
  });
}
