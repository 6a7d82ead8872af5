import { ALL } from "wend";
import * as m from "wend/migrate";
import * as model from "./plan-model.js";

// Documents with few distinct values and a comment on every member, and steps that apply to them.

const KEYS = ["a", "b", "c", "xa", "xb"];

/** A leaf's value, spelling and tag. Equal values differ in the last two. */
const LEAVES = {
  yaml: [
    ["x", "x"],
    ["x", "x", "!Ref"],
    ["x", "'x'", "!Sub"],
    ["x,x", '"x,x"', "!Sub"],
    ["x,yes", '"x,yes"'],
    ["yes", "yes"],
    ["yes", '"yes"'],
    [644, "0644"],
    [644, "644"],
    [true, "true"],
    [null, "~"],
  ],
  json: [
    ["x", '"x"'],
    ["x", '"\\u0078"'],
    ["x,x", '"x,x"'],
    [644, "644"],
    [644, "644.0"],
    [true, "true"],
    [null, "null"],
  ],
};

export function drawDocument(pick, format) {
  let count = 0;
  function draw(depth) {
    const notes = depth === 0 ? [] : pick([["above"], ["beside"], ["above", "beside"]]).map((at) => `${at}${count++}.`);
    const kind = depth === 0 ? "map" : pick(depth > 2 ? ["leaf"] : ["leaf", "map", "leaf", "list", "leaf"]);
    if (kind === "leaf") {
      const [value, spelling, tag] = pick(LEAVES[format]);
      return { value, spelling, tag, notes };
    }
    const size = pick(depth === 0 ? [3, 4, 2] : [2, 1, 3]);
    const container = { notes, isFlow: depth > 0 && pick([false, false, false, true]) };
    if (kind === "list") return { ...container, list: Array.from({ length: size }, () => draw(depth + 1)) };
    const first = pick([0, 1, 2, 3, 4]);
    const keys = [...KEYS, ...KEYS].slice(first, first + size);
    return { ...container, map: new Map(keys.map((key) => [key, draw(depth + 1)])) };
  }
  return draw(0);
}

/** The text of a drawn document. Between brackets, too, each member has its own lines. */
export function textOf(root, format) {
  const mark = format === "json" ? "//" : "#";
  function lines(node, lead, indent, inFlow, comma) {
    const note = (at) => node.notes.filter((name) => name.startsWith(at)).map((name) => `${mark} ${name}`);
    const line = (...parts) => indent + parts.flat().filter(Boolean).join(" ");
    const above = note("above").map((comment) => indent + comment);
    if (!node.map && !node.list) return [...above, line(lead, node.tag, node.spelling + comma, note("beside"))];
    const isFlow = inFlow || node.isFlow;
    const children = model.childrenOf(node);
    const inside = children.flatMap(([key, child], index) => {
      const name = node.list ? (isFlow ? "" : "-") : format === "json" ? `"${key}":` : `${key}:`;
      return lines(
        child,
        name,
        node === root && !isFlow ? "" : `${indent}  `,
        isFlow,
        isFlow && index < children.length - 1 ? "," : "",
      );
    });
    if (!isFlow) return node === root ? inside : [...above, line(lead, note("beside")), ...inside];
    const [open, close] = node.list ? "[]" : "{}";
    return [
      ...above,
      line(lead, open),
      ...inside,
      (format === "json" ? "" : " ") + line(close + comma, note("beside")),
    ];
  }
  return `${lines(root, "", "", format === "json", "").join("\n")}\n`;
}

const nothing = () => {};
const unchanged = (value) => value;
const SWAP = new Map([
  ["x", "yes"],
  ["yes", "x"],
  [644, true],
  [true, 644],
]);
const onString = (fn) => (value) => (typeof value === "string" ? fn(value) : undefined);
const prefix = onString((found) => `x${found}`);
const unprefix = onString((found) => found.replace(/^x/, ""));
const each = (apply) => (node) => model.childrenOf(node).map(([, child]) => child.value !== null && apply(child));

/**
 * Steps for a map, each with its model going up, and going down if it can. `from` has a value, and `to` may have none.
 * A step that goes down finds its target filled, so there the two are swapped.
 */
function stepsOn(pick, from, to, isDown) {
  const [old, next] = isDown ? [to, from] : [from, to];
  const onConflict = pick([undefined, "keep", "replace", "merge"]);
  const value = pick(["x", 644, "yes"]);
  const [key, other, third] = [from[0], to[0], pick(KEYS)];
  const keys = pick([from, to]);
  const [whole, parts] = [third, key === other ? [key, "z"] : [key, other]];
  const swap = (found) => SWAP.get(found);
  const flip = (found) => (typeof found === "string" ? `${found}x` : found);
  const onItems = (step, up, down) => {
    const within = (apply) =>
      apply && ((node) => model.nodeAt(node, from)?.list && each(apply)(model.nodeAt(node, from)));
    return [m.at([...from, Array.isArray, ALL], step), within(up), within(down)];
  };
  return {
    move: () => [m.move(old, next, { onConflict }), model.move(old, next, onConflict), model.move(next, old)],
    rename: () => [m.rename(old, next, { onConflict }), model.move(old, next, onConflict), model.move(next, old)],
    copy: () => [
      m.copy(from, to, { onConflict }),
      model.copy(from, to, onConflict),
      (node) => model.nodeAt(node, from) && model.removeWithParents(to)(node),
    ],
    moveEach: () => [
      m.moveEach("x*", ["c", "*"], { except: ["xb"] }),
      model.moveEach([], (name) => name.startsWith("x") && name !== "xb" && ["c", name.slice(1)]),
      model.moveEach(["c"], (name) => name !== "b" && [`x${name}`]),
    ],
    prefixEach: () => [
      m.moveEach("*", "x*"),
      model.moveEach([], (name) => [`x${name}`]),
      model.moveEach([], (name) => name.startsWith("x") && name !== "x" && [name.slice(1)]),
    ],
    add: () => [m.add(keys, value), model.add(keys, value), model.removeWithParents(keys)],
    remove: () => [m.remove(old, { restore: value }), model.remove(old), model.add(old, value)],
    assign: () => [m.assign(keys, value), model.assign(keys, value)],
    append: () => [m.append(keys, value), model.append(keys, value), model.unappend(keys, value)],
    remap: () => [m.remap(from, SWAP, { otherwise: "keep" }), model.change(from, swap), model.change(from, swap)],
    remapOrFallBack: () => [
      m.remap(from, SWAP, { fallback: "x" }),
      model.change(from, swap),
      model.change(from, (found) => swap(found) ?? "x"),
    ],
    rewrite: () => [m.rewrite(from, "*", "x*"), model.change(from, prefix), model.change(from, unprefix)],
    convert: () => [m.convert(from, flip, flip), model.change(from, flip), model.change(from, flip)],
    wrap: () => [m.wrap(from, { fallback: "first" }), model.wrap(from), model.unwrap(from)],
    wrapIfNeeded: () => [m.wrap(from, { ifNeeded: true }), model.wrap(from, true), nothing],
    unwrap: () => [m.unwrap(from), model.unwrap(from), model.wrap(from)],
    splitList: () => [m.splitList(from, ","), model.splitList(from), model.joinList(from)],
    split: () => [m.split(whole, parts, ","), model.split(whole, parts), model.combine(parts, whole)],
    combine: () => [m.combine(parts, whole, ","), model.combine(parts, whole), model.split(whole, parts)],
    indexBy: () => [m.indexBy(from, third), model.indexBy(from, third), model.listValues(from)],
    custom: () => [m.custom({ up: (map) => ({ z: 7, ...map }), down: unchanged }), model.add(["z"], 7), nothing],
    customRemove: () => [
      m.custom({ up: ({ [key]: _, ...rest }) => rest, down: unchanged }),
      model.remove([key]),
      nothing,
    ],
    whenTest: () => {
      const steps = [{ op: "when", test: "type(@) == 'object'", steps: [{ op: "move", from: old, to: next }] }];
      const plan = m.planFromJson({ versionAt: null, versions: [{ version: 1, steps }] });
      return [m.nested([], plan), model.move(old, next), model.move(next, old)];
    },
    wrapItems: () => onItems(m.wrap([]), model.wrap([]), model.unwrap([])),
    remapItems: () => onItems(m.remap([], SWAP, { otherwise: "keep" }), model.change([], swap), model.change([], swap)),
    moveInItems: () => onItems(m.move(third, to), model.move([third], to), model.move(to, [third])),
    unwrapItems: () => onItems(m.unwrap([]), model.unwrap([]), model.wrap([])),
    convertItems: () => onItems(m.convert([], flip, flip), model.change([], flip), model.change([], flip)),
    rewriteItems: () => onItems(m.rewrite([], "*", "x*"), model.change([], prefix), model.change([], unprefix)),
    removeItems: () => [
      m.at([...from, Array.isArray, ALL], m.when(value, m.remove([]))),
      model.removeItems(from, value),
    ],
  };
}

/** A step, where in the document it runs, and its model. It gives nothing for a step that cannot go that way. */
export function drawStep(pick, root, isDown) {
  const [location, map] = pick(model.nodesOf(root).filter(([, node]) => node.map));
  const below = model.nodesOf(map).filter(([keys]) => keys.length > 0 && keys.length < 4);
  const [from] = pick(below.length > 0 ? below : [[["a"]]]);
  const to = pick([() => [pick(KEYS)], () => [pick(KEYS), pick(KEYS)], () => [...from.slice(0, -1), pick(KEYS)]])();
  // A key is never moved onto itself, and of an item only what is inside it.
  if (String(from) === String(to) || typeof from.at(-1) === "number") return undefined;
  const steps = stepsOn(pick, from, to, isDown);
  const kind = pick(["move", "move", "rename", "copy", ...Object.keys(steps)]);
  const [step, up, down] = steps[kind]();
  const apply = isDown ? down : up;
  const inner = (only?) => m.defineMigrations({ versionAt: null, only, versions: [{ version: 1, steps: [step] }] });
  const scopes = {
    at: [m.at(location, step), apply],
    nested: [m.nested(location, inner()), apply],
    only: [m.at(location, m.nested([], inner({})), m.nested([], inner({ absent: 1 }))), apply],
    when: [
      m.at(
        location,
        m.when(() => true, step),
        m.when(() => false, m.oneWay(m.remove(from))),
      ),
      apply,
    ],
    oneWay: [m.oneWay(m.at(location, step)), isDown ? nothing : up],
  };
  const scope = pick(["at", "at", "at", ...Object.keys(scopes)]);
  const [scoped, run] = scopes[scope];
  const name = `${scope} ${JSON.stringify(location)}: ${step.name}`;
  return run && { step: scoped, kinds: [kind, scope], name, apply: (node) => run(model.nodeAt(node, location)) };
}
