import type { None } from "../../../data/values/none.js";
import type { Either } from "../maps/either.js";
import type { KeysBelow, SharedKey } from "../maps/keys.js";
import type { KeyChange, MapWith, WithSlot } from "../maps/rebuild.js";
import type { IsEmpty, KindOf, MayBeAbsent, ResultSlot, SlotIn, ValueOf } from "../maps/slots.js";
import type { AfterAt } from "./at-step.js";
import type { AfterMoves, IsFollowed, MovesFrom, Starred } from "./move-each-step.js";
import type { AfterMovingStep, LacksAll, MovingStep } from "./moving-steps.js";
import type { AfterSupplyingStep, SupplyingStep } from "./supplying-steps.js";
import type { NewValue, ReturnedBy, ValueStep } from "./value-steps.js";
import type { MayFail, MayPass } from "./when-step.js";

// What a step makes of a type. This file hands each rule to the file for its kind of step:
//
//   AfterStep<{ a: 1; b: 2 }, ["wrap", ["a"], never, never]>  is  { a: 1[]; b: 2 }
//
// For its result, a step that changes the value under one key needs a row in value-steps.ts, one that brings a value of
// its own a row in supplying-steps.ts, and one that takes values from some keys to others a row in moving-steps.ts. Any
// other needs a row in `AfterOtherStep`. ../step-rules.ts lists what else a new step needs.

type AfterValueStep<T, Name extends ValueStep, Keys, Argument> = Keys extends [infer K, ...infer Rest]
  ? Rest extends []
    ? IsEmpty<SlotIn<T, K>> extends true
      ? T
      : WithSlot<T, K, ResultSlot<NewValue<ValueOf<SlotIn<T, K>>, Argument>[Name]> | MayBeAbsent<SlotIn<T, K>>>
    : AfterAt<T, [K], [[Name, Rest, Argument]]>
  : Keys extends []
    ? NewValue<T, Argument>[Name]
    : unknown;

/** A parent that all the places share is never emptied, so the step is followed from inside it. */
type AfterMoving<T, Name extends MovingStep, From extends unknown[], To extends unknown[], How> = "unknown" extends
  | From[number]
  | To[number]
  ? unknown
  : LacksAll<T, From> extends true
    ? T
    : [SharedKey<From[number] | To[number]>] extends [never]
      ? AfterMovingStep<T, From, To, How>[Name]
      : AfterAt<T, [SharedKey<From[number]>], [[Name, KeysBelow<From>, KeysBelow<To>, How]]>;

/** Two maps under different keys, either of which the step may make or remove. */
type WithBothUnknown<T, From, To> = [From, To] extends [
  [infer Source, unknown, ...unknown[]],
  [infer Target, unknown, ...unknown[]],
]
  ? [Extract<Source | Target, Starred>, KindOf<T>] extends [never, "map"]
    ? MapWith<T, KeyChange<Source, [unknown] | []> | KeyChange<Target, [unknown] | []>>
    : unknown
  : unknown;

/** Where the keys cannot be named, only the maps that they leave and enter become `unknown`. */
type AfterMovingEach<T, From, To, Except, VersionAt> =
  KindOf<T> extends "leaf" | "array"
    ? T
    : IsFollowed<T, From, To, Except> extends true
      ? AfterMoves<T, From, To, MovesFrom<T, From, To, Except, VersionAt>>
      : [Exclude<SharedKey<From | To>, Starred>] extends [never]
        ? WithBothUnknown<T, From, To>
        : AfterAt<T, [SharedKey<From>], [["moveEach", ...KeysBelow<[From, To]>, Except, never]]>;

/** What each step of a kind of its own makes of a type. The letters are the parts of its rule. */
interface AfterOtherStep<in out T, in out A, in out B, in out C, in out D> {
  at: AfterAt<T, A, B>;
  when: Either<MayFail<T, A>, AfterSteps<MayPass<T, A>, B>>;
  oneWay: AfterSteps<T, A>;
  custom: ReturnedBy<A>;
  nested: B;
  moveEach: AfterMovingEach<T, A, B, C, D>;
}

/** The names of those steps. */
export type OtherStep = keyof AfterOtherStep<0, 0, 0, 0, 0>;

type AfterRule<T, Rule> = Rule extends [infer Name, ...infer Parts]
  ? Name extends MovingStep
    ? AfterMoving<T, Name, Extract<Parts[0], unknown[]>, Extract<Parts[1], unknown[]>, Parts[2]>
    : Name extends ValueStep
      ? AfterValueStep<T, Name, Parts[0], Parts[1]>
      : Name extends SupplyingStep
        ? AfterSupplyingStep<T, Parts[0], Parts[1]>[Name]
        : AfterOtherStep<T, Parts[0], Parts[1], Parts[2], Parts[3]>[Name & OtherStep]
  : unknown;

/** The type of a value after a step. Each member of a union goes its own way, and one that was removed stays so. */
export type AfterStep<T, Rule> = unknown extends T
  ? Rule extends ["custom" | "nested", ...unknown[]]
    ? AfterRule<unknown, Rule>
    : unknown
  : T extends None
    ? T
    : AfterRule<T, Rule>;

/** The type of a value after a row of steps. A row of unknown length gives `unknown`. */
export type AfterSteps<T, Rules> = Rules extends [infer Rule, ...infer Rest]
  ? AfterSteps<AfterStep<T, Rule>, Rest>
  : Rules extends []
    ? T
    : unknown;
