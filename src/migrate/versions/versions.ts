import { describe } from "../../data/access/describe.js";
import { MigrationError, type VersionId } from "../error.js";
import { inSequence, type MigrationStep, type RunnableStep } from "../steps/step.js";
import type { StandardSchema } from "./schema.js";

/** One version as a user writes it. */
export interface VersionDefinition<Id extends VersionId = number> {
  /** Versions count from 1 with no gap, unless the plan has `oldest`. */
  readonly version: Id;
  readonly name?: string;
  /** The steps from the version before to this one. */
  readonly steps: readonly MigrationStep[];
  /** Any Standard Schema, which a document must fit whenever it arrives at this version. */
  readonly schema?: StandardSchema;
}

/** One version, checked and ready to run. */
export interface Version {
  readonly version: VersionId;
  /** The version as messages name it. */
  readonly title: string;
  readonly steps: RunnableStep;
  readonly schema: StandardSchema | undefined;
}

const FIELDS = ["version", "name", "steps", "schema"];

/** What a version must be and is not, if anything. */
function unmetBy(version: unknown, oldest: VersionId | undefined): string | undefined {
  if (oldest === undefined)
    return Number.isInteger(version) && Number(version) >= 1
      ? undefined
      : "a version of 1 or more, or the plan needs `oldest`";
  const fits = typeof oldest === "number" ? Number.isFinite(version) : typeof version === "string" && version !== "";
  return fits ? undefined : `a version that is a ${typeof oldest}, as \`oldest\` is`;
}

/** Makes one version ready to run. It refuses one that is malformed. */
export function checkVersion(
  definition: VersionDefinition<VersionId>,
  index: number,
  oldest: VersionId | undefined,
): Version {
  const { version, name, steps, schema } = definition ?? {};
  const refuse = (problem: string) => new MigrationError(`versions[${index}] ${problem}`, { version });
  const unmet = unmetBy(version, oldest);
  if (unmet !== undefined) throw refuse(`needs ${unmet}, but got ${describe(version)}`);
  const unknown = Object.keys(definition).find((field) => !FIELDS.includes(field));
  if (unknown !== undefined) throw refuse(`has no field "${unknown}". It takes ${FIELDS.join(", ")}`);
  if (!Array.isArray(steps)) throw refuse(`needs an array of steps, but got ${describe(steps)}`);
  if (schema !== undefined && typeof schema?.["~standard"]?.validate !== "function") {
    throw refuse(`needs a Standard Schema, but got ${describe(schema)}`);
  }
  const title = name === undefined ? `Version ${version}` : `Version ${version} (${name})`;
  return { version, title, steps: inSequence(title, steps), schema };
}
