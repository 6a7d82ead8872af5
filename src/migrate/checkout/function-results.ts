import { Origin } from "../../data/deep/origins.js";
import { kindOf } from "../../data/kinds/kinds.js";
import { Descent } from "../../data/values/depth.js";
import { isNone, NONE, same } from "../../data/values/none.js";
import { childOf } from "./spot.js";

// A user's function does not say what it moved. Given `{ a: x, b: 1, c: [1] }`, say it returns `{ y: x, b: 2, d: [2] }`.
// Then `y` is `a` for certain, as it is the very same object. That `b` is made of `b` is a guess, and so is that `d` is
// made of `c`, the only other container that went. An item is never recognised by a guessed origin.

/** Where the parts of a function's result came from. */
export function follow(origin: Origin, before: unknown, after: unknown, outer?: Descent): Origin {
  const [kind, afterKind] = [kindOf(before), kindOf(after)];
  if (!kind || !afterKind || kind.family === "set" || afterKind.family === "set") {
    origin.change();
    return origin;
  }
  const isAlike = kind.family === afterKind.family;
  const keepsSlots = isAlike && (kind.family === "map" || kind.size(before) === afterKind.size(after));
  const slotsByValue = new Map<unknown, unknown>();
  kind.each(before, (value, slot) => void (kindOf(value) && slotsByValue.set(value, slot)));
  const gone = [...slotsByValue.values()].filter((slot) => kind.family === "map" && isNone(childOf(after, slot)));
  const changes: [slot: unknown, child: Origin][] = [];
  const descent = outer ?? new Descent();
  descent.enter(before);
  afterKind.each(after, (value, slot) => {
    const held = keepsSlots ? childOf(before, slot) : NONE;
    if (same(held, value)) return;
    if (slotsByValue.has(value)) return void changes.push([slot, origin.child(slotsByValue.get(value)).clone()]);
    const isRenamed = isNone(held) && isAlike && gone.length === 1 && kindOf(value) !== undefined;
    const source = isRenamed ? gone[0] : slot;
    const hasSource = isRenamed || !isNone(held);
    const child = hasSource ? origin.child(source).clone() : new Origin();
    if (isNone(held) || kind.family !== "map" || !kindOf(value)) markGuessed(child);
    changes.push([slot, hasSource ? follow(child, childOf(before, source), value, descent) : child]);
  });
  descent.leave();
  if (isAlike) for (const [slot, child] of changes) origin.put(slot, child);
  else origin.regroup(changes);
  return origin;
}

function markGuessed(origin: Origin): void {
  origin.guessed = true;
  origin.children?.forEach(markGuessed);
}
