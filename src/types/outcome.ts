import type { Reading } from "./collected.js";
import type { Focus, StepsOf } from "./focus.js";
import type { Same } from "./generic.js";
import type { Navigator } from "./steps.js";
import type { Write } from "./write.js";

/** These put their focus in the place of what they started from, even if nothing is done to it. */
type Replacing = Navigator<["view" | "transformed", unknown, unknown]>;

type Rewritten<Data, P, V> = [Same<V, Focus<Data, P>>, Extract<StepsOf<P>[number], Replacing>] extends [true, never]
  ? Data
  : Write<Data, StepsOf<P>, [V] extends [never] ? Focus<Data, P> : V>;

/**
 * The checker sees only this box until the data's type is known, and the box declares its variance. Otherwise it would
 * work that out through all the types behind it, and Immutable's too, which takes seconds.
 */
interface Box<in out Data, in out Operation> {
  result: Operation extends ["write", infer P, infer V]
    ? Rewritten<Data, P, V>
    : Operation extends ["read", infer Kind, infer P]
      ? Reading<Kind, Data, P>
      : unknown;
}

/** What a box holds. An entry point with operations of its own has a box of its own. */
export type ResultOf<Boxed> = Boxed extends { result: infer Result } ? Result : never;

/**
 * What a data-last operation gives for some data. You need not write it: it is exported so that the declarations of
 * your own exported pipelines can.
 *
 * @example
 * const rest: Outcome<{ a: 1; b: 2 }, ["write", "a", None]> = setval("a", NONE)({ a: 1, b: 2 } as const);
 * rest; // => { b: 2 }
 */
export type Outcome<Data, Operation> = ResultOf<[Data] extends [unknown] ? Box<Data, Operation> : never>;
