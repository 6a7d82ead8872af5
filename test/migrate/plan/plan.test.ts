import fc from "fast-check";
import * as v from "valibot";
import { describe, expect, test } from "vitest";
import { ALL, CHILDREN, equals, keywordize, unkeywordize } from "wend";
import { applyPatch } from "wend/json";
import * as m from "wend/migrate";
import { z } from "zod";
import { json } from "../../support/arbitraries.js";
import { FORMS, frozen, identity, persistent, spelledOut, thrownBy } from "../../support/data.js";
import { declarativeStep, unlessRefused } from "../../support/steps.js";

const { defineMigrations } = m;
const planOf = (versions, options) =>
  defineMigrations({ ...options, versions: versions.map((steps, index) => ({ version: index + 1, steps })) });

describe.each(FORMS)("on %s data", (_, form) => {
  const plan = planOf([
    [m.at(["users", ALL], m.rename("mail", "email"))],
    [m.move(["theme"], ["ui", "theme"]), m.add("locale", "en")],
  ]);
  const document = { users: [{ mail: "a" }, { mail: "b" }], locale: "fr" };

  test("preview gives the data, both patches and each step's matches", () => {
    const preview = plan.preview(form(document));
    expect(unkeywordize(preview)).toMatchObject({
      data: { users: [{ email: "a" }, { email: "b" }], locale: "fr", version: 2 },
      from: 0,
      to: 2,
      steps: [
        { version: 1, step: 'rename("mail", "email") at ["users", ALL]', matched: 2 },
        { version: 2, step: 'move(["theme"], ["ui", "theme"])', matched: 0 },
        { version: 2, step: 'add("locale")', matched: 0 },
      ],
    });
    expect(equals(applyPatch(preview.patch, form(document)), preview.data)).toBe(true);
  });

  test.each([
    [3, "$.version is 3, which is newer than this plan's latest, 2"],
    ["1", '$.version is the string "1", which is not a version'],
    [1.5, "not a version"],
    [-1, "not a version"],
    [null, "not a version"],
  ])("the version %j is refused", (version, message) => {
    expect(thrownBy(() => plan.migrate(form({ version })))).toMatchObject({
      name: "MigrationError",
      step: "version",
      location: ["version"],
      message: expect.stringContaining(message),
    });
  });

  test("the version may be nested, and going down to 0 takes its parent along", () => {
    const nested = planOf([[]], { versionAt: ["meta", "v"] });
    expect(spelledOut(nested.migrate(form({ a: 1 })))).toEqual(spelledOut(form({ a: 1, meta: { v: 1 } })));
    expect(unkeywordize(nested.migrate(form({ a: 1, meta: { v: 1 } }), { to: 0 }))).toEqual({ a: 1 });
  });

  test("a function that throws is the cause, and the document is intact", () => {
    const cause = new Error("no");
    const fail = () => {
      throw cause;
    };
    const stored = form({ a: 1, rows: [{}, { n: 1 }] });
    const error = thrownBy(() =>
      planOf([[], [m.remove("a"), m.at(["rows", ALL], m.convert("n", fail))]]).migrate(stored),
    );
    expect(error).toMatchObject({ version: 2, step: 'convert("n") at ["rows", ALL]', location: ["rows", 1, "n"] });
    expect(error.message).toBe('Version 2, step convert("n") at ["rows", ALL]: a function threw at $.rows[1].n: no');
    expect(error.cause).toBe(cause);
    expect(unkeywordize(stored)).toEqual({ a: 1, rows: [{}, { n: 1 }] });
    for (const step of [
      m.at([fail]),
      m.when(fail),
      m.add("x", fail),
      m.nested([], planOf([[m.custom({ up: fail })]])),
    ]) {
      expect(thrownBy(() => planOf([[step]]).migrate(stored)).cause).toBe(cause);
    }
  });

  describe.each([
    ["zod", z.object({ net: z.object({ port: z.number() }) })],
    ["valibot", v.object({ net: v.object({ port: v.number() }) })],
  ])("with %s", (_, schema) => {
    const checked = (...steps) =>
      defineMigrations({
        versions: [
          { version: 1, steps: [] },
          { version: 2, name: "port", steps, schema },
        ],
      });

    test("a document is migrated first, then validated, and keeps what the schema does not know", () => {
      const result = checked(m.at("net", m.convert("port", Number))).migrate(
        form({ version: 1, net: { port: "80" }, extra: 1 }),
      );
      expect(unkeywordize(result)).toEqual({ version: 2, net: { port: 80 }, extra: 1 });
    });

    test.each([1, 2])("a document from version %i that does not fit is refused", (version) => {
      const error = thrownBy(() => checked().migrate(form({ version, net: { port: "80" } })));
      expect(error).toMatchObject({ version: 2, step: "schema", location: ["net", "port"] });
      expect(error.message).toContain("Version 2 (port), step schema: $.net.port does not fit");
    });
  });
});

test("an asynchronous schema is refused", () => {
  const schema = z.object({}).refine(async () => true);
  expect(() => defineMigrations({ versions: [{ version: 1, steps: [], schema }] }).migrate({})).toThrow("synchronous");
});

test("from and to are checked", () => {
  const [stamped, unstamped] = [undefined, null].map((versionAt) =>
    planOf([[m.add("a", 1)], [m.add("b", 2)]], { versionAt }),
  );
  expect(unstamped.migrate({}, { from: 1 })).toEqual({ b: 2 });
  expect(stamped.migrate({}, { from: 1 })).toEqual({ b: 2, version: 2 });
  expect(() => unstamped.migrate({})).toThrow("needs the version in `from`");
  expect(() => stamped.migrate({ version: 2 }, { from: 1 })).toThrow("`from` is 1, but the document is at version 2");
  expect(() => stamped.migrate({}, { to: 3 })).toThrow("`to` is 3");
  expect(() => stamped.migrate([])).toThrow("needs to be a map");
  const { migrate } = stamped;
  expect([{}, { version: 1 }].map((document) => migrate(document))).toEqual([
    { a: 1, b: 2, version: 2 },
    { b: 2, version: 2 },
  ]);
});

test.each([
  [[1, 1], "duplicate of version 1"],
  [[1, 3], "missing version 2"],
  [[2], "missing version 1"],
  [[0], "needs a version of 1 or more"],
])("the versions %j are refused where they are defined", (numbers, message) => {
  expect(() => defineMigrations({ versions: numbers.map((version) => ({ version, steps: [] })) })).toThrow(message);
});

describe("over random plans and documents", () => {
  const key = fc.constantFrom("a", "b", "c", "__proto__", "size");
  const keys = fc.array(key, { minLength: 1, maxLength: 2 });
  const call = (step, ...args) => fc.tuple(...args).map((given) => step(...given));
  const scoped = (step) => fc.oneof(step, step, call(m.at, fc.oneof(key, fc.constant(CHILDREN)), step));
  const anyStep = scoped(
    fc.oneof(
      call(m.rename, key, key),
      call(m.move, keys, keys),
      call(m.copy, keys, keys),
      call(m.add, key, json),
      call(m.remove, key),
      call(m.wrap, key),
      call(m.unwrap, key),
      call(
        m.convert,
        key,
        fc.constant(() => [0]),
      ),
      call(m.split, key, fc.constant(["a", "b"]), fc.constant("x")),
      call(m.indexBy, key, key),
      declarativeStep(key, json),
    ),
  );
  const anyPlan = fc.array(fc.array(anyStep, { maxLength: 3 }), { minLength: 1, maxLength: 3 }).map(planOf);
  const plainDocument = fc
    .array(fc.tuple(key, json), { minLength: 1, maxLength: 4 })
    .map((pairs) => frozen(Object.fromEntries(pairs)));
  const document = fc
    .tuple(plainDocument, fc.constantFrom(identity, persistent, keywordize))
    .map(([data, form]) => form(data));

  test("a document at the latest version comes back as the same object", () => {
    fc.assert(
      fc.property(anyPlan, document, (plan, data) => {
        const latest = unlessRefused(() => plan.migrate(data));
        expect(plan.migrate(latest)).toBe(latest);
      }),
    );
  });

  test("0 to n is 0 to k and then k to n", () => {
    fc.assert(
      fc.property(anyPlan, document, fc.nat(), (plan, data, k) => {
        const direct = unlessRefused(() => plan.migrate(data));
        expect(spelledOut(plan.migrate(plan.migrate(data, { to: k % (plan.latest + 1) })))).toEqual(spelledOut(direct));
      }),
    );
  });

  test("undo restores the input, with its kinds and the order of its keys", () => {
    fc.assert(
      fc.property(anyPlan, document, (plan, data) => {
        const preview = unlessRefused(() => plan.preview(data));
        expect(spelledOut(applyPatch(preview.undo, preview.data))).toEqual(spelledOut(data));
      }),
    );
  });

  test("up and then down restores the input, if the new keys are new", () => {
    const refuseNil = (value) => value ?? expect.unreachable();
    // Each builder takes a key that the document may have, and one that nothing else uses.
    const builders = [
      (old, fresh) => m.rename(old, fresh),
      (old, fresh) => m.move([old], [fresh, old]),
      (old, fresh) => m.move([old, "a"], [fresh]),
      (old, fresh) => m.copy([old], [fresh, old]),
      (_, fresh) => m.add(fresh, []),
      (old) => m.wrap(old),
      // `null` and `[null]` both unwrap to `null`, so only one of them can come back.
      (old) => m.at([], m.convert(old, refuseNil, identity), m.unwrap(old)),
      (old, fresh) => m.split(old, [fresh, `${fresh}2`], "x"),
      (old) =>
        m.remap(old, [
          [0, 1],
          [1, 0],
          [null, "none"],
        ]),
      (old, fresh) => m.rename(old, fresh, { onConflict: "merge" }),
      (old, fresh) => m.append([fresh, old], 1),
      (old, fresh) => m.rewrite(old, "*", `${fresh}*`),
      (old, fresh) => m.remap(old, [[0, fresh]], { otherwise: "keep" }),
      (old, fresh) => m.moveEach("*", [fresh, "*"], { except: [old] }),
      (old, fresh) => m.moveEach(`${old}*`, `${fresh}-*`),
      (old, fresh) => m.at(CHILDREN, m.rename(old, fresh)),
      (old, fresh) => m.when({ [old]: null }, m.rename(old, fresh)),
    ];
    const version = fc.array(fc.tuple(fc.constantFrom(...builders), key), { maxLength: 3 });
    const reversible = fc
      .array(version, { minLength: 1, maxLength: 3 })
      .map((versions) => planOf(versions.map((steps, i) => steps.map(([build, old], j) => build(old, `new${i}${j}`)))));
    fc.assert(
      fc.property(reversible, document, (plan, data) => {
        const latest = unlessRefused(() => plan.migrate(data));
        expect(unkeywordize(plan.migrate(latest, { to: 0 }))).toEqual(unkeywordize(data));
      }),
    );
  });
});

describe("what a migration writes in place", () => {
  const key = fc.constantFrom("a", "b", "1", "__proto__");
  const keys = fc.array(key, { minLength: 1, maxLength: 2 });
  const call = (step, ...args) => fc.tuple(...args).map((given) => step(...given));
  // A write to anything that a function has seen would throw.
  const simple = fc.oneof(
    call(m.rename, keys, keys),
    call(m.move, keys, keys),
    call(m.copy, keys, keys),
    call(m.add, keys, fc.constantFrom(1, {}, frozen)),
    call(m.remove, keys),
    call(m.wrap, keys),
    call(m.convert, keys, fc.constant(frozen)),
    fc.constant(m.custom({ up: frozen })),
    declarativeStep(key, fc.constantFrom(1, {}, [1])),
  );
  const path = fc.oneof(key, fc.constantFrom([], CHILDREN, frozen));
  const step = fc.oneof(simple, call(m.at, path, simple, simple), call(m.when, fc.constant(frozen), simple));
  const document = fc.dictionary(key, fc.dictionary(key, fc.nat(2)));

  test("never shows: all steps at once give what they give one by one", () => {
    const run = (steps, data) => planOf([steps], { versionAt: null }).migrate(frozen(data), { from: 0 });
    fc.assert(
      fc.property(fc.array(step, { minLength: 4, maxLength: 12 }), document, (steps, data) => {
        let expected = data;
        const fitting = steps.filter((one) => {
          try {
            expected = run([one], expected);
            return true;
          } catch (error) {
            if (error.cause) throw error;
            return false;
          }
        });
        expect(JSON.stringify(run(fitting, data))).toBe(JSON.stringify(expected));
      }),
      { numRuns: 300 },
    );
  });

  test("keeps symbol keys and a null prototype", () => {
    const tag = Symbol();
    const data = Object.assign(Object.create(null), { a: 1, b: 2, [tag]: 3 });
    const result = planOf([[m.rename("a", "c"), m.remove("b")]]).migrate(data);
    expect([Object.getPrototypeOf(result), { ...result }]).toEqual([null, { c: 1, version: 1, [tag]: 3 }]);
  });
});

test.each(["migrate", "preview", "checkout"])("%s, when handed to map, says what to write", (method) => {
  const plan = m.defineMigrations({ versions: [{ version: 1, steps: [] }] });
  expect(() => [{}].map(plan[method])).toThrow(`write documents.map((document) => plan.${method}(document))`);
});
