import type { None } from "../../data/values/none.js";
import type { ChildOf, ContainerForm } from "../containers.js";
import type { Descendants } from "../deep.js";
import type { At, IsWide } from "../keys.js";
import type { Write } from "../write.js";

// A union of all that a deep step reaches has lost what each place holds: `"a" | string` is `string`. So a place is
// kept in a tuple, with `None` if it may be removed without a change of type.

type FieldPlaces<Fields> = {
  [Name in keyof Fields]-?: [
    Required<Fields>[Name],
    true extends IsWide<Name> | (Record<never, 0> extends Pick<Fields, Name> ? true : false) ? None : never,
  ];
}[keyof Fields];

type ChildPlaces<T> = T extends readonly [unknown, ...unknown[]]
  ? { [Index in keyof T]: [T[Index], never] }[number]
  : ContainerForm<T> extends ["fields", infer Fields, unknown]
    ? FieldPlaces<Fields>
    : [ChildOf<T>, None];

type KeyPlaces<T, K> = T extends unknown ? [At<T, K, never>, never] : never;

/** The places below the root. */
export type PlacesBelow<T> = ChildPlaces<Descendants<T>>;

/** The places under a key, at any depth. A key of type `string` stands for a test, which any key may pass. */
export type PlacesUnder<T, K> = string extends K ? PlacesBelow<T> : KeyPlaces<Descendants<T>, K>;

/** `true` is among the results if a write through these steps leaves in some place what it was not declared to hold. */
export type Outgrows<Places, Steps, V> = Places extends [infer Held, infer Gone]
  ? [Held] extends [never]
    ? never
    : [Write<Held, Steps, V>] extends [Held | Gone]
      ? never
      : true
  : never;
