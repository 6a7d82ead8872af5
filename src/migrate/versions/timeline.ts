import { describe } from "../../data/access/describe.js";
import { MigrationError, type VersionId } from "../error.js";
import { compareSemantic, isSemantic } from "./semantic.js";
import { checkVersion, type Version, type VersionDefinition } from "./versions.js";

/** One way of spelling and ordering versions. */
interface Scheme {
  readonly has: (value: unknown) => value is VersionId;
  readonly compare: (a: VersionId, b: VersionId) => number;
  /** What to tell someone whose version is none. */
  readonly advice: string;
}

const byValue = (a: VersionId, b: VersionId) => Number(a) - Number(b);

const COUNTED: Scheme = {
  has: (value): value is number => Number.isInteger(value) && Number(value) >= 0,
  compare: byValue,
  advice: "It counts 1, 2, 3. To use a format's own versions, give it `oldest`",
};

const NUMBERS: Scheme = {
  has: (value): value is number => Number.isFinite(value),
  compare: byValue,
  advice: "Its versions are numbers",
};

const SEMANTIC: Scheme = {
  has: isSemantic,
  compare: (a, b) => (a === b ? 0 : compareSemantic(String(a), String(b))),
  advice: 'Its versions are semantic, such as "1.2.0"',
};

function schemeOf(names: readonly VersionId[]): Scheme {
  if (typeof names[0] === "number") return NUMBERS;
  if (names.every(isSemantic)) return SEMANTIC;
  return {
    has: (value): value is string => typeof value === "string" && names.includes(value),
    compare: (a, b) => names.indexOf(a) - names.indexOf(b),
    advice: `Its versions are ${names.join(", ")}`,
  };
}

/** A plan's versions in their order. It refuses one that is malformed, repeated or missing. */
export class Timeline {
  readonly oldest: VersionId;
  readonly latest: VersionId;
  /** The version of a document that has no stamp. Only a plan that starts at zero has one. */
  readonly unstamped: VersionId | undefined;
  readonly versions: readonly Version[];
  readonly compare: Scheme["compare"];
  readonly #scheme: Scheme;

  constructor(oldest: VersionId | undefined, definitions: readonly VersionDefinition<VersionId>[]) {
    if (!Array.isArray(definitions))
      throw new MigrationError(`A plan needs an array of versions, but got ${describe(definitions)}`);
    if (oldest !== undefined && !Number.isFinite(oldest) && (typeof oldest !== "string" || oldest === ""))
      throw new MigrationError(`\`oldest\` needs a number or a string, but got ${describe(oldest)}`);
    const listed = definitions.map((definition, index) => checkVersion(definition, index, oldest));
    this.#scheme = oldest === undefined ? COUNTED : schemeOf([oldest, ...listed.map(({ version }) => version)]);
    this.compare = this.#scheme.compare;
    this.versions = listed.toSorted((a, b) => this.compare(a.version, b.version));
    this.oldest = oldest ?? 0;
    this.latest = this.versions.at(-1)?.version ?? this.oldest;
    this.unstamped = /^v?0(\.0)*$/.test(String(this.oldest)) ? this.oldest : undefined;
    this.#checkSuccession();
    const last = listed.at(-1);
    // The type of what `migrate` returns is read from the last in the list.
    if (oldest !== undefined && last?.schema && last.version !== this.latest)
      throw new MigrationError(`The plan must list its latest version, ${this.latest}, last`, { version: this.latest });
  }

  #checkSuccession(): void {
    let before = this.oldest;
    for (const [index, { version }] of this.versions.entries()) {
      if (this.compare(version, this.oldest) <= 0)
        throw new MigrationError(`Version ${version} must come after \`oldest\`, which is ${this.oldest}`, { version });
      if (this.compare(version, before) === 0)
        throw new MigrationError(`The plan has a duplicate of version ${version}`, { version });
      if (this.#scheme === COUNTED && version !== index + 1) {
        const message = `The plan is missing version ${index + 1}. To allow gaps, give it \`oldest\``;
        throw new MigrationError(message, { version: index + 1 });
      }
      before = version;
    }
  }

  /** Whether a value is spelt as this plan's versions are, in its range or not. */
  isVersion(value: unknown): value is VersionId {
    return this.#scheme.has(value);
  }

  /** Whether a value is a version from the oldest to the latest, listed or not. */
  includes(value: unknown): value is VersionId {
    return this.isVersion(value) && this.compare(value, this.oldest) >= 0 && this.compare(value, this.latest) <= 0;
  }

  /** Why the timeline does not include a value, as the end of a sentence that begins "… is". */
  objectionTo(value: unknown): string {
    if (!this.isVersion(value))
      return `${describe(value)}, which is not a version of this plan. ${this.#scheme.advice}`;
    return this.compare(value, this.oldest) < 0
      ? `${value}, which is older than this plan's oldest, ${this.oldest}`
      : `${value}, which is newer than this plan's latest, ${this.latest}`;
  }

  /** How many of the listed versions a document at this version has been through. */
  rankOf(version: VersionId): number {
    let rank = this.versions.length;
    while (rank > 0 && this.compare(this.idAt(rank), version) > 0) rank--;
    return rank;
  }

  /** The version, as the plan spells it, of a document that has been through so many. */
  idAt(rank: number): VersionId {
    return rank === 0 ? this.oldest : (this.versions[rank - 1]?.version ?? this.latest);
  }
}
