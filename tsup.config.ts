import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { defineConfig, type Options } from "tsup";
import { planSchema } from "./src/migrate/format.js";

const entry = {
  index: "src/index.ts",
  zipper: "src/zipper/index.ts",
  json: "src/json/index.ts",
  clean: "src/clean/index.ts",
  migrate: "src/migrate/index.ts",
  testing: "src/testing/index.ts",
};

// Vitest cannot be required, so its entry is ESM only.
const vitest = "src/testing/vitest.ts";

// Declarations take most of the build's time, so `tsup --no-dts` skips them, and keeps those that are there.
export default defineConfig(({ dts = true }): Options[] => {
  if (dts) rmSync("dist", { recursive: true, force: true });
  mkdirSync("dist", { recursive: true });
  writeFileSync("dist/plan.schema.json", `${JSON.stringify(planSchema(), null, 2)}\n`);
  const shared = {
    target: "es2022",
    platform: "neutral",
    external: [/^node:/],
    removeNodeProtocol: false,
  } satisfies Options;
  // `npm run typecheck` checks the types, so the build need not.
  const compilerOptions = { noCheck: true };
  return [
    {
      ...shared,
      format: "esm",
      entry: { ...entry, vitest, cli: "src/cli/main.ts" },
      dts: dts && { entry: { ...entry, vitest }, compilerOptions },
    },
    { ...shared, format: "cjs", entry, dts: dts && { compilerOptions } },
  ];
});
