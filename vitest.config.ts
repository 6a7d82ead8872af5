import { defineConfig } from "vitest/config";

const LIBRARY = "test/{data,path,navigators,walk,helpers,zipper,conformance,json,clean,migrate}/**/*.test.ts";

// Tests import "wend" by name, which resolves to the build in dist: what ships is what is tested.
export default defineConfig({
  test: {
    testTimeout: 120_000,
    hookTimeout: 300_000,
    setupFiles: ["test/support/setup.ts"],
    server: { deps: { external: [/\/dist\//] } },
    projects: [
      { extends: true, test: { name: "default", include: ["{test,examples}/**/*.test.ts"] } },
      {
        extends: true,
        test: { name: "no code generation", include: [LIBRARY], execArgv: ["--disallow-code-generation-from-strings"] },
      },
    ],
  },
});
