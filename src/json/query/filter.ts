import { keywordToText } from "../../data/deep/convert.js";
import { equals } from "../../data/deep/equals.js";
import { kindOf } from "../../data/kinds/kinds.js";
import { NONE } from "../../data/values/none.js";
import { compare } from "../../data/values/numbers.js";
import type { Operand, Operator, Query, Test } from "./ast.js";
import { patternMatcher } from "./patterns.js";

// `NONE` stands for what RFC 9535 calls Nothing.

/** Computes something from the value that a filter is looking at. */
type Evaluate<Result> = (current: unknown) => Result;

/** Makes a function that gives up to `limit` matches of a query inside a filter. */
export type CompileQuery = (query: Query, limit: number) => Evaluate<unknown[]>;

/** Strings are ordered by code point, where JavaScript orders them by UTF-16 unit. */
function isLess(a: unknown, b: unknown): boolean {
  if (typeof a !== "string" || typeof b !== "string") return compare(a, b) < 0;
  let index = 0;
  while (index < a.length && a[index] === b[index]) index++;
  return (a.codePointAt(index) ?? -1) < (b.codePointAt(index) ?? -1);
}

const COMPARISONS: Record<Operator, (a: unknown, b: unknown) => boolean> = {
  "==": equals,
  "!=": (a, b) => !equals(a, b),
  "<": isLess,
  ">": (a, b) => isLess(b, a),
  "<=": (a, b) => isLess(a, b) || equals(a, b),
  ">=": (a, b) => isLess(b, a) || equals(a, b),
};

function lengthOf(value: unknown): unknown {
  return typeof value === "string" ? [...value].length : (kindOf(value)?.size(value) ?? NONE);
}

/** Compiles a filter's expression to a predicate. */
export function compileFilter(filter: Test, compileQuery: CompileQuery): Evaluate<boolean> {
  function then<T, Result>(evaluate: Evaluate<T>, fn: (result: T) => Result): Evaluate<Result> {
    return (current) => fn(evaluate(current));
  }

  function value(operand: Operand): Evaluate<unknown> {
    switch (operand.type) {
      case "literal":
        return () => operand.value;
      case "length":
        return then(value(operand.of), lengthOf);
      case "count":
        return then(compileQuery(operand.query, Number.POSITIVE_INFINITY), (found) => found.length);
      case "value":
        return then(compileQuery(operand.query, 2), (found) => (found.length === 1 ? keywordToText(found[0]) : NONE));
    }
  }

  function both(left: Operand, right: Operand, holds: (a: unknown, b: unknown) => boolean): Evaluate<boolean> {
    const [a, b] = [value(left), value(right)];
    return (current) => holds(a(current), b(current));
  }

  function test(expression: Test): Evaluate<boolean> {
    switch (expression.type) {
      case "query":
        return then(compileQuery(expression, 1), (found) => found.length > 0);
      case "not":
        return then(test(expression.test), (holds) => !holds);
      case "compare":
        return both(expression.left, expression.right, COMPARISONS[expression.operator]);
      case "match":
      case "search":
        return both(expression.text, expression.pattern, patternMatcher(expression.type === "match"));
      case "and":
      case "or": {
        const tests = expression.tests.map(test);
        const decisive = expression.type === "or";
        return (current) => {
          for (const holds of tests) if (holds(current) === decisive) return decisive;
          return !decisive;
        };
      }
    }
  }

  return test(filter);
}
