/** Holds a problem in a message, and matches no step. As a bare string it would be offered for completion. */
export interface Mistake<Sentence> {
  readonly "~mistake": Sentence;
}

/** The sentence of a result that is a mistake. `any` has none. */
export type SentenceIn<Result> = Result extends
  | Mistake<infer Sentence>
  | Promise<Mistake<infer Sentence>>
  | [Mistake<infer Sentence>, unknown]
  ? string extends Sentence
    ? never
    : Sentence
  : never;

type Sentences<Results extends unknown[]> = { [Index in keyof Results]: SentenceIn<Results[Index]> }[number];

/** While this cannot be decided the checker takes it for `never`, since it overlooks a branch that is `any`. */
// biome-ignore lint/suspicious/noExplicitAny: see above
type Failure<Sentence> = [Sentence] extends [never] ? never : any;

/** Anything, unless there is a sentence. While that is generic it takes anything. */
export type Unless<Sentence> = [Failure<Sentence>] extends [never] ? unknown : Mistake<Sentence>;

/**
 * Anything, unless one of these results is a mistake. While they are generic it takes anything, and is decided later.
 * You need not write this: it is exported so that the declarations of your own exported pipelines can.
 *
 * @example
 * const data: Accepted<[Outcome<{ a: number }, ["read", "only", "a"]>]> & { a: number } = { a: 1 };
 * selectOnly("a")(data); // => 1
 */
export type Accepted<Results extends unknown[]> = [Failure<Sentences<Results>>] extends [never]
  ? unknown
  : Mistake<Sentences<Results>>;
