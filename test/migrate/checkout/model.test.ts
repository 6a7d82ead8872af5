import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { ALL, equals, kw, MAP_VALS, NONE } from "wend";
import { stringifyJson } from "wend/json";
import {
  add,
  at,
  combine,
  convert,
  defineMigrations,
  indexBy,
  MigrationError,
  move,
  remap,
  remove,
  rename,
  split,
  when,
  wrap,
} from "wend/migrate";
import { mixed } from "../../support/arbitraries.js";
import { frozen, isPlain, spelledOut } from "../../support/data.js";
import { FORMS, planOf, trip } from "./support.js";

// The model gives every map an identity under this key, which wend never sees. No step names it, so it travels along.
const SELF = "(self)";

const mapValues = (object, change) => Object.fromEntries(Object.entries(object).map(([k, v]) => [k, change(v, k)]));

function rebuilt(value, change) {
  if (Array.isArray(value)) return value.map((item) => rebuilt(item, change));
  return isPlain(value) ? change(mapValues(value, (child) => rebuilt(child, change))) : value;
}

const anonymous = (value) => rebuilt(value, ({ [SELF]: _, ...map }) => map);

function byIdentity(value) {
  const maps = new Map();
  rebuilt(value, (map) => maps.set(map[SELF], map) && map);
  return maps;
}

/** Each map of the edited document takes back what it lost on the way, unless the edit changed that. */
function modelCheckin(plan, stored, edited, from, to) {
  const originals = byIdentity(stored);
  const bases = byIdentity(plan.migrate(plan.migrate(stored, { from, to }), { from: to, to: from }));
  return rebuilt(plan.migrate(edited, { from: to, to: from }), (map) => {
    const [original, base] = [originals.get(map[SELF]), bases.get(map[SELF])];
    if (map[SELF] === undefined || !original || !base) return map;
    const result = { ...map };
    for (const key of Object.keys({ ...original, ...base })) {
      if (typeof base[key] === "object" || !equals(map[key], base[key])) continue;
      if (key in original) result[key] = original[key];
      else delete result[key];
    }
    return result;
  });
}

/** Each step has keys of its own. The model's plan gets an inverse for a `remove` that has none. */
const STEPS = [
  () => rename("mail", "email"),
  () => add("role", "guest"),
  () => add("active", true),
  () => remove("beta", { restore: false }),
  (model) => remove("secret", model ? { restore: () => NONE } : {}),
  () => convert("price", Number, String),
  () => remap("size", { s: "small", l: "large" }),
  () => split("name", ["first", "last"], " "),
  () => combine(["host", "port"], "address", ":"),
  () => move("theme", ["ui", "theme"]),
  () => wrap("tag"),
  () => when({ kind: "card" }, add("cvc", "none")),
];
const SCOPES = [
  [],
  ["owner"],
  ["users", ALL],
  ["users", ALL, "pets", ALL],
  ["byName", MAP_VALS, (x) => typeof x === "object"],
];

const placed = fc.uniqueArray(fc.tuple(fc.nat(STEPS.length - 1), fc.nat(SCOPES.length - 1), fc.nat(2)), {
  selector: ([step, scope]) => `${step} ${scope}`,
  minLength: 3,
  maxLength: 14,
  size: "max",
});

function planFrom(drawn, model: boolean) {
  const stepsOf = (n) =>
    drawn.filter(([, , version]) => version === n).map(([step, scope]) => at(SCOPES[scope], STEPS[step](model)));
  return defineMigrations({ versionAt: null, versions: [0, 1, 2].map((n) => ({ version: n + 1, steps: stepsOf(n) })) });
}

const oneOf = fc.constantFrom;
const fields = fc.record(
  {
    mail: oneOf("a@b", "c@d"),
    beta: fc.boolean(),
    secret: oneOf("s1", "s2"),
    price: oneOf("1.50", "2", "03"),
    size: oneOf("s", "l"),
    name: oneOf("A B", "C D"),
    host: oneOf("h"),
    theme: oneOf("dark", "light"),
    tag: oneOf("t"),
    kind: oneOf("card", "cash"),
  },
  { requiredKeys: [], noNullPrototype: true },
);
const some = (item, maxLength) => fc.array(item, { maxLength });
const user = fc.tuple(fields, some(fields, 2)).map(([own, pets]) => ({ ...own, pets }));
const documents = fc
  .tuple(fields, fields, some(user, 4), fields)
  .map(([own, owner, users, x]) => ({ ...own, owner, users, byName: { x } }));
const edits = some(
  fc.tuple(oneOf("insert", "remove", "reorder", "relocate", "change", "annotate"), fc.nat(), fc.nat()),
  4,
);

/** Runs one drawn case. Without ids, the edits leave no doubt that wend could not see: what is new is unlike all else. */
function play(form, withIds: boolean, drawn, start, versions, drawnEdits, seed: number): "same" | "refused" {
  const [plan, model] = [planFrom(drawn, false), planFrom(drawn, true)];
  const irreversible = drawn.some(([step]) => step === 4);
  const [from, to] = irreversible ? versions.toSorted() : versions;
  let count = 0;
  const born = (map) => ({ ...map, [SELF]: ++count, ...(withIds ? { id: count } : { text: `t${count}` }) });
  const hide = (map, key) => (key in map ? { ...map, [key]: `hidden${(++count + seed) % 3}` } : map);
  const stored = rebuilt(model.migrate(rebuilt(start, born), { from: 0, to: from }), (map) =>
    hide(hide(map, "role"), "cvc"),
  );
  const edited = structuredClone(model.migrate(stored, { from, to })) as typeof start;
  for (const [what, a, b] of drawnEdits) {
    const lists = [edited.users, ...edited.users.map(({ pets }) => pets ?? [])];
    const list = lists[a % lists.length];
    const index = b % Math.max(list.length, 1);
    if (what === "insert") list.splice(index, 0, born({}));
    else if (what === "remove") list.splice(index, 1);
    else if (what === "reorder") list.push(...list.splice(index, 1));
    else if (what === "relocate" && withIds && list !== edited.users)
      edited.users[0].pets?.push(...list.splice(index, 1));
    else {
      const map = list[index] ?? edited.owner;
      if (what === "change" && "price" in map) map.price = typeof map.price === "number" ? 7 : "7";
      else if (what === "change" && "email" in map) map.email = `new${++count}`;
      else if (what === "annotate" && !drawnEdits.some(([other]) => other === "relocate")) map.note = ++count;
    }
  }
  const { receipt, data } = plan.checkout(form(anonymous(stored)), { from, to });
  expect(spelledOut(plan.checkin(data, receipt))).toEqual(spelledOut(form(anonymous(stored))));
  let saved: unknown;
  try {
    saved = plan.checkin(form(anonymous(edited)), JSON.parse(JSON.stringify(receipt)));
  } catch (error) {
    if (withIds || !(error instanceof MigrationError)) throw error;
    return "refused";
  }
  const expected = anonymous(modelCheckin(model, stored, edited, from, to));
  expect(JSON.parse(stringifyJson(saved))).toEqual(expected);
  expect(equals(saved, form(expected))).toBe(true);
  return "same";
}

const cases = [
  placed,
  documents,
  fc.tuple(fc.nat(3), fc.nat(3)).filter(([a, b]) => a !== b),
  edits,
  fc.nat(2),
] as const;

describe.each(FORMS)("against a model that knows each map's identity, on %s data", (_, form) => {
  test("items with distinct ids get the model's answer, and are never refused", () => {
    fc.assert(fc.property(...cases, (...drawn) => play(form, true, ...drawn) === "same"));
  });

  test("items without ids get it or are refused, and most get it", () => {
    const outcomes = { same: 0, refused: 0 };
    fc.assert(fc.property(...cases, (...drawn) => void outcomes[play(form, false, ...drawn)]++));
    expect(outcomes.refused).toBeLessThan(outcomes.same / 4);
  });
});

test("any data comes back exactly from any step that takes it", () => {
  const key = oneOf("a", "b", "c", "__proto__");
  const step = fc.oneof(
    fc.tuple(key, key).map(([a, b]) => rename(a, b)),
    fc.tuple(key, key, key).map(([a, b, c]) => move([a], [b, c])),
    fc.tuple(key, fc.nat(1), key).map(([a, index, b]) => move([a, index], [b])),
    key.map((a) => add(a, 1)),
    key.map((a) => remove(a)),
    key.map((a) => remove(a, { restore: [] })),
    key.map((a) => wrap(a)),
    key.map((a) => indexBy(a, "a")),
    key.map((a) => convert(a, () => kw("k"))),
    key.map((a) =>
      convert(
        a,
        (x) => [x, 0],
        (x) => x,
      ),
    ),
  );
  const scoped = fc.oneof(
    step,
    fc.tuple(key, step).map(([a, inner]) => at(a, inner)),
  );
  fc.assert(
    fc.property(some(scoped, 3), mixed, mixed, (steps, a, b) => {
      const [plan, stored] = [planOf(...steps), frozen({ a, b })];
      try {
        plan.migrate(stored);
      } catch {
        fc.pre(false);
      }
      expect(spelledOut(trip(plan, stored, {}))).toEqual(spelledOut(stored));
      const { more, ...rest } = trip(plan, stored, {}, (data) => ({ ...data, more: 1 }));
      expect([more, spelledOut(rest)]).toEqual([1, spelledOut(stored)]);
    }),
  );
});
