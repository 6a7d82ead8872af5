import { brandError, type Location, WendError } from "../data/values/errors.js";

/** What a version is called: a number, a semantic version or any other name. */
export type VersionId = number | string;

/** Where in a plan and in a document something failed. */
interface Whereabouts<Id> {
  readonly version?: Id | undefined;
  readonly step?: string | undefined;
  readonly location?: Location;
  readonly cause?: unknown;
}

/**
 * A plan is malformed, or a document cannot be migrated without a loss. The document is left as it was.
 * If a function of yours threw, that is the `cause`.
 *
 * @example
 * const plan = defineMigrations({ versions: [{ version: 1, steps: [rename("a", "b")] }] });
 * plan.migrate({ a: 1, b: 2 }); // throws MigrationError: Version 1, step rename("a", "b"): $.b already exists
 */
export class MigrationError<Id extends VersionId = number> extends WendError {
  protected static override readonly brand: string = "MigrationError";
  /** The version that was being applied or undone, or that the document claims. */
  readonly version: Id | undefined;
  /** The step as `preview` names it, or `"schema"` or `"version"` for those checks. */
  readonly step: string | undefined;
  /** The keys from the root of the document, as the step found it. For a JSON plan's faults, from the plan's root. */
  readonly location: Location;

  constructor(message: string, whereabouts: Whereabouts<Id> = {}) {
    super(message, "cause" in whereabouts ? { cause: whereabouts.cause } : undefined);
    brandError(this, "MigrationError");
    this.version = whereabouts.version;
    this.step = whereabouts.step;
    this.location = whereabouts.location ?? [];
  }
}
