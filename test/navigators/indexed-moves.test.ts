import fc from "fast-check";
import { List } from "immutable";
import { expect, test } from "vitest";
import { FIRST, INDEXED_VALS, indexedVals, NONE, setval, transform } from "wend";
import { frozen } from "../support/data.js";

const range = (length) => Array.from({ length }, (_, n) => n);

/** Specter's meaning, by splicing: each item in turn goes where `target` says, and removals wait until the end. */
function bySplicing(length, target) {
  const items = range(length);
  const [seen, removed] = [[], new Set()];
  for (const item of range(length)) {
    const at = items.indexOf(item);
    seen.push([at, item]);
    const to = target(at, item);
    if (to === NONE) removed.add(item);
    else items.splice(to, 0, ...items.splice(at, 1));
  }
  return { seen, result: items.filter((item) => !removed.has(item)) };
}

test.each([frozen, List])("any moves and removals give the indexes and the result that splicing gives: %o", (form) => {
  const wishes = fc.array(fc.oneof(fc.nat(), fc.nat(), fc.constantFrom("stay", "stay", NONE)), {
    maxLength: 40,
    size: "max",
  });
  fc.assert(
    fc.property(wishes, fc.integer({ min: -2, max: 2 }), (wanted, start) => {
      const target = (at, item) => {
        if (wanted[item] === NONE) return NONE;
        return wanted[item] === "stay" ? at : wanted[item] % wanted.length;
      };
      const seen = [];
      const move = ([index, item]) => {
        seen.push([index - start, item]);
        const to = target(index - start, item);
        return [to === NONE ? NONE : to + start, item];
      };
      const result = transform(indexedVals(start), move, form(range(wanted.length)));
      expect({ seen, result: [...result] }).toEqual(bySplicing(wanted.length, target));
    }),
  );
});

test("moves that cancel out give the sequence itself", () => {
  const items = frozen(range(9));
  expect(setval([INDEXED_VALS, FIRST], 8, items)).toBe(items);
});

test("a long sequence is reversed by moving each item to the front", () => {
  expect(setval([INDEXED_VALS, FIRST], 0, range(5000))).toEqual(range(5000).reverse());
});
