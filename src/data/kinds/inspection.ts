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

interface Inspection {
  inspector: Inspector | undefined;
  /** Whether messages must show no value. */
  discreet: boolean;
}

const current = /* @__PURE__ */ sharedState(
  "inspection",
  (): Inspection => ({ inspector: undefined, discreet: false }),
);

/**
 * How data is looked at while `redact`, `omit` or `pick` runs. It is not part of a run, because every navigator asks
 * `kindOf` for itself, also one from another copy of wend. Only `inspecting` changes it.
 */
export const inspection: Readonly<Inspection> = current;

/** Runs synchronous code while messages show no values, and an inspector, if there is one, opens instances. */
export function inspecting<Result>(inspector: Inspector | undefined, body: () => Result): Result {
  const outer = { ...current };
  current.inspector = inspector;
  current.discreet = true;
  try {
    return body();
  } finally {
    Object.assign(current, outer);
  }
}
