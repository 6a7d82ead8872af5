import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const npm = (cwd, ...args) => String(execFileSync("npm", args, { cwd, stdio: ["ignore", "pipe", "inherit"] })).trim();

/** Makes a project in a new folder, with these packages installed. */
export function makeProject(project, packages) {
  mkdirSync(project);
  writeFileSync(join(project, "package.json"), JSON.stringify({ name: "consumer", private: true, type: "module" }));
  npm(project, "install", "--prefer-offline", "--no-audit", "--no-fund", "--loglevel=error", ...packages);
}

/** Packs the build and installs it in a fresh project outside the checkout, once for all the tests that need that. */
export default function install({ provide }) {
  const folder = mkdtempSync(join(tmpdir(), "wend install "));
  const [staged, project] = ["staged", "project"].map((name) => join(folder, name));
  // Packing in place would run `prepare`, and rebuild dist under the other tests.
  const { scripts: _, ...manifest } = JSON.parse(readFileSync("package.json", "utf8"));
  for (const name of [...manifest.files, "README.md", "LICENSE"]) cpSync(name, join(staged, name), { recursive: true });
  writeFileSync(join(staged, "package.json"), JSON.stringify(manifest));
  const tarball = join(folder, npm(staged, "pack", "--silent", "--pack-destination", folder));

  const locked = JSON.parse(readFileSync("package-lock.json", "utf8")).packages;
  const tools = ["vitest", "vite", "@types/node"].map((name) => `${name}@${locked[`node_modules/${name}`].version}`);
  makeProject(project, [tarball, ...tools]);

  provide("project", project);
  provide("tarball", tarball);
  return () => rmSync(folder, { recursive: true, force: true });
}
