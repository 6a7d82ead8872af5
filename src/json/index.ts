export { type ExactNumber, isExactNumber } from "../data/values/leaves.js";
export { JsonError } from "./error.js";
export { parseJson } from "./parse.js";
export { applyPatch, type PatchOperation } from "./patch/apply.js";
export { diff } from "./patch/diff.js";
export { jsonPointer } from "./pointer.js";
export { jsonPath } from "./query/json-path.js";
export { stringifyJson } from "./stringify.js";
