import { PGlite } from "@electric-sql/pglite";
import * as I from "immutable";
import { describe, expect, test } from "vitest";
import { ALL, keywordize, kw, setval, WendError } from "wend";
import { parseJson, stringifyJson } from "wend/json";
import {
  add,
  at,
  convert,
  custom,
  defineMigrations,
  indexBy,
  MigrationError,
  move,
  remove,
  rename,
} from "wend/migrate";
import { spelledOut, thrownBy } from "../../support/data.js";
import stored from "./format-1.json" with { type: "json" };
import { planOf, trip } from "./support.js";

const AWKWARD = [
  undefined,
  -0,
  Number.NaN,
  Number.NEGATIVE_INFINITY,
  1e21,
  5e-324,
  2n ** 70n,
  parseJson("0.1234567890123456789012"),
  new Date(5),
  kw("a/b"),
  "\0 \ud800 😀",
  ["date", "5"],
  JSON.parse('{"z":1,"__proto__":{"admin":true},"a":2}'),
  Object.assign(Object.create(null), { a: 1 }),
  new Map<unknown, unknown>([
    [2, "a"],
    ["2", new Set([1])],
  ]),
  I.OrderedMap<unknown, unknown>([
    [kw("z"), I.List([1])],
    [I.List([1]), I.Stack([2])],
  ]),
  I.Map({ a: I.Set([1]), b: I.OrderedSet([2, 1]), c: I.Seq([1]) }),
  I.Record({ a: 1, b: 2 }, "Pair")({ b: 3 }),
];

test("a receipt holds any data, through JSON and through jsonb", async () => {
  const plan = planOf(remove("old"), remove("__proto__"));
  const document = { z: 1, old: AWKWARD, ["__proto__"]: undefined, a: 2 };
  const { data, receipt } = plan.checkout(document);
  const db = new PGlite();
  const { rows } = await db.query<{ text: string }>("select $1::text::jsonb::text as text", [JSON.stringify(receipt)]);
  await db.close();
  const text = rows[0].text;
  for (const read of [JSON.parse(text), parseJson(text), keywordize(JSON.parse(text))]) {
    expect(spelledOut(plan.checkin(data, read))).toStrictEqual(spelledOut(document));
    expect(spelledOut(plan.checkin(setval("a", 3, data), read))).toStrictEqual(spelledOut({ ...document, a: 3 }));
  }
  expect({}).not.toHaveProperty("admin");
}, 180_000);

test("what no JSON can bring back is refused at checkout, but only if it is hidden", () => {
  class Money extends I.Record({ cents: 0 }) {}
  const plan = planOf(remove("old"));
  expect(() => plan.checkout({ old: [new URL("https://example.com")] })).toThrow(
    "A receipt cannot hold an instance of URL, which is hidden at $.old[0]",
  );
  expect(() => plan.checkout({ old: new Money() })).toThrow("A receipt cannot hold a subclass of Record");
  const visible = { url: new URL("https://example.com"), money: new Money(), old: 1 };
  expect(trip(plan, visible, {}, setval("n", 1))).toEqual({ ...visible, n: 1 });
});

test("a keywordized checkout that comes back as JSON gets its hidden values as JSON", () => {
  const saved = trip(planOf(remove("old")), keywordize({ old: { a: [1] }, n: 1 }), {}, (data) =>
    JSON.parse(stringifyJson(data)),
  );
  expect(saved).toStrictEqual({ old: { a: [1] }, n: 1 });
});

test("it holds only what the plan cannot give back", () => {
  const plan = planOf(at(["users", ALL], rename("mail", "email"), add("role", "guest")));
  const users = Array.from({ length: 1000 }, (_, id) => ({
    id,
    email: `${id}@example.com`,
    role: id ? "guest" : "admin",
  }));
  const text = JSON.stringify(plan.checkout({ users, version: 1 }, { to: 0 }).receipt);
  expect(text).toContain("admin");
  expect(text).not.toMatch(/example|guest/);
  expect(text.length).toBeLessThan(500);
});

describe("a receipt is refused", () => {
  const first = { version: 1, steps: [add("locale", "en")] };
  const plan = defineMigrations({ versions: [first] });
  const { data, receipt } = plan.checkout({ locale: "de", version: 1 }, { to: 0 });

  test.each([
    [undefined, "checkin needs the receipt that checkout gave, but got undefined"],
    [JSON.stringify(receipt), "Parse it first"],
    [{}, 'The receipt is damaged: it has no "format"'],
    [{ format: 2 }, "The receipt has format 2, which is newer than the format 1 that this release of wend reads"],
    [{ ...receipt, format: "1" }, 'The receipt is damaged: its format is the string "1"'],
    [{ ...receipt, body: receipt.body.replace('"de"', '"fr"') }, "The receipt is damaged: its checksum does not match"],
    [{ ...receipt, body: 5n }, "The receipt is damaged"],
    [{ ...receipt, from: 0 }, "The receipt is damaged"],
  ])("if it is damaged or newer (%#)", (given, message) => {
    const error = thrownBy(() => plan.checkin(data, given as never));
    expect(error).toBeInstanceOf(MigrationError);
    expect(error).toMatchObject({ step: "receipt", message: expect.stringContaining(message) });
  });

  test("by another plan", () => {
    const others = [
      planOf(add("lang", "en")),
      planOf(add("locale", "fr")),
      planOf(add("locale", "en"), rename("a", "b")),
      defineMigrations({ versionAt: ["v"], versions: [first] }),
      defineMigrations({ versions: [] }),
    ];
    for (const other of others) expect(() => other.checkin(data, receipt)).toThrow("The receipt is from another plan");
    const unhidden = plan.checkout({ locale: "en", version: 1 }, { to: 0 });
    expect(() => planOf(add("locale", "fr")).checkin(unhidden.data, unhidden.receipt)).toThrow("from another plan");
  });

  test("but not by one that has only gained versions", () => {
    const longer = defineMigrations({ versions: [first, { version: 2, steps: [rename("locale", "lang")] }] });
    expect(longer.checkin({ n: 1 }, receipt)).toEqual({ n: 1, locale: "de", version: 1 });
  });
});

test("checkout refuses bad options, and what migrate refuses", () => {
  const plan = planOf(remove("old"));
  expect(() => plan.checkout({}, { identify: "id" } as never)).toThrow('checkout has no option "identify"');
  expect(() => plan.checkout({}, { identifyBy: () => 1 } as never)).toThrow(WendError);
  expect(() => plan.checkout({ version: 1 }, { to: 0 })).toThrow("cannot go down");
  expect(() => planOf(custom({ up: () => Symbol.for("wend.NONE") })).checkout({})).toThrow("nothing to check out");
});

test("a stored receipt of format 1 keeps its meaning", () => {
  const plan = planOf(
    at(["users", ALL], rename("mail", "email"), remove("pin"), convert("price", Number, String)),
    move("theme", ["ui", "theme"]),
    indexBy("tags", "id"),
  );
  expect(JSON.stringify(plan.checkin(stored.data, stored.receipt))).toBe(JSON.stringify(stored.document));
  expect(plan.checkin(stored.edited, stored.receipt)).toEqual(stored.saved);
});
