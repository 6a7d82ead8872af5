// Compares versions digit by digit, since types have no arithmetic:
//
//   OrderOf<9, 10>              is  "before"
//   OrderOf<"1.10.0", "1.9.2">  is  "after"
//   OrderOf<"alpha", "beta">    is  "before" | "same" | "after"

type Order = "before" | "same" | "after";

type OrderOfDigits<A extends string, B extends string> = A extends B
  ? "same"
  : "0123456789" extends `${string}${A}${string}${B}${string}`
    ? "before"
    : "after";

/** Of two whole numbers the longer is the greater. Otherwise the first digit that differs decides. */
type OrderOfWholes<A, B, Sofar = "same"> = A extends `${infer Mine}${infer MyRest}`
  ? B extends `${infer Theirs}${infer TheirRest}`
    ? OrderOfWholes<MyRest, TheirRest, Sofar extends "same" ? OrderOfDigits<Mine, Theirs> : Sofar>
    : "after"
  : B extends ""
    ? Sofar
    : "before";

type OrderOfParts<A, B> = [A, B] extends [[infer Mine, ...infer MyRest], [infer Theirs, ...infer TheirRest]]
  ? OrderOfWholes<Mine, Theirs> extends "same"
    ? OrderOfParts<MyRest, TheirRest>
    : OrderOfWholes<Mine, Theirs>
  : Order;

type Upto<Text, End extends string> = Text extends `${infer Start}${End}${string}` ? Start : Text;

type SemanticParts<Text> = Text extends `${infer Major}.${infer Minor}.${infer Patch}`
  ? [Major, Minor, Upto<Upto<Patch, "+">, "-">]
  : [];

type WholeParts<Parts> = Parts extends `${bigint}`[] ? (Parts[0] extends `-${string}` ? [] : Parts) : [];

/** The whole numbers that a version is ordered by. A name has none. */
export type PartsOf<Id> = number extends Id
  ? []
  : Id extends number
    ? WholeParts<[Upto<`${Id}`, ".">]>
    : WholeParts<SemanticParts<Id extends `v${infer Rest}` ? Rest : Id>>;

/** How two different versions are ordered. It is all of the three where whole numbers do not tell. */
export type OrderOf<A, B> = OrderOfParts<PartsOf<A>, PartsOf<B>>;
