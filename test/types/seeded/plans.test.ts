import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { ALL, CHILDREN, DESCENDANTS, FIRST, ifPath, MAP_VALS, multiPath, NONE, srange, WendError } from "wend";
import * as migrate from "wend/migrate";
import { COMPILERS, errorsIn } from "../compilers.js";

const RUNS = Number(process.env.RUNS ?? 150);
const NAMES = ["a", "b", "c", "d"];
const ON_CONFLICT = ["keep", "replace", "merge"];
const TEMPLATES = ['"x*"', '["a", "*"]', '["e", "*"], { except: ["b"] }', '["b", "*-1"]', '["*", "a"]'];

const navigators = { ALL, CHILDREN, DESCENDANTS, FIRST, ifPath, MAP_VALS, multiPath, NONE, srange };
const scope = { ...navigators, ...migrate };
const quote = JSON.stringify;

/** A type as text, with a way to draw its values. */
function drawShape(dice, depth) {
  const of = (type, ...values) => ({ type, draw: () => dice.pick(values) });
  const inner = () => drawShape(dice, depth - 1);
  const some = (shape) => Array.from({ length: dice.pick([0, 1, 1, 2]) }, shape.draw);
  const leaves = [() => of("string", "x", "x y"), () => of("number", 0, 1), () => of('"x" | null', "x", null)];
  const containers = [
    () => drawMap(dice, depth),
    () => drawMap(dice, depth),
    (item = inner()) => ({ type: `${dice.pick(["Array", "ReadonlyArray"])}<${item.type}>`, draw: () => some(item) }),
    (item = inner()) => ({
      type: `Record<string, ${item.type}>`,
      draw: () => Object.fromEntries(some(item).map((value) => [dice.pick(NAMES), value])),
    }),
    (members = [inner(), inner()]) => ({
      type: members.map(({ type }) => type).join(" | "),
      draw: () => dice.pick(members).draw(),
    }),
  ];
  return dice.pick(depth <= 0 || dice.one(3) ? leaves : containers)();
}

function drawMap(dice, depth) {
  const fields = NAMES.filter((name) => name === "a" || dice.one(3)).map((name) => ({
    name,
    optional: dice.one(3),
    ...drawShape(dice, depth - 1),
  }));
  const present = () => fields.filter(({ optional }) => !optional || dice.one(2));
  return {
    type: `{ ${fields.map(({ name, optional, type }) => `${name}${optional ? "?" : ""}: ${type}`).join("; ")} }`,
    draw: () => Object.fromEntries(present().map(({ name, draw }) => [name, draw()])),
  };
}

const isContainer = (value) => typeof value === "object" && value !== null;

/** Nested keys that a value has, and what is under them. */
function drawPlace(dice, value) {
  const name = dice.pick(Object.keys(value).filter((key) => key !== "version")) ?? "a";
  const [key, child] = [Array.isArray(value) ? Number(name) || 0 : name, value[name]];
  if (!isContainer(child) || Object.keys(child).length === 0 || dice.one(2)) return [[key], child];
  const [rest, found] = drawPlace(dice, child);
  return [[key, ...rest], found];
}

/** A step as text, which is likely to find something in this value. */
function drawStep(dice, value, depth = 2) {
  const [keys, found] = drawPlace(dice, value);
  const source = quote(keys);
  const target = () =>
    quote([...dice.pick([[], [], keys.slice(0, -1), keys, [dice.pick(NAMES)], ["e"]]), dice.pick([..."bcdfgh"])]);
  const taken = () => quote(drawPlace(dice, value)[0]);
  const result = () => dice.pick(["(v) => [v].length", "(v) => (v ? NONE : true)", "(v) => ({ b: String(v) })"]);
  const steps = [
    () => `${dice.pick(["rename", "move", "copy"])}(${source}, ${target()})`,
    () => `move(${source}, ${target()})`,
    () => `add(${target()}, ${dice.pick(["true", "null", "{ a: 1 }", result()])})`,
    () => `${dice.pick(["remove", "wrap", Array.isArray(found) ? "unwrap" : "remove"])}(${source})`,
    () => `convert(${source}, ${result()})`,
    () =>
      `split(${source}, [${target()}, ${target()}], ${typeof found === "string" ? '" "' : "(v) => [1, v ? true : undefined]"})`,
    () => `combine([${source}, ${quote(drawPlace(dice, value)[0])}], ${target()}, ${result()})`,
    () => `${dice.pick(["move", "copy"])}(${source}, ${taken()}, { onConflict: "${dice.pick(ON_CONFLICT)}" })`,
    () => `move(${source}, ${taken()}, { onConflict: "merge" })`,
    () => `assign(${dice.pick([source, target()])}, ${dice.pick(['"y"', "null", "{ a: [1] }", result()])})`,
    () => `append(${Array.isArray(found) ? source : target()}, ${dice.pick(['"y"', "1", "{ a: 1 }"])})`,
    () => `remap(${source}, { x: 2 }, { otherwise: "keep" })`,
    () => `wrap(${source}, { ifNeeded: true })`,
    () => (typeof found === "string" ? `splitList(${source}, " ")` : `at(${source}, wrap([]))`),
    () => (typeof found === "string" ? `rewrite(${source}, "x*", "*z")` : `at(${source}, remove([]))`),
    () => `moveEach(${quote([...keys.slice(0, -1).map(String), "*"])}, ${dice.pick(TEMPLATES)})`,
    () => `oneWay(moveEach("*", ${dice.pick(TEMPLATES)}))`,
  ];
  if (depth === 0 || dice.one(2)) return dice.pick(steps)();
  if (!isContainer(found)) {
    const tests = [
      "(v) => JSON.stringify(v).length % 2",
      ...(keys.length === 1 && found !== undefined ? [quote({ [keys[0]]: found })] : []),
    ];
    return `when(${dice.pick(tests)}, ${drawStep(dice, value, depth - 1)})`;
  }
  const child = dice.pick(Object.values(found));
  if (dice.one(3) || child === undefined) return `at(${source}, ${drawStep(dice, found, depth - 1)})`;
  const ways = Array.isArray(found)
    ? ["ALL", "FIRST", "0", "srange(0, 1), ALL", "ALL, Boolean"]
    : ["MAP_VALS", "CHILDREN", "DESCENDANTS", 'multiPath("a", "a")', 'ifPath("a", "a")'];
  const inner = isContainer(child) ? drawStep(dice, child, depth - 1) : `custom({ up: ${result()} })`;
  return `at([${source}, ${dice.pick(ways)}], ${inner})`;
}

const definitionOf = (steps) => `{ versions: [{ version: 1, steps: [${steps.join(", ")}] }] }`;

/** The result of some steps in a list, which is empty if wend refuses them. */
function attempt(steps, document) {
  try {
    const plan = new Function(...Object.keys(scope), `return planFor()(${definitionOf(steps)})`)(
      ...Object.values(scope),
    );
    return [plan.migrate(document)];
  } catch (error) {
    if (error instanceof WendError) return [];
    throw error;
  }
}

function drawCase(numbers) {
  const below = (limit) => numbers.next().value % limit;
  const dice = { one: (inHowMany) => below(inHowMany) === 0, pick: (choices) => choices[below(choices.length)] };
  const { type, draw } = drawMap(dice, 3);
  const documents = Array.from({ length: 6 }, draw);
  const steps = [];
  for (let left = 1 + below(3); left > 0; left--) {
    const step = drawStep(dice, attempt(steps, documents[0])[0]);
    if (attempt([...steps, step], documents[0]).length > 0) steps.push(step);
  }
  return { type, steps, documents, results: documents.flatMap((document) => attempt(steps, document)) };
}

const cases = fc.sample(fc.noBias(fc.infiniteStream(fc.nat())), { numRuns: RUNS }).map(drawCase);

test.each(COMPILERS)("under TypeScript %s, each migrated document fits its inferred type", (version, compiler) => {
  const planted = { type: "{ a: string }", steps: ['rename("a", "b")'], results: [{ a: "x", version: 1 }] };
  const header = `import { ${Object.keys(navigators)} } from "wend"; import { ${Object.keys(migrate)} } from "wend/migrate";`;
  // Each case takes two lines: the plan, and its results as literals of the inferred type.
  const lines = [planted, ...cases].map(
    ({ type, steps, results }) =>
      `{ const inferred = planFor<${type}>()(${definitionOf(steps)}).migrate({});\nconst actual: (typeof inferred)[] = ${quote(results)}; }`,
  );
  const folder = join(import.meta.dirname, "../.generated", `seeded-plans-${version}`);
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "cases.ts"), [header, ...lines].join("\n"));
  const errors = new Map(errorsIn(folder, compiler).map(({ line, message }) => [line, message]));
  expect([errors.get(1), errors.get(2), errors.get(3)]).toEqual([undefined, undefined, expect.any(String)]);

  const judged = cases.map((each, index) => ({
    ...each,
    refusal: errors.get(2 * index + 4),
    lie: errors.get(2 * index + 5),
  }));
  const accepted = judged.filter(({ refusal }) => refusal === undefined);
  const lies = accepted.filter(({ lie }) => lie !== undefined);
  const unexplained = judged.filter(({ refusal }) => refusal !== undefined && !refusal.includes("Mistake<"));
  const spell = ({ type, steps, results, lie, refusal }) =>
    `${steps} on ${type} gives ${quote(results)}: ${refusal ?? lie}`;
  expect([...lies, ...unexplained].map(spell).sort((a, b) => a.length - b.length)).toEqual([]);
  expect(accepted.length).toBeGreaterThan(0.6 * RUNS);
});
