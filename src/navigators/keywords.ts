import { wrongKind, wrongReplacement } from "../data/access/describe.js";
import { keywordOf } from "../data/values/keyword.js";
import { isKeyword, type Keyword } from "../data/values/leaves.js";
import { isNil, NONE } from "../data/values/none.js";
import { visitor } from "../path/visiting.js";
import type { Navigator } from "../types/steps.js";

function keywordPart(name: string, part: "name" | "namespace"): Navigator<never> {
  function keywordAt(value: unknown): Keyword {
    if (!isKeyword(value)) throw wrongKind(name, "a keyword", value);
    return value;
  }
  return visitor({
    name,
    select: (value, visit) => visit(keywordAt(value)[part]),
    transform(value, visit) {
      const keyword = keywordAt(value);
      const text = visit(keyword[part]);
      if (part === "namespace" && (isNil(text) || text === NONE)) return keywordOf(keyword.name);
      if (text === NONE) return NONE;
      if (typeof text !== "string") throw wrongReplacement(name, "a string", text);
      if (part === "namespace") return keywordOf(`${text}/${keyword.name}`);
      return keywordOf(keyword.namespace === undefined ? text : `${keyword.namespace}/${text}`);
    },
  });
}

/**
 * A keyword's name, without its namespace.
 *
 * @example
 * setval(NAME, "key", kw("user/id")); // => kw("user/key")
 */
export const NAME: Navigator<["keywordPart", string]> = /* @__PURE__ */ keywordPart("NAME", "name");

/**
 * A keyword's namespace, which is `undefined` if it has none. Nil or `NONE` removes it.
 *
 * @example
 * setval(NAMESPACE, "user", kw("id")); // => kw("user/id")
 */
export const NAMESPACE: Navigator<["keywordPart", string | undefined]> = /* @__PURE__ */ keywordPart(
  "NAMESPACE",
  "namespace",
);
