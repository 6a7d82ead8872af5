import { enableMapSet, produce } from "immer";
import * as I from "immutable";
import { describe, expect, test } from "vitest";
import * as wend from "wend";
import { jsonPath, jsonPointer, parseJson, stringifyJson } from "wend/json";
import { frozen, inc, thrownBy } from "../../support/data.js";

const { ALL, MAP_VALS, NONE, select, setval, transform } = wend;

class Account {
  name = "a";
  secret = "s";
  tags = ["x"];
}

describe("an instance of a class", () => {
  const data = frozen({ acct: Object.freeze(new Account()) });

  test("gives its own properties to a named key, however hot the path", () => {
    for (let run = 0; run < 100; run++) expect(select(["acct", "name"], data)).toEqual(["a"]);
    expect(select(["acct", wend.must("tags"), ALL], data)).toEqual(["x"]);
    expect(select(["acct", wend.kw("name")], data)).toEqual(["a"]);
    expect([wend.getIn(data, ["acct", "name"]), wend.hasIn(data, ["acct", "constructor"])]).toEqual(["a", false]);
    expect(wend.locate(jsonPath("$.acct.name"), data)).toEqual([{ location: ["acct", "name"], value: "a" }]);
    expect(select(jsonPath("$[?@.name == 'a']"), data)).toEqual([data.acct]);
    expect(select(jsonPointer("/acct/name"), data)).toEqual(["a"]);
    expect(select("message", new Error("no"))).toEqual(["no"]);
  });

  test("is a leaf to wildcards, and keywords and exact numbers stay closed", () => {
    expect(select(wend.deepKey("name"), data)).toEqual([]);
    expect(() => select(["acct", MAP_VALS], data)).toThrow(wend.PathError);
    expect([...select("text", wend.kw("a")), ...select("digits", parseJson("1e999"))]).toEqual([undefined, undefined]);
  });

  test.each([
    () => setval(["acct", "secret"], NONE, data),
    () => setval(["acct", wend.must("secret")], NONE, data),
    () => setval(["acct", "secret"], undefined, data),
    () => setval(["acct", "tags", ALL], NONE, data),
    () => setval(jsonPath("$.acct.secret"), NONE, data),
    () => setval(jsonPath("$.acct['name', 'secret']"), NONE, data),
    () => setval(jsonPointer("/acct/secret"), NONE, data),
    () => wend.dissocIn(data, ["acct", "secret"]),
  ])("refuses to lose or change a key, case %#", (write) => {
    const error = thrownBy(write);
    expect([error.name, error.location]).toEqual(["PathError", ["acct"]]);
  });

  test("lets a write that changes nothing pass", () => {
    expect(setval(["acct", "absent"], NONE, data)).toBe(data);
    expect(setval(["acct", "name"], "a", data)).toBe(data);
  });
});

describe("a lazy Seq", () => {
  test.each([
    [I.Seq([1]).concat([2]), ALL, [2, 3]],
    [I.Seq({ a: 1 }).concat({ b: 2 }), MAP_VALS, { a: 2, b: 3 }],
    [I.Seq({ a: 1, b: 2, c: 0 }).filter(Boolean), MAP_VALS, { a: 2, b: 3 }],
    [I.Seq.Set([1]).concat([2]), ALL, [2, 3]],
    [I.Set([0, 1]).toSeq().map(inc), ALL, [2, 3]],
  ])("is a container, case %#", (seq, path, after) => {
    expect(select(path, seq)).toEqual([1, 2]);
    expect(transform(path, (n) => n, seq)).toBe(seq);
    const result = transform(path, inc, seq);
    expect([I.isSeq(result), I.isKeyed(result), I.isIndexed(result)]).toEqual([true, I.isKeyed(seq), I.isIndexed(seq)]);
    expect(wend.unkeywordize(result)).toEqual(after);
    expect(stringifyJson(result)).toBe(JSON.stringify(after));
  });

  test("has keys that can be read, written and removed", () => {
    const seq = I.Seq({ a: 1 }).concat({ b: 2 });
    expect(select("b", seq)).toEqual([2]);
    expect(setval("c", 3, setval("a", NONE, seq)).toObject()).toEqual({ b: 2, c: 3 });
    expect(wend.equals(seq, { a: 1, b: 2 })).toBe(true);
    expect(() => select(MAP_VALS, I.Range(0, Number.POSITIVE_INFINITY).toKeyedSeq())).toThrow("endless");
  });
});

test("a path goes into Immer's drafts of a Map and a Set, and the base stays", () => {
  enableMapSet();
  const make = (n, tags) => ({ byId: new Map([["a", { n }]]).set("b", { n: 0 }), tags: new Set(tags) });
  const base = make(1, [1, 2]);
  const next = produce(base, (draft) => {
    expect(select(["byId", MAP_VALS, "n"], draft)).toEqual([1, 0]);
    draft.byId = transform(["a", "n"], inc, draft.byId);
    draft.tags = transform(ALL, inc, draft.tags);
  });
  expect([base, next]).toEqual([make(1, [1, 2]), make(2, [2, 3])]);
  expect(next.byId.get("b")).toBe(base.byId.get("b"));
  expect(produce(base, (draft) => setval(["byId", "a", "n"], 2, draft))).toEqual(make(2, [1, 2]));
});

test("a test of keys passes over what is no map", () => {
  expect(select([wend.DESCENDANTS, wend.keysMatching(/^a/)], { a: 1, b: [{ ab: 2 }] })).toEqual([1, 2]);
  const data = wend.keywordize({ a: { authToken: 1, list: [{ token: 2 }] } });
  for (const test of [/token/gi, (key) => key.toLowerCase().endsWith("token")]) {
    expect(select(wend.deepKey(test), data)).toEqual([1, 2]);
    expect(wend.unkeywordize(setval(wend.deepKey(test), NONE, data))).toEqual({ a: { list: [{}] } });
  }
});
