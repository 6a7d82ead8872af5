import fc from "fast-check";
import { expect, test } from "vitest";
import { changeBetween } from "../../examples/playground/worker/change.js";

const SIGNS = { kept: " ", added: "+", removed: "-", skipped: "~" };
const textOf = ({ parts }) => parts.map(({ text }) => text).join("");
const shown = ({ lines }) =>
  lines.map(
    ({ kind, number = "", parts }) =>
      `${number}${SIGNS[kind]}${parts.map(({ text, changed }) => (changed ? `«${text}»` : text)).join("")}`,
  );
const numbers = (length) => [...Array(length).keys()];

test("a diff marks the words that changed, and skips the lines far from them", () => {
  expect(shown(changeBetween("a\nb\nc\nsize: 12\nd", "a\nb\nc\nsize: 6\nd"))).toEqual([
    "~2 unchanged lines",
    "3 c",
    "-size: «12»",
    "4+size: «6»",
    "5 d",
  ]);
});

test("a diff turns the old text into the new one", () => {
  const text = fc.array(fc.constantFrom("a", "a b", " b", "", "😀"), { minLength: 1, maxLength: 20 });
  fc.assert(
    fc.property(text, text, (old, fresh) => {
      const { lines, whole } = changeBetween(old.join("\n"), fresh.join("\n"));
      const [rest, result] = [[...old], []];
      for (const line of lines) {
        if (line.kind === "skipped") result.push(...rest.splice(0, Number.parseInt(textOf(line), 10)));
        if (line.kind === "kept" || line.kind === "removed") expect(rest.shift()).toBe(textOf(line));
        if (line.kind === "kept" || line.kind === "added") expect(result.push(textOf(line))).toBe(line.number);
      }
      expect([[...result, ...rest], whole]).toEqual([fresh, true]);
    }),
  );
});

test("a long line is shown from near its first change", () => {
  const line = (value) => `${"0, ".repeat(9000)}${value}]`;
  expect(shown(changeBetween(line(1), line(2)))).toEqual([`-…${"0, ".repeat(20)}«1»]`, `1+…${"0, ".repeat(20)}«2»]`]);
});

test("of too many changes, the first are shown, and none that the cut made", () => {
  const old = numbers(20_000);
  const change = changeBetween(old.join("\n"), old.filter((n) => n !== 10 && n < 15_000).join("\n"));
  expect(shown(change).filter((line) => /^\d*[+-]/.test(line))).toEqual(["-10"]);
  expect(change.whole).toBe(false);
  expect(changeBetween(numbers(400).join("\n"), "")).toMatchObject({ lines: { length: 300 }, whole: false });
});
