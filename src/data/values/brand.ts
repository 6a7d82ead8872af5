// The ESM and CJS builds are separate copies, so `instanceof` and module state do not reach across them.
// Registered symbols do, and no JSON can forge one.

/** Whether a value is an object that carries a brand. */
export function hasBrand(value: unknown, brand: symbol): boolean {
  return typeof value === "object" && value !== null && brand in value;
}

/** The one instance of some state that all copies of wend in this realm use. */
export function sharedState<T>(name: string, create: () => T): T {
  const key = Symbol.for(`wend.${name}`);
  const state: T = Reflect.get(globalThis, key) ?? create();
  Reflect.set(globalThis, key, state);
  return state;
}
