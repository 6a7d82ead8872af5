import type { P } from "ts-pattern";
import type { Fitting, Passing } from "../../../types/focus.js";
import type { AnyFunction, IsSingle } from "../../../types/generic.js";
import type { IsWide } from "../../../types/keys.js";
import type { WithSlot } from "../maps/rebuild.js";
import type { KindOf, MayBeAbsent, SlotIn, SlotOf, ValueOf } from "../maps/slots.js";

// Parts a type into the values on which the steps of a `when` may run, and those on which they may not:
//
//   MayPass<Card | Cash, { type: "card" }>  is  Card
//   MayFail<Card | Cash, { type: "card" }>  is  Cash
//
// Where the type does not tell, as for { age: number } and the pattern { age: 0 }, it is in both.

/** A type that is one value, or else `never`. */
type Literal<T> = T extends string | number
  ? IsWide<T> extends true
    ? never
    : T
  : T extends boolean | null | undefined
    ? T
    : never;

/** ts-pattern's main entry has no name for its matchers. The arguments of one of any kind can be inferred from this. */
type Matcher<Inner, Sure> = ReturnType<typeof P.when<unknown, Inner, Sure>>;

/** A matcher's last type argument is what it is sure to take: `string` for `P.string`, and `never` with `minLength`. */
type SureToMatch<Kind, Inner, Sure> = Kind extends "default"
  ? Sure
  : Kind extends "or"
    ? { [Index in keyof Inner]: SureToFit<Inner[Index]> }[number & keyof Inner]
    : Kind extends "array"
      ? readonly (unknown extends Inner ? unknown : SureToFit<Inner>)[]
      : never;

/** A type whose values all fit a pattern. */
type SureToFit<Pattern> =
  IsSingle<Pattern> extends false
    ? never
    : Pattern extends { [P.matcher](): { matcherType?: infer Kind } }
      ? Pattern extends Matcher<infer Inner, infer Sure> | object
        ? SureToMatch<Kind, Inner, Sure>
        : never
      : KindOf<Pattern> extends "map"
        ? { [Name in keyof Pattern]: SureToFit<Pattern[Name]> }
        : Literal<Pattern>;

/** A type whose values all pass a test or fit a pattern. */
type SureToPass<Test> = [Test] extends [AnyFunction]
  ? // biome-ignore lint/suspicious/noExplicitAny: a guard's type must be assignable to its parameter's
    [Test] extends [(value: any) => value is infer Guarded]
    ? Guarded
    : never
  : SureToFit<Test>;

/** The values of a type that may pass a test or fit a pattern. */
export type MayPass<T, Test> =
  T extends SureToPass<Test> ? T : Test extends AnyFunction ? Passing<T, Test> : Fitting<T, Test>;

type Narrowed<T, Name, Slot, Left> = [ValueOf<Slot>] extends [Left]
  ? T
  : WithSlot<T, Name, SlotOf<Left> | MayBeAbsent<Slot>>;

/** The values of a type that may not. If a pattern has only one key, it is the value under that key which failed. */
export type MayFail<T, Test> = unknown extends T
  ? T
  : T extends SureToPass<Test>
    ? never
    : [KindOf<T | Test>, IsSingle<Test>, IsSingle<keyof Test>] extends ["map", true, true]
      ? Narrowed<T, keyof Test, SlotIn<T, keyof Test>, MayFail<ValueOf<SlotIn<T, keyof Test>>, Test[keyof Test]>>
      : T;
