import jsonPatch from "fast-json-patch";
import { compile } from "json-p3";
import { JSONPath } from "jsonpath-plus";
import L from "partial.lenses";
import { LEAVES, locate, select, setval, transform } from "../../dist/index.js";
import { diff, jsonPath, parseJson } from "../../dist/json.js";
import { load, makeUsers, parsed, payloads, repositoryPayloads } from "./data.mjs";
import { within } from "./harness.mjs";

const inc = (n) => n + 1;

/** A payload with one leaf changed, which is another one for each index. */
function withOneEdit(payload, index) {
  const leaves = locate(LEAVES, payload);
  return setval(leaves[(index * 37) % leaves.length].location, "edited", payload);
}

function query() {
  const [ours, theirs] = [jsonPath("$..login"), compile("$..login")];
  return {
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

function parsing(data) {
  return () => {
    const texts = data().map((document) => JSON.stringify(document));
    return {
      contestants: {
        "JSON.parse": () => texts.map((text) => JSON.parse(text)),
        wend: () => texts.map((text) => parseJson(text)),
      },
      targets: [{ who: "wend", against: ["JSON.parse"], atMost: 1.5 }],
    };
  };
}

function filterRecords() {
  const data = makeUsers(5000);
  const names = jsonPath("$.users[?@.profile.age > 40].name");
  const lens = L.toFunction(["users", L.elems, L.when((user) => user.profile.age > 40), "name"]);
  const contestants = {
    "hand-written": () => {
      const found = [];
      for (const user of data.users) if (user.profile.age > 40) found.push(user.name);
      return found;
    },
    wend: () => select(names, data),
    "partial.lenses": () => L.collect(lens, data),
  };
  return within(2.5, contestants, { headline: true });
}

function filterPayloads() {
  const names = jsonPath("$[?@.sender.type == 'User'].repository.name");
  const lens = L.toFunction([L.elems, L.when((p) => p.sender.type === "User"), "repository", "name"]);
  return within(2.5, {
    "hand-written": () => {
      const found = [];
      for (const p of repositoryPayloads) if (p.sender.type === "User") found.push(p.repository.name);
      return found;
    },
    wend: () => select(names, repositoryPayloads),
    "partial.lenses": () => L.collect(lens, repositoryPayloads),
  });
}

function writeRecords() {
  const data = makeUsers(5000);
  const ages = jsonPath("$.users[*].profile.age");
  const lens = L.toFunction(["users", L.elems, "profile", "age"]);
  return within(2, {
    "hand-written": () => ({
      ...data,
      users: data.users.map((user) => ({ ...user, profile: { ...user.profile, age: inc(user.profile.age) } })),
    }),
    wend: () => transform(ages, inc, data),
    "partial.lenses": () => L.modify(lens, inc, data),
  });
}

function writePayloads() {
  const ids = jsonPath("$[*].sender.id");
  const lens = L.toFunction([L.elems, "sender", "id"]);
  return within(2, {
    "hand-written": () => repositoryPayloads.map((p) => ({ ...p, sender: { ...p.sender, id: inc(p.sender.id) } })),
    wend: () => transform(ids, inc, repositoryPayloads),
    "partial.lenses": () => L.modify(lens, inc, repositoryPayloads),
  });
}

/** By default the sides share no object, as when both come from text. Patches may differ, so their results are compared. */
function diffing(documents, edit, copy = parsed) {
  const before = parsed(documents);
  const after = copy(before.map(edit));
  const contestants = {
    "fast-json-patch": () => before.map((document, i) => jsonPatch.compare(document, after[i])),
    wend: () => before.map((document, i) => diff(document, after[i])),
  };
  const applied = (patch, i) => jsonPatch.applyPatch(before[i], patch, true, false).newDocument;
  return within(2, contestants, { comparable: (patches) => patches.map(applied) });
}

export default {
  "JSONPath $..login": query,
  "JSONPath filter, records": filterRecords,
  "JSONPath filter, payloads": filterPayloads,
  "JSONPath write through [*], records": writeRecords,
  "JSONPath write through [*], payloads": writePayloads,
  "parseJson, payloads": parsing(() => payloads),
  "parseJson, countries": parsing(() => load("world-countries")),
  "diff, records": () =>
    diffing(
      Array.from({ length: 50 }, () => makeUsers(20)),
      (team, i) => transform(["users", i % 20, "profile", "age"], inc, team),
    ),
  "diff, payloads": () =>
    diffing(repositoryPayloads, (p) => ({ ...p, sender: { ...p.sender, login: "anonymous" }, seen: true })),
  "diff, payloads with one small edit": () => diffing(repositoryPayloads, withOneEdit),
  "diff, payloads that share all but one small edit": () => diffing(repositoryPayloads, withOneEdit, (same) => same),
};
