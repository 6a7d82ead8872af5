import { describe, expect, test } from "vitest";
import {
  AFTER_ELEM,
  ALL,
  BEFORE_ELEM,
  DepthError,
  equals,
  MAP_VALS,
  NONE,
  recursivePath,
  setval,
  stayThenContinue,
  transform,
} from "wend";
import {
  add,
  at,
  combine,
  convert,
  copy,
  custom,
  defineMigrations,
  indexBy,
  MigrationError,
  move,
  nested,
  remap,
  remove,
  rename,
  split,
  unwrap,
  when,
  wrap,
} from "wend/migrate";
import { z } from "zod";
import { cyclic, frozen, spelledOut, thrownBy } from "../../support/data.js";
import { FORMS, planOf, trip } from "./support.js";

const UP = { to: 1 };
const DOWN = { to: 0 };
const inner = defineMigrations({
  versions: [
    { version: 1, steps: [rename("a", "b")] },
    { version: 2, steps: [rename("b", "c")] },
  ],
});

/** The cases in which going down is not the inverse of going up. */
const CASES = [
  ["the key of an add", add("locale", "en"), { locale: "de", n: 1 }],
  ["the key of an add, with its default", add("locale", "en"), { locale: "en", n: 1 }],
  ["another value than restore", remove("beta", { restore: false }), { beta: true, n: 1 }],
  ["no value where restore gives one", remove("beta", { restore: false }), { n: 1 }],
  ["the target of a rename", rename("mail", "email"), { email: "e", n: 1 }],
  ["the target of a move", move("theme", ["ui", "theme"]), { ui: { theme: "dark" }, n: 1 }],
  ["the targets of a split", split("name", ["first", "last"], " "), { first: "A", last: "B", n: 1 }],
  ["the target of a combine", combine(["host", "port"], "address", ":"), { address: "h:1", n: 1 }],
  ["an empty parent", move("theme", ["ui", "theme"]), { ui: {}, theme: "dark", n: 1 }],
  ["a nil parent", copy("theme", ["ui", "theme"]), { ui: null, theme: "dark", n: 1 }],
  ["a move out of a sequence", move(["list", 0], "first"), { list: ["a", "b"], n: 1 }],
  ["a spelling that down loses", convert("price", Number, String), { price: "19.90", n: 1 }],
  ["version 0", rename("a", "b"), { version: 0, a: 1, n: 1 }],
  ["ids like integers", indexBy("users", "id"), { users: [{ id: 9 }, { id: 2 }, { id: 5 }], n: 1 }],
  ["a nested document past 0", nested("part", inner), { part: { b: "x", version: 1 }, n: 1 }],
  [
    "a path that its steps change",
    at(["list", ALL, (x) => /old/.test(JSON.stringify(x))], rename("old", "new")),
    { list: [{ old: "x" }], n: 1 },
  ],
  [
    "a value like those of a when",
    when({ t: "a" }, remap("t", { a: "b" }), rename("x", "y")),
    { t: "b", y: "v", n: 1 },
  ],
  ["a moved key's place", move("a", ["p", "a"]), { a: 1, n: 1 }],
  ["a remove with no restore", remove("old"), { old: { deep: [1] }, n: 1 }],
  ["a convert with no down", convert("price", (euros: number) => euros * 100), { price: 2, n: 1 }],
  ["a remap of two values to one", remap("size", { s: "small", xs: "small" }), { size: "xs", n: 1 }],
  ["a split with no join", split("name", ["first", "last"], (name: string) => name.split(" ")), { name: "A B", n: 1 }],
  ["a custom with no down", at("text", custom({ up: (text: string) => text.length })), { text: "abc", n: 1 }],
  ["null under an unwrap", unwrap("a"), { a: null, n: 1 }],
  ["a rename onto an equal value", rename("a", "b"), { b: 2, a: 2, n: 1 }],
  ["wrap", wrap("a"), { a: 1, n: 1 }],
  ["unwrap", unwrap("a"), { a: [1], n: 1 }],
] as const;

describe.each(FORMS)("on %s data", (_, form) => {
  const withN = defineMigrations({ versionAt: null, versions: [{ version: 1, steps: [convert("n", () => 2)] }] });

  test.each(CASES)("%s comes back exactly, also beside an edit", (_, step, json) => {
    const [plan, stored] = [planOf(step), form(json)];
    const edit = (data) => withN.migrate(data, { from: 0 });
    expect(spelledOut(plan.checkout(stored).data)).toEqual(spelledOut(plan.migrate(stored)));
    expect(spelledOut(trip(plan, stored, UP))).toEqual(spelledOut(stored));
    expect(spelledOut(trip(plan, stored, UP, edit))).toEqual(spelledOut(edit(stored)));
  });
});

describe("an edit wins over the receipt", () => {
  const edit = (step, stored, path, value, options = UP) => trip(planOf(step), stored, options, setval(path, value));

  test("where the spelling was kept", () => {
    expect(edit(convert("price", Number, String), { price: "19.90" }, "price", 25)).toEqual({ price: "25" });
    expect(edit(convert("price", Number, String), { price: "19.90" }, "price", NONE)).toEqual({});
  });

  test("where the stored document had a step's target", () => {
    expect(edit(rename("mail", "email"), { email: "a" }, "email", "b")).toEqual({ email: "b" });
    expect(edit(rename("mail", "email"), { email: "a" }, "email", NONE)).toEqual({});
    expect(edit(split("name", ["first", "last"], " "), { first: "A", last: "B" }, "first", "C")).toEqual({
      name: "C B",
    });
    expect(edit(move("a", ["p", "a"]), { p: { a: 1, b: 2 } }, ["p", "a"], 3)).toEqual({ p: { b: 2 }, a: 3 });
    expect(edit(move("a", ["p", "a"]), { p: { a: 1, b: 2 } }, ["p", "a"], NONE)).toEqual({ p: { b: 2 } });
    expect(edit(nested("part", inner), { part: { b: "x", version: 1 } }, ["part", "c"], "y")).toEqual({
      part: { b: "y", version: 1 },
    });
  });

  test("where it writes a key that its version cannot see", () => {
    expect(edit(add("role", "guest"), { role: "admin", version: 1 }, "role", "owner", DOWN).role).toBe("owner");
  });

  test("where a flag had its new name, or another step of the version refuses to go down", () => {
    expect(edit(rename("a", "b"), { b: true }, "b", false)).toEqual({ b: false });
    const plan = planOf(move(["list", 0], "first"), rename("a", "b"));
    expect(trip(plan, { list: [1, 2], a: "x" }, UP, setval("b", "y"))).toEqual({ list: [1, 2], a: "y" });
    expect(() => trip(plan, { list: [1, 2] }, UP, setval("first", 3))).toThrow("from version 1 back to 0");
  });

  test("and one that the way back would drop stays in the document", () => {
    const step = add("locale", "en");
    expect(edit(step, {}, "locale", "fr")).toEqual({ locale: "fr" });
    expect(edit(step, { locale: "de" }, "locale", "fr")).toEqual({ locale: "fr" });
    expect(edit(step, { locale: "de" }, "locale", "en")).toEqual({ locale: "en" });
    expect(edit(step, { locale: "de" }, "locale", NONE)).toEqual({});
    expect(edit(add(["ui", "lang"], "en"), {}, ["ui", "lang"], "fr")).toEqual({ ui: { lang: "fr" } });
    expect(edit(remove("beta", { restore: false }), { version: 1 }, "beta", true, DOWN)).toEqual({
      version: 1,
      beta: true,
    });
    const renaming = planOf(at(["users", ALL], step), rename("users", "people"));
    expect(trip(renaming, { users: [{ id: 1 }] }, UP, setval(["people", 0, "locale"], "fr"))).toEqual({
      users: [{ id: 1, locale: "fr" }],
    });
  });

  test("or is refused, if it cannot stay", () => {
    const step = custom({ up: (doc: object) => ({ ...doc, mode: "a" }), down: ({ mode: _, ...doc }) => doc });
    expect(() => edit(step, {}, "mode", "b")).toThrow(
      'Version 0 has no place for "b" at $.mode, so that edit would be lost',
    );
  });

  test("also where another item had that value", () => {
    const parity = custom({ up: (row) => ({ ...row, odd: row.id % 2 }), down: ({ odd: _, ...row }) => row });
    const rows = [{ id: 1 }, { id: 2 }];
    expect(() => edit(at(["rows", ALL], parity), { rows }, ["rows", 1, "odd"], 1)).toThrow(
      "no place for 1 at $.rows[1].odd",
    );
  });

  test("but a default that was computed anew is no edit", () => {
    const slugs = planOf(
      add("slug", (doc) => doc.title.toLowerCase()),
      convert("price", Number, String),
    );
    const retitle = (data) => ({ ...data, title: "B", price: "2" });
    expect(trip(slugs, { title: "A", slug: "mine", price: 1, version: 1 }, DOWN, retitle)).toEqual({
      title: "B",
      slug: "mine",
      price: 2,
      version: 1,
    });
    expect(trip(slugs, { title: "A", slug: "a", version: 1 }, DOWN, retitle).slug).toBe("b");
    const total = custom({
      up: (doc) => ({ ...doc, total: doc.list.length }),
      down: ({ total: _, ...doc }) => doc,
    });
    expect(edit(total, { list: [1] }, ["list", AFTER_ELEM], 2)).toEqual({ list: [1, 2] });
  });

  test("nor is one that differs each time", () => {
    let count = 100;
    const plan = planOf(
      at(
        ["users", ALL],
        add("id", () => count++),
      ),
    );
    const stored = {
      users: [
        { name: "a", id: 1 },
        { name: "b", id: 2 },
      ],
      version: 1,
    };
    expect(trip(plan, stored, DOWN)).toEqual(stored);
    expect(trip(plan, stored, DOWN, (data) => ({ users: data.users.toReversed() })).users).toEqual(
      stored.users.toReversed(),
    );
    expect(trip(plan, { users: [{ name: "a" }] }, UP, setval("n", 1))).toEqual({ users: [{ name: "a" }], n: 1 });
  });

  test("in a thousand items, of which every other is edited", () => {
    const plan = planOf(at(["rows", ALL], convert("price", Number, String), remove("note")));
    const rows = Array.from({ length: 1000 }, (_, id) => ({ id, price: "1.50", note: `n${id}` }));
    const saved = trip(
      plan,
      { rows },
      UP,
      transform(["rows", ALL], (row) => (row.id % 2 ? { ...row, price: 2 } : row)),
    );
    expect(saved.rows).toEqual(rows.map((row) => (row.id % 2 ? { ...row, price: "2" } : row)));
  });
});

describe("hidden data stays with its map", () => {
  const plan = planOf(at([MAP_VALS, (x) => Array.isArray(x), ALL], add("role", "guest")));
  const roles = (users, edit, options = {}) =>
    trip(plan, { users, version: 1 }, { ...DOWN, ...options }, (data) => ({ users: edit(data.users) })).users.map(
      ({ role }) => role,
    );
  const [ann, bob] = [
    { name: "Ann", city: "Oslo", age: 30, role: "admin" },
    { name: "Bob", city: "Rome", age: 40, role: "owner" },
  ];
  const numbered = [
    { id: 1, ...ann },
    { id: 2, ...bob },
  ];

  test("by id, whatever else changes", () => {
    expect(roles(numbered, () => [{ id: 3, name: "Ann" }, { id: 2 }, { id: 1, name: "Bob" }])).toEqual([
      "guest",
      "owner",
      "admin",
    ]);
    expect(roles(numbered, ([a]) => [{ ...a, id: 3 }, { name: "new" }])).toEqual(["guest", "guest"]);
  });

  test("by other keys, alone or together", () => {
    expect(roles([ann, bob], () => [{ name: "Bob" }, { name: "Ann" }], { identifyBy: "name" })).toEqual([
      "owner",
      "admin",
    ]);
    const cells = [
      { x: 0, y: 0, role: "a" },
      { x: 0, y: 1, role: "b" },
    ];
    expect(
      roles(
        cells,
        () => [
          { x: 0, y: 1, v: 1 },
          { x: 0, y: 2 },
        ],
        { identifyBy: ["x", "y"] },
      ),
    ).toEqual(["b", "guest"]);
  });

  test("by an id that the plan renames", () => {
    const renaming = planOf(at(["users", ALL], rename("id", "key"), add("role", "guest")));
    const stored = {
      users: [
        { key: 1, n: 1, role: "a" },
        { key: 2, n: 2, role: "b" },
      ],
      version: 1,
    };
    const saved = trip(renaming, stored, DOWN, () => ({
      users: [
        { id: 2, n: 1 },
        { id: 3, n: 2 },
      ],
    }));
    expect(saved.users.map(({ role }) => role)).toEqual(["b", "guest"]);
  });

  test("by the keys of an index", () => {
    const indexing = planOf(at(["list", ALL], remove("pin")), indexBy("list", "sku"));
    const list = [
      { sku: "a", pin: 1 },
      { sku: "b", pin: 2 },
    ];
    const saved = trip(indexing, { list }, UP, setval("list", { b: { sku: "b", n: 1 }, c: { sku: "c" } }));
    expect(saved.list).toEqual([{ sku: "b", n: 1, pin: 2 }, { sku: "c" }]);
  });

  test("by content, also if most of it stayed", () => {
    expect(roles([ann, bob], ([a, b]) => [{ name: "Cy" }, b, a])).toEqual(["guest", "owner", "admin"]);
    expect(roles([ann, bob], ([, b]) => [b])).toEqual(["owner"]);
    expect(
      roles([ann, bob], ([a, b]) => [
        { ...b, age: 41 },
        { ...a, name: "Anna" },
      ]),
    ).toEqual(["owner", "admin"]);
    expect(roles([{ name: "a", n: 1, role: "x" }], ([a]) => [{ ...a, n: 2 }])).toEqual(["x"]);
  });

  test("and never by a guess", () => {
    const twins = [
      { name: "a", role: "x" },
      { name: "a", role: "y" },
    ];
    const doubts = [
      [[ann, bob], ([, b]) => [{ name: "Cy", city: "Oslo", age: 5 }, b]],
      [[ann], ([a]) => [a, a]],
      [
        [ann],
        ([a]) => [
          { ...a, age: 1 },
          { ...a, age: 2 },
        ],
      ],
      [numbered, ([a]) => [{ ...a, age: 1 }, { id: 1 }, { ...a, age: 2 }]],
      [twins, ([a]) => [a]],
    ] as const;
    for (const [users, edit] of doubts) {
      const error = thrownBy(() => roles(users, edit));
      expect(error).toBeInstanceOf(MigrationError);
      expect(error).toMatchObject({
        message: expect.stringContaining("cannot tell"),
        location: ["users", expect.any(Number)],
      });
    }
    expect(roles(twins, (users) => [...users, { name: "b" }])).toEqual(["x", "y", "guest"]);
  });

  test("nor is a spelling lost where a removed item's position would explain its item away", () => {
    const steps = [at([ALL], convert("price", Number, String))];
    const plan = defineMigrations({ versionAt: null, versions: [{ version: 1, steps }] });
    const [tea, jam, oil] = ["tea", "jam", "oil"].map((name) => ({ name, price: "1" }));
    const ink = (price) => ({ name: "ink", price });
    const checkedIn = (stored, edit) => {
      const { data, receipt } = plan.checkout(frozen(stored), { from: 0, to: 1 });
      return plan.checkin(edit(data), receipt);
    };
    expect(() => checkedIn([tea, ink("02"), jam, ink("2")], (items) => items.slice(1))).toThrow("cannot tell");
    expect(checkedIn([ink("02"), oil, ink("2")], (items) => items.slice(1))).toEqual([oil, ink("2")]);
  });

  test("into another list, and under another key", () => {
    const saved = trip(plan, { todo: numbered, done: [], version: 1 }, DOWN, ({ todo: [a, b] }) => ({
      todo: [b],
      done: [{ ...a, age: 31 }],
    }));
    expect(saved).toEqual({ todo: [numbered[1]], done: [{ ...numbered[0], age: 31 }], version: 1 });
    const byKey = planOf(at(["users", MAP_VALS], add("role", "guest")));
    expect(
      trip(byKey, { users: { a: ann }, version: 1 }, DOWN, ({ users }) => ({ users: { z: users.a } })).users,
    ).toEqual({ z: ann });
  });

  test("and does not pass to a map with another id under its key", () => {
    const owned = planOf(at("owner", add("role", "guest")));
    expect(trip(owned, { owner: numbered[0], version: 1 }, DOWN, setval("owner", { id: 2 })).owner).toEqual({
      id: 2,
      role: "guest",
    });
  });

  test("hidden items return beside their neighbours, and a lost order comes back", () => {
    const live = planOf(
      convert(
        "list",
        (list) => list.filter((item) => !item.gone),
        (list) => list,
      ),
    );
    const list = [{ id: 1 }, { id: 2, gone: true }, { id: 3 }];
    expect(trip(live, { list }, UP, setval(["list", BEFORE_ELEM], { id: 0 })).list).toEqual([{ id: 0 }, ...list]);
    const indexed = trip(
      planOf(indexBy("list", "id")),
      { list: [{ id: 9 }, { id: 2 }] },
      UP,
      setval(["list", "5"], { id: 5 }),
    );
    expect(indexed.list).toEqual([{ id: 9 }, { id: 2 }, { id: 5 }]);
  });
});

describe("an edit that needs an inverse", () => {
  test.each([
    [convert("v", (n: number) => n * 100), { v: 2 }, { v: 300 }],
    [convert("v", (n: number) => n * 100), { v: 0 }, { v: 300 }],
    [convert("v", Number), { v: "2" }, { v: 3 }],
    [remap("v", { a: "x", b: "x", c: "y" }), { v: "a" }, { v: "y" }],
    [split("v", ["a", "b"], (text: string) => text.split(" ")), { v: "1 2" }, { a: "3", b: "2" }],
    [custom({ up: ({ v, ...rest }) => ({ ...rest, w: v }) }), { v: "a" }, { w: "b" }],
  ])("is refused, by the step's name (%#)", (step, item, edited) => {
    const plan = planOf(at(["list", ALL], step));
    for (const edit of [
      setval(["list", 0], { id: 1, ...edited }),
      setval(["list", AFTER_ELEM], { id: 2, ...edited }),
    ]) {
      const error = thrownBy(() => trip(plan, { list: [{ id: 1, ...item }] }, UP, edit));
      expect(error).toBeInstanceOf(MigrationError);
      expect(error.message).toMatch(/cannot go down: .*\. The edit at \$\.list\[\d\]\S* needs that$/);
      expect(error.step).toContain(step.name);
    }
    expect(
      trip(
        plan,
        {
          list: [
            { id: 1, ...item },
            { id: 2, ...item },
          ],
        },
        UP,
        setval(["list", 0], NONE),
      ).list,
    ).toEqual([{ id: 2, ...item }]);
  });
});

test("schemas check the edit and the result, but not what still lacks its hidden values", () => {
  const plan = defineMigrations({
    versions: [
      { version: 1, steps: [], schema: z.object({ old: z.string(), n: z.number().max(5) }) },
      { version: 2, steps: [remove("old")], schema: z.object({ n: z.number() }) },
    ],
  });
  const save = (n) => trip(plan, { old: "x", n: 1, version: 1 }, {}, setval("n", n));
  expect(save(2)).toEqual({ old: "x", n: 2, version: 1 });
  expect(() => save("2")).toThrow("Version 2, step schema");
  expect(() => save(9)).toThrow("Version 1, step schema");
});

test("it takes a format's own versions, and a store that keeps the version", () => {
  const plan = defineMigrations({
    versionAt: null,
    oldest: "1.0.0",
    versions: [
      { version: "1.2.0", steps: [add("a", 0)] },
      { version: "2.0.0", steps: [rename("a", "b"), add("c", 0)] },
    ],
  });
  expect(trip(plan, { b: 1, c: 2 }, { from: "2.0.0", to: "1.1.0" }, setval("n", 1))).toEqual({ b: 1, c: 2, n: 1 });
  expect(trip(plan, { b: 1 }, { from: "2.0.0" }, setval("b", 2))).toEqual({ b: 2 });
});

test("an edited document at another version is refused, and one that lost its stamp is not", () => {
  const plan = defineMigrations({
    versions: [
      { version: 1, steps: [] },
      { version: 2, steps: [add("a", 0)] },
    ],
  });
  expect(() => trip(plan, { a: 1, version: 2 }, UP, setval("version", 2))).toThrow(
    "The checkout is at version 1, but this document is at version 2",
  );
  expect(trip(plan, { a: 1, version: 2 }, UP, () => ({}))).toEqual({ a: 1, version: 2 });
});

test("1,000 levels work, and a cycle is a DepthError", () => {
  const plan = planOf(
    at(
      recursivePath((self) => stayThenContinue("kids", ALL, self)),
      add("seen", false),
    ),
  );
  const chain = (levels, extra) =>
    Array.from({ length: levels }).reduce<object>((kid, _, id) => ({ id, kids: [kid], ...extra }), { ...extra });
  const saved = trip(plan, { ...chain(499, { seen: true }), version: 1 }, DOWN, setval("n", 1));
  expect(equals(saved, { ...chain(499, { seen: true }), n: 1, version: 1 })).toBe(true);
  const hidden = { old: chain(499, {}) };
  expect(JSON.stringify(trip(planOf(remove("old")), hidden, UP))).toBe(JSON.stringify(hidden));
  expect(() => planOf(remove("old")).checkout({ old: cyclic() })).toThrow(DepthError);
});
