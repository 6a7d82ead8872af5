import { checkOptions } from "../../data/access/arguments.js";
import type { Key } from "../../types/steps.js";
import type { VersionId } from "../error.js";
import { keysFrom } from "../steps/places.js";
import type { PlanFor } from "../types/plans/plan-for.js";
import type { Plan, Widened } from "./plan.js";
import { Migrations } from "./runner.js";
import type { Accepted } from "./schema-type.js";
import { Timeline } from "./timeline.js";
import type { VersionDefinition } from "./versions.js";

type Highest<Versions extends readonly unknown[]> = Extract<Versions[number], { version: Versions["length"] }>;
type Last<Versions> = Versions extends readonly [...unknown[], infer Version] ? Version : never;
type InputOf<Version> = [Version] extends [never]
  ? unknown
  : Version extends { schema: infer Schema }
    ? Accepted<Schema>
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
  readonly oldest?: undefined;
  readonly versions: Versions;
}): Plan<InputOf<Highest<Versions>>>;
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
  const Versions extends readonly VersionDefinition<Widened<Id>>[],
>(definition: {
  readonly versionAt?: readonly Key[] | null;
  readonly oldest: Id;
  readonly versions: Versions;
}): Plan<InputOf<Last<Versions>>, Widened<Id>>;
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
  readonly oldest?: VersionId | undefined;
  readonly versions: readonly VersionDefinition<VersionId>[];
}

/** As `defineMigrations`, for a definition whose type says nothing of its versions. */
export function planOf(definition: Definition): Migrations {
  checkOptions("defineMigrations", definition, ["versionAt", "oldest", "versions"]);
  const { versionAt = ["version"], oldest, versions } = definition;
  return new Migrations(versionAt && keysFrom("versionAt", versionAt), new Timeline(oldest, versions));
}
