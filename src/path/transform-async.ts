import { badArgument, checkFunction, checkOptions } from "../data/access/arguments.js";
import { equals } from "../data/deep/equals.js";
import { surface } from "../data/values/fault.js";
import { isDetour } from "../data/values/location.js";
import type { TransformAsync } from "../types/writers.js";
import { typed, withoutData } from "./data-last.js";
import type { Callback } from "./execute.js";
import { link } from "./link.js";
import { type Next, newRun } from "./navigator.js";
import { prepare } from "./prepare.js";
import type { FlatStep } from "./steps.js";

// Navigators are synchronous, so the transform is replayed. Each pass writes the results that are known, and starts
// the calls whose input is final. A match inside or around one that is still waiting must wait for the next pass,
// or its result would overwrite the other's. Matches that do not overlap take two passes.

interface Call {
  readonly args: [unknown, ...unknown[]];
  readonly spot: Spot;
  result?: unknown;
}

/** What is known about one place in the data. The pass numbers say when each note was made. */
class Spot {
  readonly children = new Map<unknown, Spot>();
  /** The calls made here, in the order of the visits. */
  readonly calls: Call[] = [];
  visits = 0;
  visitedIn = 0;
  waitingIn = 0;
  /** The way from here to the waiting match. */
  waitingWay = "";
}

/** The spots from the root to the end of a trail. */
function spotsAlong(root: Spot, trail: readonly unknown[]): Spot[] {
  let spot = root;
  const spots = [root];
  for (const segment of trail) {
    const key = isDetour(segment) ? (segment.key ?? `${segment.step} ${segment.offset}`) : segment;
    const child = spot.children.get(key) ?? new Spot();
    spot.children.set(key, child);
    spots.push(child);
    spot = child;
  }
  return spots;
}

/** How a trail goes on from one of its spots. Two ways through one value may lead to the same data. */
function wayOn(trail: readonly unknown[], depth: number): string {
  const segment = trail[depth];
  return depth === trail.length ? "none" : isDetour(segment) ? segment.step : "by key";
}

class Replay {
  readonly #root = new Spot();
  /** The calls that nothing unknown came before. They need no second look, so every pass makes progress. */
  readonly #certain: Call[] = [];
  #pass = 0;

  constructor(
    readonly steps: readonly FlatStep[],
    readonly data: unknown,
  ) {}

  /** Runs one pass. The data is final if there are no calls to make. */
  pass(): { data: unknown; calls: Call[] } {
    const pass = ++this.#pass;
    const calls: Call[] = [];
    const trail: unknown[] = [];
    const run = { ...newRun(), trail };
    let visit = 0;
    const last: Next = (value) => {
      const certain = this.#certain[visit++];
      const spots = certain ? [] : spotsAlong(this.#root, trail);
      const here = certain?.spot ?? spots.at(-1) ?? this.#root;
      if (here.visitedIn !== pass) Object.assign(here, { visitedIn: pass, visits: 0 });
      const occurrence = here.visits++;
      if (certain) return certain.result;

      const args: Call["args"] = [value, ...run.collected];
      const blocked = spots.some(
        (spot, depth) => spot.waitingIn === pass && (spot === here || spot.waitingWay !== wayOn(trail, depth)),
      );
      const earlier = blocked ? undefined : here.calls[occurrence];
      // A view may make a new object on every pass, so what it made cannot be compared.
      const known = earlier && (trail.some(isDetour) || equals(earlier.args, args));
      const call = known ? earlier : { args, spot: here };
      if (calls.length === 0) this.#certain.push(call);
      if (known) return call.result;

      if (!blocked) calls.push(call);
      if (!blocked) here.calls[occurrence] = call;
      for (const [depth, spot] of spots.entries()) {
        const way = wayOn(trail, depth);
        spot.waitingWay = spot.waitingIn === pass && spot.waitingWay !== way ? "none" : way;
        spot.waitingIn = pass;
      }
      return value;
    };
    try {
      return { data: link(this.steps, "transform", last, run)(this.data), calls };
    } catch (thrown) {
      // Past a waiting match the data is not final. If the failure is real, a later pass meets it again.
      if (calls.length > 0) return { data: undefined, calls };
      throw surface(thrown);
    }
  }
}

async function makeCalls(calls: readonly Call[], fn: Callback, concurrency: number): Promise<void> {
  const queue = calls.values();
  let failed = false;
  async function work(): Promise<void> {
    try {
      for (const call of queue) {
        call.result = await fn(...call.args);
        if (failed) return;
      }
    } catch (error) {
      failed = true;
      throw error;
    }
  }
  await Promise.all(Array.from({ length: Math.min(concurrency, calls.length) }, work));
}

async function replay(path: unknown, fn: Callback, data: unknown, options: { concurrency?: number } = {}) {
  checkFunction("transformAsync", fn);
  checkOptions("transformAsync", options, ["concurrency"]);
  const { concurrency = Number.POSITIVE_INFINITY } = options;
  if (!(concurrency >= 1)) throw badArgument("transformAsync", "a concurrency of 1 or more", concurrency);
  const transform = new Replay(prepare(path).steps, data);
  for (;;) {
    const pass = transform.pass();
    if (pass.calls.length === 0) return pass.data;
    await makeCalls(pass.calls, fn, concurrency);
  }
}

/**
 * `transform` with a function that may return a promise. At most `concurrency` calls run at once, with no limit by
 * default. The first failure rejects the whole, and no more calls start. The path is run more than once, so keep its
 * predicates pure.
 *
 * @example
 * await transformAsync([ALL, "id"], async (id) => id * 2, [{ id: 1 }, { id: 2 }], { concurrency: 4 }); // => [{ id: 2 }, { id: 4 }]
 */
export const transformAsync: TransformAsync = /* @__PURE__ */ typed(
  (path, fn: Callback, ...rest: [data?: unknown, options?: { concurrency?: number }]) =>
    rest.length === 0 ? withoutData<[Callback]>(replay, path, fn) : replay(path, fn, rest[0], rest[1]),
);
