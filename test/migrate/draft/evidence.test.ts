import { createRequire } from "node:module";
import { describe, expect, test } from "vitest";
import { DepthError, keywordize } from "wend";
import { draftPlan, MigrationError } from "wend/migrate";
import { cyclic, nested } from "../../support/data.js";
import { dozen, draft, expectSteps, leftOver, stepsOf } from "./support.js";

test("a step needs most of its places, and the rest is unexplained", () => {
  const renamedIn = (count) =>
    dozen((i) => [
      { id: i, a: `x${i}` },
      { id: i, [i < count ? "b" : "a"]: `x${i}` },
    ]);
  expect(stepsOf(renamedIn(6))).toEqual([]);
  const { support, unexplained } = draft(renamedIn(10));
  expect(support).toEqual([{ step: { op: "rename", from: "a", to: "b" }, agreed: 10, places: 12, guess: false }]);
  expect(unexplained).toEqual([
    { place: "$.b", change: "removed", count: 2, example: { pair: 10, location: ["b"], before: "x10" } },
    { place: "$.a", change: "added", count: 2, example: { pair: 10, location: ["a"], after: "x10" } },
  ]);
});

test.each([
  ["texts", (i) => [`a${i}`, `b${i}`]],
  ["counts", (i) => [i % 3, (i % 3) + 1]],
  ["prices", (i) => [(i % 3) * 10, (i % 3) * 11]],
  ["times", () => ["2020-01-01T00:00Z", "2021-01-01T00:00Z"]],
  ["states that were all overwritten", (i) => ["ab"[i % 2], "done"]],
])("changed %s give no step", (_, make) => {
  const drafted = draft(dozen((i) => make(i).map((value) => ({ id: i, value }))));
  expect(drafted.support).toEqual([]);
  expect(leftOver(drafted)).toEqual([expect.stringMatching(/^\d+ changed \$\.value$/)]);
});

test("a key that one document lost is a guess, or no step at all where others gain and lose keys too", () => {
  const pairs = dozen((i) => [
    { id: i, a: 1, b: 2, ...(i === 0 && { rare: "x" }) },
    { id: i, a: 1, b: 2 },
  ]);
  expect(draft(pairs).support).toEqual([{ step: { op: "remove", key: "rare" }, agreed: 1, places: 1, guess: true }]);
  expect(stepsOf([...pairs, [{ id: 12, a: 1, b: 2 }, { id: 12 }]])).toEqual([]);
});

test("differences in lists and dictionaries are grouped, each with its location", () => {
  const [one, two] = [
    { n: 1, name: "one" },
    { n: 2, name: "two" },
  ];
  const drafted = draft([
    [
      { list: [one, two], byId: { 7: one, 8: two } },
      { list: [two, one], byId: { 7: one, 8: { ...two, n: 3 }, 9: one } },
    ],
  ]);
  expect(leftOver(drafted)).toEqual(["1 reordered $.list", "1 added $.byId[*]", "1 changed $.byId[*].n"]);
  expect(drafted.unexplained[2].example).toEqual({ pair: 0, location: ["byId", "8", "n"], before: 2, after: 3 });
});

test("it says where two steps fit equally well", () => {
  const twins = draft(dozen((i) => [{ a: i, b: i }, { c: i }]));
  expect(twins.ties).toEqual([
    { step: { op: "rename", from: "a", to: "c" }, alternative: [{ op: "rename", from: "b", to: "c" }] },
  ]);
  expect(
    draft([
      [
        { id: 7, a: true },
        { id: 7, b: true },
      ],
    ]).ties[0].alternative,
  ).toEqual([
    { op: "remove", key: "a" },
    { op: "add", key: "b", default: true },
  ]);
});

test("one example that tells twins apart settles a tie", () => {
  const { support, ties } = draft(dozen((i) => [{ a: i || 99, b: i }, { c: i }]));
  expect([support[0].step, ties]).toEqual([{ op: "rename", from: "b", to: "c" }, []]);
});

test("a step that an example refuses is withheld, and its key is not removed instead", () => {
  const { support, withheld } = draft(
    dozen((i) => [
      { id: i, a: `x${i}`, ...(i === 5 && { b: "taken" }) },
      { id: i, b: `x${i}` },
    ]),
  );
  expect(support).toEqual([]);
  expect(withheld).toMatchObject([
    { step: { op: "rename" }, reason: expect.stringContaining("refuses it: $.b already exists") },
  ]);
});

test("a key is not removed if a new one may be computed from it", () => {
  const { support, withheld } = draft([
    [
      { id: 1, name: "Ada King" },
      { id: 1, first: "Ada", last: "King" },
    ],
  ]);
  expect(support).toEqual([]);
  expect(withheld[0]).toMatchObject({
    step: { op: "remove", key: "name" },
    reason: "the new first or last may be computed from it",
  });
});

describe("real history", () => {
  const require = createRequire(import.meta.url);
  const countries = (from, to) => {
    const later = new Map(require(`world-countries-${to}/countries.json`).map((country) => [country.cca3, country]));
    return require(`world-countries-${from}/countries.json`).map((country) => [country, later.get(country.cca3)]);
  };

  test("world-countries 1.8.1 to 2.1.0 wrapped the capital", () => {
    const drafted = draft(countries(1, 2));
    expect(drafted.support.map(({ step, agreed, places }) => [step, agreed, places])).toEqual([
      [{ op: "rename", at: "$.translations", from: "svk", to: "slk" }, expect.any(Number), 248],
      [{ op: "wrap", key: "capital" }, 246, 248],
      [{ op: "add", key: "independent", default: true }, 194, 248],
      [{ op: "add", key: "status", default: "officially-assigned" }, 247, 248],
    ]);
    expect(leftOver(drafted)).toEqual(expect.arrayContaining(["248 added $.flag", "2 changed $.capital"]));
  });

  test("in 3.0.0 callingCode became idd, which no step explains", () => {
    const drafted = draft(countries(2, 3));
    expect(drafted.support.filter(({ guess }) => !guess)).toEqual([]);
    expect(leftOver(drafted)).toEqual(expect.arrayContaining(["250 removed $.callingCode", "250 added $.idd"]));
  });

  test("mime-db 1.30.0 to 1.54.0 has only ordinary edits", () => {
    const drafted = draft([[require("mime-db-old"), require("mime-db-new")]]);
    expect(drafted.support).toEqual([]);
    expect(leftOver(drafted).slice(0, 2)).toEqual(["548 added $[*]", "397 added $[*].compressible"]);
  });
});

describe("input", () => {
  test("no examples", () =>
    expect(() => draftPlan([])).toThrow(new MigrationError("There are no examples to draft a plan from")));

  test.each([
    [
      { a: 1, b: "x" },
      { c: 2, d: "y" },
    ],
    [
      { a: true, b: "x" },
      { c: true, d: "y" },
    ],
    [[{ a: 1 }], [{ b: 2 }]],
    [{ a: 1 }, [1]],
    [1, "a"],
  ])("%j and %j have nothing in common", (before, after) =>
    expect(() => draftPlan([[before, after]])).toThrow("nothing in common"),
  );

  test("equal documents need no step", () => expectSteps([[{ a: [1] }, { a: [1] }]], []));

  test.each([[undefined], ["ab"], [{}], [[{}, {}]], [[[{}]]]])("%j is no list of pairs", (examples) =>
    expect(() => draftPlan(examples)).toThrow(/^draftPlan needs .*\[before, after\]/),
  );

  test("persistent and keywordized documents", () =>
    expect(
      draftPlan([[keywordize({ rows: [{ a: "x" }] }), keywordize({ rows: [{ b: "x", c: [1] }] })]]).plan.versions[0]
        .steps,
    ).toEqual([
      { op: "rename", at: "$.rows[*]", from: "a", to: "b" },
      { op: "add", at: "$.rows[*]", key: "c", default: [1] },
    ]));

  test("a value that JSON cannot hold is no default", () =>
    expect(leftOver(draftPlan([[{ id: 1 }, { id: 1, at: new Date(0), n: Number.NaN }]]))).toEqual([
      "1 added $.at",
      "1 added $.n",
    ]));

  test("1,000 levels, and a cycle", () => {
    const deep = (leaf) => nested(999, (inner) => ({ n: inner }), leaf);
    expect(draftPlan([[deep({ a: "x" }), deep({ b: "x" })]]).support[0].step.at).toBe(`$${".n".repeat(999)}`);
    expect(() => draftPlan([[cyclic(), {}]])).toThrow(DepthError);
  });
});

describe("a key that a new document still has is not removed", () => {
  const reasons = ({ withheld }) => withheld.map(({ step, reason }) => [step.op, reason]);
  const keptInOne = [["remove", "the new documents still have it in one place"]];

  test("where it stayed", () => {
    const drafted = draft(
      dozen((i) => [
        { id: i, issues: [i] },
        { id: i, ...(i === 3 && { issues: [i] }) },
      ]),
    );
    expect([drafted.support, reasons(drafted)]).toEqual([[], keptInOne]);
    expect(leftOver(drafted)).toEqual(["11 removed $.issues"]);
  });

  test("where it is in an item that only the new list has", () => {
    const pairs = dozen((i) => [{ jobs: [{ id: i, name: `n${i}`, x: 1 }] }, { jobs: [{ id: i, name: `n${i}` }] }]);
    const drafted = draft([...pairs, [{ jobs: [] }, { jobs: [{ id: 12, x: 2 }] }]]);
    expect([drafted.support, reasons(drafted)]).toEqual([[], keptInOne]);
  });

  test("to make way for a key that this document lacks", () => {
    const pairs = dozen((i) => [{ id: i, uuid: `y${i}` }, { id: `y${i}` }]);
    const drafted = draft([...pairs, [{ id: 12 }, { id: 12 }]]);
    expect([drafted.support, reasons(drafted)]).toEqual([[], keptInOne]);
  });

  test("by way of another name", () => {
    const pairs = dozen((i) => [{ by: { name: `n${i}`, age: i } }, { by: `n${i}` }]);
    expect(stepsOf([...pairs, [{ by: "ann" }, { by: "ann" }]])).toEqual([]);
  });
});

describe("no steps cancel each other", () => {
  test("a step is not found both for a dictionary and for one of its entries", () => {
    const schemas = (i, field) => ({
      schemas: Object.fromEntries(
        ["Pet", `A${i}`, `B${i}`].map((name) => [name, { fields: { [`f${i}`]: field(i), 7: field(-i) } }]),
      ),
    });
    expectSteps(
      dozen((i) => [schemas(i, (n) => ({ type: "t", example: n })), schemas(i, (n) => ({ type: "t", example: [n] }))]),
      [{ op: "wrap", at: "$.schemas[*].fields[*]", key: "example" }],
    );
  });

  test("a list of one item is not moved into its own item", () =>
    expectSteps(
      [
        [
          { params: [{ name: "id", type: "integer", format: "int64" }] },
          { params: [{ name: "id", schema: { type: "integer", format: "int64" } }] },
        ],
      ],
      ["type", "format"].map((key) => ({ op: "move", at: "$.params[*]", from: [key], to: ["schema", key] })),
    ));

  test("a rename is not followed by the rename back", () => {
    const steps = stepsOf([
      [
        { id: 0, b: 1 },
        { id: 0, a: 1 },
      ],
      [
        { id: 0, a: {} },
        { id: 0, b: {} },
      ],
    ]);
    expect(steps.filter(({ op }) => op === "rename").length).toBeLessThan(2);
  });

  test("an exception to a step is left out", () => {
    const entries = (wrapped) =>
      Object.fromEntries(
        ["main", ...Array.from("123456789")].map((id) => [
          id,
          { on: 1, tag: wrapped && id !== "main" ? [`t${id}`] : `t${id}` },
        ]),
      );
    const drafted = draft(dozen(() => [{ byId: entries(false) }, { byId: entries(true) }]));
    expect(drafted.plan.versions[0].steps).toEqual([{ op: "wrap", at: "$.byId[*]", key: "tag" }]);
    expect(drafted.withheld).toMatchObject([
      { step: { op: "unwrap", at: "$.byId.main" }, reason: "it would undo an earlier step" },
    ]);
  });
});
