// A parsed RFC 9535 query, as plain data. The types admit only what the RFC calls well typed.

import type { Numeric } from "../../data/values/numbers.js";

/** A whole query, or one inside a filter. */
export interface Query {
  readonly type: "query";
  /** `$` starts at the root, and `@` at the value that a filter is looking at. */
  readonly from: "$" | "@";
  readonly segments: readonly Segment[];
}

/** One level of a query: `.a`, `[0, 1]`, or with `descendant` set, `..a`. */
export interface Segment {
  readonly descendant: boolean;
  readonly selectors: readonly Selector[];
}

/** A range of indexes. Which end an absent bound means depends on the sign of the step. */
export interface SliceSelector {
  readonly type: "slice";
  readonly start: number | undefined;
  readonly end: number | undefined;
  readonly step: number;
}

/** What picks children of a value. */
export type Selector =
  | { readonly type: "name"; readonly name: string }
  | { readonly type: "index"; readonly index: number }
  | { readonly type: "wildcard" }
  | SliceSelector
  | { readonly type: "filter"; readonly test: Test };

/** The operators that compare two values, each before any that it starts with. */
export const OPERATORS = ["==", "!=", "<=", ">=", "<", ">"] as const;

/** One of `OPERATORS`. */
export type Operator = (typeof OPERATORS)[number];

/** A call of `match` or `search`. */
export interface PatternTest {
  readonly type: "match" | "search";
  readonly text: Operand;
  readonly pattern: Operand;
}

/** An expression that is true or false. A query is true if it selects anything. */
export type Test =
  | Query
  | PatternTest
  | { readonly type: "and" | "or"; readonly tests: readonly Test[] }
  | { readonly type: "not"; readonly test: Test }
  | { readonly type: "compare"; readonly operator: Operator; readonly left: Operand; readonly right: Operand };

/** An expression that gives one value, or none. A bare singular query is parsed as a call of `value`. */
export type Operand =
  | { readonly type: "literal"; readonly value: string | Numeric | boolean | null }
  | { readonly type: "length" | "type"; readonly of: Operand }
  | { readonly type: "count" | "value"; readonly query: Query };

/** The names and indexes of a query that consists of nothing else, or `undefined`. */
export function keysOf({ segments }: Query): (string | number)[] | undefined {
  const keys: (string | number)[] = [];
  for (const { descendant, selectors } of segments) {
    const only = !descendant && selectors.length === 1 ? selectors[0] : undefined;
    if (only?.type !== "name" && only?.type !== "index") return undefined;
    keys.push(only.type === "name" ? only.name : only.index);
  }
  return keys;
}
