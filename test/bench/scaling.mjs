import { List } from "immutable";
import { expect } from "vitest";
import { ALL, FIRST, INDEXED_VALS, keywordize, MAP_VALS, NONE, postwalk, select, setval } from "../../dist/index.js";
import { diff } from "../../dist/json.js";
import { assertEqualData } from "../../dist/testing.js";
import { makeUsers } from "./data.mjs";
import { scaling } from "./harness.mjs";

const bump = (value) => (typeof value === "number" ? value + 1 : value);
const range = (size) => Array.from({ length: size }, (_, n) => n);
const lengthOf = (items) => items.length;
const userCount = (data) => select([MAP_VALS, (x) => typeof x === "object", ALL], data).length;

function editedRows(size) {
  const rows = range(size).map((id) => ({ id, name: `row ${id}` }));
  return [rows, rows.filter(({ id }) => id % 20 !== 0).map((row) => ({ ...row }))];
}

/** Rows against their expectations in the opposite order. */
function unordered(expectation) {
  const make = (size) => [
    range(size).map((id) => ({ id, name: `row ${id}`, at: 1000 + id })),
    range(size).map(expectation).reverse(),
  ];
  const check = ([actual, expected]) => {
    assertEqualData(actual, expected, { unordered: [[]] });
    return actual;
  };
  return scaling(500, make, check, lengthOf);
}

export default {
  "Ten times the size: removing half of a List": scaling(
    50_000,
    (size) => List(range(size)),
    (list) => setval([ALL, (n) => n % 2 === 0], NONE, list),
    (list) => list.size,
  ),
  "Ten times the size: postwalk": scaling(2000, makeUsers, (data) => postwalk(bump, data), userCount),
  "Ten times the size: keywordize": scaling(2000, makeUsers, (data) => keywordize(data), userCount),
  "Ten times the size: diff": scaling(10_000, editedRows, ([a, b]) => diff(a, b), lengthOf),
  "Ten times the size: INDEXED_VALS, each to the front": scaling(
    4000,
    range,
    (items) => setval([INDEXED_VALS, FIRST], 0, items),
    lengthOf,
  ),
  "Ten times the size: INDEXED_VALS, each to the back": scaling(
    4000,
    range,
    (items) => setval([INDEXED_VALS, FIRST], items.length - 1, items),
    lengthOf,
  ),
  "Ten times the size: unordered, a matcher in each row": unordered((id) => ({
    id,
    name: `row ${id}`,
    at: expect.any(Number),
  })),
  "Ten times the size: unordered, objectContaining": unordered((id) => expect.objectContaining({ id })),
};
