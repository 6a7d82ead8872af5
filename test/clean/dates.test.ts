import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { ALL, keywordize, LEAVES, select } from "wend";
import { coerce } from "wend/clean";
import { parseJson } from "wend/json";
import { FORMS } from "../support/data.js";

const timeOf = (value, options) => coerce([], "date", options)(value).getTime();
const SECONDS = { unit: "seconds" };

describe.each([...FORMS, ["keywordized", (data) => keywordize(data)]])("coerce to dates, on %s data", (_, form) => {
  test("takes counts and times with no zone, and leaves a stated zone alone", () => {
    const times = [60, "60", 60n, "1970-01-01 00:01", "1970-01-01T01:01:00+01:00"];
    const result = coerce([ALL, "at"], "date", { unit: "seconds", zone: "utc" })(form(times.map((at) => ({ at }))));
    expect(select(LEAVES, result)).toEqual(times.map(() => new Date(60_000)));
  });
});

test("every time that a Date holds is read exactly, in both units", () => {
  fc.assert(
    fc.property(fc.oneof(fc.integer(), fc.integer({ min: -4e12, max: 4e12 })), (time) => {
      expect([timeOf(time / 1000, SECONDS), timeOf(time, { unit: "milliseconds" })]).toEqual([time, time]);
      expect(timeOf(new Date(time).toISOString().slice(0, -1), { zone: "utc" })).toBe(time);
    }),
  );
});

test.each([
  [1.0019, 1001],
  [-0.0001, -1],
  [1e-7, 0],
  [parseJson("1700000000.99999999999999999"), 1700000000999],
])("%s seconds is refused, or truncated to %s", (seconds, time) => {
  expect(() => timeOf(seconds, SECONDS)).toThrow("a millisecond. Pass { truncate: true }");
  expect(timeOf(seconds, { ...SECONDS, truncate: true })).toBe(time);
});

test.each([
  [60, {}, 'it could count seconds or milliseconds. Pass { unit: "seconds" } or'],
  ["2024-03-02 10:00", SECONDS, 'it has no time zone. Pass { zone: "utc" }'],
  ["2024-02-30 10:00", { zone: "utc" }, /there is no such date$/],
  [1e13, SECONDS, /there is no such date$/],
  [Number.NaN, SECONDS, /there is no such date$/],
  ["", SECONDS, "it is not in ISO 8601"],
  [true, SECONDS, "it is not in ISO 8601"],
  [1, { unit: "s" }, 'coerce needs "milliseconds" or "seconds" for unit'],
  [1, { zone: "Europe/Oslo" }, 'coerce needs "utc" for zone'],
])("%o with %o is refused", (value, options, message) => {
  expect(() => timeOf(value, options)).toThrow(message);
});

test("only a date has a unit or a zone", () => {
  expect(() => coerce([], "number", SECONDS)).toThrow('the type "date" for unit');
  expect(() => coerce([], "string", { zone: "utc" })).toThrow('the type "date" for zone');
});
