import type { None } from "../../../data/values/none.js";
import type { Element, MapValue, Nil } from "../../../types/containers.js";

// The steps that change a value and leave it under its key:
//
//   NewValue<string, never>["wrap"]               is  string[]
//   NewValue<"a" | "b", { a: 1; b: 2 }>["remap"]  is  1 | 2

/** Any function. */
export type AnyFunction = (...args: never) => unknown;

/** A function that returns `NONE` is inferred to return `symbol`, so any symbol is taken for it. */
type WithNone<Result> = unknown extends Result ? Result : Result extends symbol ? None : Result;

/** What a user's function gives. */
export type ReturnedBy<Fn> = Fn extends (...args: never) => infer Result ? WithNone<Result> : never;

/** What a default gives, be it a value or a function. */
export type SuppliedBy<Given> = unknown extends Given ? Given : Given extends AnyFunction ? ReturnedBy<Given> : Given;

type Replacement<Table> = Table extends readonly (infer Pair)[]
  ? Pair extends readonly [unknown, infer To]
    ? To
    : Element<Pair>
  : MapValue<Table>;

/** What each step that replaces the value under one key makes of it. */
export interface NewValue<in out Value, in out Argument> {
  remove: None;
  convert: ReturnedBy<Argument>;
  remap: Replacement<Argument>;
  wrap: Value[];
  unwrap: Value extends Nil ? Value : Element<Value>;
  indexBy: Value extends Nil ? Value : Record<string, Element<Value>>;
}

/** The names of those steps. */
export type ValueStep = keyof NewValue<unknown, unknown>;
