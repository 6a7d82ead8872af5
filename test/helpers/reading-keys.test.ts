import fc from "fast-check";
import * as I from "immutable";
import { expect, test } from "vitest";
import { ALL, getIn, hasIn, kw, must, PathError, select, updateIn } from "wend";
import { mixed } from "../support/arbitraries.js";
import { frozen } from "../support/data.js";

test("getIn and hasIn find what a path of must finds", () => {
  const keys = fc.array(fc.constantFrom("a", "b", 0, -1, kw("a"), "constructor", "__proto__", "size", "length"), {
    maxLength: 3,
  });
  fc.assert(
    fc.property(mixed, keys, (data, given) => {
      const found = select(
        given.map((key) => must(key)),
        data,
      );
      expect(hasIn(data, given)).toBe(found.length === 1);
      expect(getIn(data, given, "absent")).toBe(found.length === 1 ? found[0] : "absent");
    }),
  );
});

test.each([
  [{ constructor: 1 }, "constructor", 1],
  [{}, "toString", undefined],
  [Object.create({ a: 1 }), "a", undefined],
  [Object.assign(Object.create(null), { a: 1 }), "a", 1],
  [I.Map({ a: 1 }), "size", undefined],
  [I.OrderedMap({ size: 7 }), "size", 7],
  [kw("a"), "text", undefined],
])("only data is read: case %#", (data, key, expected) => {
  expect(getIn(data, [key])).toBe(expected);
});

test("an object that refuses to be asked for what it lacks is read", () => {
  const strict = new Proxy(frozen({ port: 80 }), {
    get: (target, name) => (Object.hasOwn(target, name) ? target[name] : expect.unreachable(`read ${String(name)}`)),
  });
  expect([getIn(strict, ["port"]), getIn(strict, ["host"])]).toEqual([80, undefined]);
});

test.each([undefined, ALL, Boolean])("%o is refused as a key, also after one that is absent", (bad) => {
  for (const keys of [["gone", bad], I.List(["gone", bad])]) {
    expect(() => getIn({}, keys)).toThrow(/keys\[1\]/);
    expect(() => updateIn({}, keys, () => 1)).toThrow(PathError);
  }
});
