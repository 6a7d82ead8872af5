import * as I from "immutable";
import { expect, test } from "vitest";
import { keywordize, kw } from "wend";
import { add, defineMigrations } from "wend/migrate";
import "wend/vitest";

const shared = [1];
const plan = defineMigrations({ versions: [{ version: 1, steps: [add("a", 1)] }] });

test.each([
  ["toEqualData", I.List([1]), [[1]], [[1], { kinds: true }], "the kind differs", "expected to differ"],
  ["toSelect", { a: 1 }, ["a", [1]], ["b", [1]], 'The nearest key is "a"', "expected to select something else"],
  ["toChangeOnly", { a: 1 }, [{ a: 2 }, "a"], [{ a: 2 }, "b"], 'changed outside "b"', "expected to change outside"],
  ["toShareStructureWith", [shared, 1], [[shared, 2]], [[[1], 2]], "copied in 1 place", "A copy was expected"],
  ["toRoundTrip", plan, [[{}]], [[{ a: 2 }]], "It came back changed", "expected to fail"],
])("%s passes and fails, with and without .not", (name, received, holding, failing, message, notMessage) => {
  expect(received)[name](...holding);
  expect(received).not[name](...failing);
  expect(() => expect(received)[name](...failing)).toThrow(message);
  expect(() => expect(received).not[name](...holding)).toThrow(notMessage);
});

test("misuse fails under .not too", () => {
  expect(() => expect({}).not.toSelect([undefined], [])).toThrow("not a step");
});

test("snapshots are readable, and do not depend on how a Map was built", () => {
  class Ref {
    id = 3;
  }
  const pairs = [
    ["b", I.Set([10, 9, "x"])],
    ["a", keywordize({ z: [new Ref()], y: "y".repeat(70) })],
  ];
  expect({ id: kw("a/b"), maps: [I.Map(pairs), I.Map(pairs.toReversed())] }).toMatchInlineSnapshot(`
    {
      "id": :a/b,
      "maps": [
        Map {
          "a": OrderedMap {
            :z List [Ref { "id": 3, }],
            :y "yyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyy"
          },
          "b": Set [9, 10, "x"]
        },
        Map {
          "a": OrderedMap {
            :z List [Ref { "id": 3, }],
            :y "yyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyyy"
          },
          "b": Set [9, 10, "x"]
        },
      ],
    }
  `);
});
