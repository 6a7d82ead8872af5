import { isKeywordized } from "../../data/access/names.js";
import { isNone } from "../../data/values/none.js";
import type { Key } from "../../types/steps.js";
import { MigrationError, type VersionId } from "../error.js";
import type { Report } from "../steps/step.js";
import { Crossing } from "../versions/crossing.js";
import { Timeline } from "../versions/timeline.js";
import { type Dropped, putBack } from "./drops.js";

/** What checking out needs of a plan. */
export interface Course {
  readonly versionAt: readonly Key[] | null;
  readonly timeline: Timeline;
  run(
    document: unknown,
    range: { from?: VersionId; to?: VersionId },
  ): { data: unknown; from: VersionId; to: VersionId };
}

/** A timeline without its schemas, which a document that still lacks its hidden values may not fit, and one that only stamps. */
const variants = /* @__PURE__ */ new WeakMap<Timeline, { unchecked: Timeline; idle: Timeline }>();

function variantsOf(timeline: Timeline) {
  const copy = (runs: boolean) =>
    new Timeline(
      timeline.oldest,
      timeline.versions.map(({ version, steps }) => ({ version, steps: runs ? [steps] : [] })),
    );
  const found = variants.get(timeline) ?? { unchecked: copy(true), idle: copy(false) };
  variants.set(timeline, found);
  return found;
}

/** What a function gives, or the `MigrationError` that it throws. */
export function attempt<T>(run: () => T): T | MigrationError<VersionId> {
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

  #cross(data: unknown, from: VersionId, to: VersionId, keywords: boolean, idle = false, report?: Report): unknown {
    const { timeline, versionAt } = this.course;
    const crossing = new Crossing(variantsOf(timeline)[idle ? "idle" : "unchecked"], versionAt, keywords, { report });
    const result = timeline.compare(to, from) < 0 ? crossing.down(data, from, to) : crossing.up(data, from, to);
    if (!isNone(result)) return result;
    throw new MigrationError(`A step removes the document between versions ${from} and ${to}`, { version: to });
  }

  /** What a checkout of a document would show. */
  there(document: unknown): unknown {
    return this.#cross(document, this.from, this.to, isKeywordized(document));
  }

  /** What the plan alone gives back. A leg that fails is noted in `skipped`, and the receipt makes up for it. */
  scout(data: unknown): { back: unknown; dropped: Dropped[] } {
    const keywords = isKeywordized(data);
    let [back, dropped]: [unknown, Dropped[]] = [data, []];
    for (const [leg, [from, to]] of this.#legs.entries()) {
      const report: Report = { steps: [], dropped: [] };
      const result = attempt(() => this.#cross(back, from, to, keywords, false, report));
      if (result instanceof MigrationError) this.skipped.push(leg);
      back = result instanceof MigrationError ? this.#cross(back, from, to, keywords, true) : result;
      dropped = dropped.concat(report.dropped);
    }
    return { back, dropped };
  }

  /** A document at the stored version. A value that a step drops is shown to `keep`, which may ask to leave it in. */
  back(data: unknown, keep?: (dropped: Dropped) => boolean): unknown {
    const keywords = isKeywordized(data);
    return this.#legs.reduce((input, [from, to], leg) => {
      const report: Report | undefined = keep && { steps: [], dropped: [] };
      const result = this.#cross(input, from, to, keywords, this.skipped.includes(leg), report);
      return keep && report ? putBack(input, result, report.dropped.filter(keep)) : result;
    }, data);
  }

  /** The step, if any, whose work the way back leaves in the document. That of a `remove` is only an absence. */
  get obstacle(): { version: VersionId; step: string | undefined; reason: string } | undefined {
    const { timeline } = this.course;
    const crossed = timeline.versions.slice(timeline.rankOf(this.from), timeline.rankOf(this.to));
    for (const { version, title, steps } of crossed.reverse()) {
      const part = steps.parts.findLast(({ name, irreversible }) => irreversible && !name.startsWith("remove("));
      if (part)
        return { version, step: part.name, reason: `${title}, step ${part.name} cannot go down: ${part.irreversible}` };
    }
    const [start, end] = this.#legs.find((_, leg) => this.skipped.includes(leg)) ?? [];
    if (start === undefined) return undefined;
    const reason = `The plan cannot take this document from version ${start} back to ${end}`;
    return { version: start, step: undefined, reason };
  }
}
