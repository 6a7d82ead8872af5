import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { spelledOut, thrownBy } from "../support/data.js";
import { blocksOf, ENTRY_POINTS, exportsOf, PAGES, SOURCES, writeExamples } from "./examples.js";

const check = {
  gives: (actual, expected, label) => expect(spelledOut(actual), label).toEqual(spelledOut(expected)),
  throws: (run, start) => expect(String(thrownBy(run)).slice(0, start.length)).toBe(start),
  fails: (run, message) => expect(thrownBy(run).message).toBe(message),
};

test.each(writeExamples(".to-run"))("the examples in %s give what they show", async (_, file) => {
  await (await import(file)).default(check);
  expect.hasAssertions();
});

const sources = SOURCES.map((file) => readFileSync(file, "utf8")).join("\n");
const manual = PAGES.map((page) => readFileSync(page, "utf8")).join("\n");

test.each(ENTRY_POINTS)(
  "each export of %s has a doc comment with an example, and each value is in the manual",
  (entry) => {
    for (const name of exportsOf(entry)) {
      const declaration = `export (?:const|function|class|interface|type) ${name.replace("type ", "")}\\b`;
      expect(new RegExp(`@example\\n(?: \\*.*\\n)+? \\*/\\n${declaration}`).test(sources), name).toBe(true);
      if (!name.startsWith("type ")) expect(new RegExp(`\\b${name}\\b`).test(manual), name).toBe(true);
    }
  },
);

test.each(PAGES)("the links in %s lead somewhere", (page) => {
  const links = [...readFileSync(page, "utf8").matchAll(/\]\((?!https:)([^)#]*)(?:#([^)]+))?\)/g)];
  const broken = links.filter(([, target, anchor]) => {
    const file = target ? join(dirname(page), target) : page;
    if (!existsSync(file) || !anchor) return !existsSync(file);
    const headings = readFileSync(file, "utf8").match(/(?<=^#+ ).*/gm) ?? [];
    return !headings.some(
      (heading) =>
        anchor ===
        heading
          .toLowerCase()
          .replace(/[^\w -]/g, "")
          .replaceAll(" ", "-"),
    );
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});

test("the generated code that the manual shows is what the compiler writes", () => {
  const program = `
    globalThis.Function = new Proxy(Function, { construct: (real, args) => console.log(args.at(-1)) ?? new real(...args) });
    const { ALL, transform } = await import("wend");
    for (let run = 0; run < 100; run++) transform([ALL, "age"], (age) => age + 1, [{ age: 1 }]);`;
  const generated = String(execFileSync(process.execPath, ["--input-type=module", "--eval", program]));
  const { code } = blocksOf("docs/architecture.md").find((block) => block.code.startsWith("function step1"));
  let rest = generated.replace(/\s/g, "");
  for (const part of code.replace(/\s/g, "").split("…")) {
    expect(rest).toContain(part);
    rest = rest.slice(rest.indexOf(part) + part.length);
  }
});

test("the manual lists all state that copies of wend share", () => {
  const names = Array.from(sources.matchAll(/sharedState\(\s*"(\w+)"/g), ([, name]) => name);
  expect(names).toContain("inspection");
  expect(names.filter((name) => !manual.includes(`\n| \`${name}\` `))).toEqual([]);
});

test("the README lists every page", () => {
  const contents = readFileSync("README.md", "utf8").split("\n## Docs\n")[1];
  expect(PAGES.filter((page) => page !== "README.md" && !contents.includes(`(${page})`))).toEqual([]);
});

describe("the programs in examples/", () => {
  const run = (name) =>
    String(
      execFileSync(process.execPath, [
        ...(name.endsWith(".ts") ? ["node_modules/jiti/lib/jiti-cli.mjs"] : []),
        `examples/${name}`,
      ]),
    );

  test.each([
    ["webhooks.mjs", ["The two results hold the same data: true", 'sender: "anonymous"', 'email: "***@']],
    [
      "clean-response.ts",
      ["Codertocat/Hello-World, 2019: Spelling error in the README file", 'labels: [{name: "bug"}]'],
    ],
    ["countries.ts", ['zone: "Americas / South America"', "250 of 250 countries came back from version 3"]],
    [
      "postgres.ts",
      [
        'row 240: Version 2, step remap("plan"): $.plan is "trial"',
        "\n0 rows are at version 2",
        '250 rows are at version 2. The first is {"ref": 9007199254740993, "plan": "free"',
        '\n0 rows are at version 2. The first is {"fax": "F1", "ref": 9007199254740993, "mail": "ann@example.com", "plan": "p"}',
      ],
    ],
    [
      "old-clients.ts",
      [
        'The old client sees {"title":"Trip","tasks":[{"id":1,"text":"Book"},{"id":2,"text":"Pack"}],"version":1}',
        'The new client sees {"title":"Trip","tasks":[{"id":3,"label":"Go","due":null},{"id":2,"label":"Pack light","due":"May 2"},{"id":1,"label":"Book","due":"May 1"}],"version":2}',
        "A second save of the same copy gets 412",
      ],
    ],
    [
      "countries-history.ts",
      [
        "1.8.1 to 3.0.0: 248 of 248 countries came back exactly, and 248 with an edit",
        "2.1.0 to 1.8.1: 250 of 250 countries came back exactly, and 250 with an edit",
        "2.1.0 to 3.0.0: 250 of 250 countries came back exactly, and 250 with an edit",
        "3.0.0 to 1.8.1: 250 of 250 countries came back exactly, and 250 with an edit",
        "3.0.0 to 2.1.0: 250 of 250 countries came back exactly, and 250 with an edit",
        'currencies: {CHF: {name: "Swiss franc", symbol: "Fr."}, EUR: {}}',
      ],
    ],
  ])("%s", (name, texts) => {
    const output = run(name);
    for (const text of texts) expect(output).toContain(text);
  });
});
