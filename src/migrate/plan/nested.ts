import { tracedRunOf } from "../../data/deep/origins.js";
import { customFault, withinAll } from "../../data/values/fault.js";
import type { Path } from "../../types/steps.js";
import { MigrationError, type VersionId } from "../error.js";
import { followResult } from "../steps/call.js";
import { noteDropped } from "../steps/losses.js";
import { atPath } from "../steps/scopes/at.js";
import {
  type MigrationStep,
  misuse,
  type Progress,
  type Report,
  SKIPPED,
  type StepEdit,
  simpleStep,
} from "../steps/step.js";
import type { TypedStep } from "../steps/typed-step.js";
import type { AnyPlan, Range } from "./plan.js";
import { isPlan } from "./runner.js";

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
  const run = tracedRunOf(plan) && plan.run.bind(plan);

  function migrate(
    value: unknown,
    range: Range<VersionId>,
    progress: Progress,
  ): { data: unknown; dropped: Report["dropped"] } {
    const { notes, origin, tracer, hidesDiverged } = progress;
    if (run) {
      const report: Report | undefined = notes && { steps: [], dropped: [] };
      const { data } = run(value, range, {
        report,
        trace: origin && tracer && { root: origin, tracer },
        hidesDiverged,
      });
      return { data, dropped: report?.dropped ?? [] };
    }
    // A plan from an earlier release of wend keeps no origins.
    const result = notes ? plan.preview(value, range) : { data: plan.migrate(value, range), dropped: [] };
    followResult(progress, value, result.data);
    return result;
  }

  function migrating(from: VersionId, to: VersionId): StepEdit {
    return (value, progress) => {
      progress.copies.share();
      try {
        const { data, dropped = [] } = migrate(value, plan.versionAt === null ? { from, to } : { to }, progress);
        for (const lost of dropped) noteDropped(progress, lost.value, lost.location, lost.input);
        return data === value ? SKIPPED : data;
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
    simpleStep("nested", migrating(plan.oldest, plan.latest), obstacle ?? migrating(plan.latest, plan.oldest)),
  );
}
