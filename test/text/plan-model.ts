import { isDeepStrictEqual } from "node:util";

// A second account of what each step does to a text, which shares no code with wend's. A document is a tree of nodes that
// steps move about, and each node has its own comments, tag and spelling:
//   { value, spelling?, tag, notes }   { map: Map, tag, notes }   { list: [], tag, notes }
// A step's model gets the node that it is at, and changes it in place.

export const childrenOf = (node) => [...(node.map ?? node.list?.entries() ?? [])];

export function dataOf(node) {
  if (node.map) return Object.fromEntries(childrenOf(node).map(([key, child]) => [key, dataOf(child)]));
  return node.list ? node.list.map(dataOf) : node.value;
}

/** Each node with its location, the root first. */
export function nodesOf(node, at = []) {
  return [[at, node], ...childrenOf(node).flatMap(([key, child]) => nodesOf(child, [...at, key]))];
}

const fresh = (value) =>
  Array.isArray(value) ? { list: value.map(fresh), notes: [] } : { value, notes: [], isSupplied: true };
const areEqual = (a, b) => isDeepStrictEqual(dataOf(a), dataOf(b));
export const nodeAt = (node, keys) => keys.reduce((at, key) => at?.map?.get(key) ?? at?.list?.[key], node);

function become(node, other) {
  for (const key of Object.keys(node)) delete node[key];
  return Object.assign(node, other);
}

function copyOf({ map, list, ...rest }) {
  if (map) return { ...rest, notes: [], map: new Map([...map].map(([key, child]) => [key, copyOf(child)])) };
  return list ? { ...rest, notes: [], list: list.map(copyOf) } : { ...rest, notes: [] };
}

/** The comments that may end up with another member, or go: those of a parent that is emptied, or of a duplicate's parts. */
export const unbound = new Set();

function unbind(nodes) {
  for (const { notes } of nodes) for (const note of notes) unbound.add(note);
}

function take(node, keys) {
  const [parent, found] = [nodeAt(node, keys.slice(0, -1)), nodeAt(node, keys)];
  if (found && parent.map) parent.map.delete(keys.at(-1));
  else if (found) parent.list.splice(keys.at(-1), 1);
  if (found && parent.map?.size === 0) unbind([parent]);
  return found;
}

function prune(node, keys) {
  const parentKeys = keys.slice(0, -1);
  if (parentKeys.length === 0 || nodeAt(node, parentKeys)?.map?.size !== 0) return;
  if (!nodeAt(node, parentKeys.slice(0, -1)).map) return;
  unbind([take(node, parentKeys)]);
  prune(node, parentKeys);
}

function put(node, [key, ...rest], child) {
  if (node.value === null) become(node, { map: new Map(), notes: node.notes });
  if (rest.length === 0) return node.map.set(key, child);
  if (!nodeAt(node, [key])) node.map.set(key, { map: new Map(), notes: [] });
  return put(nodeAt(node, [key]), rest, child);
}

function absorb(held, arriving) {
  held.notes.push(...arriving.notes);
  unbind(
    nodesOf(arriving)
      .slice(1)
      .map(([, inner]) => inner),
  );
}

function merge(held, arriving) {
  if (!held.map && !held.list) return absorb(held, arriving);
  held.notes.push(...arriving.notes);
  const items = [...(held.list ?? [])];
  for (const [key, child] of childrenOf(arriving)) {
    const other = held.map ? held.map.get(key) : items.findLast((item) => areEqual(item, child));
    if (other) (held.map ? merge : absorb)(other, child);
    else if (held.map) held.map.set(key, child);
    else held.list.push(child);
  }
}

function arrive(node, to, source, onConflict, isCopy = false) {
  const held = nodeAt(node, to);
  const isEqual = held && areEqual(held, source);
  if (!held) put(node, to, source);
  else if (isCopy && isEqual) return;
  else if (onConflict === "merge") merge(held, source);
  else if (onConflict === "replace") {
    if (isCopy || isEqual) absorb(source, isEqual ? held : { notes: held.notes });
    put(node, to, source);
  } else if (isEqual) absorb(held, source);
}

export const move = (from, to, onConflict?) => (node) => {
  const source = take(node, from);
  if (!source) return;
  if (to.every((key, depth) => key === from[depth]) && to.length < from.length) prune(node, from);
  arrive(node, to, source, onConflict);
  prune(node, from);
};

export const copy = (from, to, onConflict) => (node) =>
  nodeAt(node, from) && arrive(node, to, copyOf(nodeAt(node, from)), onConflict, true);

/** `targetOf` gives the new keys of a key of the map under `keys`, or nothing. All leave before any arrives. */
export const moveEach = (keys, targetOf) => (node) => {
  const names = [...(nodeAt(node, keys)?.map?.keys() ?? [])].filter(targetOf);
  const sources = names.map((name) => take(node, [...keys, name]));
  for (const [index, name] of names.entries()) arrive(node, targetOf(name), sources[index]);
  if (names.length > 0) prune(node, [...keys, ""]);
};

export const remove = (keys) => (node) => take(node, keys);
export const removeWithParents = (keys) => (node) => take(node, keys) && prune(node, keys);
export const add = (keys, value) => (node) => nodeAt(node, keys) || put(node, keys, fresh(value));

export const assign = (keys, value) => (node) => {
  const held = nodeAt(node, keys);
  if (!held || !areEqual(held, fresh(value))) put(node, keys, { ...fresh(value), notes: held?.notes ?? [] });
};

const editing =
  (edit) =>
  (keys, ...args) =>
  (node) =>
    nodeAt(node, keys) && edit(nodeAt(node, keys), ...args);

/** A computed value has the tag of its source, which shows while it is a string. */
const computed = (value, { tag, isSupplied }, notes) => ({ value, tag, notes, isSupplied });

export const change = editing((node, fn) => {
  const value = fn(dataOf(node));
  if (value !== undefined && !isDeepStrictEqual(value, dataOf(node))) become(node, computed(value, node, node.notes));
});

export const wrap = editing((node, ifNeeded) => {
  if (!(ifNeeded && node.list)) become(node, { list: [{ ...node, notes: [] }], notes: node.notes });
});

export const unwrap = (keys) => (node) => {
  const { list, notes } = nodeAt(node, keys) ?? {};
  if (list?.length === 0) take(node, keys);
  else if (list) become(nodeAt(node, keys), { ...list[0], notes: [...notes, ...list[0].notes] });
};

export const append = (keys, value) => (node) => {
  const held = nodeAt(node, keys);
  if (!held?.list) put(node, keys, { ...fresh([value]), notes: held?.notes ?? [] });
  else if (!held.list.some((item) => item.value === value)) held.list.push(fresh(value));
};

export const removeItems = editing((node, value) => {
  node.list &&= node.list.filter((item) => item.value !== value);
});

export const unappend = (keys, value) => (node) => {
  const had = nodeAt(node, keys)?.list?.length;
  removeItems(keys, value)(node);
  if (had && nodeAt(node, keys).list.length === 0) removeWithParents(keys)(node);
};

export const splitList = editing((node) => {
  if (typeof node.value !== "string") return;
  become(node, { list: node.value.split(",").map((part) => computed(part, node, [])), notes: node.notes });
});

/** One string of several. It has a tag that all those from the text have. */
function joined(parts, notes) {
  const [first, ...others] = parts.filter(({ isSupplied }) => !isSupplied);
  const tag = others.every((part) => part.tag === first.tag) ? first?.tag : undefined;
  return computed(parts.map(dataOf).join(","), { tag, isSupplied: !first }, [
    ...notes,
    ...parts.flatMap((part) => part.notes),
  ]);
}

export const joinList = editing((node) => node.list && become(node, joined(node.list, node.notes)));

export const split = (key, into) => (node) => {
  const whole = typeof nodeAt(node, [key])?.value === "string" && take(node, [key]);
  const parts = whole ? whole.value.split(/,(.*)/).slice(0, 2) : [];
  for (const [index, part] of parts.entries())
    put(node, [into[index]], computed(part, whole, index ? [] : whole.notes));
};

export const combine = (keys, key) => (node) => {
  const parts = keys.flatMap((name) => take(node, [name]) ?? []);
  if (parts.length > 0) put(node, [key], joined(parts, []));
};

export const indexBy = editing((node, key) => {
  const entries = node.list?.map((item) => [String(nodeAt(item, [key]).value), item]);
  if (entries) become(node, { map: new Map(entries), notes: node.notes });
});

export const listValues = editing(
  (node) => node.map && become(node, { list: [...node.map.values()], notes: node.notes }),
);
