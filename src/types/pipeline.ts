import type { Accepted, Mistake } from "./accepted.js";

/** One function of a pipeline. Its result comes first, so that a message which is cut short still shows a mistake. */
type Gives<To, From> = (data: From) => To;

/** A function that makes a cleaner was passed in place of the cleaner. */
type Uncalled<Result> = Result extends (data: never) => unknown
  ? "~cleaner" extends keyof Result
    ? Mistake<"Call each cleaner that you give to pipeline, as in prune() and camelKeys()">
    : Result
  : Result;

/** The `this` of a call, which is checked before its arguments, so that a mistake is the whole of the message. */
type Sound<Results> = Results extends [infer First, ...infer Rest]
  ? Accepted<[Uncalled<First>]> & Sound<Rest>
  : unknown;

type Eleven<T> = [T, T, T, T, T, T, T, T, T, T, T, ...T[]];

/**
 * The signatures of `pipeline`. It infers through ten functions. Only one signature fits the number of arguments of a
 * shorter call, since with two the first line of an error would be "No overload matches this call".
 */
export interface Pipeline {
  (): <A>(data: A) => A;
  <A, B>(this: Sound<[B]>, f1: Gives<B, A>): (data: Accepted<[B]> & A) => B;
  <A, B, C>(this: Sound<[B, C]>, f1: Gives<B, A>, f2: Gives<C, B>): (data: Accepted<[B, C]> & A) => C;
  <A, B, C, D>(
    this: Sound<[B, C, D]>,
    f1: Gives<B, A>,
    f2: Gives<C, B>,
    f3: Gives<D, C>,
  ): (data: Accepted<[B, C, D]> & A) => D;
  <A, B, C, D, E>(
    this: Sound<[B, C, D, E]>,
    f1: Gives<B, A>,
    f2: Gives<C, B>,
    f3: Gives<D, C>,
    f4: Gives<E, D>,
  ): (data: Accepted<[B, C, D, E]> & A) => E;
  <A, B, C, D, E, F>(
    this: Sound<[B, C, D, E, F]>,
    f1: Gives<B, A>,
    f2: Gives<C, B>,
    f3: Gives<D, C>,
    f4: Gives<E, D>,
    f5: Gives<F, E>,
  ): (data: Accepted<[B, C, D, E, F]> & A) => F;
  <A, B, C, D, E, F, G>(
    this: Sound<[B, C, D, E, F, G]>,
    f1: Gives<B, A>,
    f2: Gives<C, B>,
    f3: Gives<D, C>,
    f4: Gives<E, D>,
    f5: Gives<F, E>,
    f6: Gives<G, F>,
  ): (data: Accepted<[B, C, D, E, F, G]> & A) => G;
  <A, B, C, D, E, F, G, H>(
    this: Sound<[B, C, D, E, F, G, H]>,
    f1: Gives<B, A>,
    f2: Gives<C, B>,
    f3: Gives<D, C>,
    f4: Gives<E, D>,
    f5: Gives<F, E>,
    f6: Gives<G, F>,
    f7: Gives<H, G>,
  ): (data: Accepted<[B, C, D, E, F, G, H]> & A) => H;
  <A, B, C, D, E, F, G, H, I>(
    this: Sound<[B, C, D, E, F, G, H, I]>,
    f1: Gives<B, A>,
    f2: Gives<C, B>,
    f3: Gives<D, C>,
    f4: Gives<E, D>,
    f5: Gives<F, E>,
    f6: Gives<G, F>,
    f7: Gives<H, G>,
    f8: Gives<I, H>,
  ): (data: Accepted<[B, C, D, E, F, G, H, I]> & A) => I;
  <A, B, C, D, E, F, G, H, I, J>(
    this: Sound<[B, C, D, E, F, G, H, I, J]>,
    f1: Gives<B, A>,
    f2: Gives<C, B>,
    f3: Gives<D, C>,
    f4: Gives<E, D>,
    f5: Gives<F, E>,
    f6: Gives<G, F>,
    f7: Gives<H, G>,
    f8: Gives<I, H>,
    f9: Gives<J, I>,
  ): (data: Accepted<[B, C, D, E, F, G, H, I, J]> & A) => J;
  <A, B, C, D, E, F, G, H, I, J, K>(
    this: Sound<[B, C, D, E, F, G, H, I, J, K]>,
    f1: Gives<B, A>,
    f2: Gives<C, B>,
    f3: Gives<D, C>,
    f4: Gives<E, D>,
    f5: Gives<F, E>,
    f6: Gives<G, F>,
    f7: Gives<H, G>,
    f8: Gives<I, H>,
    f9: Gives<J, I>,
    f10: Gives<K, J>,
  ): (data: Accepted<[B, C, D, E, F, G, H, I, J, K]> & A) => K;
  <A>(...fns: Eleven<Gives<A, A>>): (data: A) => A;
  (...fns: Eleven<Gives<unknown, never>>): (data: unknown) => unknown;
  <A, Spread extends unknown[] = unknown[]>(
    ...fns: number extends Spread["length"] ? Spread & Gives<A, A>[] : []
  ): (data: A) => A;
}
