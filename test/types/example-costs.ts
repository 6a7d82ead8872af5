import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { blocksOf, ENTRY_POINTS, exportsOf, PAGES, SOURCES } from "../docs/examples.js";

const FOLDER = join(import.meta.dirname, ".generated/alone");
const OPTIONS = {
  strict: true,
  skipLibCheck: true,
  types: ["node"],
  lib: ["lib.es2023.d.ts"],
  target: ts.ScriptTarget.ES2023,
  module: ts.ModuleKind.NodeNext,
};

const wordsOf = (text) => new Set(text.match(/[\w$]+/g));
const parse = (code) => ts.createSourceFile("example.ts", code, ts.ScriptTarget.Latest, true).statements;

/** The names that a statement declares. */
function namesOf(statement) {
  if (ts.isImportDeclaration(statement)) return [...wordsOf(statement.importClause?.getText() ?? "")];
  const declarations = statement.declarationList?.declarations ?? [statement];
  return declarations.flatMap(({ name }) => [...wordsOf(name?.getText() ?? "")]);
}

const importOf = (name, from) => `import { ${name} } from "${from}";`;
const EVERYTHING = [
  ...parse(["List", "OrderedMap", "Stack"].map((name) => importOf(name, "immutable")).join("\n")),
  ...ENTRY_POINTS.toReversed().flatMap((entry) =>
    exportsOf(entry).flatMap((name) => [...parse(importOf(name, entry))]),
  ),
];

/** An import of several names as one import for each, so that an example takes only those that it uses. */
function oneByOne(statement) {
  const names = ts.isImportDeclaration(statement) && statement.importClause?.namedBindings?.elements;
  if (!names || statement.importClause.name) return [statement];
  const prefix = statement.importClause.isTypeOnly ? "type " : "";
  return names.flatMap((name) => [...parse(importOf(prefix + name.getText(), statement.moduleSpecifier.text))]);
}

/** An example as a module, after those of the earlier declarations that it needs. */
function alone(code, earlier) {
  const wanted = wordsOf(code);
  const declared = new Set(parse(code).flatMap(namesOf));
  const needed = [];
  for (const statement of earlier.toReversed()) {
    const names = namesOf(statement).filter((name) => name !== "type" && name !== "as");
    if (!names.some((name) => wanted.has(name) && !declared.has(name))) continue;
    needed.unshift(statement.getText());
    for (const name of names) declared.add(name);
    for (const word of wordsOf(statement.getText())) wanted.add(word);
  }
  return [...needed, code, "export {};"].join("\n");
}

function examplesOfPage(page) {
  const earlier = [...EVERYTHING];
  return blocksOf(page)
    .filter(({ language }) => language === "ts")
    .map(({ code }) => {
      const text = alone(code, earlier);
      earlier.push(...parse(code).flatMap(oneByOne));
      return { origin: page, code, text };
    });
}

function examplesOfSource(file) {
  return [...readFileSync(file, "utf8").matchAll(/@example\n([\s\S]*?)\*\//g)].map(([, body]) => {
    const code = body.replace(/^ *\* ?/gm, "");
    return { origin: file, code, text: alone(code, EVERYTHING) };
  });
}

/** Each example of the manual and of the doc comments, as the text of a module of its own. */
export const allExamples = () => [...PAGES.flatMap(examplesOfPage), ...SOURCES.flatMap(examplesOfSource)];

/**
 * The examples that take more type instantiations than the budget, each in a checker that has seen nothing else.
 * Files are parsed once. A checker goes on to the next example for as long as its total is within the budget, since
 * none of those can cost more alone than they do together.
 */
export function overBudget(examples, budget) {
  rmSync(FOLDER, { recursive: true, force: true });
  mkdirSync(FOLDER, { recursive: true });
  const files = examples.map((_, index) => join(FOLDER, `${index}.ts`));
  for (const [index, { text }] of examples.entries()) writeFileSync(files[index], text);
  const program = ts.createProgram(files, OPTIONS);
  const costly = [];
  for (let next = 0; next < files.length; ) {
    const first = next;
    const checker = ts.createTypeChecker(program);
    while (next < files.length && checker.getInstantiationCount() <= budget) {
      checker.getDiagnostics(program.getSourceFile(files[next++]));
    }
    const instantiations = checker.getInstantiationCount();
    if (instantiations <= budget) break;
    if (next - first > 1) next--;
    else costly.push({ origin: examples[first].origin, code: examples[first].code, instantiations });
  }
  return costly;
}
