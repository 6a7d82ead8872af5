export { editText, parseText } from "./edit.js";
export { TextError } from "./error.js";
