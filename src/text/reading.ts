import type { Origin } from "../data/deep/origins.js";
import type { Location } from "../data/values/errors.js";
import type { Spelling } from "./spelling.js";

// What the command and `editText` know of a format. `readJson` (json/read.ts) and `readYaml` (yaml/read.ts) each make a
// `Reading`. Only the second loads the `yaml` package.

/** The formats that `editText` and `--format` take. */
export const FORMATS = ["json", "yaml", "yaml-1.1", "front-matter"] as const;

/** How to read a text. */
export interface ReadOptions {
  /** No error quotes any of the text, since that may be a secret. */
  readonly discreet?: boolean;
  /** Refuses YAML of more tokens than this, before it fills the heap. Editing takes up to 1 kB for each. */
  readonly maxTokens?: number;
  /** Reads YAML as PyYAML does, whatever version it declares. */
  readonly isYaml11?: boolean;
  /** An edit at an anchor also changes its aliases. */
  readonly followsAliases?: boolean | undefined;
}

/** How to turn results into text. */
export interface RewriteOptions {
  /**
   * A promise that `documents` were not changed in place, which holds for every function of wend's own. What a result
   * shares with its document is then not looked at, and only the stretches of JSON that changed are parsed again.
   */
  readonly unmutated?: boolean;
  /** The string that hides secrets in the results. It also replaces what a repeated key overrides, if that may be one. */
  readonly mask?: string | undefined;
  /** For each result of a plan, where its values came from. For any other, that is guessed. */
  readonly origins?: readonly (Origin | undefined)[] | undefined;
}

/** A text that was parsed once. A syntax error is a `TextError`. A byte order mark is kept, and is no column. */
export interface Reading {
  /** The data. JSON has one document. YAML has any number: the empty ones are left out, unless all are empty. */
  readonly documents: readonly unknown[];
  /** Whether the text has no data, so that its one document is a `null` that no one wrote. */
  readonly isBlank?: boolean | undefined;
  /** Whether it is JSON with no comment and no trailing comma. */
  readonly isStrictJson?: boolean;
  /** Whether the text stops inside a string, which a last line end would add to. */
  readonly endsInString?: boolean | undefined;
  /**
   * The text that holds these results, one for each document, with every other byte kept. `NONE` removes a document,
   * and a text that loses them all is empty. A `Spelled`, or a value from `parseSpelled`, keeps its spelling. What cannot
   * be written is a `TextError`, or a `PathError` for a value that the format cannot hold. It can be called again.
   */
  rewrite(results: readonly unknown[], options?: RewriteOptions): string;
  /** The line of a location in a document, counted from 1, or that of the nearest parent that the text has. */
  lineOf(document: number, location: Location): number;
  /** The origin from which a plan starts on a document that is part of a larger one. */
  originOf?(document: number): Origin;
  /** How a document of YAML is written. */
  spellingOf?(document: number): Spelling | undefined;
}

/** The byte order mark that a text starts with, or nothing. */
export function markOf(text: string): string {
  return text.charCodeAt(0) === 0xfeff ? "\uFEFF" : "";
}

/** The reason for refusing a result that failed its check. */
export const MISMATCH = "the new text would not read as the function's result, so the edit is refused";

/** Whether a text that is not JSON starts as YAML does. */
export function looksLikeYaml(text: string): boolean {
  return /^(?:\s*#.*\r?\n)*\s*(?:---|-|[\w.-]+:)\s/.test(text.slice(0, 8192));
}

/** What to add to a syntax error, if the text has a key with no quotes, as `{ port: 80 }` does. */
export function json5Hint(text: string): string {
  const code = text
    .slice(0, 8192)
    .replace(/"(?:[^"\\\n]|\\.)*"?|'(?:[^'\\\n]|\\.)*'|\/\/.*|\/\*[\s\S]*?(?:\*\/|$)/g, " ");
  const isJson5 = /^\s*[[{]/.test(code) && /[{,]\s*[\p{L}_$][\p{L}\d_$]*\s*:/u.test(code);
  return isJson5 ? ". This looks like JSON5, which wend does not read" : "";
}
