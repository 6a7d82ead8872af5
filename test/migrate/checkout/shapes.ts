import { add, convert, copy, custom, move, remap, remove, rename, split, when, wrap } from "wend/migrate";

// Parts of an item, in an old shape and a new one. Nothing here but `steps` comes from wend.
//
// - `old`, `new`: how the part may be stored, each beside what the other version sees of it.
// - `edits`: each is written twice, as `old` and `new`, and changes an item in place. One is made to the checkout, and the
//   other to the stored document. With `by`, only a client of that version can make it. `v` is one of its `values`.
//   One that empties a parent `needsStoredId`, since only a receipt that knows the item can say that the parent was stored.

const both = (...parts) => parts.map((part) => [part, part]);
const twins = (...pairs) => ({ old: pairs, new: pairs.map(([old, next]) => [next, old]) });
const set =
  (key, value = (v) => v) =>
  (item, v) =>
    Object.assign(item, { [key]: value(v) });
const alike = (key, ...values) => ({ values, old: set(key), new: set(key) });
const same = (key, ...values) => ({
  old: both(...values.map((value) => ({ [key]: value }))),
  new: both(...values.map((value) => ({ [key]: value }))),
  steps: () => [],
  edits: [alike(key, ...values)],
});

const cut = (name) => [name.slice(0, name.indexOf(" ")), name.slice(name.indexOf(" ") + 1)];
const names = (steps) => ({
  steps,
  old: [
    [{ name: "Ann Lee" }, { first: "Ann", last: "Lee" }],
    [{ name: "Mary Jo Lee" }, { first: "Mary", last: "Jo Lee" }],
  ],
  new: [
    [{ first: "Ann", last: "Lee" }, { name: "Ann Lee" }],
    [{ first: "Mary", last: "Jo Lee" }, { name: "Mary Jo Lee" }],
    [{ first: "Anna", last: "Lu Fox" }, { name: "Anna Lu Fox" }],
    [{ first: "Mary Jo", last: "Lee" }, { name: "Mary Jo Lee" }],
    [{ first: "Anna Lu", last: "Fox" }, { name: "Anna Lu Fox" }],
  ],
  edits: [
    {
      values: ["Mary Kim", "Anna Lee"],
      old: set("name"),
      new: (item, v) => ([item.first, item.last] = v.split(" ")),
    },
  ],
});

const PARTS = {
  title: same("title", "Plan", "Pack", "Pay"),
  done: same("done", true, false),
  note: same("note", null, "soon"),
  qty: same("qty", 1, 2),
  mail: {
    steps: () => [rename("mail", "email")],
    ...twins([{ mail: "a@x" }, { email: "a@x" }], [{ mail: "b@x" }, { email: "b@x" }], [{}, {}]),
    edits: [
      { values: ["a@x", "c@x"], old: set("mail"), new: set("email") },
      { values: [0], old: (item) => delete item.mail, new: (item) => delete item.email },
    ],
  },
  role: {
    steps: () => [add(["auth", "role"], "viewer")],
    old: [[{}, { auth: { role: "viewer" } }]],
    new: ["viewer", "admin", "owner"].map((role) => [{ auth: { role } }, {}]),
    edits: [
      { by: "new", values: ["admin"], old: set("auth", (role) => ({ role })), new: set("auth", (role) => ({ role })) },
    ],
  },
  plan: {
    steps: () => [add(["plan", "discount"], 0)],
    old: ["free", "gold"].map((tier) => [{ plan: { tier } }, { plan: { tier, discount: 0 } }]),
    new: ["free", "gold"].flatMap((tier) =>
      [0, 5].map((discount) => [{ plan: { tier, discount } }, { plan: { tier } }]),
    ),
    edits: [
      { values: ["free", "gold"], old: (item, v) => (item.plan.tier = v), new: (item, v) => (item.plan.tier = v) },
    ],
  },
  name: names(() => [split("name", ["first", "last"], cut, (first, last) => `${first} ${last}`)]),
  nameByCode: names(() => [
    custom({
      up: ({ name, ...rest }) => ({ ...rest, first: cut(name)[0], last: cut(name)[1] }),
      down: ({ first, last, ...rest }) => ({ ...rest, name: `${first} ${last}` }),
    }),
  ]),
  price: {
    steps: () => [convert("price", Number, String)],
    old: ["1.5", "1.50", "2", "02"].map((price) => [{ price }, { price: Number(price) }]),
    new: [1.5, 2].map((price) => [{ price }, { price: String(price) }]),
    edits: [{ values: [3, 4], old: set("price", String), new: set("price") }],
  },
  pin: {
    steps: () => [remove("pin", { restore: null })],
    old: [null, 11, 22].map((pin) => [{ pin }, {}]),
    new: [[{}, { pin: null }]],
    edits: [{ by: "old", values: [33], old: set("pin"), new: set("pin") }],
  },
  avatar: {
    steps: () => [add(["profile", "avatar"], null)],
    old: [
      [{}, { profile: { avatar: null } }],
      [{ profile: { bio: "hi" } }, { profile: { bio: "hi", avatar: null } }],
    ],
    new: [null, "a.png"].flatMap((avatar) => [
      [{ profile: { avatar } }, {}],
      [{ profile: { bio: "hi", avatar } }, { profile: { bio: "hi" } }],
    ]),
    edits: [
      {
        by: "new",
        needsStoredId: true,
        values: [0],
        old: (item) => delete item.profile?.bio,
        new: (item) => delete item.profile.bio,
      },
    ],
  },
  due: {
    steps: () => [add("due", null)],
    old: [[{}, { due: null }]],
    new: [null, "May", "June"].map((due) => [{ due }, {}]),
    edits: [{ by: "new", values: ["May"], old: set("due"), new: set("due") }],
  },
  theme: {
    steps: () => [move("skin", ["ui", "theme"]), add(["ui", "theme"], "light")],
    old: [
      [{}, { ui: { theme: "light" } }],
      [{ skin: "dark" }, { ui: { theme: "dark" } }],
    ],
    new: ["light", "dark"].map((theme) => [{ ui: { theme } }, {}]),
    edits: [{ by: "new", values: ["blue"], old: set("skin"), new: set("ui", (theme) => ({ theme })) }],
  },
  card: {
    steps: () => [when({ by: "card" }, add("cvc", "none"), add("expires", 0)), when({ by: "bank" }, add("expires", 1))],
    old: [
      [{ by: "card" }, { by: "card", cvc: "none", expires: 0 }],
      [{ by: "cash" }, { by: "cash" }],
    ],
    new: [
      [{ by: "card", cvc: "none", expires: 0 }, { by: "card" }],
      [{ by: "cash" }, { by: "cash" }],
      [{ by: "card", cvc: "123", expires: 0 }, { by: "card" }],
      [{ by: "card", cvc: "123", expires: 27 }, { by: "card" }],
    ],
    edits: [
      {
        values: ["wire", "bank"],
        old: set("by"),
        new(item, by) {
          delete item.cvc;
          delete item.expires;
          Object.assign(item, by === "bank" ? { by, expires: 1 } : { by });
        },
      },
    ],
  },
  status: {
    steps: () => [remap("status", { open: "pending", shut: "closed", held: "paused" }, { fallback: "open" })],
    old: [[{ status: "open" }, { status: "pending" }]],
    new: ["pending", "archived", "spam"].map((status) => [{ status }, { status: "open" }]),
    edits: [
      {
        values: [0, 1],
        old: set("status", (v) => ["shut", "held"][v]),
        new: set("status", (v) => ["closed", "paused"][v]),
      },
    ],
  },
  tag: {
    steps: () => [rename("tag", "tags"), wrap("tags", { fallback: "first" })],
    old: ["x", "y"].map((tag) => [{ tag }, { tags: [tag] }]),
    new: [
      [{}, {}],
      [{ tags: [] }, {}],
      ...[["x"], ["y"], ["x", "x"], ["x", "y", "x"]].map((tags) => [{ tags }, { tag: tags[0] }]),
    ],
    edits: [
      {
        values: ["x", "z"],
        old: set("tag"),
        new: (item, v) => Object.assign(item, { tags: [v, ...(item.tags ?? []).slice(1)] }),
      },
    ],
  },
  label: {
    steps: () => [copy("code", "label")],
    old: ["A", "B"].map((code) => [{ code }, { code, label: code }]),
    new: [
      ["A", "A"],
      ["B", "B"],
      ["A", "B"],
      ["B", "mine"],
    ].map(([code, label]) => [{ code, label }, { code }]),
    edits: [
      {
        values: ["C"],
        old: set("code"),
        new: (item, code) => Object.assign(item, { code }, item.label === item.code && { label: code }),
      },
    ],
  },
};

/** Realistic items, by their parts. The first of a part's stored forms is one that a new item gets. */
export const ITEMS = {
  users: ["name", "mail", "role", "plan", "avatar"],
  contacts: ["nameByCode", "mail", "pin", "note", "due"],
  tasks: ["title", "done", "note", "due", "price", "qty"],
  payments: ["card", "price", "pin", "note", "title"],
  themes: ["theme", "title", "qty", "avatar"],
  tickets: ["status", "tag", "label", "title", "note"],
};

export const partsOf = (item) => ITEMS[item].map((name) => PARTS[name]);
