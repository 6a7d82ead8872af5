import { mapKindOf } from "../../data/access/entries.js";
import { put } from "../../data/access/keys.js";
import { replaceKeys } from "../../data/access/replace-keys.js";
import { kindOf } from "../../data/kinds/kinds.js";
import { buildObject } from "../../data/kinds/object-builder.js";
import { isObjectOf, makeLike, owns, type PlainObject } from "../../data/kinds/objects.js";
import { isNone, same } from "../../data/values/none.js";

/** An object's keys and values, from which the next version of it is built. */
interface Contents {
  object: PlainObject;
  readonly keys: string[];
  readonly values: unknown[];
  /** Whether it has the usual prototype and no symbol keys, which is slow to find out. */
  readonly ordinary: boolean;
}

/** An object that gains more keys than this, one by one, becomes a hash table. */
const MAX_ADDED = 8;

const startsWithDigit = (key: string) => key.charCodeAt(0) >= 48 && key.charCodeAt(0) <= 57;

/**
 * Writes for one migration. An object that it has made, and that only its document refers to, is written in place, so
 * that ten steps do not copy the root ten times. Whatever hands a value to a user, or stores it twice, must `share` first.
 */
export class Copies {
  #own: unknown[] = [];
  #added = 0;
  #last: Contents | undefined;

  /** Takes the result of an edit for its own, unless that is still the input. */
  keep(input: unknown, result: unknown): unknown {
    if (result !== input) this.#own.push(result);
    return result;
  }

  /** Gives up every object, since something else may refer to it from now on. */
  share(): void {
    if (this.#own.length > 0) this.#own = [];
    this.#added = 0;
    this.#last = undefined;
  }

  /** As `put`. The result may be the container itself, changed. */
  put(container: unknown, key: unknown, value: unknown): unknown {
    if (typeof key !== "string" || value === undefined || !isObjectOf(kindOf(container), container))
      return this.keep(container, put(container, key, value));
    const has = owns.call(container, key);
    if (isNone(value)) return has ? this.#splice(container, key, [], []) : container;
    if (has && same(container[key], value)) return container;
    const isOwn = this.#own.includes(container);
    if (!isOwn || !(has || (!(key in Object.prototype) && ++this.#added <= MAX_ADDED)))
      return this.#splice(container, key, [key], [value]);
    if (this.#last?.object === container) this.#last = undefined;
    container[key] = value;
    return container;
  }

  /** As `replaceKeys`. */
  replace(
    step: string,
    map: unknown,
    old: readonly unknown[],
    keys: readonly unknown[],
    values: readonly unknown[],
  ): unknown {
    const kind = mapKindOf(step, map);
    if (old.length === 1 && isObjectOf(kind, map)) return this.#splice(map, String(old[0]), keys.map(String), values);
    return this.keep(map, replaceKeys(kind, map, old, keys, values));
  }

  #contentsOf(object: PlainObject): Contents {
    if (this.#last?.object === object) return this.#last;
    const ordinary =
      Object.getPrototypeOf(object) === Object.prototype && Object.getOwnPropertySymbols(object).length === 0;
    return { object, keys: Object.keys(object), values: Object.values(object), ordinary };
  }

  /** A copy of an object with new entries in the place of one key, or at the end if it lacks that. */
  #splice(object: PlainObject, old: string, keys: readonly string[], values: readonly unknown[]): PlainObject {
    const contents = this.#contentsOf(object);
    const found = contents.keys.indexOf(old);
    const index = found < 0 ? contents.keys.length : found;
    if (keys.length === 1) {
      contents.keys[index] = keys[0] ?? old;
      contents.values[index] = values[0];
    } else {
      contents.keys.splice(index, 1, ...keys);
      contents.values.splice(index, 1, ...values);
    }
    const built = buildObject(contents.keys, contents.values);
    contents.object = contents.ordinary ? built : makeLike(object, built);
    // An object puts integer-like keys first, whatever the order in which they came.
    this.#last = keys.some(startsWithDigit) ? undefined : contents;
    this.#own.push(contents.object);
    return contents.object;
  }
}
