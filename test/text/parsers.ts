import { CORE_SCHEMA, loadAll, mergeTag, YAML11_SCHEMA } from "js-yaml";
import { parse } from "jsonc-parser";

const SCHEMAS = { yaml: CORE_SCHEMA.withTags(mergeTag), "yaml 1.1": YAML11_SCHEMA };

/** The documents of a text, as a parser reads them that shares no code with wend's. */
export function independently(format, text) {
  if (format !== "json") return loadAll(text, { schema: SCHEMAS[format] });
  const errors = [];
  const data = parse(text.replace(/^\uFEFF/, ""), errors, { allowTrailingComma: true });
  if (errors.length > 0) throw new Error(`Invalid at offset ${errors[0].offset}: ${text.slice(0, 2000)}`);
  return [data];
}
