import { diff } from "../../dist/json.js";
import { draftPlan } from "../../dist/migrate.js";
import { edited, migrated, randomFrom, trial } from "../migrate/draft/drawn.mjs";
import { repositoryPayloads } from "./data.mjs";

const STEPS = [
  { op: "rename", from: "sender", to: "actor" },
  { op: "rename", at: "$.actor", from: "login", to: "name" },
  { op: "move", from: ["repository", "owner"], to: ["owner"] },
  { op: "convert", at: "$.repository", key: "id", to: "string" },
  { op: "remove", at: "$.repository", key: "node_id" },
  { op: "add", key: "source", default: "github" },
];

/** Pairs that share nothing in memory, as those from two files do. */
function pairsOf(count, noise) {
  const random = randomFrom(1);
  const texts = repositoryPayloads.map((payload) => JSON.stringify(payload));
  const old = Array.from({ length: count }, (_, index) => JSON.parse(texts[index % texts.length]));
  return migrated(STEPS, old).map((after, index) => [
    old[index],
    JSON.parse(JSON.stringify(edited(after, noise, random))),
  ]);
}

function stepsFound(pairs) {
  const { length } = draftPlan(pairs).support;
  if (length !== STEPS.length) throw new Error(`The draft has ${length} steps, not ${STEPS.length}`);
  return pairs.length;
}

const againstDiff = (noise) => () => {
  const pairs = pairsOf(10_000, noise);
  return {
    contestants: {
      diff: () => pairs.map(([before, after]) => diff(before, after)).length,
      wend: () => stepsFound(pairs),
    },
    targets: [{ who: "wend", against: ["diff"], atMost: 10 }],
    rounds: 3,
  };
};

const PLANS = 200;

const missedPlans = (noise, atMost) => () => {
  const missed = Array.from({ length: PLANS }, (_, seed) => trial(1000 + seed, noise)).filter(({ exact }) => !exact);
  const work = `Drawn plans that a draft misses, with ${100 * noise}% of values edited`;
  return { figures: [{ work, against: `all ${PLANS}`, ratio: missed.length / PLANS, atMost }] };
};

export default {
  "Draft from 10,000 pairs": againstDiff(0),
  "Draft from 10,000 edited pairs": againstDiff(0.05),
  "Drawn plans": missedPlans(0, 0.05),
  "Drawn plans with edits": missedPlans(0.05, 0.1),
};
