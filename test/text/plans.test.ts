import { describe, expect, expectTypeOf, test } from "vitest";
import { ALL, keywordize, MAP_VALS, NONE } from "wend";
import {
  add,
  assign,
  at,
  combine,
  convert,
  copy,
  custom,
  defineMigrations,
  move,
  moveEach,
  remap,
  remove,
  rename,
  rewrite,
  split,
  splitList,
  unwrap,
  wrap,
} from "wend/migrate";
import { editText } from "wend/text";

const planOf = (steps) => defineMigrations({ versionAt: null, versions: [{ version: 1, steps }] });
const migrated = (text, steps, options = {}) => editText(text, planOf(steps), { format: "yaml", from: 0, ...options });
const backend = (name) => `- serviceName: web # name ${name}\n  servicePort: 80 # port ${name}\n`;
const service = (name) => `- service:\n    name: web # name ${name}\n    port:\n      number: 80 # port ${name}\n`;

test.each([
  ["a tag", "serverHost: !Ref Db # why", [move("serverHost", ["server", "host"])], "server:\n  host: !Ref Db # why"],
  [
    "equal values",
    "a: !Ref Vpc # one\nb: !Ref Vpc # two",
    [move("a", ["z", "p"]), move("b", ["z", "q"])],
    "z:\n  p: !Ref Vpc # one\n  q: !Ref Vpc # two",
  ],
  [
    "a spelling in each item",
    "t:\n  - mode: 0644\n  - mode: 0644",
    [at(["t", ALL], move("mode", ["file", "perm"]))],
    "t:\n  - file:\n      perm: 0644\n  - file:\n      perm: 0644",
  ],
  [
    "booleans of YAML 1.1",
    "useTls: yes\nverify: yes",
    [move("useTls", ["tls", "enabled"]), move("verify", ["tls", "strict"])],
    "tls:\n  enabled: yes\n  strict: yes",
  ],
  [
    "a wrapped tag",
    "# ours\nplugin: !Ref P",
    [rename("plugin", "plugins"), wrap("plugins")],
    "# ours\nplugins:\n  - !Ref P",
  ],
  [
    "a new name and value",
    "# audit\npin: true",
    [rename("pin", "mode"), remap("mode", [[true, "exact"]])],
    "# audit\nmode: exact",
  ],
  [
    "equal items",
    backend("a") + backend("b"),
    [at(ALL, move("serviceName", ["service", "name"]), move("servicePort", ["service", "port", "number"]))],
    service("a") + service("b"),
  ],
  [
    "a swap of equal values",
    "a: 0644 # a\nb: 644 # b\n",
    [rename("a", "c"), rename("b", "a"), rename("c", "b")],
    "b: 0644 # a\na: 644 # b\n",
  ],
  ["a copy", "mode: 0644 # why\n", [copy("mode", "dirMode")], "mode: 0644 # why\ndirMode: 0644\n"],
  [
    "a copy with comments, anchors and aliases",
    "l: &l [yes]\nm: # e\n  k: &k !Ref x # g\n  l: *l\n",
    [copy("m", "o")],
    "l: &l [yes]\nm: # e\n  k: &k !Ref x # g\n  l: *l\no:\n  k: !Ref x\n  l: [yes]\n",
  ],
  ["no rename", "old: !Ref prod # why\nsize: 1\n", [remove("old"), add("env", "prod")], "size: 1\nenv: prod\n"],
  ["an assigned value", "a: !Ref x # why\n", [assign("a", "z")], "a: z # why\n"],
  [
    "a rewritten tag",
    "a: !Sub v1 # why\n",
    [wrap("a"), at(["a", ALL], rewrite([], "v*", "r*"))],
    "a: # why\n  - !Sub r1\n",
  ],
  ["a split", "# who\nname: !Sub a b # why\n", [split("name", ["f", "l"], " ")], "# who\nf: !Sub a # why\nl: !Sub b\n"],
  ["a list of parts", "a: !Sub p,q # why\n", [splitList("a", ",")], "a: # why\n  - !Sub p\n  - !Sub q\n"],
  ["a combine", "h: !Ref a # h\n# P\np: b # p\n", [combine(["h", "p"], "at", "/")], "# P\n# p\nat: a/b # h\n"],
  ["an unwrapped item", "# all\na:\n  - !Ref x # one\n", [unwrap("a")], "# all\na: !Ref x # one\n"],
  [
    "padding",
    "{ id: 1, city: Oslo }",
    [move("city", ["at", "home", "city"])],
    "{ id: 1, at: { home: { city: Oslo } } }",
  ],
  [
    "the first key of a section",
    "a: 1\nb: 1\n\nc: 1\nd: 1\n",
    [move("c", ["z", "c"])],
    "a: 1\nb: 1\n\nd: 1\nz:\n  c: 1\n",
  ],
  ["the only key of a section", "a: 1\nb: 1\n\nc: 1\n", [move("c", ["z", "c"])], "a: 1\nb: 1\n\nz:\n  c: 1\n"],
  [
    "a parent whose members all go to a new one",
    "# DB\ndb: # main\n  # port: 1\n\n  host: x # h\nk: 1\n",
    [moveEach(["db", "*"], ["store", "*"])],
    "# DB\nstore: # main\n  # port: 1\n\n  host: x # h\nk: 1\n",
  ],
  [
    "a parent that is dissolved",
    "k: 1\n# DB\ndb: # main\n  # port: 1\n\n  host: x # h\n",
    [move(["db", "host"], "dbHost")],
    "k: 1\n# DB\n# main\n# port: 1\ndbHost: x # h\n",
  ],
  [
    "an anchor and its aliases",
    "a: &a\n  k: 1 # one\nb: *a\nc:\n  <<: *a\n",
    [at(MAP_VALS, move("k", ["p", "q"]))],
    "a: &a\n  p:\n    q: 1 # one\nb: *a\nc:\n  <<: *a\n",
  ],
  [
    "an anchor that stays ahead of its alias",
    "k: 1\na: &a 1 # one\nb: *a\n",
    [move("a", ["p", "q"])],
    "k: 1\np:\n  q: &a 1 # one\nb: *a\n",
  ],
  [
    "a key that gets a level more",
    "k: 1\n\n# A\na: 1\nb: 2\n",
    [move("a", ["a", "x"])],
    "k: 1\n\na:\n  # A\n  x: 1\nb: 2\n",
  ],
  ["a key that is removed and added", "a: 1 # a\nb: 2\n", [remove("a"), add("a", 1)], "a: 1\nb: 2\n"],
  [
    "sections that move together",
    "a: 1\n\nb: 1\nc: 1\n\n# D\nd: 1\n",
    [moveEach("*", ["z", "*"], { except: ["a"] })],
    "a: 1\n\nz:\n  b: 1\n  c: 1\n\n  # D\n  d: 1\n",
  ],
  [
    "keys that are no strings to other readers, between brackets",
    "80: a\non: b\n!!int '0x1': c\nd,e: f\nk: {a: 1}\n",
    [moveEach("*", ["k", "*"])],
    `k: {a: 1, 80: a, on: b, !!int '0x1': c, "d,e": f}\n`,
  ],
  ["such keys in a copy", "a:\n  on: 1 # c\n", [copy("a", "b")], "a:\n  on: 1 # c\nb:\n  on: 1\n"],
  [
    "comments that move between brackets",
    "a: &a !T {b: {c: 1}, d: [1]} # a\n# K\nk: 1 # k\n",
    [move("k", ["a", "b", "k"])],
    "a: &a !T # a\n  b:\n    c: 1\n    # K\n    k: 1 # k\n  d: [1]\n",
  ],
  [
    "an anchor and its alias that move in the other order",
    "a: &a !Ref V # a\nb: &b [*a]\nc: *b\n",
    [move("c", ["z", "p"]), move("b", ["z", "q"]), move("a", ["z", "r"])],
    "z:\n  r: &a !Ref V # a\n  q: &b [*a]\n  p: *b\n",
  ],
  [
    "an anchor that moves into a map that merges it",
    "a: &a {k: 1}\nb:\n  j: 1\n  <<: *a\n",
    [move("a", ["b", "own"])],
    "b:\n  j: 1\n  own: &a {k: 1}\n  <<: *a\n",
  ],
  [
    "an example below the last member",
    "i:\n  a: 1\n  tls: []\n  #  - host: x\n\nf:\n  h: 1\n# More:\n#  events: []\n",
    [move(["i", "a"], ["i", "m", "a"]), add("k", 1)],
    "i:\n  m:\n    a: 1\n  tls: []\n  #  - host: x\n\nk: 1\n\nf:\n  h: 1\n# More:\n#  events: []\n",
  ],
  [
    "an example below the only member of an item",
    "- a: []\r\n#  - x\r\n",
    [at(ALL, add("k", 1))],
    "- k: 1\r\n  a: []\r\n#  - x\r\n",
  ],
  ["any other last comment", "a: 1\n# The end\n", [add("k", 1)], "a: 1\nk: 1\n# The end\n"],
  ["each document", "a: yes\n---\na: 'yes'\n", [move("a", ["b", "c"])], "b:\n  c: yes\n---\nb:\n  c: 'yes'\n"],
  ["no data", "# none yet\n", [add("a", 1)], "# none yet\n"],
])("under a plan: %s", (_, text, steps, expected) => {
  expect(migrated(text, steps)).toBe(expected);
});

test.each([
  ['{ "id": 1, "city": "Oslo" }', [move("city", ["home", "city"])], '{ "id": 1, "home": { "city": "Oslo" } }'],
  ['{"id":1,"city":"Oslo"}', [move("city", ["home", "city"])], '{"id":1,"home":{"city":"Oslo"}}'],
  ['{"a":1,"b":2}', [move("a", ["a", "x"])], '{"a":{"x":1},"b":2}'],
  [
    '{\r\n  "a": 1,\r\n\r\n  "b": 1\r\n}',
    [moveEach("*", ["z", "*"])],
    '{\r\n  "z": {\r\n    "a": 1,\r\n\r\n    "b": 1\r\n  }\r\n}',
  ],
  ['{ "a": [1.0 /* one */] }', [copy("a", "b")], '{ "a": [1.0 /* one */], "b": [1.0] }'],
  ['{\n  "a": 1, // a\n  "b": 1 // b\n}', [remove("a"), rename("b", "a")], '{\n  "a": 1 // b\n}'],
  [
    '{\n  // DB\n  "db": {\n    "host": 1\n    // "port": 2\n  }\n}',
    [move(["db", "host"], "h")],
    '{\n  // DB\n  // "port": 2\n  "h": 1\n}',
  ],
])("under a plan: %j", (text, steps, expected) => {
  expect(migrated(text, steps, { format: "json" })).toBe(expected);
});

describe("a function in a plan", () => {
  const text = "a: !Ref x # a\nb: x # b\nold: 0644 # mode\n";
  const swap = [rename("a", "c"), rename("b", "a"), rename("c", "b")];
  const swapped = "b: !Ref x # a\na: x # b\n";

  test("leaves the steps around it exact", () => {
    const renaming = custom({ up: ({ old, ...rest }) => ({ ...rest, mode: old }) });
    expect(migrated(text, [swap[0], renaming, ...swap.slice(1)])).toBe(`${swapped}mode: 0644 # mode\n`);
    expect(migrated(text, [...swap, convert("old", (mode) => [mode])])).toBe(`${swapped}old: # mode\n  - 0644\n`);
  });

  test("is refused where it leaves one of two items that differ in a tag", () => {
    const steps = [convert("l", (items: unknown[]) => items.slice(1)), move("l", ["z", "l"])];
    expect(() => migrated("l: [!Ref X, X]\n", steps)).toThrow("may be that of $.l[0] or of $.l[1]");
    expect(migrated("l: [a, !Ref X, X]\n", steps)).toBe("z:\n  l: [!Ref X, X]\n");
  });

  test("keeps the meaning of what it hands to add", () => {
    expect(migrated("old: 0644 # gone\n", [add("mode", (data: { old }) => data.old), remove("old")])).toBe(
      "mode: 0644\n",
    );
  });

  test("may give what only a later step makes fit for a text", () => {
    const steps = [...swap, convert("old", (mode) => () => mode), convert("old", (get: () => unknown) => get())];
    expect(migrated(text, steps)).toBe(`${swapped}old: 0644 # mode\n`);
    expect(migrated(text, [...swap, custom({ up: (data) => keywordize(data) })])).toBe(`${swapped}old: 0644 # mode\n`);
  });

  test("may change its argument, or remove a document", () => {
    const inPlace = custom({ up: (data: object) => Object.assign(data, { b: "z" }) });
    expect(migrated(text, [inPlace])).toBe(text.replace("b: x", "b: z"));
    expect(migrated("a: 1\n---\na: 2\n", [custom({ up: (data: { a }) => (data.a > 1 ? NONE : data) })])).toBe("a: 1\n");
  });
});

test("a plan and its migrate take a text between versions", () => {
  const plan = defineMigrations({
    versions: [
      { version: 1, steps: [remove("a", { restore: 1 }), add("b", 1)] },
      { version: 2, steps: [move("c", ["d", "e"])] },
    ],
  });
  const [old, latest] = ["a: 1 # gone\nc: yes # kept\n", "b: 1\nversion: 2\nd:\n  e: yes # kept\n"];
  expect(editText(old, plan, { format: "yaml" })).toBe(latest);
  expect(editText(old, plan.migrate, { format: "yaml" })).toBe(latest);
  expect(editText(latest, plan, { format: "yaml", to: 1 })).toBe("b: 1\nversion: 1\nc: yes # kept\n");
  expect(editText(`---\n${old}---\nc: 1\n`, plan, { format: "front-matter" })).toBe(`---\n${latest}---\nc: 1\n`);
  // A plan from the release before origins is an object with only its public members.
  const untraced = { latest: 2, migrate: (data, range) => plan.migrate(data, range) };
  expect(editText('{"c": 1}', untraced, { to: 1 })).toBe('{"c": 1, "b": 1, "version": 1}');

  expectTypeOf(editText("{}", plan, { from: 0, to: 2 })).toBeString();
  // @ts-expect-error: its versions are numbers
  expect(() => editText("{}", plan, { to: "2" })).toThrow("`to` is");
  // @ts-expect-error: only a plan has versions
  expect(() => editText("{}", Object, { to: 1 })).toThrow('"to"');
  // @ts-expect-error: it is no plan
  expect(() => editText("{}", {})).toThrow("a function or a plan");
});

test("aliases follow an anchor that a plan moves and changes", () => {
  const steps = [rename("v", "w"), convert("w", (value) => `${value}x`)];
  expect(migrated("v: &v a\nb: *v\n", steps, { aliases: "follow" })).toBe("w: &v ax\nb: *v\n");
  expect(() => migrated("v: &v a\nb: *v\n", steps)).toThrow("--follow-aliases");
});
