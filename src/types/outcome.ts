import type { Flattened, Unflattened } from "../clean/types/flattened.js";
import type { Opened } from "../clean/types/opened.js";
import type { Picked } from "../clean/types/picked.js";
import type { Pruned } from "../clean/types/pruned.js";
import type { Renamed } from "../clean/types/renamed.js";
import type { Coerced, WithDefaults, WrittenToAll } from "../clean/types/written.js";
import type { None } from "../data/values/none.js";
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
      : Operation extends ["rename", infer How, infer Except, infer Keep]
        ? Renamed<Data, How, Except, Keep>
        : Operation extends ["prune", infer Drop, infer Except]
          ? Pruned<Data, Drop, Except>
          : Operation extends ["pick", infer Paths]
            ? Picked<Data, Paths>
            : Operation extends ["replace", infer Paths, infer V]
              ? WrittenToAll<Opened<Data, Paths>, Paths, V>
              : Operation extends ["omit", infer Paths]
                ? WrittenToAll<Opened<Data, Paths>, Paths, None>
                : Operation extends ["coerce", infer P, infer Type, infer Handler]
                  ? Coerced<Data, P, Type, Handler>
                  : Operation extends ["defaults", infer Defaults]
                    ? WithDefaults<Data, Defaults>
                    : Operation extends ["flatten", infer Separator extends string]
                      ? Flattened<Data, Separator>
                      : Operation extends ["unflatten", infer Separator extends string]
                        ? Unflattened<Data, Separator>
                        : unknown;
}

/**
 * What a data-last operation gives for some data. You need not write it: it is exported so that the declarations of
 * your own exported pipelines can.
 *
 * @example
 * const rest: Outcome<{ a: 1; b: 2 }, ["write", "a", None]> = setval("a", NONE)({ a: 1, b: 2 } as const);
 * rest; // => { b: 2 }
 */
export type Outcome<Data, Operation> = ([Data] extends [unknown] ? Box<Data, Operation> : never) extends {
  result: infer Result;
}
  ? Result
  : never;
