import { equals } from "../../data/deep/equals.js";
import type { Location } from "../../data/values/errors.js";
import { briefLocation } from "../../data/values/location.js";
import { firstDifference } from "../changes/change.js";
import { TextError } from "../error.js";
import { spliced } from "../layout/lines.js";
import { MISMATCH, type ReadOptions } from "../reading.js";
import { locationOf, memberAt, memberNear, type YamlMember } from "./member.js";
import { isDelicate } from "./scalars.js";
import { YamlSource } from "./source.js";
import { readTrees, type YamlTree } from "./tree.js";

/** A document of the old text, and the data that it should have in the new. */
export type Expected = readonly [YamlTree, unknown];

/**
 * The line ends that a block scalar finishes with depend on what follows it, so an edit of its neighbours can change
 * them. This is a text in which it has the wanted ones, if that is all that is wrong with it.
 */
function withLineEnds({ text, lineEnd }: YamlSource, member: YamlMember, wanted: unknown): string | undefined {
  const { form, value, valueStart, valueEnd } = member;
  if (form !== "block scalar" || typeof wanted !== "string" || typeof value !== "string") return undefined;
  // It has become the end of a text that has no last line end.
  if (wanted === `${value}\n` && valueEnd === text.length) return text + lineEnd;
  if (!value.startsWith(wanted) || !/^\n+$/.test(value.slice(wanted.length))) return undefined;
  // Under `|+`, it has taken in the blank lines that were below a member which is gone.
  if (wanted.endsWith("\n")) {
    const lines = text.slice(0, valueEnd).split(/(?=\r\n|(?<!\r)\n)/);
    return lines.slice(0, wanted.length - value.length).join("") + text.slice(valueEnd);
  }
  // It was the end of such a text, and no longer is.
  const header = /^[|>][\d+]*/.exec(text.slice(valueStart, valueEnd))?.[0] ?? "";
  return spliced(text, [[valueStart, valueStart + header.length, `${header.replace("+", "")}-`]]);
}

/** Why a member of the new text does not read as it should. */
function causeAt(location: Location, found: YamlMember | undefined, written: YamlSource): string {
  const at = briefLocation(location);
  if (found?.form === "block scalar")
    return `the block scalar at ${at} would take in the lines that come to stand below it. Put it in quotes first`;
  if (found?.form === "scalar" && isDelicate(found, written))
    return `the spelling or the tag at ${at} would mean another value in this document's version of YAML`;
  return `at ${at}, ${MISMATCH}`;
}

/** The data does not show that a key has an alias, so only the new text can show that an edit parts the two. */
function keyAliasRefusal(source: YamlSource, { keyAlias }: YamlTree): TextError | undefined {
  if (!keyAlias) return undefined;
  const location = locationOf(keyAlias);
  const cause = `the alias at ${briefLocation(location)} ties a key to another place, and the edit parts them`;
  return source.refusal(keyAlias.start, `${cause}. Write the alias out`, location);
}

/** The refusal of an edit whose text is no YAML. If that fails at an alias, the edit has put it before its anchor. */
function unreadable(source: YamlSource, expected: readonly Expected[], written: string, error: TextError): TextError {
  const { line, column, reason } = error;
  const name = /^\*[^\s,[\]{}]+/.exec(written.split("\n", line)[line - 1]?.slice(column - 1) ?? "")?.[0];
  const alias = expected
    .flatMap(([{ aliases }]) => aliases)
    .find(({ valueStart, valueEnd }) => source.text.slice(valueStart, valueEnd) === name);
  if (!alias?.target) {
    const cause = `the new text would be invalid at its line ${line} (${reason}), so the edit is refused`;
    const [ofKey] = expected.flatMap(([tree]) => (name && keyAliasRefusal(source, tree)) || []);
    return ofKey ?? source.refusal(expected[0]?.[0].root.valueStart ?? 0, cause, []);
  }
  const [here, there] = [locationOf(alias), locationOf(alias.target)];
  const cause = `the alias at ${briefLocation(here)} would not come after its anchor at ${briefLocation(there)}`;
  return source.refusal(alias.start, `${cause}. Write the alias out, or move the anchor there`, here, there);
}

/** A new text, once it has been read again and found to hold what it should. Otherwise a `TextError` with the cause. */
export function checked(source: YamlSource, text: string, expected: readonly Expected[], options: ReadOptions): string {
  const written = new YamlSource(text);
  let trees: YamlTree[];
  try {
    trees = readTrees(written, { ...options, maxTokens: Infinity });
  } catch (error) {
    throw error instanceof TextError ? unreadable(source, expected, text, error) : error;
  }
  for (const [index, [tree, value]] of expected.entries()) {
    const root = trees.length === expected.length ? trees[index]?.root : undefined;
    if (equals(value, root?.value)) continue;
    const location = firstDifference(value, root?.value);
    const member = location.reduce((parent, key) => parent && memberAt(parent, key), root);
    const found = member?.target ?? member;
    const wanted = location.reduce((parent, key) => Reflect.get(Object(parent), key), value);
    const mended = found && !member?.target ? withLineEnds(written, found, wanted)?.replace(/^\r?\n/, "") : undefined;
    if (mended !== undefined) return checked(source, mended, expected, options);
    const { start } = memberNear(tree.root, location);
    throw keyAliasRefusal(source, tree) ?? source.refusal(start, causeAt(location, found, written), location);
  }
  return text;
}
