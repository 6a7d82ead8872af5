import { decode, detectEncoding } from "../../json/decode.js";
import { blankComments } from "../../text/json/comments.js";
import { parseSpelled } from "../../text/json/read.js";
import { Spelled } from "../../text/spelling.js";
import { Failure, MISUSE, reasonOf } from "../failure.js";
import { readChunks, readWhole } from "../input/chunks.js";
import { collectDocuments } from "../input/documents.js";
import { tooLarge } from "../input/limits.js";
import { openSource } from "../input/open.js";
import { isPlaced } from "../input/records.js";
import { type SourceOptions, syntaxOf } from "../input/source.js";

/** The options that say how `set` reads its value. */
export interface ValueOptions extends SourceOptions {
  readonly string?: boolean;
}

/** The one document of a file. Numbers keep their spelling, and in YAML all scalars do, with their tags. */
async function documentIn(file: string, bytes: Buffer, options: SourceOptions): Promise<unknown> {
  async function* chunks(): AsyncGenerator<Buffer> {
    yield bytes;
  }
  const source = await openSource(file, options, chunks());
  const values = await collectDocuments(source, ({ value, spelling, record }) =>
    spelling ? new Spelled(value, spelling) : parseSpelled(blankComments(record.text)),
  );
  if (values.length === 1) return values[0];
  throw new Error(`${source.name} must hold one value, but ${values.length > 1 ? "has several" : "is empty"}`);
}

async function valueInFile(file: string, { format, string }: ValueOptions): Promise<unknown> {
  const bytes = await readWhole(readChunks(file, true), () => new Failure(tooLarge("file")));
  if (string) {
    const { encoding, markLength } = detectEncoding(bytes);
    return asText(decode(bytes.subarray(markLength), encoding));
  }
  // The value and the data are read by one version of YAML, so that `0644` means the same in both.
  const asYaml = () => documentIn(file, bytes, { format: format === "yaml-1.1" ? format : "yaml" });
  if (syntaxOf(file) !== "json") return asYaml();
  const asJson = documentIn(file, bytes, {});
  // JSON comes first even then, since as YAML its strings would keep their quotes, and its comments would be data.
  return format === undefined || format === "json" || /\.jsonc?$/i.test(file) ? asJson : asJson.catch(asYaml);
}

function asText(text: string): unknown {
  return text.trimEnd().includes("\n") ? new Spelled(text, { isBlockScalar: true }) : text;
}

/** The value that the argument of `set` stands for. `file` is the one that it names with `@`. */
export async function readValue(argument: string, file: string | undefined, options: ValueOptions): Promise<unknown> {
  try {
    if (file !== undefined) return await valueInFile(file, options);
    return options.string ? asText(argument) : parseSpelled(argument);
  } catch (error) {
    const advice = `the value is not JSON. A string needs its own quotes, as in '"text"', or --string.`;
    if (file === undefined) throw new Failure(`${advice} ${reasonOf(error)}`, MISUSE);
    throw new Failure(
      `${argument}: ${isPlaced(error) ? `line ${error.line}: ${error.reason}` : reasonOf(error)}`,
      MISUSE,
    );
  }
}
