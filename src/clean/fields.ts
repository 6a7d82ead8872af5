import { followPath, writeChild } from "../compile/primitives.js";
import type { Site, Token } from "../compile/template.js";
import { IS_PLAIN, OBJECT_KEY, UNCHANGED } from "../data/kinds/fast-paths.js";
import { rebuild } from "../data/kinds/object-builder.js";
import type { PlainObject } from "../data/kinds/objects.js";
import { eachOf } from "../navigators/control.js";
import { mustStep } from "../navigators/keys.js";
import { link } from "../path/link.js";
import { defineBoth } from "../path/navigator.js";
import { flatten } from "../path/steps.js";
import type { Path } from "../types/steps.js";

// The short route of `redact` and `omit` through several names of one object. For `password` and `card.number` it reads
// both, and copies the object once, where `multiPath` would copy it for each.

/** From this many keys on, a spread would make a hash table, which slows `JSON.stringify` and every other reader. */
const WIDE = 12;

function without(object: PlainObject, removed: readonly string[]): PlainObject {
  const keys = Object.keys(object).filter((key) => !removed.includes(key));
  return rebuild(
    object,
    keys.map((key) => object[key]),
    keys,
  );
}

function wideCopy(object: PlainObject): PlainObject | undefined {
  const keys = Object.keys(object);
  return keys.length < WIDE ? undefined : rebuild(object, Object.values(object), keys);
}

/** Edits one name of an ordinary object. A new value goes into `copy`, and a name to remove into `removed`. */
function editName(site: Site, [must, ...below]: readonly Token[]): string {
  // The name is the one key that its `must` holds.
  return `{
    const key = ${must?.paths[0]?.[0]?.source};
    if (owns.call(value, key)) {
      const child = value[key];
      ${writeChild(site, site.follow(below, site.rest, true))}
      if (written === NONE) (removed ??= []).push(key);
      else if (!(${UNCHANGED})) {
        copy ??= ${site.use("wideCopy", wideCopy)}(value) ?? { ...value };
        copy[key] = written;
      }
    }
  }`;
}

function emit(site: Site): string | undefined {
  if (!site.writing) return undefined;
  const inTurn = site.paths.map((_, i) => `if (result !== NONE) result = ${site.call(followPath(site, i), "result")};`);
  return `
    if (${IS_PLAIN}) {
      let copy, removed;
      ${site.paths.map((branch) => editName(site, branch)).join("\n")}
      value = copy ?? value;
      if (removed === undefined) return value;
      if (removed.length > 1) return ${site.use("without", without)}(value, removed);
      {
        const key = removed[0];
        ${OBJECT_KEY.remove}
      }
    }
    let result = value;
    ${inTurn.join("\n")}
    return result;`;
}

/** Follows a path under each of some names that are there, as `multiPath` would, but copies an object only once. */
export function fields(branches: readonly (readonly [name: string, below: Path])[]): Path {
  const paths = branches.map(([name, below]) => flatten([mustStep(name), below]));
  const steps = flatten(eachOf(paths));
  const template = { id: `fields ${paths.length}`, paths, emit };
  return defineBoth("fields", (next, run, method) => link(steps, method, next, run), undefined, { template });
}
