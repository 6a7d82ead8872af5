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

/** As the box of the path operations, for the cleaners. */
interface Box<in out Data, in out Operation> {
  problem: Operation extends ["omit" | "replace", infer Paths, ...unknown[]]
    ? SecretsProblem<Data, Paths>
    : Operation extends ["pick", infer Paths]
      ? NamesProblem<Data, Paths>
      : Operation extends ["coerce", infer P, unknown, unknown]
        ? NamesProblem<Data, [P]>
        : never;
  result: Operation extends ["rename", infer How, infer Except, infer Keep]
    ? Renamed<Data, How, Choices<Except>, Choices<Keep>>
    : Operation extends ["prune", infer Drop, infer Except]
      ? Pruned<Data, Drop, Choices<Except>>
      : Operation extends ["pick", infer Paths]
        ? Picked<Data, Choices<Paths>>
        : Operation extends ["replace", infer Paths, infer V]
          ? WrittenToAll<Opened<Data, Paths>, Paths, V>
          : Operation extends ["omit", infer Paths]
            ? Removed<Opened<Data, Paths>, Paths>
            : Operation extends ["coerce", infer P, infer Type, infer Handler]
              ? Coerced<Data, P, Type, Handler>
              : Operation extends ["defaults", infer Defaults]
                ? WithDefaults<Data, Defaults>
                : Operation extends ["flatten", infer Separator extends string]
                  ? Flattened<Data, Separator>
                  : Operation extends ["unflatten", infer Separator extends string]
                    ? Unflattened<Data, Separator>
                    : Operation extends ["plainObjects", infer Kept]
                      ? WithPlainObjects<Data, Kept>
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
