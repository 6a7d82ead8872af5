import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { chromium } from "playwright-core";
import { beforeAll, expect, onTestFinished, test } from "vitest";
import { ENTRY_POINTS, exportsOf, PAGES } from "../docs/examples.js";

const executablePath = process.env.CHROMIUM ?? String(spawnSync("sh", ["-c", "command -v chromium"]).stdout).trim();

// This is `npm run docs` without its build, which would rewrite dist under the other tests. A broken link fails it.
beforeAll(() => {
  const built = spawnSync(process.execPath, ["node_modules/jiti/lib/jiti-cli.mjs", "site/main.ts"], {
    encoding: "utf8",
  });
  expect(built.status, built.stdout + built.stderr).toBe(0);
});

test.each(ENTRY_POINTS)("each export of %s has a page, with its example", (entry) => {
  const files = readdirSync("site/dist", { recursive: true });
  for (const name of exportsOf(entry).map((each) => each.replace("type ", ""))) {
    // A type that two entry points share has one page.
    const [file] = [entry.replace("/", "_"), "wend"].flatMap((module) =>
      files.filter((each) => each.endsWith(`/${module}.${name}.html`)),
    );
    expect(readFileSync(`site/dist/${file}`, "utf8"), name).toContain("tsd-tag-example");
  }
});

test("each page of the manual is there", () => {
  expect(readdirSync("site/dist/documents")).toHaveLength(PAGES.length - 1);
});

test.runIf(process.env.CI || executablePath)("a visitor finds an export, and goes on to the playground", async () => {
  const browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  page.setDefaultTimeout(60_000);
  // Under a subfolder, as a host of many sites would have it.
  await page.route("**", (route) =>
    route.fulfill({ path: new URL(route.request().url()).pathname.replace("/wend/", "site/dist/") }),
  );
  await page.goto("http://localhost/wend/index.html");
  await page.click("#tsd-search-trigger");
  await page.fill("#tsd-search-input", "selectOnly");
  await page.locator('#tsd-search-results a[href$="wend.selectOnly.html"]').click();
  await page.getByText("selectOnly(path, data)").waitFor();
  await page.getByRole("link", { name: "Playground", exact: true }).click();
  await page.waitForSelector("#data .match");
  expect(await page.locator("#data .match").allTextContents()).toEqual(["12", "6", "21"]);
});
