import fc from "fast-check";
import { List } from "immutable";
import { ALL } from "wend";
import * as m from "wend/migrate";

/** The steps and options for conflicts, templates, lists and items, over some keys and some values to supply. */
export function declarativeStep(key, value) {
  const keys = fc.array(key, { minLength: 1, maxLength: 2 });
  const call = (step, ...args) => fc.tuple(...args).map((given) => step(...given));
  const conflict = fc.record({ onConflict: fc.constantFrom("keep", "replace", "merge") });
  const template = fc.oneof(fc.constantFrom("*", "a*", "*b", ["*", "a"]), fc.tuple(key, fc.constant("*")));
  const valueStep = (where) =>
    fc.oneof(
      call(m.rewrite, where, fc.constant("*"), fc.constantFrom("v*", "x,*")),
      call(m.wrap, where, fc.constantFrom({ ifNeeded: true }, { fallback: "first" })),
      call(m.remap, where, fc.constant([[1, 2]]), fc.constantFrom({ otherwise: "keep" }, { fallback: 1 })),
    );
  const step = fc.oneof(
    call(m.rename, key, key, conflict),
    call(m.move, keys, keys, conflict),
    call(m.copy, keys, keys, conflict),
    call(m.moveEach, template, template, fc.record({ except: fc.array(key, { maxLength: 1 }) })),
    call(m.assign, keys, value),
    call(m.append, keys, value),
    call(m.splitList, keys, fc.constant(",")),
    valueStep(keys),
    call(
      (list, inner) => m.at([list, (found) => Array.isArray(found) || List.isList(found), ALL], inner),
      key,
      fc.oneof(valueStep(fc.constant([])), fc.constantFrom(m.unwrap([]), m.when(1, m.remove([])))),
    ),
  );
  return fc.oneof({ arbitrary: step, weight: 8 }, call(m.oneWay, step));
}

/** What a run gives. If the plan refuses the document, the property skips this case. */
export function unlessRefused(run) {
  try {
    return run();
  } catch (error) {
    fc.pre(!(error instanceof m.MigrationError));
    throw error;
  }
}
