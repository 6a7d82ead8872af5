import { sharedState } from "../values/brand.js";
import type { Descent } from "../values/depth.js";
import type { Kind } from "./kind.js";

/** A way to look inside instances of classes, which are otherwise leaves. */
export interface Inspector {
  /** The kind to read an instance as, unless it stays closed. */
  kindOf(instance: object): Kind | undefined;
  /** Whether a value is an instance that it reads. */
  opens(value: unknown): boolean;
  /** A descent that does not follow a cycle through instances twice. */
  newDescent(): Descent;
}

/**
 * How data is looked at while `redact`, `omit` or `pick` runs. It is not part of a run, because every navigator asks
 * `kindOf` for itself, also one from another copy of wend. While `discreet`, no message shows a value.
 */
export const inspection = /* @__PURE__ */ sharedState(
  "inspection",
  (): { inspector: Inspector | undefined; discreet: boolean } => ({ inspector: undefined, discreet: false }),
);
