import L from "partial.lenses";
import { AFTER_ELEM, firstWhere, LAST, path, selectFirst, setval, transform } from "../../dist/index.js";
import { batches, makeUsers } from "./data.mjs";
import { within } from "./harness.mjs";

const teams = Array.from({ length: 200 }, () => makeUsers(20));
const shout = (text) => text.toUpperCase();
const isWanted = (user) => user.id === 12;
const isInstalled = (payload) => payload.installation !== undefined;

/** `L.find` starts from where it last found something, so it may not give the first. */
function first(test) {
  return L.choose((items) => {
    const at = items.findIndex(test);
    return at < 0 ? L.zero : at;
  });
}

function findRecords() {
  const name = path("users", firstWhere(isWanted), "name");
  const lens = L.toFunction(["users", first(isWanted), "name"]);
  return within(2, {
    "hand-written": () => teams.map((team) => team.users.find(isWanted)?.name),
    wend: () => teams.map((team) => selectFirst(name, team)),
    "partial.lenses": () => teams.map((team) => L.get(lens, team)),
  });
}

function findPayloads() {
  const login = path("deliveries", firstWhere(isInstalled), "sender", "login");
  const lens = L.toFunction(["deliveries", first(isInstalled), "sender", "login"]);
  return within(2, {
    "hand-written": () => batches.map((batch) => batch.deliveries.find(isInstalled)?.sender.login),
    wend: () => batches.map((batch) => selectFirst(login, batch)),
    "partial.lenses": () => batches.map((batch) => L.get(lens, batch)),
  });
}

function firstRecords() {
  const name = path("users", firstWhere(isWanted), "name");
  const lens = L.toFunction(["users", first(isWanted), "name"]);
  return within(2, {
    "hand-written": () =>
      teams.map((team) => {
        const at = team.users.findIndex(isWanted);
        if (at < 0) return team;
        const users = team.users.slice();
        users[at] = { ...users[at], name: shout(users[at].name) };
        return { ...team, users };
      }),
    wend: () => teams.map((team) => transform(name, shout, team)),
    "partial.lenses": () => teams.map((team) => L.modify(lens, shout, team)),
  });
}

function firstPayloads() {
  const login = path("deliveries", firstWhere(isInstalled), "sender", "login");
  const lens = L.toFunction(["deliveries", first(isInstalled), "sender", "login"]);
  return within(2, {
    "hand-written": () =>
      batches.map((batch) => {
        const at = batch.deliveries.findIndex(isInstalled);
        if (at < 0) return batch;
        const deliveries = batch.deliveries.slice();
        const p = deliveries[at];
        deliveries[at] = { ...p, sender: { ...p.sender, login: shout(p.sender.login) } };
        return { ...batch, deliveries };
      }),
    wend: () => batches.map((batch) => transform(login, shout, batch)),
    "partial.lenses": () => batches.map((batch) => L.modify(lens, shout, batch)),
  });
}

function lastRecords() {
  const name = path("users", LAST, "name");
  const lens = L.toFunction(["users", L.last, "name"]);
  return within(2, {
    "hand-written": () =>
      teams.map((team) => {
        const users = team.users.slice();
        const user = users[users.length - 1];
        users[users.length - 1] = { ...user, name: shout(user.name) };
        return { ...team, users };
      }),
    wend: () => teams.map((team) => transform(name, shout, team)),
    "partial.lenses": () => teams.map((team) => L.modify(lens, shout, team)),
  });
}

function lastPayloads() {
  const login = path("deliveries", LAST, "sender", "login");
  const lens = L.toFunction(["deliveries", L.last, "sender", "login"]);
  return within(2, {
    "hand-written": () =>
      batches.map((batch) => {
        const deliveries = batch.deliveries.slice();
        const p = deliveries[deliveries.length - 1];
        deliveries[deliveries.length - 1] = { ...p, sender: { ...p.sender, login: shout(p.sender.login) } };
        return { ...batch, deliveries };
      }),
    wend: () => batches.map((batch) => transform(login, shout, batch)),
    "partial.lenses": () => batches.map((batch) => L.modify(lens, shout, batch)),
  });
}

function appendRecords() {
  const [user] = teams[0].users;
  const [end, lens] = [path("users", AFTER_ELEM), L.toFunction(["users", L.appendTo])];
  return within(2, {
    "hand-written": () => teams.map((team) => ({ ...team, users: [...team.users, user] })),
    wend: () => teams.map((team) => setval(end, user, team)),
    "partial.lenses": () => teams.map((team) => L.set(lens, user, team)),
  });
}

function appendPayloads() {
  const [payload] = batches[0].deliveries;
  const [end, lens] = [path("deliveries", AFTER_ELEM), L.toFunction(["deliveries", L.appendTo])];
  return within(2, {
    "hand-written": () => batches.map((batch) => ({ ...batch, deliveries: [...batch.deliveries, payload] })),
    wend: () => batches.map((batch) => setval(end, payload, batch)),
    "partial.lenses": () => batches.map((batch) => L.set(lens, payload, batch)),
  });
}

export default {
  "firstWhere, select, records": findRecords,
  "firstWhere, select, payloads": findPayloads,
  "firstWhere, update, records": firstRecords,
  "firstWhere, update, payloads": firstPayloads,
  "LAST, records": lastRecords,
  "LAST, payloads": lastPayloads,
  "AFTER_ELEM, records": appendRecords,
  "AFTER_ELEM, payloads": appendPayloads,
};
