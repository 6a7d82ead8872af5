import type { None } from "../../data/values/none.js";
import type { ChildOf, ContainerForm, FixedFields, Leaf, WithChildren, WithFields } from "../../types/containers.js";
import type { AllRequired, Follow } from "../../types/focus.js";
import type { IsSingle, IsUnknown } from "../../types/generic.js";
import type { Key, Navigator } from "../../types/steps.js";
import type { Choices, EveryChild, Inside, KeyOf, ScopeOf, SomeKey } from "./scopes.js";
import type { WrittenToAll } from "./written.js";

// A write of `NONE` leaves an optional key in the type, so that the type keeps its name. `omit` takes it out.

type Deep = Navigator<["deepKey", unknown]>;

/** The paths that remove whatever they reach, and that still reach something. */
type Open<T, Scope> = Scope extends (Key | EveryChild | Deep)[]
  ? [Follow<T, AllRequired<Scope>>] extends [never]
    ? never
    : Scope
  : never;

type OtherFields<Fields, Scope> = Fields extends unknown
  ? {
      [Name in keyof Fields as KeyOf<Name> extends SomeKey
        ? Name
        : [] extends Inside<Scope, Name>
          ? never
          : Name]: Omitted<Fields[Name], Inside<Scope, KeyOf<Name>>>;
    }
  : never;

type Without<T, Scope> = [Scope] extends [never]
  ? T
  : T extends unknown[]
    ? Omitted<T[number], Inside<Scope, SomeKey>>[]
    : ContainerForm<T> extends ["fields", infer Fields, unknown]
      ? T extends FixedFields
        ? T
        : WithFields<T, Extract<OtherFields<Fields, Scope>, object>>
      : WithChildren<T, Omitted<ChildOf<T>, Inside<Scope, SomeKey>>>;

/** The type without the optional keys that a scope is sure to remove. */
type Omitted<T, Scope> = IsUnknown<T> extends true ? T : T extends Leaf ? T : Without<T, Open<T, Exclude<Scope, []>>>;

/** The type that `omit` gives. Where a key is one of several, no key is sure to go. */
export type Removed<Data, Paths> = Omitted<
  WrittenToAll<Data, Paths, None>,
  IsSingle<Choices<Paths>> extends true ? ScopeOf<Paths> : never
>;
