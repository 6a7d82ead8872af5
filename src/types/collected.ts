import type { ChildKey } from "./containers.js";
import type { Focus, Follow, Step, StepsOf } from "./focus.js";
import type { Explanation, Located } from "./results.js";
import type { Key, Navigator } from "./steps.js";

/** The rules that go through a key which the type of the container decides. */
type ThroughChild = ["all" | "values" | "someValues" | "mapKeys" | "children" | "first" | "last" | "indexed"];

/** The rules that leave the last key as it was. */
type Staying = ["filter" | "matching" | "default" | "orEmpty" | "view" | "transformed", ...unknown[]];

type One<T, Steps> = Steps extends readonly Key[] ? Follow<T, Steps> : Follow<T, Steps> | undefined;

/** Follows the steps with the focus, the last key and the values so far. */
type Gather<T, Steps, LastKey, Sofar extends unknown[]> = Steps extends readonly [infer S, ...infer Rest]
  ? S extends Navigator<infer Rule>
    ? AfterRule<T, Step<T, S>, Rule, Rest, LastKey, Sofar>
    : S extends readonly unknown[]
      ? Gather<T, [...S, ...Rest], LastKey, Sofar>
      : Gather<Step<T, S>, Rest, S extends Key ? S : LastKey, Sofar>
  : Steps extends readonly []
    ? Sofar
    : unknown[];

type AfterRule<
  T,
  Next,
  Rule,
  Rest extends readonly unknown[],
  LastKey,
  Sofar extends unknown[],
> = Rule extends ThroughChild
  ? Gather<Next, Rest, ChildKey<T>, Sofar>
  : Rule extends ["collect", infer Steps]
    ? Gather<T, Rest, LastKey, [...Sofar, Follow<T, Steps>[]]>
    : Rule extends ["collectOne", infer Steps]
      ? Gather<T, Rest, LastKey, [...Sofar, One<T, Steps>]>
      : Rule extends ["putval", infer Value]
        ? Gather<T, Rest, LastKey, [...Sofar, Value]>
        : Rule extends ["key"]
          ? Gather<T, Rest, LastKey, [...Sofar, LastKey]>
          : Rule extends ["dispense"]
            ? Gather<T, Rest, LastKey, []>
            : Rule extends
                  | ["path" | "compact" | "required", infer Steps extends readonly unknown[]]
                  | ["for", unknown, infer Steps extends readonly unknown[]]
              ? Gather<T, [...Steps, ...Rest], LastKey, Sofar>
              : Rule extends ["either" | "each", readonly (infer Branch)[]]
                ? Branch extends unknown
                  ? Gather<T, [Branch, ...Rest], LastKey, Sofar>
                  : never
                : Gather<Next, Rest, Rule extends Staying ? LastKey : unknown, Sofar>;

type NeverCollects = Key | ((value: never) => unknown) | Navigator<ThroughChild | ["must", unknown]>;

/** The values that a path collects, as a tuple. Most paths are seen to collect nothing at a glance. */
type Values<Data, P> = StepsOf<P>[number] extends NeverCollects ? [] : Gather<Data, StepsOf<P>, undefined, []>;

/** The values that a callback gets after the match. The detour through `infer` keeps them out of inference. */
export type Collected<Data, P> = Values<Data, P> extends infer Found extends unknown[] ? Found : never;

type RowOf<T, Values> = Values extends readonly []
  ? T
  : Values extends readonly [unknown, ...unknown[]]
    ? [T, ...Values]
    : unknown;

/** A match as `select` gives it: the focus, or a row of it and what was collected. */
export type Row<Data, P> = RowOf<Focus<Data, P>, Values<Data, P>>;

/** What each kind of reading operation gives. `Also` is what else is known of a match. */
export type ReadResult<Kind, Data, P, Also = unknown> = Kind extends "all"
  ? (Row<Data, P> & Also)[]
  : Kind extends "optional"
    ? (Row<Data, P> & Also) | undefined
    : Kind extends "only"
      ? Row<Data, P> & Also
      : Kind extends "any"
        ? boolean
        : Kind extends "located"
          ? Located<Focus<Data, P> & Also>[]
          : Kind extends "explained"
            ? Explanation
            : unknown;
