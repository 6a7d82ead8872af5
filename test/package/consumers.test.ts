import { dirname, join, resolve } from "node:path";
import { describe, expect, inject, test } from "vitest";
import { folderWith } from "../cli/support.js";
import { makeProject } from "../support/install.js";

const tool = (path) => `node ${JSON.stringify(resolve("node_modules", path))}`;
const COMPILERS = ["typescript", "typescript7"].map((name) => tool(`${name}/bin/tsc`));
const tsconfig = (options) =>
  JSON.stringify({
    compilerOptions: { strict: true, module: "nodenext", target: "es2023", types: [], skipLibCheck: true, ...options },
  });
const succeeded = { status: 0, stdout: "" };

describe.each(COMPILERS)("with %s", (tsc) => {
  test("a library that exports paths, operations and plans can emit its declarations", () => {
    const library = `import { ALL, collectOne, filterer, firstWhere, keywordize, kw, matching, NONE, path, pathFor, pipeline, select, setval, transform, traverseAll } from "wend";
      import { camelKeys, omit, prune } from "wend/clean";
      import { defineMigrations, rename } from "wend/migrate";
      export interface State { users: { id: number; role: string }[] }
      export const roles = path("users", ALL, matching({ id: 1 }), collectOne("id"), kw("role"));
      export const some = path(filterer((n: number) => n > 0), firstWhere((n: number) => n > 1));
      export const ids = pathFor<State>()("users", ALL, (user) => user.id > 0, "id");
      export const readIds = select(ids);
      export const each = traverseAll("id");
      export const bump = transform(ids, (id) => id + 1);
      export const clean = pipeline(setval("token", NONE), omit("etag"), prune(), camelKeys());
      declare const state: State;
      export const results = [setval(["users", ALL, "id"], NONE, state), prune({ drop: ["empty"] })(state), camelKeys()(state)] as const;
      export const data = keywordize({ a: [1] });
      export const plan = defineMigrations({ versions: [{ version: 1, steps: [rename("a", "b")] }] });`;
    const user = `import { select } from "wend";
      import { clean, ids, type State } from "./out/library.js";
      export const found: number[] = select(ids, {} as State);
      export const cleaned: { userId: number } = clean({ token: "", user_id: 1 });`;
    const { shell } = folderWith({
      "library.ts": library,
      "common.cts": library,
      "user.ts": user,
      "emit.json": `{"extends":"./tsconfig.json","files":["library.ts","common.cts"]}`,
      "use.json": `{"extends":"./tsconfig.json","files":["user.ts"],"compilerOptions":{"noEmit":true}}`,
      "tsconfig.json": tsconfig({ declaration: true, rootDir: ".", outDir: "out" }),
    });
    expect(shell(`${tsc} -p emit.json && ${tsc} -p use.json`)).toMatchObject(succeeded);
  });
});

test("the declarations are valid in themselves", () => {
  const entries = ["", "/zipper", "/json", "/text", "/clean", "/migrate", "/testing"].map(
    (entry) => `import "wend${entry}";`,
  );
  const { shell } = folderWith({
    "all.ts": entries.join("\n"),
    "tsconfig.json": tsconfig({ noEmit: true, skipLibCheck: false }),
  });
  expect(shell(`${COMPILERS[1]} -p .`)).toMatchObject(succeeded);
});

const MATCHER_TEST = `test("matchers", async () => {
  expect({ ids: List([1]) }).toEqualData({ ids: [expect.any(Number)] });
  expect({ s: new Set([1]) }).toEqualData(expect.objectContaining({ s: new Set([1]) }));
  expect([List([1])]).not.toEqualData(expect.not.arrayContaining([[1]]));
  expect([1]).not.toSelect([ALL], [2]);
  expect(List([1])).toMatchInlineSnapshot("List [1]");
  await expect(Promise.resolve(List([1]))).resolves.toEqualData([1]);
  // @ts-expect-error: there is no such option
  expect(() => expect(1).toEqualData(1, { kind: true })).toThrow("no option");
});`;

// Vitest 5 asks for Node 22, but all that is used here runs on Node 20.
test.each([
  ["the oldest Vitest", ["vitest@3.2.0", "vite@7.3.8"]],
  ["our own Vitest", undefined],
  ["the newest Vitest", ["vitest@5.1.2", "vite@8.4.4"]],
])("the matchers work under %s, by import and by require, with their types", (name, packages) => {
  const project = packages ? join(dirname(inject("project")), name) : inject("project");
  if (packages) makeProject(project, [inject("tarball"), ...packages]);
  const imports = 'import { List } from "immutable"; import { ALL } from "wend"; import "wend/vitest";';
  const { shell } = folderWith(
    {
      "tsconfig.json": tsconfig({ noEmit: true }),
      "vitest.config.js": "export default { test: { globals: true } };",
      "import.test.ts": `${imports} import { expect, test } from "vitest";\n${MATCHER_TEST}`,
      "require.test.cjs": `const { List } = require("immutable"); const { ALL } = require("wend");
        require("wend/vitest");\n${MATCHER_TEST}`,
    },
    project,
  );
  const common = folderWith(
    {
      "tsconfig.json": tsconfig({ noEmit: true, types: ["vitest/globals"] }),
      "require.cts": `${imports}\n${MATCHER_TEST}`,
    },
    project,
  );
  expect(shell(COMPILERS.map((tsc) => `${tsc} -p .`).join(" && "))).toMatchObject(succeeded);
  expect(common.shell(`${COMPILERS[1]} -p .`)).toMatchObject(succeeded);
  // Other packages' declarations may have faults of their own.
  expect(shell(`${COMPILERS[1]} -p . --skipLibCheck false`).stdout).not.toMatch(/TS2428|node_modules\/wend\//);
  expect(shell("NO_COLOR=1 ../node_modules/.bin/vitest run")).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/Tests +2 passed/),
  });
});

test("require of wend/vitest outside Vitest says what to use", () => {
  expect(folderWith().shell(`node -e 'require("wend/vitest")'`).stderr).toContain('use "wend/testing"');
});

const TWO_TESTS = `
  const { List } = require("immutable");
  const { assertEqualData, snapshotSerializer } = require("wend/testing");
  test("passes", () => assertEqualData(structuredClone({ a: [new Date(0)] }), { a: List([new Date(0)]) }));
  test("fails", () => assertEqualData({ a: [1] }, { a: [2] }));`;

test.each([
  [
    "node:test",
    `const { test } = require("node:test");${TWO_TESTS}`,
    "node --test --test-reporter=tap a.test.cjs",
    "# pass 1\n# fail 1",
  ],
  [
    "Jest",
    `${TWO_TESTS}
    test("matchers and snapshots", () => {
      expect.addSnapshotSerializer(snapshotSerializer);
      assertEqualData({ a: List([1]) }, { a: expect.arrayContaining([expect.any(Number)]) });
      expect(List([1])).toMatchInlineSnapshot("List [1]");
    });`,
    `${tool("jest/bin/jest.js")} --no-colors --config '{"testRegex":"cjs$","transform":{}}' --rootDir .`,
    "1 failed, 2 passed",
  ],
])("the assertions work under %s", (_, source, command, summary) => {
  const { stdout } = folderWith({ "a.test.cjs": source, "package.json": "{}" }).shell(`${command} 2>&1`);
  expect(stdout).toContain(summary);
  expect(stdout).toMatch(/\$\.a\[0\]\s+expected: 2\s+actual: {3}1/);
});
