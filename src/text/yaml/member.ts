import type { CST } from "yaml";
import type { Location } from "../../data/values/errors.js";
import { keyText } from "../../data/values/leaves.js";
import type { JsonKey } from "../changes/change.js";

/** How a value is written. A `pair` is the map that `[a: 1]` holds, which has no braces. */
export type Form = "empty" | "scalar" | "block scalar" | "alias" | "flow" | "pair" | "block";

/** A key with its value, an item, or a whole document. Its offsets are in the order of the text. */
export interface YamlMember {
  readonly parent: YamlMember | undefined;
  readonly index: number;
  /** A merge key, `<<`, is no key of the data, and has `undefined`. */
  key: JsonKey | undefined;
  /** Whether it stands between brackets. */
  readonly inFlow: boolean;
  start: number;
  keyStart: number;
  keyEnd: number;
  /** After its `:`, `-` or `---`. */
  slotStart: number;
  hasIndicator: boolean;
  /** Its value's anchor and tag. */
  props: readonly CST.SourceToken[];
  /** A block collection starts at the end of its key's line, or where its first member shares the line of a `-`. */
  valueStart: number;
  valueEnd: number;
  /** Outside brackets, this includes the rest of the line, and the comments below that are indented further. */
  end: number;
  form: Form;
  members: YamlMember[];
  /** For an alias, the member that has its anchor. */
  target: YamlMember | undefined;
  /** Its data, which shares what aliases repeat. */
  value: unknown;
  /** How many values it holds, and how many levels, with aliases expanded. The size is 0 until it has been read. */
  size: number;
  height: number;
}

/** The keys from the root to a member. */
export function locationOf({ parent, key }: YamlMember): Location {
  return parent ? [...locationOf(parent), key ?? "<<"] : [];
}

/** The text of a member's anchor or tag, or nothing. */
export function propOf({ props }: YamlMember, type: "anchor" | "tag"): string {
  return props.find((prop) => prop.type === type)?.source ?? "";
}

/** Whether a member, or any inside it, passes a test. */
export function someWithin(member: YamlMember, test: (member: YamlMember) => boolean): boolean {
  return test(member) || member.members.some((child) => someWithin(child, test));
}

/** The maps or aliases that a map merges in, of which the first to have a key wins. */
export function mergedInto({ members }: YamlMember): YamlMember[] {
  return members.flatMap((member) =>
    member.key !== undefined ? [] : Array.isArray(member.value) ? (member.target ?? member).members : [member],
  );
}

const indexes = /* @__PURE__ */ new WeakMap<YamlMember, Map<JsonKey | undefined, YamlMember>>();

/** The member of a container's own text that holds a key's value. */
export function ownMember(container: YamlMember, key: JsonKey): YamlMember | undefined {
  if (Array.isArray(container.value)) return container.members[Number(key)];
  const index = indexes.get(container) ?? new Map(container.members.map((member) => [member.key, member]));
  indexes.set(container, index);
  return index.get(key);
}

/** The member that holds a key's value, also through aliases and merge keys. */
export function memberAt(member: YamlMember, key: JsonKey): YamlMember | undefined {
  const container = member.target ?? member;
  const own = ownMember(container, key);
  const from = own ? undefined : mergedInto(container).find(({ value }) => Object.hasOwn(Object(value), key));
  return from ? memberAt(from, key) : own;
}

/** The deepest member on the way to a location. */
export function memberNear(member: YamlMember, [key, ...rest]: Location): YamlMember {
  const child = key === undefined ? undefined : ownMember(member, keyText(key));
  return child ? memberNear(child, rest) : member;
}
