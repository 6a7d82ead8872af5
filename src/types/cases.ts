// These follow `src/clean/cases.ts` rule by rule. Change the two together.

type Separator = "_" | "-" | " ";
type Digit = "0" | "1" | "2" | "3" | "4" | "5" | "6" | "7" | "8" | "9";

type IsUpper<C extends string> = C extends Lowercase<C> ? false : true;
type IsLower<C extends string> = C extends Uppercase<C> ? false : true;
type Head<Text extends string> = Text extends `${infer C}${string}` ? C : "";

type LowerStart<Word extends string, Done extends string = ""> = Word extends `${infer C}${infer Rest}`
  ? [IsUpper<C>, Done extends "" ? false : IsLower<Head<Rest>>] extends [true, false]
    ? LowerStart<Rest, `${Done}${Lowercase<C>}`>
    : `${Done}${Word}`
  : Done;

type Calm<Word extends string> = [IsUpper<Head<Word>>, Word] extends [true, Uppercase<Word>] ? Lowercase<Word> : Word;

type Append<Done extends string, Word extends string> = Done extends ""
  ? LowerStart<Calm<Word>>
  : `${Done}${Capitalize<Calm<Word>>}`;

type Camel<
  Text extends string,
  Done extends string = "",
  Word extends string = "",
  Gap extends string = "",
> = Text extends `${infer C}${infer Rest}`
  ? C extends Separator
    ? Camel<Rest, Done, Word, `${Gap}${C}`>
    : Gap extends ""
      ? Camel<Rest, Done, `${Word}${C}`>
      : Lowercase<C> extends Uppercase<C>
        ? Camel<Rest, Done, `${Word}${Gap}${C}`>
        : Camel<Rest, Append<Done, Word>, C>
  : Append<Done, `${Word}${Gap}`>;

type StartsWord<Previous extends string, Rest extends string> = Previous extends Digit
  ? true
  : IsLower<Previous> extends true
    ? true
    : IsUpper<Previous> extends true
      ? IsLower<Head<Rest>>
      : false;

type Separated<
  Text extends string,
  Mark extends string,
  Previous extends string = "",
  Done extends string = "",
> = Text extends `${infer C}${infer Rest}`
  ? Separated<
      Rest,
      Mark,
      C,
      `${Done}${C extends Separator
        ? [C, Head<Rest>] extends ["_", Digit]
          ? C
          : Mark
        : IsUpper<C> extends true
          ? `${StartsWord<Previous, Rest> extends true ? Mark : ""}${Lowercase<C>}`
          : C}`
    >
  : Done;

/** A key in one of the three cases. */
export type InCase<Key extends string, Case> = Key extends `${infer Mark extends Separator | "$"}${infer Rest}`
  ? `${Mark}${InCase<Rest, Case>}`
  : Key extends `${infer Start}_`
    ? `${InCase<Start, Case>}_`
    : Key extends `${infer Start}-`
      ? `${InCase<Start, Case>}-`
      : Key extends `${infer Start} `
        ? `${InCase<Start, Case>} `
        : Case extends "camel"
          ? Camel<Key>
          : Separated<Key, Case extends "snake" ? "_" : "-">;
