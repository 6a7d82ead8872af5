import { drawRoot } from "./shapes.js";

/** What the calls use besides wend, in TypeScript. */
export const HELPERS = `
const isText = (x: unknown): x is string => typeof x === "string";
const isNumber = (x: unknown): x is number => typeof x === "number";
const isNil = (x: unknown): x is null | undefined => x === null || x === undefined;
const isTruthy = (x: unknown): boolean => Boolean(x);
const shout = (text: string) => text.toUpperCase() + "!";
const double = (n: number) => 2 * n + 3;`;

const ANY_DEPTH = ["LEAVES", "LEAVES", 'deepKey("a")', "deepKey(/_/)"];

/**
 * Steps into a shape. A write creates an absent key at its end, and an optional parent that needs no other key.
 * It passes other absent keys with `must`, since docs/types.md lists what it would create among what is taken on trust.
 */
function drawPath(dice, shape, writes) {
  if (dice.one(10)) return [dice.pick(ANY_DEPTH)];
  if (shape.steps.length === 0) return [];
  const { text, to, absent, optional, inUnion } = dice.pick(shape.steps);
  const rest = dice.one(4) ? [] : drawPath(dice, to, writes);
  const onTrust = inUnion || (rest.length > 0 && !(optional && to.sparse));
  return [absent && ((writes && onTrust) || dice.one(3)) ? `must(${text})` : text, ...rest];
}

const FILTERS = ["isText", "isNumber", "isNil", "isTruthy"];
const FUNCTIONS = [
  "() => 5",
  "String",
  "(x) => x",
  "(x) => [x]",
  "(x) => ({ was: x })",
  "(x) => (x ? x : NONE)",
  "() => null",
];

/** Each gives a call on `data`, from a die and from functions that draw a path. */
const OPERATIONS = [
  ({ read }) => `select(${read()}, data)`,
  ({ read }) => `selectFirst(${read()})(data)`,
  ({ read }) => `locate(${read()}, data).map(({ value }) => value)`,
  ({ read }) => `select(multiPath(${read()}, ${read()}), data)`,
  ({ read }) => `select([collect(${read()}), ${read()}], data)`,
  ({ dice, write }) => `transform(${write()}, ${dice.pick(FUNCTIONS)}, data)`,
  ({ dice, write }) => `transform(${write()}, ${dice.pick(FUNCTIONS)}, data)`,
  ({ write }) => `transform(${write("isText")}, shout, data)`,
  ({ write }) => `transform(${write("isNumber")}, double)(data)`,
  ({ write }) => `transform([DESCENDANTS, isText], shout, transform(${write("isNumber")}, String, data))`,
  ({ dice, write }) => `setval(${write()}, ${dice.pick(["5", '"x"', "true"])})(data)`,
  ({ dice, write }) => `setval(${write()}, ${dice.pick(["5", '"x"', "NONE", "NONE"])}, data)`,
  ({ read }) => `omit(${read()})(data)`,
  ({ read }) => `omit(${read()}, ${read()})(data)`,
  ({ read }) => `pick(${read()}, ${read()})(data)`,
  ({ read }) => `redact([${read()}])(data)`,
  ({ write }) => `coerce(${write()}, "number", { onInvalid: "remove" })(data)`,
  ({ dice }) =>
    `prune({ drop: ${dice.pick(['["nil"]', '["nil", "empty"]', '["empty-string", "empty"]', "[isNumber]"])} })(data)`,
  ({ read }) => `pipeline(prune({ except: [${read()}] }), camelKeys())(data)`,
  ({ read }) => `camelKeys({ keepKeysOf: [${read()}] })(data)`,
  () => "flattenKeys()(data)",
  () => "unkeywordize(keywordize(data))",
  () => `mergeDeep(data, other)`,
  () => `defaults(other)(data)`,
];

/** A call, and the name, type and value of each of its inputs. */
export function drawCase(dice) {
  const shape = drawRoot(dice);
  const path =
    (writes) =>
    (last = dice.one(4) ? dice.pick(FILTERS) : undefined) =>
      `[${[...drawPath(dice, shape, writes), ...(last ? [last] : [])].join(", ")}]`;
  const other = drawRoot(dice);
  const call = dice.pick(OPERATIONS)({ dice, read: path(false), write: path(true) });
  const shapes = call.includes("other") ? { data: shape, other } : { data: shape };
  return { call, inputs: Object.entries(shapes).map(([name, { type, draw }]) => ({ name, type, value: draw(dice) })) };
}
