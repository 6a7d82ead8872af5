import fc from "fast-check";
import { expect, test } from "vitest";
import { PathError, select } from "wend";
import { jsonPath, parseJson } from "wend/json";
import { json } from "../../support/arbitraries.js";
import { frozen, nested, thrownBy } from "../../support/data.js";

test.each([
  ["$['\\u0001']", { "\u0001": 1 }, [1]],
  ["$[?@.a&&0.5<@.a]", [{ a: 1 }, { a: 0 }], [{ a: 1 }]],
  ["$[?count(@[?@>1,0])>0]", [[1], []], [[1]]],
  ["$.content-type", { "content-type": 1 }, [1]],
  ["$[?@==1e400]", parseJson("[1e401, 10e399]"), [parseJson("10e399")]],
])("%s is valid", (query, data, expected) => {
  expect(select(jsonPath(query), frozen(data))).toEqual(expected);
});

// The mark ‸ stands before the fault.
test.each([
  ["‸ $", "a query starts with $"],
  ["$.a‸ ", "cannot end with a blank"],
  ["$.‸1", "expected a name or *"],
  ["$[1,‸]", "expected a quoted name"],
  ["$[0 ‸1]", "expected ',' or ']'"],
  ["$[‸01]", "leading zero"],
  ["$[:‸9007199254740992]", "too large"],
  ["$[‸'a]", "never closed"],
  ["$['a‸\\d']", "is written \\\\"],
  ["$['‸\\ud800']", "other half"],
  ["$['‸\n']", "U+000A"],
  ["$[?@ == 0.00001 && @ == ‸1.]", "JSON number"],
  ["$[?@.a == ‸b]", "expected a query, a literal or a function call, but found 'b'"],
  ["$[?@.a ‸= 1]", "compare with =="],
  ["$[?!@.a ‸== 1]", "needs parentheses"],
  ["$[?(@.a‸]", "expected ')'"],
  ["$[?1 == ‸@.*]", "one value is needed"],
  ["$[?‸length(@)]", "must be compared"],
  ["$[?‸match(@, 'a') == true]", "has no value"],
  ["$[?match(@‸)]", "the pattern of match()"],
  ["$[?count( ‸1) > 0]", "needs a query"],
  ["$[?‸constructor(@)]", "no function constructor()"],
])("%s is refused at the mark", (marked, reason) => {
  const error = thrownBy(() => jsonPath(marked.replace("‸", "")));
  expect(error).toBeInstanceOf(PathError);
  expect(error.message).toContain(`at column ${marked.indexOf("‸") + 1}: `);
  expect(error.message).toContain(reason);
});

test("deep and long queries run, and past the bound they are refused", () => {
  const around = (open, inner, close, times) => open.repeat(times) + inner + close.repeat(times);
  expect(select(jsonPath(`$[?${around("!(@==0||", "@==1", ")", 254)}]`), [1, 2])).toEqual([1]);
  expect(select(jsonPath(`$[?${"@==0||".repeat(20_000)}@==1]`), [1, 2])).toEqual([1]);
  expect(select(jsonPath(`$${around("[?@", "", "]", 256)}`), nested(256))).toHaveLength(1);
  for (const [open, close] of [
    ["(", ")"],
    ["@[?", "]"],
    ["length(", ")"],
  ]) {
    expect(() => jsonPath(`$[?${around(open, "@", close, 50_000)}]`)).toThrow("nested too deeply");
  }
});

// RFC 9535's grammar. The mark ␣ stands wherever it allows blanks.
const row = (...parts) =>
  fc.tuple(...parts.map((part) => (typeof part === "string" ? fc.constant(part) : part))).map((all) => all.join(""));
const any = fc.constantFrom;
const maybe = (part) => fc.oneof(any(""), part);
const several = (part, between, minLength = 1) =>
  fc.array(part, { minLength, maxLength: 2 }).map((all) => all.join(between));

const integer = any("0", "1", "-1", "10", "9007199254740991", "-9007199254740991");
const number = row(any("0", "-0", "7", "-12345678901234567890"), any("", ".0", ".05"), any("", "e0", "E+02", "e-400"));
const character = any(..."a ]$,\u007f😀", ...String.raw`\b \t \/ \\ \u0000 \u001F \uD83d\udE00 \uffff`.split(" "));
const quoted = (quote, other) => row(quote, several(fc.oneof(character, any(other, `\\${quote}`)), "", 0), quote);
const string = fc.oneof(quoted("'", '"'), quoted('"', "'"));
const name = any("a", "b", "_1", "true", "length", "é", "😀", "\u0080");
const singular = row(
  any("@", "$"),
  several(row("␣", fc.oneof(row(".", name), row("[", fc.oneof(string, integer), "]"))), "", 0),
);
const slice = row(maybe(row(integer, "␣")), ":␣", maybe(row(integer, "␣")), maybe(row(":", maybe(row("␣", integer)))));

function segmentsOfDepth(depth) {
  const selectors = [string, integer, slice, any("*")];
  if (depth > 0) {
    const query = row(any("@", "$"), segmentsOfDepth(depth - 1));
    const simple = fc.oneof(number, string, any("true", "false", "null"), singular);
    const value = fc.oneof(simple, row("length(␣", simple, "␣)"), row(any("count", "value"), "(␣", query, "␣)"));
    const not = any("", "!␣");
    const basic = fc.oneof(
      row(value, "␣", any("==", "!=", "<", "<=", ">", ">="), "␣", value),
      row(not, fc.oneof(query, row(any("match", "search"), "(␣", value, "␣,␣", value, "␣)"))),
    );
    const logical = (part) => several(several(part, "␣&&␣"), "␣||␣");
    selectors.push({ weight: 4, arbitrary: row("?␣", logical(fc.oneof(basic, row(not, "(␣", logical(basic), "␣)")))) });
  }
  const bracketed = row(any("", ".."), "[␣", several(fc.oneof(...selectors), "␣,␣"), "␣]");
  return several(row("␣", fc.oneof(bracketed, bracketed, row(any(".", ".."), fc.oneof(name, any("*"))))), "", 0);
}

test("every drawn query parses, and its blanks change nothing", () => {
  const blanks = fc.array(any("", " ", "\t", "\r\n "), { minLength: 1 });
  fc.assert(
    fc.property(row("$", segmentsOfDepth(2)), blanks, json, (query, gaps, data) => {
      let count = 0;
      const spaced = query.replaceAll("␣", () => gaps[count++ % gaps.length]);
      expect(select(jsonPath(spaced), data)).toEqual(select(jsonPath(query.replaceAll("␣", "")), data));
    }),
  );
});

test("a name means the same, however it is escaped", () => {
  const hex = (text) => text.replace(/[\s\S]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
  fc.assert(
    fc.property(fc.string({ unit: "binary" }), (key) => {
      expect(select(jsonPath(`$[${JSON.stringify(key)}, '${hex(key)}']`), { [key]: 1 })).toEqual([1, 1]);
    }),
  );
});
