import type { None } from "../../../data/values/none.js";
import type { SchemaInput } from "../../plan/schema-type.js";
import type { KeysOf } from "../maps/keys.js";
import type { PutAt } from "../maps/put-at.js";
import type { RemoveAt } from "../maps/remove-at.js";
import type { IsEmpty, SlotAt } from "../maps/slots.js";
import type { AfterSteps } from "../results/after-step.js";
import type { RulesOf } from "../step-rules.js";
import type { VersionEntry } from "../version-entry.js";
import type { OrderOf, PartsOf } from "./version-order.js";

// The type of a document at each version of a plan:
//
//   { a: 1 }, with rename("a", "b") in version 1  has the history  [[0, { a: 1 }], [1, { b: 1; version: 1 }]]
//
// Only the way up is worked out. Going down gives the type that the history has for that version.

/** A document with its version written under the keys in `At`. */
type Stamped<T, At, Id> = At extends null ? T : PutAt<T, KeysOf<At>, [Id]>;

/** The type of a document once a version's steps have run and it has been stamped. */
export type AfterVersion<T, Version, At> = Stamped<
  AfterSteps<T, RulesOf<Version["steps" & keyof Version], At>>,
  At,
  Version["version" & keyof Version]
>;

/** The same, but where the steps give `unknown`, the schema has the word. */
export type AfterVersionOrSchema<T, Version, At> =
  unknown extends AfterVersion<T, Version, At>
    ? Version extends { schema: infer Schema; version: infer Id }
      ? Stamped<SchemaInput<Schema>, At, Id>
      : unknown
    : AfterVersion<T, Version, At>;

type Extended<Sofar extends unknown[], T, Versions, At> = Versions extends readonly [infer Version, ...infer Rest]
  ? Extended<
      [...Sofar, Pair<Version["version" & keyof Version], AfterVersionOrSchema<T, Version, At>>],
      AfterVersionOrSchema<T, Version, At>,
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
      : PutAt<RemoveAt<Stored, KeysOf<At>>, KeysOf<At>, SlotAt<Stored, KeysOf<At>> | []>
  : Stored;

/** The history of a plan. */
export type HistoryOf<Stored, Oldest, Versions, At> = Extended<
  [Pair<Oldest, AtOldest<Stored, Oldest, At>>],
  Stored,
  Versions,
  At
>;

/** The versions that a document may be at: any between the listed ones too, if they are ordered by value. */
export type IdsOf<History extends VersionEntry[], Oldest> = [Oldest] extends [undefined]
  ? History[number][0]
  : [Oldest] extends [number]
    ? number
    : [] extends PartsOfEach<History[number][0]>
      ? History[number][0]
      : string;

type PartsOfEach<Id> = Id extends unknown ? PartsOf<Id> : never;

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
export type TypeAt<History extends VersionEntry[], At, Ids, To> = To extends unknown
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
