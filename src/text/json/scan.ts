import { endOfString } from "../../json/skip.js";
import type { JsonKey } from "../changes/change.js";
import type { Layout } from "../layout/trim.js";

/** A key with its value, an item, or the whole document, by its offsets. */
export interface JsonMember {
  readonly parent: JsonMember | undefined;
  readonly index: number;
  readonly key: JsonKey;
  readonly start: number;
  /** Where its key ends. An item has none, so there this is `start`. */
  readonly keyEnd: number;
  readonly valueStart: number;
  readonly end: number;
  members: JsonMember[] | undefined;
  byKey: Map<JsonKey, JsonMember> | undefined;
  layout: Layout | undefined;
}

const [QUOTE, COMMA, SPACE, OPEN_BRACE, CLOSE_BRACE] = [34, 44, 32, 123, 125];

/** With this bit set, a square bracket reads as a brace. */
const AS_BRACE = 32;

/** The end of a container of this many characters is remembered, so that deep edits do not scan it at every level. */
const LARGE = 2048;

/** Finds members in a text that is known to be strict JSON. It reads a container only when asked for its members. */
export class Scanner {
  readonly root: JsonMember;
  #ends: Map<number, number> | undefined;

  constructor(readonly text: string) {
    const start = this.#skipSpace(0);
    let end = text.length;
    while (text.charCodeAt(end - 1) <= SPACE) end--;
    this.root = newMember(undefined, 0, "", start, start, start, end);
  }

  #skipSpace(offset: number): number {
    let at = offset;
    while (this.text.charCodeAt(at) <= SPACE) at++;
    return at;
  }

  #endOfContainer(start: number): number {
    const { text } = this;
    const openings = [start];
    let offset = start + 1;
    while (openings.length > 0) {
      const code = text.charCodeAt(offset);
      offset = code === QUOTE ? endOfString(text, offset) : offset + 1;
      if ((code | AS_BRACE) === OPEN_BRACE) openings.push(offset - 1);
      else if ((code | AS_BRACE) === CLOSE_BRACE) {
        const opening = openings.pop() ?? start;
        if (offset - opening < LARGE || opening === start) continue;
        this.#ends ??= new Map();
        this.#ends.set(opening, offset);
      }
    }
    return offset;
  }

  #endOfValue(start: number): number {
    let code = this.text.charCodeAt(start);
    if (code === QUOTE) return endOfString(this.text, start);
    if ((code | AS_BRACE) === OPEN_BRACE) return this.#ends?.get(start) ?? this.#endOfContainer(start);
    let end = start;
    while (code > SPACE && code !== COMMA && (code | AS_BRACE) !== CLOSE_BRACE) code = this.text.charCodeAt(++end);
    return end;
  }

  /** The members of a container, in the order of the text. A scalar has none. */
  membersOf(parent: JsonMember): JsonMember[] {
    if (parent.members) return parent.members;
    const { text } = this;
    const members: JsonMember[] = [];
    const opening = text.charCodeAt(parent.valueStart);
    let start = (opening | AS_BRACE) === OPEN_BRACE ? this.#skipSpace(parent.valueStart + 1) : parent.end;
    while (start < parent.end - 1) {
      let [keyEnd, valueStart] = [start, start];
      let key: JsonKey = members.length;
      if (opening === OPEN_BRACE) {
        keyEnd = endOfString(text, start);
        valueStart = this.#skipSpace(this.#skipSpace(keyEnd) + 1);
        key = text.slice(start + 1, keyEnd - 1);
        if (key.includes("\\")) key = String(JSON.parse(`"${key}"`));
      }
      const end = this.#endOfValue(valueStart);
      members.push(newMember(parent, members.length, key, start, keyEnd, valueStart, end));
      start = this.#skipSpace(this.#skipSpace(end) + 1);
    }
    parent.members = members;
    return members;
  }

  /** The member that holds a key's value, which is the last of that key. */
  memberAt(parent: JsonMember, key: JsonKey): JsonMember | undefined {
    const members = this.membersOf(parent);
    if (typeof key === "number") return members[key];
    parent.byKey ??= new Map(members.map((member) => [member.key, member]));
    return parent.byKey.get(key);
  }
}

function newMember(
  parent: JsonMember | undefined,
  index: number,
  key: JsonKey,
  start: number,
  keyEnd: number,
  valueStart: number,
  end: number,
): JsonMember {
  return {
    parent,
    index,
    key,
    start,
    keyEnd,
    valueStart,
    end,
    members: undefined,
    byKey: undefined,
    layout: undefined,
  };
}
