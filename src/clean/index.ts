export type { Outcome } from "../types/outcome.js";
export { coerce } from "./coerce.js";
export { defaults } from "./defaults.js";
export { omit, pick, redact } from "./fields.js";
export { flattenKeys, unflattenKeys } from "./flatten.js";
export { camelKeys, kebabKeys, renameKeys, snakeKeys } from "./keys.js";
export { prune } from "./prune.js";
