import { positionAt } from "../../json/error.js";
import { TextError } from "../error.js";
import { markOf, type Reading, type ReadOptions } from "../reading.js";
import { readYaml } from "./read.js";

const OPENING = /^\uFEFF?---[ \t]*(?:[\r\n]|$)/;

/** A line at which YAML ends a document, and what follows on it. Jekyll and Pandoc close front matter with either. */
const CLOSING = /(?<=[\r\n])(?:---|\.\.\.)(?!\S)[ \t]*([^\r\n]*)(?:\r?\n)?/;

/** Reads the YAML between the `---` lines that open a text. The rest is not looked at, and is kept as it is. */
export function readFrontMatter(text: string, options: ReadOptions = {}): Reading {
  if (!OPENING.test(text)) return { documents: [], rewrite: () => text, lineOf: () => 1 };
  const closing = CLOSING.exec(text);
  if (!closing)
    throw new TextError("Invalid front matter", "this front matter never closes. End it with a line of ---", 1, 1);
  if (closing[1]) {
    const reason = "the line that closes front matter can hold nothing else";
    throw new TextError("Invalid front matter", reason, ...positionAt(text, closing.index));
  }
  // The opening line is YAML too, so lines count as in the whole text.
  const yaml = readYaml(text.slice(0, closing.index), options);
  const [rest, body] = [text.slice(closing.index), text.slice(closing.index + closing[0].length)];
  return {
    documents: yaml.documents,
    isBlank: yaml.isBlank,
    rewrite(results, rewriteOptions) {
      const written = yaml.rewrite(results, rewriteOptions);
      if (written !== "") return written + rest;
      // A body that starts with a rule would become the front matter, so there the two lines stay.
      return OPENING.test(body) ? text.slice(0, text.indexOf("\n") + 1) + rest : markOf(text) + body;
    },
    lineOf: (document, location) => yaml.lineOf(document, location),
    spellingOf: (document) => yaml.spellingOf?.(document),
  };
}
