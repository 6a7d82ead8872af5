import type { Element, Leaf, Nil } from "../../../types/containers.js";
import type { AnyFunction, Widen } from "../../../types/generic.js";
import type { IsWide } from "../../../types/keys.js";
import type { PutAt } from "../maps/put-at.js";
import type { ArrayOf } from "../maps/rebuild.js";
import type { KindOf, ResultSlot, SlotAt, ValueOf } from "../maps/slots.js";
import type { ReturnedBy, SuppliedBy } from "./value-steps.js";

// The steps that put a value of their own under a key:
//
//   { id: 1 }            after  add("lang", "en")     is  { id: 1; lang: string }
//   { tags?: "a"[] }     after  append("tags", "b")   is  { tags: ("a" | "b")[] }
//   { mode: "a" | "b" }  after  assign("mode", "a")   is  { mode: "a" | "b" }

/** A constant as the type that a `let` would get for it. */
type Loosened<Given> = Given extends Leaf
  ? Widen<Given>
  : Given extends readonly unknown[]
    ? Loosened<Given[number]>[]
    : KindOf<Given> extends "map"
      ? { -readonly [Name in keyof Given]: Loosened<Given[Name]> }
      : Given;

/** The declared type if a constant fits it. Among literals a constant stays a literal, and elsewhere it is loosened. */
type TypeFor<Given, Declared> = [Given] extends [Declared]
  ? Declared
  : [Loosened<Given>] extends [Declared]
    ? Declared
    : [Given, IsWide<Extract<Declared, string | number>>] extends [Leaf, false]
      ? [Extract<Declared, string | number>] extends [never]
        ? Loosened<Given>
        : Given
      : Loosened<Given>;

type Assigned<Given, Declared> = Given extends AnyFunction ? ReturnedBy<Given> : TypeFor<Given, Declared>;

type Appended<List, Item> =
  "opaque" extends KindOf<List>
    ? unknown
    : ArrayOf<[List] extends [never] ? unknown[] : List, Element<List> | TypeFor<Item, Element<List>>>;

/** What each step that supplies a value makes of one type. `Held` is what the key has before. */
export interface AfterSupplyingStep<in out T, in out Keys, in out Given, in out Held = ValueOf<SlotAt<T, Keys>>> {
  add: PutAt<T, Keys, ResultSlot<SuppliedBy<Given>>, "keep">;
  assign: PutAt<T, Keys, ResultSlot<Assigned<Given, Held>>>;
  append: PutAt<T, Keys, [Appended<Exclude<Held, Nil>, Given>]>;
}

/** The names of those steps. */
export type SupplyingStep = keyof AfterSupplyingStep<unknown, [], unknown>;
