import type { PutAt } from "../maps/put-at.js";
import type { KeyChange, MapWith } from "../maps/rebuild.js";
import type { RemoveAt } from "../maps/remove-at.js";
import type { IsDictionary, KindOf, MayBeAbsent, SlotAt, SlotIn, ValueOf } from "../maps/slots.js";
import type { IsPlainTemplate, Respelt, StarsIn } from "./templates.js";

// Takes the keys that fit out of their map, and merges a map of them, under their new names, into the target's parent:
//
//   { id: 1; "text-size": 9 }  after  moveEach("text-*", ["text", "*"])  is  { id: 1; text: { size: 9 } }
//
// That needs a map whose keys are declared, and stars in the last key of each side only.

/** A template with a star in it. */
export type Starred = `${string}*${string}`;

type AllPlain<Template> = Template extends unknown ? IsPlainTemplate<Template> : never;

type HasUnknownKeys<Map> = Map extends unknown
  ? KindOf<Map> extends "map"
    ? IsDictionary<Map>
    : KindOf<Map> extends "opaque"
      ? true
      : false
  : never;

/** One side of the step, as the keys of its map and the template for the keys in it. */
type Side<Parent extends unknown[] = unknown[], Template = unknown> = [...Parent, Template];

/** Whether the keys that the step moves can be named. */
export type IsFollowed<T, From, To, Except> = [From, To] extends [
  Side<infer FromParent, infer Old>,
  Side<infer ToParent, infer New>,
]
  ? [
      Extract<FromParent[number] | ToParent[number], Starred>,
      AllPlain<FromParent[number] | ToParent[number] | Old | New | Except>,
      HasUnknownKeys<ValueOf<SlotAt<T, FromParent>>>,
    ] extends [never, true, false]
    ? true
    : false
  : false;

/** Whether nested keys are, or lead to, one of some places. */
type LeadsTo<Keys extends unknown[], Places> = [Extract<Places, [...Keys, ...unknown[]]>] extends [never]
  ? false
  : true;

type NamesFitting<Name, Template> = Name extends string | number
  ? [StarsIn<`${Name}`, Template>] extends [never]
    ? never
    : Name
  : never;

/** A key that fits moves unless it is excepted or a parent of the target, or either end is the version. */
type MovesOf<Map, From, To, Except, VersionAt> = [From, To] extends [
  Side<infer Source, infer Old>,
  Side<infer Target, infer New>,
]
  ? NamesFitting<keyof Map, Old> extends infer Name
    ? Name extends string | number
      ? [
          Old extends Starred ? StarsIn<`${Name}`, Except> : never,
          LeadsTo<[...Source, Name], Target | VersionAt>,
          LeadsTo<[...Target, Respelt<`${Name}`, Old, New>], VersionAt>,
        ] extends [never, false, false]
        ? Move<Name, Respelt<`${Name}`, Old, New>, SlotIn<Map, Name>>
        : never
      : never
    : never
  : never;

interface Move<From = PropertyKey, To = string, Slot = unknown> extends KeyChange<To, Slot> {
  from: From;
}

/** The moves out of each map that a type may have at the source. `VersionAt` is the keys of the document's version. */
export type MovesFrom<T, From, To, Except, VersionAt> =
  From extends Side<infer Parent>
    ? ValueOf<SlotAt<T, Parent>> extends infer Map
      ? Map extends unknown
        ? [KindOf<Map> extends "map" ? MovesOf<Map, From, To, Except, VersionAt> : never]
        : never
      : never
    : never;

/** The slot of a map of what arrives. If nothing does, no parent is made. */
type Arrivals<Moves> = Moves extends [infer Each extends Move]
  ? [Each] extends [never]
    ? []
    : [MapWith<Record<never, 0>, Each>] | ([Extract<Each, { slot: [unknown] }>] extends [never] ? [] : never)
  : never;

type Unboxed<Boxed> = ValueOf<SlotIn<Boxed, "box">>;

/** One type after the moves that `MovesFrom` gave. A box gives the top map a key to be merged under. */
export type AfterMoves<T, From, To, Moves> = [From, To, Moves] extends [
  Side<infer Source>,
  Side<infer Target>,
  [infer Each extends Move],
]
  ? Unboxed<
      PutAt<
        { box: RemoveAt<T, [...Source, Each["from"]]> },
        ["box", ...Target],
        Arrivals<Moves> | MayBeAbsent<SlotAt<T, Source>>,
        "merge"
      >
    >
  : never;
