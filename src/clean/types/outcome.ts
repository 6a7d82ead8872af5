import type { Accepted } from "../../types/accepted.js";
import type { AnyBox, Outcome as PathOutcome, ResultOf } from "../../types/outcome.js";
import type { WithDefaults } from "./defaulted.js";
import type { Flattened, Unflattened } from "./flattened.js";
import type { Removed } from "./omitted.js";
import type { Opened } from "./opened.js";
import type { Picked } from "./picked.js";
import type { WithPlainObjects } from "./plain-objects.js";
import type { NamesProblem, SecretsProblem } from "./problems.js";
import type { Pruned } from "./pruned.js";
import type { Renamed } from "./renamed.js";
import type { Choices } from "./scopes.js";
import type { Coerced, WrittenToAll } from "./written.js";

/** What each cleaner gives. The letters are the parts of its operation. */
interface Results<in out Data, in out A, in out B, in out C> {
  rename: Renamed<Data, A, Choices<B>, Choices<C>>;
  prune: Pruned<Data, A, Choices<B>>;
  pick: Picked<Data, Choices<A>>;
  replace: WrittenToAll<Opened<Data, A>, A, B>;
  omit: Removed<Opened<Data, A>, A>;
  coerce: Coerced<Data, A, B, C>;
  defaults: WithDefaults<Data, A>;
  flatten: Flattened<Data, A & string>;
  unflatten: Unflattened<Data, A & string>;
  plainObjects: WithPlainObjects<Data, A>;
}

/** As the box of the path operations, for the cleaners. */
interface Box<in out Data, in out Operation> {
  problem: Operation extends ["omit" | "replace", infer Paths, ...unknown[]]
    ? SecretsProblem<Data, Paths>
    : Operation extends ["pick", infer Paths]
      ? NamesProblem<Data, Paths>
      : Operation extends ["coerce", infer P, unknown, unknown]
        ? NamesProblem<Data, [P]>
        : never;
  result: Operation extends [infer Name extends keyof Results<0, 0, 0, 0>, ...infer Parts]
    ? Results<Data, Parts[0], Parts[1], Parts[2]>[Name]
    : PathOutcome<Data, Operation>;
}

/**
 * What a cleaner gives for some data. You need not write it: it is exported so that the declarations of your own
 * exported pipelines can.
 *
 * @example
 * omit("a")({ a: 1, b: 2 }); // => { b: 2 }
 */
export type Outcome<Data, Operation> = (
  [Data] extends [unknown]
    ? Box<Data, Operation>
    : never
) extends infer Boxed extends AnyBox
  ? ResultOf<Data, Boxed>
  : never;

/** A cleaner with paths, which are checked when the data arrives. */
export type PathCleaner<Operation> = Operation extends unknown
  ? <Data>(data: Accepted<[Outcome<Data, Operation>]> & Data) => Outcome<Data, Operation>
  : never;

/** A cleaner that needs no arguments. `pipeline` looks for its mark, to tell that the call was forgotten. */
export type Cleaner<Operation> = Operation extends unknown
  ? { <Data>(data: Data): Outcome<Data, Operation>; readonly "~cleaner"?: true }
  : never;
