import { wrongKind } from "../../../data/access/describe.js";
import { emptyMap } from "../../../data/access/empty.js";
import { rebuildMap } from "../../../data/access/entries.js";
import { lookup } from "../../../data/access/keys.js";
import { equals } from "../../../data/deep/equals.js";
import type { Origin } from "../../../data/deep/origins.js";
import { isEmptyContainer, kindOf } from "../../../data/kinds/kinds.js";
import { within } from "../../../data/values/fault.js";
import { isNil, isNone, isVacant, NONE } from "../../../data/values/none.js";
import { stepName } from "../../../path/steps.js";
import { isTaken, keyIn, occupied } from "../fields.js";
import { parentIn } from "../places.js";
import type { Progress } from "../step.js";

// All keys leave at once and then arrive, so one may take the name that another had, and each map is rebuilt once.

/** One value's way, by the names of its nested keys. */
export interface KeyMove {
  readonly from: readonly string[];
  readonly to: readonly string[];
  readonly value: unknown;
  readonly origin: Origin | undefined;
}

/** The moves that go through one key of a map. */
interface Traffic {
  readonly leaving: KeyMove[];
  readonly arriving: KeyMove[];
}

/** A map, at some depth, after the moves that go through it. It creates parents, and removes those that it empties. */
function afterMoves(
  map: unknown,
  traffic: Traffic,
  depth: number,
  origin: Origin | undefined,
  keywords: boolean,
): unknown {
  const kind = kindOf(map);
  if (kind?.family !== "map")
    throw wrongKind(`Writing the key ${stepName(traffic.arriving[0]?.to[depth])}`, "a map", map);
  const slotOf = (names: readonly string[]) => keyIn(map, names[depth] ?? "", keywords);
  const bySlot = new Map<unknown, Traffic>();
  function through(slot: unknown): Traffic {
    const found = bySlot.get(slot) ?? { leaving: [], arriving: [] };
    bySlot.set(slot, found);
    return found;
  }
  for (const move of traffic.leaving) through(slotOf(move.from)).leaving.push(move);
  for (const move of traffic.arriving) through(slotOf(move.to)).arriving.push(move);

  const values = new Map<unknown, unknown>();
  /** A key that stays in this map keeps its place, as in `rename`. */
  const renamed = new Map<unknown, unknown>();
  const arrivals = new Set(traffic.arriving);
  for (const [slot, { leaving, arriving }] of bySlot) {
    const gone = leaving.find(({ from }) => from.length === depth + 1);
    const lands = arriving[0]?.to.length === depth + 1;
    if (gone && gone.to.length === depth + 1 && arrivals.has(gone)) renamed.set(slot, slotOf(gone.to));
    if (gone) origin?.take(slot);
    let value = gone || !(leaving.length > 0 || isTaken(map, slot)) ? NONE : lookup(map, slot);
    const below = { leaving: gone ? [] : leaving, arriving: lands ? [] : arriving };
    if (below.leaving.length + below.arriving.length > 0) {
      const inner = origin && parentIn(origin, isNone(value) ? undefined : map, slot);
      if (inner && isNil(value)) inner.regroup([]);
      if (inner && below.leaving.length > 0) inner.isParent = true;
      try {
        value = afterMoves(isVacant(value) ? emptyMap(map) : value, below, depth + 1, inner, keywords);
      } catch (thrown) {
        throw within(thrown, slot);
      }
      if (isEmptyContainer(value)) {
        origin?.drop(slot, value);
        value = NONE;
      }
    }
    for (const move of lands ? arriving : []) {
      if (isNone(value)) {
        value = move.value;
        if (move.origin) origin?.put(slot, move.origin);
      } else if (equals(value, move.value)) origin?.child(slot).absorb(move.origin);
      else throw occupied([slot]);
    }
    values.set(slot, value);
  }
  const old = kind.keys(map);
  const slots = [...new Set([...old.map((slot) => renamed.get(slot) ?? slot), ...values.keys()])];
  const all = slots.map((slot) => (values.has(slot) ? values.get(slot) : lookup(map, slot)));
  return rebuildMap(kind, map, old, slots, all);
}

/** Makes many moves between the keys of nested maps, each as `move` would. */
export function moveAll(data: unknown, moves: KeyMove[], { origin, tracer, keywords }: Progress): unknown {
  const traffic = { leaving: moves, arriving: moves };
  // A refusal may come halfway, and a run that goes on after one needs the origins as they were.
  if (tracer?.skipsRefusals) afterMoves(data, traffic, 0, undefined, keywords);
  return afterMoves(data, traffic, 0, origin, keywords);
}
