import { describe } from "../../data/access/describe.js";
import { convertDeep } from "../../data/deep/convert.js";
import type { Visit } from "../../data/kinds/kind.js";
import { kindOf } from "../../data/kinds/kinds.js";
import type { PlainObject } from "../../data/kinds/objects.js";
import { fault } from "../../data/values/fault.js";
import { isRecord } from "../../data/values/immutable.js";
import { kw } from "../../data/values/keyword.js";
import { isDate, isExactNumber, isKeyword } from "../../data/values/leaves.js";
import { exactNumber } from "../../data/values/numbers.js";
import {
  ImmutableMap,
  ImmutableRecord,
  ImmutableSet,
  List,
  OrderedMap,
  OrderedSet,
  Seq,
  Stack,
} from "../../data/values/peer.js";

/** A value as JSON. What is no JSON scalar is an array: a tag, then a leaf's text or a container's values and keys. */
export type Packed = string | number | boolean | null | readonly Packed[];

/** An empty container for each tag. Receipts are stored, so a tag never changes. */
const EMPTY: Record<string, () => unknown> = {
  object: () => ({}),
  array: () => [],
  "bare object": () => Object.create(null),
  "native Map": () => new Map(),
  "native Set": () => new Set(),
  Map: () => ImmutableMap(),
  OrderedMap: () => OrderedMap(),
  Set: () => ImmutableSet(),
  OrderedSet: () => OrderedSet(),
  List: () => List(),
  Stack: () => Stack(),
  Seq: () => Seq.Indexed(),
  "keyed Seq": () => Seq.Keyed(),
  "set Seq": () => Seq.Set(),
};

const LEAVES: Record<string, (text: string) => unknown> = {
  undefined: () => undefined,
  number: Number,
  bigint: BigInt,
  exact: exactNumber,
  keyword: kw,
  date: (time) => new Date(Number(time)),
};

let tags: Map<unknown, string> | undefined;

/** The tag of a container's kind. */
export function kindTagOf(container: unknown): string {
  if (Object.getPrototypeOf(container) === null) return "bare object";
  tags ??= new Map(
    Object.entries(EMPTY)
      .reverse()
      .map(([tag, empty]) => [kindOf(empty()), tag]),
  );
  return tags.get(kindOf(container)) ?? "Record";
}

/** An empty container of the kind that has this tag. */
export function emptyOf(tag: string): unknown {
  return EMPTY[tag]?.();
}

/** A leaf as JSON, or `undefined` for one that cannot be rebuilt from that. */
export function packLeaf(leaf: unknown): Packed | undefined {
  if (typeof leaf === "string" || typeof leaf === "boolean" || leaf === null) return leaf;
  if (Object.is(leaf, -0)) return ["number", "-0"];
  if (typeof leaf === "number") return Number.isFinite(leaf) ? leaf : ["number", String(leaf)];
  if (leaf === undefined) return ["undefined"];
  if (typeof leaf === "bigint") return ["bigint", String(leaf)];
  if (isExactNumber(leaf)) return ["exact", leaf.digits];
  if (isKeyword(leaf)) return ["keyword", leaf.text];
  return isDate(leaf) ? ["date", String(leaf.getTime())] : undefined;
}

const unfit = (what: string) => fault((at) => `A receipt cannot hold ${what}, which is hidden at ${at}`);

function packRecord(record: ImmutableRecord<PlainObject>, visit: Visit): unknown {
  const prototype = Object.getPrototypeOf(record);
  // A subclass has methods, which no JSON can bring back.
  if (Object.getPrototypeOf(prototype) !== ImmutableRecord.prototype) throw unfit("a subclass of Record");
  return [
    "Record",
    ImmutableRecord.getDescriptiveName(record),
    visit(record.clear().toObject()),
    visit(record.toObject()),
  ];
}

/** A value as JSON that `unpack` turns into the same kinds, in the same order. What it cannot hold is a fault. */
export function pack(value: unknown): Packed {
  if (typeof value === "string") return value;
  const packed = convertDeep(
    value,
    (kind, container, visit) => {
      if (isRecord(container)) return packRecord(container, visit);
      const keys = kind.keys(container);
      const parts: unknown[] = [kindTagOf(container)];
      for (const [index, child] of kind.values(container).entries()) {
        if (kind.family === "map") parts.push(visit(keys[index]));
        parts.push(visit(child, keys[index]));
      }
      return parts;
    },
    (leaf) => {
      const packedLeaf = packLeaf(leaf);
      if (packedLeaf === undefined) throw unfit(describe(leaf));
      return packedLeaf;
    },
  );
  // Cast: both callbacks give a `Packed`.
  return packed as Packed;
}

/** The value that was packed. */
export function unpack(packed: Packed): unknown {
  if (typeof packed !== "object" || packed === null) return packed;
  const [tag, rest] = [String(packed[0]), packed.slice(1)];
  if (Object.hasOwn(LEAVES, tag)) return LEAVES[tag]?.(String(rest[0]));
  const parts = rest.map(unpack);
  if (tag === "Record") return ImmutableRecord(Object(parts[1]), String(parts[0]))(Object(parts[2]));
  const empty = emptyOf(tag);
  const kind = kindOf(empty);
  if (kind?.family !== "map") return kind?.build(empty, parts, []);
  const half = (side: number) => parts.filter((_, index) => index % 2 === side);
  return kind.build(empty, half(1), half(0));
}
