import { checkOptions } from "../../../data/access/arguments.js";
import { hasOnlyNames } from "../../../data/access/names.js";
import { pairsOf } from "../../../data/access/pairs.js";
import { adoptCopy, toPlain } from "../../../data/deep/convert.js";
import { equals } from "../../../data/deep/equals.js";
import { preview } from "../../../data/deep/print.js";
import { ValueTable } from "../../../data/deep/value-table.js";
import { kindOf } from "../../../data/kinds/kinds.js";
import { fault, surfacing } from "../../../data/values/fault.js";
import { isNone } from "../../../data/values/none.js";
import type { FieldEdit } from "../fields.js";
import { noteDropped } from "../losses.js";
import { checkChoice, withOptions } from "../options.js";
import { editTextAt, type KeyOrKeys, keysName, keysOrSelfFrom, type NestedKeys } from "../places.js";
import { SKIPPED, type StepEdit, simpleStep } from "../step.js";
import type { TypedStep } from "../typed-step.js";

interface RemapOptions<Otherwise = "keep" | undefined> {
  /** Leaves a value that the table lacks, going up and going down. */
  readonly otherwise?: Otherwise | undefined;
  /** What such a value becomes going down, even with `otherwise`. */
  readonly fallback?: unknown;
}

function remapping(
  keys: NestedKeys,
  table: ValueTable,
  byName: boolean,
  { otherwise, fallback }: RemapOptions,
  standIn?: readonly [oldFallback: unknown, anyNewValue: unknown],
): StepEdit {
  const edit: FieldEdit = (value, progress, host) => {
    let found = table.get(byName && typeof value === "number" ? String(value) : value);
    // A table's maps have names where a keywordized document's have keywords.
    if (isNone(found) && progress.keywords && kindOf(value)) found = table.get(toPlain("remap", value, (leaf) => leaf));
    if (isNone(found)) {
      if (fallback === undefined && otherwise) return SKIPPED;
      const is = (other: unknown) => equals(value, adoptCopy(other, host, progress.keywords));
      found = standIn && progress.tracer?.undoesFallbacks && is(standIn[0]) ? standIn[1] : fallback;
      if (found === undefined) throw fault((at) => `${at} is ${preview(value)}, which is not in the table`);
      if (!is(found)) noteDropped(progress, value);
    }
    progress.origin?.change();
    return adoptCopy(found, host, progress.keywords);
  };
  return editTextAt(keys, edit, (keyword) => !isNone(table.get(keyword)));
}

/**
 * Replaces the value under a key by a table, which is any map or an array of pairs. A value that the table lacks is
 * refused, unless an option says what to do with it. It can go down if no two values share a replacement.
 *
 * @example
 * const plan = defineMigrations({ versions: [{ version: 1, steps: [remap("size", { s: "small", l: "large" })] }] });
 * plan.migrate({ size: "s" }); // => { size: "small", version: 1 }
 */
export function remap<
  const K extends KeyOrKeys,
  const Table extends object,
  Otherwise extends "keep" | undefined = undefined,
>(key: K, table: Table, options: RemapOptions<Otherwise> = {}): TypedStep<["remap", K, Table, Otherwise]> {
  const keys = keysOrSelfFrom("remap", key);
  checkOptions("remap", options, ["otherwise", "fallback"]);
  checkChoice("remap", options, "otherwise", ["keep"]);
  const pairs = surfacing(() => pairsOf("remap", table));
  const kind = kindOf(table);
  const byName = kind !== undefined && hasOnlyNames(kind);
  const inverse = new ValueTable();
  let obstacle: string | undefined;
  for (const [from, to] of pairs) {
    if (!isNone(inverse.get(to))) obstacle = `two values become ${preview(to)}`;
    if (byName && String(Number(from)) === from)
      obstacle = `its table cannot tell ${from} from "${from}". Give it pairs`;
    inverse.set(to, from);
  }
  const { otherwise, fallback } = options;
  const standIn = fallback === undefined ? undefined : ([fallback, pairs[0]?.[1]] as const);
  const up = remapping(keys, new ValueTable(pairs), byName, { otherwise }, standIn);
  const down = obstacle ?? remapping(keys, inverse, false, options);
  return simpleStep(`remap(${keysName(keys)})`, up, down, withOptions(new Set(pairs), options));
}
