import { sameAs } from "../../compile/primitives.js";
import { badArgument } from "../../data/access/arguments.js";
import { eachOf } from "../../navigators/control.js";
import { CHILDREN, linkContainers } from "../../navigators/deep.js";
import { continueIn } from "../../path/general.js";
import { eachWithTrail, link } from "../../path/link.js";
import { editLocations, LocationTree } from "../../path/location-tree.js";
import { takeKeysAfter } from "../../path/names.js";
import { ANY_DEPTH, define, defineBoth, type Next, type Run } from "../../path/navigator.js";
import { compose } from "../../path/prepare.js";
import { type FlatStep, flatten } from "../../path/steps.js";
import type { Navigator, Path } from "../../types/steps.js";
import { optionsOfCallback } from "../options.js";
import { keysOf, type Query, type Segment, type Selector } from "./ast.js";
import { type Context, filterPath } from "./filter.js";
import { parseQuery } from "./parser.js";
import { creatingSelector, keySelector, sliceSelector } from "./selectors.js";

const EVERY_CONTAINER = /* @__PURE__ */ defineBoth("..", linkContainers, undefined, ANY_DEPTH);

/** Turns one query into steps, and keeps the value that its `$` stands for. */
export class Composer implements Context {
  /** Whether a filter looks at `$`. */
  readsRoot = false;
  #root: unknown;

  rootReader(): () => unknown {
    this.readsRoot = true;
    return () => this.#root;
  }

  stepsOf({ segments }: Query): Path {
    return segments.map(({ descendant, selectors }) => {
      const paths = selectors.map((selector) => this.#pathOf(selector));
      return [descendant ? EVERY_CONTAINER : [], paths.length === 1 ? paths : eachOf(paths)];
    });
  }

  #pathOf(selector: Selector): Path {
    if (selector.type === "name") return keySelector(selector.name);
    if (selector.type === "index") return keySelector(selector.index);
    if (selector.type === "slice") return sliceSelector(selector);
    return selector.type === "wildcard" ? CHILDREN : [CHILDREN, filterPath(selector.test, this)];
  }

  /** A path that this has composed, for a run that starts at the root. */
  fromRoot(path: Path): Path {
    return this.readsRoot ? [defineBoth("$", (next) => this.#rooted(next)), path] : path;
  }

  /** Makes the value the root. A callback may run this very query on other data, so the old one is put back. */
  #rooted(follow: Next): Next {
    return (value) => {
      const outer = this.#root;
      this.#root = value;
      try {
        return follow(value);
      } finally {
        this.#root = outer;
      }
    };
  }
}

/** Whether a segment goes through children in their order, and to none twice. */
function isStraight({ descendant, selectors }: Segment): boolean {
  return !descendant && selectors.length === 1 && selectors[0]?.type !== "slice";
}

/** Writes where the steps read, which keeps matches that overlap apart, and lets indexes refer to the input. */
function linkByLocations(steps: readonly FlatStep[], next: Next, run: Run): Next {
  const { trail } = run;
  return (data) => {
    const tree = new LocationTree();
    eachWithTrail(steps, data, (_, location) => tree.add(location));
    return editLocations(tree, data, (value, location, host) => {
      trail?.push(...location);
      const result = continueIn(value, host ?? run.host, next, run);
      trail?.splice(trail.length - location.length);
      return result;
    });
  };
}

function queryNavigator(text: string, query: Query): Navigator<never> {
  const composer = new Composer();
  const steps = flatten(composer.fromRoot(composer.stepsOf(query)));
  const writesInPlace = !composer.readsRoot && query.segments.every(isStraight);
  return define({
    name: "jsonPath",
    args: [text],
    rows: [steps],
    template: writesInPlace ? sameAs(steps) : undefined,
    select: (next, run) => link(steps, "select", next, run),
    transform: (next, run) => (writesInPlace ? link(steps, "transform", next, run) : linkByLocations(steps, next, run)),
  });
}

/** How many segments of a query must match for a write that creates. Those after them are single names and indexes. */
export function segmentsToMatch(query: Query): number {
  return query.segments.findLastIndex((segment) => !keysOf({ ...query, segments: [segment] })) + 1;
}

function creatingNavigator(text: string, query: Query): Navigator<never> {
  const length = segmentsToMatch(query);
  const keys = keysOf({ ...query, segments: query.segments.slice(length) }) ?? [];
  const reading = flatten(queryNavigator(text, query));
  const writing = flatten([
    queryNavigator(text, { ...query, segments: query.segments.slice(0, length) }),
    keys.map(creatingSelector),
  ]);
  return define({
    name: "jsonPath",
    args: [text],
    rows: [reading],
    select: (next, run) => link(reading, "select", next, run),
    transform(next, run) {
      const write = link(writing, "transform", next, run);
      return (data) => {
        takeKeysAfter(data, run);
        return write(data);
      };
    },
  });
}

interface JsonPathOptions {
  /** Lets a write make the names and indexes that follow the query's last wildcard, filter, slice, union or `..`. */
  readonly create?: boolean | undefined;
}

/**
 * A navigator from an RFC 9535 query, for reading and writing. A name also finds a keyword key. A write edits each
 * selected location once, children first, and its indexes refer to the input. It creates nothing without `create`.
 *
 * @example
 * select(jsonPath("$.users[?@.age > 30].name"), { users: [{ name: "Ann", age: 31 }, { name: "Bo", age: 2 }] }); // => ["Ann"]
 * setval(jsonPath("$[0, 2]"), NONE, ["a", "b", "c"]); // => ["b"]
 * setval(jsonPath("$[*].env.tz", { create: true }), "UTC", [{}]); // => [{ env: { tz: "UTC" } }]
 */
export function jsonPath(query: string, options?: JsonPathOptions): Navigator;
export function jsonPath(query: string): Navigator;
export function jsonPath(query: string, options?: JsonPathOptions): Navigator {
  const { create = false } = optionsOfCallback("jsonPath", options, ["create"]);
  if (typeof create !== "boolean") throw badArgument("jsonPath", "true or false for create", create);
  // As a prepared path, a hot query gets code of its own.
  return compose("jsonPath", [query], (create ? creatingNavigator : queryNavigator)(query, parseQuery(query)));
}
