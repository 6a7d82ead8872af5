import { expect, test } from "vitest";
import { allExamples, overBudget } from "./example-costs.js";
import { checkTypicalCalls } from "./typical-calls.mjs";

const BUDGET = Number(process.env.BUDGET ?? 100_000);

test("each example, alone in a file, stays within the budget of type instantiations", () => {
  const examples = allExamples();
  expect(examples.length).toBeGreaterThan(200);
  expect(overBudget(examples, BUDGET)).toEqual([]);
});

test("an example over the budget is found among cheap ones", () => {
  const cheap = { origin: "cheap", text: "export const n = 1;" };
  const dear = { origin: "dear", text: 'import { select } from "wend";\nselect(["a", "b"], { a: { b: 1 } });' };
  expect(overBudget([cheap, dear, cheap, dear], 500).map(({ origin }) => origin)).toEqual(["dear", "dear"]);
});

test("200 typical calls stay within the budget of type instantiations", () => {
  const { calls, errors, instantiations } = checkTypicalCalls();
  expect([calls, errors]).toEqual([200, []]);
  expect(instantiations).toBeLessThan(220_000);
});
