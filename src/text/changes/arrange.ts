import { bringsComments, type Change, type JsonKey } from "./change.js";

/** One member of a container as it will be: an old one by its index, a change, or a change in an old one's place. */
export interface Entry {
  readonly index: number | undefined;
  /** Without one, the member keeps its text. */
  readonly change: Change | undefined;
  /** Its key from here on. */
  readonly key: JsonKey | undefined;
}

const isIndexLike = (key: JsonKey | undefined): boolean => /^(?:0|[1-9]\d{0,9})$/.test(String(key));

/** The new members of an object, under the old key that each follows. `undefined` is the start, and `null` the end. */
function newcomers(
  changes: readonly Change[],
  keys: readonly (JsonKey | undefined)[],
): Map<JsonKey | undefined | null, Entry[]> {
  const groups = new Map<JsonKey | undefined | null, Entry[]>();
  // An object sorts integer-like keys, whenever they were added. That tells a place only if the text sorts them too.
  const numbers = keys.filter(isIndexLike).map(Number);
  const isSorted = numbers.length > 0 && numbers.every((number, index) => number > (numbers[index - 1] ?? -1));
  const last = changes.findLastIndex(({ slot }) => slot);
  let previous: JsonKey | undefined;
  for (const [position, change] of changes.entries()) {
    if (change.slot) {
      previous = change.slot.key;
      continue;
    }

    const isLast = position > last || (isIndexLike(change.key) && !isSorted);
    const entry = { index: undefined, change, key: change.key };
    if (!groups.get(isLast ? null : previous)?.push(entry)) groups.set(isLast ? null : previous, [entry]);
  }
  return groups;
}

/**
 * The members of a container in their new order. An object's members keep the order of the text. Of a repeated key the
 * last holds the value, and the others share its name and its fate. A member whose key is `undefined` always stays.
 */
export function arrange(
  members: readonly { readonly key: JsonKey | undefined }[],
  changes: readonly Change[],
  isArray: boolean,
): Entry[] {
  if (isArray)
    return changes.map((change) => ({ index: change.slot && Number(change.slot.key), change, key: change.key }));
  // Most edits leave every member in its place, and at most add some, such as a stamp.
  if (members.every(({ key }, index) => key !== undefined && key === changes[index]?.slot?.key))
    return changes.map((change, index) => ({ index: change.slot && index, change, key: change.key }));
  const bySlot = new Map(changes.map((change) => [change.slot?.key, change]));
  const lastIndexes = new Map(members.map(({ key }, index) => [key, index]));
  // After `move("a", ["a", "b"])` there is a new `a`, which stands where the old one stood.
  const isSuccessor = ({ slot, key }: Change) => !slot && lastIndexes.has(key) && !bySlot.has(key);
  const successors = new Map(changes.filter(isSuccessor).map((change) => [change.key, change]));
  const others = changes.filter((change) => !isSuccessor(change));
  const added = newcomers(others, [...lastIndexes.keys()]);
  const entries = members.flatMap(({ key }, index): Entry[] => {
    if (key === undefined) return [{ index, change: undefined, key }];
    const successor = lastIndexes.get(key) === index && successors.get(key);
    if (successor) return [{ index: undefined, change: successor, key }];
    const change = bySlot.get(key);
    if (change === undefined) return [];
    if (lastIndexes.get(key) !== index) return [{ index, change: undefined, key: change.key }];
    return [{ index, change, key: change.key }, ...(added.get(key) ?? [])];
  });
  return [...(added.get(undefined) ?? []), ...entries, ...(added.get(null) ?? [])];
}

/** Whether every old member is still in its place, with no new one among them and no comment brought in. */
export function isInPlace(entries: readonly Entry[], count: number): boolean {
  return (
    entries.length === count &&
    entries.every(({ index, change }, at) => index === at && !(change && bringsComments(change)))
  );
}
