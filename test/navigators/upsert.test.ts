import * as I from "immutable";
import { describe, expect, test } from "vitest";
import { ALL, getIn, KEY, keywordize, kw, NONE, select, setval, submap, transform, unkeywordize, upsert } from "wend";
import { FORMS, identity, inc, isEven, SEQUENCES, SETS, spelledOut } from "../support/data.js";

describe.each([...FORMS.map((form) => [...form, identity]), ["keywordized", keywordize, kw]])(
  "on %s data",
  (_, form, key) => {
    const cart = form({
      lines: [
        { sku: "a", qty: 1 },
        { sku: "a", qty: 5 },
      ],
      none: null,
    });
    const line = (sku) => upsert((it) => getIn(it, [key("sku")]) === sku, form({ sku, qty: 0 }));
    const quantities = (data) => select([key("lines"), ALL, key("qty")], data);

    test("upsert edits the first element that passes, or appends", () => {
      expect(quantities(transform([key("lines"), line("a"), key("qty")], inc, cart))).toEqual([2, 5]);
      expect(quantities(transform([key("lines"), line("b"), key("qty")], inc, cart))).toEqual([1, 5, 1]);
      expect(quantities(transform([key("lines"), line("b"), KEY, key("qty")], (_, at) => at, cart))).toEqual([1, 5, 2]);
    });

    test("a read or a removal never gets the initial element", () => {
      expect(select([key("lines"), line("a"), key("qty")], cart)).toEqual([1]);
      expect(select([key("lines"), line("b")], cart)).toEqual([]);
      expect(setval([key("lines"), line("b")], NONE, cart)).toBe(cart);
      expect(quantities(setval([key("lines"), line("a")], NONE, cart))).toEqual([5]);
    });

    test("nil becomes a sequence like its host", () => {
      const made = getIn(transform([key("none"), line("b"), key("qty")], inc, cart), [key("none")]);
      expect([unkeywordize(made), I.isList(made)]).toEqual([[{ sku: "b", qty: 1 }], I.isImmutable(cart)]);
    });

    test.each([I.List, I.Stack, I.Seq, I.Set, (keys) => new Set(keys)])(
      "submap takes keys in any collection %#",
      (of) => {
        expect(unkeywordize(select(submap(of([key("none"), key("x")])), cart))).toEqual([{ none: null }]);
      },
    );
  },
);

test.each(Object.entries({ ...SEQUENCES, ...SETS }))("upsert keeps the kind of %s", (_, of) => {
  expect(spelledOut(transform(upsert(isEven, 2), inc, of([1])))).toEqual(spelledOut(of([1, 3])));
});

test("upsert adds an entry to a map, but never over another", () => {
  const entry = (name) => upsert(([, n]) => n > 1, [name, 0]);
  expect(transform([entry("b"), 1], inc, { a: 1 })).toEqual({ a: 1, b: 1 });
  expect(() => transform([entry("a"), 1], inc, { a: 1 })).toThrow("Key collision at $");
});

test("misuse is refused", () => {
  expect(() => upsert({ id: 1 }, {})).toThrow("upsert needs a function");
  expect(() => setval(["a", upsert(isEven, 0)], 1, { a: "text" })).toThrow(/upsert needs a collection.*\$\.a/);
  for (const keys of ["ab", { a: 1 }]) expect(() => submap(keys)).toThrow("submap needs an array of keys");
});
