import { defineConfig } from "vitest/config";

const LIBRARY = "test/{data,path,navigators,walk,helpers,zipper,conformance,json,text,clean,migrate}/**/*.test.ts";
const INSTALLED = "test/{cli,package}/**/*.test.ts";

/** Long searches, large inputs and a database, which `npm run test:unit` leaves to `npm test`. */
const LONG = [
  "test/**/{properties,model,parity,real-files,*-example}.test.ts",
  "test/json/patch/patch.test.ts",
  "test/migrate/checkout/receipt.test.ts",
  "test/text/**/*versions.test.ts",
];

/** Tests that fill a heap, install other tools, build the site or measure the type checker, which `npm test` leaves to `test:all`. */
const SLOWEST = [
  "test/cli/input/streams.test.ts",
  "test/package/consumers.test.ts",
  "test/site/site.test.ts",
  "test/types/cost.test.ts",
];

const NOT_LIBRARY = "test/{docs,playground,site,types}/**";

// Tests import "wend" by name, which resolves to the build in dist: what ships is what is tested.
// With no mode, every test runs. The modes "unit" and "quick" are those of `npm run test:unit` and `npm test`.
export default defineConfig(({ mode }) => {
  const isAll = mode !== "unit" && mode !== "quick";
  const leftOut = isAll ? [] : mode === "quick" ? SLOWEST : [...SLOWEST, ...LONG, NOT_LIBRARY];
  const project = (name: string, include: string, { exclude = [] as string[], ...options }) => ({
    extends: true as const,
    test: { name, include: [include], exclude: [...exclude, ...leftOut], provide: { isAll }, ...options },
  });
  // Files that share a process save a third of the time. In a full run each has its own, so that none leans on another.
  const plain = project("default", "{test,examples}/**/*.test.ts", { exclude: [INSTALLED], isolate: isAll });
  const installed = project("installed", INSTALLED, { globalSetup: ["test/support/install.ts"], isolate: isAll });
  const uncompiled = project("no code generation", LIBRARY, { execArgv: ["--disallow-code-generation-from-strings"] });
  return {
    test: {
      // The default leaves a core idle, which on two cores is half of them.
      maxWorkers: "100%",
      testTimeout: 180_000,
      hookTimeout: 180_000,
      setupFiles: ["test/support/setup.ts"],
      server: { deps: { external: [/\/dist\//] } },
      projects: isAll ? [plain, installed, uncompiled] : mode === "quick" ? [plain, installed] : [plain],
    },
  };
});
