import type { Nil } from "../../../types/containers.js";
import type { Dotted, KeysBelow, SharedKey } from "../maps/keys.js";
import type { RemoveAtEach } from "../maps/remove-at.js";
import type { IsEmpty, KindOf, NamesOf, SlotAt, SlotIn, ValueOf } from "../maps/slots.js";
import type { LacksAll } from "../results/moving-steps.js";

// Why a step cannot write to its target:
//
//   { a: 1; b: 2 }  and  rename("a", "b")       give  "There is already a key 'b' at this version"
//   { a: 1; b: 2 }  and  move("a", ["b", "c"])  give  "There is no map to put 'b.c' in"

/**
 * `Taken` says which declared keys are taken: `"any"`, `"none"`, or only the `"required"` ones, since under a `when` an
 * optional one may be there for other values than these.
 */
type IsTaken<Slot, Taken> =
  IsEmpty<Slot> extends true
    ? false
    : Taken extends "any"
      ? true
      : [Taken, Slot] extends ["required", [unknown]]
        ? true
        : false;

/** What is in the way of a new key. A dictionary is not known to have any key but those that it declares. */
type Obstacle<T, Keys, Taken, Target> = unknown extends T
  ? never
  : T extends Nil
    ? never
    : Keys extends [infer K, ...infer Rest]
      ? [KindOf<T>, K] extends ["leaf", unknown] | ["array", string]
        ? `There is no map to put '${Dotted<Target>}' in`
        : K extends NamesOf<T>
          ? Rest extends []
            ? IsTaken<SlotIn<T, K>, Taken> extends true
              ? `There is already a key '${Dotted<Target>}' at this version`
              : never
            : Obstacle<ValueOf<SlotIn<T, K>>, Rest, Taken, Target>
          : never
      : never;

type Obstacles<T, Keys, Taken, Above extends unknown[]> = Keys extends unknown[]
  ? Obstacle<T, Keys, Taken, [...Above, ...Keys]>
  : never;

/** What is wrong with a step's targets. Only the members that it works on count, and only once their sources have gone. */
export type TargetProblem<
  T,
  Name,
  From extends unknown[],
  To extends unknown[],
  Taken,
  Above extends unknown[] = [],
  Shared = SharedKey<From[number] | To[number]>,
> = T extends unknown
  ? LacksAll<T, From> extends true
    ? never
    : [Shared] extends [never]
      ? [Obstacles<T, To[number], Taken, Above>] extends [never]
        ? never
        : Obstacles<Name extends "copy" ? T : RemoveAtEach<T, From>, To[number], Taken, Above>
      : TargetProblem<ValueOf<SlotIn<T, Shared>>, Name, KeysBelow<From>, KeysBelow<To>, Taken, [...Above, Shared]>
  : never;

/** The same for a step that supplies a value. Only `add` minds a key that is there, and only if it always is. */
export type SuppliedTargetProblem<T, Name, Keys> = Obstacle<
  T,
  Keys,
  [] extends SlotAt<NonNullable<T>, Keys> ? "none" : Name extends "add" ? "any" : "none",
  Keys
>;
