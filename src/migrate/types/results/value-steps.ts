import type { None } from "../../../data/values/none.js";
import type { ContainerForm, Element, MapValue, Nil } from "../../../types/containers.js";
import type { AnyFunction } from "../../../types/generic.js";
import type { IsKnownKey } from "../maps/keys.js";
import type { OptionalNames } from "../maps/modifiers.js";
import type { KindOf, NamesOf } from "../maps/slots.js";
import type { IsPlainTemplate, Respelt } from "./templates.js";

// The steps that change a value and leave it under its key:
//
//   NewValue<string, never>["wrap"]               is  string[]
//   NewValue<"a" | "b", { a: 1; b: 2 }>["remap"]  is  1 | 2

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

type KnownKey<K> = IsKnownKey<K> extends true ? K : never;

/** The values that a table is sure to have. */
type SureInTable<Table> = Table extends readonly [unknown, ...unknown[]]
  ? { [Index in keyof Table]: KnownKey<Table[Index][0 & keyof Table[Index]]> }[number]
  : KindOf<Table> extends "map"
    ? Exclude<NamesOf<Table>, OptionalNames<Table>>
    : never;

/** Only a literal is known to fit a template, or not to. */
type AfterRewrite<Value, From, To> = Value extends string
  ? [IsKnownKey<Value>, IsPlainTemplate<From>, IsPlainTemplate<To>] extends [true, true, true]
    ? [Respelt<Value, From, To>] extends [never]
      ? Value
      : Respelt<Value, From, To>
    : string
  : Value;

/** The members of a type that are sequences or sets. */
export type Lists<Value> = Value extends unknown
  ? ContainerForm<Value>[0] extends "sequence" | "set"
    ? Value
    : never
  : never;

type WrappedIfNeeded<Value, Others = Exclude<Value, Lists<Value>>> = unknown extends Value
  ? unknown
  : Lists<Value> | ([Others] extends [never] ? never : Others[]);

/** What each step that replaces the value under one key makes of it. */
export interface NewValue<in out Value, in out Argument> {
  remove: None;
  convert: ReturnedBy<Argument>;
  remap: Replacement<Argument>;
  remapOrKeep: Replacement<Argument> | Exclude<Value, SureInTable<Argument>>;
  rewrite: Argument extends [infer From, infer To] ? AfterRewrite<Value, From, To> : never;
  wrap: Value[];
  wrapIfNeeded: WrappedIfNeeded<Value>;
  splitList: Value extends string ? string[] : Value;
  unwrap: Value extends Nil ? Value : Element<Value>;
  indexBy: Value extends Nil ? Value : Record<string, Element<Value>>;
}

/** The names of those steps. */
export type ValueStep = keyof NewValue<unknown, unknown>;
