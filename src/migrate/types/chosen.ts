import type { Leaf } from "../../types/containers.js";
import type { Fitting, Passing } from "../../types/focus.js";
import type { IsSingle } from "../../types/generic.js";
import type { IsWide } from "../../types/keys.js";
import type { AnyFunction } from "./values.js";

/** `false` is among the results unless a pattern is made of literals, so that its type says all about it. */
type IsLiteral<Pattern> =
  IsSingle<Pattern> extends false
    ? false
    : Pattern extends string | number
      ? IsWide<Pattern> extends true
        ? false
        : true
      : Pattern extends boolean | null
        ? true
        : Pattern extends Leaf | readonly unknown[]
          ? false
          : { [Name in keyof Pattern]-?: IsLiteral<Pattern[Name]> }[keyof Pattern];

/** The values of a type that may pass a test or fit a pattern. */
export type Chosen<T, Test> = T extends unknown
  ? IsAlwaysChosen<T, Test> extends true
    ? T
    : Test extends AnyFunction
      ? Passing<T, Test>
      : Fitting<T, Test>
  : never;

/** Whether all values of a type do. */
export type IsAlwaysChosen<T, Test> = [Test] extends [AnyFunction]
  ? // biome-ignore lint/suspicious/noExplicitAny: a guard's type must be assignable to its parameter's
    [Test] extends [(value: any) => value is infer Guarded]
    ? [T] extends [Guarded]
      ? true
      : false
    : false
  : [T] extends [Test]
    ? false extends IsLiteral<Test>
      ? false
      : true
    : false;
