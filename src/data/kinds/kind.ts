/** Receives a child and its key. When reading, a truthy result stops the iteration. */
export type Visit = (child: unknown, key?: unknown) => unknown;

/** Containers of one family hold the same data, whatever their kinds. */
type Family = "map" | "sequence" | "set";

/**
 * All that wend knows about one kind of container. No method mutates, and `NONE` means "no value".
 * A sequence's keys are its indexes, and a set's keys are its members.
 */
export interface Kind<C = unknown> {
  /** The kind as messages name it, such as "a List". */
  readonly label: string;
  readonly family: Family;
  /** Whether it is one of Immutable's. */
  readonly persistent: boolean;
  size(container: C): number;
  /** What a key means here: the form that `get`, `set` and `remove` take, or `NONE` if it means nothing. */
  slot(container: C, key: unknown): unknown;
  get(container: C, slot: unknown): unknown;
  set(container: C, slot: unknown, value: unknown): C;
  /** Removes a slot that is present. */
  remove(container: C, slot: unknown): C;
  keys(container: C): readonly unknown[];
  values(container: C): readonly unknown[];
  /** Visits the values lazily, and tells whether `visit` stopped it. */
  each(container: C, visit: Visit): boolean;
  /** Replaces each value, or removes it on `NONE`. Returns the container itself if nothing changed. */
  map(container: C, visit: Visit): C;
  /** A container of the same kind as `like` with other contents. Only maps read `keys`, which are slots. */
  build(like: C, values: readonly unknown[], keys: readonly unknown[]): C;
}
