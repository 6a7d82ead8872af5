// Draws plans for the webhook payloads, and measures how many of them a draft finds again. The test and the benchmark share it.
import { createRequire } from "node:module";
import { equals } from "wend";
import { draftPlan, planFromJson } from "wend/migrate";

const payloads = createRequire(import.meta.url)("@octokit/webhooks-examples").flatMap((event) => event.examples);

/** A seeded generator of numbers from 0 to 1. */
export function randomFrom(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1) | 1;
  return () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) / 2 ** 32;
  };
}

const isObject = (value) => typeof value === "object" && value !== null && !Array.isArray(value);
const isLeaf = (value) => typeof value !== "object" || value === null;

/** The documents after some steps. */
export function migrated(steps, documents) {
  const plan = planFromJson({ versionAt: null, versions: [{ version: 1, steps }] });
  return documents.map((document) => plan.migrate(document, { from: 0 }));
}

/** Each key that at least ten documents have, at any depth, with its values. */
function fieldsOf(documents) {
  const fields = new Map();
  function visit(value, scope, keys, document) {
    if (Array.isArray(value)) for (const item of value) visit(item, `${queryOf(scope, keys)}[*]`, [], document);
    if (!isObject(value)) return;
    for (const [key, child] of Object.entries(value)) {
      const id = `${scope} ${keys} ${key}`;
      if (!fields.has(id)) fields.set(id, { scope, parent: keys, key, values: [], documents: new Set() });
      fields.get(id).values.push(child);
      fields.get(id).documents.add(document);
      visit(child, scope, [...keys, key], document);
    }
  }
  for (const document of documents) visit(document, "$", [], document);
  return [...fields.values()].filter((field) => field.documents.size >= 10);
}

const queryOf = (scope, keys) => scope + keys.map((key) => `[${JSON.stringify(key)}]`).join("");
const onKey = (op, { scope, parent, key }, more) => ({ op, at: queryOf(scope, parent), key, ...more });
const linking =
  (op) =>
  ({ scope, parent, key }, name, pick) => ({
    op,
    at: scope,
    from: [...parent, key],
    to: [...parent.slice(0, pick([0, parent.length])), ...pick([[], [`${name}Box`]]), name],
  });
const every = (test) => (values) =>
  values.some((value) => value !== null) && values.every((value) => value === null || test(value));
const always = () => true;

/** For each op: which values it suits, and how to make it. */
const OPS = {
  rename: [always, ({ scope, parent, key }, to) => ({ op: "rename", at: queryOf(scope, parent), from: key, to })],
  move: [always, linking("move")],
  copy: [always, linking("copy")],
  add: [
    always,
    (field, key, pick) => onKey("add", field, { key, default: pick([0, false, null, "new", [], { on: true }]) }),
  ],
  remove: [always, (field) => onKey("remove", field)],
  wrap: [always, (field) => onKey("wrap", field)],
  unwrap: [every((value) => Array.isArray(value) && value.length === 1), (field) => onKey("unwrap", field)],
  convert: [
    every((value) => typeof value === "number" || typeof value === "boolean"),
    (field) => onKey("convert", field, { to: "string" }),
  ],
  // Examples cannot show what becomes of a code that they lack, so each must be common.
  remap: [
    (values) =>
      values.every((value) => typeof value === "string" && !/^\d{4}-/.test(value)) &&
      [...new Set(values)].every((code) => values.filter((value) => value === code).length >= 8),
    (field, name) =>
      onKey("remap", field, { table: [...new Set(field.values)].map((code, n) => [code, `${name}-${n}`]) }),
  ],
  indexBy: [
    (values) =>
      values.some((list) => list?.length > 0) &&
      every((list) => Array.isArray(list) && list.every((item) => isObject(item) && "id" in item))(values),
    (field) => onKey("indexBy", field, { field: "id" }),
  ],
};

const FIELDS = fieldsOf(payloads);

/** One to four steps. Each is drawn for what the steps before it gave, and one in three is on the value of the last. */
export function drawSteps(random) {
  const pick = (items) => items[Math.floor(random() * items.length)];
  const steps = [];
  let [documents, fields] = [payloads, FIELDS];
  for (const count = pick([1, 2, 3, 4]); steps.length < count; ) {
    const [suits, make] = pick(Object.values(OPS));
    const last = steps.at(-1);
    const lastKey = last && random() < 1 / 3 && [last.key ?? last.to].flat().at(-1);
    const suited = fields.filter(({ key, values }) => (!lastKey || key === lastKey) && suits(values));
    if (suited.length === 0) continue;
    steps.push(make(pick(suited), pick(["alpha", "bravo", "delta", "echo"]) + "WXYZ"[steps.length], pick));
    documents = migrated(steps.slice(-1), documents);
    if (steps.length < count) fields = fieldsOf(documents);
  }
  return steps;
}

/** A copy in which a share of the leaves have other values. */
export function edited(value, share, random) {
  if (Array.isArray(value)) return value.map((item) => edited(item, share, random));
  if (!isLeaf(value))
    return Object.fromEntries(Object.entries(value).map(([key, child]) => [key, edited(child, share, random)]));
  if (random() >= share) return value;
  const fresh = Math.floor(random() * 1e9);
  return typeof value === "boolean" ? !value : typeof value === "number" ? fresh : `edited ${fresh}`;
}

/** Drafts from half of the payloads, and tells whether that gives exactly what the drawn plan does on the other half. */
export function trial(seed, noise) {
  const random = randomFrom(seed);
  const steps = drawSteps(random);
  const [shown, hidden] = [[], []];
  for (const payload of payloads) (random() < 0.5 ? shown : hidden).push(payload);
  const draft = draftPlan(migrated(steps, shown).map((after, index) => [shown[index], edited(after, noise, random)]));
  const drafted = draft.plan.versions[0].steps;
  try {
    return { steps, drafted, exact: equals(migrated(drafted, hidden), migrated(steps, hidden)) };
  } catch (error) {
    return { steps, drafted, exact: false, error };
  }
}
