import fc from "fast-check";
import * as I from "immutable";
import { describe, expect, test } from "vitest";
import * as wend from "wend";
import { jsonPath, jsonPointer } from "wend/json";
import { add, defineMigrations, remove, rename } from "wend/migrate";
import {
  assertChangesOnly,
  assertEqualData,
  assertLawful,
  assertRoundTrips,
  assertSelects,
  assertSharesStructure,
} from "wend/testing";
import * as zip from "wend/zipper";
import { mixed } from "../support/arbitraries.js";
import { cyclic, FORMS, inc, isEven, isNumber, nested, thrownBy } from "../support/data.js";
import { payloads } from "../support/payloads.js";

const { ALL, kw, NONE, setval, transform } = wend;

function failureOf(assertion, ...args) {
  const error = thrownBy(() => assertion(...args));
  expect(error.name).toBe("AssertionError");
  return `\n${error.message}\n`;
}

describe("assertEqualData", () => {
  test("holds exactly when the data are equal", () => {
    fc.assert(
      fc.property(mixed, mixed, (a, b) => {
        assertEqualData(
          a,
          wend.postwalkVals((x) => (Array.isArray(x) ? I.List(x) : x), a),
        );
        if (!wend.equals(a, b)) expect(() => assertEqualData(a, b)).toThrow("The data differs");
      }),
    );
  });

  test("shows the one field of a large payload that broke", () => {
    const broken = setval([100, "sender", "login"], "nobody", structuredClone(payloads));
    expect(failureOf(assertEqualData, broken, payloads)).toMatchInlineSnapshot(`
      "
      The data differs in 1 place:
        $[100].sender.login
          expected: "Codertocat"
          actual:   "nobody"
      "
    `);
  });

  test("tells absent from undefined from null", () => {
    expect(
      failureOf(assertEqualData, { a: undefined, b: null, c: 1 }, { b: undefined, d: null, c: "1" }),
    ).toMatchInlineSnapshot(`
      "
      The data differs in 4 places:
        $.b
          expected: undefined
          actual:   null
        $.d
          expected: null
          actual:   (absent)
        $.c
          expected: "1"
          actual:   1
        $.a
          expected: (absent)
          actual:   undefined
      "
    `);
  });

  test("lists up to a cap, and counts the rest", () => {
    const numbers = [...Array(2000).keys()];
    const text = failureOf(
      assertEqualData,
      numbers.map((n) => -n - 1),
      numbers,
    );
    expect(text.match(/expected:/g)).toHaveLength(10);
    expect(text).toMatch(/^\nThe data differs in 2,000 places:\n[^…]+\n {2}… and 1,990 more\n$/);
  });

  test("shows one insertion as one difference, and long strings where they part", () => {
    const text = (end) => `${"x".repeat(500)}${end}`;
    expect(failureOf(assertEqualData, [[0, 1, 2, 3, 4], text("a")], [[1, 2, 3, 4], text("b")])).toMatchInlineSnapshot(`
      "
      The data differs in 2 places:
        $[0][0]
          expected: (absent)
          actual:   0
        $[1]
          expected: "…xxxxxxxxxxxxxxxxxxxxb"
          actual:   "…xxxxxxxxxxxxxxxxxxxxa"
      "
    `);
  });

  test("says when only the kind differs", () => {
    assertEqualData({ ids: I.List([5]) }, { ids: [5] });
    expect(failureOf(assertEqualData, { ids: I.List([5]) }, { ids: [5] }, { kinds: true })).toMatchInlineSnapshot(`
      "
      The data differs in 1 place. Only the kind differs:
        $.ids (the kind differs)
          expected: an array
          actual:   a List
      "
    `);
  });

  describe.each(FORMS)("on %s data", (_, form) => {
    test("takes asymmetric matchers", () => {
      const actual = form({ id: "a", user: { n: 1, m: 2 }, tags: [1, 2] });
      assertEqualData(actual, {
        id: expect.any(String),
        user: expect.objectContaining({ n: 1 }),
        tags: expect.arrayContaining([2]),
      });
      expect(failureOf(assertEqualData, form({ id: 5 }), { id: expect.any(String) })).toContain(
        "expected: Any<String>\n    actual:   5",
      );
      expect(failureOf(assertEqualData, form({}), { id: expect.not.stringMatching(/x/) })).toContain("(absent)");
    });

    test("shows plain data to a negated matcher", () => {
      const actual = form({ a: { pin: 1 } });
      expect(() => assertEqualData(actual, { a: expect.not.objectContaining({ pin: 1 }) })).toThrow("$.a");
      assertEqualData(actual, expect.any(actual.constructor));
    });

    test("pairs thousands of unordered rows without comparing each with each", () => {
      let comparisons = 0;
      // Under the first key, it is asked whenever two rows are compared.
      const counting = { asymmetricMatch: () => ++comparisons > 0 };
      const rows = (seen, at) => Array.from({ length: 2000 }, (_, id) => ({ seen, id, at }));
      const actual = form(rows(true, 1));
      assertEqualData(actual, rows(counting, 2).reverse(), { unordered: [[]], ignore: [[ALL, "at"]] });
      expect(comparisons).toBeGreaterThanOrEqual(2000);
      expect(() => assertEqualData(actual, rows(counting, 2), { unordered: [[]] })).toThrow("4,000 places");
      expect(comparisons).toBeLessThan(5 * 2000);
    });

    test("ignores what it is told to, and nothing else", () => {
      const options = {
        ignore: [
          ["rows", ALL, "at"],
          ["meta", "id"],
        ],
      };
      assertEqualData(form({ rows: [{ at: 1, n: 1 }], meta: { id: 1 } }), { rows: [{ n: 1 }] }, options);
      expect(
        failureOf(assertEqualData, form({ rows: [{ at: 1, n: 1 }] }), { rows: [{ at: 2, n: 2 }] }, options),
      ).toContain("in 1 place:\n  $.rows[0].n");
      expect(failureOf(assertEqualData, form({ meta: { id: 1, n: 1 } }), {}, options)).toContain("$.meta.n");
    });

    test("pairs unordered items, with duplicates and matchers", () => {
      const options = { unordered: [[]] };
      assertEqualData(form([1, 2, "a"]), [expect.anything(), expect.any(Number), 1], options);
      expect(failureOf(assertEqualData, form([1, 1, 2]), [2, 2, 1], options)).toContain("expected: 2\n    actual:   1");
      expect(failureOf(assertEqualData, form([[1, 2]]), [[2, 1]], options)).toContain("$[0][0]");
    });
  });

  test("handles 1,000 levels, and refuses a cycle and a misspelt option", () => {
    for (const wrap of [(x) => [x], (x) => ({ a: x })])
      expect(failureOf(assertEqualData, nested(1000, wrap), nested(1000, wrap, 2))).toContain("in 1 place");
    expect(() => assertEqualData(cyclic(), cyclic())).toThrow(wend.DepthError);
    expect(() => assertEqualData(1, 1, { kind: true })).toThrow('no option "kind"');
  });
});

test("assertSelects", () => {
  const data = { users: [{ email: "a" }] };
  assertSelects(data, ["users", ALL, "email"], ["a"]);
  expect(failureOf(assertSelects, data, ["user", ALL, "email"], ["a"])).toMatchInlineSnapshot(`
    "
    The matches of ["user", ALL, "email"] differ in 1 place:
      $[0]
        expected: "a"
        actual:   (absent)

    "user"   1 in, 1 out, 1 absent
    ALL      1 in, 0 out
    "email"  0 in, 0 out
    The matches ran out at path[0], "user": "user" is absent at $. The nearest key is "users".
    "
  `);
  expect(failureOf(assertSelects, data, ["users", 0, "email", ALL], [])).toContain(
    "The path failed: ALL needs a collection",
  );
});

describe("assertChangesOnly", () => {
  const before = { ns: [1, 2, 3, 4], name: "a" };

  test.each([
    [["ns", ALL, isEven], inc],
    [["ns", ALL, isEven], () => NONE],
    [["new", "key"], () => 1],
    [["name"], () => NONE],
    [["ns", 1], () => NONE],
    [["ns", 4], () => 5],
  ])("holds for a transform through its own path, case %#", (path, fn) => {
    assertChangesOnly(transform(path, fn, before), before, path);
    expect(() => assertChangesOnly(transform(path, fn, before), before, "other")).toThrow("changed outside");
  });

  test("is not fooled by an update that hit every row", () => {
    const rows = [{ id: 1 }, { id: 2 }];
    expect(() => assertChangesOnly([{ id: 1 }, { id: 1 }], rows, [ALL, (row) => row.id === 1])).toThrow("$[1].id");
  });

  test("refuses a path whose matches it cannot tell from the value around them", () => {
    for (const path of [wend.MAP_KEYS, ["name", /a/], ["ns", wend.END]])
      expect(() => assertChangesOnly(before, before, path)).toThrow("End the path before it");
  });

  test("names what else changed", () => {
    expect(
      failureOf(assertChangesOnly, { ns: [1, 0, 3, 4], name: "b" }, before, ["name"], ["ns", 0]),
    ).toMatchInlineSnapshot(`
      "
      The data changed outside ["name"] and ["ns", 0] in 1 place:
        $.ns[1]
          before: 2
          after:  0
      "
    `);
  });
});

test("assertSharesStructure", () => {
  const before = { a: { n: 1, kept: [1] }, rows: [{ id: 1 }, { id: 2 }] };
  assertSharesStructure(setval(["rows", 0], NONE, transform(["a", "n"], inc, before)), before);
  const copied = setval(["rows", 0], NONE, transform(["a", "n"], inc, structuredClone(before)));
  expect(failureOf(assertSharesStructure, copied, before)).toMatchInlineSnapshot(`
    "
    Data that did not change was copied in 2 places:
      $.a.kept
      $.rows[0]
    "
  `);
});

test("assertRoundTrips", () => {
  const plan = defineMigrations({
    versions: [
      { version: 1, steps: [rename("a", "b")] },
      { version: 2, steps: [add("c", 0)] },
    ],
  });
  assertRoundTrips(plan, [{ a: 1 }, { version: 1, b: 1 }]);
  assertRoundTrips(defineMigrations({ versionAt: null, versions: [{ version: 1, steps: [rename("a", "b")] }] }), [
    { a: 1 },
  ]);
  expect(failureOf(assertRoundTrips, plan, [{}, { c: 5 }, { a: 1, b: 2 }])).toMatchInlineSnapshot(`
    "
    The round trip failed for 2 of 3 documents:
      documents[1]: It came back changed in 1 place:
        $.c
          before: 5
          after:  (absent)
      documents[2]: Version 1, step rename("a", "b"): $.b already exists, and its value would be lost
    "
  `);
  expect(
    failureOf(assertRoundTrips, defineMigrations({ versions: [{ version: 1, steps: [remove("a")] }] }), [{}]),
  ).toContain("cannot go down");
  expect(() => assertRoundTrips(plan, [])).toThrow("at least one document");
  expect(() => assertRoundTrips(plan, [{ version: 2 }])).toThrow("from before the latest version");
});

describe("assertLawful", () => {
  const broken = (transform) => wend.navigator({ name: "BROKEN", select: (pair, next) => next(pair[0]), transform });

  test("names the law that a navigator breaks", () => {
    expect(
      failureOf(
        assertLawful,
        broken((pair, next) => [pair[0], next(pair[1])]),
        [[1, 2]],
      ),
    ).toMatchInlineSnapshot(`
      "
      BROKEN broke a law for 1 of 1 sample:
        samples[0]: The values that it visits differ in 1 place:
          $[0]
            select:    1
            transform: 2
      "
    `);
    expect(
      failureOf(
        assertLawful,
        broken((pair, next) => [next(pair[0])]),
        [[1], [1, 2]],
      ),
    ).toMatchInlineSnapshot(`
      "
      BROKEN broke a law for 2 of 2 samples:
        samples[0]: A transform that changed nothing returned a copy, and not its input
        samples[1]: A transform with the identity function changed it in 1 place:
          $[1]
            before: 2
            after:  (absent)
      "
    `);
  });

  const maps = [{}, { a: 1, b: { a: [2] } }, null];
  const sequences = [[1], [1, 2, [4], 6]];
  const sets = [new Set([1, 2]), I.OrderedSet([2])];
  const lawful = [
    [
      maps,
      [
        "a",
        wend.keypath("b", "a"),
        wend.must("a"),
        wend.mapKey("a"),
        wend.submap(["a"]),
        wend.MAP_VALS,
        wend.MAP_KEYS,
        wend.keysMatching(/a/),
        jsonPath("$..a"),
      ],
    ],
    [
      sequences,
      [
        wend.nthpath(0),
        wend.BEFORE_ELEM,
        wend.AFTER_ELEM,
        wend.beforeIndex(0),
        wend.BEGINNING,
        wend.END,
        wend.srange(0, 1),
        wend.srangeDynamic(
          () => 0,
          () => 1,
        ),
        wend.indexNav(1),
        wend.INDEXED_VALS,
        wend.indexedVals(1),
        wend.continuousSubseqs(isEven),
        wend.required(0),
        jsonPointer("/0"),
      ],
    ],
    [
      sequences,
      [
        [zip.VECTOR_ZIP, zip.NEXT_WALK, zip.NODE],
        [zip.SEQ_ZIP, zip.DOWN, zip.RIGHTMOST, zip.PREV, zip.NODE],
        [zip.SEQ_ZIP, zip.NEXT, wend.multiPath(zip.NODE_SEQ, zip.INNER_LEFT, zip.INNER_RIGHT)],
      ],
    ],
    [sets, [wend.subset([1, 3]), wend.setElem(2), wend.NONE_ELEM]],
    [
      ["", "a1 22"],
      [
        wend.regexNav(/\d+/),
        wend.FIRST,
        wend.LAST,
        wend.END,
        wend.parser(
          (text) => [...text],
          (all) => all.join(""),
        ),
      ],
    ],
    [
      [kw("a"), kw("a/b")],
      [wend.NAME, wend.NAMESPACE],
    ],
    [
      [1, 2],
      [
        wend.pred(isEven),
        wend.predEq(1),
        wend.predLt(2),
        wend.predGt(1),
        wend.predLte(1),
        wend.predGte(2),
        wend.matching(1),
      ],
    ],
    [
      [...maps, ...sequences, ...sets],
      [
        ...[
          ALL,
          wend.FIRST,
          wend.LAST,
          wend.STAY,
          wend.STOP,
          wend.CHILDREN,
          wend.DESCENDANTS,
          wend.LEAVES,
          wend.deepKey("a"),
          wend.walker(isNumber),
        ],
        ...[
          wend.firstWhere(isEven),
          wend.filterer(isEven),
          wend.subselect(wend.LEAVES),
          wend.selected(ALL),
          wend.notSelected(ALL),
          wend.choose(() => ALL),
        ],
        ...[
          wend.ifPath(ALL, wend.FIRST, wend.STAY),
          wend.condPath([ALL, wend.LAST]),
          wend.multiPath(wend.FIRST, wend.LAST),
          wend.stayThenContinue(ALL),
          wend.continueThenStay(ALL),
        ],
        ...[
          wend.recursivePath((self) => wend.stayThenContinue(wend.CHILDREN, self)),
          wend.VAL,
          wend.collect(ALL),
          wend.collectOne(wend.FIRST),
          wend.putval(1),
        ],
        ...[[ALL, wend.KEY], [wend.VAL, wend.DISPENSE], wend.withFreshCollected(ALL), wend.collected(() => true)],
      ],
    ],
  ];

  test.each(lawful)("holds for each built-in navigator that claims the laws, group %#", (samples, paths) => {
    for (const path of paths)
      for (const [, form] of FORMS)
        assertLawful(
          path,
          samples.map((sample) => form(sample)),
        );
  });

  test("fails for those that do not claim them", () => {
    for (const path of [wend.view(String), wend.terminalVal(1), wend.compact(ALL)])
      expect(() => assertLawful(path, [[]])).toThrow("broke a law");
  });
});

test("assertChangesOnly names a path that matched nothing, and no other", () => {
  const [before, after] = [[{ area: 1, n: 1 }], [{ area: 2, n: 1 }]];
  expect(() => assertChangesOnly(after, before, [wend.ALL, "aera"])).toThrow(/matched nothing.*ran out.*"area"/s);
  for (const form of [(data) => data, I.fromJS, wend.keywordize])
    expect(() => assertChangesOnly(form(after), form(before), [wend.ALL, "n"])).toThrow(/after: +2$/);
});
