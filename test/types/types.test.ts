import { spawnSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { beforeAll, describe, expect, test } from "vitest";
import { writeExamples } from "../docs/examples.js";
import { DIGIT_CASES, KEY_CASES } from "../support/key-cases.js";
import { COMPILERS } from "./compilers.js";

const GENERATED = join(import.meta.dirname, ".generated");
const HEADER = `import { ALL, getIn, MAP_VALS, select, setval } from "wend";
declare const data: { users: { name: string; age: number }[] };\n`;

/** The five commonest mistakes: the call, the text that the error points at, and its message. */
const MISTAKES = [
  [
    'select(["users", ALL, "naem"], data)',
    '"naem"',
    `Type '"naem"' is not assignable to type '"name" | "age" | Mistake<"There is no key 'naem' here"> | Predicate<{ name: string; age: number; }> | undefined'.`,
  ],
  [
    'select(["users", "name"], data)',
    '"name"',
    `Type 'string' is not assignable to type 'Mistake<"There is no key 'name' in a sequence. Put ALL or an index before it"> | Predicate<{ name: string; age: number; }[]> | undefined'.`,
  ],
  [
    'select(["users", ALL, "age", ALL], data)',
    "ALL",
    `Type 'Navigator<["all"]>' is not assignable to type 'Mistake<"ALL needs a collection here"> | Predicate<number> | undefined'.`,
  ],
  [
    'select(["users", MAP_VALS], data)',
    "MAP_VALS",
    `Type 'Navigator<["values"]>' is not assignable to type 'Mistake<"This navigator needs a map here. For a sequence, use ALL"> | Predicate<{ name: string; age: number; }[]> | undefined'.`,
  ],
  [
    'setval(["users", ALL, "age"], "31", data)',
    '"31"',
    `Argument of type '"31"' is not assignable to parameter of type 'number | unique symbol | Mistake<"The value does not fit 'age'">'.`,
  ],
];

beforeAll(() => {
  writeExamples(".to-check");
  mkdirSync(GENERATED, { recursive: true });
  const casesOf = (table, calls) =>
    table.flatMap(([key, ...converted]) =>
      calls.map(
        (call, i) =>
          `typeOf(${call}({ [${JSON.stringify(key)}]: 1 })).is<{ ${JSON.stringify(converted[i])}: number }>();`,
      ),
    );
  const cases = [
    ...casesOf(KEY_CASES, ["camelKeys()", "snakeKeys()", "kebabKeys()"]),
    ...casesOf(DIGIT_CASES, [
      'camelKeys({ digits: "join" })',
      'snakeKeys({ digits: "split" })',
      'kebabKeys({ digits: "split" })',
    ]),
  ];
  const imports =
    'import { camelKeys, kebabKeys, snakeKeys } from "wend/clean";\nimport { typeOf } from "../fixtures/support.js";';
  writeFileSync(join(GENERATED, "key-cases.ts"), [imports, ...cases].join("\n"));
  writeFileSync(join(GENERATED, "mistakes.ts"), HEADER + MISTAKES.map(([call]) => call).join(";\n"));
  writeFileSync(
    join(GENERATED, "tsconfig.json"),
    JSON.stringify({ extends: "../tsconfig.json", include: ["mistakes.ts"] }),
  );
});

describe.each(COMPILERS)("TypeScript %s", (version, name) => {
  const tsc = (...args) => spawnSync(process.execPath, [`node_modules/${name}/bin/tsc`, ...args], { encoding: "utf8" });

  test("infers the exact types, and accepts every example", () => {
    expect(tsc("--version").stdout).toContain(`Version ${version}.`);
    expect(tsc("-p", import.meta.dirname)).toMatchObject({ stdout: "", status: 0 });
  });

  test("reports each common mistake once, with its sentence", () => {
    const errors = tsc("-p", GENERATED).stdout.match(/error TS.*/g);
    expect(errors).toEqual(MISTAKES.map(([, , message]) => expect.stringContaining(/Mistake<.*?">/.exec(message)[0])));
  });
});

describe("in an editor", () => {
  const file = join(GENERATED, "editor.ts");
  let text = "";
  const service = ts.createLanguageService({
    ...ts.sys,
    useCaseSensitiveFileNames: () => true,
    getCompilationSettings: () => ({ strict: true, types: [], module: ts.ModuleKind.NodeNext }),
    getDefaultLibFileName: ts.getDefaultLibFilePath,
    getScriptFileNames: () => [file],
    getScriptVersion: (name) => (name === file ? text : "0"),
    getScriptSnapshot: (name) => ts.ScriptSnapshot.fromString(name === file ? text : (ts.sys.readFile(name) ?? "")),
  });

  test.each(MISTAKES)("%s is underlined at the mistake", (call, culprit, message) => {
    text = HEADER + call;
    const errors = service.getSemanticDiagnostics(file);
    expect(
      errors.map(({ start, length, messageText }) => [
        text.substr(start, length),
        messageText.messageText ?? messageText,
      ]),
    ).toEqual([[culprit, message]]);
  });

  test.each([
    ['select("|", data)', ["users"]],
    ['select(["|"], data)', ["users"]],
    ['select(["users", ALL, "|"], data)', ["age", "name"]],
    ['select(["users", ALL, (user) => user.age > 1, "na|"], data)', ["age", "name"]],
    ['setval(["users", 0, "|"], 1, data)', ["age", "name"]],
    ['getIn(data, ["users", 0, "|"])', ["age", "name"]],
  ])("%s completes its key", (call, keys) => {
    text = HEADER + call.replace("|", "");
    const completions = service.getCompletionsAtPosition(file, HEADER.length + call.indexOf("|"), {});
    expect(completions?.entries.map(({ name }) => name).sort()).toEqual(keys);
  });
});
