import { VISIT } from "../../compile/emit.js";
import { keywordToText } from "../../data/deep/convert.js";
import { equals } from "../../data/deep/equals.js";
import { kindOf } from "../../data/kinds/kinds.js";
import { isExactNumber } from "../../data/values/leaves.js";
import { NONE } from "../../data/values/none.js";
import { compare, isNumeric } from "../../data/values/numbers.js";
import { eachOf } from "../../navigators/control.js";
import { notSelected, selected } from "../../navigators/filters.js";
import { runPath } from "../../path/execute.js";
import { prepare } from "../../path/prepare.js";
import type { Path } from "../../types/steps.js";
import { keysOf, type Operand, type Operator, type Query, type Test } from "./ast.js";
import { patternMatcher } from "./patterns.js";

// `NONE` stands for what RFC 9535 calls Nothing.

/** Computes something from the value that a filter is looking at. */
type Evaluate<Result> = (current: unknown) => Result;

/** What a filter needs of the query around it. */
export interface Context {
  /** The steps that read a query's segments. */
  stepsOf(query: Query): Path;
  /** Gives the value that `$` stands for. */
  rootReader(): () => unknown;
}

/** A longer chain of `&&` would make too long a path. */
const MAX_CHAIN = 8;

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

/** What JSON would call a value. One that JSON lacks, such as a `Date`, has no type. */
function jsonTypeOf(value: unknown): unknown {
  const kind = kindOf(value);
  if (kind) return kind.family === "map" ? "object" : "array";
  if (value === null) return "null";
  if (isNumeric(value)) return "number";
  return typeof value === "string" || typeof value === "boolean" ? typeof value : NONE;
}

type Literal = Extract<Operand, { type: "literal" }>["value"];

/** A comparison with a literal on its right, with a short way for the values that have the literal's type. */
function againstLiteral(operator: Exclude<Operator, "!=">, literal: Literal): Evaluate<boolean> {
  const general = (value: unknown) => COMPARISONS[operator](keywordToText(value), literal);
  if (operator === "==" && typeof literal !== "bigint" && !isExactNumber(literal)) {
    return (value) => value === literal || ((typeof value === "object" || typeof value === "bigint") && general(value));
  }
  if (typeof literal !== "number" || operator === "==") return general;
  return {
    "<": (value: unknown) => (typeof value === "number" ? value < literal : general(value)),
    ">": (value: unknown) => (typeof value === "number" ? value > literal : general(value)),
    "<=": (value: unknown) => (typeof value === "number" ? value <= literal : general(value)),
    ">=": (value: unknown) => (typeof value === "number" ? value >= literal : general(value)),
  }[operator];
}

/** A filter's expression as a path that stays at the values which pass it. */
export function filterPath(filter: Test, context: Context): Path {
  /** Gives a function of up to `limit` matches of a query. */
  function ofMatches<Result>(query: Query, limit: number, fn: (found: unknown[]) => Result): Evaluate<Result> {
    const prepared = prepare(context.stepsOf(query));
    const startOf: Evaluate<unknown> = query.from === "$" ? context.rootReader() : (current) => current;
    return (current) => {
      const found: unknown[] = [];
      runPath(prepared, VISIT, (match) => found.push(match) >= limit, startOf(current));
      return fn(found);
    };
  }

  function value(operand: Operand): Evaluate<unknown> {
    switch (operand.type) {
      case "literal":
        return () => operand.value;
      case "length":
      case "type": {
        const [inner, measure] = [value(operand.of), operand.type === "length" ? lengthOf : jsonTypeOf];
        return (current) => measure(inner(current));
      }
      case "count":
        return ofMatches(operand.query, Number.POSITIVE_INFINITY, (found) => found.length);
      case "value":
        return ofMatches(operand.query, 2, (found) => (found.length === 1 ? keywordToText(found[0]) : NONE));
    }
  }

  function both(left: Operand, right: Operand, holds: (a: unknown, b: unknown) => boolean): Path {
    const [a, b] = [value(left), value(right)];
    return (current) => holds(a(current), b(current));
  }

  /** The commonest test, a key against a literal, is composed of steps that the compiler knows. */
  function comparison(left: Operand, operator: Operator, right: Operand): Path {
    if (right.type !== "literal" || left.type !== "value" || left.query.from === "$" || !keysOf(left.query)) {
      return both(left, right, COMPARISONS[operator]);
    }
    const holds = againstLiteral(operator === "!=" ? "==" : operator, right.value);
    return (operator === "!=" ? notSelected : selected)(context.stepsOf(left.query), holds);
  }

  function test(expression: Test): Path {
    switch (expression.type) {
      case "query":
        if (expression.from === "@") return selected(context.stepsOf(expression));
        return ofMatches(expression, 1, (found) => found.length > 0);
      case "not":
        return notSelected(test(expression.test));
      case "compare":
        return comparison(expression.left, expression.operator, expression.right);
      case "match":
      case "search":
        return both(expression.text, expression.pattern, patternMatcher(expression.type === "match"));
      case "or":
        return selected(eachOf(expression.tests.map(test)));
      case "and": {
        const tests = expression.tests.map(test);
        return tests.length <= MAX_CHAIN ? tests : notSelected(eachOf(tests.map((each) => notSelected(each))));
      }
    }
  }

  return test(filter);
}
