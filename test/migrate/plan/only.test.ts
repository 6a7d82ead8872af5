import { describe, expect, test } from "vitest";
import { unkeywordize } from "wend";
import * as m from "wend/migrate";
import { thrownBy } from "../../support/data.js";
import { ALL_FORMS, up } from "../steps/support.js";

const definition = (steps) => ({
  versionAt: ["apiVersion"],
  only: { kind: "Ingress" },
  oldest: "extensions/v1beta1",
  versions: [{ version: "networking/v1", steps }],
});

describe.each([
  ["code", m.defineMigrations(definition([m.add("a", 1)]))],
  ["JSON", m.planFromJson(definition([{ op: "add", key: "a", default: 1 }]))],
])("a plan in %s with `only`", (_, plan) => {
  describe.each(ALL_FORMS)("on %s data", (_, form) => {
    test.each([
      [{ kind: "Service", apiVersion: "v1" }],
      [{ kind: "Deployment", apiVersion: "extensions/v1beta1" }],
      [{ kind: "Deployment", apiVersion: "networking/v1", a: 1 }],
      [{}],
      [[1]],
      [null],
    ])("leaves %j alone, both ways", (json) => {
      const data = form(json);
      expect(plan.migrate(data)).toBe(data);
      expect(plan.migrate(data, { to: plan.oldest })).toBe(data);
      expect(plan.preview(data)).toMatchObject({ leftAlone: true, patch: [], steps: [], dropped: [] });
    });

    test("migrates a document that fits, also when it is nested", () => {
      const ingress = { kind: "Ingress", apiVersion: "extensions/v1beta1" };
      const after = { kind: "Ingress", apiVersion: "networking/v1", a: 1 };
      expect(unkeywordize(plan.migrate(form(ingress)))).toEqual(after);
      expect(plan.preview(form(ingress))).not.toHaveProperty("leftAlone");
      const both = up(m.at([], m.nested("x", plan), m.nested("y", plan)), form({ x: ingress, y: { kind: "Pod" } }));
      expect(unkeywordize(both)).toEqual({ x: after, y: { kind: "Pod" } });
    });
  });

  test("still checks its options", () => {
    expect(() => plan.migrate({}, { from: "v9" })).toThrow("`from` is");
  });
});

test("`only` takes a test, whose failure is the cause, and no pattern that no document fits", () => {
  const planFor = (only) => m.defineMigrations({ only, versions: [{ version: 1, steps: [] }] });
  const plan = planFor((document) => document.meta.ours);
  expect([true, false].map((ours) => plan.migrate({ meta: { ours } }).version)).toEqual([1, undefined]);
  expect(thrownBy(() => plan.migrate({}))).toMatchObject({
    name: "MigrationError",
    step: "only",
    cause: expect.any(TypeError),
  });
  expect(() => planFor("@.kind == 'Ingress'")).toThrow("only needs a pattern of a document");
});
