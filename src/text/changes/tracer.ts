import { Origin, type Tracer } from "../../data/deep/origins.js";
import { WendError } from "../../data/values/errors.js";
import { surfacing } from "../../data/values/fault.js";
import { type Change, childrenOf, isContainer, type OldValue } from "./change.js";
import { guessedChanges } from "./compare.js";
import { storable } from "./storable.js";

// A plan cannot see into a user's function. For `custom({ up: ({ a }) => ({ b: a }) })`, this guesses as for any other
// function that `b` was `a`, and hands `a`'s origin to `b`. The steps before and after it stay exact.

/** The origin of what a function returned, from the changes that it made to a value whose origin is `root`. */
function originOf(change: Change, root: Origin): Origin {
  const find = ({ parent, key }: OldValue): Origin => (parent ? find(parent).child(key) : root);
  const { origin, slot, brought, kept, key, value } = change;
  const made = new Origin();
  const source = origin ?? (isContainer(value) ? undefined : (slot ?? brought));
  if (source) made.become(find(source));
  if (source && !origin) made.change();
  made.members = [slot, brought].flatMap((member) => (member ? find(member).members : []));
  made.guessed ||= !(kept && origin === slot && (typeof key === "number" || key === slot?.key));
  if (!kept && isContainer(value))
    made.children = new Map(childrenOf(change).map((child) => [child.key, originOf(child, root)]));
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

/** How a run for a text follows the values through a user's function. */
export const GUESSING: Tracer = {
  follow(origin, before, after) {
    const change =
      isContainer(before) || isContainer(after) ? changesMade(origin.input?.value, before, after) : undefined;
    if (change) return originOf(change, origin);
    origin.change();
    return origin;
  },
};
