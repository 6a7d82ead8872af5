import { defineConfig } from "tsup";

const entry = { index: "src/index.ts", zipper: "src/zipper/index.ts" };

export default defineConfig([
  { entry, format: ["esm", "cjs"], target: "es2022", platform: "neutral", dts: false, clean: true },
]);
