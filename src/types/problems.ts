import type { Mistake } from "./accepted.js";
import type { ContainerForm, Nil } from "./containers.js";
import type { Focus, Step, StepsOf } from "./focus.js";
import type { IsGeneric } from "./generic.js";
import type { CanHave, IsWide, KnownKeys } from "./keys.js";
import type { Quoted } from "./messages.js";
import type { Key, Navigator } from "./steps.js";

// A problem is a sentence. It stands where the step's type should, so the checker's message quotes it.

type FamilyOf<T> = T extends string ? "string" : ContainerForm<T>[0];

type Needs<T, Families, Sentence> = [Extract<FamilyOf<T>, Families>] extends [never] ? Sentence : never;

type MapFamily = "fields" | "dictionary";

type PrimitiveName<T> = [T] extends [string]
  ? "a string"
  : [T] extends [number | bigint]
    ? "a number"
    : [T] extends [boolean]
      ? "a boolean"
      : [T] extends [string | number | bigint | boolean]
        ? "a primitive"
        : false;

type KeyProblem<T, K> =
  true extends IsWide<K>
    ? never
    : true extends CanHave<T, K>
      ? never
      : [FamilyOf<NonNullable<T>>] extends ["sequence"]
        ? `There is no key ${Quoted<K>} in a sequence. Put ALL or an index before it`
        : [PrimitiveName<NonNullable<T>>] extends [`a ${string}`]
          ? `There is no key ${Quoted<K>} in ${PrimitiveName<NonNullable<T>>}`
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
  ? S extends KnownKeys<T>
    ? never
    : KeyProblem<T, S>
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
export type Problem<Now, T, S> =
  IsGeneric<S, Now> extends true
    ? never
    : IsGeneric<T, Now> extends true
      ? IsStep<S>
      : unknown extends T
        ? IsStep<S>
        : [T] extends [Nil]
          ? IsStep<S>
          : StepProblem<Now, T, S>;

/** The first problem in a row of steps. */
type ProblemIn<Now, T, Steps> = Steps extends readonly [infer S, ...infer Rest]
  ? Problem<Now, T, S> extends never
    ? ProblemIn<Now, Step<T, S>, Rest>
    : Problem<Now, T, S>
  : never;

/** The first problem of a path in data whose type is known. */
export type PathProblem<Data, P> = ProblemIn<0, Data, StepsOf<P>>;

/** The last key of a path, as it was typed. */
export type LastKey<Steps> = Steps extends readonly [...infer Before, infer Last]
  ? Last extends Key
    ? Quoted<Last>
    : Last extends readonly unknown[]
      ? LastKey<[...Before, ...Last]>
      : Last extends Navigator<["path" | "must" | "keys" | "required", infer Inner extends readonly unknown[]]>
        ? LastKey<[...Before, ...Inner]>
        : LastKey<Before>
  : "the path";

/** What is wrong with a callback that takes this type. Where nothing is known of the focus, it may take any. */
type CallbackProblem<Data, P, Takes, Found = Focus<Data, P>> = unknown extends Takes
  ? never
  : unknown extends Found
    ? never
    : [Found] extends [undefined]
      ? never
      : [Found] extends [Takes]
        ? never
        : [NonNullable<Found>] extends [Takes]
          ? `The value at ${LastKey<StepsOf<P>>} may be nil, which the function does not take. Use must or nilToVal`
          : `The function does not take the value at ${LastKey<StepsOf<P>>}`;

/** The first problem of a path, or else of its callback. */
export type CallProblem<Data, P, Takes> = [PathProblem<Data, P>] extends [never]
  ? CallbackProblem<Data, P, Takes>
  : PathProblem<Data, P>;

type Placed<Now, T, P, Before extends 0[]> = P extends readonly [infer S, ...infer Rest]
  ? Problem<Now, T, S> extends never
    ? Placed<Now, Step<T, S>, Rest, [...Before, 0]>
    : [Before["length"], Mistake<Problem<Now, T, S>>]
  : [];

/** The position of a path's first problem and its mistake, or `[]`. Positions are counted only if there is one. */
export type FirstProblem<Now, T, P> = ProblemIn<Now, T, P> extends never ? [] : Placed<Now, T, P, []>;
