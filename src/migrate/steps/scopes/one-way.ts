import { compoundStep, inSequence, type MigrationStep } from "../step.js";
import type { TypedStep } from "../typed-step.js";

/**
 * Runs steps going up, and does nothing going down. It is for a change whose result the old version can read too.
 *
 * @example
 * const plan = defineMigrations({ versions: [{ version: 1, steps: [oneWay(remove("cache"))] }] });
 * plan.migrate(plan.migrate({ cache: [], id: 1 }), { to: 0 }); // => { id: 1 }
 */
export function oneWay<Steps extends MigrationStep[]>(...steps: Steps): TypedStep<["oneWay", Steps]> {
  const inner = inSequence("oneWay", steps);
  const parts = inner.parts.map(({ name, irreversible: _, ...part }) => ({
    ...part,
    name: `${name} one way`,
    isOneWay: true,
  }));
  return compoundStep("oneWay", parts, (direction) => (direction === "up" ? inner.up : (value) => value));
}
