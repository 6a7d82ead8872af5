import Decimal from "decimal.js";
import fc from "fast-check";
import * as I from "immutable";
import { describe, expect, test } from "vitest";
import { DepthError, keywordize, kw, pipeline } from "wend";
import { camelKeys, plainObjects } from "wend/clean";
import { parseJson, stringifyJson } from "wend/json";
import { json, mixed } from "../support/arbitraries.js";
import { cyclic, FORMS, isPlain, spelledOut, thrownBy } from "../support/data.js";

class Row {
  constructor(fields = { user_id: 1 }) {
    Object.defineProperties(this, Object.getOwnPropertyDescriptors(fields));
    Object.freeze(this);
  }
}

class Model {
  #json;
  secret = "s3cret";
  constructor(json) {
    this.#json = json;
  }
  toJSON() {
    return this.#json;
  }
}

const plain = plainObjects();

describe.each([...FORMS, ["keywordized", (data) => keywordize(data)]])("in %s data", (_, form) => {
  test("rows at any depth become objects, which later cleaners see", () => {
    const data = form({ all_rows: [new Row({ first_post: new Model({ by_user: new Row() }) })] });
    expect(stringifyJson(pipeline(plain, camelKeys())(data))).toBe(
      '{"allRows":[{"firstPost":{"byUser":{"userId":1}}}]}',
    );
    expect(plain(data).constructor).toBe(data.constructor);
  });

  test("stringifyJson names the remedy", () => {
    expect(() => stringifyJson(form([new Row()]))).toThrow(/an instance of Row, which is at \$\[0\].*plainObjects/);
  });
});

test("data with no instance is returned itself", () => {
  fc.assert(fc.property(mixed, (data) => void expect(plain(data)).toBe(data)));
});

test("JSON whose objects are rows and models comes back as that JSON", () => {
  const dressed = (value, depth) => {
    if (!isPlain(value)) return Array.isArray(value) ? value.map((item) => dressed(item, depth + 1)) : value;
    const fields = Object.fromEntries(Object.entries(value).map(([key, child]) => [key, dressed(child, depth + 1)]));
    return [new Row(fields), new Model(fields), fields, new Model(new Row(fields))][depth % 4];
  };
  fc.assert(
    fc.property(json, fc.nat(3), (data, start) => {
      expect(spelledOut(plain(dressed(data, start)))).toEqual(spelledOut(data));
    }),
  );
});

test("values that are no rows stay", () => {
  const values = [
    new Date(0),
    Buffer.of(1),
    Float32Array.of(1),
    new ArrayBuffer(1),
    new Blob([]),
    /a/,
    Object("ab"),
    kw("a"),
  ];
  values.push(parseJson("1e400"), Promise.resolve(), new Headers());
  for (const value of values) expect(plain(new Row({ value })).value).toBe(value);
});

test("toJSON is asked once, and keep spares a class with its subclasses", () => {
  class Price extends Row {}
  const data = { price: new Decimal("1.10"), url: new URL("https://example.com/"), row: new Price() };
  expect(plain(data)).toStrictEqual({ price: "1.1", url: "https://example.com/", row: { user_id: 1 } });
  const kept = plainObjects({ keep: [Decimal, Row] })(new Model(data));
  expect([kept.price === data.price, kept.row === data.row, kept.url]).toEqual([true, true, "https://example.com/"]);
  class Spreading {
    n = 1;
    toJSON = () => ({ ...this, n: this.n + 1 });
  }
  class Itself {
    n = 1;
    toJSON() {
      return this;
    }
  }
  expect(plain([new Spreading(), new Itself(), new Model(null)])).toStrictEqual([{ n: 2 }, { n: 1 }, null]);
});

test("errors and subclasses of collections keep what they hold", () => {
  class Cache extends Map {}
  const error = Object.assign(new TypeError("no"), { code: 7 });
  expect(plain([error, new Cache([[1, new Row()]]), I.Record({ row: 0 })({ row: new Row() }).toSeq().toMap()])).toEqual(
    [{ name: "TypeError", message: "no", code: 7 }, new Map([[1, { user_id: 1 }]]), I.Map({ row: { user_id: 1 } })],
  );
});

test("a shared row is converted once", () => {
  let row = new Row();
  for (let level = 0; level < 60; level++) row = new Row({ left: row, right: row });
  const result = plain(row);
  expect(isPlain(result.left) && result.left === result.right).toBe(true);
});

test("a cycle is a DepthError at the place where it closes", () => {
  const user = new Row({ posts: [] });
  user.posts.push(new Model({ author: user }));
  const error = thrownBy(() => plain([user]));
  expect([error instanceof DepthError, error.location]).toEqual([true, [0, "posts", 0, "author"]]);
  expect(thrownBy(() => plain(cyclic()))).toBeInstanceOf(DepthError);
  class Endless {
    toJSON() {
      return { next: new Endless() };
    }
  }
  expect(thrownBy(() => plain(new Endless()))).toBeInstanceOf(DepthError);
});

test("a toJSON that throws shows nothing in its place", () => {
  const failing = Object.assign(new Model(), { toJSON: () => JSON.parse("not loaded") });
  expect(() => plain(failing)).toThrow(SyntaxError);
});

test.each([
  [{ keep: Row }, "an array of classes to keep"],
  [{ keep: ["Row"] }, "a class to keep"],
  [[new Row()], "an object of options"],
])("%o is refused", (options, message) => {
  expect(() => plainObjects(options)).toThrow(message);
});
