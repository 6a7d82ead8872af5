import type { Leaf } from "../../types/containers.js";
import type { Unkeywordized } from "../../types/keywordized.js";
import type { PathProblem } from "../../types/problems.js";

/** A cleaner finds a key by its JSON name, so a path may fit either the data or its plain form. */
type NameProblem<Data, P> = [PathProblem<Data, P>] extends [never] ? never : PathProblem<Unkeywordized<Data>, P>;

/** The problems of a cleaner's paths. */
export type NamesProblem<Data, Paths> = Paths extends readonly [infer First, ...infer Rest]
  ? NameProblem<Data, First> | NamesProblem<Data, Rest>
  : never;

type AboutSecret<Sentence> = Sentence extends `There is no key ${string} here`
  ? never
  : Sentence extends `There is no key ${string} in a ${"string" | "number" | "boolean" | "primitive"}`
    ? `${Sentence}. An array of keys is one path`
    : Sentence;

/** The problems of the paths of `redact` and `omit`, which may name a key that a map's type lacks, and take any leaf. */
export type SecretsProblem<Data, Paths> = [Data] extends [Leaf] ? never : AboutSecret<NamesProblem<Data, Paths>>;
