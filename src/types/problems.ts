import type { Keyword } from "../data/values/leaves.js";
import type { Contents, Nil } from "./containers.js";
import type { Step } from "./focus.js";
import type { IfGeneric } from "./generic.js";
import type { CanHave, IsWide, KnownKeys } from "./keys.js";
import type { Key, Navigator } from "./steps.js";

// A problem is a sentence. It stands where the step's type should, so the checker's message quotes it.

/** A key as it was typed. */
export type Quoted<K> =
  K extends Keyword<infer Text> ? `kw(${Text})` : K extends string ? `'${K}'` : K extends number ? `${K}` : "that key";

type FamilyOf<T> = T extends string ? "string" : Contents<T>[0];

type Needs<T, Families, Sentence> = [Extract<FamilyOf<T>, Families>] extends [never] ? Sentence : never;

type MapFamily = "fields" | "dictionary";

type KeyProblem<T, K> =
  true extends IsWide<K>
    ? never
    : true extends CanHave<T, K>
      ? never
      : [FamilyOf<NonNullable<T>>] extends ["sequence"]
        ? `There is no key ${Quoted<K>} in a sequence. Put ALL or an index before it`
        : `There is no key ${Quoted<K>} here`;

type KeysProblem<Now, T, Keys> = ProblemIn<
  Now,
  T,
  { [Index in keyof Keys]: Keys[Index] extends Key ? Keys[Index] : Navigator }
>;

type RuleProblem<Now, T, Rule> = Rule extends ["all"]
  ? Needs<T, MapFamily | "sequence" | "set", "ALL needs a collection here">
  : Rule extends ["upsert", unknown]
    ? Needs<T, MapFamily | "sequence" | "set", "upsert needs a collection here">
    : Rule extends ["values" | "someValues" | "mapKeys" | "mapKey" | "submap", ...unknown[]]
      ? Needs<T, MapFamily, "This navigator needs a map here. For a sequence, use ALL">
      : Rule extends ["slice" | "index" | "indexed"]
        ? Needs<T, "sequence" | "string", "This navigator needs a sequence here">
        : Rule extends ["keys" | "must", infer Keys]
          ? KeysProblem<Now, T, Keys>
          : Rule extends [
                "path" | "compact" | "fresh" | "required" | "filter" | "subselect" | "collect" | "collectOne",
                infer Steps,
              ]
            ? ProblemIn<Now, T, Steps>
            : Rule extends ["either" | "each", readonly (infer Branch)[]]
              ? Problem<Now, T, Branch>
              : Rule extends ["maps" | "view" | "for", infer From, unknown]
                ? [T] extends [From]
                  ? never
                  : "This navigator or prepared path was made for another type"
                : never;

type StepProblem<Now, T, S> = S extends Key
  ? KeyProblem<T, S>
  : S extends Navigator<infer Rule>
    ? RuleProblem<Now, T, Rule>
    : S extends readonly unknown[]
      ? ProblemIn<Now, T, S>
      : S extends RegExp
        ? Needs<T, "string", "A RegExp needs a string here">
        : S extends (value: T) => unknown
          ? never
          : S extends (value: never) => unknown
            ? "This predicate takes another type"
            : "This is not a step. A step is a key, a predicate, a RegExp or a navigator";

type IsStep<S> = S extends Key | Navigator | RegExp | readonly unknown[] | ((value: never) => unknown)
  ? never
  : "This is not a step. A step is a key, a predicate, a RegExp or a navigator";

/** What is wrong with a step at a focus, or `never`. Anything may follow what is generic, unknown or only nil. */
export type Problem<Now, T, S> = IfGeneric<
  S,
  Now,
  never,
  IfGeneric<T, Now, IsStep<S>, unknown extends T ? IsStep<S> : [T] extends [Nil] ? IsStep<S> : StepProblem<Now, T, S>>
>;

/** The first problem in a row of steps. */
type ProblemIn<Now, T, Steps> = Steps extends readonly [infer S, ...infer Rest]
  ? [Problem<Now, T, S>] extends [never]
    ? ProblemIn<Now, Step<T, S>, Rest>
    : Problem<Now, T, S>
  : never;

/** Holds a problem in a message, and matches no step. As a bare string it would be offered for completion. */
export interface Mistake<Sentence> {
  readonly "~mistake": Sentence;
}

/** What is allowed in place of a step that has a problem. The keys give "Did you mean", and completion. */
export type Expected<T, Sentence> = [Mistake<Sentence> | KnownKeys<T>][0];

/** The position of a path's first problem and what is allowed there, or `[]`. */
export type FirstProblem<Now, T, P, Before extends 0[] = []> = P extends readonly [infer S, ...infer Rest]
  ? [Problem<Now, T, S>] extends [never]
    ? FirstProblem<Now, Step<T, S>, Rest, [...Before, 0]>
    : [Before["length"], Expected<T, Problem<Now, T, S>>]
  : [];
