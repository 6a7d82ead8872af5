import type { ChildOf, ContainerForm, MapValue } from "./containers.js";
import type { At } from "./keys.js";

/** The members of `T` that are not in `Seen` yet. Being a subtype of one is not enough: it may have more fields. */
type Unseen<T, Seen> = T extends unknown ? (true extends IsAmong<T, Seen> ? never : T) : never;

/** Whether a type is one of the members of `Seen`. `true` is among the results if so. */
export type IsAmong<T, Seen> = Seen extends unknown ? ([T, Seen] extends [Seen, T] ? true : never) : never;

/** The members of a union that are containers. */
export type Containers<T> = T extends unknown ? (ContainerForm<T> extends ["leaf"] ? never : T) : never;

/** Gathers level by level until no new container turns up, which is how recursive types end. */
type Gather<Level, Seen, Levels extends 0[]> = unknown extends Level
  ? Level
  : [Unseen<Containers<Level>, Containers<Seen>>] extends [never]
    ? Seen | Level
    : Levels["length"] extends 16
      ? unknown
      : Gather<ChildOf<Unseen<Containers<Level>, Containers<Seen>>>, Seen | Level, [...Levels, 0]>;

/** What `DESCENDANTS` goes to: the union of a type and all below it. Past 16 levels of new types it is `unknown`. */
export type Descendants<T> = Gather<T, never, []>;

type OnlyLeaves<T> = T extends unknown
  ? unknown extends T
    ? T
    : ContainerForm<T> extends ["leaf"]
      ? T
      : never
  : never;

/** What `LEAVES` goes to. */
export type Leaves<T> = OnlyLeaves<Descendants<T>>;

/** What `deepKey` goes to. A key of type `string` stands for a test, which any key may pass. */
export type DeepKey<T, K> = string extends K ? MapValue<Descendants<T>> : At<Descendants<T>, K, never>;
