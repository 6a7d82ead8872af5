import { fromJS, List } from "immutable";
import { map as traverseMap } from "neotraverse";
import * as wend from "../../dist/index.js";
import { makeUsers, payloads } from "./data.mjs";
import { scaling } from "./harness.mjs";

const { ALL, keywordize, LEAVES, NONE, postwalk, postwalkVals, select, setval, transform, unkeywordize } = wend;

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
    name: "Walk",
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
    name: "Select LEAVES",
    contestants: { "hand-written": () => leavesByHand(payloads, []), wend: () => select(LEAVES, payloads) },
    targets: [{ who: "wend", against: ["hand-written"], atMost: 1.2 }],
  };
}

function keywords() {
  return {
    name: "keywordize",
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

const numbers = (size) => List(Array.from({ length: size }, (_, n) => n));
const userCount = (data) => select([wend.MAP_VALS, (x) => typeof x === "object", ALL], data).length;

export default [
  walks,
  leaves,
  keywords,
  scaling(
    "removing half of a List",
    50_000,
    numbers,
    (list) => setval([ALL, (n) => n % 2 === 0], NONE, list),
    (list) => list.size,
  ),
  scaling("postwalk", 2000, makeUsers, (data) => postwalk(bump, data), userCount),
  scaling("keywordize", 2000, makeUsers, (data) => keywordize(data), userCount),
];
