import type { Keyword } from "../data/values/leaves.js";
import type { Leaf } from "./containers.js";

// The checker cuts a long type short when it prints it. These see to it that the sentence is never what gets cut.

/** A union that is printed under this name, with the mistake first. */
export type Or<Refusal, Allowed> = Refusal | Allowed;

/** One member of a union. An intersection of functions is a list of overloads, and inference takes the last. */
type OneOf<Names> = (Names extends unknown ? (take: () => Names) => void : never) extends (take: infer All) => void
  ? All extends () => infer Name
    ? Name
    : never
  : never;

type WithoutOne<Names> = Exclude<Names, OneOf<Names>>;

type HasAtMostTwo<Names> = [WithoutOne<WithoutOne<Names>>] extends [never] ? true : false;

/** Whether a type is sure to take little room. `false` is among the results if not. */
type IsShort<T> =
  | HasAtMostTwo<T>
  | (T extends Leaf
      ? true
      : T extends readonly (infer Item)[]
        ? [Item] extends [readonly unknown[]]
          ? false
          : HasAtMostTwo<Item> | HasShortFields<Item>
        : HasShortFields<T>);

type HasShortFields<T> = T extends Leaf
  ? true
  : T[keyof T] extends Leaf
    ? HasAtMostTwo<keyof T> | HasAtMostTwo<T[keyof T]>
    : false;

/** What is allowed in place of a mistake in a `T`. It is spelt out only where that leaves room for the sentence. */
export type Refused<Refusal, T, Allowed> = false extends IsShort<T> ? Or<Refusal, Allowed> : Refusal | Allowed;

/** A key as it was typed. */
export type Quoted<K> =
  K extends Keyword<infer Text> ? `kw(${Text})` : K extends string ? `'${K}'` : K extends number ? `${K}` : "that key";
