import type { Focus, Step, StepsOf } from "../focus.js";
import type { IsSingle, Same } from "../generic.js";
import type { Key, Navigator } from "../steps.js";
import type { Write } from "../write.js";
import type { Alike, WholePrimitives } from "./written.js";

/** The names of the rules in a step, and in the paths inside it. */
type RulesIn<S> = S extends readonly unknown[]
  ? number extends S["length"]
    ? "unknown"
    : RulesIn<S[number]>
  : S extends Navigator<infer Rule>
    ? Rule extends ["path" | "each" | "required", infer Steps]
      ? Rule[0] | RulesIn<Steps>
      : Rule extends ["for", unknown, infer Steps]
        ? RulesIn<Steps>
        : Rule extends [infer Name, ...unknown[]]
          ? Name
          : "unknown"
    : S extends RegExp
      ? "text"
      : never;

/** These put their focus in the place of what they started from, even if nothing is done to it. */
type Replacing = "view" | "transformed";

/** These go to a stored value or stay, and change nothing themselves. */
type Direct =
  | ("all" | "each" | "values" | "someValues" | "children" | "leaves" | "descendants" | "deepKey" | "walker" | "text")
  | ("path" | "required" | "keys" | "must" | "first" | "last" | "firstWhere")
  | ("filter" | "matching" | "key" | "collect" | "collectOne" | "putval" | "dispense");

type GoesOneWay<T, Steps> = Steps extends readonly [infer S, ...infer Rest]
  ? IsSingle<NonNullable<T>> | IsSingle<S> extends true
    ? S extends Key
      ? GoesOneWay<Step<T, S>, Rest>
      : [S, T] extends [Navigator<["all"]>, readonly (infer Item)[]]
        ? T extends readonly [unknown, ...unknown[]]
          ? false
          : GoesOneWay<Item, Rest>
        : false
    : false
  : true;

/** Whether the focus is seen at a glance to be what one kind of place holds, and no union of several. */
type IsOnePlace<T, Steps> = IsSingle<Steps> extends true ? GoesOneWay<T, Steps> : false;

/** The data after a function that gives the type that it takes. Only the literals that the focus hid can change. */
type AfterAlike<Data, Steps, Primitives, Rules> = [Primitives] extends [never]
  ? Data
  : IsOnePlace<Data, Steps> extends true
    ? Data
    : [Rules] extends [Direct]
      ? Write<Data, Steps, Alike<Primitives>>
      : Data;

/** The data after each match is replaced with what a function gives for it. */
export type Rewritten<Data, P, V, Rules = RulesIn<P>> = [Same<V, Focus<Data, P>>, Extract<Rules, Replacing>] extends [
  true,
  never,
]
  ? AfterAlike<Data, StepsOf<P>, unknown extends V ? never : WholePrimitives<V>, Rules>
  : Write<Data, StepsOf<P>, [V] extends [never] ? Focus<Data, P> : V>;

/** Whether a value is seen at a glance to change no type, so that the write need not be followed. */
type FitsAsItIs<Data, P, V> = [V] extends [string | number | boolean]
  ? unknown extends Focus<Data, P>
    ? false
    : [V] extends [Focus<Data, P>]
      ? IsOnePlace<Data, StepsOf<P>>
      : false
  : false;

/** The data after one value is put in every place. */
export type Overwritten<Data, P, V> = unknown extends V
  ? Rewritten<Data, P, V>
  : [V] extends [never]
    ? Data
    : FitsAsItIs<Data, P, V> extends true
      ? Data
      : Write<Data, StepsOf<P>, V>;
