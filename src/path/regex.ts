import { wrongKind, wrongReplacement } from "../data/access/describe.js";
import { detour } from "../data/values/location.js";
import { isVacant, NONE } from "../data/values/none.js";
import type { Navigator } from "../types/steps.js";
import { visitor } from "./visiting.js";

/** The navigator that a `RegExp` in a path stands for. It never touches the user's `lastIndex`. */
export function regexStep(regex: RegExp): Navigator<never> {
  const name = String(regex);
  const everywhere = new RegExp(regex, regex.global ? regex.flags : `${regex.flags}g`);

  function matchesIn(value: unknown): Iterable<RegExpExecArray> {
    if (isVacant(value)) return [];
    if (typeof value !== "string") throw wrongKind(name, "a string", value);
    return value.matchAll(everywhere);
  }

  return visitor({
    name,
    select(value, visit) {
      for (const match of matchesIn(value)) if (visit(match[0], { ...detour(name), offset: match.index })) return;
    },
    transform(value, visit) {
      let result = "";
      let end = 0;
      for (const match of matchesIn(value)) {
        const text = visit(match[0], { ...detour(name), offset: match.index });
        if (typeof text !== "string" && typeof text !== "number" && text !== NONE) {
          throw wrongReplacement(name, "a string", text);
        }
        result += match.input.slice(end, match.index) + (text === NONE ? "" : text);
        end = match.index + match[0].length;
      }
      return typeof value === "string" ? result + value.slice(end) : value;
    },
  });
}
