// These follow `src/clean/cases.ts` rule by rule. Change the two together.

type Separator = "_" | "-" | " ";
type Digit = "0" | "1" | "2" | "3" | "4" | "5" | "6" | "7" | "8" | "9";

type IsUpper<C extends string> = C extends Lowercase<C> ? false : true;
type IsLower<C extends string> = C extends Uppercase<C> ? false : true;
type Head<Text extends string> = Text extends `${infer C}${string}` ? C : "";
type IsLetter<C extends string> = Lowercase<C> extends Uppercase<C> ? false : true;

type EndsAcronym<Done extends string, C extends string, Rest extends string> = Rest extends `s${infer After}`
  ? IsLower<Head<After>> extends true
    ? true
    : Lowercase<`${Done}${C}`> extends `${string}${"api" | "uri" | "kpi"}`
      ? false
      : C extends "A" | "I"
        ? IsUpper<Head<After>>
        : false
  : IsLower<Head<Rest>>;

type LowerStart<Word extends string, Done extends string = ""> = Word extends `${infer C}${infer Rest}`
  ? [IsUpper<C>, Done extends "" ? false : EndsAcronym<Done, C, Rest>] extends [true, false]
    ? LowerStart<Rest, `${Done}${Lowercase<C>}`>
    : `${Done}${Word}`
  : Done;

type Calm<Word extends string, Singular extends string = Word extends `${infer Start}s` ? Start : Word> = [
  IsUpper<Head<Word>>,
  Singular,
] extends [true, Uppercase<Singular>]
  ? Lowercase<Word>
  : Word;

type Append<Done extends string, Word extends string> = Done extends ""
  ? LowerStart<Calm<Word>>
  : `${Done}${Capitalize<Calm<Word>>}`;

/** `Joined` are the characters other than letters that a word may start with. */
type Camel<
  Text extends string,
  Joined,
  Done extends string = "",
  Word extends string = "",
  Gap extends string = "",
> = Text extends `${infer C}${infer Rest}`
  ? C extends Separator
    ? Camel<Rest, Joined, Done, Word, `${Gap}${C}`>
    : Gap extends ""
      ? Camel<Rest, Joined, Done, `${Word}${C}`>
      : (C extends Joined ? (Word extends `${string}${Digit}` ? false : true) : IsLetter<C>) extends true
        ? Camel<Rest, Joined, Append<Done, Word>, C>
        : Camel<Rest, Joined, Done, `${Word}${Gap}${C}`>
  : Append<Done, `${Word}${Gap}`>;

type StartsWord<
  Done extends string,
  Previous extends string,
  C extends string,
  Rest extends string,
> = Previous extends Digit
  ? true
  : IsLower<Previous> extends true
    ? true
    : IsUpper<Previous> extends true
      ? EndsAcronym<Done, C, Rest>
      : false;

/** `Split` are the characters other than capitals that start a word after a letter. */
type Separated<
  Text extends string,
  Mark extends string,
  Split,
  Previous extends string = "",
  Done extends string = "",
> = Text extends `${infer C}${infer Rest}`
  ? Separated<
      Rest,
      Mark,
      Split,
      C,
      `${Done}${C extends Separator
        ? [C, Head<Rest>, Split] extends ["_", Digit, never]
          ? C
          : Mark
        : IsUpper<C> extends true
          ? `${StartsWord<Done, Previous, C, Rest> extends true ? Mark : ""}${Lowercase<C>}`
          : C extends Split
            ? `${IsLetter<Previous> extends true ? Mark : ""}${C}`
            : C}`
    >
  : Done;

type DigitsOf<Case> = Case extends `${string} digits` ? Digit : never;

/** A key in one of the three cases. `"camel digits"` and its kin have the `digits` option. */
export type InCase<Key extends string, Case> = Key extends `${infer Mark extends Separator | "$"}${infer Rest}`
  ? `${Mark}${InCase<Rest, Case>}`
  : Key extends `${infer Start}_`
    ? `${InCase<Start, Case>}_`
    : Key extends `${infer Start}-`
      ? `${InCase<Start, Case>}-`
      : Key extends `${infer Start} `
        ? `${InCase<Start, Case>} `
        : Case extends `camel${string}`
          ? Camel<Key, DigitsOf<Case>>
          : Separated<Key, Case extends `snake${string}` ? "_" : "-", DigitsOf<Case>>;
