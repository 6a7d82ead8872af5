import { javascriptLanguage } from "@codemirror/lang-javascript";
import { yamlLanguage } from "@codemirror/lang-yaml";
import { StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import { Compartment, EditorState, type Extension } from "@codemirror/state";
import { classHighlighter } from "@lezer/highlight";
import { formatOf } from "../format.js";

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

const LANGUAGES = { json: jsonWithComments, yaml: yamlLanguage };
const dataLanguage = new Compartment();

/** Colours data as JSON, with or without comments, or as YAML, going by the text. */
export const DATA_TEXT: Extension = [
  dataLanguage.of(LANGUAGES.json),
  EditorState.transactionExtender.of(({ docChanged, newDoc, startState }) => {
    const language = docChanged && LANGUAGES[formatOf(newDoc.toString())];
    return language && language !== dataLanguage.get(startState)
      ? { effects: dataLanguage.reconfigure(language) }
      : null;
  }),
  colours,
];

/** Colours JavaScript. */
export const CODE_TEXT: Extension = [javascriptLanguage, colours];
