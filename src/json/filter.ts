import { DEFAULT_ENVIRONMENT, type JSONPathQuery, jsonpath } from "json-p3";
import { match, P } from "ts-pattern";
import { keywordToText } from "../data/convert.js";
import { equals } from "../data/equals.js";
import { WendError } from "../data/errors.js";
import { kindOf } from "../data/kinds.js";
import { NONE } from "../data/none.js";
import { compare, exactNumber } from "../data/numbers.js";
import { fitsDouble } from "./long-numbers.js";

// json-p3 has checked that each expression is well typed. `NONE` stands for what RFC 9535 calls Nothing.

type Expression = jsonpath.expressions.FilterExpression;

/** Computes something from the value that a filter is looking at. */
type Evaluate<Result> = (current: unknown) => Result;

/** Makes a function that gives up to `limit` matches of a query inside a filter. */
export type CompileQuery = (query: JSONPathQuery, fromRoot: boolean, limit: number) => Evaluate<unknown[]>;

/** Strings are ordered by code point, where JavaScript orders them by UTF-16 unit. */
function isLess(a: unknown, b: unknown): boolean {
  if (typeof a !== "string" || typeof b !== "string") return compare(a, b) < 0;
  let index = 0;
  while (index < a.length && a[index] === b[index]) index++;
  return (a.codePointAt(index) ?? -1) < (b.codePointAt(index) ?? -1);
}

function comparison(operator: string): (a: unknown, b: unknown) => boolean {
  return match(operator)
    .returnType<(a: unknown, b: unknown) => boolean>()
    .with("==", () => equals)
    .with("!=", () => (a, b) => !equals(a, b))
    .with("<", () => isLess)
    .with(">", () => (a, b) => isLess(b, a))
    .with("<=", () => (a, b) => isLess(a, b) || equals(a, b))
    .with(">=", () => (a, b) => isLess(b, a) || equals(a, b))
    .otherwise(unsupported);
}

function unsupported(part: unknown): never {
  throw new WendError(`jsonPath cannot run ${part}`);
}

function lengthOf(value: unknown): unknown {
  return typeof value === "string" ? [...value].length : (kindOf(value)?.size(value) ?? NONE);
}

/** Compiles a filter's expression to a predicate. */
export function compileFilter(filter: Expression, compileQuery: CompileQuery): Evaluate<boolean> {
  const { BooleanLiteral, FilterQuery, FunctionExtension, InfixExpression, LogicalExpression } = jsonpath.expressions;
  const { NullLiteral, NumberLiteral, PrefixExpression, RootQuery, StringLiteral } = jsonpath.expressions;

  function nodes(expression: Expression | undefined, limit: number): Evaluate<unknown[]> {
    if (!(expression instanceof FilterQuery)) return unsupported(expression);
    return compileQuery(expression.path, expression instanceof RootQuery, limit);
  }

  function onlyValue(expression: Expression | undefined): Evaluate<unknown> {
    const find = nodes(expression, 2);
    return (current) => {
      const found = find(current);
      return found.length === 1 ? keywordToText(found[0]) : NONE;
    };
  }

  function then<T>(evaluate: Evaluate<T>, fn: (result: T) => unknown): Evaluate<unknown> {
    return (current) => fn(evaluate(current));
  }

  function value(expression: Expression | undefined): Evaluate<unknown> {
    if (expression instanceof NullLiteral) return () => null;
    if (expression instanceof BooleanLiteral || expression instanceof StringLiteral) return () => expression.value;
    if (expression instanceof NumberLiteral) {
      const digits = expression.token.value;
      const number = fitsDouble(digits) ? expression.value : exactNumber(digits);
      return () => number;
    }
    if (!(expression instanceof FunctionExtension)) return onlyValue(expression);
    const [argument] = expression.args;
    return match(expression.name)
      .with("length", () => then(value(argument), lengthOf))
      .with("count", () => then(nodes(argument, Number.POSITIVE_INFINITY), (found) => found.length))
      .with("value", () => onlyValue(argument))
      .otherwise(unsupported);
  }

  function both<T>(a: Evaluate<T>, b: Evaluate<T>, join: (a: T, b: T) => boolean): Evaluate<boolean> {
    return (current) => join(a(current), b(current));
  }

  function test(expression: Expression): Evaluate<boolean> {
    return match(expression)
      .returnType<Evaluate<boolean>>()
      .with(P.instanceOf(LogicalExpression), (logical) => test(logical.expression))
      .with(P.instanceOf(PrefixExpression), ({ right }) => {
        const holds = test(right);
        return (current) => !holds(current);
      })
      .with(P.instanceOf(InfixExpression), ({ left, operator, right, logical }) => {
        if (!logical) return both(value(left), value(right), comparison(operator));
        const [first, second] = [test(left), test(right)];
        return operator === "&&" ? (x) => first(x) && second(x) : (x) => first(x) || second(x);
      })
      .with(P.instanceOf(FunctionExtension), ({ name, args }) => {
        // `match` and `search` use I-Regexp, which json-p3 translates.
        const regex = DEFAULT_ENVIRONMENT.functionRegister.get(name) ?? unsupported(name);
        return both(
          value(args[0]),
          value(args[1]),
          (text, pattern) => typeof text === "string" && regex.call(text, pattern) === true,
        );
      })
      .otherwise((query) => {
        const find = nodes(query, 1);
        return (current) => find(current).length > 0;
      });
  }

  return test(filter);
}
