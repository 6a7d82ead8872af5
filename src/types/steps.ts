import type { Keyword } from "../data/values/leaves.js";
import type { None } from "../data/values/none.js";

/** A function whose parameters are `unknown` unless the user annotates them with something narrower. */
export type Callable<Parameters extends unknown[], Result> = { method(...args: Parameters): Result }["method"];

/**
 * A step that was made by wend or by `navigator`. `Rule` tells the type checker what the step does to types.
 * Without it, the type of the focus is `unknown`.
 *
 * @example
 * const step: Navigator = ALL;
 * step.name; // => "ALL"
 */
export interface Navigator<Rule = unknown> {
  readonly name: string;
  /** Only the type checker has this. A rule is a tuple, so that a user's declarations can always spell it. */
  readonly "~rule": Rule;
}

/**
 * What `navigator` takes.
 *
 * @example
 * const methods: NavigatorMethods<string, string> = {
 *   name: "TRIMMED",
 *   select: (text, next) => next(text.trim()),
 *   transform: (text, next) => next(text.trim()),
 * };
 * select(navigator(methods), " a "); // => ["a"]
 */
export interface NavigatorMethods<From, To> {
  /** The name in messages. */
  readonly name: string;
  /** Calls `next` with each part. Once `next` returns `true` no more are wanted, and further calls are ignored. */
  select(value: From, next: (part: To, key?: unknown) => boolean): unknown;
  /** Returns the value with each part replaced. If no part changed, return the value itself. */
  transform(value: From, next: (part: To, key?: unknown) => To | None): From | None;
}

/** A step that is a key. */
export type Key = string | number | Keyword;

/** Any step but a predicate. */
export type PlainStep = Key | RegExp | Navigator;

/**
 * Any path: a key, a predicate, a `RegExp`, a navigator, or an array of paths.
 *
 * @example
 * const dynamic: Path = "a.b".split(".");
 * select(dynamic, { a: { b: 1 } }); // => [1]
 */
export type Path = PlainStep | Callable<[value: unknown], unknown> | readonly Path[];

/** What `predLt` and its kin compare with. */
export type Comparable = number | bigint | string | Date;
