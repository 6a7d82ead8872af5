import type { Mistake } from "../../types/accepted.js";
import type { Accepted } from "../plan/schema-type.js";
import type { After } from "./after.js";
import type { Arrived, Computed, Present } from "./history.js";
import type { Misfit } from "./misfit.js";
import type { OrderOf } from "./order.js";
import type { Dotted } from "./places.js";
import type { Problem } from "./problems.js";
import type { RulesOf } from "./rules.js";

// A definition with a mistake is compared with a type that takes anything, but has the sentence at that one place.
// So the checker underlines the step, and quotes the sentence. Each of these is `never` if all is well.

type StepsRefusal<T, Rules, Before extends unknown[] = []> = Rules extends [infer Rule, ...infer Rest]
  ? [Problem<T, Rule>] extends [never]
    ? StepsRefusal<After<T, Rule>, Rest, [...Before, unknown]>
    : { steps: readonly [...Before, Mistake<Problem<T, Rule>>, ...unknown[]] }
  : never;

type SchemaRefusal<Keys> = [Keys] extends [never]
  ? never
  : {
      schema: Mistake<
        Keys extends []
          ? "The document does not fit the schema"
          : `The value at '${Dotted<Keys>}' does not fit the schema`
      >;
    };

type VersionRefusal<T, Previous, Version, At> = Version extends {
  version: infer Id extends string | number;
  steps: infer Steps;
}
  ? [OrderOf<Id, Previous>] extends ["before"]
    ? {
        version: Mistake<`A typed plan lists its versions in order, and ${Id} comes before ${Previous & (string | number)}`>;
      }
    : [StepsRefusal<T, RulesOf<Steps>>] extends [never]
      ? Version extends { schema: infer Schema }
        ? SchemaRefusal<Misfit<Present<Computed<T, Version, At>>, Accepted<Schema>>>
        : never
      : StepsRefusal<T, RulesOf<Steps>>
  : never;

/** The type that refuses a list of versions at its first mistake. */
export type Refusal<T, Previous, Versions, At, Before extends unknown[] = []> = Versions extends readonly [
  infer Version,
  ...infer Rest,
]
  ? [VersionRefusal<T, Previous, Version, At>] extends [never]
    ? Refusal<Arrived<T, Version, At>, Version["version" & keyof Version], Rest, At, [...Before, unknown]>
    : readonly [...Before, VersionRefusal<T, Previous, Version, At> & Record<string, unknown>, ...unknown[]]
  : never;
