import { checkOptions } from "../data/access/arguments.js";
import type { Key } from "../types/steps.js";
import type { VersionId } from "./error.js";
import type { Plan, VersionsLike } from "./plan/plan.js";
import { Migrations } from "./plan/runner.js";
import type { SchemaInput } from "./plan/schema-type.js";
import { keysFrom } from "./steps/places.js";
import { testOf } from "./steps/scopes/when.js";
import { misuse } from "./steps/step.js";
import type { DocumentTest, PlanFor } from "./types/plans/plan-for.js";
import { Timeline } from "./versions/timeline.js";
import type { VersionDefinition } from "./versions/versions.js";

type Highest<Versions extends readonly unknown[]> = Extract<Versions[number], { version: Versions["length"] }>;
type Last<Versions> = Versions extends readonly [...unknown[], infer Version] ? Version : never;
type InputOf<Version> = [Version] extends [never]
  ? unknown
  : Version extends { schema: infer Schema }
    ? SchemaInput<Schema>
    : unknown;

/** A document that `only` leaves alone is checked by no schema. */
type Result<Version, Only> = [Only] extends [undefined] ? InputOf<Version> : unknown;

/**
 * Makes a plan. A document holds its version under the keys in `versionAt`, `["version"]` by default, and is at
 * version 0 without one. With `versionAt: null` the store keeps the version, and gives it as `from`. A document that
 * does not fit the pattern or test in `only` is returned as it is.
 *
 * @example
 * const plan = defineMigrations({ versions: [{ version: 1, steps: [rename("mail", "email")] }] });
 * plan.migrate({ email: "a@b.c", version: 1 }, { to: 0 }); // => { mail: "a@b.c" }
 */
export function defineMigrations<
  const Versions extends readonly VersionDefinition[],
  Only extends DocumentTest | undefined = undefined,
>(definition: {
  readonly versionAt?: readonly Key[] | null;
  readonly only?: Only;
  readonly oldest?: undefined;
  readonly versions: Versions;
}): Plan<Result<Highest<Versions>, Only>>;
/**
 * Makes a plan for a format that has versions of its own. `oldest` is the first that the plan can read. Those after
 * it are numbers with any gaps, semantic versions, or other names in their order.
 *
 * @example
 * const plan = defineMigrations({ oldest: "1.0.0", versions: [{ version: "1.10.0", steps: [rename("a", "b")] }] });
 * plan.migrate({ a: 1, version: "1.9.2" }); // => { b: 1, version: "1.10.0" }
 */
export function defineMigrations<
  Id extends VersionId,
  const Versions extends readonly VersionDefinition<VersionsLike<Id>>[],
  Only extends DocumentTest | undefined = undefined,
>(definition: {
  readonly versionAt?: readonly Key[] | null;
  readonly only?: Only;
  readonly oldest: Id;
  readonly versions: Versions;
}): Plan<Result<Last<Versions>, Only>, VersionsLike<Id>>;
export function defineMigrations(definition: Definition): unknown {
  return planOf(definition);
}

/**
 * `defineMigrations` for documents whose first version has a known type. The compiler follows that type through the
 * steps, refuses a step that does not fit it, and knows the type at each version.
 *
 * @example
 * const plan = planFor<{ mail: string }>()({ versions: [{ version: 1, steps: [rename("mail", "email")] }] });
 * plan.migrate({ mail: "a@b.c" }).email; // => "a@b.c"
 */
export function planFor<Stored>(): PlanFor<Stored>;
export function planFor(): unknown {
  return planOf;
}

/** A plan as a user writes it. */
interface Definition {
  readonly versionAt?: readonly Key[] | null;
  readonly only?: unknown;
  readonly oldest?: VersionId | undefined;
  readonly versions: readonly VersionDefinition<VersionId>[];
}

/** As `defineMigrations`, for a definition whose type says nothing of its versions. */
export function planOf(definition: Definition): Migrations {
  checkOptions("defineMigrations", definition, ["versionAt", "only", "oldest", "versions"]);
  const { versionAt = ["version"], only, oldest, versions } = definition;
  // A string, say, would be a pattern that leaves every document alone.
  if (only !== undefined && Object(only) !== only) throw misuse("only", "a pattern of a document, or a function", only);
  const isFor = only === undefined ? undefined : testOf(only);
  return new Migrations(versionAt && keysFrom("versionAt", versionAt), new Timeline(oldest, versions), isFor);
}
