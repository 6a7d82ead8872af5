import { defineConfig } from "vitest/config";

const LIBRARY = "test/{data,path,navigators,walk,helpers,zipper,conformance,json,text,clean,migrate}/**/*.test.ts";
const INSTALLED = "test/{cli,package}/**/*.test.ts";

// Tests import "wend" by name, which resolves to the build in dist: what ships is what is tested.
export default defineConfig({
  test: {
    // The default leaves a core idle, which on two cores is half of them.
    maxWorkers: "100%",
    testTimeout: 180_000,
    hookTimeout: 180_000,
    setupFiles: ["test/support/setup.ts"],
    server: { deps: { external: [/\/dist\//] } },
    projects: [
      { extends: true, test: { name: "default", include: ["{test,examples}/**/*.test.ts"], exclude: [INSTALLED] } },
      {
        extends: true,
        test: { name: "no code generation", include: [LIBRARY], execArgv: ["--disallow-code-generation-from-strings"] },
      },
      { extends: true, test: { name: "installed", include: [INSTALLED], globalSetup: ["test/support/install.ts"] } },
    ],
  },
});
