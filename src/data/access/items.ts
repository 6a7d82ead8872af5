import { kindOf } from "../kinds/kinds.js";
import { surfacing } from "../values/fault.js";
import { badArgument } from "./arguments.js";

/** A copy of the items of an argument that a user gave as any sequence or set. */
export function itemsOf(caller: string, needs: string, given: unknown): unknown[] {
  const kind = kindOf(given);
  if (kind === undefined || kind.family === "map") throw badArgument(caller, needs, given);
  return surfacing(() => [...kind.values(given)]);
}
