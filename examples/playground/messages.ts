// What the page and the worker say to each other. The data goes in as text, and only text and offsets come back.

/** Offsets in the text of an editor. */
export interface Span {
  readonly from: number;
  readonly to: number;
}

/** What is wrong, with the input that holds it and the offset there, as far as those are known. */
export interface Problem {
  readonly message: string;
  readonly input?: string | undefined;
  readonly offset?: number | undefined;
}

/** A line of a diff, with its number in the new text. */
export interface DiffLine {
  readonly kind: "kept" | "added" | "removed" | "skipped";
  readonly number?: number;
  readonly parts: readonly { text: string; changed: boolean }[];
}

/** A text after an edit, and its diff, or the start of that. */
export interface Change {
  readonly after: string;
  readonly lines: readonly DiffLine[];
  readonly whole: boolean;
}

/** How a path fared at each step, and in one sentence. */
export interface Trace {
  readonly steps: readonly { label: string; entered: number; found: number; ranOut: boolean }[];
  readonly verdict: string;
}

/** The matches of a path. `listed` has only the first ones. */
export interface Matches {
  readonly listed: readonly { value: string; place: string; span: Span | undefined }[];
  /** What a newcomer may not expect of them. */
  readonly notes: readonly string[];
  readonly spans: readonly Span[];
}

/** What a path, and perhaps an edit, did to some data. It has what was found before any problem. */
export interface PathReport {
  trace?: Trace;
  /** The values that reached the step where the matches ran out. */
  deadEnds?: readonly Span[];
  matches?: Matches;
  change?: Change;
  problem?: Problem;
}

/** A piece of code or a place, and what there is to say about it. */
export interface Finding {
  readonly subject: string;
  readonly note: string;
  readonly doubtful: boolean;
}

/** A drafted plan, its evidence, and what it does to the old document. */
export interface DraftReport {
  draft?: {
    readonly plan: string;
    readonly steps: readonly Finding[];
    readonly unexplained: readonly Finding[];
    readonly dropped: readonly Finding[];
    readonly change: Change;
  };
  problem?: Problem;
}

/** The inputs and the report of each view. */
export interface Jobs {
  paths: { inputs: Record<"data" | "path" | "edit", string>; report: PathReport };
  draft: { inputs: Record<"before" | "after", string>; report: DraftReport };
}

/** The name of a view. */
export type View = keyof Jobs;

/** One run. */
export interface Job<Name extends View> {
  readonly view: Name;
  readonly inputs: Jobs[Name]["inputs"];
}

/** A name that code may use, with its doc comment. */
export interface Term {
  readonly name: string;
  readonly summary: string;
  readonly example: string;
}
