import { emptyMap } from "../data/access/empty.js";
import { settings } from "../data/kinds/generate.js";
import { inspecting } from "../data/kinds/inspection.js";
import { kindOf } from "../data/kinds/kinds.js";
import { withoutSymbols } from "../data/kinds/objects.js";
import { placeOf } from "../data/values/location.js";
import { isNil, NONE } from "../data/values/none.js";
import { keyOfStep } from "../path/absence.js";
import { link } from "../path/link.js";
import { LocationTree, placeOfMatch, storedAt } from "../path/location-tree.js";
import { runByName } from "../path/names.js";
import { isNavigator, type Next } from "../path/navigator.js";
import { type FlatStep, flatten } from "../path/steps.js";
import type { Path } from "../types/steps.js";
import { checkSettled, surfaceDiscreetly } from "./discretion.js";
import { InstanceInspector } from "./instances/inspector.js";
import { NOT_PLAIN } from "./plain-paths.js";
import { compileProjection } from "./projection.js";
import type { PathCleaner } from "./types/outcome.js";

type Row = readonly FlatStep[];

/** Past this many rows, a path's further branches are left as they are. */
const MAX_ROWS = 256;

/** A path as rows without branches, so that each step on the way to a match can be seen. */
function rowsOf(steps: Row): Row[] {
  return steps.reduce<Row[]>(
    (starts, step) => {
      const branches = isNavigator(step) ? step.rows?.flatMap(rowsOf) : undefined;
      const ends = branches && branches.length * starts.length <= MAX_ROWS ? branches : [[step]];
      return starts.flatMap((start) => ends.map((end) => [...start, ...end]));
    },
    [[]],
  );
}

function reachOf(step: FlatStep) {
  return keyOfStep(step) ? "key" : isNavigator(step) ? step.reach : undefined;
}

/** What is to be kept of one document. */
class Selection {
  readonly tree = new LocationTree();
  /** The items that a wildcard went through, each of which holds a place among its siblings. */
  readonly #items = new Set<LocationTree>();

  constructor(readonly inspector: InstanceInspector) {}

  /** Adds a row's matches, and each value that it goes into before a step of any depth. */
  add(row: Row, data: unknown): void {
    const trail: unknown[] = [];
    const run = { ...runByName(), trail };
    const reaches = row.map(reachOf);
    const deepFrom = reaches.includes("depths") ? reaches.indexOf("depths") : row.length;
    const keepMatch: Next = (value) => {
      const location = storedAt("pick", placeOfMatch(trail));
      if (value !== undefined || deepFrom === row.length) this.tree.add(location);
      return false;
    };
    const keepingWay = (next: Next, step: FlatStep, index: number): Next => {
      const follow = link([step], "select", next, run);
      if (index > deepFrom || reaches[index] === undefined) return follow;
      const isItem = reaches.slice(0, index).findLast(Boolean) === "parts";
      return (value) => {
        const { location, madeBy } = placeOf(trail);
        const node = madeBy === undefined ? this.tree.nodeAt(location) : undefined;
        if (node && isItem) this.#items.add(node);
        return follow(value);
      };
    };
    row.reduceRight(keepingWay, keepMatch)(data);
  }

  /** A value with only what was selected in it. */
  keep(node: LocationTree, value: unknown, host?: unknown): unknown {
    if (node.matched || isNil(value)) return value;
    const container = this.inspector.view(value);
    const kind = kindOf(container);
    // A leaf where a map was expected was not asked for.
    if (kind === undefined) return this.#items.has(node) ? emptyMap(host) : NONE;
    return kind.map(withoutSymbols(kind, container), (child, key) => {
      const branch = node.children.get(key);
      return branch ? this.keep(branch, child, container) : NONE;
    });
  }
}

function pickBySelection(rows: readonly Row[], data: unknown): unknown {
  checkSettled(data);
  const inspector = new InstanceInspector("own");
  return inspecting(inspector, () => {
    if (kindOf(data) === undefined) return data;
    try {
      const selection = new Selection(inspector);
      for (const row of rows) selection.add(row, data);
      return selection.keep(selection.tree, data);
    } catch (thrown) {
      throw surfaceDiscreetly(thrown, data, []);
    }
  });
}

/** Compiling costs about as much as this many runs. */
const HOT = 8;

/**
 * Keeps only the matches of the paths, and the containers on the way to them, also those that are empty or nil. Below
 * a step of any depth, only the branches with a match stay.
 *
 * @example
 * pick("id", ["users", ALL, "name"])({ id: 1, etag: "x", users: [{ name: "Ann", age: 31 }] }); // => { id: 1, users: [{ name: "Ann" }] }
 */
export function pick<const Paths extends readonly Path[]>(...paths: Paths): PathCleaner<["pick", Paths]>;
export function pick(...paths: Path[]): unknown {
  const rows = paths.flatMap((path) => rowsOf(flatten(path)));
  let runs = 0;
  let project: ReturnType<typeof compileProjection>;
  return (data: unknown) => {
    if (!settings.compile) return pickBySelection(rows, data);
    if (project === undefined && ++runs === HOT) project = compileProjection(rows);
    try {
      if (project !== undefined) return project(data);
    } catch (thrown) {
      if (thrown !== NOT_PLAIN) throw thrown;
    }
    return pickBySelection(rows, data);
  };
}
