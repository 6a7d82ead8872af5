import { type Expression, parseExpressionAt } from "acorn";
import { CodeError } from "./problems.js";
import { SCOPE } from "./scope.js";

/** Throws unless the whole of `wrapped` is one array. The engine's own `SyntaxError` does not say where. */
function checkSyntax(wrapped: string, code: string): void {
  const fault = (reason: string, position: number) => {
    const offset = position - 1;
    if (offset >= code.length) return new CodeError("The code is unfinished: a value or a bracket is missing", offset);
    const lines = code.slice(0, offset).split("\n");
    const column = (lines.at(-1)?.length ?? 0) + 1;
    return new CodeError(`Invalid code at line ${lines.length}, column ${column}: ${reason}`, offset);
  };
  let parsed: Expression;
  try {
    parsed = parseExpressionAt(wrapped, 0, { ecmaVersion: "latest" });
  } catch (error) {
    if (!(error instanceof SyntaxError && "pos" in error)) throw error;
    throw fault(error.message.replace(/ \(\d+:\d+\)$/, ""), Number(error.pos));
  }
  if (parsed.type !== "ArrayExpression" || parsed.end < wrapped.length)
    throw fault(
      "A bracket closes that was never opened",
      wrapped.lastIndexOf("]", Math.min(parsed.end - 1, code.length)),
    );
}

/** The values of JavaScript expressions with commas between them. Blank code has none. */
export function evaluate(code: string): unknown[] {
  // The line break ends a comment.
  const wrapped = `[${code}\n]`;
  checkSyntax(wrapped, code);
  return new Function(...Object.keys(SCOPE), `"use strict"; return ${wrapped}`)(...Object.values(SCOPE));
}
