import fc from "fast-check";
import { parse } from "jsonc-parser";
import { expect, test } from "vitest";
import { getIn } from "wend";
import { editText } from "wend/text";
import { readJson } from "../../src/text/json/read.js";
import { frozen } from "../support/data.js";
import { choices, drawEdit, drawJson, insert, locationsOf, NEW_VALUES, picker } from "./drawn.js";

function independently(text) {
  const errors = [];
  const data = parse(text, errors, { allowTrailingComma: true });
  expect(errors, text).toEqual([]);
  return data;
}

const property = (body) => () =>
  fc.assert(fc.property(choices, choices, (a, b) => body(drawJson(picker(a)), picker(b))));

test(
  "another parser reads an edited text as the function's result, and no comment is lost but a removed member's own",
  property(({ text, notes }, pick) => {
    const { result, dropped, kind } = drawEdit(frozen(independently(text)), pick);
    const edited = editText(text, () => result);
    expect(independently(edited)).toEqual(result);
    expect(notes.lostIn(edited, dropped), `${kind}\n${text}\n${edited}`).toEqual([]);
  }),
);

test(
  "several edits at once give the same text with the whole check as with the partial one",
  property(({ text }, pick) => {
    const reading = readJson(text);
    const result = [1, 2, 3, 4].reduce((data) => drawEdit(data, pick).result, frozen(reading.documents[0]));
    const edited = reading.rewrite([result], { unmutated: true });
    expect(independently(edited)).toEqual(result);
    expect(reading.rewrite([result])).toBe(edited);
  }),
);

test(
  "adding a member and removing it gives the same bytes",
  property(({ text }, pick) => {
    const data = independently(text);
    const parent = pick(locationsOf(data).filter((location) => typeof getIn(data, location) === "object"));
    const added = editText(text, () => insert(data, parent, pick, pick(NEW_VALUES)));
    expect(added).not.toBe(text);
    expect(
      editText(added, () => data),
      added,
    ).toBe(text);
  }),
);
