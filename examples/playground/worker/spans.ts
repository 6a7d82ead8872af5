import { type Node, parseTree } from "jsonc-parser";
import type { Span } from "../messages.js";

/** Finds where the value at a location is in the text. An absent value is nowhere. */
export type SpanFinder = (location: readonly unknown[]) => Span | undefined;

/** The finder for a valid JSON text, which may have comments. */
export function jsonSpanFinder(text: string): SpanFinder {
  const root = parseTree(text, [], { allowTrailingComma: true });
  const members = new Map<Node, Map<string, Node | undefined>>();

  function childOf(node: Node | undefined, key: unknown): Node | undefined {
    if (node?.type === "array") return typeof key === "number" ? node.children?.at(key) : undefined;
    if (node?.type !== "object") return undefined;
    // Of a repeated key the last one counts, where jsonc-parser's own search takes the first.
    if (!members.has(node))
      members.set(node, new Map(node.children?.map(({ children = [] }) => [children[0]?.value, children[1]])));
    return members.get(node)?.get(String(key));
  }

  return (location) => {
    const node = location.reduce(childOf, root);
    return node && { from: node.offset, to: node.offset + node.length };
  };
}
