import { Origin } from "../../data/deep/origins.js";
import type { Location } from "../../data/values/errors.js";
import { keyText } from "../../data/values/leaves.js";
import { isNone } from "../../data/values/none.js";
import { decode } from "../../json/decode.js";
import { editLocations, LocationTree } from "../../path/location-tree.js";
import type { Reading } from "../../text/reading.js";
import type { EachQuery } from "../each-query.js";
import { Failure } from "../failure.js";
import { noteRemovals, originBelow } from "../removals.js";
import { readWhole } from "./chunks.js";
import { MAX_YAML_TOKENS, tooLarge } from "./limits.js";
import { type Batches, NOTHING } from "./piece.js";
import { isPlaced, type ParsedRecord } from "./records.js";
import { type SourceInfo, syntaxFailure } from "./source.js";

/** A reading whose documents are the matches of a query in those of another. */
function narrowed(whole: Reading, each: EachQuery): Omit<ParsedRecord, "text"> {
  const matches = whole.documents.flatMap((data, document) =>
    each.matchesIn(data).map((match) => ({ ...match, document })),
  );
  const roots = whole.documents.map(Origin.of);
  /** The origins of the whole documents, without the matches that were removed. */
  function originsAfter(results: readonly unknown[]): Origin[] {
    const removed = roots.map((): Location[] => []);
    for (const [at, { document, location }] of matches.entries())
      if (isNone(results[at])) removed[document]?.push(location);
    for (const [document, root] of roots.entries()) noteRemovals(root, removed[document] ?? []);
    return roots;
  }
  const reading: Reading = {
    documents: matches.map(({ value }) => value),
    endsInString: whole.endsInString,
    rewrite(results, options) {
      const trees = whole.documents.map(() => new LocationTree());
      const byNode = new Map(
        matches.map(({ document, location }, at) => [trees[document]?.add(location), results[at]]),
      );
      const edited = trees.map((tree, document) =>
        editLocations(tree, whole.documents[document], (_, location: Location) => byNode.get(tree.nodeAt(location))),
      );
      return whole.rewrite(edited, { ...options, origins: options?.origins && originsAfter(results) });
    },
    originOf: (index) =>
      originBelow(roots[matches[index]?.document ?? 0] ?? new Origin(), matches[index]?.location ?? []),
    lineOf: (index, location) =>
      whole.lineOf(matches[index]?.document ?? 0, [...(matches[index]?.location ?? []), ...location]),
    spellingOf(index) {
      const { document = 0, location = [] } = matches[index] ?? {};
      const root = whole.spellingOf?.(document);
      return location.reduce<typeof root>((parent, key) => parent?.inside?.(keyText(key)), root);
    },
  };
  return { reading, locations: matches.map(({ location }) => location) };
}

/** A YAML or Markdown file as one record, with a document for each of its own. Only this loads the YAML parser. */
export async function* yamlBatches(source: SourceInfo, chunks: AsyncIterable<Buffer>): Batches {
  const { name, encoding, options } = source;
  const bytes = await readWhole(
    chunks,
    () => new Failure(`${name}: ${tooLarge("file")}. YAML is not streamed, so split it`),
  );
  const read =
    source.syntax === "yaml"
      ? (await import("../../text/yaml/read.js")).readYaml
      : (await import("../../text/yaml/front-matter.js")).readFrontMatter;
  let record: ParsedRecord;
  try {
    const text = decode(bytes, encoding);
    const reading = read(text, {
      discreet: Boolean(options.redact?.length),
      maxTokens: MAX_YAML_TOKENS,
      isYaml11: options.format === "yaml-1.1",
      followsAliases: options.followAliases,
    });
    record = { text, ...(options.each ? narrowed(reading, options.each) : { reading }) };
  } catch (error) {
    throw isPlaced(error) ? syntaxFailure(source, error.line, error.column, error.reason) : error;
  }
  yield [{ before: NOTHING, bytes, after: NOTHING, line: 1, record }];
}
