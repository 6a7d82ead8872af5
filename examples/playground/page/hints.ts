import { autocompletion, completeFromList, ifNotIn } from "@codemirror/autocomplete";
import type { Extension } from "@codemirror/state";
import { type EditorView, hoverTooltip } from "@codemirror/view";
import type { Term } from "../messages.js";
import { element } from "./dom.js";

/** The build fills this in. */
declare const GLOSSARY: readonly Term[];

const TERMS = new Map(GLOSSARY.map((term) => [term.name, term]));
const NOT_NAMES = ["String", "TemplateString", "RegExp", "LineComment", "BlockComment", ".", "PropertyName"];

const isQuery = ({ doc }: EditorView["state"]) => doc.toString().trimStart().startsWith("$");

function cardOf({ summary, example }: Term): HTMLElement {
  const words = summary.split("`").map((part, index) => (index % 2 === 1 ? element("code", "", part) : part));
  return element("div", "card", element("p", "", ...words), element("pre", "", example));
}

const names = ifNotIn(
  NOT_NAMES,
  completeFromList([...TERMS.values()].map((term) => ({ label: term.name, info: () => cardOf(term) }))),
);

/** Completes wend's names, and shows what each does, there and under the pointer. */
export const HINTS: Extension = [
  autocompletion({ icons: false, override: [(context) => (isQuery(context.state) ? null : names(context))] }),
  hoverTooltip(({ state }, position) => {
    const word = state.wordAt(position);
    const term = word && !isQuery(state) && TERMS.get(state.sliceDoc(word.from, word.to));
    return term ? { pos: word.from, end: word.to, create: () => ({ dom: cardOf(term) }) } : null;
  }),
];
