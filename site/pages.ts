import { cpSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

/** A link from a page to code in the repository, as in `[kind.ts](../src/data/kinds/kind.ts)`. */
const CODE_LINK = /\]\(((?:\.\.\/)?(?:src|test|examples)(?:\/[^)#]*[^)#/])?)\/?\)/g;

const escaped = (text: string) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;");

/** A file, or each file of a folder, as a page. A browser would download a `.ts` file, and cannot list a folder. */
function codePage(path: string): string {
  const inside = statSync(path).isFile() ? [""] : readdirSync(path, { recursive: true, encoding: "utf8" }).sort();
  const files = inside.map((name) => join(path, name)).filter((file) => statSync(file).isFile());
  const sections = files.map((file) => `<h2>${escaped(file)}</h2><pre>${escaped(readFileSync(file, "utf8"))}</pre>`);
  const head = `<meta charset="utf-8"><meta name="color-scheme" content="light dark"><title>${escaped(path)}</title>`;
  return `<!doctype html>${head}${sections.join("")}`;
}

function stagePage(page: string, folder: string): void {
  const text = readFileSync(page, "utf8").replace(CODE_LINK, (_, link: string) => {
    const target = join(dirname(page), link);
    mkdirSync(dirname(join(folder, target)), { recursive: true });
    writeFileSync(join(folder, `${target}.html`), codePage(target));
    return `](${link}.html)`;
  });
  const title = page === "README.md" ? "" : `---\ntitle: ${JSON.stringify(/^# (.*)/.exec(text)?.[1])}\n---\n`;
  writeFileSync(join(folder, page), title + text);
}

/** Copies the README and the manual to a folder, as TypeDoc needs them. It gives the pages in the README's order. */
export function stageManual(folder: string): string[] {
  cpSync("docs", join(folder, "docs"), { recursive: true });
  const contents = readFileSync("README.md", "utf8").split("\n## Docs\n")[1] ?? "";
  const pages = readdirSync("docs")
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`)
    .sort((a, b) => contents.indexOf(a) - contents.indexOf(b));
  for (const page of ["README.md", ...pages]) stagePage(page, folder);
  return pages.map((page) => join(folder, page));
}
