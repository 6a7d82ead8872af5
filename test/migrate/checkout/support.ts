import { keywordize } from "wend";
import { defineMigrations } from "wend/migrate";
import { frozen, persistent } from "../../support/data.js";

export const FORMS = [
  ["plain", frozen],
  ["persistent", persistent],
  ["keywordized", (json) => keywordize(json, { ordered: true })],
] as const;

/** A plan of one version. */
export const planOf = (...steps) => defineMigrations({ versions: [{ version: 1, steps }] });

/** Checks a document out, edits it, and checks it in with a receipt that has been through JSON. */
export function trip(plan, stored, options, edit = (data) => data) {
  const { data, receipt } = plan.checkout(frozen(stored), options);
  return plan.checkin(frozen(edit(data)), JSON.parse(JSON.stringify(receipt)));
}
