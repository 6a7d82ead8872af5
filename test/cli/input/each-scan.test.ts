import fc from "fast-check";
import { expect, test } from "vitest";
import { LEAVES, NONE, setval, transform } from "wend";
import { jsonPath } from "wend/json";
import { editText, parseText } from "wend/text";
import { EachQuery } from "../../../src/cli/each-query.js";
import { scanMatches } from "../../../src/cli/input/each/scan.js";
import { tryRecord } from "../../../src/cli/input/records.js";
import { splitRecords } from "../../../src/cli/input/values/split.js";
import { choices, drawJson, locationsOf, picker } from "../../text/drawn.js";

async function* chunksOf(input, sizes) {
  for (let at = 0, turn = 0; at < input.length; turn++) {
    const size = sizes[turn % sizes.length];
    yield input.subarray(at, at + size);
    at += size;
  }
}

/** The text after an edit of each match. It also checks that the pieces add up to the input. */
async function editEach(text, query, edit, sizes = [4096], encoding = "utf-8") {
  const input = Buffer.from(text, encoding);
  const origin = { name: "a", encoding, options: {}, hint: () => "" };
  let [copy, result] = ["", ""];
  for await (const batch of scanMatches(origin, new EachQuery(query), chunksOf(input, sizes), false)) {
    for (const { before, bytes, mended, record, match, line } of batch) {
      copy += before.toString(encoding);
      if (match) expect(line).toBe(copy.split("\n").length);
      copy += bytes.toString(encoding);
      const value = record && edit(record.reading.documents[0], match.location);
      if (value === NONE) match.leaveOut();
      else result += (mended ?? before.toString(encoding)) + (record?.reading.rewrite([value]) ?? "");
    }
  }
  expect(copy).toBe(text);
  return result;
}

/** A query of names and wildcards that leads to a drawn place in some data. */
function drawQuery(data, pick) {
  const location = pick([...locationsOf(data).slice(1), ["absent"]]);
  return `$${location.map((key) => (typeof key === "number" ? "[*]" : pick([".*", `["${key}"]`]))).join("")}`;
}

const cuts = fc.array(fc.integer({ min: 1, max: 40 }), { minLength: 1 });
const encodings = fc.constantFrom("utf-8", "utf-16le");
const drawn = choices.map((numbers) => {
  const pick = picker(numbers);
  const { text, notes } = drawJson(pick);
  return { text: text.replaceAll('"s', '"é😀ਊ'), notes, query: drawQuery(parseText(text), pick) };
});

test("with the input cut at any byte, an edit gives the bytes that it gives on the whole document", () =>
  fc.assert(
    fc.asyncProperty(drawn, cuts, encodings, async ({ text, query }, sizes, encoding) => {
      const edit = transform(LEAVES, (leaf) => (typeof leaf === "string" ? `${leaf}!` : leaf));
      expect(await editEach(text, query, edit, sizes, encoding)).toBe(editText(text, transform(jsonPath(query), edit)));
    }),
  ));

test("leaving matches out gives the data of the whole document's edit, and loses no other comment", () =>
  fc.assert(
    fc.asyncProperty(drawn, cuts, fc.nat(255), async ({ text, query, notes }, sizes, mask) => {
      const gone = [];
      let count = 0;
      const edit = (value, location) => ((mask >> (count++ % 8)) & 1 && gone.push(location) ? NONE : value);
      const result = await editEach(text, query, edit, sizes);
      expect(parseText(result)).toEqual(gone.reduceRight((data, at) => setval(at, NONE, data), parseText(text)));
      const isLost = (name) => gone.every((location) => notes.lostIn(result, location).includes(name));
      expect(notes.lostIn(result).filter(isLost)).toEqual([]);
    }),
  ));

test("in evenly indented text, new and removed members are laid out as on the whole document", () => {
  const rows = fc.array(fc.record({ id: fc.uuid(), tags: fc.array(fc.nat(9)), spam: fc.boolean() }));
  const indents = fc.constantFrom("", "  ", "\t", "    ");
  return fc.assert(
    fc.asyncProperty(rows, indents, fc.constantFrom("\n", "\r\n"), cuts, async (items, indent, lineEnd, sizes) => {
      const data = { page: { rows: items.map((item, at) => ({ ...item, at })), next: 1 } };
      const text = JSON.stringify(data, null, indent).replaceAll("\n", lineEnd);
      const edit = (row) => (row.spam ? NONE : { ...row, meta: { seen: [true] } });
      const whole = editText(text, transform(jsonPath("$.page.rows[*]"), edit));
      expect(await editEach(text, "$.page.rows[*]", edit, sizes)).toBe(whole);
    }),
  );
});

test("a text that is cut short or has lost a character fails on the line where the whole document does", () =>
  fc.assert(
    fc.asyncProperty(drawn, cuts, fc.nat(), fc.boolean(), async ({ text, query }, sizes, place, isCut) => {
      const at = place % text.length;
      // A file has one kind of line end, so half of a CRLF is none.
      const damaged = (text.slice(0, at) + (isCut ? "" : text.slice(at + 1))).toWellFormed().replace(/\r(?!\n)/, "");
      const outcome = await editEach(damaged, query, (value) => value, sizes).catch((error) => error);
      try {
        parseText(damaged);
      } catch (error) {
        // What is left may be several values, and an open comment hides an earlier fault from `parseText`.
        if (/end of the text|comment is never/.test(error.reason)) return;
        const line = /is empty|only comments/.test(error.reason) ? "" : `${error.line},`;
        expect(outcome.message).toContain(`a, line ${line}`);
        return;
      }
      expect(outcome).toBe(damaged);
    }),
    { numRuns: 1000 },
  ));

test("without --each, documents with comments are told apart at any cut", () =>
  fc.assert(
    fc.asyncProperty(fc.array(drawn, { maxLength: 3 }), cuts, async (documents, sizes) => {
      const input = Buffer.from(documents.map(({ text }) => text).join('\n/* "[\n{ */\n'));
      const options = { name: "a", encoding: "utf-8", read: (bytes) => tryRecord(bytes, "utf-8") };
      const pieces = [];
      for await (const batch of splitRecords(chunksOf(input, sizes), options)) pieces.push(...batch);
      expect(pieces.filter(({ bytes }) => bytes.length > 0).map(({ record }) => record?.reading.documents[0])).toEqual(
        documents.map(({ text }) => parseText(text)),
      );
    }),
  ));
