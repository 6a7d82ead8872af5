import L from "partial.lenses";
import { isMatching, P } from "ts-pattern";
import {
  ALL,
  collectOne,
  ifPath,
  matching,
  multiPath,
  NONE,
  path,
  select,
  selected,
  setval,
  transform,
} from "../../dist/index.js";
import { makeUsers, repositoryPayloads as payloads } from "./data.mjs";
import { within } from "./harness.mjs";

const { users } = makeUsers(5000);
const inc = (n) => n + 1;
const add = (a, b) => a + b;
const isOver40 = (age) => age > 40;
const isUser = (type) => type === "User";

function selectedRecords() {
  const names = path(ALL, selected("profile", "age", isOver40), "name");
  const lens = L.toFunction([L.elems, L.when(L.any(isOver40, ["profile", "age"])), "name"]);
  return within(2, {
    "hand-written": () => {
      const found = [];
      for (const user of users) if (isOver40(user.profile.age)) found.push(user.name);
      return found;
    },
    wend: () => select(names, users),
    "partial.lenses": () => L.collect(lens, users),
  });
}

function selectedPayloads() {
  const names = path(ALL, selected("sender", "type", isUser), "repository", "name");
  const lens = L.toFunction([L.elems, L.when(L.any(isUser, ["sender", "type"])), "repository", "name"]);
  return within(2, {
    "hand-written": () => {
      const found = [];
      for (const p of payloads) if (isUser(p.sender.type)) found.push(p.repository.name);
      return found;
    },
    wend: () => select(names, payloads),
    "partial.lenses": () => L.collect(lens, payloads),
  });
}

function branchRecords() {
  const numbers = path(ALL, ifPath(["active", Boolean], ["profile", "age"], "id"));
  const lens = L.toFunction([L.elems, L.ifElse((user) => user.active, ["profile", "age"], "id")]);
  return within(2, {
    "hand-written": () =>
      users.map((user) =>
        user.active
          ? { ...user, profile: { ...user.profile, age: inc(user.profile.age) } }
          : { ...user, id: inc(user.id) },
      ),
    wend: () => transform(numbers, inc, users),
    "partial.lenses": () => L.modify(lens, inc, users),
  });
}

function branchPayloads() {
  const logins = path(ALL, ifPath(["organization", Boolean], "organization", "sender"), "login");
  const lens = L.toFunction([L.elems, L.ifElse((p) => p.organization, "organization", "sender"), "login"]);
  return within(2, {
    "hand-written": () => {
      const found = [];
      for (const p of payloads) found.push(p.organization ? p.organization.login : p.sender.login);
      return found;
    },
    wend: () => select(logins, payloads),
    "partial.lenses": () => L.collect(lens, payloads),
  });
}

// partial.lenses collects nothing, so its function takes the whole record, and writes through a second optic.

function collectRecords() {
  const ages = path(ALL, collectOne("id"), "profile", "age");
  const age = L.toFunction(["profile", "age"]);
  return within(2, {
    "hand-written": () =>
      users.map((user) => ({ ...user, profile: { ...user.profile, age: add(user.profile.age, user.id) } })),
    wend: () => transform(ages, add, users),
    "partial.lenses": () => L.modify(L.elems, (user) => L.modify(age, (n) => add(n, user.id), user), users),
  });
}

function collectPayloads() {
  const ids = path(ALL, collectOne("repository", "id"), "sender", "id");
  const id = L.toFunction(["sender", "id"]);
  return within(2, {
    "hand-written": () =>
      payloads.map((p) => ({ ...p, sender: { ...p.sender, id: add(p.sender.id, p.repository.id) } })),
    wend: () => transform(ids, add, payloads),
    "partial.lenses": () => L.modify(L.elems, (p) => L.modify(id, (n) => add(n, p.repository.id), p), payloads),
  });
}

function twoKeysRecords() {
  const points = users.map(({ id, name, profile }) => ({ name, x: id, y: profile.age }));
  const [both, lens] = [path(ALL, multiPath("x", "y")), L.toFunction([L.elems, L.branches("x", "y")])];
  return within(2.5, {
    "hand-written": () => points.map((point) => ({ ...point, x: inc(point.x), y: inc(point.y) })),
    wend: () => transform(both, inc, points),
    "partial.lenses": () => L.modify(lens, inc, points),
  });
}

function twoKeysPayloads() {
  const ids = path(ALL, multiPath("sender", "repository"), "id");
  const lens = L.toFunction([L.elems, L.branches("sender", "repository"), "id"]);
  return within(2.5, {
    "hand-written": () =>
      payloads.map((p) => ({
        ...p,
        sender: { ...p.sender, id: inc(p.sender.id) },
        repository: { ...p.repository, id: inc(p.repository.id) },
      })),
    wend: () => transform(ids, inc, payloads),
    "partial.lenses": () => L.modify(lens, inc, payloads),
  });
}

function removeRecords() {
  const [names, lens] = [path(ALL, "name"), L.toFunction([L.elems, "name"])];
  return within(1.5, {
    "hand-written": () => users.map(({ name: _, ...rest }) => rest),
    wend: () => setval(names, NONE, users),
    "partial.lenses": () => L.remove(lens, users),
  });
}

function removePayloads() {
  const [senders, lens] = [path(ALL, "sender"), L.toFunction([L.elems, "sender"])];
  return within(1.5, {
    "hand-written": () => payloads.map(({ sender: _, ...rest }) => rest),
    wend: () => setval(senders, NONE, payloads),
    "partial.lenses": () => L.remove(lens, payloads),
  });
}

function matches(items, pattern) {
  const [fitting, fits] = [path(ALL, matching(pattern)), isMatching(pattern)];
  const lens = L.toFunction([L.elems, L.when((item) => fits(item))]);
  return within(1, {
    "a loop with isMatching": () => {
      const found = [];
      for (const item of items) if (fits(item)) found.push(item);
      return found;
    },
    wend: () => select(fitting, items),
    "partial.lenses": () => L.collect(lens, items),
  });
}

export default {
  "selected, records": selectedRecords,
  "selected, payloads": selectedPayloads,
  "ifPath, update, records": branchRecords,
  "ifPath, select, payloads": branchPayloads,
  "collectOne, records": collectRecords,
  "collectOne, payloads": collectPayloads,
  "multiPath of two keys, records": twoKeysRecords,
  "multiPath of two keys, payloads": twoKeysPayloads,
  "Removing a key, records": removeRecords,
  "Removing a key, payloads": removePayloads,
  "matching, records": () => matches(users, { active: true, profile: { age: P.number.gt(40) } }),
  "matching, payloads": () => matches(payloads, { action: P.union("created", "deleted"), sender: { type: "User" } }),
  "matching a union, records": () => matches(users, P.union({ active: false }, { profile: { city: "city 3" } })),
  "matching a union, payloads": () =>
    matches(payloads, P.union({ action: "created" }, { repository: { owner: { type: "Organization" } } })),
};
