import { describe } from "../../data/access/describe.js";
import { MigrationError } from "../error.js";
import { inSequence, type MigrationStep, type Step } from "../steps/step.js";
import type { StandardSchema } from "./schema.js";

/** One version as a user writes it. */
export interface VersionDefinition {
  /** Versions count from 1, with no gap. */
  readonly version: number;
  readonly name?: string;
  /** The steps from the version before to this one. */
  readonly steps: readonly MigrationStep[];
  /** Any Standard Schema, which a document must fit whenever it arrives at this version. */
  readonly schema?: StandardSchema;
}

/** One version, checked and ready to run. */
export interface Version {
  readonly version: number;
  /** The version as messages name it. */
  readonly title: string;
  readonly steps: Step;
  readonly schema: StandardSchema | undefined;
}

const FIELDS = ["version", "name", "steps", "schema"];

function checkVersion(definition: VersionDefinition, index: number): Version {
  const { version, name, steps, schema } = definition ?? {};
  const refuse = (problem: string) => new MigrationError(`versions[${index}] ${problem}`, { version });
  if (!Number.isInteger(version) || version < 1)
    throw refuse(`needs a version of 1 or more, but got ${describe(version)}`);
  const unknown = Object.keys(definition).find((field) => !FIELDS.includes(field));
  if (unknown !== undefined) throw refuse(`has no field "${unknown}". It takes ${FIELDS.join(", ")}`);
  if (!Array.isArray(steps)) throw refuse(`needs an array of steps, but got ${describe(steps)}`);
  if (schema !== undefined && typeof schema?.["~standard"]?.validate !== "function") {
    throw refuse(`needs a Standard Schema, but got ${describe(schema)}`);
  }
  const title = name === undefined ? `Version ${version}` : `Version ${version} (${name})`;
  return { version, title, steps: inSequence(title, steps), schema };
}

/** The versions in order. It refuses one that is malformed, repeated or missing. */
export function checkVersions(definitions: readonly VersionDefinition[]): Version[] {
  if (!Array.isArray(definitions))
    throw new MigrationError(`A plan needs an array of versions, but got ${describe(definitions)}`);
  const versions = definitions.map(checkVersion).sort((a, b) => a.version - b.version);
  for (const [index, { version }] of versions.entries()) {
    if (version <= index) throw new MigrationError(`The plan has a duplicate of version ${version}`, { version });
    if (version > index + 1)
      throw new MigrationError(`The plan is missing version ${index + 1}`, { version: index + 1 });
  }
  return versions;
}
