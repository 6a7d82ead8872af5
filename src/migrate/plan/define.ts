import { checkOptions } from "../../data/access/arguments.js";
import type { Key } from "../../types/steps.js";
import { keysFrom } from "../steps/nested-keys.js";
import type { Plan } from "./plan.js";
import { Migrations } from "./runner.js";
import type { StandardSchema } from "./schema.js";
import { checkVersions, type VersionDefinition } from "./versions.js";

type Highest<Versions extends readonly unknown[]> = Extract<Versions[number], { version: Versions["length"] }>;
type LatestType<Versions extends readonly unknown[]> = [Highest<Versions>] extends [never]
  ? unknown
  : Highest<Versions> extends { schema: StandardSchema<infer Input> }
    ? Input
    : unknown;

/**
 * Makes a plan. A document holds its version under the keys in `versionAt`, `["version"]` by default, and is at
 * version 0 without one. With `versionAt: null` the store keeps the version, and gives it as `from`.
 *
 * @example
 * const plan = defineMigrations({ versions: [{ version: 1, steps: [rename("mail", "email")] }] });
 * plan.migrate({ email: "a@b.c", version: 1 }, { to: 0 }); // => { mail: "a@b.c" }
 */
export function defineMigrations<const Versions extends readonly VersionDefinition[]>(definition: {
  readonly versionAt?: readonly Key[] | null;
  readonly versions: Versions;
}): Plan<LatestType<Versions>>;
export function defineMigrations(definition: {
  versionAt?: readonly Key[] | null;
  versions: readonly VersionDefinition[];
}): unknown {
  checkOptions("defineMigrations", definition, ["versionAt", "versions"]);
  const { versionAt = ["version"], versions } = definition;
  return new Migrations(versionAt && keysFrom("versionAt", versionAt), checkVersions(versions));
}
