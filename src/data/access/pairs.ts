import { isSequenceKind, kindOf } from "../kinds/kinds.js";
import { badArgument } from "./arguments.js";

/** The `[key, value]` pairs of a table that a user gave as any map, or as a sequence of pairs. */
export function pairsOf(caller: string, table: unknown): (readonly unknown[])[] {
  const kind = kindOf(table);
  if (kind === undefined || kind.family === "set") throw badArgument(caller, "a map or an array of pairs", table);
  const values = kind.values(table);
  if (kind.family === "map") return kind.keys(table).map((key, index) => [key, values[index]]);
  return values.map((pair) => {
    const pairKind = kindOf(pair);
    if (!isSequenceKind(pairKind) || pairKind.size(pair) !== 2) throw badArgument(caller, "[key, value] pairs", pair);
    return pairKind.values(pair);
  });
}
