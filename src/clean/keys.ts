import { badArgument, checkOptions, isFunction } from "../data/access/arguments.js";
import { describe } from "../data/access/describe.js";
import { pairsOf } from "../data/access/pairs.js";
import { type Rename, Renamer } from "../data/access/rename.js";
import { jsonName } from "../data/deep/convert.js";
import type { Visit } from "../data/kinds/kind.js";
import { kindOf } from "../data/kinds/kinds.js";
import { Descent } from "../data/values/depth.js";
import { fault, surfacing, within } from "../data/values/fault.js";
import { isKeyword, keyText } from "../data/values/leaves.js";
import type { LocationTree } from "../path/location-tree.js";
import type { Said, Unsaid } from "../types/generic.js";
import type { Path } from "../types/steps.js";
import { toCamelCase, toKebabCase, toSnakeCase } from "./cases.js";
import { offerRenaming } from "./one-pass.js";
import { scopeOf } from "./scope.js";
import type { Cleaner, Outcome } from "./types/outcome.js";

type Paths = readonly Path[];

/** Where a key converter holds back. The paths refer to the input, so they use the old keys. */
interface KeyOptions<Except = Paths, Keep = Paths> {
  /** Paths to values that are left whole. The key that holds such a value is still converted. */
  readonly except?: Except;
  /** Paths to dictionaries whose own keys are ids. What is below them is still converted. */
  readonly keepKeysOf?: Keep;
}

interface CaseOptions<Except, Keep, Digits> extends KeyOptions<Except, Keep> {
  /** Takes a number for a word: `"join"` makes `line1` of `line_1`, and `"split"` does the reverse. */
  readonly digits?: Digits;
}

/** All three have the same type parameters, so that a union of them can be called. */
type Converter<Case extends string, Choice> = <
  const Except extends Paths = Paths | Unsaid,
  const Keep extends Paths = Paths | Unsaid,
  Digits extends "join" | "split" | undefined = undefined,
>(
  options?: CaseOptions<Except, Keep, Digits extends Choice ? Digits : never>,
) => Cleaner<["rename", Digits extends string ? `${Case} digits` : Case, Said<Except, []>, Said<Keep, []>]>;

const SCOPES = ["except", "keepKeysOf"];

/** Real data repeats few keys many times. Ids do not, so the memory starts afresh when it is full. */
const MAX_REMEMBERED = 10_000;

function remembering(rename: Rename): Renamer {
  const known = new Map<string, string>();
  return new Renamer((key) => {
    let name = known.get(key);
    if (name === undefined) {
      if (known.size >= MAX_REMEMBERED) known.clear();
      name = rename(key);
      known.set(key, name);
    }
    return name;
  });
}

function renameDeep(data: unknown, renamer: Renamer, exempt: LocationTree | undefined, kept: LocationTree | undefined) {
  const descent = new Descent();

  function renameIn(value: unknown, key: unknown, exempt: LocationTree | undefined, kept: LocationTree | undefined) {
    const kind = kindOf(value);
    if (kind === undefined || exempt?.matched) return value;
    const visit: Visit =
      exempt || kept ? (child, at) => renameIn(child, at, exempt?.children.get(at), kept?.children.get(at)) : unscoped;
    try {
      descent.enter(value);
      const result =
        kind.family === "map" && !kept?.matched ? renamer.inMap(kind, value, visit) : kind.map(value, visit);
      descent.leave();
      return result;
    } catch (thrown) {
      throw within(thrown, key);
    }
  }

  const unscoped: Visit = (child, key) =>
    typeof child === "object" ? renameIn(child, key, undefined, undefined) : child;
  return renameIn(data, undefined, exempt, kept);
}

function converter(
  caller: string,
  renamer: Renamer,
  options: KeyOptions = {},
  callsUser = false,
): (data: unknown) => never {
  const exemptIn = scopeOf(`The except of ${caller}`, options.except);
  const keptIn = scopeOf(`The keepKeysOf of ${caller}`, options.keepKeysOf);
  // Cast: the exported signatures compute the type.
  const stage = (data: unknown) => surfacing(() => renameDeep(data, renamer, exemptIn(data), keptIn(data))) as never;
  if (!callsUser && !options.except?.length && !options.keepKeysOf?.length) offerRenaming({ stage, renamer });
  return stage;
}

function caseConverter(caller: string, choice: string, toCase: (key: string, digits: boolean) => string) {
  const usual = remembering((key) => toCase(key, false));
  const withDigits = remembering((key) => toCase(key, true));
  return (options: CaseOptions<Paths, Paths, unknown> = {}) => {
    checkOptions(caller, options, [...SCOPES, "digits"]);
    const { digits } = options;
    if (digits !== undefined && digits !== choice) throw badArgument(caller, `"${choice}" for digits`, digits);
    return converter(caller, digits ? withDigits : usual, options);
  };
}

/**
 * Converts keys to camelCase at every depth, and the type with them. A leading `_` or `$` stays, and so does `_` before
 * a digit, unless `digits` is `"join"`. Two keys that would become one are a `PathError`.
 *
 * @example
 * camelKeys({ keepKeysOf: [["by_id"]] })({ by_id: { a_b: { unit_cost: 1 } } }); // => { byId: { a_b: { unitCost: 1 } } }
 */
export const camelKeys: Converter<"camel", "join"> = /* @__PURE__ */ caseConverter("camelKeys", "join", toCamelCase);

/**
 * Converts keys to snake_case, as `camelKeys` does to camelCase.
 *
 * @example
 * snakeKeys()({ htmlURL: 1, _id: 2 }); // => { html_url: 1, _id: 2 }
 * snakeKeys({ digits: "split" })({ addressLine1: 1 }); // => { address_line_1: 1 }
 */
export const snakeKeys: Converter<"snake", "split"> = /* @__PURE__ */ caseConverter("snakeKeys", "split", toSnakeCase);

/**
 * Converts keys to kebab-case, as `camelKeys` does to camelCase.
 *
 * @example
 * kebabKeys()({ unitCost: 1, line_2: 2 }); // => { "unit-cost": 1, line_2: 2 }
 */
export const kebabKeys: Converter<"kebab", "split"> = /* @__PURE__ */ caseConverter("kebabKeys", "split", toKebabCase);

function renameWith(fn: (key: string) => unknown): Rename {
  return (key) => {
    const name = fn(key);
    if (typeof name === "string" || isKeyword(name)) return keyText(name);
    throw fault(
      (at) => `renameKeys needs a string for the key ${JSON.stringify(key)} at ${at}, but got ${describe(name)}`,
    );
  };
}

/**
 * Renames keys at every depth, by a table of old and new names or by a pure function, whose answers are remembered.
 * It takes `except` and `keepKeysOf`, as `camelKeys` does.
 *
 * @example
 * renameKeys({ mail: "email" })([{ mail: "a@b.c", id: 1 }]); // => [{ email: "a@b.c", id: 1 }]
 */
export function renameKeys<
  const How extends object | ((key: string) => string),
  const Except extends Paths = Paths | Unsaid,
  const Keep extends Paths = Paths | Unsaid,
>(
  how: How,
  options?: KeyOptions<Except, Keep>,
): <Data>(data: Data) => Outcome<Data, ["rename", How, Said<Except, []>, Said<Keep, []>]> {
  if (options !== undefined) checkOptions("renameKeys", options, SCOPES);
  if (isFunction(how)) return converter("renameKeys", new Renamer(renameWith(how)), options, true);
  const table = new Map(
    surfacing(() => pairsOf("renameKeys", how)).map(([from, to]) => {
      if (typeof to !== "string" && !isKeyword(to)) throw badArgument("renameKeys", "new names that are strings", to);
      return [surfacing(() => jsonName("renameKeys", from)), keyText(to)];
    }),
  );
  return converter("renameKeys", new Renamer((key) => table.get(key) ?? key), options);
}
