import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";

export const ENTRY_POINTS = [
  "wend",
  "wend/zipper",
  "wend/json",
  "wend/text",
  "wend/clean",
  "wend/migrate",
  "wend/testing",
];
export const PAGES = [
  "README.md",
  ...readdirSync("docs")
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];
export const SOURCES = readdirSync("src", { recursive: true })
  .filter((name) => name.endsWith(".ts"))
  .map((name) => join("src", name));

/** The values and the types that an entry point exports, read from its source. */
export function exportsOf(entry) {
  const text = readFileSync(`${entry.replace("wend", "src")}/index.ts`, "utf8");
  const names = [...text.matchAll(/export (type )?\{([^}]+)\}/g)].flatMap(([, type = "", list]) =>
    list.split(",").map((name) => type + name.trim()),
  );
  return names.filter((name) => !/^(type )?$/.test(name));
}

const IMPORT_EVERYTHING = [
  ...ENTRY_POINTS.map(
    (entry) =>
      `import { ${exportsOf(entry).filter((name) => entry === "wend" || !exportsOf("wend").includes(name))} } from "${entry}";`,
  ),
  'import { List, OrderedMap, Stack } from "immutable";',
];

/** A page's fenced blocks, and those that it hides in comments. `file` is the name that a comment gives to a block. */
export function blocksOf(page) {
  const pattern = /(?:<!-- file: (\S+) -->\n\n)?```(\w+)\n([\s\S]*?)```|<!-- hidden\n([\s\S]*?)-->/g;
  return [...readFileSync(page, "utf8").matchAll(pattern)].map(([, file, language = "ts", shown, hidden]) => ({
    file,
    language,
    code: shown ?? hidden,
  }));
}

/** Turns each statement that has a comment about its result into a check, and takes out the imports. */
function instrument(code, nextText, imports) {
  const source = ts.createSourceFile("example.ts", code, ts.ScriptTarget.Latest);
  const statements = source.statements.map((statement) => {
    const text = statement.getText(source);
    const [, kind, claim] = /^\s*\/\/ (=>|throws|prints|fails) ?(.*)/.exec(code.slice(statement.end)) ?? [];
    if (ts.isImportDeclaration(statement)) return void imports.add(text);
    const lead = code.slice(statement.pos, statement.getStart(source)).match(/\/\/ @ts-expect-error.*/) ?? "";
    if (kind === undefined) return `${lead}\n${text}`;
    const [expression, label] = [text.replace(/;$/, ""), JSON.stringify(text)];
    if (kind === "=>") return `check.gives(${expression}, ${claim}, ${label});`;
    if (kind === "prints") return `check.gives(${expression}, ${JSON.stringify(nextText)}, ${label});`;
    if (kind === "fails") return `check.fails(() => ${expression}, ${JSON.stringify(nextText)});`;
    return `check.throws(() => ${expression}, ${JSON.stringify(claim)});`;
  });
  return statements.join("\n");
}

function moduleOf(bodies, imports) {
  const checks = "Record<'gives' | 'fails' | 'throws', (...args: unknown[]) => void>";
  return `${[...imports].join("\n")}\nexport default async function run(check: ${checks}) {\n${bodies}\n}\n`;
}

/** A page is one program, in which each block sees those before it. */
function pageModules(page) {
  const imports = new Set(readFileSync(page, "utf8").includes("<!-- import everything -->") ? IMPORT_EVERYTHING : []);
  const blocks = blocksOf(page);
  const bodies = blocks.flatMap(({ file, language, code }, index) =>
    language === "ts" && !file ? [instrument(code, blocks[index + 1]?.code.trimEnd(), imports)] : [],
  );
  return bodies.length === 0
    ? []
    : [
        [
          page,
          moduleOf(
            bodies.reduceRight((inner, body) => `${body}\n{\n${inner}\n}`),
            imports,
          ),
        ],
      ];
}

function commentModules(file) {
  const examples = [...readFileSync(file, "utf8").matchAll(/@example\n([\s\S]*?)\*\//g)].map(([, body]) =>
    body.replace(/^ *\* ?/gm, ""),
  );
  const imports = new Set(IMPORT_EVERYTHING);
  const bodies = examples.map((code) => `{\n${instrument(code, "", imports)}\n}`);
  return bodies.length === 0 ? [] : [[file, moduleOf(bodies.join("\n"), imports)]];
}

/** Writes every example as a module into a folder beside this file, and gives each one's origin and path. */
export function writeExamples(folderName) {
  const folder = join(import.meta.dirname, folderName);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder);
  return [...PAGES.flatMap(pageModules), ...SOURCES.flatMap(commentModules)].map(([origin, text]) => {
    const file = join(folder, `${origin.replace(/\W/g, "-")}.ts`);
    writeFileSync(file, text);
    return [origin, file];
  });
}
