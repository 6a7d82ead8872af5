import type { Mistake } from "../../../types/accepted.js";
import type { SchemaInput } from "../../plan/schema-type.js";
import type { Dotted } from "../maps/keys.js";
import type { MismatchAt } from "../mistakes/mismatch.js";
import type { StepProblem } from "../mistakes/step-problems.js";
import type { AfterVersion, AfterVersionOrSchema, Present } from "../plans/history.js";
import type { OrderOf } from "../plans/version-order.js";
import type { AfterStep } from "../results/after-step.js";
import type { RulesOf } from "../step-rules.js";

// Puts the sentence for a plan's first mistake where the checker will underline it. The versions are compared with a
// type that takes anything, but has the sentence at that one place. If the second step of the first version is wrong:
//
//   [{ steps: [unknown, Mistake<"There is no key 'prise' at this version">, ...unknown[]] }, ...unknown[]]
//
// Each type here is `never` if all is well.

type StepsMistake<T, Rules, Before extends unknown[] = []> = Rules extends [infer Rule, ...infer Rest]
  ? [StepProblem<T, Rule>] extends [never]
    ? StepsMistake<AfterStep<T, Rule>, Rest, [...Before, unknown]>
    : { steps: readonly [...Before, Mistake<StepProblem<T, Rule>>, ...unknown[]] }
  : never;

type SchemaMistake<Keys> = [Keys] extends [never]
  ? never
  : {
      schema: Mistake<
        Keys extends []
          ? "The document does not fit the schema"
          : `The value at '${Dotted<Keys>}' does not fit the schema`
      >;
    };

type VersionMistake<T, Previous, Version, At> = Version extends {
  version: infer Id extends string | number;
  steps: infer Steps;
}
  ? [OrderOf<Id, Previous>] extends ["before"]
    ? {
        version: Mistake<`A typed plan lists its versions in order, and ${Id} comes before ${Previous & (string | number)}`>;
      }
    : [StepsMistake<T, RulesOf<Steps, At>>] extends [never]
      ? Version extends { schema: infer Schema }
        ? SchemaMistake<MismatchAt<Present<AfterVersion<T, Version, At>>, SchemaInput<Schema>>>
        : never
      : StepsMistake<T, RulesOf<Steps, At>>
  : never;

/** The type that refuses a list of versions at its first mistake. */
export type FirstMistake<T, Previous, Versions, At, Before extends unknown[] = []> = Versions extends readonly [
  infer Version,
  ...infer Rest,
]
  ? [VersionMistake<T, Previous, Version, At>] extends [never]
    ? FirstMistake<
        AfterVersionOrSchema<T, Version, At>,
        Version["version" & keyof Version],
        Rest,
        At,
        [...Before, unknown]
      >
    : readonly [...Before, VersionMistake<T, Previous, Version, At> & Record<string, unknown>, ...unknown[]]
  : never;
