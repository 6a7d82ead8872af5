/** The signatures of `pipeline`. It infers through ten functions. */
export interface Pipeline {
  (): <A>(data: A) => A;
  <A, B>(f1: Fn<A, B>): (data: A) => B;
  <A, B, C>(f1: Fn<A, B>, f2: Fn<B, C>): (data: A) => C;
  <A, B, C, D>(f1: Fn<A, B>, f2: Fn<B, C>, f3: Fn<C, D>): (data: A) => D;
  <A, B, C, D, E>(f1: Fn<A, B>, f2: Fn<B, C>, f3: Fn<C, D>, f4: Fn<D, E>): (data: A) => E;
  <A, B, C, D, E, F>(f1: Fn<A, B>, f2: Fn<B, C>, f3: Fn<C, D>, f4: Fn<D, E>, f5: Fn<E, F>): (data: A) => F;
  <A, B, C, D, E, F, G>(
    f1: Fn<A, B>,
    f2: Fn<B, C>,
    f3: Fn<C, D>,
    f4: Fn<D, E>,
    f5: Fn<E, F>,
    f6: Fn<F, G>,
  ): (data: A) => G;
  <A, B, C, D, E, F, G, H>(
    f1: Fn<A, B>,
    f2: Fn<B, C>,
    f3: Fn<C, D>,
    f4: Fn<D, E>,
    f5: Fn<E, F>,
    f6: Fn<F, G>,
    f7: Fn<G, H>,
  ): (data: A) => H;
  <A, B, C, D, E, F, G, H, I>(
    f1: Fn<A, B>,
    f2: Fn<B, C>,
    f3: Fn<C, D>,
    f4: Fn<D, E>,
    f5: Fn<E, F>,
    f6: Fn<F, G>,
    f7: Fn<G, H>,
    f8: Fn<H, I>,
  ): (data: A) => I;
  <A, B, C, D, E, F, G, H, I, J>(
    f1: Fn<A, B>,
    f2: Fn<B, C>,
    f3: Fn<C, D>,
    f4: Fn<D, E>,
    f5: Fn<E, F>,
    f6: Fn<F, G>,
    f7: Fn<G, H>,
    f8: Fn<H, I>,
    f9: Fn<I, J>,
  ): (data: A) => J;
  <A, B, C, D, E, F, G, H, I, J, K>(
    f1: Fn<A, B>,
    f2: Fn<B, C>,
    f3: Fn<C, D>,
    f4: Fn<D, E>,
    f5: Fn<E, F>,
    f6: Fn<F, G>,
    f7: Fn<G, H>,
    f8: Fn<H, I>,
    f9: Fn<I, J>,
    f10: Fn<J, K>,
  ): (data: A) => K;
  <A>(...fns: Fn<A, A>[]): (data: A) => A;
  (...fns: Fn<never, unknown>[] & { 10: unknown }): (data: unknown) => unknown;
}

type Fn<From, To> = (data: From) => To;
