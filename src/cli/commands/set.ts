import { wrongKind } from "../../data/access/describe.js";
import { segmentsToMatch } from "../../json/query/json-path.js";
import { parseQuery } from "../../json/query/parser.js";
import { rewriteMatches } from "../../path/execute.js";
import { prepare } from "../../path/prepare.js";
import { type EditOptions, editDocuments } from "../edit.js";
import { Failure, fromArguments, MISUSE } from "../failure.js";
import { STDIN } from "../input/chunks.js";
import type { Document } from "../input/documents.js";
import { syntaxOf } from "../input/source.js";
import { startsOf } from "../miss.js";
import { say } from "../status.js";
import { editMatches, queryArgument } from "./queries.js";
import { readValue, type ValueOptions } from "./set-value.js";

interface SetOptions extends EditOptions, ValueOptions {
  readonly create?: boolean;
  readonly append?: boolean;
}

function appended(items: unknown, value: unknown): unknown[] {
  if (items === undefined || items === null) return [value];
  if (Array.isArray(items)) return [...items, value];
  throw wrongKind("--append", "an array", items);
}

/** Counts, for each file, the documents that had a query's path and those that it was created in. */
class Creations {
  readonly files = new Map<string, { had: number; created: number; first?: string }>();

  note(document: Document, outcome: "had" | "created"): void {
    const counts = this.files.get(document.source.name) ?? { had: 0, created: 0 };
    this.files.set(document.source.name, counts);
    counts[outcome]++;
    if (outcome === "created") counts.first ??= document.where;
  }

  /** A file with both likely holds documents of several kinds, of which only some were meant. */
  report(query: string): void {
    for (const { had, created, first } of this.files.values()) {
      if (had === 0 || created === 0) continue;
      const others = created === 1 ? "" : ` and in ${created - 1} more`;
      const counts = `in this document${others}, while ${had} had it already`;
      say(`${first}: ${query} is created ${counts}. To set it only in some, give --where`);
    }
  }
}

/** `wend set`. */
export async function setCommand(query: string, json: string, files: string[], given: SetOptions): Promise<void> {
  const length = segmentsToMatch(fromArguments(() => parseQuery(query)));
  const path = prepare(queryArgument(query, length === 0 || given.create));
  const file = json.startsWith("@") ? json.slice(1) : undefined;
  if (file === STDIN && (files.length === 0 || files.includes(STDIN)))
    throw new Failure("standard input cannot hold both the value and the data", MISUSE);
  const value = await readValue(json, file, given);
  const options = { ...given, alsoRead: file };
  const creations = new Creations();
  let outcome: "had" | "created" | undefined;
  function change(old: unknown): unknown {
    if (outcome !== "had") outcome = old === undefined ? "created" : "had";
    return options.append ? appended(old, value) : value;
  }
  function edit(document: Document): unknown {
    outcome = undefined;
    const result = rewriteMatches(path, change, document.value);
    if (outcome) creations.note(document, outcome);
    return result;
  }
  if (length === 0) {
    const isWhole = await editDocuments(files, options, { edit, startsDocuments: true });
    const isMarkdown = syntaxOf(files[0] ?? STDIN, options.format) === "front-matter";
    if (isWhole && isMarkdown && creations.files.size === 0)
      say("there is no front matter to set it in. Start the file with two lines of ---");
  } else if (options.create) await editMatches(startsOf(query)[length] ?? query, files, options, { edit });
  else
    await editMatches(query, files, options, { edit }, ({ depth }) =>
      depth >= length ? ". --create would make it" : "",
    );
  // The matches of one query are of one kind.
  if (!options.each) creations.report(query);
}
