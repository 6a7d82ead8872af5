import { pprint, WendError } from "wend";
import { TextError } from "wend/text";
import type { Problem } from "../messages.js";
import { SCOPE } from "./scope.js";

/** Code that cannot be read, with the offset of the fault. */
export class CodeError extends Error {
  constructor(
    message: string,
    readonly offset: number,
  ) {
    super(message);
  }
}

function adviceOn({ message }: ReferenceError): string {
  const name = /^(\S+) is not defined$/.exec(message)?.[1];
  if (name === undefined) return message;
  const meant = Object.keys(SCOPE).find((known) => known.toLowerCase() === name.toLowerCase());
  return `${message}. ${meant ? `Did you mean ${meant}?` : `For a key or a string, write "${name}".`}`;
}

function messageOf(thrown: unknown): string {
  if (thrown instanceof ReferenceError) return adviceOn(thrown);
  // A visitor has no call to give the format to.
  if (thrown instanceof TextError) return thrown.message.replace(/(?<=If this is YAML, )give .*/, "put --- before it");
  if (thrown instanceof WendError || thrown instanceof CodeError) return thrown.message;
  return `The code threw ${thrown instanceof Error ? thrown : pprint(thrown)}`;
}

/** What was thrown while an input was being used, as the page shows it. Give `text` if it was being parsed as data. */
export function problemOf(thrown: unknown, input?: string, text?: string): Problem {
  const problem = { input, message: messageOf(thrown) };
  if (thrown instanceof CodeError) return { ...problem, offset: thrown.offset };
  if (thrown instanceof RangeError && text !== undefined) return { input, message: "The data is nested too deeply" };
  if (!(thrown instanceof TextError) || text === undefined) return problem;
  const above = text.split("\n", thrown.line - 1).reduce((length, line) => length + line.length + 1, 0);
  return { ...problem, offset: above + thrown.column - 1 };
}
