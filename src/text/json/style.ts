import { NEARBY, siblingsNear } from "../layout/brackets.js";
import { hasBreak, indentBefore, lineEndOf } from "../layout/lines.js";
import { type Layout, readLayout } from "../layout/trim.js";
import { JSON_DIALECT } from "./comments.js";
import type { JsonMember, Scanner } from "./scan.js";

/** The habits of one JSON text, for what is new in it. `scanner` reads the same text without its comments. */
export class JsonStyle {
  readonly lineEnd: string;
  /** One level of indentation. */
  readonly unit: string;
  /** What stands between a key and its value. */
  readonly colon: string;
  /** What follows a comma within a line. */
  readonly space: string;

  constructor(
    readonly text: string,
    readonly scanner: Scanner,
  ) {
    const { root } = scanner;
    const top = scanner.membersOf(root);
    const inner = top
      .slice(0, NEARBY)
      .flatMap((member) => (typeof member.key === "number" ? scanner.membersOf(member).slice(0, 2) : []));
    const samples = [...top.slice(0, NEARBY), ...inner];
    const outer = this.indentOf(root).length;
    const indents = samples
      .map(({ start }) => indentBefore(scanner.text, start))
      .filter((indent) => indent !== undefined);
    this.lineEnd = lineEndOf(text);
    this.unit = indents[0]?.slice(outer) ?? "  ";
    const isTight = !/\s/.test(text) || top.some((member, index) => index === 1 && text[member.start - 1] === ",");
    this.colon = samples.map((member) => this.colonOf(member)).find(Boolean) ?? (isTight ? ":" : ": ");
    this.space = this.colon.endsWith(" ") ? " " : "";
  }

  /** What follows a member's key, if that is fit to be copied. Spaces that align values are not. */
  colonOf(member: JsonMember | undefined): string | undefined {
    return /^ ?: ?(?= *$)/.exec(member ? this.text.slice(member.keyEnd, member.valueStart) : "")?.[0];
  }

  /** Whether a member starts its line. The document does if the text has lines around it. */
  hasRoom({ parent, start, end }: JsonMember): boolean {
    if (parent === undefined) return hasBreak(this.text.slice(0, start) + this.text.slice(end));
    return indentBefore(this.scanner.text, start) !== undefined;
  }

  /** The indentation of the line that a member starts, or else that of its parent. */
  indentOf(member: JsonMember): string {
    for (let at: JsonMember | undefined = member; at; at = at.parent) {
      const indent = indentBefore(this.scanner.text, at.start);
      // A comment before the member is no indentation.
      if (indent !== undefined) return /^[ \t]*/.exec(this.text.slice(at.start - indent.length, at.start))?.[0] ?? "";
    }
    return "";
  }

  /** What stands between the members of a container. */
  layoutOf(container: JsonMember): Layout {
    const inside = { start: container.valueStart + 1, end: container.end - 1 };
    container.layout ??= readLayout(this.text, inside, this.scanner.membersOf(container), JSON_DIALECT);
    return container.layout;
  }

  /** The space, if any, that follows the opening brace of a container, or of the nearest object around it. */
  paddingAround(container: JsonMember | undefined): string {
    if (container && this.text[container.valueStart] !== "{") return this.paddingAround(container.parent);
    return container && this.text.startsWith('{ "', container.valueStart) ? " " : "";
  }

  /** The padding inside the brackets of the nearest such container, if that is on one line. */
  paddingNear(near: JsonMember | undefined, bracket: string): string | undefined {
    if (near === undefined) return undefined;
    const model = (near.parent ? siblingsNear(this.scanner.membersOf(near.parent), near.index) : [near]).find(
      (member) => this.text[member.valueStart] === bracket && this.scanner.membersOf(member).length > 0,
    );
    const first = model && this.scanner.membersOf(model)[0];
    const padding = model && first && this.text.slice(model.valueStart + 1, first.start);
    return padding === "" || padding === " " ? padding : undefined;
  }
}
