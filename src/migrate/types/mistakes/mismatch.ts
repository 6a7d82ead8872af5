import type { ChildOf, ContainerForm } from "../../../types/containers.js";
import type { IsDictionary, KindOf, NamesOf, SlotIn, ValueOf } from "../maps/slots.js";

// Finds where one type does not fit another, so that a sentence can name the key:
//
//   MismatchAt<{ users: { id: string }[] }, { users: { id: number }[] }>  is  ["users", "*", "id"]

type OfFamily<T, Family> = T extends unknown ? (ContainerForm<T>[0] extends Family ? T : never) : never;

type FieldMismatch<T, Wanted, Name, Keys extends unknown[]> = Name extends unknown
  ? [[], SlotIn<Wanted, Name>] extends [SlotIn<T, Name>, [unknown]]
    ? unknown extends ValueOf<SlotIn<Wanted, Name>>
      ? never
      : [...Keys, Name]
    : MismatchAt<ValueOf<SlotIn<T, Name>>, Wanted[Name & keyof Wanted], [...Keys, Name]>
  : never;

/** The mismatches against each of the wanted maps, each in brackets, so that one with none shows as `[never]`. */
type MapMismatches<T, Wanted, Keys extends unknown[]> = Wanted extends unknown
  ? [
      | FieldMismatch<T, Wanted, NamesOf<Wanted>, Keys>
      | (IsDictionary<Wanted> extends true ? MismatchAt<ChildOf<T>, ChildOf<Wanted>, [...Keys, "*"]> : never),
    ]
  : never;

type UnlessOneFits<Mismatches extends [unknown]> = [Extract<Mismatches, [never]>] extends [never]
  ? Mismatches[0]
  : never;

type MismatchInside<T, Wanted, Keys extends unknown[]> =
  ContainerForm<T> extends ["sequence" | "set", infer Item]
    ? [OfFamily<Wanted, "sequence" | "set">] extends [never]
      ? Keys
      : MismatchAt<Item, ChildOf<OfFamily<Wanted, "sequence" | "set">>, [...Keys, "*"]>
    : KindOf<T> extends "opaque"
      ? never
      : [KindOf<T>, OfFamily<Wanted, "fields">] extends ["leaf", unknown] | [unknown, never]
        ? Keys
        : UnlessOneFits<MapMismatches<T, OfFamily<Wanted, "fields">, Keys>>;

/**
 * The keys at which a type does not fit another, or `never`. It asks what a schema would: `readonly` does not count,
 * and what is `unknown` may fit. The depth is limited because types may be recursive.
 */
export type MismatchAt<T, Wanted, Keys extends unknown[] = []> = unknown extends T
  ? never
  : T extends Wanted
    ? never
    : Keys["length"] extends 8
      ? never
      : MismatchInside<T, Wanted, Keys>;
