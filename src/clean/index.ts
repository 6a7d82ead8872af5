export type { Accepted } from "../types/accepted.js";
export { coerce } from "./coerce.js";
export { defaults } from "./defaults.js";
export { flattenKeys, unflattenKeys } from "./flatten.js";
export { camelKeys, kebabKeys, renameKeys, snakeKeys } from "./keys.js";
export { pick } from "./pick.js";
export { prune } from "./prune.js";
export { omit, redact } from "./redact.js";
export type { Outcome } from "./types/outcome.js";
