import { produce, setAutoFreeze } from "immer";
import { fromJS } from "immutable";
import { create } from "mutative";
import * as O from "optics-ts";
import L from "partial.lenses";
import * as R from "ramda";
import { ALL, configure, path, select, transform } from "../../dist/index.js";
import { makeSettings, makeUsers, repositoryPayloads } from "./data.mjs";

// Freezing is work that no other contestant does.
setAutoFreeze(false);

const PEERS = ["partial.lenses", "optics-ts", "Ramda", "Immer", "Mutative"];
const inc = (n) => n + 1;
const isActive = (user) => user.active;

function uncompiled(run) {
  return () => {
    configure({ compile: false });
    const result = run();
    configure({ compile: true });
    return result;
  };
}

function plainTargets(peers) {
  return [
    { label: "prepared", who: "wend", against: ["hand-written"], atMost: 1.5 },
    { label: "prepared", who: "wend", against: ["partial.lenses"], atMost: 1 },
    { label: "inline", who: "wend inline", against: peers, atMost: 0.5 },
    { label: "no code generation", who: "wend uncompiled", against: ["partial.lenses"], atMost: 1 },
  ];
}

// The peers' optics are built once, outside the timed code, which is their best case.

function deepUpdate() {
  const documents = makeSettings(200);
  const size = path("editor", "font", "size");
  const lens = L.toFunction(["editor", "font", "size"]);
  const optic = O.modify(O.optic().prop("editor").prop("font").prop("size"))(inc);
  const grow = (draft) => {
    draft.editor.font.size++;
  };
  return {
    headline: true,
    contestants: {
      "hand-written": () =>
        documents.map((d) => ({
          ...d,
          editor: { ...d.editor, font: { ...d.editor.font, size: inc(d.editor.font.size) } },
        })),
      wend: () => documents.map((d) => transform(size, inc, d)),
      "wend inline": () => documents.map((d) => transform(["editor", "font", "size"], (n) => n + 1, d)),
      "wend uncompiled": uncompiled(() => documents.map((d) => transform(size, inc, d))),
      "partial.lenses": () => documents.map((d) => L.modify(lens, inc, d)),
      "optics-ts": () => documents.map((d) => optic(d)),
      Ramda: () => documents.map((d) => R.modifyPath(["editor", "font", "size"], inc, d)),
      Immer: () => documents.map((d) => produce(d, grow)),
      Mutative: () => documents.map((d) => create(d, grow)),
    },
    targets: plainTargets(PEERS),
  };
}

function bulkUpdate() {
  const data = makeUsers(5000);
  const ages = path("users", ALL, "profile", "age");
  const lens = L.toFunction(["users", L.elems, "profile", "age"]);
  const optic = O.modify(O.optic().prop("users").elems().prop("profile").prop("age"))(inc);
  const ramda = R.modify("users", R.map(R.modifyPath(["profile", "age"], inc)));
  const birthday = (draft) => {
    for (const user of draft.users) user.profile.age++;
  };
  return {
    headline: true,
    contestants: {
      "hand-written": () => ({
        ...data,
        users: data.users.map((user) => ({ ...user, profile: { ...user.profile, age: inc(user.profile.age) } })),
      }),
      wend: () => transform(ages, inc, data),
      "wend inline": () => transform(["users", ALL, "profile", "age"], (n) => n + 1, data),
      "wend uncompiled": uncompiled(() => transform(ages, inc, data)),
      "partial.lenses": () => L.modify(lens, inc, data),
      "optics-ts": () => optic(data),
      Ramda: () => ramda(data),
      Immer: () => produce(data, birthday),
      Mutative: () => create(data, birthday),
    },
    targets: plainTargets(PEERS),
  };
}

function bulkSelect() {
  const data = makeUsers(5000);
  const cities = path("users", ALL, isActive, "profile", "city");
  const lens = L.toFunction(["users", L.elems, L.when(isActive), "profile", "city"]);
  const optic = O.collect(O.optic().prop("users").elems().when(isActive).prop("profile").prop("city"));
  const ramda = R.pipe(R.prop("users"), R.filter(isActive), R.map(R.path(["profile", "city"])));
  return {
    headline: true,
    contestants: {
      "hand-written": () => {
        const found = [];
        for (const user of data.users) if (user.active) found.push(user.profile.city);
        return found;
      },
      wend: () => select(cities, data),
      "wend inline": () => select(["users", ALL, (user) => user.active, "profile", "city"], data),
      "wend uncompiled": uncompiled(() => select(cities, data)),
      "partial.lenses": () => L.collect(lens, data),
      "optics-ts": () => optic(data),
      Ramda: () => ramda(data),
    },
    // Immer and Mutative only write.
    targets: plainTargets(PEERS.slice(0, 3)),
  };
}

function realPayloads() {
  const shout = (login) => login.toUpperCase();
  const logins = path(ALL, "repository", "owner", "login");
  const lens = L.toFunction([L.elems, "repository", "owner", "login"]);
  const edit = (draft) => {
    for (const { repository } of draft) repository.owner.login = shout(repository.owner.login);
  };
  return {
    headline: true,
    contestants: {
      "hand-written": () =>
        repositoryPayloads.map((p) => ({
          ...p,
          repository: { ...p.repository, owner: { ...p.repository.owner, login: shout(p.repository.owner.login) } },
        })),
      wend: () => transform(logins, shout, repositoryPayloads),
      "partial.lenses": () => L.modify(lens, shout, repositoryPayloads),
      Immer: () => produce(repositoryPayloads, edit),
      Mutative: () => create(repositoryPayloads, edit),
    },
    targets: [{ label: "nested update", who: "wend", against: ["hand-written"], atMost: 1.15 }],
  };
}

function persistentDeep() {
  const documents = makeSettings(200).map((document) => fromJS(document));
  const keys = ["editor", "font", "size"];
  const size = path(...keys);
  return {
    contestants: {
      updateIn: () => documents.map((d) => d.updateIn(keys, inc)),
      wend: () => documents.map((d) => transform(size, inc, d)),
    },
    comparable: (results) => results.map((result) => result.toJS()),
    targets: [{ who: "wend", against: ["updateIn"], atMost: 0.8 }],
  };
}

function persistentBulk() {
  const data = fromJS(makeUsers(5000));
  const ages = path("users", ALL, "profile", "age");
  return {
    contestants: {
      "update and map": () =>
        data.update("users", (users) => users.map((user) => user.update("profile", (p) => p.update("age", inc)))),
      wend: () => transform(ages, inc, data),
    },
    targets: [{ who: "wend", against: ["update and map"], atMost: 0.8 }],
    // V8 may put Immutable's nodes in the old generation. A short turn then times whoever a full collection falls on.
    sliceMs: 500,
  };
}

export default {
  "Deep update": deepUpdate,
  "Bulk update": bulkUpdate,
  "Bulk select": bulkSelect,
  "Webhook payloads": realPayloads,
  "Persistent deep update": persistentDeep,
  "Persistent bulk update": persistentBulk,
};
