import { pprint } from "wend";

const LONGEST = 200;

/** A value on one line, cut short if it is long. */
export function brief(value: unknown): string {
  const text = pprint(value).replace(/\n\s*/g, " ");
  return text.length > LONGEST ? `${text.slice(0, LONGEST)}…` : text;
}

/** A location, as a JSONPath query. */
export function placeOf(location: readonly unknown[]): string {
  const isName = (key: unknown) => typeof key === "string" && /^[A-Za-z_]\w*$/.test(key);
  return `$${location.map((key) => (isName(key) ? `.${key}` : `[${pprint(key)}]`)).join("")}`;
}
