import type { IsKnownKey } from "../maps/keys.js";

// The templates of `rewrite` and `moveEach`, as steps/star-template.ts reads them:
//
//   StarsIn<"text-size", "text-*">        is  ["size"]
//   Respelt<"a:1", "*:*", "*, port *">    is  "a, port 1"
//
// Both are `never` for a text that does not fit.

/** Whether a template is followed: it must be a literal, with no escape and no two stars in a row. */
export type IsPlainTemplate<Template> =
  IsKnownKey<Template> extends true ? (Template extends `${string}${"\\" | "**"}${string}` ? false : true) : false;

/** What each star of a template stands for in a text. */
export type StarsIn<Text, Template> = Template extends `${infer Start}*${infer Rest}`
  ? Rest extends `${infer Next}*${string}`
    ? Text extends `${Start}${infer Star}${Next}${infer After}`
      ? [Star, ...StarsIn<`${Next}${After}`, Rest>]
      : never
    : Text extends `${Start}${infer Star}${Rest}`
      ? [Star]
      : never
  : Text extends Template
    ? []
    : never;

type Filled<Template, Stars> = Stars extends [infer Star extends string, ...infer Others]
  ? Template extends `${infer Start}*${infer Rest}`
    ? `${Start}${Star}${Filled<Rest, Others>}`
    : never
  : Template & string;

/** A text that fits one template, as the other spells it. */
export type Respelt<Text, From, To> = Filled<To, StarsIn<Text, From>>;
