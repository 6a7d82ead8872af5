import type { None } from "../../../data/values/none.js";
import type { Collected } from "../../../types/collected.js";
import type { ContainerForm, Element, Nil } from "../../../types/containers.js";
import type { Focus } from "../../../types/focus.js";
import type { AnyFunction } from "../../../types/generic.js";
import type { PathProblem } from "../../../types/problems.js";
import type { Dotted, ParentOf } from "../maps/keys.js";
import type { MergedValue } from "../maps/merged.js";
import type { RemoveAt } from "../maps/remove-at.js";
import type { IsEmpty, KindOf, SlotAt, ValueOf } from "../maps/slots.js";
import type { AfterStep, OtherStep } from "../results/after-step.js";
import type { IsFollowed, MovesFrom } from "../results/move-each-step.js";
import type { LacksAll, MovingStep, PartsBy, WholeBy } from "../results/moving-steps.js";
import type { SupplyingStep } from "../results/supplying-steps.js";
import type { Lists, ReturnedBy, SuppliedBy, ValueStep } from "../results/value-steps.js";
import type { MayPass } from "../results/when-step.js";
import type { ArgumentProblem, UnlessCallable, WayDownProblem, WholeProblem, WrongValue } from "./function-problems.js";
import type { MismatchAt } from "./mismatch.js";
import type { SuppliedTargetProblem, TargetProblem } from "./target-problems.js";

// Why a step does not fit a type. A problem is a sentence, or `never` if there is none:
//
//   { price: string }  and  rename("prise", "cost")  give  "There is no key 'prise' at this version"
//
// Each table of steps in results/ has one here: `ValueProblem`, `SupplyProblem`, `MovingProblem` and `OtherProblem`.
// `Extra` is what the paths of the enclosing `at` steps collect, which a user's function gets as further arguments.
// `Taken` says which declared keys count as in the way of a new one: see `IsTaken` in target-problems.ts.

/** The first of these that is a problem. */
type First<Problems> = Problems extends [infer Each, ...infer Rest]
  ? [Each] extends [never]
    ? First<Rest>
    : Each
  : never;

type ValueAt<T, Keys> = ValueOf<SlotAt<T, Keys>>;

type MissingSource<T, Keys> = Keys extends unknown[]
  ? IsEmpty<SlotAt<T, Keys>> extends true
    ? [KindOf<NonNullable<T>>] extends ["array"]
      ? `There is no key '${Dotted<Keys>}' in a sequence. To reach its items, use at with ALL`
      : `There is no key '${Dotted<Keys>}' at this version`
    : never
  : never;

type SequenceProblem<Value, Keys> = unknown extends Value
  ? never
  : ContainerForm<NonNullable<Value>>[0] extends "sequence"
    ? never
    : `The value at '${Dotted<Keys>}' is not always a sequence`;

type TextProblem<Value, Keys> = unknown extends Value
  ? never
  : [Value] extends [string]
    ? never
    : `A separator needs a string at '${Dotted<Keys>}'. Use a function`;

/** `Refused` is what the step would throw on. */
type Unless<Refused, Sentence> = unknown extends Refused ? never : [Refused] extends [never] ? never : Sentence;

interface ValueProblem<in out Value, in out Keys, in out Argument, in out Down, in out Extra extends unknown[]> {
  remove: WayDownProblem<SuppliedBy<Argument>, Value, Keys>;
  convert: First<
    [
      ArgumentProblem<Argument, Value, Extra, Keys>,
      ArgumentProblem<Down, Exclude<ReturnedBy<Argument>, None>, Extra, Keys, "The down function">,
      WayDownProblem<ReturnedBy<Down>, Value, Keys>,
    ]
  >;
  remap: never;
  remapOrKeep: never;
  rewrite: unknown extends Value
    ? never
    : [Value & string] extends [never]
      ? `There is no string at '${Dotted<Keys>}' to rewrite`
      : never;
  wrap: never;
  wrapIfNeeded: never;
  splitList: Unless<
    Exclude<Value, string | Nil | Lists<Value>>,
    `The value at '${Dotted<Keys>}' is not always a string or a sequence`
  >;
  unwrap: SequenceProblem<Value, Keys>;
  indexBy: First<[SequenceProblem<Value, Keys>, MissingSource<Element<Value>, Argument>]>;
}

type PartValues<T, Places> = {
  [Index in keyof Places]: ValueAt<T, Places[Index]> | ([] extends SlotAt<T, Places[Index]> ? undefined : never);
};

type Listed<Places> = Places extends [infer Keys, ...infer Others]
  ? Others extends []
    ? `'${Dotted<Keys>}'`
    : `'${Dotted<Keys>}', ${Listed<Others>}`
  : "";

/** The members of a type that have any of these places. */
type Having<T, Places extends unknown[]> = T extends unknown ? (LacksAll<T, Places> extends true ? never : T) : never;

type PartsBackProblem<Parts, T, Places extends unknown[]> = {
  [Index in keyof Places]: Index extends keyof Parts
    ? WayDownProblem<Parts[Index], ValueAt<T, Places[Index]>, Places[Index]>
    : never;
}[number];

type TextPartsProblem<T, Keys> = Keys extends unknown ? TextProblem<Exclude<ValueAt<T, Keys>, undefined>, Keys> : never;

/** With `onConflict`, a target may be taken. */
type TakenFor<Name, How, Taken> = [How] extends [never] ? Taken : Name extends "move" | "copy" ? "none" : Taken;

type MergeProblem<How, Held, Arriving, Keys> = How extends "merge"
  ? [MergedValue<Held, Arriving>] extends [never]
    ? Unless<Held, `The value at '${Dotted<Keys>}' is of another kind, and cannot be merged`>
    : never
  : never;

interface MovingProblem<
  in out T,
  in out From extends unknown[],
  in out To extends unknown[],
  in out How,
  in out Down,
  in out Extra extends unknown[],
> {
  move: [How] extends [never]
    ? never
    : MergeProblem<How, ValueAt<RemoveAt<T, From[0]>, To[0]>, ValueAt<T, From[0]>, To[0]>;
  copy: MergeProblem<How, ValueAt<T, To[0]>, ValueAt<T, From[0]>, To[0]>;
  split:
    | (How extends string
        ? TextProblem<Exclude<ValueAt<T, From[0]>, Nil>, From[0]>
        : ArgumentProblem<How, Exclude<ValueAt<T, From[0]>, Nil>, Extra, From[0]>)
    | WayDownProblem<ReturnedBy<Down>, ValueAt<T, From[0]>, From[0]>;
  combine:
    | (How extends string
        ? TextPartsProblem<T, From[number]>
        : UnlessCallable<
            How,
            [...PartValues<Having<T, From>, From>, ...Extra],
            `The function does not take the values at ${Listed<From>}`
          >)
    | ArgumentProblem<Down, Exclude<WholeBy<How>, None>, Extra, To[0], "The down function">
    | ([Down] extends [never] ? never : PartsBackProblem<PartsBy<Down>, T, From>);
}

/** The map that `add` gives its function, which is empty if it had to be made. */
type MapFor<T, Keys> =
  ParentOf<Keys> extends []
    ? NonNullable<T>
    : SlotAt<T, ParentOf<Keys>> extends [NonNullable<unknown>]
      ? ValueAt<T, ParentOf<Keys>>
      : Exclude<ValueAt<T, ParentOf<Keys>>, Nil> | Record<never, 0>;

type SupplierProblem<T, Keys, Given, Extra extends unknown[]> = WholeProblem<
  Given,
  MapFor<T, Keys>,
  Extra,
  `The function for '${Dotted<Keys>}'`
>;

interface SupplyProblem<in out T, in out Keys, in out Given, in out Extra extends unknown[]> {
  add: SupplierProblem<Lacking<T, Keys>, Keys, Given, Extra>;
  assign: SupplierProblem<T, Keys, Given, Extra>;
  append: Unless<
    Exclude<ValueAt<T, Keys>, Nil | Lists<ValueAt<T, Keys>>>,
    `The value at '${Dotted<Keys>}' is not always a sequence`
  >;
}

type MoveEachProblem<T, From, To, Except, VersionAt> =
  IsFollowed<T, From, To, Except> extends true
    ? [ValueOf<MovesFrom<T, From, To, Except, VersionAt>>] extends [never]
      ? `There is no key '${Dotted<From>}' to move at this version`
      : never
    : never;

type Lacking<T, Keys> = T extends unknown ? ([] extends SlotAt<T, Keys> ? T : never) : never;

type AtProblem<T, Steps, Rules, Extra extends unknown[], Taken> = [PathProblem<T, Steps>] extends [never]
  ? StepsProblem<Exclude<Focus<T, Steps>, Nil>, Rules, [...Extra, ...Collected<T, Steps>], Taken>
  : PathProblem<T, Steps>;

type WhenProblem<T, Test, Rules, Extra extends unknown[]> = [WholeProblem<Test, T, Extra>] extends [never]
  ? [MayPass<T, Test>] extends [never]
    ? `Nothing at this version fits the pattern${Test extends AnyFunction ? "" : ` for '${keyof Test & string}'`}`
    : StepsProblem<MayPass<T, Test>, Rules, Extra, "required">
  : WholeProblem<Test, T, Extra>;

type NestedProblem<T, Takes> = [MismatchAt<T, Takes[0 & keyof Takes]>] extends [never]
  ? never
  : [MismatchAt<T, Takes[1 & keyof Takes]>] extends [never]
    ? never
    : WrongValue<"The nested plan", MismatchAt<T, Takes[0 & keyof Takes]>>;

interface OtherProblem<in out T, in out A, in out B, in out C, in out D, in out Extra extends unknown[], in out Taken> {
  at: AtProblem<T, A, B, Extra, Taken>;
  when: WhenProblem<T, A, B, Extra>;
  oneWay: StepsProblem<T, A, Extra, Taken>;
  custom: First<[WholeProblem<A, T, Extra>, WholeProblem<B, Exclude<ReturnedBy<A>, None>, Extra, "The down function">]>;
  nested: NestedProblem<T, A>;
  moveEach: MoveEachProblem<T, A, B, C, D>;
}

type RuleProblem<T, Rule, Extra extends unknown[], Taken> = Rule extends [
  infer Name extends MovingStep,
  infer From extends unknown[],
  infer To extends unknown[],
  infer How,
  infer Down,
]
  ? "unknown" extends From[number] | To[number]
    ? never
    : First<
        [
          MissingSource<T, From[number]>,
          TargetProblem<T, Name, From, To, TakenFor<Name, How, Taken>>,
          MovingProblem<T, From, To, How, Down, Extra>[Name],
        ]
      >
  : Rule extends [infer Name extends ValueStep, infer Keys extends unknown[], infer Argument, infer Down]
    ? First<[MissingSource<T, Keys>, ValueProblem<ValueAt<T, Keys>, Keys, Argument, Down, Extra>[Name]]>
    : Rule extends [infer Name extends SupplyingStep, infer Keys extends unknown[], infer Given]
      ? First<[SuppliedTargetProblem<T, Name, Keys>, SupplyProblem<T, Keys, Given, Extra>[Name]]>
      : Rule extends [infer Name extends OtherStep, ...infer Parts]
        ? OtherProblem<T, Parts[0], Parts[1], Parts[2], Parts[3], Extra, Taken>[Name]
        : never;

/** What is wrong with a step for a type. Anything may follow what is unknown. */
export type StepProblem<T, Rule, Extra extends unknown[] = [], Taken = "any"> = unknown extends T
  ? never
  : [T] extends [None]
    ? never
    : RuleProblem<Exclude<T, None>, Rule, Extra, Taken>;

type StepsProblem<T, Rules, Extra extends unknown[], Taken> = Rules extends [infer Rule, ...infer Rest]
  ? [StepProblem<T, Rule, Extra, Taken>] extends [never]
    ? StepsProblem<AfterStep<T, Rule>, Rest, Extra, Taken>
    : StepProblem<T, Rule, Extra, Taken>
  : never;
