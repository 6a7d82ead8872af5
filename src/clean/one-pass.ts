import type { Renamer } from "../data/access/rename.js";
import { joinable, type Stage } from "../path/pipeline.js";

// Pruning and then renaming keys would build most objects twice, so in a pipeline the two share one pass.
// Neither may call a function of the user's, which would see another order, and see a failing document twice.

/** A stage that does nothing but rename every key, and the renamer that it does so with. */
export interface KeyStage {
  readonly stage: Stage;
  readonly renamer: Renamer;
}

const renamers = /* @__PURE__ */ new WeakMap<Stage, Renamer>();

/** Lets the stage before this one do its renaming. */
export function offerRenaming({ stage, renamer }: KeyStage): void {
  renamers.set(stage, renamer);
}

/** A stage that can do the renaming of the next as it goes. */
export function acceptingRenaming(run: (data: unknown, next?: KeyStage) => unknown): Stage {
  return joinable(
    (data) => run(data),
    (stage) => {
      const renamer = renamers.get(stage);
      if (renamer === undefined) return undefined;
      return (data) => {
        try {
          return run(data, { stage, renamer });
        } catch {
          // Pruning shifts indexes, so only two passes give the location that each function gives alone.
          return stage(run(data));
        }
      };
    },
  );
}
