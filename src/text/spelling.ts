/** How a value is written in YAML, which its data does not say. JSON takes no notice of it. */
export interface Spelling {
  /** Its tag, or "" for none. Without this, a new value keeps the old one's tag where that fits. */
  readonly tag?: string;
  /** The text of a scalar on one line. */
  readonly text?: string | undefined;
  /** The text of its key. */
  readonly key?: string | undefined;
  readonly isBlockScalar?: boolean;
  /** Whether it has a tag, or YAML 1.1 and 1.2 read it differently. */
  readonly isDelicate?: boolean;
  /** The spelling of a child. */
  inside?(key: string | number): Spelling | undefined;
}

/** A value that `rewrite` writes in a given spelling. It may stand anywhere in a result of plain data, as a leaf. */
export class Spelled {
  constructor(
    readonly data: unknown,
    readonly spelling: Spelling,
  ) {}

  toJSON(): unknown {
    return this.data;
  }
}
