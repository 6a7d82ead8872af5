import { describe, expect, test } from "vitest";
import { planFromJson } from "wend/migrate";
import { dozen, draft, expectSteps, stepsOf } from "./support.js";

const rename = (from, to, at?) => ({ op: "rename", ...(at && { at }), from, to });

/** Each op, on one record. */
const ONE_STEP = {
  rename: [(i) => [{ mail: `m${i}` }, { email: `m${i}` }], { from: "mail", to: "email" }],
  move: [(i) => [{ theme: `t${i}` }, { ui: { theme: `t${i}` } }], { from: ["theme"], to: ["ui", "theme"] }],
  copy: [(i) => [{ name: `n${i}` }, { name: `n${i}`, label: `n${i}` }], { from: ["name"], to: ["label"] }],
  add: [() => [{}, { tags: [] }], { key: "tags", default: [] }],
  remove: [(i) => [{ old: i }, {}], { key: "old" }],
  wrap: [(i) => [{ tag: `t${i}` }, { tag: [`t${i}`] }], { key: "tag" }],
  unwrap: [(i) => [{ tag: [`t${i}`] }, { tag: `t${i}` }], { key: "tag" }],
  convert: [(i) => [{ n: `${i}` }, { n: i }], { key: "n", to: "number", from: "string" }],
  remap: [
    (i) => [{ size: "sl"[i % 2] }, { size: ["small", "large"][i % 2] }],
    { key: "size", table: { s: "small", l: "large" } },
  ],
  indexBy: [
    (i) => [{ all: [{ sku: `s${i}`, n: 1 }] }, { all: { [`s${i}`]: { sku: `s${i}`, n: 1 } } }],
    { key: "all", field: "sku" },
  ],
};

describe.each(Object.entries(ONE_STEP))("%s", (op, [make, fields]) => {
  const records = dozen((i) => make(i).map((side) => ({ serial: `#${i}`, ...side })));
  const whole = (build) => [[0, 1].map((side) => build(records.map((pair) => pair[side])))];

  test("in the document", () => expectSteps(records, [{ op, ...fields }]));

  test("under keys", () =>
    expectSteps(
      records.map((pair) => pair.map((side) => ({ a: { "b c": side } }))),
      [{ op, at: '$.a["b c"]', ...fields }],
    ));

  test("in lists", () =>
    expectSteps(
      whole((rows) => ({ rows: [rows] })),
      [{ op, at: "$.rows[*][*]", ...fields }],
    ));

  test("in a dictionary", () =>
    expectSteps(
      whole((rows) => ({ byId: Object.fromEntries(rows.map((row, i) => [`u-${i}`, row])) })),
      [{ op, at: "$.byId[*]", ...fields }],
    ));
});

test.each([
  [
    "renamed, remapped and wrapped",
    (i) => [{ s: "abc"[i % 3] }, { state: ["ABC"[i % 3]] }],
    [
      rename("s", "state"),
      { op: "remap", key: "state", table: { a: "A", b: "B", c: "C" } },
      { op: "wrap", key: "state" },
    ],
  ],
  [
    "renamed, indexed, and changed inside",
    (i) => [{ users: [{ id: `u${i}`, mail: `m${i}` }] }, { people: { [`u${i}`]: { email: `m${i}` } } }],
    [
      rename("users", "people"),
      { op: "indexBy", key: "people", field: "id" },
      rename("mail", "email", "$.people[*]"),
      { op: "remove", at: "$.people[*]", key: "id" },
    ],
  ],
  [
    "copied, and then converted",
    (i) => [{ id: i }, { id: `${i}`, legacy: i }],
    [
      { op: "copy", from: ["id"], to: ["legacy"] },
      { op: "convert", key: "id", to: "string", from: "number" },
    ],
  ],
  [
    "renamed, with a default",
    (i) => [i % 3 ? { colour: `c${i}` } : {}, { color: i % 3 ? `c${i}` : "red" }],
    [rename("colour", "color"), { op: "add", key: "color", default: "red" }],
  ],
  [
    "renamed to a key that another gives up",
    (i) => [
      { a: i, b: `y${i}` },
      { b: i, c: `y${i}` },
    ],
    [rename("b", "c"), rename("a", "b")],
  ],
  [
    "swapped",
    (i) => [
      { a: `x${i}`, b: i },
      { a: i, b: `x${i}` },
    ],
    [rename("a", "a_old"), rename("b", "a"), rename("a_old", "b")],
  ],
  [
    "renamed over another",
    (i) => [{ id: i, uuid: `y${i}` }, { id: `y${i}` }],
    [{ op: "remove", key: "id" }, rename("uuid", "id")],
  ],
  [
    "moved into its own key",
    (i) => [{ repo: `r${i}` }, { repo: { type: "git", url: `r${i}` } }],
    [
      { op: "move", from: ["repo"], to: ["repo", "url"] },
      { op: "add", at: "$.repo", key: "type", default: "git" },
    ],
  ],
  [
    "moved into its parent's key",
    (i) => [{ by: { name: `n${i}`, age: i } }, { by: `n${i}` }],
    [rename("by", "by_old"), { op: "move", from: ["by_old", "name"], to: ["by"] }, { op: "remove", key: "by_old" }],
  ],
  [
    "moved into a new list",
    (i) => [{ author: `n${i}` }, { authors: [{ name: `n${i}` }] }],
    [
      { op: "move", from: ["author"], to: ["authors", "name"] },
      { op: "wrap", key: "authors" },
    ],
  ],
  [
    "taken from a tuple",
    (i) => [{ size: [i + 0.5, i + 20] }, { w: i + 0.5, h: i + 20 }],
    [
      { op: "copy", from: ["size", 0], to: ["w"] },
      { op: "copy", from: ["size", 1], to: ["h"] },
      { op: "remove", key: "size" },
    ],
  ],
  [
    "negated",
    (i) => [{ on: i % 2 === 0 }, { off: i % 2 === 1 }],
    [
      rename("on", "off"),
      {
        op: "remap",
        key: "off",
        table: [
          [true, false],
          [false, true],
        ],
      },
    ],
  ],
])("a value that was %s", (_, make, steps) => expectSteps(dozen(make), steps));

test("a step that repeats down a tree also reaches levels that the examples lack", () => {
  const tree = (depth, name = "n") => ({
    title: name,
    kids: depth ? [0, 1].map((n) => tree(depth - 1, name + n)) : [],
  });
  const renamed = ({ title, kids }) => ({ label: title, children: kids.map(renamed) });
  const { plan } = draft([[tree(3), renamed(tree(3))]]);
  expect(plan.versions[0].steps).toHaveLength(4);
  expect(planFromJson(plan).migrate(tree(5), { from: 0 })).toEqual(renamed(tree(5)));
});

test("a step that is needed all over is written once", () => {
  const all = (key) => {
    const part = (n, more = {}) => ({ n, meta: { [key]: `text ${n}` }, ...more });
    return { a: part(1, { b: part(2), c: part(3, { d: [part(4)] }) }), e: [part(5, { f: part(6) })] };
  };
  expectSteps([[all("link"), all("url")]], [rename("link", "url", "$..meta")]);
});

test("items are followed through a list that was reordered and grew", () => {
  const pairs = dozen((i) => [
    [{ a: `x${i}` }, { a: `y${i}` }],
    [{ b: "new" }, { b: `y${i}` }, { b: `x${i}` }],
  ]);
  expect(draft(pairs).support).toEqual([{ step: rename("a", "b", "$[*]"), agreed: 24, places: 24, guess: false }]);
});

test("sections that look alike get a step of their own", () => {
  const link = (key, i) => ({ [key]: `https://example.com/${i}` });
  const pairs = dozen((i) =>
    ["href", "url"].map((key) => ({ self: link(key, i), html: link("href", -i), next: link("href", 1) })),
  );
  expect(stepsOf(pairs)).toEqual([rename("href", "url", "$.self")]);
});

describe("one pair of files", () => {
  test("of ESLint", () =>
    expectSteps(
      [
        [
          { root: true, env: { browser: true, es2021: true }, extends: "standard", parserOptions: { ecmaVersion: 12 } },
          { languageOptions: { ecmaVersion: 12, globals: { browser: true, es2021: true } }, extends: ["standard"] },
        ],
      ],
      expect.arrayContaining([
        { op: "move", from: ["env"], to: ["languageOptions", "globals"] },
        { op: "wrap", key: "extends" },
        { op: "remove", key: "root" },
      ]),
    ));

  test("of Compose, where a new service is an ordinary edit", () => {
    const services = (make, names) => ({
      services: Object.fromEntries(names.map((name, n) => [name, { image: name, ...make(80 + n) }])),
    });
    const pair = [
      services((port) => ({ port }), ["web", "db"]),
      services((port) => ({ ports: [`${port}`] }), ["web", "db", "queue"]),
    ];
    expect(stepsOf([pair])).toEqual([
      rename("port", "ports", "$.services[*]"),
      { op: "convert", at: "$.services[*]", key: "ports", to: "string", from: "number" },
      { op: "wrap", at: "$.services[*]", key: "ports" },
    ]);
  });

  test("of npm, where dependencies come and go", () => {
    const before = { name: "a", version: "1.0.0", typings: "a.d.ts", dependencies: { left: "^1.0.0", kept: "^2.0.0" } };
    const after = { name: "a", version: "2.0.0", types: "a.d.ts", dependencies: { came: "^1.0.0", kept: "^2.1.0" } };
    expect(draft([[before, after]]).support).toEqual([
      { step: rename("typings", "types"), agreed: 1, places: 1, guess: true },
    ]);
  });
});
