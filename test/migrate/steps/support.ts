import { keywordize } from "wend";
import { defineMigrations, nested, planFromJson } from "wend/migrate";
import { FORMS } from "../../support/data.js";

export const ALL_FORMS = [...FORMS, ["keywordized", keywordize]];

export const planOf = (...steps) => defineMigrations({ versionAt: null, versions: [{ version: 1, steps }] });
export const up = (step, data) => planOf(step).migrate(data, { from: 0 });
/** Steps in JSON, as one step. */
export const jsonStep = (...steps) => nested([], planFromJson({ versionAt: null, versions: [{ version: 1, steps }] }));
export const down = (step, data) => planOf(step).migrate(data, { from: 1, to: 0 });
