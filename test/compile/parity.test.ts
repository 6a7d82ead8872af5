import { readFileSync } from "node:fs";
import fc from "fast-check";
import { afterEach, expect, test, vi } from "vitest";
import * as wend from "wend";
import { omit, pick, redact } from "wend/clean";
import { jsonPath, jsonPointer } from "wend/json";
import { at, custom, defineMigrations } from "wend/migrate";
import * as zip from "wend/zipper";
import { json, mixed, name } from "../support/arbitraries.js";
import { canCompile, isNumber, spelledOut } from "../support/data.js";

const { ALL, CHILDREN, configure, MAP_VALS, NONE } = wend;

afterEach(() => {
  vi.unstubAllGlobals();
  configure({ compile: true });
});

/** Runs a property, and sees that code was still being compiled in its last runs, and not only in its first. */
function assertCompiling(arbitraries, check, numRuns) {
  const compiledIn = [];
  const construct = (target, args) => {
    compiledIn[compiledIn.length - 1] = true;
    return new target(...args);
  };
  vi.stubGlobal("Function", new Proxy(Function, { construct }));
  fc.assert(
    fc.property(...arbitraries, (...drawn) => void (compiledIn.push(false) && check(...drawn))),
    { numRuns, endOnFailure: true },
  );
  expect(compiledIn.slice(-30).filter(Boolean).length).toBeGreaterThan(10);
}

const log = [];
const logged =
  (label, fn) =>
  (...args) => {
    log.push([label, spelledOut(args)]);
    return fn(...args);
  };

/** All that a caller can see of one run. */
function observe(run, data) {
  log.length = 0;
  try {
    const result = run(data);
    return { result: spelledOut(result), same: Object.is(result, data), log: [...log] };
  } catch (error) {
    // Where an endless recursion stops depends on the call stack.
    if (error.location?.length > 200) return error.name;
    return { error: [error.name, error.message, error.location], log: [...log] };
  }
}

function expectParity(run, documents, warmUps = 64) {
  configure({ compile: false });
  const general = documents.map((data) => observe(run, data));
  configure({ compile: true });
  for (let i = 0; i < warmUps; i++) observe(run, null);
  expect(documents.map((data) => observe(run, data))).toEqual(general);
}

const holds = fc.constantFrom(
  ...[Boolean, isNumber, (x) => typeof x === "object", (x) => x.length].map((fn, i) => logged(i, fn)),
);
const edit = fc.constantFrom(
  ...[(x) => x, () => NONE, () => undefined, () => 0, (x) => (isNumber(x) ? NONE : [x]), () => JSON.parse("{")].map(
    (fn) => logged("edit", fn),
  ),
);
const key = fc.oneof(name, name, fc.integer({ min: -2, max: 3 }), fc.constant(wend.kw("a")));
const small = fc.nat(2);
const CONSTANTS = Object.entries(wend).filter(([label]) => /^[A-Z_]+$/.test(label) && label !== "NONE");
const QUERIES = [
  "$.a",
  "$[*]",
  "$.*[0]",
  "$[-1]",
  "$..a",
  "$['a','b']",
  "$[?@>0]",
  "$[?@.a!=1||!@.b].a",
  "$[?@==$.a]",
  "$[::-1]",
];

/** Each navigator that takes arguments, with what to draw for them. */
const argumentsOf = (path) => ({
  beforeIndex: [small],
  choose: [path.map((steps) => () => steps)],
  collect: [path],
  collected: [holds],
  collectOne: [fc.oneof(key, path)],
  compact: [path],
  condPath: [fc.tuple(path, path), fc.tuple(path, path)],
  continueThenStay: [path],
  continuousSubseqs: [holds],
  deepKey: [fc.oneof(name, fc.constant(/a/))],
  filterer: [path],
  firstWhere: [holds],
  ifPath: [path, path, fc.option(path, { nil: undefined })],
  indexedVals: [small],
  indexNav: [small],
  keypath: [fc.oneof(key, fc.boolean())],
  keysMatching: [fc.constant(/a/)],
  mapKey: [name],
  matching: [fc.constantFrom({ a: 1 }, 1, {})],
  multiPath: [path, path],
  must: [key],
  nilToVal: [small],
  notSelected: [path],
  nthpath: [small],
  parser: [fc.constant(Array.of), fc.constant(String)],
  path: [path],
  pred: [holds],
  predEq: [small],
  predGt: [small],
  predGte: [small],
  predLt: [small],
  predLte: [small],
  putval: [small],
  recursivePath: [
    fc.tuple(path, path, small).map(([before, after, form]) => (self) => {
      const inward = [before.filter((step) => step === wend.VAL || step === wend.KEY), CHILDREN, self];
      return [
        wend.stayThenContinue(inward),
        wend.multiPath([inward, after], before),
        wend.ifPath(isNumber, after, inward),
      ][form];
    }),
  ],
  regexNav: [fc.constant(/e/)],
  required: [path],
  selected: [path],
  setElem: [small],
  srange: [fc.constant(0), small],
  srangeDynamic: [fc.constant(() => 0), fc.constant(() => 1)],
  stayThenContinue: [path],
  submap: [fc.array(name, { maxLength: 2 })],
  subselect: [path],
  subset: [fc.array(small, { maxLength: 2 })],
  terminal: [edit],
  terminalVal: [small],
  transformed: [path, edit],
  traversed: [path, edit],
  upsert: [holds, small],
  view: [holds],
  walker: [fc.constant(isNumber)],
  withFreshCollected: [path],
});
const TEMPLATED = [
  "collectOne",
  "condPath",
  "firstWhere",
  "ifPath",
  "multiPath",
  "must",
  "notSelected",
  "putval",
  "recursivePath",
  "selected",
];

function pathOfDepth(depth) {
  const table = argumentsOf(depth === 0 ? fc.array(key, { maxLength: 1 }) : pathOfDepth(depth - 1));
  const madeBy = (labels) =>
    fc.oneof(...labels.map((label) => fc.tuple(...table[label]).map((args) => wend[label](...args))));
  const step = fc.oneof(
    key,
    holds,
    fc.constantFrom(ALL, MAP_VALS, CHILDREN, CHILDREN, wend.FIRST, wend.LAST, wend.VAL, wend.KEY, wend.AFTER_ELEM),
    fc.constantFrom(
      ...CONSTANTS.map(([, navigator]) => navigator),
      jsonPointer("/a"),
      wend.path(zip.VECTOR_ZIP, zip.DOWN, zip.NODE),
    ),
    fc.constantFrom(...QUERIES.map(jsonPath)),
    { weight: 2, arbitrary: madeBy(TEMPLATED) },
    madeBy(Object.keys(table)),
  );
  return fc.array(step, { maxLength: depth === 2 ? 3 : 2 });
}

const documents = fc.array(fc.oneof(json, mixed), { minLength: 8, maxLength: 8 });

test("the drawn paths hold every navigator of the manual", () => {
  const manual = readFileSync("docs/navigators.md", "utf8");
  const named = Object.keys(wend).filter((label) => new RegExp(`^// (\\w+, )*${label}[:,]`, "m").test(manual));
  const drawn = [...Object.keys(argumentsOf(fc.constant([]))), ...CONSTANTS.map(([label]) => label)];
  expect([named.length > 40, named.filter((label) => !drawn.includes(label))]).toEqual([true, []]);
});

test.runIf(canCompile)(
  "nested navigators give the same results, errors and callbacks with and without code generation",
  () => {
    const check = (steps, all, fn, prepared) => {
      const path = prepared ? wend.path(steps) : steps;
      const plan = defineMigrations({
        versionAt: null,
        versions: [{ version: 1, steps: [at(path, custom({ up: fn }))] }],
      });
      for (const operation of [wend.select, wend.selectFirst, wend.locate])
        expectParity((data) => operation(path, data), all);
      expectParity((data) => wend.transform(path, fn, data), all);
      expectParity((data) => plan.migrate(data, { from: 0 }), all);
    };
    // More runs would fill the trie of shapes, so search further with other seeds.
    assertCompiling([pathOfDepth(2), documents, edit, fc.boolean()], check, 300);
  },
);

test.runIf(canCompile)("and so does a prepared path once it has code of its own", () => {
  const check = (steps, all, fn) => {
    const path = wend.path(CHILDREN, steps);
    expectParity((data) => wend.select(path, data), all, 510);
    expectParity((data) => wend.transform(path, fn, data), all);
  };
  assertCompiling([pathOfDepth(1), documents, edit], check, 80);
});

test("cleaning by names and wildcards gives what a tree of locations gives", () => {
  const row = fc.array(fc.oneof(name, name, fc.constantFrom(ALL, MAP_VALS)), { maxLength: 3 });
  const property = fc.property(fc.array(row, { maxLength: 3 }), documents, (paths, all) => {
    // A step that is no name or wildcard rules out the short route.
    const general = paths.map((steps) => [wend.STAY, ...steps]);
    for (const make of [(rows) => pick(...rows), (rows) => omit(...rows), (rows) => redact(rows, (x) => [x])]) {
      const [short, long] = [make(paths), make(general)];
      for (const data of [...all, ...all]) expect(observe(short, data)).toEqual(observe(long, data));
    }
  });
  fc.assert(property);
});
