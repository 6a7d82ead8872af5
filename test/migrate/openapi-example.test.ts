import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { upgradeFromThreeToThreeOne as scalarUpgrade } from "@scalar/openapi-upgrader/3.0-to-3.1";
import fastJsonPatch from "fast-json-patch";
import { expect, test } from "vitest";
import { parse } from "yaml";
import plan from "../../examples/openapi/plan.js";

// ShipEngine's own description of its API, under the MIT licence.
const spec = createRequire(import.meta.url)("shipengine-openapi/openapi.json");
const library = parse(readFileSync("examples/openapi/library.yaml", "utf8"));

/** Where the plan and Scalar's upgrader differ on purpose, by the JSON Pointer of the difference. */
const ON_PURPOSE = {
  "Scalar says 3.1.1": /^\/openapi$/,
  "3.1 still has `example` outside schemas, where Scalar makes `examples`": /\/parameters\/\d+\/examples?$/,
  "3.1 still allows a binary `format`, where Scalar makes `contentMediaType`": /\/(format|contentMediaType)$/,
  "an example is data, and Scalar takes its keys for keywords": /\/examples\/0\//,
  "a property named `example` is no keyword, and Scalar takes it for one": /\/properties\/examples?$/,
  "`nullable: false` is no keyword of 3.1, and Scalar leaves it": /\/title\/nullable$/,
};

function differences(document) {
  const counts = {};
  for (const { path } of fastJsonPatch.compare(plan.migrate(document), scalarUpgrade(structuredClone(document)))) {
    const reason = Object.values(ON_PURPOSE).findIndex((pointer) => pointer.test(path));
    counts[reason < 0 ? path : reason] = (counts[reason < 0 ? path : reason] ?? 0) + 1;
  }
  return counts;
}

test("the OpenAPI example upgrades a real spec as Scalar does, but where it differs on purpose", () => {
  expect(differences(spec)).toEqual({ 0: 1, 1: 92, 2: 12 });
  expect(Object.keys(differences(library))).toEqual(["0", "1", "3", "4", "5"]);
});

test("it changes that spec, and takes it back down to what it was", () => {
  const upgraded = plan.migrate(spec);
  const count = (document, text) => JSON.stringify(document).split(text).length - 1;
  expect([spec, upgraded].map((document) => count(document, '"exclusiveMinimum":true'))).toEqual([164, 0]);
  expect(plan.migrate(upgraded, { to: spec.openapi })).toEqual(spec);
});

test("it leaves properties that are named as keywords, and what an example holds", () => {
  expect(plan.migrate(library).components.schemas.Column).toEqual({
    type: "object",
    properties: { nullable: { type: "boolean" }, example: { type: ["string", "null"] } },
    examples: [{ type: "text", nullable: true, example: "Eliot" }],
  });
});
