import { badArgument } from "../data/access/arguments.js";
import { wrongKind } from "../data/access/describe.js";
import { keyForName, usesKeywords } from "../data/access/names.js";
import { adoptCopy } from "../data/deep/convert.js";
import { kindOf } from "../data/kinds/kinds.js";
import { surface, surfacing } from "../data/values/fault.js";
import { isKeyword, keyText } from "../data/values/leaves.js";
import { isNil, NONE } from "../data/values/none.js";
import { mergeMaps } from "../helpers/merge.js";
import type { Outcome } from "./types/outcome.js";

/**
 * Fills in the keys that are absent or hold `undefined`, at any depth. `null` stays. In persistent data the
 * defaults become persistent, and in keywordized data keywordized.
 *
 * @example
 * defaults({ page: { size: 20, sort: "id" } })({ page: { size: 5 } }); // => { page: { size: 5, sort: "id" } }
 */
export function defaults<Defaults extends object>(
  values: Defaults,
): <Data>(data: Data) => Outcome<Data, ["defaults", Defaults]>;
export function defaults(values: object) {
  if (kindOf(values)?.family !== "map") throw badArgument("defaults", "a map", values);
  return (data: unknown) => {
    if (isNil(data)) return surfacing(() => adoptCopy(values, undefined, false));
    if (kindOf(data)?.family !== "map") throw surface(wrongKind("defaults", "a map", data));
    const keywords = usesKeywords(data) ?? false;
    return mergeMaps(data, values, {
      name: "defaults",
      keyIn: (map, key) =>
        typeof key === "string" || isKeyword(key) ? keyForName(map, keyText(key), keywords || isKeyword(key)) : key,
      choose: (mine, theirs, host) => (mine === NONE || mine === undefined ? adoptCopy(theirs, host, keywords) : mine),
    });
  };
}
