import { sharedState } from "./brand.js";

/** What `configure` sets, for all copies of wend, and what the host has turned out to allow. */
export const settings = /* @__PURE__ */ sharedState("settings", () => ({ compile: true, forbidden: false, count: 0 }));

/** Whether code may be generated. */
export function mayGenerate(): boolean {
  return settings.compile && !settings.forbidden;
}

/** Runs source text with some names in scope, and gives what it returns, or `undefined` if the host forbids that. */
export function generate<Result>(body: string, scope: object = {}): Result | undefined {
  // V8 shares inline caches among equal sources, so each gets a number.
  const source = `"use strict"; const { ${Object.keys(scope)} } = scope; ${body} // ${++settings.count}`;
  try {
    return new Function("scope", source)(scope);
  } catch (error) {
    if (error instanceof SyntaxError) throw error;
    // A full stack is no refusal.
    settings.forbidden = !(error instanceof RangeError);
    return undefined;
  }
}
