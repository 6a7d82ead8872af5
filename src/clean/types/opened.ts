import type { ChildOf, ContainerForm, Flat, Leaf, NonPlain, WithChildren, WithFields } from "../../types/containers.js";
import type { Descendants } from "../../types/deep.js";
import type { AllRequired, Follow, Step } from "../../types/focus.js";
import type { AnyFunction, IsUnknown } from "../../types/generic.js";
import type { Key } from "../../types/steps.js";
import type { EveryChild, Inside, KeyOf, ScopeOf, SomeKey } from "./scopes.js";

// `pick`, `omit` and `redact` give a plain copy of an instance in which a path matches. A copy has no methods.

type MethodNames<T> = keyof {
  [Name in keyof T as 0 extends 1 & T[Name] ? never : T[Name] extends AnyFunction ? Name : never]: 0;
};

/** `Headers` and `URLSearchParams`. */
export type Multimap = NonPlain & { append: unknown };

/** A copy of one, which has an array for a name that is repeated. */
export type MultimapCopy = Record<string, string | string[]>;

/** The members that a copy would not fit. Only the type of an object literal is known to be no instance's. */
type Instances<T> = T extends Multimap
  ? T
  : T extends Leaf | NonPlain | Record<string, unknown>
    ? never
    : [MethodNames<T>] extends [never]
      ? never
      : T;

/** The values that a path goes inside. */
type Entered<T, Steps> = Steps extends [infer S, ...infer Rest]
  ? S extends Key | EveryChild
    ? Instances<T> | Entered<S extends Key ? Step<T, S> : ChildOf<T>, Rest>
    : Instances<Descendants<T>>
  : never;

type Matches<T, Scope> = Scope extends [] ? never : Follow<T, AllRequired<Scope>>;

type OpenFields<Fields, Scope> = Fields extends unknown
  ? { [Name in keyof Fields]: Open<Fields[Name], Inside<Scope, KeyOf<Name>>> }
  : never;

/** The fields of what may be a plain copy of an object. */
export type Copied<T> =
  T extends Instances<T> ? Flat<Omit<T, MethodNames<T>> & Partial<Pick<T, MethodNames<T> & keyof T>>> : T;

type Open<T, Scope> =
  IsUnknown<T> extends true
    ? T
    : T extends Leaf
      ? T
      : [Entered<T, Scope>] extends [never]
        ? T
        : T extends Multimap
          ? T | MultimapCopy
          : T extends NonPlain
            ? OpenCollection<T, Scope>
            : T extends Instances<T>
              ? [Matches<T, Scope>] extends [never]
                ? T
                : T extends { toJSON: AnyFunction }
                  ? unknown
                  : OpenFields<Copied<T>, Scope>
              : OpenFields<T, Scope>;

type OpenCollection<T, Scope> =
  ContainerForm<T> extends ["fields", infer Fields, unknown]
    ? WithFields<T, OpenFields<Fields, Scope> & object>
    : T extends unknown[]
      ? Open<T[number], Inside<Scope, SomeKey>>[]
      : WithChildren<T, Open<ChildOf<T>, Inside<Scope, SomeKey>>>;

/** The data with optional methods in each instance that these paths may match inside. */
export type Opened<Data, Paths> = Open<Data, ScopeOf<Paths>>;
