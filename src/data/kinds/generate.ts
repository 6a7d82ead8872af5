import { sharedState } from "../values/brand.js";
import { WendError } from "../values/errors.js";

/** Whether code may be generated, for all copies of wend. `configure` sets it, and a refusal by the host clears it. */
export const settings = /* @__PURE__ */ sharedState("settings", () => ({ compile: true, count: 0 }));

/**
 * Runs source text with some names in scope, and gives what it returns. It gives `undefined` if the host forbids that,
 * or if the call stack is full just now.
 */
export function generate<Result>(body: string, scope: object = {}): Result | undefined {
  // V8 shares inline caches among equal sources, so each gets a number.
  const source = `"use strict";\nconst { ${Object.keys(scope).join(", ")} } = scope;\n${body}\n// ${++settings.count}`;
  let make: (scope: object) => Result;
  try {
    // Cast: the caller knows what its text returns.
    make = new Function("scope", source) as typeof make;
  } catch (cause) {
    // A host refuses before it reads the text, and hosts differ in what they throw.
    if (cause instanceof SyntaxError && hostCompiles()) {
      throw new WendError("wend has a bug: its code does not compile. configure({ compile: false }) avoids it", {
        cause,
      });
    }
    settings.compile = cause instanceof RangeError;
    return undefined;
  }
  return make(scope);
}

function hostCompiles(): boolean {
  try {
    return new Function("return true")();
  } catch {
    return false;
  }
}
