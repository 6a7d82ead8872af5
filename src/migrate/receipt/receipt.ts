import { describe } from "../../data/access/describe.js";
import { lookupName } from "../../data/access/names.js";
import { kindOf } from "../../data/kinds/kinds.js";
import { surfacing } from "../../data/values/fault.js";
import { isNone } from "../../data/values/none.js";
import type { Key } from "../../types/steps.js";
import { MigrationError, type VersionId } from "../error.js";
import type { Part } from "../steps/step.js";
import type { Timeline } from "../versions/timeline.js";
import { Digests, textDigest } from "./digests.js";
import type { Body } from "./format.js";

const FORMAT = 1;

/** What a receipt needs to know of a plan. */
export interface Versioned {
  readonly versionAt: readonly Key[] | null;
  readonly timeline: Timeline;
}

/**
 * What `checkin` needs besides the edited document. It is JSON, to be stored as it is, and holds the hidden values.
 *
 * @example
 * const plan = defineMigrations({ versions: [{ version: 1, steps: [add("locale", "en")] }] });
 * const receipt: Receipt = plan.checkout({ locale: "fr", version: 1 }, { to: 0 }).receipt;
 * [receipt.format, receipt.from, receipt.to]; // => [1, 1, 0]
 */
export type Receipt<Id extends VersionId = number> = {
  readonly format: number;
  /** The version of the stored document, which `checkin` gives again. */
  readonly from: Id;
  /** The version that was checked out. */
  readonly to: Id;
  /** The plan's fingerprint. */
  readonly plan: string;
  /** JSON inside a string, where no store can reorder its keys, respell its numbers or refuse its characters. */
  readonly body: string;
  /** A checksum of the other fields. */
  readonly sum: string;
};

const shortDigest = (value: unknown) => textDigest(JSON.stringify(value)).toString(36);

const partTexts = /* @__PURE__ */ new WeakMap<Part, string>();

/** The code of a function is left out, since a new build may spell it otherwise. */
function textOf(part: Part): string {
  const { name, constant } = part;
  if (constant === undefined || typeof constant === "function") return name;
  const text = partTexts.get(part) ?? `${name} ${surfacing(() => new Digests().of(constant))}`;
  partTexts.set(part, text);
  return text;
}

/** Versions after both ends are left out, so that a plan which has only gained some takes its earlier receipts. */
function fingerprint({ timeline, versionAt }: Versioned, from: VersionId, to: VersionId): string {
  const known = timeline.versions.slice(0, Math.max(timeline.rankOf(from), timeline.rankOf(to)));
  const steps = known.map(({ version, steps }) => [version, ...steps.parts.map(textOf)]);
  return shortDigest([versionAt, steps]);
}

/** Makes a receipt. */
export function seal(versioned: Versioned, from: VersionId, to: VersionId, contents: Body): Receipt<VersionId> {
  const [plan, body] = [fingerprint(versioned, from, to), JSON.stringify(contents)];
  return { format: FORMAT, from, to, plan, body, sum: shortDigest([from, to, plan, body]) };
}

/** Reads a receipt. It refuses one that is damaged, newer, or another plan's. */
export function open(versioned: Versioned, receipt: unknown): { from: VersionId; to: VersionId; body: Body } {
  const refuse = (message: string) => new MigrationError(message, { step: "receipt" });
  const kind = kindOf(receipt);
  if (kind?.family !== "map") {
    const hint = typeof receipt === "string" ? ". Parse it first" : "";
    throw refuse(`checkin needs the receipt that checkout gave, but got ${describe(receipt)}${hint}`);
  }
  const field = (name: keyof Receipt) => {
    const value = lookupName(kind, receipt, name);
    if (isNone(value)) throw refuse(`The receipt is damaged: it has no "${name}"`);
    return value;
  };
  const format = field("format");
  if (format !== FORMAT) {
    throw refuse(
      typeof format === "number" && format > FORMAT
        ? `The receipt has format ${format}, which is newer than the format ${FORMAT} that this release of wend reads`
        : `The receipt is damaged: its format is ${describe(format)}`,
    );
  }
  const fields = [field("from"), field("to"), field("plan"), field("body")];
  const [from, to, plan, body] = fields;
  const scalar = fields.every((value) => typeof value === "string" || typeof value === "number");
  if (!scalar || field("sum") !== shortDigest(fields))
    throw refuse("The receipt is damaged: its checksum does not match");
  const { timeline } = versioned;
  const foreign = "The receipt is from another plan";
  if (!timeline.includes(from)) throw refuse(`${foreign}: its \`from\` is ${timeline.objectionTo(from)}`);
  if (!timeline.includes(to)) throw refuse(`${foreign}: its \`to\` is ${timeline.objectionTo(to)}`);
  if (plan !== fingerprint(versioned, from, to)) {
    throw refuse(`${foreign}, whose steps up to version ${timeline.compare(from, to) > 0 ? from : to} were not these`);
  }
  return { from, to, body: JSON.parse(String(body)) };
}
