import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { brokenLinks } from "../../site/links.js";

test("a link to a file or an anchor that is not there is found", () => {
  const site = mkdtempSync(join(tmpdir(), "wend-site-"));
  onTestFinished(() => rmSync(site, { recursive: true }));
  const links = ["../index.html#top", "#own", "https://example.com/x", "../index.html#own", "#top", "index.html"];
  mkdirSync(join(site, "a"));
  writeFileSync(join(site, "index.html"), '<h1 id="top"></h1><img alt="" src="gone.png">');
  writeFileSync(join(site, "a/b.html"), `<p id="own">${links.map((link) => `<a href="${link}">`).join("")}`);
  expect(brokenLinks(site).sort()).toEqual([
    "a/b.html: #top",
    "a/b.html: ../index.html#own",
    "a/b.html: index.html",
    "index.html: gone.png",
  ]);
});
