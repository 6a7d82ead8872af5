import { wrongKind } from "../../data/access/describe.js";
import { segmentsToMatch } from "../../json/query/json-path.js";
import { parseQuery } from "../../json/query/parser.js";
import { rewrite } from "../../path/execute.js";
import { prepare } from "../../path/prepare.js";
import { blankComments } from "../../text/json/comments.js";
import { parseSpelled } from "../../text/json/read.js";
import { type EditOptions, editDocuments } from "../edit.js";
import { Failure, fromArguments, MISUSE, reasonOf } from "../failure.js";
import { STDIN } from "../input/chunks.js";
import { readRecord, recordFailure } from "../input/records.js";
import { openSource } from "../input/source.js";
import { startsOf } from "../miss.js";
import { editMatches, queryArgument } from "./queries.js";

interface SetOptions extends EditOptions {
  readonly create?: boolean;
  readonly append?: boolean;
}

/** The one document of a file. In JSON, its numbers keep their spelling. */
async function valueInFile(file: string): Promise<unknown> {
  const source = await openSource(file, {});
  const values: unknown[] = [];
  for await (const batch of source.batches) {
    for (const piece of batch) {
      try {
        const record = readRecord(source, piece);
        if (record)
          values.push(
            ...(source.isYaml ? record.reading.documents.slice(0, 2) : [parseSpelled(blankComments(record.text))]),
          );
      } catch (error) {
        throw recordFailure(error, source, piece);
      }
      if (values.length > 1) throw new Error(`${source.name} must hold one value, but has several`);
    }
  }
  if (values.length === 0) throw new Error(`${source.name} must hold one value, but is empty`);
  return values[0];
}

async function readValue(argument: string, file: string | undefined): Promise<unknown> {
  try {
    return file === undefined ? parseSpelled(argument) : await valueInFile(file);
  } catch (error) {
    const problem =
      file === undefined ? `the value is not JSON. A string needs its own quotes, as in '"text"'.` : `${argument}:`;
    throw new Failure(`${problem} ${reasonOf(error)}`, MISUSE);
  }
}

function appended(items: unknown, value: unknown): unknown[] {
  if (items === undefined || items === null) return [value];
  if (Array.isArray(items)) return [...items, value];
  throw wrongKind("--append", "an array", items);
}

/** `wend set`. */
export async function setCommand(query: string, json: string, files: string[], given: SetOptions): Promise<void> {
  const length = segmentsToMatch(fromArguments(() => parseQuery(query)));
  const path = prepare(queryArgument(query, length === 0 || given.create));
  const file = json.startsWith("@") ? json.slice(1) : undefined;
  if (file === STDIN && (files.length === 0 || files.includes(STDIN)))
    throw new Failure("standard input cannot hold both the value and the data", MISUSE);
  const value = await readValue(json, file);
  const options = { ...given, alsoRead: file };
  const change = options.append ? (old: unknown) => appended(old, value) : () => value;
  const edit = (data: unknown) => rewrite(path, change, data);
  if (length === 0) await editDocuments(files, options, { edit: (document) => edit(document.value) });
  else if (options.create) await editMatches(startsOf(query)[length] ?? query, files, options, edit);
  else
    await editMatches(query, files, options, edit, ({ depth }) => (depth >= length ? ". --create would make it" : ""));
}
