import { briefLocation } from "../../data/values/location.js";
import { isNumeric } from "../../data/values/numbers.js";
import { singularKeys } from "../../json/query/parser.js";
import { countOf, sampleOf } from "../../migrate/draft/counting.js";
import { nameLikeness, resemblance, UNLIKE_NAME } from "../../migrate/draft/resemblance.js";
import { lastName, type Names, placeId, valueAt } from "../../migrate/draft/rows.js";
import { idFieldsOf } from "../../migrate/draft/value-steps.js";
import { Failure, fromArguments, MISUSE } from "../failure.js";

// Pairs the documents of two files by a key. If both have a unique `row` and a unique `sku`, and the rows were sorted
// anew, either key pairs them all. It takes `sku`, because those pairs look alike.

/** The documents of one file. */
export interface DocumentsOfFile {
  readonly name: string;
  readonly documents: readonly unknown[];
}

/** Old and new documents that have one id. `key` says where that is. */
export interface Pairs {
  readonly pairs: readonly (readonly [before: unknown, after: unknown])[];
  readonly ids: readonly string[];
  readonly key: string;
}

/** Documents by their ids, which `fields` hold. */
interface Index {
  readonly fields: readonly Names[];
  readonly byId: Map<string, unknown>;
  readonly duplicate?: string;
}

/** An id is in nearly every document, so a few show which keys to try. */
const KEY_SAMPLE = 5;
const NEARLY_ALL = 0.9;
/** Enough ids to tell whether most are in the other file, and enough pairs to tell whether they look alike. */
const ID_SAMPLE = 200;
const PAIR_SAMPLE = 50;
/** A pair counts for this much with no resemblance at all, since a migration may change everything but the id. */
const UNLIKE_PAIR = 0.5;
/** A key that is named like an id wins a near tie. */
const NAMED_ID_BONUS = 1.05;

const nameOf = ({ fields }: Index) => fields.map((field) => briefLocation(field).replace(/^\$\.?/, "")).join(" and ");

/** An id that became a string is still the same id. */
function indexOf(documents: readonly unknown[], fields: readonly Names[]): Index {
  const byId = new Map<string, unknown>();
  for (const document of documents) {
    const parts = fields.map((field) => valueAt(document, field));
    if (!parts.every((part) => typeof part === "string" || isNumeric(part))) continue;
    const id = parts.map((part) => JSON.stringify(String(part))).join(", ");
    if (byId.has(id)) return { fields, byId, duplicate: id };
    byId.set(id, document);
  }
  return { fields, byId };
}

function join(old: Index, now: Index): Pairs {
  const ids = [...old.byId.keys()].filter((id) => now.byId.has(id));
  const key = nameOf(old) === nameOf(now) ? nameOf(old) : `${nameOf(old)}, now ${nameOf(now)}`;
  return { ids, key, pairs: ids.map((id) => [old.byId.get(id), now.byId.get(id)]) };
}

/** Pairs documents by the keys that the user named. Each is a name, or a query of only names. */
export function pairBy(keys: readonly string[], before: DocumentsOfFile, after: DocumentsOfFile): Pairs {
  const fields = keys.map((key) => {
    const names = /^\$[.[]/.test(key) ? fromArguments(() => singularKeys(key)) : [key];
    if (names === undefined)
      throw new Failure(`--identify-by takes a name, or a query of only names, not ${key}`, MISUSE);
    return names;
  });
  function checked({ name, documents }: DocumentsOfFile): Index {
    const index = indexOf(documents, fields);
    if (index.duplicate !== undefined)
      throw new Failure(
        `${name}: several documents have the ${nameOf(index)} ${index.duplicate}, so it does not tell them apart`,
      );
    if (index.byId.size > 0) return index;
    const hint = documents.every(Array.isArray) ? ". To take the items of a list as documents, add --each '$[*]'" : "";
    throw new Failure(`${name}: no document has a string or a number as its ${nameOf(index)}${hint}`, MISUSE);
  }
  const found = join(checked(before), checked(after));
  if (found.pairs.length === 0)
    throw new Failure(`no ${found.key} is in both files, so there is no pair to draft from`);
  return found;
}

/** An index for each key that nearly all documents have, and no two with one value. */
function uniqueKeysOf({ documents }: DocumentsOfFile): Index[] {
  const fields = new Map(
    sampleOf(documents, KEY_SAMPLE).flatMap((each) => idFieldsOf(each).map((field) => [placeId(field), field])),
  );
  return [...fields.values()]
    .filter((field) => field.length > 0)
    .map((field) => indexOf(documents, [field]))
    .filter(({ byId, duplicate }) => duplicate === undefined && byId.size >= NEARLY_ALL * documents.length);
}

/** Pairs documents by the unique key that gives the most pairs that look alike: a row number may be unique too. */
export function pairByAnyKey(before: DocumentsOfFile, after: DocumentsOfFile): Pairs {
  const [olds, news] = [uniqueKeysOf(before), uniqueKeysOf(after)];
  const fewest = Math.min(before.documents.length, after.documents.length);
  const candidates = olds.flatMap((old) => {
    const ids = sampleOf([...old.byId.keys()], ID_SAMPLE);
    const namesake = news.find((now) => nameOf(now) === nameOf(old));
    // The id itself may have been renamed.
    const partner =
      namesake ?? news.find(({ byId }) => 2 * countOf(ids, (id) => byId.has(id)) > Math.min(ids.length, fewest));
    if (partner === undefined) return [];
    const found = join(old, partner);
    const sample = sampleOf(found.pairs, PAIR_SAMPLE);
    const likeness = sample.reduce((sum, pair) => sum + resemblance(...pair), 0) / sample.length;
    const isId = old.fields.some((field) => nameLikeness(lastName(field), "id") !== UNLIKE_NAME);
    return sample.length > 0
      ? [{ found, score: found.pairs.length * (UNLIKE_PAIR + likeness) * (isId ? NAMED_ID_BONUS : 1) }]
      : [];
  });
  const [best] = candidates.sort((a, b) => b.score - a.score);
  if (best) return best.found;
  throw new Failure(
    "found no key that is unique in both files and has a value in both, so the documents cannot be paired. Name the keys with --identify-by",
    MISUSE,
  );
}
