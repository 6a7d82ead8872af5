import { draftPlan } from "../../migrate/draft/draft-plan.js";
import { Failure, MISUSE } from "../failure.js";
import { STDIN } from "../input/chunks.js";
import { readDocuments } from "../input/documents.js";
import type { SourceOptions } from "../input/source.js";
import { output } from "../output/output.js";
import { clearProgress } from "../status.js";
import { type DocumentsOfFile, type Pairs, pairBy, pairByAnyKey } from "./draft-pairs.js";
import { planText, reviewOf } from "./draft-review.js";

interface DraftOptions extends SourceOptions {
  readonly identifyBy?: readonly string[];
}

async function readSide(file: string, options: SourceOptions): Promise<DocumentsOfFile> {
  const side = { name: file === STDIN ? "standard input" : file, documents: await readDocuments(file, options) };
  if (side.documents.length > 0) return side;
  options.each?.miss.report("--each ");
  throw new Failure(
    `${side.name} has no ${options.each ? "match of --each" : "document"}, so there is no example to draft from`,
  );
}

function pairingText({ pairs, key }: Pairs, sides: readonly DocumentsOfFile[], wasNamed: boolean): string {
  const alone = sides
    .filter(({ documents }) => documents.length > pairs.length)
    .map(({ name, documents }) => `${documents.length - pairs.length} in ${name}`);
  const why = wasNamed ? "" : ", which is unique on both sides";
  const rest = alone.length > 0 ? ` Left out, with no partner: ${alone.join(" and ")}.` : "";
  return `Paired ${pairs.length} ${pairs.length === 1 ? "document" : "documents"} by ${key}${why}.${rest}`;
}

/** `wend draft`. */
export async function draftCommand(first: string, second: string, options: DraftOptions): Promise<void> {
  if (first === STDIN && second === STDIN) throw new Failure("only one of the two can be standard input", MISUSE);
  const sides = [await readSide(first, options), await readSide(second, options)] as const;
  const { identifyBy } = options;
  const all = sides.flatMap(({ documents }) => documents);
  const paired = identifyBy ? pairBy(identifyBy, ...sides) : all.length > 2 ? pairByAnyKey(...sides) : undefined;
  const draft = draftPlan(paired?.pairs ?? [all]);
  const isTwoLists = !paired && !options.each && all.every(Array.isArray);
  const paragraphs = [
    ...(paired ? [pairingText(paired, sides, identifyBy !== undefined)] : []),
    ...(isTwoLists
      ? ["Each file is one list. To pair its items by a key, and draft a plan for one item, add --each '$[*]'."]
      : []),
    ...reviewOf(draft, (pair) => paired?.ids[pair]),
  ];
  output.add(planText(draft.plan));
  await output.flush();
  clearProgress();
  process.stderr.write(`${paragraphs.join("\n\n")}\n`);
}
