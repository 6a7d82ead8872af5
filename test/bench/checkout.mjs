import { ALL } from "../../dist/index.js";
import { add, at, convert, defineMigrations, rename } from "../../dist/migrate.js";
import { scaling } from "./harness.mjs";

const plan = defineMigrations({
  versions: [
    {
      version: 1,
      steps: [at(["users", ALL], rename("mail", "email"), convert("age", Number, String), add("role", "guest"))],
    },
  ],
});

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

/** Reverses the users, and edits every tenth. */
const edit = ({ users }) => ({
  users: users.map((user, i) => (i % 10 ? user : { ...user, name: `${user.name}!` })).reverse(),
});

function roundTrip(stored, change) {
  const { data, receipt } = plan.checkout(stored, { to: 0 });
  return plan.checkin(change(data), receipt);
}

const countHidden = ({ users }) => users.filter(({ role }) => role !== "guest").length;

function againstMigrate(withIds) {
  const stored = makeStored(withIds)(1000);
  const { data, receipt } = plan.checkout(stored, { to: 0 });
  const edited = edit(data);
  return {
    contestants: {
      migrate: () => plan.migrate(stored, { to: 0 }),
      checkout: () => plan.checkout(stored, { to: 0 }).data,
      "checkin, unedited": () => plan.checkin(data, receipt),
      "checkin, edited": () => plan.checkin(edited, receipt),
    },
    comparable: ({ users }) => users.length,
    rounds: 7,
  };
}

const tenTimes = (withIds) => scaling(1000, makeStored(withIds), (stored) => roundTrip(stored, edit), countHidden);

export default {
  "checkout and checkin, items with ids": () => againstMigrate(true),
  "checkout and checkin, items without ids": () => againstMigrate(false),
  "checkout and checkin at ten times the size, items with ids": tenTimes(true),
  "checkout and checkin at ten times the size, items without ids": tenTimes(false),
};
