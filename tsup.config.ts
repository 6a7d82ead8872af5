import { defineConfig, type Options } from "tsup";

const entry = {
  index: "src/index.ts",
  zipper: "src/zipper/index.ts",
  json: "src/json/index.ts",
  clean: "src/clean/index.ts",
};

// Declarations take most of the build's time, so `tsup --no-dts` skips them, and keeps those that are there.
export default defineConfig(({ dts = true }): Options[] => [
  { entry, format: ["esm", "cjs"], target: "es2022", platform: "neutral", dts, clean: dts !== false },
]);
