import type { ExpectStatic } from "vitest";
import { WendError } from "../data/values/errors.js";

// Vitest refuses `require`, so the CommonJS build takes this file in its place. Vitest keeps its `expect` in a global.
const running: ExpectStatic | undefined = Reflect.get(globalThis, Symbol.for("expect-global"));
if (running === undefined)
  throw new WendError('wend/vitest needs a running Vitest. Under another runner, use "wend/testing"');

/** The `expect` of the Vitest that is running. */
export const expect: ExpectStatic = running;
