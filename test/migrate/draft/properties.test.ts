import { readFileSync } from "node:fs";
import Ajv from "ajv";
import fc from "fast-check";
import { expect, test } from "vitest";
import { equals } from "wend";
import { draftPlan, planFromJson } from "wend/migrate";
import { canCompile, frozen } from "../../support/data.js";
import { trial } from "./drawn.mjs";

// `npm run bench -- draft` measures the shares on 200 plans. Once is enough for these, which are slow.
test.runIf(canCompile).each([
  [0, 0.95],
  [0.05, 0.9],
])(
  "with %d of the values edited, %d of drawn plans are exact on the payloads that the draft never saw",
  (noise, share) => {
    const trials = Array.from({ length: 20 }, (_, seed) => trial(seed + 10_000 * noise, noise));
    const missed = trials.filter(({ exact }) => !exact);
    expect(1 - missed.length / trials.length, JSON.stringify(missed)).toBeGreaterThanOrEqual(share);
  },
);

const key = fc.constantFrom(
  "a",
  "b",
  "c",
  "__proto__",
  "constructor",
  "",
  "0",
  "$",
  "$.a",
  "*",
  "a.b",
  `'"\\`,
  "\n",
  "\ud800",
  "😀",
);
const leaf = fc.constantFrom(null, true, false, 0, 1, 2, "1", "", "some text", "other words");
const { object } = fc.letrec((tie) => ({
  value: fc.oneof({ maxDepth: 3 }, leaf, fc.array(tie("value"), { maxLength: 3 }), tie("object"), tie("object")),
  object: fc.array(fc.tuple(key, tie("value")), { maxLength: 4 }).map(Object.fromEntries),
}));
const withKeys = (value, table) =>
  typeof value !== "object" || value === null
    ? value
    : Array.isArray(value)
      ? value.map((item) => withKeys(item, table))
      : Object.fromEntries(
          Object.entries(value).map(([name, child]) => [table.get(name) ?? name, withKeys(child, table)]),
        );

/** Unrelated documents, or ones whose keys were exchanged. */
const examples = fc.oneof(
  fc.array(fc.tuple(object, object), { minLength: 1, maxLength: 4 }),
  fc
    .tuple(fc.array(object, { minLength: 1, maxLength: 4 }), fc.array(fc.tuple(key, key), { minLength: 1 }))
    .map(([documents, table]) => documents.map((before) => [before, withKeys(before, new Map(table))])),
);

const OPPOSITE = { wrap: "unwrap", unwrap: "wrap" };

// Ajv generates code.
const fitsSchema = canCompile && new Ajv().compile(JSON.parse(readFileSync("dist/plan.schema.json", "utf8")));

test("whatever the keys, a plan loads, fits the schema, runs on its examples, and is exact unless it says otherwise", () => {
  fc.assert(
    fc.property(examples, (drawn) => {
      const pairs = frozen(drawn.map((pair) => pair.map((side) => ({ ...side, same: "both" }))));
      const { plan, support, unexplained } = draftPlan(pairs);
      const text = JSON.stringify(plan);
      if (fitsSchema) expect(fitsSchema(JSON.parse(text)), text).toBe(true);
      const exact = pairs.map(([before, after]) => equals(planFromJson(text).migrate(before, { from: 0 }), after));
      expect(unexplained.length === 0).toBe(exact.every(Boolean));
      const { steps } = plan.versions[0];
      const back = ({ from, to, ...step }) =>
        from ? { ...step, from: to, to: from } : { ...step, op: OPPOSITE[step.op] };
      expect(steps.filter((step, index) => equals(back(step), steps[index + 1]))).toEqual([]);
      for (const { agreed, places } of support) expect(agreed <= places && 2 * agreed > places).toBe(true);
    }),
  );
});
