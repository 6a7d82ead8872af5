import { byMethods, emitNoMatch, firstStep, throughKey } from "../compile/primitives.js";
import type { Site } from "../compile/template.js";
import { checkFunction } from "../data/access/arguments.js";
import { eachElement, mapElements } from "../data/access/elements.js";
import { readEntry, rebuildMap } from "../data/access/entries.js";
import { put } from "../data/access/keys.js";
import { sequenceAt, splice } from "../data/access/ranges.js";
import { ARRAY_INDEX, IS_ARRAY } from "../data/kinds/fast-paths.js";
import type { Visit } from "../data/kinds/kind.js";
import { isSetKind, isVector, kindOf } from "../data/kinds/kinds.js";
import { withMember } from "../data/kinds/sets.js";
import { detour } from "../data/values/location.js";
import { NONE } from "../data/values/none.js";
import { typed } from "../path/data-last.js";
import { type VisitingMethod, visitor } from "../path/visiting.js";
import type { FirstWhere, Upsert } from "../types/navigators.js";

type Test = (element: unknown) => unknown;

function emit(site: Site): string {
  return `
    if (${IS_ARRAY}) {
      const holds = ${firstStep(site).source};
      let key = 0;
      while (key < value.length && !holds(value[key])) key++;
      ${throughKey(ARRAY_INDEX, site)}
      ${emitNoMatch(site)}
    }
    ${byMethods(site)}`;
}

/** `otherwise` is the transform of a collection in which no element passes. */
function firstPassing(name: string, args: readonly [Test, ...unknown[]], otherwise?: VisitingMethod) {
  const [holds] = args;
  checkFunction(name, holds);
  return visitor({
    name,
    args,
    template: otherwise ? undefined : { id: name, paths: [[holds]], loops: true, emit },
    select: (value, visit) =>
      eachElement(value, (element, key) => holds(element) && (visit(element, key) || true), name),
    transform(value, visit, _, host) {
      const kind = kindOf(value);
      if (kind && isVector(value)) {
        let index = 0;
        const found = kind.each(value, (item) => holds(item) || !++index);
        if (found) return put(value, index, visit(kind.get(value, index), index));
        return otherwise ? otherwise(value, visit, name, host) : value;
      }
      let found = false;
      const visitFirst: Visit = (element, key) => {
        if (found || !holds(element)) return element;
        found = true;
        return visit(element, key);
      };
      const result = mapElements(value, visitFirst, name);
      return found || !otherwise ? result : otherwise(value, visit, name, host);
    },
  });
}

/**
 * The first element of a collection that passes a test.
 *
 * @example
 * setval(firstWhere((n) => n > 1), 0, [1, 2, 3]); // => [1, 0, 3]
 */
export const firstWhere: FirstWhere = /* @__PURE__ */ typed((holds: Test) => firstPassing("firstWhere", [holds]));

function appending(initial: unknown): VisitingMethod {
  return (value, visit, name, host) => {
    const kind = kindOf(value);
    if (kind === undefined || kind.family === "sequence") {
      const [sequenceKind, sequence] = sequenceAt(name, value, host);
      const end = sequenceKind.size(sequence);
      const item = visit(initial, end);
      return item === NONE ? value : splice(sequenceKind, sequence, end, end, [item]);
    }
    const element = visit(initial, detour(name));
    if (element === NONE) return value;
    if (isSetKind(kind)) return withMember(kind, value, element);
    const [key, child] = readEntry(name, element);
    const keys = [...kind.keys(value), key];
    return key === NONE ? value : rebuildMap(kind, value, keys, keys, [...kind.values(value), child]);
  };
}

/**
 * The first element that passes a test. If none does, a write gets `initial`, and its result is appended.
 *
 * @example
 * const cart = [{ sku: "a", qty: 1 }];
 * transform([upsert((line) => line.sku === "b", { sku: "b", qty: 0 }), "qty"], (qty) => qty + 1, cart); // => [{ sku: "a", qty: 1 }, { sku: "b", qty: 1 }]
 */
export const upsert: Upsert = /* @__PURE__ */ typed((holds: Test, initial: unknown) =>
  firstPassing("upsert", [holds, initial], appending(initial)),
);
