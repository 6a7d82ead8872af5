import { fromJS } from "immutable";
import * as wend from "../../dist/index.js";
import { payloads } from "./data.mjs";

const { ALL, CHILDREN, LAST, LEAVES, MAP_VALS, must, select, transform, updateIn, postwalkVals, configure } = wend;

/** Runs many other paths over many shapes, as a real program would have, so that no shared inline cache is fresh. */
export function pollute() {
  const documents = [...payloads, ...payloads.slice(0, 40).map((payload) => fromJS(payload))];
  const keys = [...new Set(payloads.flatMap(Object.keys))].slice(0, 40);
  const edits = [(x) => x, (x) => (typeof x === "number" ? x + 1 : x), (x) => (typeof x === "string" ? `${x}!` : x)];
  const isObject = (x) => typeof x === "object" && x !== null;
  for (const compile of [false, true]) {
    configure({ compile });
    for (const [index, key] of keys.entries()) {
      const paths = [[key], [key, "id"], [must(key), "owner", "login"], [key, CHILDREN, isObject, must("id")]];
      for (const document of documents) {
        for (const path of paths) {
          select(path, document);
          transform(path, edits[index % 3], document);
        }
        updateIn(document, [key, "id"], edits[index % 3]);
      }
    }
    for (const [index, document] of documents.entries()) {
      for (const path of [[MAP_VALS], [ALL, LAST], [MAP_VALS, Array.isArray, ALL], [LEAVES, Number.isInteger]]) {
        select(path, document);
        transform(path, edits[index % 3], document);
      }
      postwalkVals(edits[index % 3], document);
    }
  }
}
