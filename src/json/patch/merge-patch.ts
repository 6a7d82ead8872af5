import { badArgument } from "../../data/access/arguments.js";
import { describe } from "../../data/access/describe.js";
import { isKeywordized, keyForName, usesKeywords } from "../../data/access/names.js";
import { adopt, convertDeep, jsonNames, toPlain } from "../../data/deep/convert.js";
import { areCopies, equals } from "../../data/deep/equals.js";
import type { Kind } from "../../data/kinds/kind.js";
import { kindOf } from "../../data/kinds/kinds.js";
import { isObjectOf, objectOf } from "../../data/kinds/objects.js";
import { Descent } from "../../data/values/depth.js";
import { fault, surfacing, within } from "../../data/values/fault.js";
import { isKeyword, keyText } from "../../data/values/leaves.js";
import { isNil, NONE } from "../../data/values/none.js";
import { mergeMaps } from "../../helpers/merge.js";
import { isRowLike } from "../stringify.js";
import type { KeepingPatch, MergePatch } from "./merge-patch-types.js";

const isMap = (value: unknown) => kindOf(value)?.family === "map";

/** The members that a map has in JSON, by name, each with its own key. */
function membersOf(kind: Kind, map: unknown): Map<string, [key: unknown, value: unknown]> {
  const [keys, values] = [kind.keys(map), kind.values(map)];
  const members = new Map<string, [unknown, unknown]>();
  const names = isObjectOf(kind, map) ? Object.keys(map) : jsonNames("mergePatch", keys);
  for (let i = 0; i < names.length; i++) if (values[i] !== undefined) members.set(names[i] ?? "", [keys[i], values[i]]);
  return members;
}

/** The patch from one value to another, or `NONE` if they are equal. Only a map can say so at the root. */
function patchFor(before: unknown, after: unknown, key: unknown, descent: Descent): unknown {
  if (descent.depth > 0 && areCopies(before, after)) return NONE;
  try {
    const [kind, afterKind] = [kindOf(before), kindOf(after)];
    if (afterKind?.family !== "map") {
      if (descent.depth > 0 && equals(before, after)) return NONE;
      if (after === null && descent.depth > 0)
        throw fault(
          (at) => `A merge patch cannot set ${at} to null, since null removes a key. Use diff, or prune first`,
        );
      refuseInstance("mergePatch", after);
      return after;
    }
    refuseInstance("mergePatch", before);
    const old = kind?.family === "map" ? membersOf(kind, before) : undefined;
    const members = membersOf(afterKind, after);
    const patch = new Map<string, unknown>();
    for (const name of old?.keys() ?? []) if (!members.has(name)) patch.set(name, null);
    descent.enter(after);
    for (const [name, [ownKey, value]] of members) {
      const part = patchFor(old?.get(name)?.[1], value, ownKey, descent);
      if (part !== NONE) patch.set(name, part);
    }
    descent.leave();
    if (old && patch.size === 0) return NONE;
    // A map that is new all through stays as it is, since nothing in the data would tell its kind.
    return old?.size ? objectOf([...patch.keys()], [...patch.values()]) : after;
  } catch (thrown) {
    throw within(thrown, key);
  }
}

/**
 * The RFC 7396 merge patch that turns `a` into `b`: the keys that changed, and `null` for those that went. A sequence
 * is given whole, and `undefined` counts as absent. A key that becomes `null` is a `PathError`, since no patch says that.
 *
 * @example
 * mergePatch({ nick: "a", tags: ["a", "b"], n: 1 }, { tags: ["b"], n: 1 }); // => { nick: null, tags: ["b"] }
 */
export function mergePatch<A, B>(a: A, b: B): MergePatch<B, A>;
export function mergePatch(a: unknown, b: unknown): unknown {
  const patch = surfacing(() => patchFor(a, b, undefined, new Descent()));
  return patch === NONE ? {} : patch;
}

/** What a patch makes of nothing. A sequence is data, so its nulls stay. */
function withoutRemovals(patch: unknown): unknown {
  return convertDeep(patch, (kind, container, visit) =>
    kind.family === "map" ? kind.map(container, (child, key) => (isNil(child) ? NONE : visit(child, key))) : container,
  );
}

/** Once it is JSON, an instance is a map that a patch merges with. To take it for a leaf would lose or keep keys. */
function refuseInstance(caller: string, value: unknown): void {
  if (isRowLike(value))
    throw fault((at) => `${caller} cannot look into ${describe(value)}, which is at ${at}. Use plainObjects first`);
}

function applied(given: unknown, data: unknown): unknown {
  const keywords = isKeywordized(data);
  const patch = usesKeywords(given) && usesKeywords(data) === false ? toPlain("applyMergePatch", given) : given;
  return mergeMaps(data, patch, {
    name: "applyMergePatch",
    keyIn(map, key) {
      if (typeof key !== "string" && !isKeyword(key)) return key;
      return keyForName(map, keyText(key), keywords || isKeyword(key));
    },
    choose(mine, theirs, host) {
      if (theirs === undefined) return mine;
      if (theirs === null && host !== undefined) return NONE;
      refuseInstance("applyMergePatch", isMap(theirs) ? mine : theirs);
      const value = withoutRemovals(theirs);
      if (kindOf(mine)?.persistent === false) return value;
      return adopt(value, host ?? data, usesKeywords(host) ?? keywords);
    },
  });
}

/**
 * The data with an RFC 7396 merge patch applied: maps merge, `null` removes a key, and any other value replaces the old
 * one. What is new in persistent data becomes persistent, and in keywordized data keywordized.
 *
 * @example
 * applyMergePatch({ nick: null, home: { zip: "0150" } }, { nick: "a", home: { city: "Oslo" } }); // => { home: { city: "Oslo", zip: "0150" } }
 */
export function applyMergePatch<Data>(patch: NoInfer<KeepingPatch<Data>>, data: Data): Data;
export function applyMergePatch(patch: unknown, data: unknown): unknown;
export function applyMergePatch<Patch>(
  patch: Patch,
): <Data>(data: Data) => [Patch] extends [KeepingPatch<Data>] ? Data : unknown;
export function applyMergePatch(patch: unknown, ...data: unknown[]): unknown {
  if (patch === undefined) throw badArgument("applyMergePatch", "a patch", patch);
  const apply = (document: unknown) => surfacing(() => applied(patch, document));
  return data.length === 0 ? apply : apply(data[0]);
}
