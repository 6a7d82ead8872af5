import type { Keyword } from "../data/leaves.js";
import type { Contents, Nil } from "./containers.js";
import type { Step } from "./focus.js";
import type { CanHave, IsWide } from "./keys.js";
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

type KeysProblem<T, Keys> = ProblemIn<T, { [Index in keyof Keys]: Keys[Index] extends Key ? Keys[Index] : Navigator }>;

type RuleProblem<T, Rule> = Rule extends ["all"]
  ? Needs<T, MapFamily | "sequence" | "set", "ALL needs a collection here">
  : Rule extends ["values" | "someValues" | "mapKeys" | "mapKey" | "submap", ...unknown[]]
    ? Needs<T, MapFamily, "This navigator needs a map here. For a sequence, use ALL">
    : Rule extends ["slice" | "index" | "indexed"]
      ? Needs<T, "sequence" | "string", "This navigator needs a sequence here">
      : Rule extends ["keys" | "must", infer Keys]
        ? KeysProblem<T, Keys>
        : Rule extends [
              "path" | "compact" | "fresh" | "required" | "filter" | "subselect" | "collect" | "collectOne",
              infer Steps,
            ]
          ? ProblemIn<T, Steps>
          : Rule extends ["either" | "each", readonly (infer Branch)[]]
            ? Problem<T, Branch>
            : Rule extends ["maps" | "view" | "for", infer From, unknown]
              ? [T] extends [From]
                ? never
                : "This navigator or prepared path was made for another type"
              : never;

type StepProblem<T, S> = S extends Key
  ? KeyProblem<T, S>
  : S extends Navigator<infer Rule>
    ? RuleProblem<T, Rule>
    : S extends readonly unknown[]
      ? ProblemIn<T, S>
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

/** What is wrong with a step at a focus, or `never`. Anything may follow what is unknown or only nil. */
export type Problem<T, S> = unknown extends T ? IsStep<S> : [T] extends [Nil] ? IsStep<S> : StepProblem<T, S>;

/** The first problem in a row of steps. */
export type ProblemIn<T, Steps> = Steps extends readonly [infer S, ...infer Rest]
  ? [Problem<T, S>] extends [never]
    ? ProblemIn<Step<T, S>, Rest>
    : Problem<T, S>
  : never;

type Settled<T> = T extends unknown ? 0 : 0;

/**
 * Picks a type by whether `T` is a type parameter, where a plain test would be put off and reject every argument.
 * Only an unsettled mapped type accepts an empty object. `After` holds the test back until a call supplies it.
 */
export type IfGeneric<T, After, Generic, Known> = (
  [After] extends [unknown]
    ? { probe: Record<never, 0> }
    : never
) extends {
  probe: Partial<Settled<T>>;
}
  ? Generic
  : Known;
