import { describe, expect, test } from "vitest";
import { ALL, DESCENDANTS, MAP_VALS } from "wend";
import { stringifyJson } from "wend/json";
import * as m from "wend/migrate";
import { frozen } from "../../support/data.js";
import { FORMS } from "./support.js";

const { add, append, at, convert, copy, custom, move, moveEach, oneWay, remap, remove, rename, split, when, wrap } = m;
const { rewrite, splitList } = m;
const [DOWN, UP] = [
  { from: 1, to: 0 },
  { from: 0, to: 1 },
];
const planOf = (steps) => m.defineMigrations({ versionAt: null, versions: [{ version: 1, steps: [steps].flat() }] });
const each = (...steps) => at(["l", ALL], ...steps);
const role = add(["auth", "role"], "viewer");
const [admin, viewer] = ["admin", "viewer"].map((name) => ({ auth: { role: name } }));
const cut = (name) => [name.slice(0, name.indexOf(" ")), name.slice(name.indexOf(" ") + 1)];
const names = split("name", ["first", "last"], cut, (first, last) => `${first} ${last}`);
const range = (length, make) => Array.from({ length }, (_, index) => make(index));

function savedIn(form, steps, stored, edited, options = DOWN) {
  const plan = planOf(steps);
  const { data, receipt } = plan.checkout(form(stored), options);
  expect(stringifyJson(plan.checkin(data, receipt))).toBe(stringifyJson(form(stored)));
  return JSON.parse(stringifyJson(plan.checkin(form(edited), JSON.parse(JSON.stringify(receipt)))));
}

describe.each(FORMS)("on %s data", (_, form) => {
  const saved = (...given) => savedIn(form, ...given);

  describe("hidden data never passes to another owner", () => {
    test.each([
      ["in a list", each(role), (user) => ({ l: [user] })],
      ["in a dictionary", at(["d", MAP_VALS], role), (user) => ({ d: { [user.name]: user } })],
      ["under a key", at("owner", role), (user) => ({ owner: user })],
    ])("%s", (_, step, holding) => {
      const [ann, bob] = [
        { id: 1, name: "Ann" },
        { id: 2, name: "Bob" },
      ];
      expect(saved(step, holding({ ...ann, ...admin }), holding(bob))).toEqual(holding({ ...bob, ...viewer }));
    });

    test("going up, nor with a part that is as the removed one's was", () => {
      const stored = { l: [{ id: 1, home: { city: "Oslo", pin: 1 }, pets: [{ name: "Rex", pin: 2 }] }] };
      const steps = each(remove(["home", "pin"]), at(["pets", ALL], remove("pin")));
      const bob = { l: [{ id: 2, home: { city: "Oslo" }, pets: [{ name: "Rex" }] }] };
      expect(saved(steps, stored, bob, UP)).toEqual(bob);
      const user = (id, tier, discount) => ({ id, plan: { tier, ...(discount !== undefined && { discount }) } });
      expect(
        saved(
          each(add(["plan", "discount"], 0)),
          { l: [user(1, "gold", 5), user(2, "free", 0)] },
          { l: [user(2, "gold")] },
        ),
      ).toEqual({ l: [user(2, "gold", 0)] });
    });

    test("nor to a blank value of a dictionary, nor to a map of another kind with its id", () => {
      expect(saved(at(["d", MAP_VALS], role), { d: { a: admin } }, { d: { b: {} } })).toEqual({ d: { b: viewer } });
      const tagged = { l: [], tags: [{ id: 1, name: "x" }] };
      expect(saved(each(remove("pin")), { l: [{ id: 1, name: "Ann", pin: 1 }], tags: [] }, tagged, UP)).toEqual(tagged);
      expect(saved(each(role), { l: [{ id: 1, n: 1, ...admin }], tags: [] }, tagged)).toEqual(tagged);
    });

    test("and where it could, that is refused", () => {
      const steps = [each(role), at(["pets", ALL], role)];
      const edited = { l: [], pets: [{ id: 1, legs: 4 }] };
      expect(() => saved(steps, { l: [{ id: 1, n: 1, ...admin }], pets: [] }, edited)).toThrow("but other keys");
    });
  });

  test("an item keeps its hidden data in another list, though a map of another kind has its id", () => {
    const board = (a, b) => ({ l: [a, b].map((cards, index) => ({ id: index + 1, cards })) });
    expect(
      saved(each(at(["cards", ALL], role)), board([{ id: 1, ...admin }], []), board([], [{ id: 1, n: 2 }])),
    ).toEqual(board([], [{ id: 1, n: 2, ...admin }]));
  });

  test("and where another step gives that list the same key", () => {
    const steps = [at(["todo", ALL], role), at(["done", ALL], role)];
    const result = saved(steps, { todo: [{ id: 1, n: 1, ...admin }], done: [] }, { todo: [], done: [{ id: 1, n: 2 }] });
    expect(result.done).toEqual([{ id: 1, n: 2, ...admin }]);
  });

  test("but not where each list numbers its own", () => {
    const orders = (a, b) => ({ l: [a, b].map((lines, index) => ({ id: index + 1, lines })) });
    const [first, second] = [{ id: 1, ...viewer }, { id: 2 }];
    const stored = orders([first, { ...second, ...admin }], [first]);
    const result = saved(each(at(["lines", ALL], role)), stored, orders([{ id: 1 }], [{ id: 1 }, { id: 2, n: 1 }]));
    expect(result).toEqual(orders([first], [first, { id: 2, n: 1, ...viewer }]));
  });

  test("what a step made together is restored together, and only in the item that was edited", () => {
    const stored = { l: range(300, (id) => ({ id, first: "Mary Jo", last: "Lee" })) };
    const edited = { l: range(300, (id) => ({ id, name: id % 3 ? "Mary Jo Lee" : "Mary Kim" })) };
    expect(saved(each(names), stored, edited).l).toEqual(
      stored.l.map((item) => (item.id % 3 ? item : { id: item.id, first: "Mary", last: "Kim" })),
    );
    const rounding = split(
      "cost",
      ["sum", "unit"],
      (text) => text.split(" "),
      (sum, unit) => `${Math.round(sum)} ${unit}`,
    );
    expect(saved(rounding, { sum: "1.2", unit: "kg" }, { cost: "1 lb" })).toEqual({ sum: "1", unit: "lb" });
    const sizes = ["image", "text"].map((type) => when({ type }, add("size", 0), add(type, true)));
    expect(saved(sizes, { type: "image", size: 9, image: 1 }, { type: "text" })).toEqual({
      type: "text",
      size: 0,
      text: true,
    });
  });

  describe("an item with no id is known by all that the client sees", () => {
    test("converted fields, and those that the plan adds", () => {
      const steps = each(add("due", null), convert("price", Number, String), convert("qty", Number, String));
      const stored = { l: [{ title: "a", status: "open", price: 1, qty: 2, due: "May" }] };
      const edited = { l: [{ title: "b", status: "open", price: "3", qty: "4" }] };
      expect(() => saved(steps, stored, edited)).toThrow("cannot tell whether hidden data belongs to $.l[0]");
      const twins = ["de", "fr"].map((lang) => ({ name: "a", lang }));
      const pinned = twins.map((twin, pin) => ({ ...twin, pin }));
      expect(saved(each(add("lang", "en"), remove("pin")), { l: pinned }, { l: twins.toReversed() }, UP).l).toEqual(
        pinned.toReversed(),
      );
    });

    test.each([60, 64, 1000])("the ids of the %i cells inside it", (size) => {
      const sheet = (cell) => ({ l: [{ cells: range(size, cell), tab: cell(0).lang }] });
      const edit = (id) => (id < size / 4 ? { id: id + size } : { id });
      const steps = each(remove("tab"), at(["cells", ALL], remove("lang")));
      const { l } = saved(
        steps,
        sheet((id) => ({ id, lang: "py" })),
        { l: [{ cells: range(size, edit) }] },
        UP,
      );
      expect(l).toEqual([
        { tab: "py", cells: range(size, (id) => ({ ...edit(id), ...(id >= size / 4 && { lang: "py" }) })) },
      ]);
    });

    test("but not its nulls, which a client may drop", () => {
      const stored = { l: [true, false].map((done) => ({ done, note: null, ...(done ? admin : viewer) })) };
      expect(saved(each(role), stored, { l: [{ done: false }, { done: true }] }).l).toEqual([
        { done: false, ...viewer },
        { done: true, ...admin },
      ]);
    });

    test("and it is refused if a removed item is as close", () => {
      const l = [
        { s: "open", a: 1, b: 1, ...admin },
        { s: "done", a: 2, b: 2, ...viewer },
        { s: "done", a: 1, b: 1, ...viewer },
      ];
      const edited = [
        { s: "open", a: 2, b: 2 },
        { s: "done", a: 1, b: 1 },
      ];
      expect(() => saved(each(role), { l }, { l: edited })).toThrow("cannot tell");
    });
  });

  test.each([
    [add(["profile", "avatar"], null), { n: 1 }, { n: 2, profile: {} }, { n: 2 }],
    [add(["a", "b", "c"], null), { n: 1 }, { n: 2, a: { b: {} } }, { n: 2 }],
    [move("theme", ["ui", "theme"]), { theme: "dark" }, { ui: {} }, {}],
    [moveEach("ui-*", ["ui", "*"]), { "ui-a": 1 }, { ui: {} }, {}],
    [append("l", "lint"), {}, { l: [] }, {}],
    [add(["profile", "avatar"], null), { profile: {} }, { n: 2, profile: {} }, { n: 2, profile: {} }],
    [add(["profile", "avatar"], null), { profile: { bio: "x" } }, { profile: {} }, { profile: {} }],
    [add(["profile", "avatar"], null), { profile: { bio: "x" } }, { profile: { avatar: null } }, { profile: {} }],
    [add(["profile", "avatar"], null), { profile: { bio: "x" } }, {}, {}],
  ])("an empty parent stays only if it was stored (%#)", (step, stored, edited, expected) => {
    expect(saved(step, stored, edited, UP)).toEqual(expected);
  });

  test.each([
    [
      { a: 1, b: 1 },
      { a: 1, b: 2 },
      { a: 1, t: { b: 2 } },
    ],
    [{ a: 1 }, { a: 1, b: 1 }, { a: 1, t: { b: 1 } }],
    [{ a: 1, b: 1 }, { b: 1 }, { b: 1 }],
    [{ a: 1, b: 1 }, {}, {}],
  ])("a key that was stored under its old name stays there, and only there (%#)", (stored, edited, expected) => {
    expect(saved([move("a", ["t", "a"]), move("b", ["t", "b"])], stored, edited)).toEqual(expected);
    expect(saved(moveEach("*", ["t", "*"]), stored, edited)).toEqual(expected);
  });

  test("a value that the way back would drop goes through the earlier steps", () => {
    const steps = [rename("s", "size"), remap("size", { s: "small", l: "large" }), add("size", "small")];
    expect(saved(steps, {}, { size: "large" }, UP)).toEqual({ s: "l" });
    expect(saved(steps, { s: "l" }, { size: "small" }, UP)).toEqual({ s: "s" });
  });

  const status = remap("s", { open: "pending", shut: "closed" }, { fallback: "open" });
  const scopes = each(remap([], { r: "read", w: "write" }, { fallback: "r" }));
  const first = wrap("t", { fallback: "first" });
  test.each([
    [status, { s: "archived" }, { s: "open", n: 1 }, { s: "archived", n: 1 }],
    [status, { s: "archived" }, { s: "shut" }, { s: "closed" }],
    [first, { t: ["a", "b", "a"] }, { t: "a", n: 1 }, { t: ["a", "b", "a"], n: 1 }],
    [first, { t: ["a", "b", "a"] }, { t: "b" }, { t: ["b", "b", "a"] }],
    [first, { t: [{ id: 1 }, { id: 2 }] }, { t: { id: 3 } }, { t: [{ id: 3 }, { id: 2 }] }],
    [first, { t: ["a", "b"] }, {}, {}],
    [first, { t: [] }, { n: 1 }, { t: [], n: 1 }],
    [first, { t: [] }, { t: "a" }, { t: ["a"] }],
    [[first, at(["t", ALL], role)], { t: [admin, viewer] }, { t: { n: 1 } }, { t: [{ n: 1, ...admin }, viewer] }],
    [copy("a", "b"), { a: 1, b: 2 }, { a: 3 }, { a: 3, b: 2 }],
    [copy("a", "b"), { a: 1, b: 1 }, { a: 3 }, { a: 3, b: 3 }],
    [
      copy("a", "b"),
      { a: { x: 1, y: 1 }, b: { x: 1, y: 2 } },
      { a: { x: 3, y: 1 } },
      { a: { x: 3, y: 1 }, b: { x: 1, y: 2 } },
    ],
    [oneWay(remove("old")), { old: 1 }, { old: 2 }, { old: 2 }],
    [oneWay(remove("old")), { old: 1 }, {}, {}],
    [copy("a", "b"), { a: null, b: 2, n: 1 }, { n: 1 }, { b: 2, n: 1 }],
    [[splitList("l", ","), scopes], { l: ["admin"] }, { l: "r,w" }, { l: ["admin", "write"] }],
    [[splitList("l", ","), scopes], { l: ["admin", "write"] }, { l: "w" }, { l: ["write"] }],
    [[split("x", ["s", "n"], "-"), status], { s: "archived", n: "1" }, { x: "open-2" }, { s: "archived", n: "2" }],
    [append("l", "lint"), { l: ["a"] }, { l: ["a", "lint"] }, { l: ["a", "lint"] }],
    [append("l", "lint"), { l: ["lint", "a"] }, { l: ["a", "b"] }, { l: ["lint", "a", "b"] }],
  ])(
    "an old client reads what only the new version holds, and that comes back (%#)",
    (step, stored, edited, expected) => {
      expect(saved(step, stored, edited)).toEqual(expected);
    },
  );

  test.each([
    [status, { s: "open" }, { s: "archived" }, 'no place for "archived" at $.s'],
    [first, { t: "a" }, { t: ["a", "b"] }, 'no place for "b" at $.t[1]'],
    [oneWay(convert("n", (n) => n * 100)), { n: 1 }, { n: 200 }, "it is for going up only. The edit at $.n needs that"],
  ])("an edit that the stored version cannot hold is refused (%#)", (step, stored, edited, message) => {
    expect(() => saved(step, stored, edited, UP)).toThrow(message);
  });

  test.each([
    [scopes, { l: ["admin", "read"] }, { l: ["r"] }, "cannot tell whether hidden data belongs to $.l[0]"],
    [oneWay(rewrite("n", "*", "v*")), { n: "v1" }, { n: "v2" }, "The edit at $.n needs that"],
  ])("so is an old client's, where it could mean two things (%#)", (step, stored, edited, message) => {
    expect(() => saved(step, stored, edited)).toThrow(message);
  });

  test.each([
    ["keep", { a: 1, b: 2 }, { b: 3 }, { a: 1, b: 3 }],
    ["keep", { a: 1, b: 2 }, {}, {}],
    ["replace", { a: 1, b: 2 }, { b: 3 }, { a: 3, b: 2 }],
    ["merge", { a: { x: 1 }, b: { y: 1 } }, { b: { x: 1, y: 2 } }, { a: { x: 1 }, b: { y: 2 } }],
  ])(
    "under onConflict: %s, an edit goes to the key whose value was shown (%#)",
    (onConflict, stored, edited, expected) => {
      expect(saved(rename("a", "b", { onConflict }), stored, edited, UP)).toEqual(expected);
    },
  );

  test("an item that hid only the spelling of an edited value need not be found", () => {
    const step = each(convert("p", Number, String));
    const withPrices = (...prices) => ({ l: prices.map((p, index) => ({ n: `n${index}`, p })) });
    expect(saved(step, withPrices("1.50"), withPrices(2, 3), UP)).toEqual(withPrices("2", "3"));
  });

  test("an item with no id is found though another took a few of its values, or it hid only an empty parent", () => {
    const ann = { a: "x", b: "x", c: "x" };
    expect(saved(each(role), { l: [{ ...ann, ...admin }] }, { l: [{ a: "x" }, { ...ann, n: 1 }] }).l).toEqual([
      { a: "x", ...viewer },
      { ...ann, n: 1, ...admin },
    ]);
    const stored = { l: [{ ...ann, auth: { by: "key" } }] };
    expect(saved(each(role), stored, { l: [{ ...ann, ...viewer }] }, UP).l).toEqual([{ ...ann, auth: {} }]);
  });

  test("a fallback that the table lacks stops no edit, but one that writes it", () => {
    const steps = each(remap("s", { open: "pending" }, { fallback: "other" }), rename("s", "state"));
    const stored = { l: ["archived", "pending", "other"].map((state, id) => ({ id, state })) };
    const sending = (...values) => saved(steps, stored, { l: values.map((s, id) => (s ? { id, s } : { id })) }).l;
    expect(sending("other", "open", "other", "open")).toEqual([...stored.l, { id: 3, state: "pending" }]);
    expect(sending("open", "open", undefined)).toEqual([{ id: 0, state: "pending" }, stored.l[1], { id: 2 }]);
    expect(() => sending("other", "other")).toThrow('no place for "other" at $.l[1].s');
    expect(() => planOf(steps).migrate({ l: [{ s: "other" }] }, UP)).toThrow("not in the table");
  });

  test("the items that a step removes come back, and the others keep their own hidden data", () => {
    const l = [
      { n: "a", pin: 1, gone: true },
      { n: "a", pin: 2 },
    ];
    const steps = each(when({ gone: true }, remove([])), remove("pin"));
    expect(saved(steps, { l }, { l: [{ n: "a", m: 1 }] }, UP).l).toEqual([l[0], { ...l[1], m: 1 }]);
  });

  test("identifyBy names an id for each list, or null for its order", () => {
    const steps = [at(["lines", ALL], role), at(["steps", ALL], role), each(role)];
    const lists = (one, two) => ({
      lines: [
        { sku: "b", id: 1, ...two },
        { sku: "a", id: 2, ...one },
      ],
      steps: [
        { id: 2, ...one },
        { id: 1, ...two },
      ],
      l: [
        { id: 2, ...two },
        { id: 1, ...one },
      ],
    });
    const pair = [
      { id: 1, sku: "a", ...admin },
      { id: 2, sku: "b", ...viewer },
    ];
    const options = { ...DOWN, identifyBy: { lines: "sku", steps: null } };
    expect(saved(steps, { lines: pair, steps: pair, l: pair }, lists(), options)).toEqual(lists(admin, viewer));
    expect(saved(steps, { steps: pair }, { steps: [{ id: 2, sku: "b" }] }, options).steps).toEqual([pair[1]]);
    expect(() => saved(steps, { steps: pair }, { steps: [{ n: 1 }] }, options)).toThrow("cannot tell");
  });
});

describe("through functions", () => {
  const saved = (...given) => savedIn(frozen, ...given);
  const renamed = (from, to) => (item) =>
    Object.fromEntries(Object.entries(item).map(([k, v]) => [k === from ? to : k, v]));

  test("items that one rebuilds are known by an id that it renames", () => {
    const step = custom({
      up: ({ l }) => ({ users: l.map(renamed("id", "key")).map((user) => ({ role: "guest", ...user })) }),
      down: ({ users }) => ({ l: users.map(({ role: _, ...user }) => user).map(renamed("key", "id")) }),
    });
    const users = [1, 2].map((key) => ({ role: `r${key}`, key, n: 0 }));
    expect(saved(step, { users }, { l: [3, 2].map((id) => ({ id, n: 0 })) }).users).toEqual([
      { role: "guest", key: 3, n: 0 },
      users[1],
    ]);
  });

  test("a descent follows a renamed key of a dictionary, but no part to another owner", () => {
    const step = at(DESCENDANTS, when({ city: "Oslo" }, add("geo", 0)));
    const home = { city: "Oslo", geo: 5 };
    expect(saved(step, { d: { a: home } }, { d: { b: { city: "Oslo" } } })).toEqual({ d: { b: home } });
    expect(
      saved(step, { l: [{ id: 1, home }, { id: 2 }] }, { l: [{ id: 1 }, { id: 2, home: { city: "Oslo" } }] }).l,
    ).toEqual([{ id: 1 }, { id: 2, home: { ...home, geo: 0 } }]);
  });

  test("the plan runs as often for 200 edits that contradict the receipt as for one", () => {
    let runs = 0;
    const counting = custom({ up: (document) => ++runs && document, down: (document) => ++runs && document });
    const joined = custom({
      up: ({ name, ...rest }) => ({ ...rest, first: cut(name)[0], last: cut(name)[1] }),
      down: ({ first, last, ...rest }) => ({ ...rest, name: `${first} ${last}` }),
    });
    const stored = { l: range(400, (id) => ({ id, first: "Mary Jo", last: "Lee", ...admin })) };
    const counts = [1, 200].map((edits) => {
      runs = 0;
      const edited = { l: range(400, (id) => ({ id, name: id < edits ? "Mary Kim" : "Mary Jo Lee" })) };
      expect(saved([counting, each(joined, role)], stored, edited).l).toEqual(
        stored.l.map((item) => (item.id < edits ? { ...item, first: "Mary", last: "Kim" } : item)),
      );
      return runs;
    });
    expect(counts[1]).toBe(counts[0]);
  });
});

test("a JSON plan's fallbacks work under checkout, and a bad identifyBy is refused", () => {
  const steps = [
    { op: "remap", key: "s", table: { open: "pending" }, fallback: "open" },
    { op: "wrap", key: "t", fallback: "first" },
  ];
  const plan = m.planFromJson({ versions: [{ version: 1, steps }] });
  const { data, receipt } = plan.checkout({ s: "archived", t: [1, 2], version: 1 }, { to: 0 });
  expect(data).toEqual({ s: "open", t: 1 });
  expect(plan.checkin({ ...data, t: 3 }, receipt)).toEqual({ s: "archived", t: [3, 2], version: 1 });
  expect(() => plan.checkout({}, { identifyBy: { l: true } })).toThrow(
    "a key, an array of keys, or a table of them by list",
  );
});

test("an empty set where a step looks for a parent is not taken for one that the plan made", () => {
  const plan = planOf(move("a", ["b", "a"]));
  expect(plan.checkin({ b: new Set(), n: 1 }, plan.checkout({ b: new Set() }, UP).receipt)).toEqual({
    b: new Set(),
    n: 1,
  });
});

test("a document that `only` leaves alone is checked in as it is", () => {
  const plan = m.defineMigrations({ only: { kind: "a" }, versions: [{ version: 1, steps: [rename("x", "y")] }] });
  const { data, receipt } = plan.checkout({ kind: "b", y: 1, version: 0 });
  expect(plan.checkin({ ...data, y: 2 }, receipt)).toEqual({ kind: "b", y: 2, version: 0 });
});
