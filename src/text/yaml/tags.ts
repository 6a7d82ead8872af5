import { isNumeric } from "../../data/values/numbers.js";
import { areAlike, isContainer } from "../changes/change.js";
import { propOf, type YamlMember } from "./member.js";

/** Whether an old value's tag fits a new value. Under a tag that is not YAML's own, every scalar reads as a string. */
function keepsTag(old: YamlMember, value: unknown): boolean {
  if (isContainer(old.value) || isContainer(value)) return areAlike(old.value, value);
  const tag = propOf(old, "tag");
  if (isNumeric(old.value)) return isNumeric(value) && (tag !== "!!int" || /^-?\d+$/.test(String(value)));
  return typeof old.value === typeof value && !(typeof value === "string" && /^!!(?:int|float|bool|null)$/.test(tag));
}

/** Which of the members that a value is made from lends it its tag. They must agree on that. */
export function lenderOfTag([first, ...others]: readonly YamlMember[], value: unknown): YamlMember | undefined {
  const isShared = first && others.every((other) => propOf(other, "tag") === propOf(first, "tag"));
  return isShared && keepsTag(first, value) ? first : undefined;
}
