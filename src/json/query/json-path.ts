import { lookup, resolveKey } from "../../data/access/keys.js";
import { keyNamed } from "../../data/access/names.js";
import type { Visit } from "../../data/kinds/kind.js";
import { isSequenceKind, kindOf } from "../../data/kinds/kinds.js";
import { within } from "../../data/values/fault.js";
import { isNone } from "../../data/values/none.js";
import { linkContainers } from "../../navigators/deep.js";
import { continueIn, eachWithTrail, link } from "../../path/link.js";
import { editLocations, LocationTree } from "../../path/location-tree.js";
import { ANY_DEPTH, define, defineBoth, type Next, newRun } from "../../path/navigator.js";
import { type FlatStep, flatten } from "../../path/steps.js";
import { visitor } from "../../path/visiting.js";
import type { Navigator } from "../../types/steps.js";
import type { Query, Selector, Slice } from "./ast.js";
import { type CompileQuery, compileFilter } from "./filter.js";
import { parseQuery } from "./parser.js";

/** Hands what one selector picks from a value to `visit`, and tells whether that stopped it. */
type Select = (value: unknown, visit: Visit) => unknown;

/** What `$` means inside a filter: the value at which the running query started. */
interface Scope {
  root: unknown;
}

function selectName(name: string): Select {
  return (value, visit) => {
    const kind = kindOf(value);
    if (kind === undefined) return !isNone(lookup(value, name)) && visit(lookup(value, name), name);
    if (kind.family !== "map") return false;
    const key = keyNamed(kind, value, name);
    return !isNone(key) && visit(kind.get(value, key), key);
  };
}

function selectIndex(index: number): Select {
  return (value, visit) => {
    if (!isSequenceKind(kindOf(value))) return false;
    const item = lookup(value, index);
    return !isNone(item) && visit(item, resolveKey(value, index));
  };
}

function selectSlice({ start, end: stop, step }: Slice): Select {
  return (value, visit) => {
    const kind = kindOf(value);
    if (!isSequenceKind(kind) || step === 0) return false;
    const items = kind.values(value);
    const [lowest, highest] = step > 0 ? [0, items.length] : [-1, items.length - 1];
    const bound = (index: number) => Math.min(Math.max(index < 0 ? index + items.length : index, lowest), highest);
    const [first, last] = step > 0 ? [lowest, highest] : [highest, lowest];
    const end = stop === undefined ? last : bound(stop);
    for (let index = start === undefined ? first : bound(start); step > 0 ? index < end : index > end; index += step) {
      if (visit(items[index], index)) return true;
    }
    return false;
  };
}

function compileSelector(selector: Selector, scope: Scope): Select {
  if (selector.type === "name") return selectName(selector.name);
  if (selector.type === "index") return selectIndex(selector.index);
  if (selector.type === "slice") return selectSlice(selector);
  if (selector.type === "wildcard") return (value, visit) => kindOf(value)?.each(value, visit);
  const holds = compileFilter(selector.test, innerQueries(scope));
  return (value, visit) =>
    kindOf(value)?.each(value, (child, key) => {
      try {
        if (!holds(child)) return false;
      } catch (thrown) {
        throw within(thrown, key);
      }
      return visit(child, key);
    });
}

/** The steps that read a query. They are never linked for writing, which goes by locations. */
function compileSteps(query: Query, scope: Scope): FlatStep[] {
  const segments = query.segments.map((segment) => {
    const selectors = segment.selectors.map((selector) => compileSelector(selector, scope));
    const each: Select = (value, visit) => selectors.some((select) => select(value, visit));
    const select = (selectors.length === 1 && selectors[0]) || each;
    const byKey = segment.selectors.every(({ type }) => type === "name" || type === "index");
    const step = visitor({ name: "jsonPath", reach: byKey ? "key" : "parts", select, transform: select });
    return segment.descendant ? [defineBoth("..", linkContainers, undefined, ANY_DEPTH), step] : step;
  });
  return flatten(segments);
}

function innerQueries(scope: Scope): CompileQuery {
  return (query, limit) => {
    const fromRoot = query.from === "$";
    const steps = compileSteps(query, scope);
    return (current) => {
      const found: unknown[] = [];
      link(steps, "select", (value) => found.push(value) >= limit, newRun())(fromRoot ? scope.root : current);
      return found;
    };
  };
}

/**
 * A navigator from an RFC 9535 query, for reading and writing. A name also finds a keyword key. A write edits each
 * selected location once, children first, and its indexes refer to the input. It creates nothing.
 *
 * @example
 * select(jsonPath("$.users[?@.age > 30].name"), { users: [{ name: "Ann", age: 31 }, { name: "Bo", age: 2 }] }); // => ["Ann"]
 * setval(jsonPath("$[0, 2]"), NONE, ["a", "b", "c"]); // => ["b"]
 */
export function jsonPath(query: string): Navigator {
  const scope: Scope = { root: undefined };
  const steps = compileSteps(parseQuery(query), scope);

  /** A callback may run this very navigator on other data, so the root is put back afterwards. */
  function rooted(follow: Next): Next {
    return (value) => {
      const outer = scope.root;
      scope.root = value;
      try {
        return follow(value);
      } finally {
        scope.root = outer;
      }
    };
  }

  return define({
    name: "jsonPath",
    args: [query],
    rows: [flatten([defineBoth("$", rooted), steps])],
    select: (next, run) => rooted(link(steps, "select", next, run)),
    transform(next, run) {
      const { trail } = run;
      return rooted((data) => {
        const tree = new LocationTree();
        eachWithTrail(steps, data, (_, location) => tree.add(location));
        return editLocations(tree, data, (value, location, host) => {
          trail?.push(...location);
          const result = continueIn(value, host ?? run.host, next, run);
          trail?.splice(trail.length - location.length);
          return result;
        });
      });
    },
  });
}
