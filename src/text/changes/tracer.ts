import { Origin, type Tracer } from "../../data/deep/origins.js";
import { kindOf } from "../../data/kinds/kinds.js";
import { isObjectOf } from "../../data/kinds/objects.js";
import { WendError } from "../../data/values/errors.js";
import { surfacing } from "../../data/values/fault.js";
import { same } from "../../data/values/none.js";
import { type Change, childrenOf, isContainer, isMap, type OldValue } from "./change.js";
import { guessedChanges } from "./compare.js";
import { storable } from "./storable.js";

// A plan cannot see into a user's function. For `custom({ up: ({ a }) => ({ b: a }) })`, this guesses as for any other
// function that `b` was `a`, and hands `a`'s origin to `b`. The steps before and after it stay exact.

const isUntouched = ({ kept, origin, slot, key }: Change): boolean =>
  kept && origin === slot && (typeof key === "number" || key === slot?.key);

/** The origin of what a function returned, from the changes that it made to a value whose origin is `root`. */
function originOf(change: Change, root: Origin): Origin {
  const find = ({ parent, key }: OldValue): Origin => (parent ? find(parent).child(key) : root);
  const { origin, slot, brought, kept, value } = change;
  const made = new Origin();
  const source = origin ?? (isContainer(value) ? undefined : (slot ?? brought));
  if (source) made.become(find(source));
  if (source && !origin) made.change();
  made.members = [slot, brought].flatMap((member) => (member ? find(member).members : []));
  const isEditedMap = origin !== undefined && !kept && isMap(value);
  made.guessed ||= !isEditedMap;
  if (kept || !isContainer(value)) return made;
  // The members that a map keeps have their origins already, or get them when they are asked for.
  made.children = new Map(isEditedMap ? made.children : undefined);
  // Where a list has lost items, one that seems untouched may be an equal other.
  const hasShrunk = Array.isArray(value) && value.length < Object(origin?.value).length;
  for (const child of childrenOf(change)) {
    if (!child.slot || !isUntouched(child) || hasShrunk) made.put(child.key, originOf(child, root));
    else if (!isEditedMap) made.put(child.key, find(child.slot));
  }
  return made;
}

/** What a function did, unless it got or gave what no text can hold, which a later step may yet convert. */
function changesMade(input: unknown, before: unknown, after: unknown): Change | undefined {
  try {
    return surfacing(() => {
      const plain = storable(before, input, "YAML");
      return guessedChanges(plain, storable(after, plain, "YAML"));
    });
  } catch (error) {
    if (error instanceof WendError) return undefined;
    throw error;
  }
}

/** The keys that a function added to a map, if it did nothing else. Then nothing has moved. */
function addedKeys(before: unknown, after: unknown): string[] | undefined {
  if (!isObjectOf(kindOf(before), before) || !isObjectOf(kindOf(after), after)) return undefined;
  const [keys, newKeys] = [Object.keys(before), Object.keys(after)];
  const isKept = (key: string, index: number) => key === newKeys[index] && same(before[key], after[key]);
  return keys.every(isKept) ? newKeys.slice(keys.length) : undefined;
}

/** How a run for a text follows the values through a user's function. */
export const GUESSING: Tracer = {
  follow(origin, before, after) {
    const added = addedKeys(before, after);
    for (const key of added ?? []) origin.put(key, new Origin()).guessed = true;
    if (added) return origin;
    const change =
      isContainer(before) || isContainer(after) ? changesMade(origin.input?.value, before, after) : undefined;
    if (change) return isUntouched(change) ? origin : originOf(change, origin);
    origin.change();
    return origin;
  },
};
