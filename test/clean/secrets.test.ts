import { once } from "node:events";
import { createServer } from "node:http";
import { inspect } from "node:util";
import axios from "axios";
import fc from "fast-check";
import querystring from "fast-querystring";
import * as I from "immutable";
import pino from "pino";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import * as wend from "wend";
import { omit, pick, redact } from "wend/clean";
import { jsonPath } from "wend/json";
import { FORMS, frozen, nested, spelledOut, thrownBy } from "../support/data.js";

const { ALL, DESCENDANTS, deepKey, LEAVES, MAP_VALS } = wend;
const SECRET = "hunter2-s3cret";
const MASK = "[REDACTED]";
const isString = (value) => typeof value === "string";

/** All that JSON and a printer show. What the edit left alone may still hold a cycle. */
function exposed(value) {
  const seen = new Set();
  const once = (_, part) => (typeof part === "object" && part && seen.size === seen.add(part).size ? null : part);
  return JSON.stringify(value, once) + inspect(value, { depth: null, maxStringLength: null, maxArrayLength: null });
}

class Account {
  name = "a";
  secret = SECRET;
}

describe("inside an instance", () => {
  const acct = Object.freeze(new Account());

  test.each([
    [["acct", "secret"]],
    [deepKey("secret")],
    [deepKey(/SECRET/i)],
    [[MAP_VALS, wend.keysMatching(/^s/)]],
    [[DESCENDANTS, (value) => value instanceof Account, "secret"]],
    [[LEAVES, (value) => value === SECRET]],
    [jsonPath("$..secret")],
    [jsonPath("$[?@.name == 'a'].secret")],
  ])("a match gives a plain copy, case %#", (path) => {
    expect(redact([path])(frozen({ acct }))).toStrictEqual({ acct: { name: "a", secret: MASK } });
    expect(omit(path)(frozen({ acct }))).toStrictEqual({ acct: { name: "a" } });
    expect(pick(path)(frozen({ acct }))).toStrictEqual({ acct: { secret: SECRET } });
  });

  test("no match leaves the same object, and a match of the instance gets the instance", () => {
    const data = frozen({ acct, at: new Date(0), token: 1 });
    expect(redact([deepKey("absent"), [LEAVES, isString, /\d{9}/]])(data)).toBe(data);
    expect(redact([deepKey("token")])(data).acct).toBe(acct);
    expect(redact([[LEAVES, (value) => value instanceof Account]], (value) => value === acct)(data).acct).toBe(true);
    expect(pick("acct")(data).acct).toBe(acct);
  });

  test("plain data around it is still edited by location", () => {
    const shared = { secret: 1 };
    const result = omit(["a", "secret"], ["acct", "secret"])(frozen({ a: shared, b: shared, acct }));
    expect(result).toEqual({ a: {}, b: shared, acct: { name: "a" } });
  });

  test.each([
    ["an instance", acct],
    ["a parsed query string", querystring.parse(`name=a&secret=${SECRET}`)],
    ["URLSearchParams", new URLSearchParams({ name: "a", secret: SECRET })],
    ["Headers", new Headers({ Name: "a", Secret: SECRET })],
    ["a subclass of Map", new (class extends Map {})(Object.entries(acct))],
  ])("%s gives only what was asked for", (_, data) => {
    expect([omit("secret")(data), pick("name")(data)]).toStrictEqual([{ name: "a" }, { name: "a" }]);
  });

  test("so does process.env", () => {
    const { PATH, ...others } = process.env;
    expect([pick("PATH")(process.env), omit("PATH")(process.env)]).toStrictEqual([{ PATH }, others]);
  });

  test("headers match in any case, and a repeated name keeps all its values", () => {
    for (const path of ["Authorization", deepKey("Authorization"), jsonPath("$.Authorization")]) {
      expect(redact([path])(new Headers({ authorization: SECRET }))).toEqual({ authorization: MASK });
    }
    expect(omit("key")(new URLSearchParams("a=1&key=x&a=2&__proto__=3"))).toEqual({
      a: ["1", "2"],
      ["__proto__"]: "3",
    });
  });

  test("a URL and a Response do not show a match in another form", () => {
    const url = new URL(`https://ann:${SECRET}@example.com/?key=${SECRET}+1`);
    expect(exposed(redact([deepKey(/password|key/)])({ url }))).not.toContain(SECRET);
    const response = new Response("", { headers: { "x-key": SECRET } });
    expect(exposed(redact([deepKey("x-key")])({ response }))).not.toContain(SECRET);
  });

  test("what toJSON gives is edited, and what it leaves out stays out", () => {
    class User {
      #key = SECRET;
      hash = "never in JSON";
      login = { secret: SECRET };
      toJSON() {
        return { key: this.#key, login: "hidden" };
      }
    }
    expect(redact(["key"])(new User())).toStrictEqual({ key: MASK, login: "hidden" });
    expect(exposed(redact([deepKey(/secret|key/)])([new User()]))).not.toMatch(/hunter|never/);
    expect(exposed(redact([deepKey("secret")])([new User()]))).not.toContain("secret");
    expect(redact(["hash"])(new User()).hash).toBe(MASK);
  });

  test("an error's message, stack and cause are masked, and the stack does not repeat the message", () => {
    const error = new Error(`bad key ${SECRET}`, { cause: new TypeError("inner", { cause: { secret: SECRET } }) });
    for (const inMessage of [["message"], [DESCENDANTS, (e) => e instanceof Error, "message", /hunter\S+/]]) {
      const result = redact([inMessage, deepKey("secret")])(error);
      expect(exposed(result)).not.toContain(SECRET);
      expect(result).toMatchObject({ name: "Error", cause: { name: "TypeError", cause: { secret: MASK } } });
      expect(result.stack).toContain("secrets.test.ts");
    }
  });

  test("a cycle is cut where it closes, and each entity is whole where it is nearest", () => {
    const author = new Account();
    author.posts = [1, 2].map((id) => Object.assign(new (class Post {})(), { id, author }));
    const entities = wend.recursivePath((self) =>
      wend.multiPath("secret", [wend.must("author"), self], ["posts", ALL, self]),
    );
    for (const path of [deepKey("secret"), [0, "author", "secret"], [ALL, entities]]) {
      const result = omit(path)([...author.posts]);
      expect(JSON.stringify(result)).not.toContain(SECRET);
      expect(result.map((post) => [post.id, post.author.name])).toEqual([
        [1, "a"],
        [2, "a"],
      ]);
      expect(result[0].author.posts[0]).toBe("[Circular]");
    }
  });

  test("a densely linked graph is gone through once, and 1,000 levels are fine", () => {
    const all = Array.from({ length: 40 }, () => new Account());
    for (const each of all) each.friends = [...all];
    expect(omit(deepKey("secret"))(all).map((each) => [each.name, each.secret])).toEqual(
      all.map(() => ["a", undefined]),
    );
    const deep = nested(1000, (inner) => Object.assign(new Account(), { inner }));
    expect(wend.select(deepKey("secret"), redact([deepKey("secret")])(deep))).toEqual(Array(1000).fill(MASK));
  });
});

describe("with a real HTTP client and logger", () => {
  let [error, request] = [];
  const server = createServer((incoming, response) => {
    request = incoming;
    response.writeHead(401, { "content-type": "application/json" }).end('{"why":"expired","pin":"1234"}');
  });
  beforeAll(async () => {
    await once(server.listen(0, "127.0.0.1"), "listening");
    const options = { headers: { Authorization: `Bearer ${SECRET}` }, proxy: false, timeout: 60_000 };
    error = await axios.get(`http://127.0.0.1:${server.address().port}/`, options).catch((thrown) => thrown);
  });
  afterAll(() => server.close().closeAllConnections());

  test.each([
    redact([deepKey("Authorization")]),
    redact([deepKey(/authorization/i)], () => 0),
    omit(deepKey("Authorization")),
    redact([["err", "config", "headers", "Authorization"]]),
    redact([["err", "config", "headers"]]),
    pick(["err", "message"], ["err", "response", "status"]),
  ])("the token leaves axios's error, case %#", (clean) => {
    expect(exposed({ err: error })).toContain(SECRET);
    const result = clean({ err: error });
    expect(JSON.stringify(result) + exposed(result) + exposed(result.err.response)).not.toContain(SECRET);
    expect([result.err.message, result.err.response.status]).toEqual(["Request failed with status code 401", 401]);
  });

  test("the raw headers of a request do not repeat it", () => {
    expect(exposed(redact([deepKey("Authorization")])(error.response))).not.toContain(SECRET);
    expect(exposed(redact([["req", "headers", "authorization"]])({ req: request }))).not.toContain(SECRET);
  });

  test("pino logs the error without it", () => {
    const lines = [];
    const log = pino(
      { formatters: { log: redact([deepKey(/authorization/i)]) } },
      { write: (line) => lines.push(line) },
    );
    log.error({ err: error }, "no profile");
    expect(lines.join()).not.toContain(SECRET);
    expect(JSON.parse(lines[0]).err).toMatchObject({ status: 401, config: { headers: { Authorization: MASK } } });
  });
});

test("a secret that is planted anywhere shows in neither JSON nor a printout", () => {
  class Entity {}
  const withJson = (toJSON, own) => Object.assign(Object.create({ toJSON }), own);
  const holders = [
    (fields) => fields,
    (fields) => [fields],
    (fields) => new Set([fields]),
    (fields) => new Map(Object.entries(fields)),
    (fields) => I.Map(fields),
    (fields) => I.Seq(fields),
    (fields) => I.List([fields]),
    (fields) => Object.assign(new Entity(), fields),
    (fields) => Object.assign(new Error("failed"), fields),
    (fields) => new Error("failed", { cause: fields }),
    (fields) => new AggregateError([fields]),
    (fields) => withJson(() => fields, {}),
    (fields) => withJson(() => [fields], {}),
    (fields) => withJson(() => ({ a: 0 }), fields),
    (fields) => withJson(() => "text", fields),
    (fields) => Object.assign(new Entity(), { [Symbol("state")]: fields }),
  ];
  const shape = fc.letrec((tie) => ({
    part: fc.oneof({ depthSize: "small" }, fc.nat(20), tie("holder")),
    holder: fc.record({ holder: fc.nat(holders.length - 1), planted: fc.boolean(), a: tie("part"), b: tie("part") }),
  })).holder;

  function build(root) {
    const [made, links] = [[], []];
    const make = (part) => {
      if (part === 0) return new Headers({ secret: SECRET });
      if (part === 1) return new URLSearchParams({ secret: SECRET });
      if (typeof part === "number") return links[links.push(Object.assign(new Entity(), { id: part })) - 1];
      const fields = { ...(part.planted && { secret: SECRET }), id: 1, a: make(part.a), b: make(part.b) };
      return made[made.push(holders[part.holder](fields)) - 1];
    };
    const data = make(root);
    for (const link of links) link.to = made[link.id % made.length];
    return data;
  }

  const cleaners = [redact([deepKey("secret")]), omit(jsonPath("$..secret")), pick(deepKey("id"))];
  cleaners.push(redact([[LEAVES, isString, /hunter.*/]]));
  fc.assert(
    fc.property(shape, (drawn) => {
      const data = build(drawn);
      for (const clean of cleaners) expect(exposed(clean(data))).not.toContain(SECRET);
    }),
  );
});

test.each([
  [[["card", ALL]], { card: SECRET }, ["card"]],
  [["pin", ["pin", /\d/]], { pin: 20_242_024 }, ["pin"]],
  [[["keys", ALL, MAP_VALS]], { keys: new Set([SECRET]) }, ["keys"]],
  [["byKey", ["byKey", MAP_VALS, ALL]], { byKey: { [SECRET]: 1 } }, ["byKey"]],
  [[["byKey", wend.MAP_KEYS]], { byKey: { [SECRET]: 1, other: 2 } }, ["byKey"]],
  [[["byKey", wend.MAP_KEYS, ALL]], { byKey: { [SECRET]: 1 } }, ["byKey"]],
  [[wend.required("user", wend.STOP)], { user: { secret: SECRET } }, ["user"]],
  [[["users", MAP_VALS, "keys", ALL]], { users: { ann: { keys: SECRET } } }, ["users", "ann", "keys"]],
])("an error shows nothing that was to be masked, case %#", (paths, data, location) => {
  const error = thrownBy(() => redact(paths)(frozen(data)));
  expect([error.name, error.location]).toEqual(["PathError", location]);
  expect(inspect(error)).not.toMatch(/hunter|2024/);
  expect(() => wend.select(ALL, "shown")).toThrow('the string "shown"');
});

test("redact and omit refuse a pattern that can never match", () => {
  const path = wend.multiPath("a", jsonPath("$[?search(@, '\\\\d+')]"));
  expect(() => redact([path])).toThrow("[0-9]");
  expect(() => omit(wend.recursivePath(() => path))).toThrow("[0-9]");
  expect(() => omit(path)).toThrow("[0-9]");
});

describe.each(FORMS)("pick keeps the shape of %s data", (_, form) => {
  test.each([
    [["total", ["rows", ALL, "id"]], { total: 0, rows: [] }],
    [[["boss", "id"]], { boss: null }],
    [[[ALL, ALL, "id"]], [[], [null, {}]]],
    [[wend.multiPath(["a", MAP_VALS], ["b", wend.must("c")])], { a: {}, b: {} }],
    [[jsonPath("$.rows[*].id")], { rows: [] }],
    [[["rows", ALL, (row) => row === 1]], { rows: [null, []] }, { rows: [] }],
    [[["boss", "id"]], { boss: "unasked" }, {}],
    [[[MAP_VALS, "id"]], { a: "unasked", b: { id: 1 } }, { a: {}, b: { id: 1 } }],
    [
      [["a", deepKey("b"), "id"]],
      { a: { x: [], y: { b: null }, z: { b: { id: 1 } } } },
      { a: { z: { b: { id: 1 } } } },
    ],
  ])("case %#", (paths, data, expected = data) => {
    expect(spelledOut(pick(...paths)(form(data)))).toEqual(spelledOut(form(expected)));
  });

  test("so a path selects from the result what it selects from the input", () => {
    const name = fc.constantFrom("a", "b");
    const { json } = fc.letrec((tie) => ({
      json: fc.oneof(
        fc.constantFrom(null, 1),
        fc.array(tie("json"), { maxLength: 3 }),
        fc.dictionary(name, tie("json")),
      ),
    }));
    const path = fc.array(fc.oneof(name, fc.constantFrom(ALL, MAP_VALS)), { minLength: 1, maxLength: 3 });
    const property = fc.property(json, path, (drawn, steps) => {
      const data = form(drawn);
      try {
        wend.locate(steps, data);
      } catch {
        fc.pre(false);
      }
      expect(spelledOut(wend.select(steps, pick(steps)(data)))).toEqual(spelledOut(wend.select(steps, data)));
    });
    fc.assert(property, { numRuns: 1000 });
  });
});

test("pick leaves out symbol keys, which a printout would show", () => {
  expect(Reflect.ownKeys(pick("a")({ a: 1, [Symbol("key")]: SECRET }))).toEqual(["a"]);
});

test("an error does not repeat a credential in its message or its other texts", () => {
  const fields = { url: `https://example.com/?t=${SECRET}`, headers: { authorization: `Bearer ${SECRET}` } };
  const masked = redact([deepKey("authorization")])(Object.assign(new Error(`Invalid token ${SECRET}`), fields));
  expect([masked.message, masked.url]).toEqual([`Invalid token ${MASK}`, `https://example.com/?t=${MASK}`]);
  expect(exposed(masked)).not.toContain(SECRET);
});

test.each([redact(["token"]), omit(deepKey("token")), pick("id")])("a promise is refused, case %#", (clean) => {
  expect(() => clean(Promise.resolve({ token: SECRET }))).toThrow("Await it first");
});
