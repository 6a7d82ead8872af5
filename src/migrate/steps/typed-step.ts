import type { MigrationStep } from "./step.js";

// A list that began with one step must take any other, so every step is assignable to every other. Yet none may be a
// subtype of another, or the checker would reduce `test ? one : other` to one of them. `any` is what has both properties.

/** Holds a type that can be inferred, and is never compared. */
// biome-ignore lint/suspicious/noEmptyInterface: an alias would forget its argument
interface Unseen<_Held> {}

interface WithCall<in out Call> extends MigrationStep {
  readonly "~call"?: Unseen<Call>;
  readonly "~distinct"?: Call;
}

interface Interchangeable extends MigrationStep {
  // biome-ignore lint/suspicious/noExplicitAny: see above
  readonly "~distinct"?: any;
}

/**
 * A step whose type says what it does, which is what `planFor` reads. You need not write it: it is exported so that
 * the declarations of your own exported steps can.
 *
 * @example
 * const step: TypedStep<["move", "mail", "email"]> = rename("mail", "email");
 * step.name; // => 'rename("mail", "email")'
 */
export type TypedStep<Call> = WithCall<Call> & Interchangeable;

/** A step's name and the types of its arguments. It is `unknown` for a bare `MigrationStep`. */
export type CallOf<Step> = Step extends { readonly "~call"?: Unseen<infer Call> } ? Call : unknown;
