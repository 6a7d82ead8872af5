import { mapKindOf } from "../../data/access/entries.js";
import { DepthError, PathError } from "../../data/values/errors.js";
import { surface, surfacing } from "../../data/values/fault.js";
import { isNone } from "../../data/values/none.js";
import type { Key } from "../../types/steps.js";
import { MigrationError, type VersionId } from "../error.js";
import { Copies } from "../steps/copies.js";
import { originAt, removeAt, writeAt } from "../steps/places.js";
import { type Direction, newProgress, type RunOptions } from "../steps/step.js";
import { validate } from "./schema.js";
import type { Timeline } from "./timeline.js";
import type { Version } from "./versions.js";

/** What a failure in a plan becomes. Its message starts with `where`. */
export function failure(thrown: unknown, where: string, step: string, version?: VersionId): unknown {
  const error = surface(thrown);
  if (!(error instanceof PathError || error instanceof DepthError || error instanceof MigrationError)) return error;
  const cause = "cause" in error ? { cause: error.cause } : error instanceof DepthError ? { cause: error } : {};
  return new MigrationError(`${where}: ${error.message}`, { version, step, location: error.location, ...cause });
}

function stepFailure(thrown: unknown, { title, version }: Version, step: string, direction: Direction): unknown {
  return failure(thrown, `${title}, ${direction === "up" ? "step" : "undoing step"} ${step}`, step, version);
}

/** One document's way through a plan. It ends early, with `NONE`, if a step removes the document. */
export class Crossing {
  /** The last version that the document was given, if any. */
  reached: VersionId | undefined;
  readonly #copies = new Copies();

  constructor(
    readonly timeline: Timeline,
    readonly versionAt: readonly Key[] | null,
    readonly keywords: boolean,
    readonly options: RunOptions = {},
  ) {}

  /** The plan cannot vouch for a version that it does not list, so the document stops at the last one that it does. */
  up(document: unknown, from: VersionId, to: VersionId): unknown {
    const { timeline } = this;
    const [start, end] = [timeline.rankOf(from), timeline.rankOf(to)];
    if (start === end && timeline.compare(from, timeline.idAt(start)) === 0)
      this.#checkSchema(document, timeline.versions[start - 1]);
    let data = document;
    for (const version of timeline.versions.slice(start, end)) {
      data = this.#cross(data, version, "up", version.version);
      if (isNone(data)) break;
      this.#checkSchema(data, version);
    }
    return data;
  }

  /** A newer document has been through every version below it, so this may end at one that is not listed. */
  down(document: unknown, from: VersionId, to: VersionId): unknown {
    const { timeline } = this;
    const [start, end] = [timeline.rankOf(from), timeline.rankOf(to)];
    const isListed = timeline.compare(to, timeline.idAt(end)) === 0;
    const target = isListed ? timeline.idAt(end) : to;
    let data = start === end ? surfacing(() => this.#stamp(document, target)) : document;
    let rank = start;
    for (const version of timeline.versions.slice(end, start).reverse()) {
      data = this.#cross(data, version, "down", --rank === end ? target : timeline.idAt(rank));
      if (isNone(data)) return data;
      if (rank > end) this.#checkSchema(data, timeline.versions[rank - 1]);
    }
    if (isListed) this.#checkSchema(data, timeline.versions[end - 1]);
    return data;
  }

  #checkSchema(data: unknown, version: Version | undefined): void {
    if (!version?.schema || this.options.skipsSchemas) return;
    this.#copies.share();
    try {
      validate(version.schema, data);
    } catch (thrown) {
      throw stepFailure(thrown, version, "schema", "up");
    }
  }

  #stamp(data: unknown, version: VersionId): unknown {
    this.reached = version;
    if (this.versionAt === null || isNone(data)) return data;
    mapKindOf("The version", data);
    const writing = { keywords: this.keywords, copies: this.#copies, origin: this.options.trace?.root };
    if (version === this.timeline.unstamped) return removeAt(data, this.versionAt, writing, true);
    const stamp = originAt(data, this.versionAt, writing);
    stamp?.change();
    return writeAt(data, this.versionAt, version, writing, stamp, true);
  }

  /** Applies or undoes one version. */
  #cross(data: unknown, version: Version, direction: Direction, arrival: VersionId): unknown {
    const { report } = this.options;
    const { parts } = version.steps;
    const progress = newProgress(this.keywords, this.versionAt, this.#copies, this.options);
    const nameOf = (part: number) => parts[part]?.name ?? "version";
    let result: unknown;
    try {
      result = this.options.skipsSteps ? data : version.steps[direction](data, progress, 0);
      progress.current = -1;
      result = this.#stamp(result, arrival);
    } catch (thrown) {
      throw stepFailure(thrown, version, nameOf(progress.current), direction);
    }
    if (report && progress.notes) {
      const { matched, dropped } = progress.notes;
      const rows = parts.map(({ name }, i) => ({ version: version.version, step: name, matched: matched[i] ?? 0 }));
      report.steps.push(...(direction === "up" ? rows : rows.reverse()));
      for (const { part, ...drop } of dropped) report.dropped.push({ ...drop, step: nameOf(part) });
    }
    return result;
  }
}
