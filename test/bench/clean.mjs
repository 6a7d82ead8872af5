import camelcaseKeys from "camelcase-keys";
import cleanDeep from "clean-deep";
import fastRedact from "fast-redact";
import L from "partial.lenses";
import { camelKeys, omit, pick, prune, redact } from "../../dist/clean.js";
import { pipeline, postwalkVals } from "../../dist/index.js";
import { makeUsers, parsed, payloads, repositoryPayloads } from "./data.mjs";
import { within } from "./harness.mjs";

const { users } = makeUsers(1000);

/** camelcase-keys drops a leading `_`, a `_` before a digit and the sign of `-1`, so it merges keys that wend keeps. */
function withoutDisputedKeys(data) {
  const isMap = (value) => typeof value === "object" && value !== null && !Array.isArray(value);
  const agreed = ([key]) => /^[a-z]+(_[a-z]+)*$/.test(key);
  const result = postwalkVals(
    (value) => (isMap(value) ? Object.fromEntries(Object.entries(value).filter(agreed)) : value),
    data,
  );
  return parsed(result);
}

function cleaning() {
  const documents = withoutDisputedKeys(payloads);
  const [pruned, camelised] = [prune({ drop: ["nil", "empty-string", "empty"] }), camelKeys()];
  const clean = pipeline(pruned, camelised);
  return {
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

/** One optic for all the paths, so that partial.lenses too copies a shared parent once. */
function branches(paths) {
  const tree = paths.reduce((template, keys) => L.set(keys, [], template), {});
  return L.branch(tree);
}

/** fast-redact changes its input, prints it and changes it back, so it gets a copy of its own. */
function redacting(documents, paths) {
  const copies = parsed(documents);
  const theirs = fastRedact({ paths: paths.map((keys) => keys.join(".")) });
  const [ours, lens] = [redact(paths), branches(paths)];
  const contestants = {
    "fast-redact": () => copies.map((document) => theirs(document)),
    wend: () => documents.map((document) => JSON.stringify(ours(document))),
    "partial.lenses": () => documents.map((document) => JSON.stringify(L.set(lens, "[REDACTED]", document))),
  };
  // partial.lenses reorders the keys.
  return within(1.25, contestants, { comparable: (texts) => texts.map((text) => JSON.parse(text)) });
}

function pickRecords() {
  const picked = pick("id", "name", ["profile", "city"]);
  const lens = L.pickIn({ id: [], name: [], profile: { city: [] } });
  return within(4, {
    "hand-written": () => users.map((user) => ({ id: user.id, name: user.name, profile: { city: user.profile.city } })),
    wend: () => users.map((user) => picked(user)),
    "partial.lenses": () => users.map((user) => L.get(lens, user)),
  });
}

function pickPayloads() {
  const picked = pick(["sender", "login"], ["repository", "name"], ["repository", "owner", "id"]);
  const lens = L.pickIn({ sender: { login: [] }, repository: { name: [], owner: { id: [] } } });
  return within(4, {
    "hand-written": () =>
      repositoryPayloads.map(({ sender, repository }) => ({
        repository: { name: repository.name, owner: { id: repository.owner.id } },
        sender: { login: sender.login },
      })),
    wend: () => repositoryPayloads.map((p) => picked(p)),
    "partial.lenses": () => repositoryPayloads.map((p) => L.get(lens, p)),
  });
}

function omitRecords() {
  const paths = [["name"], ["profile", "age"]];
  const [omitted, lens] = [omit(...paths), branches(paths)];
  return within(1.5, {
    "hand-written": () =>
      users.map(({ name: _name, profile: { age: _age, ...profile }, ...user }) => ({ ...user, profile })),
    wend: () => users.map((user) => omitted(user)),
    "partial.lenses": () => users.map((user) => L.remove(lens, user)),
  });
}

function omitPayloads() {
  const paths = [["sender"], ["repository", "owner"]];
  const [omitted, lens] = [omit(...paths), branches(paths)];
  return within(1.5, {
    "hand-written": () =>
      repositoryPayloads.map(({ sender: _sender, repository: { owner: _owner, ...repository }, ...p }) => ({
        ...p,
        repository,
      })),
    wend: () => repositoryPayloads.map((p) => omitted(p)),
    "partial.lenses": () => repositoryPayloads.map((p) => L.remove(lens, p)),
  });
}

export default {
  "prune then camelKeys": cleaning,
  "redact and stringify, records": () => redacting(users, [["name"], ["profile", "age"], ["profile", "city"]]),
  "redact and stringify, payloads": () =>
    redacting(repositoryPayloads, [
      ["sender", "login"],
      ["repository", "name"],
      ["repository", "owner", "login"],
    ]),
  "pick, records": pickRecords,
  "pick, payloads": pickPayloads,
  "omit, records": omitRecords,
  "omit, payloads": omitPayloads,
};
