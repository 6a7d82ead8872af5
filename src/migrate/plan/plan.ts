import type { Location } from "../../data/values/errors.js";
import type { PatchOperation } from "../../json/patch/apply.js";
import type { Key } from "../../types/steps.js";
import type { CheckoutOptions } from "../checkout/checkout.js";
import type { VersionId } from "../error.js";
import type { Receipt } from "../receipt/receipt.js";

/** The type of all versions that are spelt as this one is. */
export type VersionsLike<Id> = Id extends number ? number : string;

/** Which versions to go between. */
export interface Range<Id extends VersionId = number> {
  /** The version that the document is at, if it does not say so itself. */
  readonly from?: Id | undefined;
  /** The version to go to, which is the latest by default. */
  readonly to?: Id | undefined;
}

/**
 * What a migration would do.
 *
 * @example
 * const plan = defineMigrations({ versions: [{ version: 1, steps: [remove("old")] }] });
 * const preview: Preview = plan.preview({ old: 1 });
 * applyPatch(preview.undo, preview.data); // => { old: 1 }
 */
export interface Preview<Data = unknown, Id extends VersionId = number> {
  readonly data: Data;
  readonly from: Id;
  /** The version that the document reached. */
  readonly to: Id;
  /** Is there if the document does not fit the plan's `only`. It has no version then, so `from` and `to` are the target. */
  readonly leftAlone?: true;
  /** The RFC 6902 patch from the input to `data`. */
  readonly patch: PatchOperation[];
  /** The patch from `data` back to exactly the input, with the order of its keys and all that a step dropped. */
  readonly undo: PatchOperation[];
  /** Each step that ran, and how often it found something to do. */
  readonly steps: { version: Id; step: string; matched: number }[];
  /** Each value that the result no longer holds, where the step that dropped it found it. */
  readonly dropped: { location: Location; value: unknown; step: string }[];
}

/** A schema describes plain JSON, so it says nothing of the type of a persistent document. */
export type Migrated<Document, Latest> = 0 extends 1 & Document
  ? Latest
  : Document extends { toSeq(): unknown } | ReadonlyMap<unknown, unknown>
    ? unknown
    : Latest;

/**
 * Versions and the steps between them. `Latest` is the type of the last version's schema, and `Id` that of a version.
 *
 * @example
 * const plan: Plan = defineMigrations({ versions: [{ version: 1, steps: [] }] });
 * plan.latest; // => 1
 */
export interface Plan<Latest = unknown, Id extends VersionId = number> {
  /** The first version that the plan can read, which is 0 unless it says otherwise. */
  readonly oldest: Id;
  readonly latest: Id;
  /** The keys under which a document holds its version, or `null` if the store keeps it. */
  readonly versionAt: readonly Key[] | null;
  /** The document at another version. One that is there already comes back as the same object. */
  migrate<Document>(document: Document, range?: Range<Id> & { readonly to?: undefined }): Migrated<Document, Latest>;
  migrate(document: unknown, range?: Range<Id>): unknown;
  /** As `migrate`, with the changes, the way back, and what each step matched. */
  preview<Document>(
    document: Document,
    range?: Range<Id> & { readonly to?: undefined },
  ): Preview<Migrated<Document, Latest>, Id>;
  preview(document: unknown, range?: Range<Id>): Preview<unknown, Id>;
  /** As `migrate`, up or down, with a receipt that holds what that version cannot see. */
  checkout<Document>(
    stored: Document,
    options?: CheckoutOptions<Id> & { readonly to?: undefined },
  ): { data: Migrated<Document, Latest>; receipt: Receipt<Id> };
  checkout(stored: unknown, options?: CheckoutOptions<Id>): { data: unknown; receipt: Receipt<Id> };
  /** The stored document at its own version again, with the edits that were made to its checkout. */
  checkin(edited: unknown, receipt: Receipt<Id>): unknown;
}

/** A plan with versions of any kind. */
export type AnyPlan = Plan<unknown, VersionId>;
