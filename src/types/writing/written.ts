import type { None } from "../../data/values/none.js";
import type { Widen } from "../generic.js";

/**
 * The result of a function that gives the type that it takes. Each value is taken to keep its own type, but a literal
 * need not stay that literal if `V` has the whole of its primitive type.
 */
export interface Alike<V> {
  readonly "~alike": V;
}

/** The primitive types that `V` has the whole of. */
export type WholePrimitives<V, Primitive = string | number | bigint> =
  (Primitive extends V ? Primitive : never) | (boolean extends V ? boolean : never);

/** `T` with each literal of these primitive types widened. */
export type Widened<T, Primitives> = T extends Primitives
  ? T extends string
    ? string
    : T extends number
      ? number
      : T extends bigint
        ? bigint
        : boolean
  : T;

type KeysOfAny<T> = T extends unknown ? keyof T : never;

/**
 * What stands in a place of type `T` once a `V` is written there: still a `T` if it fits and brings no new field.
 * A function that returns `NONE` is inferred to return `symbol`, so any symbol is taken for it.
 */
export type Written<T, V> = WrittenMember<T, V, Widen<Exclude<V, symbol>>>;

type WrittenMember<T, V, Wide> = V extends symbol
  ? None
  : V extends Alike<infer Primitives>
    ? Widened<T, Primitives>
    : unknown extends T
      ? Wide
      : V extends T
        ? V extends readonly unknown[] | Iterable<unknown> | string | number | boolean
          ? T
          : [keyof V] extends [KeysOfAny<T>]
            ? T
            : V
        : V extends string | number | boolean
          ? Extract<Wide, Widen<V>>
          : V;
