import { Composer, CST, type Document, Lexer, Parser, type YAMLError } from "yaml";
import { MAX_DEPTH } from "../../data/values/depth.js";
import type { ReadOptions } from "../reading.js";
import type { YamlSource } from "./source.js";

/** The reason for refusing deep nesting. */
export const TOO_DEEP = `the nesting is deeper than the limit of ${MAX_DEPTH} levels`;

/** One document, as its tokens and as the nodes that they resolve to. */
export interface ParsedDocument {
  readonly token: CST.Document | undefined;
  readonly document: Document.Parsed;
  /** Where its first directive stands, if it has any. */
  readonly directivesAt: number | undefined;
  /** The collections that were too deep to be resolved with the rest. `document` has empty ones for them. */
  readonly deep: ReadonlyMap<CST.Token, unknown>;
}

/** The package resolves tokens by recursion, which ends at about 800 levels. So it gets this many at a time. */
const LEVELS_AT_ONCE = 400;

/** Every scalar comes as a string, for `resolve.ts` to read. So a date or bytes stay one, and a set is a map. */
const AS_DATA = {
  keepSourceTokens: true,
  uniqueKeys: false,
  merge: false,
  resolveKnownTags: false,
  schema: "failsafe",
};

/** The tokens of a text. The limits are checked on the way, since a text past them can exhaust the stack or the heap. */
function tokensOf(source: YamlSource, maxTokens: number): CST.Token[] {
  const parser = new Parser();
  const tokens: CST.Token[] = [];
  let count = 0;
  for (const lexeme of new Lexer().lex(source.text)) {
    for (const token of parser.next(lexeme)) tokens.push(token);
    // The stack also holds the document, and a scalar.
    if (parser.stack.length > MAX_DEPTH + 2) throw source.invalid(parser.offset, TOO_DEEP);
    if (++count > maxTokens)
      throw source.invalid(parser.offset, `the text has more than the limit of ${maxTokens} tokens`);
  }
  return [...tokens, ...parser.end()];
}

function reasonOf({ code, message, pos }: YAMLError, text: string, discreet: boolean): string {
  if (code === "RESOURCE_EXHAUSTION") return "the nesting is deeper than the call stack allows";
  // The package ends a quoted string at a line that is not indented, though PyYAML reads on.
  const quote = /^Missing closing (.)quote/.exec(message)?.[1];
  if (quote && text.includes(quote, pos[0]))
    return `missing closing ${quote}quote. If the string goes on in the next line, indent that further than its key`;
  if (discreet) return code.toLowerCase().replaceAll("_", " ").replace("char", "character").replace("dq ", "");
  const reason = message.replace(/^[A-Z](?=[a-z ])/, (letter) => letter.toLowerCase());
  return reason.length > 120 ? `${reason.slice(0, 119)}…` : reason;
}

/** Empties the collections at a depth below a token, and puts each with its whole copy on a list. */
function cutBelow(token: CST.Token | undefined, levels: number, cuts: [CST.Token, CST.Token][]): void {
  if (!CST.isCollection(token)) return;
  if (levels > 0) for (const { value } of token.items) cutBelow(value, levels - 1, cuts);
  else {
    cuts.push([token, { ...token }]);
    token.items = [];
  }
}

/** While either is set, the package prints all that it parses on standard output, secrets too. */
const DEBUG_VARIABLES = ["LOG_TOKENS", "LOG_STREAM"];

/** The documents of a text, of which there is at least one. The first syntax error is thrown. */
export function parseDocuments(source: YamlSource, options: ReadOptions): ParsedDocument[] {
  // The package has no option for this. Parsing calls no code of the user's, so none sees the variables emptied.
  const environment = globalThis.process?.env ?? {};
  const hidden = DEBUG_VARIABLES.flatMap((name) => (environment[name] ? [[name, environment[name]] as const] : []));
  for (const [name] of hidden) environment[name] = "";
  try {
    return parseStream(source, options);
  } finally {
    for (const [name, value] of hidden) environment[name] = value;
  }
}

function parseStream(source: YamlSource, { discreet = false, maxTokens = Infinity }: ReadOptions): ParsedDocument[] {
  const loneReturn = source.text.search(/\r(?!\n)/);
  if (loneReturn >= 0)
    throw source.invalid(loneReturn, "a line ends in a carriage return alone. Save it with LF or CRLF");
  const tokens = tokensOf(source, maxTokens);
  const cuts: [CST.Token, CST.Token][] = [];
  const compose = (stream: readonly CST.Token[]): Document.Parsed[] =>
    Array.from(new Composer(AS_DATA).compose(stream, true, source.text.length), (document) => {
      // After an emptied collection, the package measures a key from too far back.
      const error = document.errors.find(({ code }) => cuts.length === 0 || code !== "KEY_OVER_1024_CHARS");
      if (error) throw source.invalid(error.pos[0], reasonOf(error, source.text, discreet));
      return document;
    });
  const starts: Pick<ParsedDocument, "token" | "directivesAt">[] = [];

  let directivesAt: number | undefined;
  let hasVersion = false;
  for (const token of tokens) {
    if (token.type === "directive") directivesAt ??= token.offset;
    if (token.type === "directive" && /^%YAML\s/.test(token.source)) {
      if (hasVersion) throw source.invalid(token.offset, "a document can have only one %YAML directive");
      hasVersion = true;
    }
    if (token.type !== "document") continue;
    starts.push({ token, directivesAt });
    directivesAt = undefined;
    hasVersion = false;
    cutBelow(token.value, LEVELS_AT_ONCE, cuts);
  }
  const documents = compose(tokens);
  const deep = new Map<CST.Token, unknown>();
  for (const [emptied, whole] of cuts) {
    cutBelow(whole, LEVELS_AT_ONCE, cuts);
    deep.set(emptied, compose([{ type: "document", offset: whole.offset, start: [], value: whole }])[0]?.contents);
    Object.assign(emptied, whole);
  }
  return documents.map((document, index) => ({
    token: undefined,
    directivesAt: undefined,
    ...starts[index],
    document,
    deep,
  }));
}
