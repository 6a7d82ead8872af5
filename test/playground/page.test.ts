import { type ChildProcess, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { type Browser, chromium, type Page } from "playwright-core";
import { afterAll, afterEach, beforeAll, describe, expect, test } from "vitest";
import { planFromJson } from "wend/migrate";

const executablePath = process.env.CHROMIUM ?? String(spawnSync("sh", ["-c", "command -v chromium"]).stdout).trim();

// CI installs it, so there its absence is a failure.
describe.runIf(process.env.CI || executablePath)("the playground in Chromium", () => {
  let server: ChildProcess, browser: Browser, page: Page, url: string;
  const loaded = new Set();
  const complaints = [];

  beforeAll(async () => {
    // This is `npm run playground` without its build, which would rewrite dist under the other tests.
    server = spawn(process.execPath, ["node_modules/jiti/lib/jiti-cli.mjs", "examples/playground/main.ts"], {
      env: { ...process.env, PORT: "0" },
      stdio: ["ignore", "pipe", "inherit"],
    });
    const printed = Promise.race([once(server.stdout, "data"), once(server, "exit")]);
    browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
    url = /http:\S+/.exec(String(await printed))?.[0];
    page = await browser.newPage({ permissions: ["clipboard-read", "clipboard-write"] });
    page.setDefaultTimeout(60_000);
    page.on("response", (response) => loaded.add(response.url()));
    page.on("pageerror", (error) => complaints.push(String(error)));
    page.on("console", (message) => message.type() === "error" && complaints.push(message.text()));
    await page.goto(url);
  });
  afterEach(() => expect(complaints.splice(0)).toEqual([]));
  afterAll(() => {
    server?.kill();
    return browser?.close();
  });

  const settled = () => page.waitForSelector('.view[aria-busy="false"]:not([hidden])');
  const texts = (selector) => page.locator(selector).allTextContents();
  const editor = (name) => page.getByRole("textbox", { name, exact: true });
  const problems = () => texts(".problem:visible");

  async function enter(inputs) {
    for (const [name, text] of Object.entries(inputs)) {
      await editor(name).press("ControlOrMeta+a");
      // Chromium is slow to insert many lines in any other way than by pasting.
      await page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
      await page.keyboard.press(text ? "ControlOrMeta+v" : "Delete");
    }
    await settled();
  }

  async function open(view) {
    await page.getByRole("link", { name: view }).press("Enter");
    await page.locator("[aria-current]", { hasText: view }).waitFor();
    await settled();
  }

  test("it opens on an example, with its matches lit and its edit as a diff", async () => {
    await settled();
    expect(await texts("#data .match")).toEqual(["12", "6", "21"]);
    expect(await texts("#diff del mark")).toEqual(["12", "6", "21"]);
    expect(await texts("#diff ins mark")).toEqual(["6", "3", "10.5"]);
  });

  test("another example shows where the matches ran out", async () => {
    await page.getByRole("combobox", { name: "Example" }).selectOption("Find out why nothing matches");
    await settled();
    expect(await texts(".ran-out code")).toEqual(['"costumer"']);
    expect(await page.textContent("#verdict")).toContain('The nearest key is "customer"');
    expect(await texts("#data .dead-end")).toContain('      "id": 1041,');
    expect(await page.isVisible("#diff-section")).toBe(false);
  });

  test("the keyboard alone types a query, completes a name and goes to a match", async () => {
    await enter({ Data: '{"tags": ["a", "b"]}' });
    await page.keyboard.press("Tab");
    await page.keyboard.press("ControlOrMeta+a");
    await page.keyboard.type("$.tags[*]");
    await settled();
    expect(await texts("#data .match")).toEqual(['"a"', '"b"']);

    await page.keyboard.press("ControlOrMeta+a");
    await page.keyboard.type('"tags", LAS');
    expect(await page.textContent(".card")).toContain("LAST");
    // CodeMirror takes no choice in the first 75 ms of a list.
    await page.waitForTimeout(100);
    await page.keyboard.press("Enter");
    await settled();
    expect(await texts("#data .match")).toEqual(['"b"']);

    for (const key of ["Tab", "Tab", "Enter"]) await page.keyboard.press(key);
    await expect.poll(() => page.evaluate("String(getSelection())"), { timeout: 30_000 }).toBe('"b"');
  });

  test("a match far down is scrolled to, and a large edit shows its start", async () => {
    await enter({ Data: JSON.stringify([...Array(400).keys()], null, 1), Path: "200" });
    const isInView = () =>
      page.$$eval(".match", (marks) =>
        marks.map((mark) => mark.getBoundingClientRect().top).map((y) => y > 0 && y < innerHeight),
      );
    await expect.poll(isInView, { timeout: 30_000 }).toEqual([true]);
    await enter({ Path: "ALL", Edit: "String" });
    expect(await texts("#diff .note")).toEqual([expect.stringContaining("the start of the diff")]);
    await enter({ Edit: "" });
  });

  test("broken JSON and broken code are named and marked, and old results are set aside", async () => {
    await enter({ Data: "[1, 2}", Path: "ALL 0" });
    expect(await problems()).toEqual([expect.stringContaining("Invalid JSON at line 1, column 6")]);
    expect([await texts("#data .fault"), await texts(".match")]).toEqual([["}"], []]);
    await enter({ Data: "[1, 2]" });
    expect(await problems()).toEqual(["Invalid code at line 1, column 5: Unexpected token"]);
    expect(await texts(".fault")).toEqual(["0"]);
    const opacity = () => page.$eval("#paths-results[inert]", (results) => getComputedStyle(results).opacity);
    await expect.poll(opacity, { timeout: 30_000 }).toBe("0.4");
  });

  test("YAML is coloured, lit and edited", async () => {
    await enter({ Data: "ports: [80] # open\n", Path: "$.ports[*]", Edit: "8080" });
    expect([await problems(), await texts("#data .match")]).toEqual([[], ["80"]]);
    expect(await texts("#data .tok-comment")).toEqual(["# open"]);
    expect(await texts("#diff ins")).toEqual(["ports: [8080] # open"]);
    await enter({ Data: "[1, 2]", Edit: "" });
  });

  test("an endless loop is stopped, and the page goes on", async () => {
    await enter({ Path: "() => { for (;;); }" });
    expect(await problems()).toEqual([expect.stringContaining("Stopped after 3 seconds")]);
    await enter({ Path: "ALL" });
    expect([await problems(), await texts(".match")]).toEqual([[], ["1", "2"]]);
    // Only the one that waits for the next run is left.
    await expect.poll(() => page.workers().length, { timeout: 30_000 }).toBe(1);
  });

  test("what code leaves behind does not meet the next run", async () => {
    await enter({ Path: "() => (globalThis.seen = setTimeout(() => { for (;;); }))" });
    await enter({ Path: "ALL, () => !globalThis.seen" });
    expect([await problems(), await texts(".match")]).toEqual([[], ["1", "2"]]);
  });

  test.each([
    ["a request", '() => { const r = new XMLHttpRequest(); r.open("GET", "/icon.svg", false); r.send(); }'],
    ["a script", '() => importScripts("/worker.js")'],
  ])("code cannot load %s, even from the playground's own server", async (_, path) => {
    await enter({ Path: path });
    expect(await problems()).toEqual([expect.stringContaining("NetworkError")]);
    expect(complaints.splice(0).filter((text) => !text.includes("Content Security Policy"))).toEqual([]);
  });

  test("markup in data is only ever text", async () => {
    const markup = "<img src=icon.svg class=injected>";
    const expectAsText = async (...ids) => {
      for (const id of ids) expect(await page.textContent(id), id).toContain(markup);
      expect(await page.locator(".injected").count()).toBe(0);
    };
    await enter({ Data: JSON.stringify({ [markup]: markup }), Path: `"${markup}"`, Edit: "(text) => text + 1" });
    await expectAsText("#data", "#trace", "#matches code", ".place", "#diff del", "#diff ins");
    await enter({ Path: "MAP_VALS, ALL" });
    await expectAsText("#verdict", "#path-problem");

    await open("Draft a migration");
    await enter({
      Before: JSON.stringify({ id: 1, [markup]: markup, note: `${markup}1` }),
      After: JSON.stringify({ id: 1, note: `${markup}2` }),
    });
    await expectAsText("#steps", "#unexplained", "#plan", "#preview", "#dropped");
  });

  test("a plan is drafted and previewed, and its copy migrates other data", async () => {
    await open("Draft a migration");
    await enter({
      Before: '[{"id": 1, "town": "a"}, {"id": 2, "town": "b"}] // kept',
      After: '[{"id": 1, "city": "a"}, {"id": 2, "city": "b"}]',
    });
    expect(await texts("#steps li")).toEqual([expect.stringMatching(/^rename.*"town".*"city".*2 of 2 places/)]);
    expect(await texts("#preview ins")).toEqual(['[{"id": 1, "city": "a"}, {"id": 2, "city": "b"}] // kept']);
    await page.locator("#plan-copy").press("Enter");
    await page.getByRole("button", { name: "Copied" }).waitFor();
    const plan = planFromJson(JSON.parse(await page.evaluate("navigator.clipboard.readText()")));
    expect(plan.migrate([{ town: "c" }], { from: 0 })).toEqual([{ city: "c" }]);
  });

  test.each(["Draft a migration", "Try a path"])("%s fits a narrow screen", async (view) => {
    await page.setViewportSize({ width: 320, height: 640 });
    await open(view);
    await page.getByRole("combobox", { name: "Example" }).selectOption({ index: 0 });
    await settled();
    const boxes = await page.$$eval(".view:not([hidden]) .panel", (panels) =>
      panels.map((panel) => [panel.offsetLeft, panel.scrollWidth - panel.clientWidth]),
    );
    expect(new Set(boxes.map(String))).toEqual(new Set(["12,0"]));
    expect(await page.evaluate("document.documentElement.scrollWidth")).toBe(320);
  });

  test("it is on loopback, serves only its own files, and may load nothing else", async () => {
    expect(new URL(url).hostname).toBe("127.0.0.1");
    const files = ["", "icon.svg", "page.js", "style.css", "worker.js"];
    expect([...loaded].sort()).toEqual(files.map((name) => url + name));
    expect((await fetch(`${url}package.json`)).status).toBe(404);
    const policy = (await fetch(url)).headers.get("Content-Security-Policy");
    expect(policy).toMatch(/^default-src 'none'(; [a-z-]+( '(self|none|unsafe-inline)')+)+$/);
  });
});
