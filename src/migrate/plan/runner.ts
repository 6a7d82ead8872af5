import { checkOptions } from "../../data/access/arguments.js";
import { describe } from "../../data/access/describe.js";
import { mapKindOf } from "../../data/access/entries.js";
import { isKeywordized } from "../../data/access/names.js";
import { kindOf } from "../../data/kinds/kinds.js";
import { hasBrand } from "../../data/values/brand.js";
import { DepthError, PathError } from "../../data/values/errors.js";
import { surface } from "../../data/values/fault.js";
import { briefLocation } from "../../data/values/location.js";
import { isNone } from "../../data/values/none.js";
import { patchBetween } from "../../json/patch/diff.js";
import type { Key } from "../../types/steps.js";
import { MigrationError } from "../error.js";
import { readAt, removeAt, writeAt } from "../steps/nested-keys.js";
import type { Direction } from "../steps/step.js";
import type { Preview, Range } from "./plan.js";
import { validate } from "./schema.js";
import type { Version } from "./versions.js";

const PLAN = /* @__PURE__ */ Symbol.for("wend.plan");

/** What a failure inside a version becomes. */
function failure(
  thrown: unknown,
  { title, version }: Version,
  step: string | undefined,
  direction: Direction,
): unknown {
  const error = surface(thrown);
  if (!(error instanceof PathError || error instanceof DepthError || error instanceof MigrationError)) return error;
  const message = `${title}, ${direction === "up" ? "step" : "undoing step"} ${step}: ${error.message}`;
  const cause = "cause" in error ? { cause: error.cause } : error instanceof DepthError ? { cause: error } : {};
  return new MigrationError(message, { version, step, location: error.location, ...cause });
}

/** The one implementation of `Plan`. */
export class Migrations {
  readonly [PLAN] = true;
  readonly latest: number;
  readonly #versions: readonly Version[];

  constructor(
    readonly versionAt: readonly Key[] | null,
    versions: readonly Version[],
  ) {
    this.#versions = versions;
    this.latest = versions.length;
  }

  #checkKnown(version: unknown, what: string, location: readonly Key[] = []): number {
    const wellFormed = typeof version === "number" && Number.isInteger(version) && version >= 0;
    if (wellFormed && version <= this.latest) return version;
    const problem = wellFormed
      ? `${version}, which is newer than this plan's latest, ${this.latest}`
      : `${describe(version)}, which is not a version`;
    throw new MigrationError(`${what} is ${problem}`, {
      version: wellFormed ? version : undefined,
      step: "version",
      location,
    });
  }

  #versionOf(document: unknown, from: number | undefined): number {
    const given = from === undefined ? undefined : this.#checkKnown(from, "`from`");
    const { versionAt } = this;
    const refuse = (message: string) =>
      new MigrationError(message, { step: "version", version: given, location: versionAt ?? [] });
    if (versionAt === null) {
      if (given === undefined) throw refuse("This plan has `versionAt: null`, so it needs the version in `from`");
      return given;
    }
    if (kindOf(document)?.family !== "map")
      throw refuse(`A document needs to be a map to hold its version, but this is ${describe(document)}`);
    const stamp = readAt(document, versionAt);
    if (isNone(stamp)) return given ?? 0;
    const version = this.#checkKnown(stamp, briefLocation(versionAt), versionAt);
    if (given !== undefined && given !== version)
      throw refuse(`\`from\` is ${given}, but the document is at version ${version}`);
    return version;
  }

  /** The error for the first step that cannot be undone on the way between two versions. */
  obstacleBetween(from: number, to: number): MigrationError | undefined {
    for (const { version, title, steps } of this.#versions.slice(to, from).reverse()) {
      const part = steps.parts.findLast(({ irreversible }) => irreversible !== undefined);
      if (part)
        return new MigrationError(`${title}, step ${part.name} cannot go down: ${part.irreversible}`, {
          version,
          step: part.name,
        });
    }
    return undefined;
  }

  #stamp(data: unknown, version: number, keywords: boolean): unknown {
    if (this.versionAt === null) return data;
    mapKindOf("The version", data);
    return version === 0 ? removeAt(data, this.versionAt) : writeAt(data, this.versionAt, version, keywords, true);
  }

  #validate(data: unknown, version: Version | undefined): void {
    if (!version?.schema) return;
    try {
      validate(version.schema, data);
    } catch (thrown) {
      throw failure(thrown, version, "schema", "up");
    }
  }

  /** Applies or undoes one version. */
  #cross(data: unknown, version: Version, direction: Direction, keywords: boolean, report?: Preview["steps"]): unknown {
    const { parts } = version.steps;
    const arrival = direction === "up" ? version.version : version.version - 1;
    const progress = { keywords, matched: [], current: 0 };
    let result: unknown;
    try {
      result = version.steps[direction](data, progress, 0);
      progress.current = -1;
      result = this.#stamp(result, arrival, keywords);
    } catch (thrown) {
      throw failure(thrown, version, parts[progress.current]?.name ?? "version", direction);
    }
    if (report) {
      const rows = parts.map(({ name }, i) => ({
        version: version.version,
        step: name,
        matched: progress.matched[i] ?? 0,
      }));
      report.push(...(direction === "up" ? rows : rows.reverse()));
    }
    this.#validate(result, this.#versions[arrival - 1]);
    return result;
  }

  #run(document: unknown, range: Range | undefined, report?: Preview["steps"]) {
    if (range !== undefined) checkOptions("migrate", range, ["from", "to"]);
    const to = range?.to === undefined ? this.latest : this.#checkKnown(range.to, "`to`");
    const from = this.#versionOf(document, range?.from);
    const obstacle = to < from && this.obstacleBetween(from, to);
    if (obstacle) throw obstacle;
    if (from === to) this.#validate(document, this.#versions[to - 1]);
    const keywords = isKeywordized(document);
    const crossed = to < from ? this.#versions.slice(to, from).reverse() : this.#versions.slice(from, to);
    let data = document;
    for (const version of crossed) data = this.#cross(data, version, to < from ? "down" : "up", keywords, report);
    return { data, from, to };
  }

  // These two are bound, so that they can be handed to a store as they are.

  readonly migrate = (document: unknown, range?: Range): unknown => this.#run(document, range).data;

  readonly preview = (document: unknown, range?: Range): Preview => {
    const steps: Preview["steps"] = [];
    const { data, from, to } = this.#run(document, range, steps);
    return {
      data,
      from,
      to,
      patch: patchBetween(document, data, false),
      undo: patchBetween(data, document, true),
      steps,
    };
  };
}

/** Whether a value is a plan, from any copy of wend. */
export function isPlan(value: unknown): value is Migrations {
  return hasBrand(value, PLAN);
}
