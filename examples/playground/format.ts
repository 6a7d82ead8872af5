/** The formats that an editor for data takes. */
export type Format = "json" | "yaml";

/**
 * A text that opens as JSON does is JSON, and any other is YAML. Broken JSON never gets a second try, since YAML would
 * take `[1 2]` for a list of one string.
 */
export function formatOf(text: string): Format {
  return /^\s*(?:[[{]|\/[/*]|(?:"(?:\\.|[^"\\])*"|[-+.\w]*)\s*$)/.test(text) ? "json" : "yaml";
}
