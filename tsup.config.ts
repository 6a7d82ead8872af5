import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { defineConfig, type Options } from "tsup";
import { planSchema } from "./src/migrate/json-plan/format.js";

const entry = {
  index: "src/index.ts",
  zipper: "src/zipper/index.ts",
  json: "src/json/index.ts",
  text: "src/text/index.ts",
  clean: "src/clean/index.ts",
  migrate: "src/migrate/index.ts",
  testing: "src/testing/index.ts",
  vitest: "src/testing/vitest.ts",
};

// Declarations take most of the build's time, so `tsup --no-dts` skips them, and keeps those that are there.
export default defineConfig(({ dts: withTypes = true }): Options[] => {
  if (withTypes) rmSync("dist", { recursive: true, force: true });
  mkdirSync("dist", { recursive: true });
  writeFileSync("dist/plan.schema.json", `${JSON.stringify(planSchema(), null, 2)}\n`);
  // `npm run typecheck` checks the types, so the build need not.
  const dts = withTypes && { entry, compilerOptions: { noCheck: true } };
  const shared = {
    target: "es2022",
    platform: "neutral",
    external: [/^node:/],
    removeNodeProtocol: false,
    dts,
  } satisfies Options;
  return [
    // As an entry, the import of Immutable gets a file of its own, which a bundler can drop.
    { ...shared, format: "esm", entry: { ...entry, cli: "src/cli/main.ts", peer: "src/data/values/peer.ts" } },
    {
      ...shared,
      format: "cjs",
      entry,
      noExternal: ["vitest"],
      esbuildOptions(options) {
        options.alias = { vitest: "./src/testing/running-vitest.ts" };
      },
    },
  ];
});
