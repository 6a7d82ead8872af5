import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";

/** Each link within a built site that leads to no file, or to no anchor in it. */
export function brokenLinks(site: string): string[] {
  const names = readdirSync(site, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".html"));
  const pages = new Map(names.map((name) => [name, readFileSync(join(site, name), "utf8")]));
  return [...pages].flatMap(([name, html]) =>
    Array.from(html.matchAll(/<\w+ (?:[^<>]* )?(?:href|src)="(?!\w+:)([^"]*)"/g), ([, link = ""]) => link)
      .filter((link) => {
        const [path, anchor] = decodeURI(link).split("#");
        const target = path ? join(dirname(name), path) : name;
        // The playground's views are at `#/paths` and `#/draft`.
        const lacksAnchor =
          anchor && !anchor.startsWith("/") && pages.get(target)?.includes(`id="${anchor}"`) === false;
        return lacksAnchor || !existsSync(join(site, target));
      })
      .map((link) => `${name}: ${link}`),
  );
}
