import { tracedRunOf } from "../../data/deep/origins.js";
import { customFault, withinAll } from "../../data/values/fault.js";
import type { Path } from "../../types/steps.js";
import { MigrationError, type VersionId } from "../error.js";
import type { AnyPlan } from "../plan/plan.js";
import { isPlan } from "../plan/runner.js";
import type { TypedStep } from "../types/typed-step.js";
import { atPath } from "./at.js";
import { followResult } from "./call.js";
import { noteDropped } from "./losses.js";
import { type Edit, type MigrationStep, misuse, SKIPPED, simple } from "./step.js";

/**
 * Migrates each match of a path with a plan of its own, to that plan's latest version. Going down takes it to the oldest.
 *
 * @example
 * const widget = defineMigrations({ versions: [{ version: 1, steps: [rename("w", "width")] }] });
 * const page = defineMigrations({ versions: [{ version: 1, steps: [nested(["widgets", ALL], widget)] }] });
 * page.migrate({ widgets: [{ w: 2 }] }); // => { widgets: [{ width: 2, version: 1 }], version: 1 }
 */
export function nested<const P extends Path, Inner extends AnyPlan>(
  path: P,
  plan: Inner,
): TypedStep<["nested", P, Inner]>;
export function nested(path: Path, plan: AnyPlan): MigrationStep {
  if (!isPlan(plan)) throw misuse("nested", "a plan from defineMigrations", plan);
  // A plan from an earlier release of wend keeps no origins.
  const tracedRun = tracedRunOf(plan);

  function migrating(from: VersionId, to: VersionId): Edit {
    return (value, progress) => {
      progress.copies.share();
      try {
        const range = plan.versionAt === null ? { from, to } : { to };
        const preview = progress.notes && plan.preview(value, range);
        for (const lost of preview?.dropped ?? []) noteDropped(progress, lost.value, lost.location);
        const { origin, tracer } = progress;
        const isTraced = tracedRun && origin && tracer;
        let result: unknown;
        if (isTraced) result = tracedRun(value, range, { root: origin, tracer });
        else result = preview ? preview.data : plan.migrate(value, range);
        if (!isTraced) followResult(progress, value, result);
        return result === value ? SKIPPED : result;
      } catch (error) {
        if (!(error instanceof MigrationError)) throw error;
        const failure = (at: string, location: readonly unknown[]) =>
          new MigrationError(`the nested plan failed at ${at}: ${error.message}`, {
            location,
            cause: error.cause ?? error,
          });
        throw withinAll(customFault(failure), error.location);
      }
    };
  }

  const obstacle = plan.obstacleBetween(plan.latest, plan.oldest)?.message;
  return atPath(
    path,
    simple("nested", migrating(plan.oldest, plan.latest), obstacle ?? migrating(plan.latest, plan.oldest)),
  );
}
