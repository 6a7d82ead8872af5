import type { VersionId } from "../error.js";

/** A version, and the type of a document that is at it. A history is a tuple of these, oldest first. */
export type VersionEntry = [id: VersionId, document: unknown];

/** The type at the latest version. */
export type LatestOf<History> = History extends [...unknown[], [unknown, infer T]] ? T : unknown;
