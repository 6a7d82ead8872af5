import type { Collection } from "immutable";
import { emptiesLike, isIndexed, isKeyed } from "../values/immutable.js";
import { adaptedKind } from "./adapted.js";
import type { Kind } from "./kind.js";
import { ORDERED_MAP } from "./maps.js";
import { finite, INDEXED_SEQ } from "./sequences.js";
import { ORDERED_SET } from "./sets.js";

const evaluated = /* @__PURE__ */ new WeakMap<object, unknown>();

/** A keyed `Seq` or a set's is evaluated once, since it can find a key only by a search. */
function evaluate(seq: Collection<unknown, unknown>): unknown {
  if (!evaluated.has(seq)) {
    finite(Reflect.get(seq, "size"));
    const { orderedMap, orderedSet } = emptiesLike(seq);
    // Only `toArray` gives the entries of every keyed one: the iterator of a concatenation gives its values.
    evaluated.set(seq, isKeyed(seq) ? orderedMap.concat(seq.toArray()) : orderedSet.union(seq.toArray()));
  }
  return evaluated.get(seq);
}

function toSeq(collection: unknown): unknown {
  // Cast: it is what `evaluate` gave, after an edit.
  return (collection as Collection<unknown, unknown>).toSeq();
}

const KEYED_SEQ = /* @__PURE__ */ adaptedKind(ORDERED_MAP, "a keyed Seq", evaluate, toSeq);
const SET_SEQ = /* @__PURE__ */ adaptedKind(ORDERED_SET, "a set Seq", evaluate, toSeq);

/** The kind of a `Seq`. Its class does not tell, since all concatenations share one. */
export function kindOfSeq(seq: unknown): Kind {
  return isIndexed(seq) ? INDEXED_SEQ : isKeyed(seq) ? KEYED_SEQ : SET_SEQ;
}
