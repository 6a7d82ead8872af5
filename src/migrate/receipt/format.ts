import type { Packed } from "./packing.js";

// What a receipt's `body` holds. Receipts are stored, so a field keeps its meaning, and a new one is optional.
//
// Three documents meet here. The *stored* one is checked out as the *view*, and the plan alone takes the view back to
// the *base*. Notes have the shape of the base, and say how the stored document differs from it:
//
//   stored  { role: "admin" }     view  {}     base  { role: "guest" }
//   note    { inside: [{ key: "role", was: digest of "guest", is: "admin" }] }

/** The whole of a receipt's `body`. */
export interface Body {
  /** The exact digests of the stored document and of the view. */
  readonly stored: number;
  readonly data: number;
  /** The legs of the way back whose steps refused the view. */
  readonly skipped?: readonly number[] | undefined;
  /** Whether the stored document was persistent. */
  readonly persistent?: true | undefined;
  /** The digest and count of each member that the plan made for the view, and drops on the way back. */
  readonly made?: readonly (readonly [member: number, count: number])[] | undefined;
  /** Whether each stored parent that the way back goes through has a note, so that any other is the plan's. */
  readonly parents?: true;
  readonly note?: Note | undefined;
}

/** An id as a digest: the one that the base has, or else the one that only the view has. */
export interface Identified {
  id?: number | undefined;
  alias?: number | undefined;
}

/** How the stored document differs from the base at one place. A map that is no item has its id here. */
export interface Note extends Identified {
  /** A member's key, or the index of an item's mark. */
  key?: Packed;
  /** The digest of the base's value, if the stored document has another value, another key, or nothing. */
  was?: number;
  /** The digest of the values in the view that the base's was computed from. */
  from?: number;
  /** The number of the step that supplied the base's value. */
  step?: number | undefined;
  /** The stored value. */
  is?: Packed;
  /** Whether the stored value is a copy that has diverged, which does not need its source. */
  diverged?: true;
  /** Whether the view has a fallback for the stored value, which is then data and not just another spelling. */
  fallback?: true;
  /** Whether the view had this key, though the base lacks it. */
  shown?: true;
  /** Whether this is a parent that the way back goes through, and that was stored. */
  had?: true;
  /** Whether this is a parent that the way back made for values which were stored elsewhere. */
  made?: true;
  /** The stored key. */
  as?: Packed;
  /** The tag of the stored kind. */
  kind?: string;
  /** The stored order: a map's keys, or for each item its mark's index or, in an array, the hidden item itself. */
  order?: Packed[] | (number | [Packed])[];
  inside?: Note[];
  /** A sequence's items. */
  marks?: Mark[];
  /** The keys that identify a map, or the items of a sequence, if they are not just `id`. */
  by?: readonly string[];
  /** Whether a sequence's items are known by their positions. */
  byPosition?: true;
  /** What finds a map that was moved away: a content, or an id and a digest of its keys, that no other map had. */
  trail?: [content: number] | [id: number, keys: number];
  /** For a map whose id others had too: the digest of its keys, and the names of the lists that held those others. */
  namesakes?: [keys: number, ...lists: string[]];
}

/** What a receipt knows of an item, to recognise it later. */
export interface Mark extends Identified {
  /** Its digest in the base. */
  content: number;
  /** Its digest in the view, without the members that are nil. With this, its traits are those of the view too. */
  seen?: number;
  /** For an item with a note, the traits that no other item of its sequence had. */
  traits?: number[];
  /** Its other traits. */
  shared?: number[];
}

/** The keys that identify an item unless the caller names others. */
export const DEFAULT_IDS: readonly string[] = ["id"];

/** What a note does to the value at its place in the base. With none of these, it is about what is inside that. */
export function effectOf({ was, is, as }: Note): "add" | "replace" | "remove" | undefined {
  if (is !== undefined) return was === undefined ? "add" : "replace";
  return was !== undefined && as === undefined ? "remove" : undefined;
}

/** Whether a note is about a value or a key below its place, and not only about kinds and order. */
export function hidesData(note: Note, counts: (inner: Note) => boolean = () => true): boolean {
  if (note.marks && note.order?.some((item) => typeof item !== "number")) return true;
  for (const inner of note.inside ?? [])
    if (counts(inner) && (inner.was !== undefined || "is" in inner || hidesData(inner, counts))) return true;
  return false;
}

/** Whether a note says of a parent, at or below its place, that it was stored. */
export function hasParents(note: Note | undefined): boolean {
  return note?.had ?? note?.inside?.some(hasParents) ?? false;
}
