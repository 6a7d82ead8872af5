import { ALL } from "../../dist/index.js";
import { add, at, convert, defineMigrations, rename } from "../../dist/migrate.js";
import { scaling } from "./harness.mjs";

const planOf = (...steps) => defineMigrations({ versions: [{ version: 1, steps: [at(["users", ALL], ...steps)] }] });
const threeSteps = planOf(rename("mail", "email"), convert("age", Number, String), add("role", "guest"));

/** Every other user has a role that version 0 cannot see. */
const makeStored = (withIds) => (size) => ({
  users: Array.from({ length: size }, (_, i) => ({
    ...(withIds && { id: i }),
    name: `User ${i}`,
    email: `${i}@example.com`,
    age: i % 80,
    address: { city: `City ${i % 50}`, street: `Street ${i}` },
    role: i % 2 ? "guest" : `role ${i % 7}`,
  })),
  version: 1,
});

/** Edits one user in so many. The result has been through JSON, as a client's has. */
function edit({ users }, every) {
  const edited = users.map((user, i) => (i % every ? user : { ...user, name: `${user.name}!` }));
  return JSON.parse(JSON.stringify({ users: edited }));
}

function roundTrip(stored) {
  const { data, receipt } = threeSteps.checkout(stored, { to: 0 });
  return threeSteps.checkin({ users: edit(data, 10).users.reverse() }, receipt);
}

const countHidden = ({ users }) => users.filter(({ role }) => role !== "guest").length;

function againstMigrate(withIds, plan = threeSteps) {
  const stored = makeStored(withIds)(10_000);
  const { data, receipt } = plan.checkout(stored, { to: 0 });
  const [once, often] = [edit(data, 10_000), edit(data, 100)];
  return {
    contestants: {
      migrate: () => plan.migrate(stored, { to: 0 }),
      checkout: () => plan.checkout(stored, { to: 0 }).data,
      "checkin, one edit": () => plan.checkin(once, receipt),
      "checkin, 100 edits": () => plan.checkin(often, receipt),
    },
    comparable: ({ users }) => users.length,
    targets: [
      { who: "checkin, 100 edits", against: ["checkin, one edit"], atMost: 1.5 },
      { who: "checkin, 100 edits", against: ["migrate"], atMost: 6 },
    ],
    sliceMs: 300,
    rounds: 9,
  };
}

const tenTimes = (withIds) => scaling(1000, makeStored(withIds), roundTrip, countHidden);

export default {
  "checkin of 10,000 items with ids": () => againstMigrate(true),
  "checkin of 10,000 items without ids": () => againstMigrate(false),
  "checkin of 10,000 items with ids, under one step": () => againstMigrate(true, planOf(add("role", "guest"))),
  "checkout and checkin at ten times the size, items with ids": tenTimes(true),
  "checkout and checkin at ten times the size, items without ids": tenTimes(false),
};
