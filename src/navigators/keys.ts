import { anyKey, firstStep, followPath } from "../compile/primitives.js";
import type { Site } from "../compile/template.js";
import { checkInteger } from "../data/access/arguments.js";
import { emptyMap } from "../data/access/empty.js";
import { mapKindOf, renameKey } from "../data/access/entries.js";
import { itemsOf } from "../data/access/items.js";
import { lookup } from "../data/access/keys.js";
import { sequenceAt } from "../data/access/ranges.js";
import { mergeSubmap, takeSubmap } from "../data/access/submaps.js";
import { IS_ARRAY, IS_LIST } from "../data/kinds/fast-paths.js";
import { kindOf } from "../data/kinds/kinds.js";
import { detour } from "../data/values/location.js";
import { isVacant, NONE } from "../data/values/none.js";
import { linkKey } from "../path/general.js";
import { define, defineBoth } from "../path/navigator.js";
import { compose } from "../path/prepare.js";
import { isKeyStep } from "../path/steps.js";
import { visitor } from "../path/visiting.js";
import type { ListedKeys } from "../types/navigators.js";
import type { Navigator } from "../types/steps.js";

function keyStep(key: unknown): unknown {
  return isKeyStep(key) ? key : defineBoth("keypath", (next, run, how) => linkKey(key, false, how, next, run), [key]);
}

/**
 * The value under each key in turn. Unlike a bare key, these may be any value that a `Map` takes as a key.
 *
 * @example
 * select(keypath(true, "n"), new Map([[true, { n: 1 }]])); // => [1]
 */
export function keypath<const Keys extends readonly unknown[]>(...keys: Keys): Navigator<["keys", Keys]> {
  return compose("keypath", keys, keys.map(keyStep));
}

function emitMust(site: Site): string {
  return anyKey(site, firstStep(site), true);
}

/** One key of `must`. */
export function mustStep(key: unknown): Navigator<never> {
  return define({
    name: "must",
    args: [key],
    template: isKeyStep(key) ? { id: "must", paths: [[key]], emit: emitMust } : undefined,
    select: (next, run) => linkKey(key, true, "select", next, run),
    transform: (next, run) => linkKey(key, true, "transform", next, run),
  });
}

/**
 * The value under each key in turn, but no match where a key is absent.
 *
 * @example
 * transform([ALL, must("n")], (n) => n + 1, [{ n: 1 }, {}] as { n?: number }[]); // => [{ n: 2 }, {}]
 */
export function must<const Keys extends readonly unknown[]>(...keys: Keys): Navigator<["must", Keys]> {
  return keys.length === 1 ? mustStep(keys[0]) : compose("must", keys, keys.map(mustStep));
}

/** Its paths hold the index, and the function that gives the sequence. */
function emitNth(site: Site): string {
  return `
    const child = ${IS_ARRAY} || ${IS_LIST} ? value : (0, ${site.paths[1]?.[0]?.source})(value, host);
    const result = ${site.call(followPath(site, 0), "child")};
    return result === child ? value : result;`;
}

/** One index of `nthpath`. `name` is what messages call it. */
export function nthStep(index: number, name: string): Navigator<never> {
  checkInteger(name, index);
  const toSequence = (value: unknown, host: unknown) => sequenceAt(name, value, host)[1];
  return defineBoth(
    "nthpath",
    (next, run, method) => {
      const follow = linkKey(index, false, method, next, run);
      return (value) => {
        const sequence = toSequence(value, run.host);
        const result = follow(sequence);
        return result === sequence ? value : result;
      };
    },
    [index],
    { template: { id: "nthpath", paths: [[index], [toSequence]], emit: emitNth } },
  );
}

/**
 * The item at each index in turn. Unlike a bare number it needs a sequence, and creates one in place of nil.
 *
 * @example
 * setval(nthpath(0, 1), NONE, [[1, 2, 3]]); // => [[1, 3]]
 */
export function nthpath<const Indexes extends readonly number[]>(...indexes: Indexes): Navigator<["keys", Indexes]> {
  return compose(
    "nthpath",
    indexes,
    indexes.map((index) => nthStep(index, "nthpath")),
  );
}

/**
 * The key itself, if the map has it. A new key keeps the old one's place, and may not be one that is taken.
 *
 * @example
 * setval(mapKey("mail"), "email", { mail: "a@b.c", id: 1 }); // => { email: "a@b.c", id: 1 }
 */
export function mapKey<const Key>(key: Key): Navigator<["mapKey", Key]> {
  const segment = detour("mapKey");
  const has = (map: unknown) => !isVacant(map) && mapKindOf("mapKey", map) && lookup(map, key) !== NONE;
  return visitor({
    name: "mapKey",
    args: [key],
    select: (map, visit) => has(map) && visit(key, segment),
    transform(map, visit) {
      if (isVacant(map)) return map;
      const kind = mapKindOf("mapKey", map);
      const slot = kind.slot(map, key);
      const value = slot === NONE ? NONE : kind.get(map, slot);
      return value === NONE ? map : renameKey(kind, map, slot, value, visit(key, segment));
    },
  });
}

/**
 * A map of just these keys. What replaces it is merged back, and a key that it no longer has is removed.
 *
 * @example
 * transform([submap(["a", "b"]), MAP_VALS], (n) => n * 10, { a: 1, b: 2, c: 3 }); // => { a: 10, b: 20, c: 3 }
 */
export function submap<const Keys extends Iterable<unknown> & object>(
  keys: Keys,
): Navigator<["submap", ListedKeys<Keys>]> {
  const wanted = itemsOf("submap", "an array of keys", keys);
  const segment = detour("submap", (key) => [key]);
  const mapAt = (value: unknown, host: unknown) => (isVacant(value) ? emptyMap(host, wanted[0]) : value);
  return visitor({
    name: "submap",
    args: [wanted],
    select: (value, visit, _, host) => visit(takeSubmap(mapAt(value, host), wanted), segment),
    transform(value, visit, _, host) {
      const map = mapAt(value, host);
      const part = takeSubmap(map, wanted);
      // A plain part may be edited in place, so it is handed on as a copy.
      const result = mergeSubmap(map, part, visit(kindOf(part)?.persistent ? part : takeSubmap(map, wanted), segment));
      return result === map ? value : result;
    },
  });
}
