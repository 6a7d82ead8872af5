import { fromJS } from "immutable";
import lodash from "lodash";
import L from "partial.lenses";
import { getIn, MAP_KEYS, path, selectFirst, transform, updateIn } from "../../dist/index.js";
import { makeSettings, repositoryPayloads } from "./data.mjs";
import { within } from "./harness.mjs";

const SIZE = ["editor", "font", "size"];
const OWNER = ["repository", "owner", "id"];
const inc = (n) => n + 1;

function twiceTheFirst(contestants, ...ours) {
  const [first] = Object.keys(contestants);
  const targets = ours.flatMap((who) => [
    { label: who, who, against: [first], atMost: 2 },
    { label: who, who, against: ["partial.lenses"], atMost: 1 },
  ]);
  return { contestants, targets };
}

function writeRecords() {
  const documents = makeSettings(200);
  const lens = L.toFunction(SIZE);
  const contestants = {
    "hand-written": () =>
      documents.map((d) => ({
        ...d,
        editor: { ...d.editor, font: { ...d.editor.font, size: d.editor.font.size + 1 } },
      })),
    "inline path": () => documents.map((d) => transform(["editor", "font", "size"], (n) => n + 1, d)),
    updateIn: () => documents.map((d) => updateIn(d, ["editor", "font", "size"], (n) => n + 1)),
    "partial.lenses": () => documents.map((d) => L.modify(lens, inc, d)),
  };
  return twiceTheFirst(contestants, "inline path", "updateIn");
}

function writePayloads() {
  const lens = L.toFunction(OWNER);
  const contestants = {
    "hand-written": () =>
      repositoryPayloads.map((p) => ({
        ...p,
        repository: { ...p.repository, owner: { ...p.repository.owner, id: p.repository.owner.id + 1 } },
      })),
    "inline path": () => repositoryPayloads.map((p) => transform(["repository", "owner", "id"], (n) => n + 1, p)),
    updateIn: () => repositoryPayloads.map((p) => updateIn(p, ["repository", "owner", "id"], (n) => n + 1)),
    "partial.lenses": () => repositoryPayloads.map((p) => L.modify(lens, inc, p)),
  };
  return twiceTheFirst(contestants, "inline path", "updateIn");
}

function reading(documents, keys) {
  const [prepared, lens] = [path(...keys), L.toFunction(keys)];
  const contestants = {
    "lodash's get": () => documents.map((d) => lodash.get(d, keys)),
    getIn: () => documents.map((d) => getIn(d, keys)),
    selectFirst: () => documents.map((d) => selectFirst(prepared, d)),
    "partial.lenses": () => documents.map((d) => L.get(lens, d)),
  };
  return twiceTheFirst(contestants, "getIn", "selectFirst");
}

function readingPersistent(plain, keys) {
  const documents = plain.map((document) => fromJS(document));
  return within(1.2, {
    "Immutable's getIn": () => documents.map((d) => d.getIn(keys)),
    wend: () => documents.map((d) => getIn(d, keys)),
  });
}

function renamingKeys() {
  const objects = Array.from({ length: 200 }, (_, id) => ({ id, name: "n", active: true, age: 30, city: "c" }));
  const [keys, shout] = [path(MAP_KEYS), (key) => key.toUpperCase()];
  function byHand(object) {
    const result = {};
    for (const key of Object.keys(object)) result[shout(key)] = object[key];
    return result;
  }
  return within(2, {
    "hand-written": () => objects.map(byHand),
    wend: () => objects.map((object) => transform(keys, shout, object)),
  });
}

export default {
  "MAP_KEYS, records": renamingKeys,
  "Writing three keys deep, records": writeRecords,
  "Writing three keys deep, payloads": writePayloads,
  "Reading three keys deep, records": () => reading(makeSettings(200), SIZE),
  "Reading three keys deep, payloads": () => reading(repositoryPayloads, OWNER),
  "Persistent getIn, records": () => readingPersistent(makeSettings(200), SIZE),
  "Persistent getIn, payloads": () => readingPersistent(repositoryPayloads, OWNER),
};
