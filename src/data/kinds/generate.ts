import { sharedState } from "../values/brand.js";

/** Whether code may be generated, for all copies of wend. `configure` sets it, and a refusal by the host clears it. */
export const settings = /* @__PURE__ */ sharedState("settings", () => ({ compile: true, count: 0 }));

/** Runs source text with some names in scope, and gives what it returns, or `undefined` if the host forbids that. */
export function generate<Result>(body: string, scope: object = {}): Result | undefined {
  // V8 shares inline caches among equal sources, so each gets a number.
  const source = `"use strict";const{${Object.keys(scope)}}=scope;${body}//${++settings.count}`;
  try {
    return new Function("scope", source)(scope);
  } catch (error) {
    // A full stack is no refusal.
    settings.compile = error instanceof RangeError;
    return undefined;
  }
}
