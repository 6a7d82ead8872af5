import { isKeywordized } from "../../data/access/names.js";
import { Origin, type Tracer } from "../../data/deep/origins.js";
import { isNone } from "../../data/values/none.js";
import { MigrationError, type VersionId } from "../error.js";
import type { Versioned } from "../receipt/receipt.js";
import type { Part, Report, RunOptions } from "../steps/step.js";
import { Crossing } from "../versions/crossing.js";
import { follow } from "./function-results.js";

/** What checking out needs of a plan. */
export interface Course extends Versioned {
  isFor(document: unknown): boolean;
  run(
    document: unknown,
    range: { from?: VersionId; to?: VersionId },
    options?: RunOptions,
  ): { data: unknown; from: VersionId; to: VersionId };
}

/** What the plan alone makes of a view at the stored version. */
export interface WayBack {
  readonly base: unknown;
  readonly origin: Origin;
  readonly dropped: Report["dropped"];
}

/** A document, and what a checkout of it would show. If a step refuses it, that is what the other steps make of it. */
export interface Viewed {
  readonly document: unknown;
  readonly view: unknown;
  readonly refusal?: MigrationError<VersionId>;
}

/** What a function gives, or the `MigrationError` that it throws. */
export function orRefusal<T>(run: () => T): T | MigrationError<VersionId> {
  try {
    return run();
  } catch (error) {
    if (error instanceof MigrationError) return error;
    throw error;
  }
}

/** The way between a stored document's version and the one that is checked out. A step with no inverse does nothing. */
export class Route {
  /** The way back, one version at a time. */
  readonly #legs: (readonly [from: VersionId, to: VersionId])[];
  /** The leg that ran last. */
  #leg = 0;

  /** `skipped` has the legs of the way back on which no step runs. */
  constructor(
    readonly course: Course,
    readonly from: VersionId,
    readonly to: VersionId,
    readonly skipped: number[] = [],
  ) {
    const { versions, compare } = course.timeline;
    const between = versions.map(({ version }) => version).filter((id) => compare(id, from) * compare(id, to) < 0);
    const stops = [...(compare(from, to) < 0 ? between.reverse() : between), from];
    this.#legs = stops.map((stop, leg) => [stops[leg - 1] ?? to, stop]);
  }

  #cross(data: unknown, from: VersionId, to: VersionId, keywords: boolean, options: RunOptions): unknown {
    const { timeline, versionAt } = this.course;
    const crossing = new Crossing(timeline, versionAt, keywords, { ...options, skipsSchemas: true });
    const result = timeline.compare(to, from) < 0 ? crossing.down(data, from, to) : crossing.up(data, from, to);
    if (!isNone(result)) return result;
    throw new MigrationError(`A step removes the document between versions ${from} and ${to}`, { version: to });
  }

  /** The view of a document. With `root`, it keeps origins there, and skips the steps that refuse. */
  there(document: unknown, root?: Origin, report?: Report): unknown {
    const trace = root && { root, tracer: { follow, skipsRefusals: true } };
    return this.#cross(document, this.from, this.to, isKeywordized(document), { trace, report, hidesDiverged: true });
  }

  /** As `there`, for a document that the plan may refuse. */
  show(document: unknown): Viewed {
    const view = orRefusal(() => this.there(document));
    if (!(view instanceof MigrationError)) return { document, view };
    const rest = orRefusal(() => this.there(document, Origin.of(document)));
    if (rest instanceof MigrationError) throw view;
    return { document, view: rest, refusal: view };
  }

  /** Takes a view back. `keeps` may have a value left in that a step would drop. */
  back(view: unknown, keeps?: Tracer["keeps"]): WayBack {
    const [keywords, origin] = [isKeywordized(view), Origin.of(view)];
    const report: Report = { steps: [], dropped: [] };
    const options = { report, trace: { root: origin, tracer: { follow, keeps, undoesFallbacks: true } } };
    const base = this.#legs.reduce((data, [from, to], leg) => {
      this.#leg = leg;
      return this.#cross(data, from, to, keywords, { ...options, skipsSteps: this.skipped.includes(leg) });
    }, view);
    return { base, origin, dropped: report.dropped };
  }

  /** As `back`, for a checkout. A leg that fails is added to `skipped`, and the receipt makes up for it. */
  scout(view: unknown): WayBack {
    const found = orRefusal(() => this.back(view));
    if (!(found instanceof MigrationError)) return found;
    if (this.skipped.includes(this.#leg)) throw found;
    this.skipped.push(this.#leg);
    return this.scout(view);
  }

  /** The last step between the two versions that passes a test. */
  #lastStep(test: (part: Part) => unknown) {
    const { timeline } = this.course;
    const ranks = [timeline.rankOf(this.from), timeline.rankOf(this.to)];
    const crossed = timeline.versions.slice(Math.min(...ranks), Math.max(...ranks));
    const found = crossed.flatMap(({ steps, ...version }) => steps.parts.map((part) => ({ ...version, part })));
    const { version, title, part } = found.findLast(({ part }) => test(part)) ?? {};
    const why = part?.irreversible ?? "it is for going up only";
    return part && { version, step: part.name, reason: `${title}, step ${part.name} cannot go down: ${why}` };
  }

  /** The step, if any, whose work the way back leaves in the document. That of a `remove` is only an absence. */
  get obstacle(): Obstacle | undefined {
    const found = this.#lastStep(({ name, irreversible }) => irreversible && !name.startsWith("remove("));
    const [start, end] = this.#legs.find((_, leg) => this.skipped.includes(leg)) ?? [];
    if (found || start === undefined) return found;
    return { version: start, reason: `The plan cannot take this document from version ${start} back to ${end}` };
  }

  /** A step that leaves its work on purpose, which is no obstacle unless it would change an edited value again. */
  get oneWayStep(): Obstacle | undefined {
    return this.#lastStep(({ isOneWay }) => isOneWay);
  }
}

/** Why the way back cannot take every edit. */
export interface Obstacle {
  readonly version: VersionId | undefined;
  readonly step?: string;
  readonly reason: string;
}
