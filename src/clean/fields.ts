import { followPath, under } from "../compile/primitives.js";
import type { Site } from "../compile/template.js";
import { IS_PLAIN, OBJECT_KEY, UNCHANGED } from "../data/kinds/fast-paths.js";
import { rebuild } from "../data/kinds/object-builder.js";
import type { PlainObject } from "../data/kinds/objects.js";
import { eachOf } from "../navigators/control.js";
import { mustStep } from "../navigators/keys.js";
import { link } from "../path/link.js";
import { defineBoth } from "../path/navigator.js";
import { flatten } from "../path/steps.js";
import type { Path } from "../types/steps.js";

/** A spread would make a hash table of a wide object, which slows `JSON.stringify` and every other reader. */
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

function emit(site: Site): string | undefined {
  if (!site.writing) return undefined;
  const edits = site.paths.map(([must, ...rest]) => {
    const call = site.call(site.follow(rest, site.rest, true), "c", "v");
    return `{const k=${must?.paths[0]?.[0]?.source};if(owns.call(v,k)){const c=v[k];let n;${under(site, `n=${call}`)}
if(n===NONE)(gone??=[]).push(k);else if(!(${UNCHANGED}))(o??=${site.use(wideCopy)}(v)??{...v})[k]=n}}`;
  });
  const inTurn = site.paths.map((_, index) => `if(n!==NONE)n=${site.call(followPath(site, index), "n")};`);
  return `if(${IS_PLAIN}){let o,gone;${edits.join("")}v=o??v;
if(gone===undefined)return v;if(gone.length>1)return ${site.use(without)}(v,gone);const k=gone[0];{${OBJECT_KEY.remove}}}let n=v;${inTurn.join("")}return n`;
}

/** Follows a path under each of some names that are there, as `multiPath` would, but copies an object only once. */
export function fields(branches: readonly (readonly [name: string, below: Path])[]): Path {
  const paths = branches.map(([name, below]) => flatten([mustStep(name), below]));
  const steps = flatten(eachOf(paths));
  const template = { id: `fields ${paths.length}`, paths, emit };
  return defineBoth("fields", (next, run, method) => link(steps, method, next, run), undefined, { template });
}
