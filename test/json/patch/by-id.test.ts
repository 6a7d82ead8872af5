import fc from "fast-check";
import jsonPatch from "fast-json-patch";
import { describe, expect, test } from "vitest";
import { equals, keywordize, kw } from "wend";
import { applyPatch, diff } from "wend/json";
import { json } from "../../support/arbitraries.js";
import { FORMS, frozen, thrownBy } from "../../support/data.js";

const BY_ID = { identifyBy: "id" };
const withIds = (...ids) => ids.map((id) => ({ id }));

describe.each([...FORMS, ["keywordized", (data) => keywordize(data)]])("diff by id, on %s data", (name, form) => {
  const opsOf = (a, b, options = BY_ID) =>
    diff(form(a), form(b), options).map(({ op, from, path }) => [op, from, path].filter(Boolean).join(" "));

  test("never rewrites one item into another", () => {
    expect(diff(form([{ id: 1 }, { id: 2, n: 1 }]), form([{ id: 2, n: 2 }]), BY_ID)).toEqual([
      { op: "remove", path: "/0" },
      { op: "replace", path: "/0/n", value: 2 },
    ]);
    expect(opsOf([{ id: 1, n: 1 }], [{ id: 2, n: 1 }])).toEqual(["remove /0", "add /0"]);
    expect(opsOf([{ id: 1, n: 1 }], [{ n: 1 }])).toEqual(["remove /0", "add /0"]);
    expect(opsOf([{ n: 1 }], [{ id: 1, n: 1 }])).toEqual(["remove /0", "add /0"]);
    expect(opsOf(withIds(1), withIds("1"))).toEqual(["remove /0", "add /0"]);
  });

  test("moves the fewest items", () => {
    expect(opsOf(withIds(1, 2, 3, 4), withIds(2, 3, 4, 1))).toEqual(["move /0 /3"]);
    expect(opsOf(withIds(1, 2, 3, 4), [{ id: 4, n: 1 }, ...withIds(1, 2, 3)])).toEqual(["move /3 /0", "add /0/n"]);
  });

  test("takes several keys, a keyword, and a table by list", () => {
    const a = { xs: [{ os: 1, v: 1 }], ys: [{ id: 1 }], zs: [{ id: 1 }] };
    const b = { xs: [{ os: 1, v: 2 }], ys: [{ id: 2 }], zs: [{ id: 2 }] };
    const [xs, ys, zs] = ["xs", "ys", "zs"].map((list) => [`remove /${list}/0`, `add /${list}/0`]);
    expect(opsOf(a, b, { identifyBy: ["os", "v"] })).toEqual([...xs, "replace /ys/0/id", "replace /zs/0/id"]);
    expect(opsOf(a, b, { identifyBy: kw("id") })).toEqual(["replace /xs/0/v", ...ys, ...zs]);
    expect(opsOf(a, b, { identifyBy: { xs: "v", ys: null } })).toEqual([...xs, "replace /ys/0/id", ...zs]);
  });

  test("says where an id is repeated, in the value that has it", () => {
    const sound = { rows: [{ id: 1 }, { id: 2, kids: withIds(7) }] };
    const repeated = { rows: [{ id: 2, kids: withIds(7, 8, 7) }] };
    for (const [a, b, side] of [
      [sound, repeated, "second"],
      [repeated, sound, "first"],
    ]) {
      const error = thrownBy(() => opsOf(a, b));
      expect(String(error)).toBe(
        `PathError: Repeated id in the ${side} value of diff: $.rows[0].kids[2] has the id 7, as item 0 of that list does`,
      );
      expect(error.location).toEqual(name === "keywordized" ? [kw("rows"), 0, kw("kids"), 2] : ["rows", 0, "kids", 2]);
    }
    expect(opsOf({ log: withIds(1, 1), n: 1 }, { log: withIds(1, 1), n: 2 })).toEqual(["replace /n"]);
  });

  test("gives a patch that leads to b, and changes no id", () => {
    const listOf = (fields) =>
      fc.uniqueArray(
        fc.oneof(
          { weight: 4, arbitrary: fc.record({ id: fc.nat(7), ...fields }) },
          fc.record({ n: fc.nat(1) }),
          fc.nat(1),
        ),
        { comparator: (x, y) => x.id !== undefined && x.id === y.id, maxLength: 9 },
      );
    const data = fc.record({ rows: listOf({ n: fc.nat(1), kids: listOf({ n: fc.nat(1) }) }) });
    fc.assert(
      fc.property(data, data, (a, b) => {
        const patch = diff(form(a), form(b), BY_ID);
        expect(equals(applyPatch(patch, form(a)), form(b))).toBe(true);
        expect(patch.filter(({ path }) => path.endsWith("/id"))).toEqual([]);
        const kept = b.rows.filter(({ id }) => id !== undefined && a.rows.some((row) => row.id === id));
        const written = patch.filter(({ op, path }) => op !== "move" && /^\/rows\/\d+$/.test(path));
        expect(written.length).toBeLessThanOrEqual(a.rows.length + b.rows.length - 2 * kept.length);
        if (name === "plain") expect(jsonPatch.applyPatch(a, patch, true, false).newDocument).toEqual(b);
      }),
    );
  });

  test("is the usual patch where no item has an id", () => {
    fc.assert(
      fc.property(json, json, (a, b) => void expect(diff(form(a), form(b), BY_ID)).toEqual(diff(form(a), form(b)))),
    );
  });
});

test("a reversed list of 20,000 takes a move for all but one", () => {
  const rows = frozen(Array.from({ length: 20_000 }, (_, id) => ({ id })));
  const patch = diff(rows, rows.toReversed(), BY_ID);
  expect(patch).toHaveLength(19_999);
  expect(applyPatch(patch, rows)).toEqual(rows.toReversed());
});

test.each([
  [{ identifyBy: [] }, "diff needs a key, an array of keys, or a table"],
  [{ identifyBy: () => 1 }, "but got a function"],
  [{ identifyBy: { rows: true } }, "but got the boolean true"],
  [{ identify: "id" }, 'diff has no option "identify"'],
])("%o is refused", (options, message) => {
  expect(() => diff([], [], options)).toThrow(message);
});
