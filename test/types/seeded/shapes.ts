import * as I from "immutable";

// A shape is a type as text, a way to draw a value of it, and the steps that go on from it.
// A step is `{ text, to, absent }`: `absent` says that its key may be missing.

const NAMES = ["a", "b", "c_d", "e_f"];
const quote = JSON.stringify;

const leaf = (type, ...values) => ({ type, draw: (dice) => dice.pick(values), steps: [] });
const NUMBER = leaf("number", 0, 1, 7);
const STRING = leaf("string", "", "s", "12");
const LEAVES = [NUMBER, STRING, leaf("boolean", true, false), leaf('"x" | "y"', "x", "y"), leaf("1 | 2", 1, 2)];

/** Any of several shapes. A key that only some have may be absent. */
function anyOf(shapes) {
  const steps = shapes.flatMap((shape) => shape.steps).filter(({ key }) => key !== undefined);
  return {
    type: shapes.map(({ type }) => type).join(" | "),
    draw: (dice) => dice.pick(shapes).draw(dice),
    steps: steps.map((step) => ({ ...step, absent: true })),
  };
}

const keyStep = (key, to, absent) => ({ text: quote(key), key, to, absent });
const wildcards = (texts, to) => texts.map((text) => ({ text, to }));

function object(dice, inner) {
  const fields = NAMES.filter((_, index) => index === 0 || dice.one(2)).map((name) => [name, inner(), dice.one(4)]);
  return {
    type: `{ ${fields.map(([name, { type }, optional]) => `${name}${optional ? "?" : ""}: ${type}`).join("; ")} }`,
    draw: (dice) =>
      Object.fromEntries(
        fields.filter(([, , optional]) => !optional || dice.one(2)).map(([name, to]) => [name, to.draw(dice)]),
      ),
    steps: [
      ...fields.map(([name, to, optional]) => keyStep(name, to, optional)),
      ...wildcards([dice.pick(["MAP_VALS", "CHILDREN"])], anyOf(fields.map(([, to]) => to))),
    ],
    isObject: true,
  };
}

function tuple(_, inner) {
  const items = [inner(), inner()];
  return {
    type: `[${items.map(({ type }) => type).join(", ")}]`,
    draw: (dice) => items.map((item) => item.draw(dice)),
    steps: [
      ...items.map((to, index) => keyStep(index, to, false)),
      ...wildcards(["ALL"], anyOf(items)),
      ...wildcards(["FIRST"], items[0]),
      ...wildcards(["LAST"], items[1]),
    ],
  };
}

const sequence = (spell, make) => (_, inner) => {
  const item = inner();
  return {
    type: spell(item.type),
    draw: (dice) => make(Array.from({ length: dice.below(3) }, () => item.draw(dice))),
    steps: [keyStep(0, item, true), ...wildcards(["ALL", "ALL", "FIRST", "LAST"], item)],
  };
};

const dictionary = (spell, make) => (_, inner) => {
  const value = inner();
  return {
    type: spell(value.type),
    draw: (dice) => make(["a", "k_l"].filter(() => dice.one(2)).map((key) => [key, value.draw(dice)])),
    steps: [keyStep("a", value, true), ...wildcards(["MAP_VALS"], value)],
  };
};

const BRANCHES = [
  object,
  object,
  object,
  tuple,
  sequence((item) => `(${item})[]`, Array.from),
  sequence((item) => `(${item})[]`, Array.from),
  sequence((item) => `I.List<${item}>`, I.List),
  dictionary((value) => `Record<string, ${value}>`, Object.fromEntries),
  dictionary(
    (value) => `Map<string, ${value}>`,
    (entries) => new Map(entries),
  ),
  dictionary((value) => `I.Map<string, ${value}>`, I.Map),
  (_, inner) => anyOf([inner(), leaf("null", null)]),
  (dice, inner) => anyOf([inner(), dice.pick(LEAVES)]),
];

/** A shape of at most this depth. */
function drawShape(dice, depth) {
  if (depth === 0 || dice.one(4)) return dice.pick(LEAVES);
  return dice.pick(BRANCHES)(dice, () => drawShape(dice, depth - 1));
}

/** The shape of a document, which is most often an object. */
export const drawRoot = (dice) => (dice.one(4) ? dice.pick(BRANCHES) : object)(dice, () => drawShape(dice, 2));

/** A plain value as the expression that makes it. */
export function literal(value) {
  if (Array.isArray(value)) return `[${value.map(literal).join(", ")}]`;
  if (typeof value !== "object" || value === null) return typeof value === "string" ? quote(value) : String(value);
  return `{ ${Object.entries(value).map(([key, child]) => `${quote(key)}: ${literal(child)}`)} }`;
}

/** A value in which each collection is a tagged array, so that it can be written without a call that infers. */
export function tagged(value) {
  if (Array.isArray(value)) return value.map(tagged);
  if (I.List.isList(value)) return { "~list": tagged([...value]) };
  if (I.Map.isMap(value)) return { "~immutable": tagged([...value]) };
  if (value instanceof Map) return { "~native": tagged([...value]) };
  if (typeof value !== "object" || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([key, child]) => [key, tagged(child)]));
}

/** The same for types. */
export const TAGGED = `type Tagged<T> = T extends readonly unknown[] ? { [Index in keyof T]: Tagged<T[Index]> }
  : T extends Iterable<infer Item> & object
    ? { [Tag in T extends { setSize: unknown } ? "~list" : T extends { flip: unknown } ? "~immutable" : "~native"]: Tagged<Item>[] }
    : T extends object ? { [Name in keyof T]: Tagged<T[Name]> } : T;`;
