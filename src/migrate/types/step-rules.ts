import type { StepsOf } from "../../types/focus.js";
import type { VersionId } from "../error.js";
import type { Plan } from "../plan/plan.js";
import type { CallOf } from "../steps/typed-step.js";
import type { KeysOf, KeysOfEach } from "./maps/keys.js";
import type { LatestOf, VersionEntry } from "./version-entry.js";

// Turns the type of a step into its rule, which is all that the other files read:
//
//   rename("a", ["b", "c"])  is a  TypedStep<["move", "a", ["b", "c"]]>
//                         and its rule is  ["move", [["a"]], [["b", "c"]], never, never]
//
// A step's type holds its arguments as they were given, so that declarations can spell it also in generic code.
// A rule is the same in a regular form, where each place is a tuple of keys.
//
// A new step returns a `TypedStep`, and gets a row in `Rules` below. Then:
//
//   results/    says what the step makes of a type. Start at after-step.ts.
//   mistakes/   says why the step does not fit a type, in a sentence. Start at step-problems.ts.
//   maps/       has what those two are built of: reading, putting and removing keys.
//   plans/      runs a plan's versions through them, and types its methods. It knows no step by name.

/** What a plan takes at its oldest version and at any, and what it gives. */
type NestedRule<P> = "~types" extends keyof P
  ? P extends { readonly "~types"?: { history: infer History extends VersionEntry[] } }
    ? ["nested", [History[0][1], History[number][1]], LatestOf<History>]
    : unknown
  : P extends Plan<infer Latest, VersionId>
    ? ["nested", [unknown, unknown], Latest]
    : unknown;

/** The keys of the version from the match of a path, if the path spells out the first of them. */
type VersionBelow<At, Steps> = Steps extends readonly [infer K, ...infer Path]
  ? At extends readonly [K, ...infer Rest]
    ? VersionBelow<Rest, Path>
    : null
  : At;

interface Rules<in out A, in out B, in out C, in out D, in out At> {
  move: ["move", [KeysOf<A>], [KeysOf<B>], Exclude<C, undefined>, never];
  copy: ["copy", [KeysOf<A>], [KeysOf<B>], Exclude<C, undefined>, never];
  split: ["split", [KeysOf<A>], KeysOfEach<B>, C, D];
  combine: ["combine", KeysOfEach<A>, [KeysOf<B>], C, D];
  remove: ["remove", KeysOf<A>, B, never];
  convert: ["convert", KeysOf<A>, B, C];
  remap: [C extends "keep" ? "remapOrKeep" : "remap", KeysOf<A>, B, never];
  rewrite: ["rewrite", KeysOf<A>, [B, C], never];
  wrap: [B extends true ? "wrapIfNeeded" : "wrap", KeysOf<A>, never, never];
  unwrap: ["unwrap", KeysOf<A>, never, never];
  splitList: ["splitList", KeysOf<A>, never, never];
  indexBy: ["indexBy", KeysOf<A>, KeysOf<B>, never];
  add: ["add", KeysOf<A>, B];
  assign: ["assign", KeysOf<A>, B];
  append: ["append", KeysOf<A>, B];
  moveEach: ["moveEach", KeysOf<A>, KeysOf<B>, C[number & keyof C], At extends null ? never : KeysOf<At>];
  at: ["at", StepsOf<A>, RulesOf<B, VersionBelow<At, StepsOf<A>>>];
  when: ["when", A, RulesOf<B, At>];
  oneWay: ["oneWay", RulesOf<A, At>];
  custom: ["custom", A, B];
  nested: ["at", StepsOf<A>, [NestedRule<B>]];
}

type RuleOf<Call, At> = Call extends [infer Name extends keyof Rules<0, 0, 0, 0, 0>, ...infer Given]
  ? Rules<Given[0], Given[1], Given[2], Given[3], At>[Name]
  : unknown;

/** The rule of each step in a list. That of a bare `MigrationStep` is `unknown`. `At` is the plan's `versionAt`. */
export type RulesOf<Steps, At = null> = { -readonly [Index in keyof Steps]: RuleOf<CallOf<Steps[Index]>, At> };
