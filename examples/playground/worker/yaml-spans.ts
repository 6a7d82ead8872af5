import { type Document, isAlias, isMap, isNode, isScalar, isSeq, type Pair, parseAllDocuments } from "yaml";
import type { Span } from "../messages.js";
import type { SpanFinder } from "./spans.js";

/** A value, and its key if it has one. */
type Member = Partial<Pair>;

/** The finder for a valid YAML text. With `several`, a location starts with the index of its document. */
export function yamlSpanFinder(text: string, several: boolean): SpanFinder {
  const spanOf = (node: unknown): Span | undefined => {
    const [from = 0, end = 0] = (isNode(node) && node.range) || [];
    const to = from + text.slice(from, end).trimEnd().length;
    return to > from ? { from, to } : undefined;
  };
  // As in wend, an empty document does not count.
  const documents = [...parseAllDocuments(text)].filter(({ contents }) => spanOf(contents));
  const members = new Map<unknown, Map<string, Member>>();

  function memberOf(document: Document, parent: unknown, key: unknown): Member | undefined {
    const node = isAlias(parent) ? parent.resolve(document) : parent;
    if (isSeq(node)) return typeof key === "number" ? { value: node.items.at(key) } : undefined;
    if (!isMap(node)) return undefined;
    if (!members.has(node))
      members.set(
        node,
        new Map(node.items.map((pair) => [String(isScalar(pair.key) ? pair.key.value : pair.key), pair])),
      );
    const merged = members.get(node)?.get("<<")?.value;
    const inherited = () => (isSeq(merged) ? merged.items : [merged]).map((from) => memberOf(document, from, key));
    return members.get(node)?.get(String(key)) ?? inherited().find(Boolean);
  }

  return (location) => {
    const document = documents[several ? Number(location[0]) : 0];
    const member = location
      .slice(several ? 1 : 0)
      .reduce<Member | undefined>((at, key) => document && memberOf(document, at?.value, key), {
        value: document?.contents,
      });
    // The null of `key:` has no text of its own.
    return spanOf(member?.value) ?? spanOf(member?.key);
  };
}
