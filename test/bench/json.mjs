import camelcaseKeys from "camelcase-keys";
import cleanDeep from "clean-deep";
import { compile } from "json-p3";
import { JSONPath } from "jsonpath-plus";
import { camelKeys, prune } from "../../dist/clean.js";
import { pipeline, postwalkVals, select } from "../../dist/index.js";
import { diff, jsonPath, parseJson } from "../../dist/json.js";
import { load, payloads } from "./data.mjs";
import { scaling } from "./harness.mjs";

/** camelcase-keys drops a leading `_`, a `_` before a digit and the sign of `-1`, so it merges keys that wend keeps. */
function withoutDisputedKeys(data) {
  const isMap = (value) => typeof value === "object" && value !== null && !Array.isArray(value);
  const agreed = ([key]) => /^[a-z]+(_[a-z]+)*$/.test(key);
  const result = postwalkVals(
    (value) => (isMap(value) ? Object.fromEntries(Object.entries(value).filter(agreed)) : value),
    data,
  );
  return JSON.parse(JSON.stringify(result));
}

function cleaning() {
  const documents = withoutDisputedKeys(payloads);
  const [pruned, camelised] = [prune({ drop: ["nil", "empty-string", "empty"] }), camelKeys()];
  const clean = pipeline(pruned, camelised);
  return {
    name: "prune then camelKeys",
    contestants: {
      "clean-deep, camelcase-keys": () =>
        documents.map((document) => camelcaseKeys(cleanDeep(document), { deep: true })),
      wend: () => documents.map((document) => clean(document)),
      "wend, two calls": () => documents.map((document) => camelised(pruned(document))),
    },
    targets: [
      { label: "in a pipeline", who: "wend", against: ["clean-deep, camelcase-keys"], atMost: 1 / 5 },
      { label: "as two calls", who: "wend, two calls", against: ["clean-deep, camelcase-keys"], atMost: 1 / 5 },
    ],
  };
}

function query() {
  const [ours, theirs] = [jsonPath("$..login"), compile("$..login")];
  return {
    name: "JSONPath $..login",
    contestants: {
      "jsonpath-plus": () => JSONPath({ path: "$..login", json: payloads }),
      "json-p3": () => theirs.query(payloads).values(),
      wend: () => select(ours, payloads),
    },
    targets: [
      { who: "wend", against: ["jsonpath-plus"], atMost: 1 / 3 },
      { who: "wend", against: ["json-p3"], atMost: 1 / 10 },
    ],
  };
}

function parsing(label, data) {
  return () => {
    const texts = data().map((document) => JSON.stringify(document));
    return {
      name: `parseJson, ${label}`,
      contestants: {
        "JSON.parse": () => texts.map((text) => JSON.parse(text)),
        wend: () => texts.map((text) => parseJson(text)),
      },
      targets: [{ who: "wend", against: ["JSON.parse"], atMost: 1.5 }],
    };
  };
}

function editedRows(size) {
  const rows = Array.from({ length: size }, (_, id) => ({ id, name: `row ${id}` }));
  return [rows, rows.filter(({ id }) => id % 20 !== 0).map((row) => ({ ...row }))];
}

export default [
  cleaning,
  query,
  parsing("payloads", () => payloads),
  parsing("countries", () => load("world-countries")),
  scaling(
    "diff",
    10_000,
    editedRows,
    ([a, b]) => diff(a, b),
    (patch) => patch.length,
  ),
];
