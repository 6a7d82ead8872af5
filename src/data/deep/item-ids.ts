import { badArgument } from "../access/arguments.js";
import { lookupName } from "../access/names.js";
import { kindOf } from "../kinds/kinds.js";
import { isObjectOf } from "../kinds/objects.js";
import { fault, within } from "../values/fault.js";
import { isKeyword, type Keyword, keyText } from "../values/leaves.js";
import { isVacant } from "../values/none.js";
import { Differ } from "./differ.js";
import { preview } from "./print.js";

type IdKeys = string | Keyword | readonly (string | Keyword)[];

/** The keys that tell items apart: in every list, or for each list by its own key, where `null` says that none does. */
export type ItemIdKeys = IdKeys | { readonly [list: string]: IdKeys | null };

/** Gives the differ for the items of the list under a key, or `undefined` if they have no ids. */
export type DifferOfList = (listKey: unknown) => Differ | undefined;

/** Reads an `identifyBy` option. A list that its table does not name goes by `"id"`. */
export function differsBy(caller: string, identifyBy: unknown): DifferOfList {
  function differBy(given: unknown): Differ {
    const keys: unknown[] = [given].flat();
    if (keys.length > 0 && keys.every((key) => typeof key === "string" || isKeyword(key)))
      return new Differ(keys.map(keyText));
    throw badArgument(caller, "a key, an array of keys, or a table of them by list as identifyBy", given);
  }
  const table = isObjectOf(kindOf(identifyBy), identifyBy) ? identifyBy : undefined;
  const named = new Map(
    Object.entries(table ?? {}).map(([list, keys]) => [list, keys === null ? undefined : differBy(keys)]),
  );
  const others = differBy(table ? "id" : identifyBy);
  return (listKey) => {
    const name = isKeyword(listKey) ? listKey.text : listKey;
    return typeof name === "string" && named.has(name) ? named.get(name) : others;
  };
}

function idText(differ: Differ, item: unknown): string {
  const kind = kindOf(item);
  const parts = differ.identifyBy.map((name) => [name, kind && lookupName(kind, item, name)]);
  return parts.flatMap(([name, part]) => (isVacant(part) ? [] : `${name} ${preview(part)}`)).join(" and ");
}

/** The position of each item that has an id, by that id. A repeated id is a fault, which names `source`. */
export function positionsById(differ: Differ, items: readonly unknown[], source: string): Map<string, number> {
  const positions = new Map<string, number>();
  for (const [index, item] of items.entries()) {
    const id = differ.idOf(item);
    if (id === undefined) continue;
    const first = positions.get(id);
    if (first !== undefined) {
      const has = `has the ${idText(differ, item)}, as item ${first} of that list does`;
      throw within(
        fault((at) => `Repeated id in ${source}: ${at} ${has}`),
        index,
      );
    }
    positions.set(id, index);
  }
  return positions;
}
