import fc from "fast-check";
import { expect, test } from "vitest";
import * as wend from "wend";
import { anyPath, json, lawfulPath, mixed, unlessWrongKind } from "../support/arbitraries.js";
import { identity, isNumber, persistent, spelledOut } from "../support/data.js";

const { getIn, locate, NONE, select, transform, unkeywordize } = wend;
const edit = (x) => (isNumber(x) ? (x % 2 ? NONE : x + 1) : x);

test("identity returns the same object", () => {
  fc.assert(
    fc.property(anyPath, mixed, (path, data) => {
      expect(unlessWrongKind(() => transform(path, identity, data))).toBe(data);
    }),
  );
});

test("select and transform visit the same values", () => {
  fc.assert(
    fc.property(lawfulPath, mixed, (path, data) => {
      const visited = [];
      const note = (...row) => {
        visited.push(row.length > 1 ? row : row[0]);
        return row[0];
      };
      unlessWrongKind(() => transform(path, note, data));
      expect(spelledOut(visited)).toEqual(spelledOut(select(path, data)));
    }),
  );
});

test("each location reads back its value", () => {
  fc.assert(
    fc.property(anyPath, mixed, (path, data) => {
      const found = unlessWrongKind(() => locate(path, data));
      expect(found).toHaveLength(select(path, data).length);
      for (const { location, value } of found) expect(getIn(data, location)).toBe(value);
    }),
  );
});

test("plain and persistent data give equal results, and NONE is in neither", () => {
  fc.assert(
    fc.property(anyPath, json, (path, data) => {
      // An object takes the key 0 for "0", and a Map does not.
      fc.pre(!path.flat().includes(wend.KEY) || !path.some(isNumber));
      const plain = unlessWrongKind(() => [select(path, data), transform(path, edit, data)]);
      expect(unkeywordize([select(path, persistent(data)), transform(path, edit, persistent(data))])).toEqual(plain);
      expect(select([wend.CHILDREN, wend.DESCENDANTS, wend.view((x) => x === NONE)], plain[1])).not.toContain(true);
    }),
  );
});

test("transformAsync gives what transform gives, and calls once for each match that overlaps none", async () => {
  const rewrap = (x) => (Array.isArray(x) ? [...x, 0] : edit(x));
  await fc.assert(
    fc.asyncProperty(anyPath, lawfulPath, fc.boolean(), json, async (any, lawful, overlapping, data) => {
      const path = overlapping ? any : lawful;
      const calls = [[], []];
      const noting = (log) => (x) => log.push(wend.pprint(x)) && rewrap(x);
      const expected = unlessWrongKind(() => transform(path, noting(calls[0]), data));
      expect(await wend.transformAsync(path, async (x) => noting(calls[1])(x), data)).toEqual(expected);
      if (!overlapping) expect(calls[1].sort()).toEqual(calls[0].sort());
    }),
  );
});
