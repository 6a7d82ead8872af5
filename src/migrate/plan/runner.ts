import { checkOptions } from "../../data/access/arguments.js";
import { describe } from "../../data/access/describe.js";
import { isKeywordized } from "../../data/access/names.js";
import { TRACED_RUN, type TracedRun } from "../../data/deep/origins.js";
import { kindOf } from "../../data/kinds/kinds.js";
import { hasBrand } from "../../data/values/brand.js";
import { WendError } from "../../data/values/errors.js";
import { briefLocation } from "../../data/values/location.js";
import { isNone } from "../../data/values/none.js";
import { patchBetween } from "../../json/patch/diff.js";
import type { Key } from "../../types/steps.js";
import { checkin } from "../checkout/checkin.js";
import { type CheckoutOptions, checkout } from "../checkout/checkout.js";
import { MigrationError, type VersionId } from "../error.js";
import { callUser } from "../steps/call.js";
import { Copies } from "../steps/copies.js";
import { readAt } from "../steps/places.js";
import type { Report, RunOptions } from "../steps/step.js";
import { Crossing, failure } from "../versions/crossing.js";
import type { Timeline } from "../versions/timeline.js";
import type { Preview, Range } from "./plan.js";

const PLAN = /* @__PURE__ */ Symbol.for("wend.plan");

/** `documents.map(plan.migrate)` gives an index for options. Ignoring it would also ignore `plan.migrate(document, 2)`. */
function refuseNumber(method: string, options: unknown): void {
  if (typeof options !== "number") return;
  throw new WendError(
    `${method} needs an object of options, but got ${describe(options)}. For a list, write documents.map((document) => plan.${method}(document)). For a version, write { to: ${options} }`,
  );
}

/** The one implementation of `Plan`. */
export class Migrations {
  readonly [PLAN] = true;
  readonly oldest: VersionId;
  readonly latest: VersionId;

  constructor(
    readonly versionAt: readonly Key[] | null,
    readonly timeline: Timeline,
    /** Whether the plan is for a document at all. */
    readonly only?: ((document: unknown) => unknown) | undefined,
  ) {
    this.oldest = timeline.oldest;
    this.latest = timeline.latest;
  }

  /** `source` is the name of an option, or the keys of a stamp. */
  #checkKnown(value: unknown, source: string | readonly Key[]): VersionId {
    if (this.timeline.includes(value)) return value;
    const version = this.timeline.isVersion(value) ? value : undefined;
    const [what, location] = typeof source === "string" ? [`\`${source}\``, []] : [briefLocation(source), source];
    const advice =
      version === undefined && location.length > 0 ? ". If that key means something else, set `versionAt`" : "";
    const message = `${what} is ${this.timeline.objectionTo(value)}${advice}`;
    throw new MigrationError(message, { version, step: "version", location });
  }

  #versionOf(document: unknown, given: VersionId | undefined): VersionId {
    const { versionAt, timeline } = this;
    const refuse = (message: string) =>
      new MigrationError(message, { step: "version", version: given, location: versionAt ?? [] });
    if (versionAt === null) {
      if (given === undefined) throw refuse("This plan has `versionAt: null`, so it needs the version in `from`");
      return given;
    }
    if (kindOf(document)?.family !== "map")
      throw refuse(`A document needs to be a map to hold its version, but this is ${describe(document)}`);
    const stamp = readAt(document, versionAt);
    if (isNone(stamp)) {
      const assumed = given ?? timeline.unstamped;
      if (assumed !== undefined) return assumed;
      throw refuse(
        `The document has no version at ${briefLocation(versionAt)}, and this plan starts at ${this.oldest}. If you know the version, give it as \`from\``,
      );
    }
    const version = this.#checkKnown(stamp, versionAt);
    if (given !== undefined && timeline.compare(given, version) !== 0)
      throw refuse(`\`from\` is ${given}, but the document is at version ${version}`);
    return version;
  }

  /** The error for the first step that cannot be undone on the way between two versions. */
  obstacleBetween(from: VersionId, to: VersionId): MigrationError<VersionId> | undefined {
    const { timeline } = this;
    const undone = timeline.versions.slice(timeline.rankOf(to), timeline.rankOf(from)).reverse();
    for (const { version, title, steps } of undone) {
      const part = steps.parts.findLast(({ irreversible }) => irreversible !== undefined);
      if (part)
        return new MigrationError(`${title}, step ${part.name} cannot go down: ${part.irreversible}`, {
          version,
          step: part.name,
        });
    }
    return undefined;
  }

  /** Whether a document fits `only`. */
  isFor(document: unknown): boolean {
    try {
      return !this.only || Boolean(callUser(this.only, [document], { collected: [], copies: new Copies() }));
    } catch (thrown) {
      throw failure(thrown, "`only`", "only");
    }
  }

  /** Migrates a document, and says which version it was at and which it reached, or that `only` left it alone. */
  run(
    document: unknown,
    range: Range<VersionId> | undefined,
    options?: RunOptions,
  ): Pick<Preview<unknown, VersionId>, "data" | "from" | "to" | "leftAlone"> {
    if (range !== undefined) checkOptions("migrate", range, ["from", "to"]);
    const target = range?.to === undefined ? this.latest : this.#checkKnown(range.to, "to");
    const given = range?.from === undefined ? undefined : this.#checkKnown(range.from, "from");
    if (!this.isFor(document)) return { data: document, from: target, to: target, leftAlone: true };
    const from = this.#versionOf(document, given);
    const isDown = this.timeline.compare(target, from) < 0;
    const obstacle = isDown && this.obstacleBetween(from, target);
    if (obstacle) throw obstacle;
    const crossing = new Crossing(this.timeline, this.versionAt, isKeywordized(document), options);
    const data = isDown ? crossing.down(document, from, target) : crossing.up(document, from, target);
    return { data, from, to: crossing.reached ?? from };
  }

  // These are bound, so that they can be handed to a store as they are.

  readonly [TRACED_RUN]: TracedRun = (document, range, trace) => this.run(document, range, { trace }).data;

  readonly migrate = Object.assign(
    (document: unknown, range?: Range<VersionId>): unknown => {
      refuseNumber("migrate", range);
      return this.run(document, range).data;
    },
    { [TRACED_RUN]: this[TRACED_RUN] },
  );

  readonly checkout = (stored: unknown, options?: CheckoutOptions<VersionId>) => {
    refuseNumber("checkout", options);
    return checkout(this, stored, options);
  };

  readonly checkin = (edited: unknown, receipt: unknown): unknown => checkin(this, edited, receipt);

  readonly preview = (document: unknown, range?: Range<VersionId>): Preview<unknown, VersionId> => {
    refuseNumber("preview", range);
    const report: Report = { steps: [], dropped: [] };
    const outcome = this.run(document, range, { report });
    const { data } = outcome;
    return {
      ...outcome,
      patch: isNone(data) ? [{ op: "remove", path: "" }] : patchBetween(document, data, false),
      undo: isNone(data) ? [{ op: "add", path: "", value: document }] : patchBetween(data, document, true),
      ...report,
    };
  };
}

/** Whether a value is a plan, from any copy of wend. */
export function isPlan(value: unknown): value is Migrations {
  return hasBrand(value, PLAN);
}
