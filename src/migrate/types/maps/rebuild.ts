import type { Flat } from "../../../types/containers.js";
import type { Spelt } from "../../../types/keys.js";
import type { OptionalNames, ReadonlyNames } from "./modifiers.js";
import type { IsEmpty, KindOf, NamesOf, ValueOf } from "./slots.js";

// Gives the keys of one map other slots:
//
//   MapWith<{ a: 1; b: 2 }, KeyChange<"a", []> | KeyChange<"c", [3] | []>>  is  { b: 2; c?: 3 }
//
// The map is built anew from a union of its fields. A type that was mapped from the old one would refer to it, and
// that to the one before, and after some thirty steps the checker would give up on the chain.

/** One key of a map. */
interface Field<Name = PropertyKey, Value = unknown> {
  name: Name;
  value: Value;
}

/** A key, and the slot that it is to have. */
export interface KeyChange<Name = PropertyKey, Slot = unknown> {
  name: Name;
  slot: Slot;
}

/** Written in place, a field would be worked out late, and would refer to all that it was worked out from. */
type NewField<Name, Value> = Name extends unknown ? Field<Name, Value> : never;

type SureAmong<Each> = Each extends KeyChange<PropertyKey, [unknown]> ? NewField<Each["name"], Each["slot"][0]> : never;

type UnsureAmong<Each> = Each extends KeyChange
  ? [] extends Each["slot"]
    ? IsEmpty<Each["slot"]> extends true
      ? never
      : NewField<Each["name"], ValueOf<Each["slot"]>>
    : never
  : never;

type FieldsOf<T, Name extends keyof T, Except> = Name extends Except ? never : Field<Name, T[Name]>;

/** What a dictionary holds under the keys that it does not declare. */
export type IndexedValue<T> = string extends keyof T
  ? T[string & keyof T]
  : number extends keyof T
    ? T[number & keyof T]
    : never;

type IndexField<T, Value> = string extends keyof T
  ? Field<string, Value>
  : number extends keyof T
    ? Field<number, Value>
    : never;

type MapOf<Sure extends Field, Unsure extends Field> = [Unsure] extends [never]
  ? { [Each in Sure as Each["name"]]: Each["value"] }
  : Flat<{ [Each in Sure as Each["name"]]: Each["value"] } & { [Each in Unsure as Each["name"]]?: Each["value"] }>;

type WithReadonly<T, Names> = [Names] extends [never]
  ? T
  : PropertyKey extends Names
    ? { readonly [Name in keyof T]: T[Name] }
    : Flat<Omit<T, Names & keyof T> & Readonly<Pick<T, Names & keyof T>>>;

/** A map with some changes. `Indexed` is what a dictionary then holds under other keys, which must admit the new ones. */
export type MapWith<
  T,
  Changes extends KeyChange<unknown>,
  Indexed = IndexedValue<T>,
  Changed = Spelt<T, Changes["name"]>,
> = WithReadonly<
  MapOf<
    | FieldsOf<T, NamesOf<T>, Changed | OptionalNames<T>>
    | SureAmong<Changes>
    | IndexField<T, Indexed | ValueOf<Changes["slot"]>>,
    FieldsOf<Required<T>, OptionalNames<T>, Changed> | UnsureAmong<Changes>
  >,
  ReadonlyNames<T>
>;

/** An array of other items, readonly if `T` is. */
export type ArrayOf<T, Item> = T extends unknown[] ? Item[] : readonly Item[];

type WithItem<T extends readonly unknown[], K, Slot> = [`${K & number}`, Slot] extends [keyof T, [unknown]]
  ? { [Index in keyof T]: Index extends `${K & number}` ? ValueOf<Slot> : T[Index] }
  : ArrayOf<T, T[number] | ValueOf<Slot>>;

/** One container with another slot under a key. A slot of `never` is a step that throws. */
export type WithSlot<T, K, Slot> = [Slot] extends [never]
  ? never
  : KindOf<T> extends "map"
    ? MapWith<T, KeyChange<K, Slot>>
    : T extends readonly unknown[]
      ? WithItem<T, K, Slot>
      : unknown;
