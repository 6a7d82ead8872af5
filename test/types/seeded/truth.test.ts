import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import ts from "typescript";
import { expect, test } from "vitest";
import * as core from "wend";
import * as clean from "wend/clean";
import { COMPILERS, errorsIn } from "../compilers.js";
import { drawCase, HELPERS } from "./calls.js";
import { literal, TAGGED, tagged } from "./shapes.js";

const RUNS = Number(process.env.RUNS ?? 300);

function diceOf(numbers) {
  const below = (limit) => numbers.next().value % limit;
  return { below, one: (inHowMany) => below(inHowMany) === 0, pick: (choices) => choices[below(choices.length)] };
}

const scope = { ...core, ...clean };
const helpers = ts.transpile(HELPERS, { target: ts.ScriptTarget.ES2023 });

/** The case with its result, or nothing if wend refuses the call or removes the root. */
function withResult(drawn) {
  try {
    const run = new Function(
      ...Object.keys(scope),
      ...drawn.inputs.map(({ name }) => name),
      `${helpers}; return ${drawn.call};`,
    );
    const result = run(...Object.values(scope), ...drawn.inputs.map(({ value }) => value));
    return result === core.NONE ? [] : [{ ...drawn, result: literal(tagged(result)) }];
  } catch (error) {
    if (error instanceof core.WendError) return [];
    throw error;
  }
}

const cases = fc
  .sample(fc.noBias(fc.infiniteStream(fc.nat())), { numRuns: RUNS })
  .flatMap((numbers) => withResult(drawCase(diceOf(numbers))));

/** Each case takes two lines: the call, and its result as a literal of the call's type. */
function verdicts(cases, name, compiler) {
  const header = `import type * as I from "immutable"; import type { Keyword, OrderedKeywordMap } from "wend"; import { ${Object.keys(core)} } from "wend"; import { ${Object.keys(clean)} } from "wend/clean"; ${(HELPERS + TAGGED).replaceAll("\n", " ")}`;
  const lines = cases.map(
    ({ inputs, call, result }) =>
      `(${inputs.map(({ name, type }) => `${name}: ${type}`)}) => { const inferred = ${call};\nconst actual: Tagged<typeof inferred> = ${result}; };`,
  );
  const folder = join(import.meta.dirname, "../.generated", name);
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "cases.ts"), [header, ...lines].join("\n"));
  const errors = new Map(errorsIn(folder, compiler).map(({ line, message }) => [line, message]));
  expect(errors.get(1)).toBeUndefined();
  return cases.map((each, index) => ({ ...each, refusal: errors.get(2 * index + 2), lie: errors.get(2 * index + 3) }));
}

test.each(COMPILERS)("under TypeScript %s, each result fits its inferred type", (version, compiler) => {
  const planted = { inputs: [{ name: "data", type: "number[]" }], call: "select(ALL, data)", result: '["text"]' };
  const [caught, ...judged] = verdicts([planted, ...cases], `seeded-${version}`, compiler);
  expect(caught.lie).toContain("not assignable");

  const accepted = judged.filter(({ refusal }) => refusal === undefined);
  expect(accepted.length).toBeGreaterThan(0.7 * RUNS);
  const spell = ({ inputs, call, result, lie, refusal }) =>
    `${call} with ${inputs.map(({ name, type, value }) => `${name}: ${type} = ${literal(tagged(value))}`)} gives ${result}: ${refusal ?? lie}`;
  const lies = accepted.filter(({ lie }) => lie !== undefined);
  const unexplained = judged.filter(({ refusal }) => refusal !== undefined && !refusal.includes("Mistake<"));
  expect([...lies, ...unexplained].map(spell).sort((a, b) => a.length - b.length)).toEqual([]);
});
