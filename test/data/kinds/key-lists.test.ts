import fc from "fast-check";
import { expect, test } from "vitest";
import { camelKeys, prune } from "wend/clean";
import { frozen } from "../../support/data.js";

const NAMES = ["a_a", "b_b", "c_c", "d_d", "e_e"];
const camel = (name) => name.replace(/_(.)/, (_, letter) => letter.toUpperCase());

test("objects whose keys start alike, or are one another's start, each keep their own keys when hot", () => {
  const fields = fc.uniqueArray(fc.tuple(fc.constantFrom(...NAMES), fc.option(fc.nat(), { freq: 3 })), {
    selector: ([name]) => name,
  });
  fc.assert(
    fc.property(fc.array(fields, { maxLength: 6 }), (lists) => {
      const rows = Array(30).fill(lists).flat();
      const cleaned = camelKeys()(prune()(frozen(rows.map((row) => Object.fromEntries(row)))));
      const expected = rows.map((row) => row.filter(([, value]) => value !== null).map(([k, v]) => [camel(k), v]));
      expect(cleaned.map((row) => Object.entries(row))).toEqual(expected);
    }),
  );
});

test("more lists of keys than are remembered, and keys too long to remember, are renamed like any others", () => {
  const rows = Array.from({ length: 15_000 }, (_, n) => ({ row_id: n, [`${"k".repeat(n % 70)}x${n}`]: true }));
  const expected = rows.map(({ row_id, ...rest }) => ({ rowId: row_id, ...rest }));
  expect(JSON.stringify(camelKeys()(frozen(rows)))).toBe(JSON.stringify(expected));
});
