import { checkOptions } from "../../../data/access/arguments.js";
import type { Origin } from "../../../data/deep/origins.js";
import { kindOf } from "../../../data/kinds/kinds.js";
import { within } from "../../../data/values/fault.js";
import { isInstance, isKeyword, keyText } from "../../../data/values/leaves.js";
import { isNone, NONE } from "../../../data/values/none.js";
import { stepName } from "../../../path/steps.js";
import { keyIn, sourceIn } from "../fields.js";
import { listKindOf } from "../lists.js";
import { withOptions } from "../options.js";
import { leadsTo } from "../places.js";
import { checkStars, StarTemplate } from "../star-template.js";
import { misuse, type Progress, SKIPPED, type StepEdit, simpleStep } from "../step.js";
import type { TypedStep } from "../typed-step.js";
import { type KeyMove, moveAll } from "./move-all.js";

function keysOf(value: unknown): readonly unknown[] {
  const kind = kindOf(value);
  if (kind) return kind.family === "map" ? kind.keys(value) : [];
  return isInstance(value) ? Object.keys(value) : [];
}

/** The names of a map's keys. A sequence gives its items', and an instance its own, for `sourceIn` to refuse. */
function namesIn(value: unknown): string[] {
  const keys = listKindOf(value)?.values(value).flatMap(keysOf) ?? keysOf(value);
  const named = keys.filter((key) => typeof key === "string" || typeof key === "number" || isKeyword(key));
  return [...new Set(named.map(keyText))];
}

type Side = readonly StarTemplate[];

/** Finds the values whose keys fit one side, with where the other side puts them. */
function movesIn(data: unknown, source: Side, target: Side, progress: Progress): KeyMove[] {
  const firstStar = target.findIndex(({ stars }) => stars > 0);
  const targetParent = target.slice(0, firstStar < 0 ? -1 : firstStar).map((template) => template.fill([]));
  const moves: KeyMove[] = [];
  function visit(value: unknown, from: readonly string[], taken: readonly string[], origin: Origin | undefined): void {
    const template = source[from.length];
    if (!template) {
      const queue = [...taken];
      const to = target.map((part) => part.fill(queue));
      const touchesVersion = [from, to].some((names) => leadsTo(names, progress.versionAt ?? []));
      if (!touchesVersion && !leadsTo(from, targetParent)) moves.push({ from, to, value, origin });
      return;
    }
    if (origin && source[from.length - 1]?.stars === 0) origin.isParent = true;
    for (const name of template.stars === 0 ? [template.fill([])] : namesIn(value)) {
      const fits = template.take(name);
      const slot = fits && keyIn(value, name, false);
      const child = fits ? sourceIn(value, slot, name, progress) : NONE;
      if (!fits || isNone(child) || kindOf(value)?.family !== "map") continue;
      try {
        visit(child, [...from, name], [...taken, ...fits], origin?.child(slot));
      } catch (thrown) {
        throw within(thrown, slot);
      }
    }
  }
  visit(data, [], [], progress.origin);
  return moves;
}

function movingEach(source: Side, target: Side, isExcepted: (move: KeyMove) => boolean): StepEdit {
  return (data, progress) => {
    const moves = movesIn(data, source, target, progress).filter((move) => !isExcepted(move));
    if (moves.length === 0) return SKIPPED;
    return moveAll(data, moves, progress);
  };
}

function templatesFrom(given: unknown): StarTemplate[] {
  return [given].flat().map((template) => new StarTemplate("moveEach", template));
}

/**
 * Moves each key that fits a template, or nested ones, to the keys that `to` makes of what its stars stand for. It leaves
 * the keys that fit one in `except`, the parent of its target, and the document's version. Going down swaps the two.
 *
 * @example
 * const plan = defineMigrations({ versions: [{ version: 1, steps: [moveEach("text-*", ["text", "*"])] }] });
 * plan.migrate({ "text-size": 9, "text-font": "serif" }); // => { text: { size: 9, font: "serif" }, version: 1 }
 */
export function moveEach<
  const From extends string | readonly string[],
  const To extends string | readonly string[],
  const Except extends readonly string[] = [],
>(
  from: From,
  to: To,
  options: { readonly except?: Except | undefined } = {},
): TypedStep<["moveEach", From, To, Except]> {
  const [before, after] = [templatesFrom(from), templatesFrom(to)];
  if (before.length === 0 || after.length === 0) throw misuse("moveEach", "at least one key", []);
  checkStars("moveEach", before, after);
  checkOptions("moveEach", options, ["except"]);
  const { except = [] } = options;
  if (!Array.isArray(except)) throw misuse("moveEach", "an array of keys as `except`", except);
  const exceptions = templatesFrom(except);
  // Both ways, `except` speaks of the keys as the old version has them.
  const isExcepted = (names: readonly string[]) =>
    names.some((name, depth) => before[depth]?.stars && exceptions.some((template) => template.take(name)));
  const step = simpleStep(
    `moveEach(${stepName(from)}, ${stepName(to)})`,
    movingEach(before, after, (move) => isExcepted(move.from)),
    movingEach(after, before, (move) => isExcepted(move.to)),
    withOptions([[from].flat(), [to].flat()], options),
  );
  const sparingVersion = { ...step, parts: step.parts.map((part) => ({ ...part, needsVersionAt: true })) };
  return sparingVersion;
}
