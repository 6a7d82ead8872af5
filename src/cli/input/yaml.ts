import type { Location } from "../../data/values/errors.js";
import { decode } from "../../json/decode.js";
import { editLocations, LocationTree } from "../../path/location-tree.js";
import type { Reading } from "../../text/reading.js";
import { Failure } from "../failure.js";
import type { EachQuery } from "./each/query.js";
import { MAX_BYTES, MAX_YAML_TOKENS, tooLarge } from "./limits.js";
import { type Batches, NOTHING } from "./piece.js";
import { isPlaced, type Parsed, syntaxFailure } from "./records.js";
import type { Origin } from "./source.js";

/** A reading whose documents are the matches of a query in those of another. */
function narrowed(whole: Reading, each: EachQuery): Omit<Parsed, "text"> {
  const matches = whole.documents.flatMap((data, document) =>
    each.matchesIn(data).map((match) => ({ ...match, document })),
  );
  const reading: Reading = {
    documents: matches.map(({ value }) => value),
    rewrite(results, options) {
      const trees = whole.documents.map(() => new LocationTree());
      const byNode = new Map(
        matches.map(({ document, location }, at) => [trees[document]?.add(location), results[at]]),
      );
      const edited = trees.map((tree, document) =>
        editLocations(tree, whole.documents[document], (_, location: Location) => byNode.get(tree.nodeAt(location))),
      );
      return whole.rewrite(edited, options);
    },
    lineOf: (index, location) =>
      whole.lineOf(matches[index]?.document ?? 0, [...(matches[index]?.location ?? []), ...location]),
  };
  return { reading, locations: matches.map(({ location }) => location) };
}

/** A YAML file as one record, with a document for each of its own. Only this loads the YAML parser. */
export async function* yamlBatches(origin: Origin, chunks: AsyncIterable<Buffer>): Batches<Parsed> {
  const { name, encoding, options } = origin;
  const parts: Buffer[] = [];
  let size = 0;
  for await (const chunk of chunks) {
    size += chunk.length;
    if (size > MAX_BYTES) throw new Failure(`${name}: ${tooLarge("file")}. YAML is not streamed, so split it`);
    parts.push(Buffer.from(chunk));
  }
  const bytes = Buffer.concat(parts.splice(0));
  const { readYaml } = await import("../../text/yaml/read.js");
  let record: Parsed;
  try {
    const text = decode(bytes, encoding);
    const reading = readYaml(text, { discreet: Boolean(options.redact?.length), maxTokens: MAX_YAML_TOKENS });
    record = { text, ...(options.each ? narrowed(reading, options.each) : { reading }) };
  } catch (error) {
    throw isPlaced(error) ? syntaxFailure(origin, error.line, error.column, error.reason) : error;
  }
  yield [{ before: NOTHING, bytes, after: NOTHING, line: 1, record }];
}
