import type { None } from "../../../data/values/none.js";
import type { Leaf, NonPlain } from "../../../types/containers.js";
import type { DeclaredNames, Spelt } from "../../../types/keys.js";

// Reads a key of a type. A slot is what a key may hold: `[Value]` if it is there, `[]` if it is absent, and their union
// if it may be either. The brackets keep `unknown` from swallowing the absence.
//
//   SlotAt<{ a: { b: 1 } }, ["a", "b"]>   is  [1]
//   SlotAt<{ a?: { b: 1 } }, ["a", "b"]>  is  [1] | []
//   SlotAt<{ a: { b: 1 } }, ["c"]>        is  []

/** What a slot holds when it is not empty. */
export type ValueOf<Slot> = Slot extends [unknown] ? Slot[0] : never;

/** `[]` if a slot may be empty. */
export type MayBeAbsent<Slot> = Slot extends [] ? [] : never;

/** A slot that holds a value, if there can be one. */
export type SlotOf<Value> = [Value] extends [never] ? never : [Value];

/** The slot for a result, which `NONE` leaves empty. */
export type ResultSlot<Result> = unknown extends Result
  ? [Result]
  : SlotOf<Exclude<Result, None>> | (Result extends None ? [] : never);

/** How a step sees a value. Steps are followed through plain data only, so any other container is opaque. */
export type KindOf<T> = unknown extends T
  ? "opaque"
  : T extends Leaf
    ? "leaf"
    : T extends readonly unknown[]
      ? "array"
      : T extends NonPlain
        ? "opaque"
        : "map";

/** A map's keys and their modifiers, with `0` for each value. It is far cheaper to ask than the map itself. */
export type KeysOnly<T> = { [Name in keyof T]: 0 };

/** Whether a map has an index signature. */
export type IsDictionary<T> = string extends keyof T ? true : number extends keyof T ? true : false;

/** The keys that a map declares one by one. */
export type NamesOf<T> = IsDictionary<T> extends true ? DeclaredNames<T> & keyof T : keyof T;

type FieldSlot<T, Name> = [Name] extends [never]
  ? []
  : [Name] extends [NamesOf<T>]
    ? undefined extends KeysOnly<T>[Name & keyof T]
      ? SlotOf<Exclude<T[Name & keyof T], undefined>> | []
      : [T[Name & keyof T]]
    : [T[Name & keyof T]] | [];

type ItemSlot<T extends readonly unknown[], K> = K extends number
  ? `${K}` extends keyof T
    ? FieldSlot<T, `${K}`>
    : [T[number]] | []
  : [];

/** The slot of a key. */
export type SlotIn<T, K> = T extends unknown
  ? KindOf<T> extends "map"
    ? FieldSlot<T, Spelt<T, K>>
    : KindOf<T> extends "opaque"
      ? [unknown] | []
      : T extends readonly unknown[]
        ? ItemSlot<T, K>
        : []
  : never;

type SlotBelow<Slot, Keys> = Slot extends [unknown] ? SlotAt<Slot[0], Keys> : [];

/** The slot of nested keys. */
export type SlotAt<T, Keys> = Keys extends [infer K, ...infer Rest] ? SlotBelow<SlotIn<T, K>, Rest> : [T];

/** Whether a slot is sure to be empty. */
export type IsEmpty<Slot> = [Slot] extends [[]] ? true : false;
