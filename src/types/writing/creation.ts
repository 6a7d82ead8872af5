import type { Keyword } from "../../data/values/leaves.js";
import type { Unless } from "../accepted.js";
import type { Nil, NonPlain, Persistent } from "../containers.js";
import type { Step, StepsOf } from "../focus.js";
import type { IsGeneric } from "../generic.js";
import type { AsDeclared } from "../keys.js";
import type { Quoted } from "../messages.js";
import type { Key, Navigator } from "../steps.js";

// A write into nil makes a container: a key makes a map, and a step that inserts makes a sequence or set. It is
// persistent if the container around it is. The type may declare another kind.

/** The members of `T` that what a step makes could be. */
type Creatable<T, Makes, InPersistent> = InPersistent extends true
  ? Extract<T, Makes extends "map" ? { flip: unknown } : Persistent | string>
  : Exclude<T, Makes extends "map" ? NonPlain : Persistent>;

type Remedy<T> = [T] extends [readonly unknown[]] ? "NIL_TO_VECTOR" : "nilToVal(an empty one)";

type ProblemAt<T, Makes, InPersistent, Name> = [Extract<T, Nil>] extends [never]
  ? never
  : [NonNullable<T>] extends [never]
    ? never
    : [Creatable<NonNullable<T>, Makes, InPersistent>] extends [never]
      ? `If ${Name extends Key ? Quoted<Name> : "a value on the path"} is nil, this write makes another kind of container. Put ${Remedy<NonNullable<T>>} after it`
      : never;

type IsPersistent<T> = [NonNullable<T>] extends [Persistent] ? true : false;

type Inserting = Navigator<["gap" | "slice" | "subset" | "upsert", ...unknown[]]>;

/** A test may keep nil out, even if its type does not say so. */
type Test = ((value: never) => unknown) | Navigator<["filter" | "matching", ...unknown[]]>;

type Along<T, Steps, InPersistent, Name> = unknown extends T
  ? never
  : Steps extends readonly [infer S, ...infer Rest]
    ? AtStep<T, S, Rest, InPersistent, Name>
    : never;

type AtStep<T, S, Rest extends unknown[], InPersistent, Name> = S extends Key
  ?
      | ProblemAt<T, "map", InPersistent, Name>
      | (Rest extends [] ? never : Along<AsDeclared<T, S>, Rest, IsPersistent<T>, S>)
  : S extends readonly unknown[]
    ? Along<T, [...S, ...Rest], InPersistent, Name>
    : S extends Navigator<infer Rule>
      ? Rule extends
          | ["path" | "compact" | "fresh", infer Inner extends readonly unknown[]]
          | ["for", unknown, infer Inner extends readonly unknown[]]
          | (["keys", infer Inner extends readonly unknown[]] & ["keys", readonly (string | Keyword)[]])
        ? Along<T, [...Inner, ...Rest], InPersistent, Name>
        : Rule extends ["each" | "either", readonly (infer Branch)[]]
          ? AtStep<T, Branch, Rest, InPersistent, Name>
          : S extends Inserting
            ? ProblemAt<T, "items", InPersistent, Name>
            : Past<T, S, Rest, Name>
      : Past<T, S, Rest, Name>;

type Past<T, S, Rest, Name> = Rest extends []
  ? never
  : S extends Test | Navigator<["keys", unknown]>
    ? Along<NonNullable<Step<T, S>>, Rest, false, Name>
    : Along<
        Step<T, S>,
        Rest,
        IsPersistent<T>,
        S extends Navigator<["must", readonly [...unknown[], infer K]]> ? K : unknown
      >;

/** What is wrong with a write that would make a container of the wrong kind. One that may write nothing makes none. */
export type CreationProblem<Data, P, V> = [V] extends [never]
  ? never
  : [Extract<V, symbol | undefined>] extends [never]
    ? Along<Data, StepsOf<P>, StepsOf<P> extends readonly [Keyword, ...unknown[]] ? true : false, unknown>
    : never;

/** The `this` of a write, which is checked once the written type is known. */
export type Creating<Data, P, Now, V> =
  IsGeneric<Data, Now> extends true ? unknown : Unless<CreationProblem<Data, P, V>>;
