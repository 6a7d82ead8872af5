import { diff } from "../../json/patch/diff.js";
import { writeJson } from "../../json/stringify.js";
import { BAD_DATA, Failure, MISUSE, raiseExitCode } from "../failure.js";
import { STDIN } from "../input/chunks.js";
import { readDocuments } from "../input/documents.js";
import { isNamedLines, type SourceOptions } from "../input/source.js";
import { output } from "../output/output.js";

/** `wend diff`. Files of several documents are compared as arrays of them. */
export async function diffCommand(first: string, second: string, options: SourceOptions): Promise<void> {
  if (first === STDIN && second === STDIN) throw new Failure("only one of the two can be standard input", MISUSE);
  const [a, b] = [await readDocuments(first, options), await readDocuments(second, options)];
  options.each?.miss.report("--each ");
  const asArrays =
    options.lines || options.each || [first, second].some(isNamedLines) || a.length !== 1 || b.length !== 1;
  const patch = asArrays ? diff(a, b) : diff(a[0], b[0]);
  if (patch.length > 0) raiseExitCode(BAD_DATA);
  output.add("[");
  for (const [index, operation] of patch.entries()) {
    if (output.add(`\n  ${writeJson(operation, 0)}${index < patch.length - 1 ? "," : "\n"}`)) await output.flush();
  }
  output.add("]\n");
  await output.flush();
}
