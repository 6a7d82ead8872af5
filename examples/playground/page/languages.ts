import { javascriptLanguage } from "@codemirror/lang-javascript";
import { StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { classHighlighter } from "@lezer/highlight";

const TOKENS: readonly (readonly [RegExp, string])[] = [
  [/^\/\/.*/, "comment"],
  [/^"(?:\\.|[^"\\])*"(?=\s*:)/, "propertyName"],
  [/^"(?:\\.|[^"\\])*"?/, "string"],
  [/^-?\d[\d.eE+-]*/, "number"],
  [/^(?:true|false|null)\b/, "atom"],
];

// CodeMirror's own JSON takes no comments.
const jsonWithComments = StreamLanguage.define({
  startState: () => ({ inComment: false }),
  token(stream, state) {
    if (state.inComment || stream.match("/*")) {
      state.inComment = !stream.match(/^.*?\*\//);
      if (state.inComment) stream.skipToEnd();
      return "comment";
    }
    const token = TOKENS.find(([pattern]) => stream.match(pattern));
    if (token === undefined) stream.next();
    return token?.[1] ?? null;
  },
});

const colours = syntaxHighlighting(classHighlighter);

/** Colours JSON, with or without comments. */
export const JSON_TEXT: Extension = [jsonWithComments, colours];

/** Colours JavaScript. */
export const CODE_TEXT: Extension = [javascriptLanguage, colours];
