import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { COMPILERS, errorsIn } from "./compilers.js";
import { overBudget } from "./example-costs.js";
import { shops, v0, v1, v2, v3, v4, v5 } from "./fixtures/shop-plan.js";

const HEADER = `import { ALL, KEY } from "wend"; import { z } from "zod"; \
import { add, append, assign, at, combine, convert, copy, custom, indexBy, move, moveEach, nested, oneWay, planFor, remap, remove, rename, rewrite, split, splitList, unwrap, when, wrap } from "wend/migrate";`;

const STORED = `type Stored = { name: string; n: number; nick?: string; note: string | null; ui: { zoom: number }; \
users: { mail: string; id: 1 }[]; pay: { type: "card"; no: string } | { type: "cash" } };`;

const planOf = (...versions) => `planFor<Stored>()({ versions: [${versions.join(", ")}] })`;
const first = (steps, more = "") => `{ version: 1, steps: [${steps}], ${more} }`;
const noKey = (key) => `There is no key '${key}' at this version`;
const taken = (key) => `There is already a key '${key}' at this version`;
const notTaken = (key) => `The function does not take the value at '${key}'`;

const WRONG_STEPS = [
  ['rename("naem", "x")', noKey("naem")],
  ['move(["ui", "zom"], "x")', noKey("ui.zom")],
  ['copy("x", "y")', noKey("x")],
  ['remove("x")', noKey("x")],
  ['remap("x", {})', noKey("x")],
  ['convert("x", String)', noKey("x")],
  ['wrap("x")', noKey("x")],
  ['unwrap("x")', noKey("x")],
  ['split("x", ["a", "b"], " ")', noKey("x")],
  ['combine(["name", "x"], "y", " ")', noKey("x")],
  ['indexBy("users", "idd")', noKey("idd")],
  ['rename("name", "x"), wrap("name")', noKey("name")],
  ['at("ui", remove("zoom"), wrap("zoom"))', noKey("zoom")],
  ['at(["users", ALL], rename("mial", "x"))', noKey("mial")],
  ['at("pay", when({ type: "cash" }, remove("no")))', noKey("no")],
  ['at(["usres", ALL], remove("mail"))', "There is no key 'usres' here"],
  ['at("users", remove("mail"))', "There is no key 'mail' in a sequence. To reach its items, use at with ALL"],
  ['at("pay", when({ type: "crad" }, remove("no")))', "Nothing at this version fits the pattern for 'type'"],
  ['rename("name", "n")', taken("n")],
  ['rename("name", "nick")', taken("nick")],
  ['move("n", ["ui", "zoom"])', taken("ui.zoom")],
  ['copy("name", "n")', taken("n")],
  ['add("n", 1)', taken("n")],
  ['add(["ui", "zoom"], 1)', taken("ui.zoom")],
  ['split("name", ["a", "n"], " ")', taken("n")],
  ['combine(["name", "nick"], "n", " ")', taken("n")],
  ['move("n", ["name", "n"])', "There is no map to put 'name.n' in"],
  ['at("users", add("x", 1))', "There is no map to put 'x' in"],
  ['convert("n", (text: string) => text)', notTaken("n")],
  ['convert(["ui", "zoom"], (text: string) => text)', notTaken("ui.zoom")],
  ['split("n", ["a", "b"], (text: string) => [text])', notTaken("n")],
  ['at(["users", ALL, KEY], convert("id", (id: number, key: string) => key))', notTaken("id")],
  ['convert("note", (text: string) => text)', "The value at 'note' may be nil, which the function does not take"],
  ['convert("n", String, (n: number) => n)', "The down function does not take the value at 'n'"],
  ['convert("n", String, String)', "What comes back down does not fit 'n'"],
  ['remove("n", { restore: "none" })', "What comes back down does not fit 'n'"],
  [
    'combine(["name", "nick"], "x", (a: string, b: string) => a + b)',
    "The function does not take the values at 'name', 'nick'",
  ],
  ['combine(["name", "n"], "x", " ")', "A separator needs a string at 'n'. Use a function"],
  ['split("n", ["a", "b"], " ")', "A separator needs a string at 'n'. Use a function"],
  ['rewrite("x", "*", "v*")', noKey("x")],
  ['oneWay(splitList("x", ","))', noKey("x")],
  ['moveEach("txt-*", ["text", "*"])', "There is no key 'txt-*' to move at this version"],
  ['rewrite("n", "*", "v*")', "There is no string at 'n' to rewrite"],
  ['splitList("n", ",")', "The value at 'n' is not always a string or a sequence"],
  ['append("name", "x")', "The value at 'name' is not always a sequence"],
  ['assign(["name", "n"], 1)', "There is no map to put 'name.n' in"],
  ['move("name", "users", { onConflict: "merge" })', "The value at 'users' is of another kind, and cannot be merged"],
  ['at("n", convert([], (text: string) => text))', notTaken("[]")],
  ['unwrap("name")', "The value at 'name' is not always a sequence"],
  [
    'add("x", (map: { title: string }) => map.title)',
    "The function for 'x' does not take this value, because of 'title'",
  ],
  [
    "custom({ up: (map: { ui: { zoom: string } }) => map })",
    "The function does not take this value, because of 'ui.zoom'",
  ],
  [
    'when((map: { nick: string }) => map.nick, remove("n"))',
    "The function does not take this value, because of 'nick'",
  ],
  [
    'nested("ui", planFor<{ size: number }>()({ versions: [] }))',
    "The nested plan does not take this value, because of 'size'",
  ],
];

const WRONG_SCHEMAS = [
  ["z.object({ n: z.string() })", "n"],
  ["z.object({ other: z.string() })", "other"],
  ["z.object({ nick: z.string() })", "nick"],
  ["z.object({ note: z.string() })", "note"],
  ["z.object({ version: z.literal(2) })", "version"],
  ["z.object({ users: z.array(z.object({ mail: z.number() })) })", "users.*.mail"],
];

const MISTAKES = [
  ...WRONG_STEPS.map(([steps, sentence]) => [planOf(first(steps)), sentence]),
  ...WRONG_SCHEMAS.map(([schema, key]) => [
    planOf(first("", `schema: ${schema}`)),
    `The value at '${key}' does not fit the schema`,
  ]),
  [planOf(first('remove("n")'), '{ version: 2, steps: [wrap("name"), wrap("n")] }'), noKey("n")],
  [planOf("{ version: 2, steps: [] }", first("")), "A typed plan lists its versions in order, and 1 comes before 2"],
  [`${planOf(first(""))}.migrate({}, { to: 2 })`, "The plan has no version 2"],
];

function folderWith(name, file, lines) {
  const folder = join(import.meta.dirname, ".generated", name);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, file), lines.join("\n"));
  return folder;
}

/** Thirty versions of five steps, on a document that grows to sixty keys. The last lines use its latest type. */
function longPlan() {
  const versions = Array.from({ length: 30 }, (_, was) => {
    const now = was + 1;
    const others = [
      `convert("price", ${was % 4 === 0 ? "(text: string) => Number(text), String" : "(n: number) => n.toFixed(2), Number"})`,
      `when({ name${now}: "x" }, add("flag${now}", true))`,
    ];
    const steps = [
      `rename("name${was}", "name${now}")`,
      `add("field${now}", ${now})`,
      `at(["users", ALL], rename("mail${was}", "mail${now}"))`,
      `move(["ui${was}", "zoom"], ["ui${now}", "zoom"])`,
      others[was % 2],
    ];
    return `{ version: ${now}, steps: [${steps.join(", ")}] }`;
  });
  return [
    HEADER,
    "type Stored = { name0: string; price: string; ui0: { zoom: number }; users: { id: number; mail0?: string }[] };",
    `export const plan = ${planOf(...versions)};`,
    "const { name30, price, field1, flag2, ui30, users, version } = plan.migrate({});",
    "export const used: [string, number, number, boolean | undefined, number, string | undefined, 30] =",
    "  [name30, price, field1, flag2, ui30.zoom, users[0]?.mail30, version];",
    "export const halfway: string = plan.migrate({}, { to: 15 }).name15;",
  ];
}

describe.each(COMPILERS)("TypeScript %s", (_, compiler) => {
  let errors = [];
  test.beforeAll(() => {
    errors = errorsIn(
      folderWith("plan-mistakes", "plans.ts", [HEADER + STORED, ...MISTAKES.map(([call]) => `${call};`)]),
      compiler,
    );
  });

  test.each(MISTAKES.map((mistake, index) => [...mistake, index + 2]))("%s says: %s", (_call, sentence, line) => {
    const firstLines = errors.filter((error) => error.line === line).map(({ message }) => message.split("\n")[0]);
    expect(firstLines).toEqual([expect.stringContaining(`"${sentence}"`)]);
  });

  test("exported plans and steps emit declarations, which keep their types", () => {
    const folder = folderWith("plan-declarations", "long.ts", longPlan());
    for (const file of ["shop-plan.ts", "typed-plans.ts", "support.ts"])
      writeFileSync(join(folder, file), readFileSync(join(import.meta.dirname, "fixtures", file)));
    const compilerOptions = {
      noEmit: false,
      declaration: true,
      emitDeclarationOnly: true,
      rootDir: ".",
      outDir: "out",
    };
    writeFileSync(
      join(folder, "tsconfig.json"),
      JSON.stringify({ extends: "../../tsconfig.json", compilerOptions, include: ["*.ts"] }),
    );
    const emit = spawnSync(process.execPath, [`node_modules/${compiler}/bin/tsc`, "-p", folder], { encoding: "utf8" });
    expect(emit).toMatchObject({ stdout: "", status: 0 });

    const out = join(folder, "out");
    for (const file of ["long", "shop-plan", "typed-plans"])
      expect(readFileSync(join(out, `${file}.d.ts`), "utf8")).not.toMatch(/\bany\b|dist\//);
    writeFileSync(join(out, "use.ts"), readFileSync(join(folder, "typed-plans.ts")));
    expect(errorsIn(out, compiler)).toEqual([]);
  });
});

test("thirty versions of five steps stay within 500,000 type instantiations", () => {
  expect(overBudget([{ origin: "long plan", text: longPlan().join("\n") }], 500_000)).toEqual([]);
});

test("so do thirty versions of five declarative steps", () => {
  const versions = Array.from({ length: 30 }, (_, was) => {
    const now = was + 1;
    const steps = [
      `rename("list${was}", "list${now}", { onConflict: "merge" })`,
      `assign("field${now}", ${now})`,
      'append("tags", "x")',
      `moveEach("text${was}-*", "text${now}-*")`,
      'oneWay(wrap("owner", { ifNeeded: true }))',
    ];
    return `{ version: ${now}, steps: [${steps.join(", ")}] }`;
  });
  const stored = 'type Stored = { list0: 1[]; tags?: string[]; "text0-size": 9; "text0-font"?: 1; owner: 1 | 1[] };';
  const text = `${HEADER}${stored} export const size: 9 = ${planOf(...versions)}.migrate({})["text30-size"];`;
  expect(overBudget([{ origin: "declarative plan", text }], 500_000)).toEqual([]);
});

test("a five-version plan gives the values that its types were checked against", () => {
  const documents = [v0, v1, v2, v3, v4, v5];
  for (const document of documents)
    expect(documents.map((_, to) => shops.migrate(document, { to }))).toEqual(documents);
  const { data, receipt } = shops.checkout(v5, { to: 2 });
  expect(shops.checkin({ ...data, host: "web" }, receipt)).toEqual({ ...v5, address: "web:80" });
});
