import { isContainer } from "../changes/change.js";
import { siblingsNear } from "../layout/brackets.js";
import { hasBreak, indentBefore } from "../layout/lines.js";
import { type Dialect, type Layout, readLayout } from "../layout/trim.js";
import type { Spelling } from "../spelling.js";
import { someWithin, type YamlMember } from "./member.js";
import { anyBlockScalar, blockScalar, canBePlain, isUnfitForFlow, nonString, quoted } from "./scalars.js";
import type { YamlSource } from "./source.js";

/** Where a value will stand. */
export interface Spot {
  /** What it is a child of. */
  readonly within: "map" | "sequence" | "flow" | "document";
  /** The indentation of its key or its `-`. */
  readonly indent: string;
  /** The member that it replaces, or one next to it. */
  readonly near: YamlMember | undefined;
  /** Within new brackets, the padding inside the nearest braces. */
  readonly padding?: string;
}

/** A member that is commented out, such as `# replicas: 2`, and not a remark such as `# default: 2`. */
const COMMENTED_OUT = /^#\s*(?!ref|see|default|example|type|todo|note)[a-z][\w.-]*:(?: (?!http)\S+)?\s*$/;

/** What marks the comments at the top as the file's, even right above its first key. */
const FILE_HEADER = /^#(?:!|cloud-config)|yaml-language-server|copyright|licen[cs]e|spdx|do not edit/im;

/** Lines of comments, up to a blank line or the end of a document. */
const LAST_COMMENTS = /(?:\r?\n *#.*)+(?=\r?\n[ \t]*\r?\n|\s*$|\r?\n---)/y;

const FLOW: Dialect = {
  tokens: /\r?\n|[ \t]+|,|#[^\r\n]*/g,
  commas: true,
  isForeign: (comment) => COMMENTED_OUT.test(comment),
};
const BLOCK: Dialect = { ...FLOW, commas: false };

function neighbours(near: YamlMember | undefined): YamlMember[] {
  return near?.parent ? siblingsNear(near.parent.members, near.index) : near ? [near] : [];
}

/** The habits of one YAML text, for what is new in it. */
export class YamlStyle {
  /** How much further than its parent a block collection is indented, under the kinds of the two. */
  readonly #steps = new Map<string, number>();
  readonly #layouts = new Map<YamlMember, Layout>();
  #quote: string | undefined;

  constructor(
    readonly source: YamlSource,
    roots: readonly YamlMember[],
    readonly writesBlockScalars = true,
  ) {
    for (const root of roots) someWithin(root, (member) => this.#learnFrom(member));
  }

  #learnFrom(member: YamlMember): boolean {
    this.#quote ??= this.#quoteAt(member.form === "scalar" ? member.valueStart : -1);
    const step = this.stepOf(member);
    const kinds = `${this.spotOf(member, "").within} ${Array.isArray(member.value)}`;
    if (step !== undefined && !this.#steps.has(kinds)) this.#steps.set(kinds, step);
    return false;
  }

  #quoteAt(offset: number): string | undefined {
    const character = this.source.text[offset];
    return character === '"' || character === "'" ? character : undefined;
  }

  /** How much further than itself a member's block collection is indented. */
  stepOf({ form, parent, start, members: [first] }: YamlMember): number | undefined {
    if (form !== "block" || !parent || !first) return undefined;
    return this.source.columnOf(first.start) - this.source.columnOf(start);
  }

  /** One level of indentation. */
  get unit(): string {
    return " ".repeat(this.#steps.get("map false") ?? 2);
  }

  /** The indentation of the members of a new block collection. */
  indentInside({ within, indent }: Spot, isArray: boolean): string {
    if (within === "document") return "";
    const step = this.#steps.get(`${within} ${isArray}`);
    return indent + " ".repeat(step ?? (within === "map" ? this.unit.length : 2));
  }

  /** The indentation of a member. One that starts no line between brackets has its parent's. */
  indentOf(member: YamlMember): string {
    const { parent, inFlow, start } = member;
    if (parent === undefined) return "";
    return inFlow
      ? (indentBefore(this.source.text, start) ?? this.indentOf(parent))
      : " ".repeat(this.source.columnOf(start));
  }

  /** The place of a member. */
  spotOf(member: YamlMember, indent = this.indentOf(member)): Spot {
    const { parent, inFlow } = member;
    const within = inFlow ? "flow" : !parent ? "document" : Array.isArray(parent.value) ? "sequence" : "map";
    return { within, indent, near: member };
  }

  /** What stands between the members of a collection. */
  layoutOf(container: YamlMember): Layout {
    const { form, valueStart, valueEnd, members, parent } = container;
    let layout = this.#layouts.get(container);
    if (layout) return layout;
    const inside =
      form === "flow" ? { start: valueStart + 1, end: valueEnd - 1 } : { start: valueStart, end: valueEnd };
    layout = readLayout(this.source.text, inside, members, form === "block" ? BLOCK : FLOW);
    const [first, ...others] = layout.trims;
    if (!parent && form === "block" && first && FILE_HEADER.test(first.above)) {
      const head = layout.head + first.gap + first.above.replace(/\r?\n *$/, "");
      layout = { ...layout, head, trims: [{ ...first, above: "" }, ...others] };
    }
    this.#layouts.set(container, layout);
    return layout;
  }

  /** Whether the comments right below a member, which no other follows, show children of it that are commented out. */
  hasExampleBelow({ end }: YamlMember): boolean {
    LAST_COMMENTS.lastIndex = end;
    return /^ *#(?: {2}| - )/m.test(LAST_COMMENTS.exec(this.source.text)?.[0] ?? "");
  }

  /** The padding inside the brackets of the nearest collection of this kind, if that is between brackets on one line. */
  paddingNear(near: YamlMember | undefined, isArray: boolean): string | undefined {
    const model = neighbours(near).find(
      ({ value, members }) => isContainer(value) && Array.isArray(value) === isArray && members.length > 0,
    );
    const padding =
      model?.form === "flow" ? this.source.text.slice(model.valueStart + 1, model.members[0]?.start) : undefined;
    return padding === "" || padding === " " ? padding : undefined;
  }

  /** The space, if any, that follows the opening brace of the nearest map around a spot. */
  paddingAround({ near, padding }: Spot): string {
    let around = near?.parent;
    while (around && Array.isArray(around.value)) around = around.parent;
    const opening = around?.form === "flow" ? this.source.text.slice(around.valueStart, around.members[0]?.start) : "";
    return padding ?? (opening === "{ " ? " " : "");
  }

  #string(text: string, inFlow: boolean, quote: string | undefined): string {
    return quote === undefined && canBePlain(text, inFlow) ? text : quoted(text, quote ?? this.#quote ?? '"');
  }

  /** A key's text, in the manner of the member that it replaces or follows. */
  keyText(key: string, { within, near }: Spot): string {
    const model = typeof near?.key === "string" ? near : undefined;
    const quote = this.#quoteAt(model?.keyStart ?? -1);
    const modelKey = String(model?.key ?? "");
    // Among keys that are numbers, such as ports or status codes, a new one is a number too.
    if (quote === undefined && [key, modelKey].every((name) => /^(?:0|[1-9]\d*)$/.test(name))) return key;
    return this.#string(key, within === "flow", canBePlain(modelKey, within === "flow") ? quote : undefined);
  }

  /** The quotes of the string that is replaced, or those that the nearest strings have without need. */
  #quoteFor({ within, near }: Spot, old: YamlMember | undefined): string | undefined {
    const isString = ({ form, value }: YamlMember) => form === "scalar" && typeof value === "string";
    if (old && isString(old)) return this.#quoteAt(old.valueStart);
    const models = neighbours(near).filter(
      (member) => isString(member) && canBePlain(String(member.value), within === "flow"),
    );
    return models.every(({ valueStart }) => this.#quoteAt(valueStart))
      ? this.#quoteAt(models[0]?.valueStart ?? -1)
      : undefined;
  }

  /** A string as a block scalar, if it has several lines or replaces one. It copies that one's indentation and folding. */
  #blockScalar(value: string, spot: Spot, old: YamlMember | undefined, isAskedFor: boolean): string | undefined {
    const { text, lineEnd } = this.source;
    const [header = "", ...oldLines] =
      old?.form === "block scalar" ? text.slice(old.valueStart, old.valueEnd).split(/\r?\n/) : [];
    if (!this.writesBlockScalars || spot.within === "flow") return undefined;
    // Comments below would join it.
    if (old && old.end > this.source.endOfLine(old.valueEnd)) return undefined;
    // At the end of a text that has no last line end, it would need one added.
    const isFitting = (header !== "" || hasBreak(value)) && !(value.endsWith("\n") && !text.endsWith("\n"));
    const keepsQuotes = old?.form === "scalar" && this.#quoteAt(old.valueStart) === '"';
    if (!isAskedFor && (keepsQuotes || !isFitting)) return undefined;
    const oldIndent = oldLines.find((line) => line.trim() !== "")?.search(/[^ ]/) ?? 0;
    const step = old ? oldIndent - this.indentOf(old).length : 0;
    const indent = spot.indent + (step > 0 ? " ".repeat(step) : this.unit);
    const widest = oldLines.reduce((most, line) => Math.max(most, line.length - oldIndent), 0);
    const width = header[0] !== ">" ? undefined : oldLines.length > 1 ? widest : Infinity;
    const [first, ...lines] =
      (isAskedFor ? anyBlockScalar(value, indent.length - spot.indent.length) : blockScalar(value, width)) ?? [];
    return first && first + lines.map((line) => lineEnd + (line && indent + line)).join("");
  }

  /** A scalar's text, in a given spelling, or in the manner of the member that it replaces, or of its neighbours. */
  scalarText(
    value: unknown,
    spot: Spot,
    old: YamlMember | undefined,
    { text, isBlockScalar = false }: Spelling = {},
  ): string {
    if (text !== undefined && !(spot.within === "flow" && isUnfitForFlow(text))) return text;
    if (typeof value !== "string") return nonString(value);
    const block = this.#blockScalar(value, spot, old, isBlockScalar);
    return block ?? this.#string(value, spot.within === "flow", this.#quoteFor(spot, old));
  }
}
