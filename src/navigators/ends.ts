import { persistentOrByMethods, throughKey } from "../compile/primitives.js";
import type { Site } from "../compile/template.js";
import { wrongKind, wrongReplacement } from "../data/access/describe.js";
import { eachElement, mapElements } from "../data/access/elements.js";
import { put, resolveKey } from "../data/access/keys.js";
import { ARRAY_INDEX, IS_ARRAY, IS_LIST, LIST_INDEX } from "../data/kinds/fast-paths.js";
import type { Visit } from "../data/kinds/kind.js";
import { isEmptyContainer, isSequenceKind, kindOf } from "../data/kinds/kinds.js";
import { detour } from "../data/values/location.js";
import { isVacant, NONE } from "../data/values/none.js";
import { visitor } from "../path/visiting.js";
import type { Navigator } from "../types/steps.js";

/** The text before, at and after the character at one end. A character is a code point, so an emoji stays whole. */
function splitAtEnd(text: string, last: boolean): [before: string, character: string, after: string] {
  const character = (last ? [...text.slice(-2)].at(-1) : [...text.slice(0, 2)][0]) ?? "";
  return last ? [text.slice(0, -character.length), character, ""] : ["", character, text.slice(character.length)];
}

/** Lets through only the element at one end. A map or a set has no index to reach it by. */
function onlyEnd(collection: unknown, last: boolean, visit: Visit, skip: (element: unknown) => unknown): Visit {
  let remaining = last ? (kindOf(collection)?.size(collection) ?? 0) : 1;
  return (element, key) => (--remaining === 0 ? visit(element, key) : skip(element));
}

function endNavigator(name: string, last: boolean): Navigator<never> {
  const index = last ? -1 : 0;

  /** The item at the end of a sequence and its index, or `undefined` if the value is another collection. */
  function endOf(value: unknown): [item: unknown, index: unknown] | undefined {
    const kind = kindOf(value);
    if (kind === undefined) throw wrongKind(name, "a collection or a string", value);
    if (!isSequenceKind(kind)) return undefined;
    const slot = resolveKey(value, index);
    return [kind.get(value, slot), slot];
  }

  function emit(site: Site): string {
    const inList = `
      const key = ${last ? `${IS_LIST} ? value.size - 1 : 0` : 0};
      ${throughKey(LIST_INDEX, site)}`;
    return `
      const key = ${last ? `${IS_ARRAY} ? value.length - 1 : 0` : 0};
      ${throughKey(ARRAY_INDEX, site)}
      ${persistentOrByMethods(site, inList)}`;
  }

  return visitor({
    name,
    template: { id: name, emit },
    select(value, visit) {
      if (isVacant(value) || value === "") return false;
      if (typeof value === "string") return visit(splitAtEnd(value, last)[1], detour(name));
      const end = endOf(value);
      if (end) return !isEmptyContainer(value) && visit(...end);
      const visitAndStop: Visit = (element, key) => visit(element, key) || true;
      return eachElement(
        value,
        onlyEnd(value, last, visitAndStop, () => false),
        name,
      );
    },
    transform(value, visit) {
      if (isVacant(value) || value === "") return value;
      if (typeof value === "string") {
        const [before, character, after] = splitAtEnd(value, last);
        const text = visit(character, detour(name));
        if (typeof text !== "string" && text !== NONE) throw wrongReplacement(name, "a string", text);
        return before + (text === NONE ? "" : text) + after;
      }
      const end = endOf(value);
      if (end) return isEmptyContainer(value) ? value : put(value, end[1], visit(...end));
      return mapElements(
        value,
        onlyEnd(value, last, visit, (element) => element),
        name,
      );
    },
  });
}

/**
 * The first element of a collection, or the first character of a string. An empty one has no match.
 *
 * @example
 * setval(FIRST, NONE, [1, 2, 3]); // => [2, 3]
 */
export const FIRST: Navigator<["first"]> = /* @__PURE__ */ endNavigator("FIRST", false);

/**
 * The last element of a collection, or the last character of a string. An empty one has no match.
 *
 * @example
 * transform(LAST, (n) => n * 10, List([1, 2])); // => List([1, 20])
 */
export const LAST: Navigator<["last"]> = /* @__PURE__ */ endNavigator("LAST", true);
