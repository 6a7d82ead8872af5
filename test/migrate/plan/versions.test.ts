import { createRequire } from "node:module";
import Ajv from "ajv";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { keywordize, NONE, unkeywordize } from "wend";
import { applyPatch } from "wend/json";
import { add, custom, defineMigrations, nested, planFromJson, rename, when } from "wend/migrate";
import { assertRoundTrips } from "wend/testing";
import { z } from "zod";
import { canCompile, FORMS, thrownBy } from "../../support/data.js";

/** Each version adds a key that is named after it. */
const planOf = (oldest, ids, options) =>
  defineMigrations({
    ...options,
    oldest,
    versions: ids.map((version) => ({ version, steps: [add(`k${version}`, 1)] })),
  });

const gaps = planOf(27, [30, 33]);
const semantic = planOf("0.0.0", ["1.10.0", "1.9.0"]);
const named = planOf("v1alpha1", ["v1beta1", "v1"]);

describe.each([...FORMS, ["keywordized", keywordize]])("on %s data", (_, form) => {
  test.each([
    [gaps, { version: 27 }, {}, { version: 33, k30: 1, k33: 1 }],
    [gaps, { version: 31 }, {}, { version: 33, k33: 1 }],
    [gaps, { a: 1 }, { from: 30 }, { a: 1, version: 33, k33: 1 }],
    [gaps, { version: 27 }, { to: 32 }, { version: 30, k30: 1 }],
    [gaps, { version: 31 }, { to: 32 }, { version: 31 }],
    [gaps, { version: 33, k30: 1, k33: 1 }, { to: 31 }, { version: 31, k30: 1 }],
    [gaps, { version: 31, k30: 1, k33: 1 }, { to: 30 }, { version: 30, k30: 1, k33: 1 }],
    [gaps, { version: 31, k30: 1, k33: 1 }, { to: 27 }, { version: 27, k33: 1 }],
    [semantic, { a: 1 }, {}, { a: 1, version: "1.10.0", "k1.9.0": 1, "k1.10.0": 1 }],
    [semantic, { version: "1.10.0-rc.1" }, {}, { version: "1.10.0", "k1.10.0": 1 }],
    [semantic, { version: "v1.10.0+7" }, { from: "1.10.0" }, { version: "v1.10.0+7" }],
    [semantic, { version: "1.10.0" }, { to: "v1.9.0" }, { version: "1.9.0" }],
    [semantic, { version: "1.9.5", a: 1 }, { to: "0.0.0" }, { a: 1 }],
    [named, { version: "v1beta1" }, {}, { version: "v1", kv1: 1 }],
    [named, { version: "v1", kv1: 1 }, { to: "v1alpha1" }, { version: "v1alpha1" }],
  ])("case %#", (plan, before, range, after) => {
    expect(unkeywordize(plan.migrate(form(before), range))).toEqual(after);
  });

  test.each([
    [gaps, { version: 26 }, "26, which is older than this plan's oldest, 27"],
    [gaps, { version: 34 }, "34, which is newer than this plan's latest, 33"],
    [gaps, { version: "30" }, "Its versions are numbers"],
    [gaps, {}, "no version at $.version"],
    [semantic, { version: "1.10.1" }, "newer than"],
    [semantic, { version: "1.9" }, "Its versions are semantic"],
    [named, { version: "v1beta2" }, "Its versions are v1alpha1, v1beta1, v1"],
    [planOf(undefined, [1]), { version: "1.2.0" }, /`oldest`.*`versionAt`/],
  ])("refusal %#", (plan, document, message) => {
    expect(() => plan.migrate(form(document))).toThrow(message);
    expect(thrownBy(() => plan.migrate(form(document)))).toMatchObject({ step: "version", location: ["version"] });
  });

  test("NONE for a whole document ends the migration", () => {
    const steps = [when({ spam: true }, custom({ up: () => NONE })), add("a", 1)];
    const plan = defineMigrations({
      versions: [
        { version: 1, steps, schema: z.object({}) },
        { version: 2, steps: [add("b", 1)] },
      ],
    });
    const document = form({ spam: true });
    expect(plan.migrate(document)).toBe(NONE);
    const { data, undo } = plan.preview(document);
    expect(unkeywordize(applyPatch(undo, data))).toEqual({ spam: true });
  });
});

test.each([
  [27, [27], "must come after `oldest`"],
  [27, [30, 30], "duplicate of version 30"],
  [27, ["30"], "a version that is a number"],
  ["1.0.0", ["1.1.0", "v1.1.0+1"], "duplicate"],
  ["a", ["b", "a"], "must come after `oldest`"],
  [null, [1], "`oldest` needs a number or a string"],
  [undefined, ["1.0.0"], "the plan needs `oldest`"],
])("oldest %j with %j is refused", (oldest, ids, message) => {
  expect(() => planOf(oldest, ids)).toThrow(message);
});

test("semantic versions have the precedence that their specification gives, however they are listed", () => {
  const early = ["alpha", "alpha.1", "alpha.beta", "beta", "beta.2", "beta.11", "rc.1"].map((tag) => `1.0.0-${tag}`);
  const ordered = [...early, "1.0.0", "1.2.0", "1.10.0", "9.0.0", "10.0.0"];
  fc.assert(
    fc.property(fc.shuffledSubarray(ordered), (ids) => {
      const { steps } = planOf("0.0.0", ids).preview({});
      expect(steps.map(({ version }) => version)).toEqual(ordered.filter((id) => ids.includes(id)));
    }),
  );
});

test("a preview and an error name versions as the plan does", () => {
  expect(gaps.preview({ version: 28 }, { to: 31 })).toMatchObject({ from: 28, to: 30 });
  const plan = defineMigrations({ oldest: "a", versions: [{ version: "b", steps: [rename("x", "y")] }] });
  expect(thrownBy(() => plan.migrate({ version: "a", x: 1, y: 2 })).version).toBe("b");
});

test("a schema checks only its own version, and the latest one must be listed last", () => {
  const versions = [
    { version: 30, steps: [], schema: z.object({ a: z.number() }) },
    { version: 33, steps: [] },
  ];
  const plan = defineMigrations({ oldest: 27, versions });
  expect(plan.migrate({ version: 33 }, { to: 31 })).toEqual({ version: 31 });
  for (const version of [27, 30, 31, 33]) expect(() => plan.migrate({ version }, { to: 30 })).toThrow("does not fit");
  expect(() => defineMigrations({ oldest: 27, versions: versions.toReversed() })).toThrow("latest version, 33, last");
});

test("nested plans and round trips start at the oldest version", () => {
  const unstamped = planOf("a", ["b"], { versionAt: null });
  const outer = defineMigrations({ versions: [{ version: 1, steps: [nested("x", gaps), nested("y", unstamped)] }] });
  expect(outer.migrate({ x: { version: 31 }, y: {} })).toEqual({
    x: { version: 33, k33: 1 },
    y: { kb: 1 },
    version: 1,
  });
  assertRoundTrips(outer, [{ x: { version: 27 }, y: {} }]);
  assertRoundTrips(gaps, [{ version: 27 }, { version: 31 }]);
  assertRoundTrips(semantic, [{}, { version: "1.9.3" }]);
  assertRoundTrips(unstamped, [{}]);
});

test.runIf(canCompile).each([
  [27, 30, true],
  [1.5, 2.5, true],
  ["1.0.0", "1.1.0", true],
  [27, "30", false],
  ["a", 1, false],
  [undefined, "1.0.0", false],
  [undefined, 0, false],
  [true, 1, false],
])("a JSON plan from %j to %j: the reader and the JSON Schema agree", (oldest, version, valid) => {
  const text = JSON.stringify({ oldest, versions: [{ version, steps: [] }] });
  expect(new Ajv().validate(createRequire(import.meta.url)("wend/plan.schema.json"), JSON.parse(text))).toBe(valid);
  if (valid) expect(planFromJson(text).migrate({ version: oldest })).toEqual({ version });
  else expect(() => planFromJson(text)).toThrow("The plan is invalid");
});
