import { ObjectGraph } from "./graph.js";
import type { InstanceInspector } from "./inspector.js";

/** Shorter texts recur by chance. One that is only a part of a match is less likely to be the secret. */
const SHORTEST_MATCH = 4;
const SHORTEST_PART = 8;

function isText(value: unknown, shortest: number): value is string {
  return typeof value === "string" && value.length >= shortest;
}

/** Makes a function that masks, within a text, each text that the matches are or hold. */
export function echoMasker(inspector: InstanceInspector, matches: readonly unknown[], mask: string) {
  const graph = new ObjectGraph(inspector, matches);
  const parts = graph
    .objects()
    .flatMap((object) => (graph.echoes(object) ? [] : graph.childrenOf(object)))
    .map(([, child]) => child);
  const texts = [
    ...matches.filter((match) => isText(match, SHORTEST_MATCH)),
    ...parts.filter((part) => isText(part, SHORTEST_PART)),
  ];
  // A message may quote the credential of "Bearer …" alone.
  const credentials = texts.map((text) => /^\w+ (\S+)$/.exec(text)?.[1]).filter((word) => isText(word, SHORTEST_PART));
  const spellings = [...texts, ...credentials].flatMap((text) => {
    const inQuery = String(new URLSearchParams({ "": text })).slice(1);
    return [text, inQuery, inQuery.replaceAll("+", "%20")];
  });
  const longestFirst = [...new Set(spellings)].sort((a, b) => b.length - a.length);
  return (text: unknown): unknown =>
    typeof text === "string" ? longestFirst.reduce((rest, secret) => rest.replaceAll(secret, () => mask), text) : text;
}
