import { byMethods, emitNoMatch, firstStep, throughKey } from "../../compile/primitives.js";
import type { Site } from "../../compile/template.js";
import { lookup, put, resolveKey } from "../../data/access/keys.js";
import { keyNamed } from "../../data/access/names.js";
import { ARRAY_INDEX, OBJECT_KEY } from "../../data/kinds/fast-paths.js";
import type { Visit } from "../../data/kinds/kind.js";
import { isSequenceKind, kindOf } from "../../data/kinds/kinds.js";
import { isNone, NONE } from "../../data/values/none.js";
import { nthStep } from "../../navigators/keys.js";
import { linkExactKey } from "../../path/general.js";
import { keyByName } from "../../path/names.js";
import { defineBoth } from "../../path/navigator.js";
import { visitor } from "../../path/visiting.js";
import type { Navigator } from "../../types/steps.js";
import type { SliceSelector } from "./ast.js";

// Unlike the keys of a path, these match only what exists, and only in the family of containers that they are for.

function slotOf(value: unknown, key: string | number): unknown {
  const kind = kindOf(value);
  if (typeof key === "number") return isSequenceKind(kind) ? resolveKey(value, key) : NONE;
  return kind === undefined ? key : kind.family === "map" ? keyNamed(kind, value, key) : NONE;
}

function emit(site: Site): string {
  const { step, source } = firstStep(site);
  return `
    const key = ${source};
    ${throughKey(typeof step === "number" ? ARRAY_INDEX : OBJECT_KEY, site, true)}
    if (typeof value !== "object") ${emitNoMatch(site)}
    ${byMethods(site)}`;
}

/** The selector of a name or of an index. */
export function keySelector(key: string | number): Navigator {
  const childAt = (value: unknown, slot: unknown) => (isNone(slot) ? NONE : lookup(value, slot));
  return visitor({
    name: "jsonPath",
    reach: "key",
    template: { id: "selector", paths: [[key]], emit },
    select(value, visit) {
      const slot = slotOf(value, key);
      const child = childAt(value, slot);
      return !isNone(child) && visit(child, slot);
    },
    transform(value, visit) {
      const slot = slotOf(value, key);
      const child = childAt(value, slot);
      return isNone(child) ? value : put(value, slot, visit(child, slot));
    },
  });
}

/** The step of a name or of an index in a write that makes what is missing. */
export function creatingSelector(key: string | number): Navigator<never> {
  if (typeof key === "number") return nthStep(key, `The index ${key}`);
  return defineBoth("jsonPath", (next, run, method) => {
    const byName = linkExactKey(key, false, method, next, run);
    return (value) => {
      const found = keyByName(value, key, run.host, run);
      return (found === key ? byName : linkExactKey(found, false, method, next, run))(value);
    };
  });
}

/** The selector of a slice. It only reads, since a query that has one is written by its locations. */
export function sliceSelector({ start, end: stop, step }: SliceSelector): Navigator {
  const select = (value: unknown, visit: Visit) => {
    const kind = kindOf(value);
    if (!isSequenceKind(kind) || step === 0) return false;
    const items = kind.values(value);
    const [lowest, highest] = step > 0 ? [0, items.length] : [-1, items.length - 1];
    const bound = (index: number) => Math.min(Math.max(index < 0 ? index + items.length : index, lowest), highest);
    const [first, last] = step > 0 ? [lowest, highest] : [highest, lowest];
    const end = stop === undefined ? last : bound(stop);
    for (let index = start === undefined ? first : bound(start); step > 0 ? index < end : index > end; index += step) {
      if (visit(items[index], index)) return true;
    }
    return false;
  };
  return visitor({ name: "jsonPath", select, transform: select });
}
