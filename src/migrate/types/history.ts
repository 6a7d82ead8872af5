import type { None } from "../../data/values/none.js";
import type { VersionId } from "../error.js";
import type { Accepted } from "../plan/schema-type.js";
import type { AfterAll } from "./after.js";
import type { OrderOf, PartsOf } from "./order.js";
import type { Placed } from "./placed.js";
import type { KeysOf } from "./places.js";
import type { RulesOf } from "./rules.js";
import type { IsEmpty, SlotAt } from "./slots.js";
import type { Taken } from "./taken.js";

/** A version, and the type of a document that is at it. A history is a tuple of these, oldest first. */
export type Entry = [id: VersionId, document: unknown];

/** A document with its version written under the keys in `At`. */
export type Stamped<T, At, Id> = At extends null ? T : Placed<T, KeysOf<At>, [Id]>;

/** The type of a document once a version's steps have run and it has been stamped. */
export type Computed<T, Version, At> = Stamped<
  AfterAll<T, RulesOf<Version["steps" & keyof Version]>>,
  At,
  Version["version" & keyof Version]
>;

/** The same, but where the steps give `unknown`, the schema has the word. */
export type Arrived<T, Version, At> =
  unknown extends Computed<T, Version, At>
    ? Version extends { schema: infer Schema; version: infer Id }
      ? Stamped<Accepted<Schema>, At, Id>
      : unknown
    : Computed<T, Version, At>;

type Extended<Sofar extends unknown[], T, Versions, At> = Versions extends readonly [infer Version, ...infer Rest]
  ? Extended<
      [...Sofar, Pair<Version["version" & keyof Version], Arrived<T, Version, At>>],
      Arrived<T, Version, At>,
      Rest,
      At
    >
  : Versions extends readonly []
    ? Sofar
    : Versions extends readonly { version: infer Id }[]
      ? [...Sofar, [Id, unknown]]
      : never;

/** Written in place, the tuple would be worked out late, and would hold on to all that came before it. */
type Pair<Id, T> = [Id] extends [unknown] ? [Id, T] : never;

/** Going down to zero removes the version, so a type that declares one there may lack it. */
type AtOldest<Stored, Oldest, At> = [Oldest, At] extends [0 | `${"v" | ""}0${"" | ".0" | ".0.0"}`, readonly unknown[]]
  ? unknown extends Stored
    ? Stored
    : IsEmpty<SlotAt<Stored, KeysOf<At>>> extends true
      ? Stored
      : Placed<Taken<Stored, KeysOf<At>>, KeysOf<At>, SlotAt<Stored, KeysOf<At>> | []>
  : Stored;

/** The history of a plan. */
export type HistoryOf<Stored, Oldest, Versions, At> = Extended<
  [Pair<Oldest, AtOldest<Stored, Oldest, At>>],
  Stored,
  Versions,
  At
>;

/** The versions that a document may be at: any between the listed ones too, if they are ordered by value. */
export type IdsOf<History extends Entry[], Oldest> = [Oldest] extends [undefined]
  ? History[number][0]
  : [Oldest] extends [number]
    ? number
    : [] extends PartsOfEach<History[number][0]>
      ? History[number][0]
      : string;

type PartsOfEach<Id> = Id extends unknown ? PartsOf<Id> : never;

/** The type at the latest version. */
export type LatestOf<History> = History extends [...unknown[], [unknown, infer T]] ? T : unknown;

/** A version that is not listed has the type of the one before it, and either number. */
type AtUnlisted<History, At, To> = History extends [[infer Id, infer T], ...infer Later]
  ?
      | ([OrderOf<Id, To>] extends ["after"]
          ? never
          : [Later extends [[infer Next, unknown], ...unknown[]] ? OrderOf<Next, To> : OrderOf<Id, To>] extends [
                "before",
              ]
            ? never
            : Stamped<T, At, Id | To>)
      | AtUnlisted<Later, At, To>
  : never;

type Listed<Each, To> = Each extends [To, infer T] ? T : never;

/** The type at a version, or `never` if the plan has none such. A version of a wide type may be any. */
export type TypeAt<History extends Entry[], At, Ids, To> = To extends unknown
  ? number extends History[number][0]
    ? unknown
    : string extends History[number][0]
      ? unknown
      : To extends History[number][0]
        ? Listed<History[number], To>
        : To extends Ids
          ? AtUnlisted<History, At, To>
          : Listed<History[number], To>
  : never;

/** A document that is still there. */
export type Present<T> = Exclude<T, None>;
