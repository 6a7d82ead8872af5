import { badArgument, checkOptions } from "../data/access/arguments.js";
import { Origin, tracedRunOf } from "../data/deep/origins.js";
import { WendError } from "../data/values/errors.js";
import { GUESSING } from "./changes/tracer.js";
import { TextError } from "./error.js";
import { readJson } from "./json/read.js";
import { FORMATS, json5Hint, looksLikeYaml, type Reading } from "./reading.js";
import { readFrontMatter } from "./yaml/front-matter.js";
import { readYaml } from "./yaml/read.js";

/** The options of `editText` and `parseText`. */
interface TextOptions {
  /**
   * `"json"` by default, which takes comments and trailing commas. `"yaml-1.1"` is YAML as PyYAML and Ansible read it,
   * and `"front-matter"` is the YAML at the top of a Markdown file.
   */
  readonly format?: (typeof FORMATS)[number] | undefined;
  /** With `"follow"`, an edit at a YAML anchor also changes its aliases, where otherwise it is refused. */
  readonly aliases?: "follow" | undefined;
}

function read(caller: string, text: string, { format = "json", aliases }: TextOptions): Reading {
  if (typeof text !== "string") throw badArgument(caller, "a text, as a string", text);
  if (!FORMATS.includes(format))
    throw badArgument(caller, 'the format "json" or "yaml", or else "yaml-1.1" or "front-matter"', format);
  if (aliases !== undefined && aliases !== "follow") throw badArgument(caller, '"follow" for aliases', aliases);
  const options = { isYaml11: format === "yaml-1.1", followsAliases: aliases === "follow" };
  if (format !== "json") return (format === "front-matter" ? readFrontMatter : readYaml)(text, options);
  try {
    return readJson(text);
  } catch (error) {
    if (!(error instanceof TextError)) throw error;
    const hint = looksLikeYaml(text) ? `. If this is YAML, give ${caller} { format: "yaml" }` : json5Hint(text);
    throw hint ? new TextError("Invalid JSON", error.reason + hint, error.line, error.column) : error;
  }
}

/** A plan of `wend/migrate`, whose versions are of the type `Id`. */
interface Migrating<Id> {
  readonly latest: Id;
  migrate(document: unknown, range?: VersionRange<NoInfer<Id>>): unknown;
}

/** The versions that a plan goes between, as for its `migrate`. */
interface VersionRange<Id> {
  readonly from?: Id | undefined;
  readonly to?: Id | undefined;
}

/**
 * Migrates the data of a text. The plan says what it moved, so comments, tags and spellings follow every step.
 *
 * @example
 * const plan = defineMigrations({ versions: [{ version: 1, steps: [rename("db", "store")] }] });
 * editText("db: !Ref Db # shared\n", plan, { format: "yaml" }); // => "store: !Ref Db # shared\nversion: 1\n"
 */
export function editText<Id extends number | string>(
  text: string,
  plan: Migrating<Id>,
  options?: TextOptions & VersionRange<NoInfer<Id>>,
): string;
/**
 * Applies a function to the data of a text, and gives the text with that change alone. Comments, spacing and spelling
 * stay. In YAML the function runs on each document, and `NONE` removes one. What cannot be written is a `TextError`.
 *
 * @example
 * editText('{ "gain": 2.0, "on": false } // tuned', setval("on", true)); // => '{ "gain": 2.0, "on": true } // tuned'
 */
export function editText<Data = ReturnType<typeof JSON.parse>>(
  text: string,
  edit: (data: Data) => unknown,
  options?: TextOptions,
): string;
export function editText(text: string, edit: unknown, options: TextOptions & VersionRange<unknown> = {}): string {
  const run = tracedRunOf(edit);
  // A plan from an earlier release of wend cannot be traced.
  const migrate = typeof edit === "object" ? Object(edit).migrate : undefined;
  const isPlan = run !== undefined || typeof migrate === "function";
  if (!isPlan && typeof edit !== "function") throw badArgument("editText", "a function or a plan", edit);
  checkOptions("editText", options, isPlan ? ["format", "aliases", "from", "to"] : ["format", "aliases"]);
  const reading = read("editText", text, options);
  const { documents } = reading;
  if (!isPlan) return reading.rewrite(documents.map((document) => Object(edit)(document)));
  if (reading.isBlank) return text;
  const range = { from: options.from, to: options.to };
  if (!run) return reading.rewrite(documents.map((document) => migrate(document, range)));
  const origins = documents.map(Origin.of);
  const results = origins.map((root, index) => run(documents[index], range, { root, tracer: GUESSING }));
  return reading.rewrite(results, { origins });
}

/**
 * The data of a text, with numbers as exact as `parseJson` gives them. Several YAML documents need `all: true`, which
 * gives an array of them.
 *
 * @example
 * parseText("[1, 2,] // more to come"); // => [1, 2]
 */
export function parseText(text: string, options: TextOptions & { readonly all: true }): unknown[];
export function parseText(text: string, options?: TextOptions & { readonly all?: boolean | undefined }): unknown;
export function parseText(text: string, options: TextOptions & { readonly all?: boolean | undefined } = {}): unknown {
  checkOptions("parseText", options, ["format", "all", "aliases"]);
  const { documents } = read("parseText", text, options);
  if (options.all) return documents;
  if (documents.length === 1) return documents[0];
  if (documents.length === 0)
    throw new WendError("The text has no front matter. With { all: true }, parseText gives an empty array for that");
  throw new WendError(`The text has ${documents.length} documents. Give parseText { all: true } for an array of them`);
}
