import { execFileSync } from "node:child_process";
import fc from "fast-check";
import { afterEach, expect, test, vi } from "vitest";
import * as wend from "wend";
import { pick } from "wend/clean";
import { mixed, templateStep } from "../support/arbitraries.js";
import { canCompile, inc, spelledOut, thrownBy } from "../support/data.js";

const { ALL, configure, NONE, select, selectFirst, transform } = wend;

function countCompilations() {
  const count = { value: 0 };
  const construct = (target, args) => {
    count.value++;
    return new target(...args);
  };
  vi.stubGlobal("Function", new Proxy(Function, { construct }));
  return count;
}

afterEach(() => {
  vi.unstubAllGlobals();
  configure({ compile: true });
});

test.runIf(canCompile)("only a hot path is compiled, and only once", () => {
  const compilations = countCompilations();
  const run = (limit) => select(["cold", ALL, (n) => n > limit], { cold: [1, 2] });
  expect([run(0), run(1), compilations.value]).toEqual([[1, 2], [2], 0]);
  for (let i = 0; i < 500; i++) expect(run(i % 2)).toEqual(i % 2 ? [2] : [1, 2]);
  expect(compilations.value).toBe(1);
});

test("configure({ compile: false }) avoids even the attempt", () => {
  const compilations = countCompilations();
  configure({ compile: false });
  for (let i = 0; i < 500; i++) expect(transform("never", inc, { never: 1 })).toEqual({ never: 2 });
  expect(compilations.value).toBe(0);
});

test("a refusal is met only once", () => {
  const program = `import { select } from "wend";
    let attempts = 0, found = 0;
    globalThis.Function = new Proxy(Function, { construct: (target, args) => (attempts++, new target(...args)) });
    for (let i = 0; i < 500; i++) found += select(["a", i % 2 ? "b" : "c"], { a: { b: 1, c: 1 } })[0];
    console.log(JSON.stringify({ attempts, found }));`;
  const flags = ["--disallow-code-generation-from-strings", "--input-type=module"];
  expect(JSON.parse(execFileSync(process.execPath, [...flags, "-e", program]))).toEqual({ attempts: 1, found: 500 });
});

test.each([EvalError, TypeError, SyntaxError])("a host may refuse with %o", (Refusal) => {
  const construct = () => {
    throw new Refusal("not here");
  };
  vi.stubGlobal("Function", new Proxy(Function, { construct }));
  for (let i = 0; i < 100; i++) expect(select([Refusal.name], { [Refusal.name]: 1 })).toEqual([1]);
});

test.runIf(canCompile)("a template that does not compile is an error, and other paths are still compiled", () => {
  const broken = { ...ALL, template: { id: "broken", emit: () => "if (" } };
  const error = thrownBy(() => Array.from({ length: 100 }, () => select([broken], [1])));
  expect([error.name, error.cause.name]).toEqual(["WendError", "SyntaxError"]);
  const compilations = countCompilations();
  for (let i = 0; i < 100; i++) select(["afterBroken"], {});
  expect(compilations.value).toBe(1);
});

test.runIf(canCompile)("pick does not hide a failure of its generated code", () => {
  const construct = (target) => new target("return () => misspelt");
  vi.stubGlobal("Function", new Proxy(Function, { construct }));
  const picking = pick("a");
  expect(() => Array.from({ length: 20 }, () => picking({ a: 1, b: 2 }))).toThrow("misspelt is not defined");
});

test.each(['"]; throw 1; //', "\\", "\n\u2028", "*/", "`${1}`", "\ud800", "__proto__"])(
  "the key %j stays text",
  (key) => {
    const data = Object.fromEntries([[key, 1]]);
    for (let i = 0; i < 100; i++) expect(Object.entries(transform([key], inc, data))).toEqual([[key, 2]]);
  },
);

test("a hot path ignores what is later added to Object.prototype", () => {
  for (let i = 0; i < 20_000; i++) select(["polluted"], {});
  Object.prototype.polluted = 1;
  const seen = [select(["polluted"], {}), Array.from({ length: 20 }, () => select([wend.MAP_VALS], {})).flat()];
  delete Object.prototype.polluted;
  expect(seen).toEqual([[undefined], []]);
});

const EDITS = [
  (x) => x,
  () => NONE,
  () => undefined,
  () => 0,
  (x) => (typeof x === "number" ? NONE : [x]),
  () => JSON.parse("{"),
];
const TESTS = [Boolean, (x) => typeof x === "object", (x) => x.length];
const generalStep = fc.constantFrom(wend.LAST, wend.KEY, wend.VAL, wend.NIL_TO_VECTOR, wend.AFTER_ELEM, wend.LEAVES);
const step = fc.oneof({ weight: 8, arbitrary: templateStep }, fc.constantFrom(...TESTS), generalStep);

/** All that a caller can see of one run. */
function observe(operation, path, data, log) {
  log.length = 0;
  try {
    const result = operation(path, data);
    return { result: spelledOut(result), same: Object.is(result, data), log: [...log] };
  } catch (error) {
    return { error: [error.name, error.message, error.location], log: [...log] };
  }
}

test.runIf(canCompile)(
  "compiled and general code agree on results, identity, errors and the order of callbacks",
  () => {
    const compilations = countCompilations();
    const documents = fc.array(mixed, { minLength: 12, maxLength: 12 });
    const property = fc.property(
      fc.array(step, { minLength: 1, maxLength: 4 }),
      documents,
      fc.constantFrom(...EDITS),
      fc.boolean(),
      (steps, all, edit, prepared) => {
        const log = [];
        const logged =
          (label, fn) =>
          (...args) => {
            log.push([label, spelledOut(args)]);
            return fn(args[0]);
          };
        const inline = steps.map((s, index) => (typeof s === "function" ? logged(index, s) : s));
        const path = prepared ? wend.path(inline) : inline;
        for (const operation of [select, selectFirst, (p, data) => transform(p, logged("edit", edit), data)]) {
          configure({ compile: false });
          const general = all.map((data) => observe(operation, path, data, log));
          configure({ compile: true });
          for (let i = 0; i < 64; i++) observe(operation, path, null, log);
          expect(all.map((data) => observe(operation, path, data, log))).toEqual(general);
        }
      },
    );
    fc.assert(property);
    expect(compilations.value).toBeGreaterThan(300);
  },
);

test.runIf(canCompile)("a prepared path still agrees once it has code of its own", () => {
  const compilations = countCompilations();
  const path = wend.path("own", wend.must("k".repeat(100)), 0);
  const data = { own: { ["k".repeat(100)]: [1] } };
  const results = Array.from({ length: 10_100 }, () => select(path, data)[0]);
  expect([new Set(results), compilations.value]).toEqual([new Set([1]), 2]);
});

test.runIf(canCompile)("a million distinct keys neither grow memory nor cause a compilation each", () => {
  const program = `import { path, select } from "wend";
    let compilations = 0, wrong = 0;
    globalThis.Function = new Proxy(Function, { construct: (target, args) => (compilations++, new target(...args)) });
    const heap = () => (gc(), process.memoryUsage().heapUsed);
    const before = heap();
    for (let n = 0; n < 1e6; n++) {
      const id = "id" + n;
      const steps = [[id, "name"], ["users", id, "name"], path("rows", n, id)][n % 3];
      for (let uses = n < 30000 ? 100 : 1; uses > 0; uses--) wrong += select(steps, null).length - 1;
    }
    console.log(JSON.stringify({ compilations, wrong, megabytes: (heap() - before) / 1e6 }));`;
  const output = execFileSync(process.execPath, ["--expose-gc", "--input-type=module", "-e", program]);
  const { compilations, wrong, megabytes } = JSON.parse(output);
  expect(wrong).toBe(0);
  expect(compilations).toBeLessThan(400);
  expect(megabytes).toBeLessThan(10);
});

test("a hot path asks a strict proxy only for the keys that it names", () => {
  const get = (target, name) =>
    typeof name === "symbol" || Object.hasOwn(target, name) ? target[name] : JSON.parse("{");
  const strict = new Proxy({ port: 80 }, { get });
  for (let i = 0; i < 100; i++) expect(select(["port"], strict)).toEqual([80]);
  const picking = pick("port");
  for (let i = 0; i < 100; i++) expect(picking(strict).port).toBe(80);
});
