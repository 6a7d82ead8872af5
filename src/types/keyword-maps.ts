import type * as I from "immutable";
import type { Keyword } from "../data/values/leaves.js";

type KeywordOf<Fields> = Keyword<`${keyof Fields & (string | number)}`>;

/**
 * A `Map` whose keys are the keywords of these fields.
 *
 * @example
 * const user = keywordize({ id: 7 }, { ordered: false }); // a KeywordMap<{ id: number }>
 * user.get(kw("id")); // => 7
 */
export interface KeywordMap<Fields> extends I.Map<KeywordOf<Fields>, Fields[keyof Fields]> {
  /** Only the type checker has this. */
  readonly "~fields": Fields;
  get<Name extends keyof Fields & string>(key: Keyword<Name>): Fields[Name];
  get<Missing>(key: Keyword, notSetValue: Missing): Fields[keyof Fields] | Missing;
}

/**
 * An `OrderedMap` whose keys are the keywords of these fields.
 *
 * @example
 * const user = keywordize({ id: 7 }); // an OrderedKeywordMap<{ id: number }>
 * user.get(kw("id")); // => 7
 */
export interface OrderedKeywordMap<Fields> extends I.OrderedMap<KeywordOf<Fields>, Fields[keyof Fields]> {
  /** Only the type checker has these. */
  readonly "~fields": Fields;
  readonly "~ordered": true;
  get<Name extends keyof Fields & string>(key: Keyword<Name>): Fields[Name];
  get<Missing>(key: Keyword, notSetValue: Missing): Fields[keyof Fields] | Missing;
}
