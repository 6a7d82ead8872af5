import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { getIn, keywordize } from "wend";
import { editText, parseText } from "wend/text";
import { readJson } from "../../src/text/json/read.js";
import { frozen } from "../support/data.js";
import { choices, drawEdit, drawJson, drawYaml, insert, locationsOf, NEW_VALUES, picker } from "./drawn.js";
import { independently } from "./parsers.js";

const property = (draw, body) => () =>
  fc.assert(fc.property(choices, choices, (a, b) => body(draw(picker(a)), picker(b))));

const severalEdits = (data, pick) => [1, 2, 3, 4].reduce((last) => drawEdit(last, pick).result, frozen(data));

describe.each([
  ["json", drawJson],
  ["yaml", drawYaml],
])("drawn %s", (format, draw) => {
  const read = (text) => independently(format, text)[0];

  function edit(text, result) {
    try {
      return editText(text, () => result, { format });
    } catch (error) {
      // The one refusal that a text without aliases can meet.
      fc.pre(!error.message.includes("a loose comment, which cannot move between brackets"));
      throw error;
    }
  }

  test(
    "another parser reads the result as the function's, and no comment is lost but a removed member's own",
    property(draw, ({ text, notes }, pick) => {
      expect(parseText(text, { format })).toEqual(read(text));
      const { result, dropped, kind } = drawEdit(frozen(read(text)), pick);
      const edited = edit(text, result);
      expect(read(edited)).toEqual(result);
      expect(notes.lostIn(edited, dropped), `${kind}\n${text}\n${edited}`).toEqual([]);
    }),
  );

  test(
    "several edits at once are read back too, also from keywordized data",
    property(draw, ({ text }, pick) => {
      const result = severalEdits(read(text), pick);
      expect(read(edit(text, pick([result, keywordize(result)])))).toEqual(result);
    }),
  );

  test(
    "adding a member and removing it gives the same bytes",
    property(draw, ({ text }, pick) => {
      const data = read(text);
      const parent = pick(locationsOf(data).filter((location) => typeof getIn(data, location) === "object"));
      const added = edit(text, insert(data, parent, pick, pick(NEW_VALUES)));
      expect(added).not.toBe(text);
      expect(edit(added, data), added).toBe(text);
    }),
  );
});

test(
  "checking only what changed gives the same text as checking it all",
  property(drawJson, ({ text }, pick) => {
    const reading = readJson(text);
    const results = [severalEdits(reading.documents[0], pick)];
    expect(reading.rewrite(results, { unmutated: true })).toBe(reading.rewrite(results));
  }),
);

test("any new string, as a value or a key, reads the same in YAML 1.1 and 1.2", () => {
  const pieces = [..."01789.:-+_eExo #'\"\n\t\r\\,[{?|~é\u0085\u2028😀", "no", "Y", "null", ".inf", "2024-01-01", "<<"];
  const strings = fc.array(fc.constantFrom(...pieces), { maxLength: 5 }).map((parts) => parts.join(""));
  fc.assert(
    fc.property(strings, fc.constantFrom("k: v\n", "{k: v}", "k: 'v'", "k: >\n  v\n  w\n"), (string, text) => {
      const edited = editText(text, () => ({ k: string, [string]: 1 }), { format: "yaml" });
      for (const version of ["yaml", "yaml 1.1"]) {
        expect(independently(version, edited), edited).toEqual([{ k: string, [string]: 1 }]);
      }
    }),
    { numRuns: 1000 },
  );
});
