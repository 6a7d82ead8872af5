import { closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { EditorState, type Extension, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, keymap, lineNumbers, placeholder } from "@codemirror/view";
import type { Span } from "../messages.js";
import { byId } from "./dom.js";
import { HINTS } from "./hints.js";
import { CODE_TEXT, DATA_TEXT } from "./languages.js";

const setMarks = StateEffect.define<DecorationSet>();

const marks = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (old, { effects, changes }) => effects.find((effect) => effect.is(setMarks))?.value ?? old.map(changes),
  provide: (field) => EditorView.outerDecorations.from(field),
});

// CodeMirror would also scroll the page, and so take the editor that has the focus off a narrow screen.
const scrollAlone = EditorView.scrollHandler.of((view, { head }) => {
  if (view.hasFocus) return false;
  const { scrollDOM } = view;
  const { node, offset } = view.domAtPos(head);
  const target = new Range();
  target.setStart(node, offset);
  target.setEnd(node, node instanceof Text ? node.length : node.childNodes.length);
  const { top, height } = scrollDOM.getBoundingClientRect();
  scrollDOM.scrollTop += target.getBoundingClientRect().top - top - height / 3;
  return true;
});

// Tab is left unbound, so that it moves the focus on.
const EDITING: Extension = [
  history(),
  closeBrackets(),
  keymap.of([...closeBracketsKeymap, ...defaultKeymap, ...historyKeymap]),
];

/** The settings of an editor for data. */
export const DATA: Extension = [DATA_TEXT, lineNumbers(), scrollAlone, EDITING];

/** The settings of a text that can be read, selected and scrolled, but not changed. */
export const OUTPUT: Extension = [DATA_TEXT, lineNumbers(), EditorState.readOnly.of(true)];

/** The settings of an editor for code, with what it shows while it is empty. */
export const code = (hint: string): Extension => [CODE_TEXT, HINTS, placeholder(hint), EDITING];

/** A CodeMirror editor in the element with this id, named by the element `#id-label`. */
export class Editor {
  readonly #view: EditorView;
  /** Called after each change of the text. */
  onChange = (): void => {};

  constructor(id: string, settings: Extension) {
    const extensions = [
      settings,
      marks,
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-labelledby": `${id}-label` }),
      EditorView.updateListener.of(({ docChanged }) => docChanged && this.onChange()),
    ];
    this.#view = new EditorView({ parent: byId(id), extensions });
  }

  get text(): string {
    return this.#view.state.doc.toString();
  }

  set text(insert: string) {
    this.#view.dispatch({ changes: { from: 0, to: this.#view.state.doc.length, insert } });
  }

  /** Gives these spans a class, in place of all earlier marks. */
  mark(spans: readonly Span[], className = ""): void {
    const mark = Decoration.mark({ class: `marked ${className}` });
    const ranges = spans.map(({ from, to }) => mark.range(from, to));
    this.#view.dispatch({ effects: setMarks.of(Decoration.set(ranges, true)) });
  }

  /** Marks the character at an offset as wrong, or the last one if the text ends too early. */
  markFault(offset: number): void {
    const to = Math.min(offset + 1, this.text.trimEnd().length);
    this.mark(to > 0 ? [{ from: to - 1, to }] : [], "fault");
  }

  /** Scrolls to the first of the marked spans, unless one is in view or someone is typing here. */
  bringIntoView([first]: readonly Span[]): void {
    const { scrollDOM, hasFocus } = this.#view;
    const frame = scrollDOM.getBoundingClientRect();
    const isInView = (mark: Element) => {
      const { top, bottom } = mark.getBoundingClientRect();
      return bottom > frame.top && top < frame.bottom;
    };
    if (first && !hasFocus && ![...scrollDOM.querySelectorAll(".marked")].some(isInView))
      this.#view.dispatch({ effects: EditorView.scrollIntoView(first.from) });
  }

  /** Selects a span, and scrolls to it. */
  reveal({ from, to }: Span): void {
    const end = this.#view.state.doc.length;
    const selection = { anchor: Math.min(to, end), head: Math.min(from, end) };
    this.#view.dispatch({ selection, effects: EditorView.scrollIntoView(selection.head, { y: "center" }) });
    this.#view.focus();
  }
}
