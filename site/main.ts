// `npm run docs` runs this. It builds the manual, the reference and the playground into site/dist.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Application, JSX, TSConfigReader } from "typedoc";
import { buildSite as buildPlayground } from "../examples/playground/server/build.js";
import { brokenLinks } from "./links.js";
import { stageManual } from "./pages.js";
import { adaptReference, ENTRY_POINTS } from "./reference.js";

const site = join("site", "dist");
const staged = mkdtempSync(join(tmpdir(), "wend-manual-"));
process.on("exit", () => rmSync(staged, { recursive: true }));

const typedoc = await Application.bootstrap(
  {
    name: "wend",
    entryPoints: Object.values(ENTRY_POINTS),
    sortEntryPoints: false,
    projectDocuments: stageManual(staged),
    readme: join(staged, "README.md"),
    headings: { readme: false, document: false },
    highlightLanguages: [
      "typescript",
      "javascript",
      "json",
      "jsonc",
      "yaml",
      "bash",
      "console",
      "python",
      "diff",
      "markdown",
    ],
    favicon: "examples/playground/page/icon.svg",
    navigation: { includeFolders: false },
    useFirstParagraphOfCommentAsSummary: true,
    searchInComments: true,
    searchInDocuments: true,
    excludeExternals: true,
    disableSources: true,
    // `npm run typecheck` checks the types. Signatures name types that are private on purpose.
    skipErrorChecking: true,
    validation: { notExported: false },
    logLevel: "Warn",
  },
  [new TSConfigReader()],
);
adaptReference(typedoc);
// The option `navigationLinks` would keep one address for pages of every depth.
typedoc.renderer.hooks.on("sidebar.begin", (page) => {
  const link = JSX.createElement("a", { href: page.relativeURL("playground/index.html") }, "Playground");
  return JSX.createElement("nav", { class: "tsd-navigation" }, link);
});
const project = await typedoc.convert();
if (project === undefined) throw new Error("TypeDoc could not read the source");
typedoc.validate(project);
await typedoc.generateDocs(project, site);

mkdirSync(join(site, "playground"));
for (const [name, bytes] of await buildPlayground()) writeFileSync(join(site, "playground", name), bytes);

const broken = brokenLinks(site);
for (const link of broken) console.error(`Broken link in ${link}`);
if (broken.length > 0 || typedoc.logger.hasErrors() || typedoc.logger.hasWarnings()) process.exitCode = 1;
else
  console.log(
    `The site is in ${site}. Any web server can serve it, as in: python3 -m http.server -b 127.0.0.1 -d ${site}`,
  );
