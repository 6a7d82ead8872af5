import { checkOptions } from "../data/access/arguments.js";
import { mapKeys } from "../data/access/entries.js";
import { convertDeep, keywordToText, toPersistent, toPlain } from "../data/deep/convert.js";
import { surfacing } from "../data/values/fault.js";
import { kw } from "../data/values/keyword.js";
import { ImmutableMap, OrderedMap } from "../data/values/peer.js";
import type { Keywordized, StringKeyed, Unkeywordized } from "../types/keywordized.js";

/**
 * JSON as `List`s and `OrderedMap`s with keyword keys. With `ordered: false` the maps are `Map`s, which do not
 * keep the order of the keys.
 *
 * @example
 * getIn(keywordize({ user: { id: 7 } }), [kw("user"), kw("id")]); // => 7
 */
export function keywordize<Json>(json: Json, options?: { readonly ordered?: true }): Keywordized<Json>;
export function keywordize<Json>(json: Json, options: { readonly ordered?: boolean }): Keywordized<Json, false>;
export function keywordize(json: unknown, options: { readonly ordered?: boolean } = {}): unknown {
  checkOptions("keywordize", options, ["ordered"]);
  return surfacing(() => toPersistent(json, (options.ordered ?? true) ? OrderedMap() : ImmutableMap(), kw));
}

/**
 * Any data as plain JSON: maps become objects, sequences and sets become arrays, and keywords become their text.
 * Two keys that would become one are a `PathError`.
 *
 * @example
 * unkeywordize(keywordize({ "a b": [1], "image/png": 2 })); // => { "a b": [1], "image/png": 2 }
 */
export function unkeywordize<Data>(data: Data): Unkeywordized<Data>;
export function unkeywordize(data: unknown): unknown {
  return surfacing(() => toPlain("unkeywordize", data));
}

/**
 * The data with each keyword key replaced by its text, in containers of the same kinds.
 * Two keys that would become one are a `PathError`.
 *
 * @example
 * stringifyKeys(keywordize({ a: [1] })); // => OrderedMap({ a: List([1]) })
 */
export function stringifyKeys<Data>(data: Data): StringKeyed<Data>;
export function stringifyKeys(data: unknown): unknown {
  return surfacing(() =>
    convertDeep(data, (kind, container, visit) => {
      const converted = kind.map(container, visit);
      return kind.family === "map" ? mapKeys(kind, converted, keywordToText) : converted;
    }),
  );
}
