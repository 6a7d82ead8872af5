type Settled<T> = T extends unknown ? 0 : 0;

/**
 * Picks a type by whether `T` still depends on a type parameter. A plain test would be put off in generic code, and
 * would then reject every argument. This one is decided at once, because only a mapped type that is not settled
 * accepts an empty object. `Now` is a type parameter of the signature: it holds the test back until there is a call.
 */
export type IfGeneric<T, Now, Generic, Known> = (
  [Now] extends [unknown]
    ? { probe: Record<never, 0> }
    : never
) extends {
  probe: Partial<Settled<T>>;
}
  ? Generic
  : Known;

/** The same test, for a conditional type. That is cheaper where the branches are large, since it works out only one. */
export type IsGeneric<T, Now> = IfGeneric<T, Now, true, false>;

/** Whether a type is `unknown` or `any`. Tested in line, it would leak into the constraint of a generic focus. */
export type IsUnknown<T> = unknown extends T ? true : false;

/** Whether two types hold the same values. Objects, unlike tuples, are compared even if the types are generic. */
export type Same<A, B> = { a: A; b: B } extends { a: B; b: A } ? true : false;

type IsUnion<T, All = T> = T extends unknown ? ([All] extends [T] ? false : true) : never;

/** Whether a type has one member. */
export type IsSingle<T> = true extends IsUnion<T> ? false : true;

/** One literal as the type that a variable would get for it. */
export type Widen<V> = [V] extends [boolean]
  ? boolean
  : IsSingle<V> extends true
    ? V extends string
      ? string
      : V extends number
        ? number
        : V
    : V;

/** Any function. */
export type AnyFunction = (...args: never) => unknown;

/** Any value. As a constraint, it keeps a literal from being widened before it is compared with the focus. */
// biome-ignore lint/suspicious/noConfusingVoidType: a callback that returns nothing writes `undefined`
export type Anything = string | number | boolean | NonNullable<unknown> | null | undefined | void;

/** `T`, from which nothing is inferred. Unlike `NoInfer` it leaves no wrapper, which would stop guards being inferred. */
export type Given<T, Now> = ([Now] extends [unknown] ? { given: T } : never) extends { given: infer Same }
  ? Same
  : never;

/** Marks the default of an option's type. A narrow default would refuse a callback that has no annotations. */
export type Unsaid = readonly never[] & { readonly "~unsaid": true };

/** The type of an option, or its default if it was not given. */
export type Said<Option, Default> = [Extract<Option, { readonly "~unsaid": true }>] extends [never] ? Option : Default;
