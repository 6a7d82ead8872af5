import { wrongKind } from "../../../data/access/describe.js";
import { Origin } from "../../../data/deep/origins.js";
import { preview } from "../../../data/deep/print.js";
import { fault } from "../../../data/values/fault.js";
import { isNil, sameItems } from "../../../data/values/none.js";
import { stepName } from "../../../path/steps.js";
import { listKindOf, sequenceIn, sequenceItems } from "../lists.js";
import { editAt, editTextAt, type KeyOrKeys, keysFrom, keysName, keysOrSelfFrom, type NestedKeys } from "../places.js";
import { checkStars, StarTemplate } from "../star-template.js";
import { misuse, SKIPPED, type StepEdit, simpleStep } from "../step.js";
import type { TypedStep } from "../typed-step.js";

function rewriting(keys: NestedKeys, from: StarTemplate, to: StarTemplate): StepEdit {
  return editTextAt(keys, (value, { origin }) => {
    const taken = typeof value === "string" ? from.take(value) : undefined;
    if (!taken) return SKIPPED;
    origin?.change();
    return to.fill(taken);
  });
}

/**
 * Rewrites the string under a key if it fits a template, and skips any other value. Each `*` stands for the shortest
 * text that fits, and they fill the other template in order. Going down swaps the two.
 *
 * @example
 * const plan = defineMigrations({ versions: [{ version: 1, steps: [rewrite("tag", "v*", "release-*")] }] });
 * plan.migrate({ tag: "v2" }); // => { tag: "release-2", version: 1 }
 */
export function rewrite<const K extends KeyOrKeys, From extends string, To extends string>(
  key: K,
  from: From,
  to: To,
): TypedStep<["rewrite", K, From, To]> {
  const keys = keysOrSelfFrom("rewrite", key);
  const [before, after] = [new StarTemplate("rewrite", from), new StarTemplate("rewrite", to)];
  checkStars("rewrite", [before], [after]);
  const name = `rewrite(${keysName(keys)}, ${stepName(from)}, ${stepName(to)})`;
  return simpleStep(name, rewriting(keys, before, after), rewriting(keys, after, before), [from, to]);
}

/**
 * Turns the string under a key into a sequence of its parts, and `""` into an empty one. It skips a sequence and nil.
 * Going down joins the items, and refuses those that would not split back.
 *
 * @example
 * const plan = defineMigrations({ versions: [{ version: 1, steps: [splitList("tags", ",")] }] });
 * plan.migrate({ tags: "a,b" }); // => { tags: ["a", "b"], version: 1 }
 */
export function splitList<const K extends KeyOrKeys>(key: K, separator: string): TypedStep<["splitList", K]> {
  const keys = keysFrom("splitList", key);
  if (typeof separator !== "string" || separator === "") throw misuse("splitList", "a separator", separator);
  const partsOf = (text: string) => (text === "" ? [] : text.split(separator));
  const up = editAt(keys, (value, { origin }, host) => {
    if (isNil(value) || listKindOf(value)) return SKIPPED;
    if (typeof value !== "string") throw wrongKind("splitList", "a string or a sequence", value);
    const parts = partsOf(value);
    origin?.regroup(parts.map((_, index) => [index, partOrigin(origin)]));
    return sequenceIn(host, parts);
  });
  const down = editAt(keys, (value, { origin }) => {
    if (isNil(value) || typeof value === "string") return SKIPPED;
    const items = sequenceItems("Joining", value);
    const text = items.every((item) => typeof item === "string") ? items.join(separator) : undefined;
    if (text === undefined || !sameItems(partsOf(text), items))
      throw fault((at) => `${preview(value)} at ${at} would not split back at ${JSON.stringify(separator)}`);
    if (origin) {
      const parts = items.map((_, index) => origin.child(index));
      const members = [origin, ...parts].flatMap((part) => part.members);
      // The string is made of the items, and has their tag in a text.
      const inputs = (parts.length > 0 ? parts : [origin]).flatMap((part) => part.inputs);
      origin.become(Object.assign(new Origin(inputs.length > 0 ? "changed" : "new", inputs[0], members), { inputs }));
    }
    return text;
  });
  return simpleStep(`splitList(${keysName(keys)})`, up, down, separator);
}

/** The origin of one part of a string. The sequence, and not the part, takes the string's place. */
function partOrigin(whole: Origin): Origin {
  const part = whole.clone();
  part.change();
  part.members = [];
  return part;
}
