import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { stringifyJson } from "wend/json";
import { MigrationError } from "wend/migrate";
import { frozen } from "../../support/data.js";
import { ITEMS } from "./shapes.js";
import { FORMS } from "./support.js";
import { casesOf, misleads, planFor, play } from "./twice.js";

const plainOf = (data) => JSON.parse(stringifyJson(data));

/** What `checkin` makes of a played case. A function in a step is written for plain objects. */
function checkedIn(drawn, { stored, shown, edited, range }, drawnForm) {
  const [plan, form] = [planFor(drawn), drawn.item === "contacts" ? frozen : drawnForm];
  const { data, receipt } = plan.checkout(form(stored), range);
  expect(plainOf(data)).toEqual(shown);
  return plainOf(plan.checkin(form(edited), JSON.parse(JSON.stringify(receipt))));
}

describe("each edit, written once for each shape,", () => {
  const forms = fc.constantFrom(...FORMS.map(([, form]) => form));

  test("gives the same document where items have ids, and none is refused", () => {
    fc.assert(
      fc.property(casesOf(Object.keys(ITEMS), ["id", "renamed"]), forms, (drawn, form) => {
        const played = play(drawn);
        expect(checkedIn(drawn, played, form)).toEqual(played.expected);
      }),
    );
  });

  test("gives it or is refused where they have none, and most give it", () => {
    const outcomes = { same: 0, refused: 0 };
    fc.assert(
      fc.property(casesOf(Object.keys(ITEMS), ["none"]), forms, (drawn, form) => {
        const played = play(drawn);
        fc.pre(!misleads(played));
        try {
          expect(checkedIn(drawn, played, form)).toEqual(played.expected);
          outcomes.same++;
        } catch (error) {
          if (!(error instanceof MigrationError && error.message.includes("cannot tell"))) throw error;
          outcomes.refused++;
        }
      }),
    );
    expect(outcomes.refused).toBeLessThan(outcomes.same / 4);
  });
});

// Commit 9a51c5f wrote these receipts, for cases that were drawn as above.
const PINNED = readFileSync(new URL("format-1.jsonl", import.meta.url), "utf8")
  .trim()
  .split("\n");

test.each(PINNED.map((line) => JSON.parse(line)))(
  "a stored receipt for $item with ids $ids checks in (%#)",
  (pinned) => {
    const plan = planFor(pinned);
    expect(JSON.stringify(plan.checkin(frozen(pinned.shown), pinned.receipt))).toBe(JSON.stringify(pinned.stored));
    expect(plan.checkin(frozen(pinned.edited), pinned.receipt)).toEqual(pinned.expected);
  },
);
