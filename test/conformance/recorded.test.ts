import { readFileSync } from "node:fs";
import * as I from "immutable";
import { expect, test } from "vitest";
import * as wend from "wend";
import { identity, inc, isEven, isNumber, isPlain, MAPS, SEQUENCES, SETS } from "../support/data.js";

const isMap = (x) => isPlain(x) || I.isMap(x);
const isSeq = (x) => Array.isArray(x) || I.isIndexed(x);
const isSet = (x) => x instanceof Set || I.isSet(x);
const isString = (x) => typeof x === "string";
const isNil = (x) => x === null || x === undefined;
const itemsOf = (x) => (isPlain(x) ? Object.entries(x) : Array.from(x));
const onlyIf = (holds, fn) => (x) => (holds(x) ? fn(x) : x);
const upper = (text) => text.toUpperCase();

const FUNCTIONS = {
  ...{ identity, inc, upper, isEven, isNumber, isString, isNil, isMap, isSeq },
  add: (a, b) => a + b,
  allArguments: (...all) => all,
  children: (x) => (isMap(x) ? itemsOf(x).map((entry) => entry[1]) : itemsOf(x)),
  double: (n) => 2 * n,
  dropFirst: (x) => itemsOf(x).slice(1),
  evenToNone: onlyIf(isEven, () => wend.NONE),
  exclaim: (text) => `${text}!`,
  incNumbers: onlyIf(isNumber, inc),
  isColl: (x) => [isMap, isSeq, isSet].some((is) => is(x)),
  isOdd: (x) => isNumber(x) && !isEven(x),
  isSome: (x) => !isNil(x),
  lastIndex: (x) => Math.max(itemsOf(x).length - 1, 0),
  negate: (n) => 0 - n,
  nilToNone: onlyIf(isNil, () => wend.NONE),
  reverse: (x) => itemsOf(x).reverse(),
  size: (x) => itemsOf(x).length,
  toNumber: (x) => Number(x),
  toText: (x) => String(x),
  upperStrings: onlyIf(isString, upper),
  wrap: (x) => [x],
  zero: () => 0,
};

const PLAIN = { map: MAPS.object, sequence: SEQUENCES.array, set: SETS["native Set"] };
const PERSISTENT = { map: MAPS.Map, sequence: SEQUENCES.List, set: SETS.Set };

/** `levels` holds the builders for this level of the data and for the next, which take turns. */
function toData(value, levels) {
  if (typeof value !== "object" || value === null) return value;
  const [builders, other] = levels;
  const convert = (child) => toData(child, [other, builders]);
  if (Array.isArray(value)) return builders.sequence(value.map(convert));
  if ("#none" in value) return wend.NONE;
  if ("#set" in value) return builders.set(value["#set"]);
  return builders.map(Object.entries(value).map(([key, child]) => [key, convert(child)]));
}

function evaluate(term, levels) {
  if (Array.isArray(term)) return term.map((part) => evaluate(part, levels));
  if (!isPlain(term)) return term;
  if (term.$) return term.args ? wend[term.$](...evaluate(term.args, levels)) : wend[term.$];
  if (term.regex) return new RegExp(term.regex);
  return term.fn ? FUNCTIONS[term.fn] : toData(term.value, levels);
}

/** Text that is the same for equal data, whatever its kinds. */
function fingerprint(x, anyOrder) {
  if (!FUNCTIONS.isColl(x)) return x === wend.NONE ? "NONE" : JSON.stringify(x ?? null);
  const parts = itemsOf(x).map((item) => fingerprint(item));
  return `${isMap(x) ? "map" : isSet(x) ? "set" : "seq"}(${isSeq(x) && !anyOrder ? parts : parts.sort()})`;
}

const cases = readFileSync(new URL("recorded.jsonl", import.meta.url), "utf8")
  .trim()
  .split("\n");

test.each([
  ["plain", [PLAIN, PLAIN]],
  ["persistent", [PERSISTENT, PERSISTENT]],
  ["mixed", [PERSISTENT, PLAIN]],
])("all 2,499 answers of Specter and Clojure hold on %s data", (_, levels) => {
  expect(cases).toHaveLength(2499);
  for (const line of cases) {
    const { op, args, unordered, expect: answer } = JSON.parse(line);
    const result = evaluate({ $: op, args }, levels);
    expect(fingerprint(op === "treeSeq" ? [...result] : result, unordered), line).toBe(
      fingerprint(toData(answer, [PLAIN, PLAIN]), unordered),
    );
  }
});
