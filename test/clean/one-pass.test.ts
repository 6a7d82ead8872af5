import fc from "fast-check";
import * as I from "immutable";
import { expect, test } from "vitest";
import { kw, pipeline } from "wend";
import { camelKeys, kebabKeys, prune, renameKeys } from "wend/clean";
import { mixed } from "../support/arbitraries.js";
import { cyclic, frozen, isEven, nested, spelledOut, thrownBy } from "../support/data.js";
import { payloads } from "../support/payloads.js";

const ALL_BLANKS = ["nil", "empty-string", "empty"];

function outcome(clean, data) {
  try {
    const result = clean(data);
    return { result: spelledOut(result), unchanged: Object.is(result, data) };
  } catch ({ name, message, location }) {
    return { name, message, location };
  }
}

function expectSameAsTwoCalls(first, second, data) {
  expect(outcome(pipeline(first, second), data)).toEqual(outcome((given) => second(first(given)), data));
}

test("prune and a key converter give in a pipeline what they give as two calls", () => {
  const pruning = fc.record(
    { drop: fc.subarray([...ALL_BLANKS, isEven]), except: fc.constantFrom([], [], [["a"]]) },
    { requiredKeys: [] },
  );
  const converter = fc.constantFrom(
    camelKeys(),
    kebabKeys(),
    renameKeys({ a: "b", b: "a" }),
    renameKeys({ a: "b" }),
    renameKeys({ c: "__proto__", size: "z" }),
    renameKeys({ a: "z" }, { except: [["b"]] }),
    renameKeys({ a: "z" }, { keepKeysOf: [["b"]] }),
  );
  fc.assert(
    fc.property(pruning, converter, mixed, (how, convert, data) => expectSameAsTwoCalls(prune(how), convert, data)),
  );
});

const Settings = I.Record({ limits: { max_size: 1 }, tags: null });

test.each([
  ["real payloads", payloads.slice(0, 40)],
  ["a collision behind a pruned item", frozen({ old_rows: [null, { a_b: 1, aB: 2 }] })],
  ["a collision that pruning removes", frozen({ a_b: null, aB: 2 })],
  ["a Record's default", [Settings({ limits: null, tags: [{ tag_id: 1, x: null }] }), { after_it: 1 }]],
  ["keyword keys", I.OrderedMap([[kw("a_b"), I.List([null, { c_d: "" }, 1])]])],
  ["a set of maps", I.OrderedSet([I.Map({ a_b: 1, c: null }), I.Map({ aB: 1 })])],
  ["a cycle", cyclic()],
  ["too deep data", nested(5000)],
])("and so they do on %s", (_, data) => {
  expectSameAsTwoCalls(prune({ drop: ALL_BLANKS }), camelKeys(), data);
});

test("a collision's location refers to the pruned data", () => {
  const error = thrownBy(() => pipeline(prune(), camelKeys())({ old_rows: [null, { a_b: 1, aB: 2 }] }));
  expect(error.location).toEqual(["old_rows", 0]);
});

test("the pipeline keeps symbol keys, a null prototype, and what did not change", () => {
  const [tag, shared] = [Symbol("tag"), { fine: [1] }];
  const data = Object.freeze(Object.assign(Object.create(null), { a_b: shared, gone: null, [tag]: 1 }));
  const result = pipeline(prune(), camelKeys())(data);
  expect([Object.getPrototypeOf(result), Reflect.ownKeys(result)]).toEqual([null, ["aB", tag]]);
  expect(result.aB).toBe(shared);
});

test("a user's functions see each value once, and one function after the other", () => {
  const seen = [];
  const noting = (answer) => (value) => {
    seen.push(value);
    return answer(value);
  };
  const data = frozen({ a: { b: 1 } });
  pipeline(prune({ drop: [noting(() => false)] }), renameKeys({ b: "c" }))(data);
  pipeline(prune(), renameKeys(noting((key) => key)))(data);
  expect(seen).toEqual([1, { b: 1 }, "a", "b"]);
});
