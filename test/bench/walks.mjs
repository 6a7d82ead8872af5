import { fromJS } from "immutable";
import { map as traverseMap } from "neotraverse";
import { keywordize, LEAVES, postwalk, postwalkVals, select, transform, unkeywordize } from "../../dist/index.js";
import { payloads } from "./data.mjs";

const bump = (value) => (typeof value === "number" ? value + 1 : value);

function walkByHand(fn, value) {
  if (Array.isArray(value)) return fn(value.map((item) => walkByHand(fn, item)));
  if (typeof value !== "object" || value === null) return fn(value);
  const result = {};
  for (const key of Object.keys(value)) result[key] = walkByHand(fn, value[key]);
  return fn(result);
}

function leavesByHand(value, found) {
  if (Array.isArray(value)) for (const item of value) leavesByHand(item, found);
  else if (typeof value !== "object" || value === null) found.push(value);
  else for (const key in value) leavesByHand(value[key], found);
  return found;
}

function walks() {
  return {
    contestants: {
      "hand-written": () => walkByHand(bump, payloads),
      postwalkVals: () => postwalkVals(bump, payloads),
      LEAVES: () => transform(LEAVES, bump, payloads),
      postwalk: () => postwalk(bump, payloads),
      neotraverse: () =>
        traverseMap(payloads, (context, value) => {
          if (typeof value === "number") context.update(value + 1);
        }),
    },
    targets: [
      { label: "postwalkVals", who: "postwalkVals", against: ["hand-written"], atMost: 1.2 },
      { label: "LEAVES", who: "LEAVES", against: ["hand-written"], atMost: 1.2 },
      { label: "postwalk", who: "postwalk", against: ["neotraverse"], atMost: 1 },
    ],
  };
}

function leaves() {
  return {
    contestants: { "hand-written": () => leavesByHand(payloads, []), wend: () => select(LEAVES, payloads) },
    targets: [{ who: "wend", against: ["hand-written"], atMost: 1.2 }],
  };
}

function keywords() {
  return {
    contestants: {
      fromJS: () => fromJS(payloads),
      ordered: () => keywordize(payloads),
      unordered: () => keywordize(payloads, { ordered: false }),
    },
    comparable: unkeywordize,
    targets: [
      { label: "ordered", who: "ordered", against: ["fromJS"], atMost: 1.5 },
      { label: "ordered: false", who: "unordered", against: ["fromJS"], atMost: 1 },
    ],
  };
}

export default { Walk: walks, "Select LEAVES": leaves, keywordize: keywords };
