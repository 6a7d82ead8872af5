import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:http";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { chromium } from "playwright-core";
import { expect, inject, test } from "vitest";

async function bundle(contents, options) {
  const stdin = { contents, resolveDir: inject("project") };
  const { outputFiles, metafile } = await build({
    stdin,
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
    metafile: true,
    ...options,
  });
  const [{ inputs }] = Object.values(metafile.outputs);
  const packages = Object.keys(inputs)
    .filter((file) => inputs[file].bytesInOutput > 0)
    .map((file) => /.*node_modules\/([^/]+)/.exec(file)?.[1]);
  return { code: outputFiles[0].text, packages: [...new Set(packages.filter(Boolean))] };
}

test.each([
  ["ALL, select, transform", "wend", 11_000],
  ["getIn", "wend", 5500],
  ["postwalk", "wend", 5500],
  ["camelKeys", "wend/clean", 12_500],
  ["parseJson", "wend/json", 7000],
])("a bundle of %s from %s holds no other package, and at most %i bytes gzipped", async (names, entry, atMost) => {
  const { code, packages } = await bundle(`export { ${names} } from "${entry}";`, { logLevel: "error" });
  expect(packages).toEqual(["wend"]);
  expect(gzipSync(code).length).toBeLessThanOrEqual(atMost);
});

test.each([
  ["wend", ["keywordize", "kw"]],
  ["wend/clean", []],
  ["wend/json", []],
  ["wend/text", []],
  ["wend/zipper", []],
])("of %s, only %j bring Immutable into a bundle", async (entry, makers) => {
  const hasImmutable = async (names) =>
    (await bundle(`export { ${names} } from "${entry}";`, { logLevel: "error" })).packages.includes("immutable");
  const others = Object.keys(await import(entry)).filter((name) => !makers.includes(name));
  expect(await hasImmutable(others)).toBe(false);
  for (const name of makers) expect(await hasImmutable(name)).toBe(true);
});

test("only wend/vitest has side effects", async () => {
  const options = { external: ["vitest"], logLevel: "error" };
  expect((await bundle('import "wend"; import "wend/json"; import "wend/migrate";', options)).code).toBe("");
  expect((await bundle('import "wend/vitest";', options)).code).toContain("toEqualData");
});

test("only wend/text loads the yaml package", async () => {
  const loadsYaml = async (entry) => {
    const { code } = await bundle(`export * from "wend${entry}";`, {
      external: ["immutable", "yaml"],
      treeShaking: false,
      ignoreAnnotations: true,
    });
    return code.includes('from"yaml"');
  };
  const entries = ["", "/zipper", "/json", "/text", "/clean", "/migrate", "/testing"];
  expect(await Promise.all(entries.map(loadsYaml))).toEqual(entries.map((entry) => entry === "/text"));
});

const PAGE_SCRIPT = `
  import { ALL, configure, keywordize, kw, select, transform } from "wend";
  import { camelKeys } from "wend/clean";
  import { jsonPath, parseJson, stringifyJson } from "wend/json";
  import { defineMigrations, rename } from "wend/migrate";
  import { assertEqualData } from "wend/testing";
  import { DOWN, NODE, VECTOR_ZIP } from "wend/zipper";
  let violations = 0, attempts = 0, text;
  addEventListener("securitypolicyviolation", () => violations++);
  globalThis.Function = new Proxy(Function, { construct: (target, args) => (attempts++, new target(...args)) });
  if (location.search) configure({ compile: false });
  const plan = defineMigrations({ versions: [{ version: 1, steps: [rename("rows", "items")] }] });
  for (let i = 0; i < 200; i++) {
    const data = transform(["rows", ALL, "unit_cost"], (n) => n + 1, parseJson('{"rows":[{"unit_cost":1,"id":9007199254740993}]}'));
    text = stringifyJson(plan.migrate(camelKeys()(data)));
    assertEqualData(select([jsonPath("$.rows"), VECTOR_ZIP, DOWN, NODE, kw("unit_cost")], keywordize(data)), [2]);
  }
  setTimeout(() => { globalThis.outcome = { text, violations, attempts }; }, 200);`;

const executablePath = process.env.CHROMIUM ?? String(spawnSync("sh", ["-c", "command -v chromium"]).stdout).trim();

// CI installs it, so there its absence is a failure.
test.runIf(process.env.CI || executablePath)(
  "it runs in Chromium, with and without a strict Content-Security-Policy",
  async ({ onTestFinished }) => {
    const { code } = await bundle(PAGE_SCRIPT);
    const server = createServer(({ url }, response) => {
      if (url.startsWith("/strict"))
        response.setHeader("Content-Security-Policy", "default-src 'none'; script-src 'self'");
      response.setHeader("Content-Type", url === "/app.js" ? "text/javascript" : "text/html");
      response.end(url === "/app.js" ? code : '<script type="module" src="/app.js"></script>');
    }).listen(0, "127.0.0.1");
    onTestFinished(() => server.close());
    await once(server, "listening");
    const browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
    onTestFinished(() => browser.close());

    async function outcomeOf(path) {
      const page = await browser.newPage();
      await page.goto(`http://127.0.0.1:${server.address().port}${path}`);
      await expect.poll(() => page.evaluate("globalThis.outcome"), { timeout: 30_000 }).toBeDefined();
      return page.evaluate("globalThis.outcome");
    }

    const text = '{"items":[{"unitCost":2,"id":9007199254740993}],"version":1}';
    const open = await outcomeOf("/open");
    expect([open.text, open.violations, open.attempts > 1]).toEqual([text, 0, true]);
    expect(await outcomeOf("/strict")).toEqual({ text, violations: 1, attempts: 1 });
    expect(await outcomeOf("/strict?quiet")).toEqual({ text, violations: 0, attempts: 0 });
  },
);
