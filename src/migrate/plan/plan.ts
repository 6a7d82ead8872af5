import type { PatchOperation } from "../../json/patch/apply.js";
import type { Key } from "../../types/steps.js";

/** Which versions to go between. */
export interface Range {
  /** The version that the document is at, if it does not say so itself. */
  readonly from?: number | undefined;
  /** The version to go to, which is the latest by default. */
  readonly to?: number | undefined;
}

/**
 * What a migration would do.
 *
 * @example
 * const plan = defineMigrations({ versions: [{ version: 1, steps: [remove("old")] }] });
 * const preview: Preview = plan.preview({ old: 1 });
 * applyPatch(preview.undo, preview.data); // => { old: 1 }
 */
export interface Preview<Data = unknown> {
  readonly data: Data;
  readonly from: number;
  readonly to: number;
  /** The RFC 6902 patch from the input to `data`. */
  readonly patch: PatchOperation[];
  /** The patch from `data` back to exactly the input, with the order of its keys and all that a step dropped. */
  readonly undo: PatchOperation[];
  /** Each step that ran, and how often it found something to do. */
  readonly steps: { version: number; step: string; matched: number }[];
}

/** A schema describes plain JSON, so it says nothing of the type of a persistent document. */
type Migrated<Document, Latest> = 0 extends 1 & Document
  ? Latest
  : Document extends { toSeq(): unknown } | ReadonlyMap<unknown, unknown>
    ? unknown
    : Latest;

/**
 * Versions and the steps between them. `Latest` is the type of the last version's schema.
 *
 * @example
 * const plan: Plan = defineMigrations({ versions: [{ version: 1, steps: [] }] });
 * plan.latest; // => 1
 */
export interface Plan<Latest = unknown> {
  readonly latest: number;
  /** The keys under which a document holds its version, or `null` if the store keeps it. */
  readonly versionAt: readonly Key[] | null;
  /** The document at another version. One that is there already comes back as the same object. */
  migrate<Document>(document: Document, range?: Range & { readonly to?: undefined }): Migrated<Document, Latest>;
  migrate(document: unknown, range: Range): unknown;
  /** As `migrate`, with the changes, the way back, and what each step matched. */
  preview<Document>(
    document: Document,
    range?: Range & { readonly to?: undefined },
  ): Preview<Migrated<Document, Latest>>;
  preview(document: unknown, range: Range): Preview;
}
