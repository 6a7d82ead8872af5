import type { Nil } from "../../types/containers.js";
import type { Below, Dotted, SharedKey } from "./places.js";
import type { LacksAll } from "./regrouped.js";
import type { IsEmpty, KindOf, NamesOf, SlotAt, SlotIn, ValueOf } from "./slots.js";
import type { AllTaken } from "./taken.js";

/** Which declared keys are taken. Under a `when`, an optional one may be there for other values than these. */
export type Taking = "any" | "required" | "none";

type IsTaken<Slot, Which extends Taking> =
  IsEmpty<Slot> extends true
    ? false
    : Which extends "any"
      ? true
      : [Which, Slot] extends ["required", [unknown]]
        ? true
        : false;

/** What is in the way of a new key. A dictionary is not known to have any key but those that it declares. */
type Obstacle<T, Keys, Which extends Taking, Target> = unknown extends T
  ? never
  : T extends Nil
    ? never
    : Keys extends [infer K, ...infer Rest]
      ? [KindOf<T>, K] extends ["leaf", unknown] | ["array", string]
        ? `There is no map to put '${Dotted<Target>}' in`
        : K extends NamesOf<T>
          ? Rest extends []
            ? IsTaken<SlotIn<T, K>, Which> extends true
              ? `There is already a key '${Dotted<Target>}' at this version`
              : never
            : Obstacle<ValueOf<SlotIn<T, K>>, Rest, Which, Target>
          : never
      : never;

type Obstacles<T, Keys, Which extends Taking, Above extends unknown[]> = Keys extends unknown[]
  ? Obstacle<T, Keys, Which, [...Above, ...Keys]>
  : never;

/** What is wrong with a step's targets. Only the members that it works on count, and only once their sources have gone. */
export type TargetProblem<
  T,
  Name,
  From extends unknown[],
  To extends unknown[],
  Which extends Taking,
  Above extends unknown[] = [],
  Shared = SharedKey<From[number] | To[number]>,
> = T extends unknown
  ? LacksAll<T, From> extends true
    ? never
    : [Shared] extends [never]
      ? [Obstacles<T, To[number], Which, Above>] extends [never]
        ? never
        : Obstacles<Name extends "copy" ? T : AllTaken<T, From>, To[number], Which, Above>
      : TargetProblem<ValueOf<SlotIn<T, Shared>>, Name, Below<From>, Below<To>, Which, [...Above, Shared]>
  : never;

/** The same for `add`, which may fill in a key that is optional, or that some members of a union lack. */
export type FillingProblem<T, Keys> = Obstacle<T, Keys, [] extends SlotAt<NonNullable<T>, Keys> ? "none" : "any", Keys>;
