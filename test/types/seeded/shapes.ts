import * as I from "immutable";
import { isKeyword, kw } from "wend";

// A shape is a type as text, a way to draw a value of it, and the steps that go on from it.
// A step is `{ text, to, absent }`: `absent` says that its key may be missing, and `optional` that the type says so.
// A shape is `sparse` if it needs no key, so that a write which creates it leaves nothing out.

const NAMES = ["a", "b", "c_d", "e_f"];
const quote = JSON.stringify;

const leaf = (type, ...values) => ({ type, draw: (dice) => dice.pick(values), steps: [], sparse: true });
const NUMBER = leaf("number", 0, 1, 7);
const STRING = leaf("string", "", "s", "12");
const LEAVES = [NUMBER, STRING, leaf("boolean", true, false), leaf('"x" | "y"', "x", "y"), leaf("1 | 2", 1, 2)];

/** Any of several shapes. A key that only some have may be absent. */
function anyOf(shapes) {
  const steps = shapes.flatMap((shape) => shape.steps).filter(({ key }) => key !== undefined);
  return {
    type: shapes.map(({ type }) => type).join(" | "),
    draw: (dice) => dice.pick(shapes).draw(dice),
    steps: steps.map((step) => ({ ...step, absent: true, inUnion: true })),
  };
}

function orNull(_, inner) {
  const shape = inner();
  const either = anyOf([shape, leaf("null", null)]);
  return shape.sparse ? { ...either, steps: shape.steps, sparse: true } : either;
}

const keyStep = (key, to, absent) => ({ text: quote(key), key, to, absent });
const wildcards = (texts, to) => texts.map((text) => ({ text, to }));

const withFields =
  (spell, make, spellKey = quote) =>
  (dice, inner) => {
    const sparse = dice.one(4);
    const fields = NAMES.filter((_, index) => index === 0 || dice.one(2)).map((name) => [
      name,
      inner(),
      sparse || dice.one(5),
    ]);
    return {
      type: spell(
        `{ ${fields.map(([name, { type }, optional]) => `${name}${optional ? "?" : ""}: ${type}`).join("; ")} }`,
      ),
      draw: (dice) =>
        make(
          fields.filter(([, , optional]) => !optional || dice.one(2)).map(([name, to]) => [name, to.draw(dice)]),
          fields.map(([name]) => name),
        ),
      steps: [
        ...fields.map(([name, to, optional]) => ({ ...keyStep(name, to, optional), text: spellKey(name), optional })),
        ...wildcards([dice.pick(["MAP_VALS", "CHILDREN"])], anyOf(fields.map(([, to]) => to))),
      ],
      sparse,
    };
  };

const object = withFields(String, (entries) => Object.fromEntries(entries));

const anyKeywordMap = withFields(
  (fields) => `OrderedKeywordMap<${fields}>`,
  (entries) => I.OrderedMap(entries.map(([name, value]) => [kw(name), value])),
  (name) => `kw(${quote(name)})`,
);

/** Nothing tells an empty one from a map of strings, which docs/types.md lists among what is taken on trust. */
function keywordMap(dice, inner) {
  const shape = anyKeywordMap(dice, inner);
  const draw = (dice) => {
    const map = shape.draw(dice);
    return map.size > 0 ? map : draw(dice);
  };
  return { ...shape, draw };
}

const record = withFields(
  (fields) => `I.RecordOf<${fields}>`,
  (entries, names) =>
    I.Record({ ...Object.fromEntries(names.map((name) => [name, undefined])), ...Object.fromEntries(entries) })(),
);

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
    sparse: true,
  };
};

const set = (spell, make) => (dice, inner) => {
  const shape = sequence(spell, make)(dice, inner);
  return { ...shape, steps: shape.steps.filter(({ text }) => text === "ALL") };
};

const dictionary = (spell, make) => (_, inner) => {
  const value = inner();
  return {
    type: spell(value.type),
    draw: (dice) => make(["a", "k_l"].filter(() => dice.one(2)).map((key) => [key, value.draw(dice)])),
    steps: [keyStep("a", value, true), ...wildcards(["MAP_VALS"], value)],
    sparse: true,
  };
};

const BRANCHES = [
  object,
  object,
  object,
  keywordMap,
  record,
  tuple,
  set(
    (item) => `Set<${item}>`,
    (items) => new Set(items),
  ),
  set((item) => `I.Set<${item}>`, I.Set),
  sequence((item) => `(${item})[]`, Array.from),
  sequence((item) => `(${item})[]`, Array.from),
  sequence((item) => `I.List<${item}>`, I.List),
  dictionary((value) => `Record<string, ${value}>`, Object.fromEntries),
  dictionary(
    (value) => `Map<string, ${value}>`,
    (entries) => new Map(entries),
  ),
  dictionary((value) => `I.Map<string, ${value}>`, I.Map),
  orNull,
  (dice, inner) => anyOf([inner(), dice.pick(LEAVES)]),
];

/** A shape of at most this depth. */
function drawShape(dice, depth) {
  if (depth === 0 || dice.one(4)) return dice.pick(LEAVES);
  return dice.pick(BRANCHES)(dice, () => drawShape(dice, depth - 1));
}

/** The shape of a document, which is most often an object. */
export const drawRoot = (dice) =>
  (dice.one(4) ? dice.pick(BRANCHES) : dice.pick([object, object, object, keywordMap, record]))(dice, () =>
    drawShape(dice, 2),
  );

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
  if (isKeyword(value)) return { "~keyword": value.text };
  if (I.isRecord(value)) return { "~record": tagged(value.toObject()) };
  if (I.Set.isSet(value)) return { "~members": tagged([...value]) };
  if (value instanceof Set) return { "~set": tagged([...value]) };
  if (I.Map.isMap(value)) {
    const fields = [...value].filter(([key]) => isKeyword(key)).map(([key, child]) => [key.text, child]);
    return { "~immutable": tagged([...value]), "~fields": tagged(Object.fromEntries(fields)) };
  }
  if (value instanceof Map) return { "~native": tagged([...value]) };
  if (typeof value !== "object" || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([key, child]) => [key, tagged(child)]));
}

/** The same for types. */
export const TAGGED = `type Tagged<T> = T extends readonly unknown[] ? { [Index in keyof T]: Tagged<T[Index]> }
  : T extends Keyword<infer Text> ? { "~keyword": Text }
  : T extends { "~fields": infer Fields } ? { "~immutable": unknown; "~fields": Tagged<Fields> }
  : T extends Iterable<infer Item> & object
    ? T extends { setSize: unknown } ? { "~list": Tagged<Item>[] }
      : T extends { flip: unknown } ? { "~immutable": Tagged<Item>[]; "~fields": unknown }
      : T extends { union: unknown; toSeq: unknown } ? { "~members": Tagged<Item>[] }
      : T extends { toSeq: unknown; toJSON(): infer Fields } ? { "~record": Tagged<Fields> }
      : T extends { get: unknown } ? { "~native": Tagged<Item>[] } : { "~set": Tagged<Item>[] }
    : T extends object ? { [Name in keyof T]: Tagged<T[Name]> } : T;`;
