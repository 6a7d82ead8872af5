import { keywordize } from "wend";
import { defineMigrations } from "wend/migrate";
import { FORMS } from "../../support/data.js";

export const ALL_FORMS = [...FORMS, ["keywordized", keywordize]];

export const planOf = (...steps) => defineMigrations({ versionAt: null, versions: [{ version: 1, steps }] });
export const up = (step, data) => planOf(step).migrate(data, { from: 0 });
export const down = (step, data) => planOf(step).migrate(data, { from: 1, to: 0 });
