import { runInNewContext } from "node:vm";
import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import {
  ALL,
  collectOne,
  continueThenStay,
  deepKey,
  KEY,
  MAP_VALS,
  multiPath,
  recursivePath,
  stayThenContinue,
  unkeywordize,
} from "wend";
import * as m from "wend/migrate";
import { frozen } from "../../support/data.js";
import { ALL_FORMS, down, planOf, up } from "./support.js";

const { tree } = fc.letrec((tie) => ({
  tree: fc.record(
    { n: fc.nat(9), kids: fc.oneof({ maxDepth: 3 }, fc.constant([]), fc.array(tie("tree"), { maxLength: 3 })) },
    { noNullPrototype: true },
  ),
}));
const renamed = ({ n, kids }) => ({ n: n + 1, children: kids.map(renamed) });
const sizeOf = ({ kids }) => kids.reduce((sum, kid) => sum + sizeOf(kid), 1);
const count = m.convert(
  "n",
  (n) => n + 1,
  (n) => n - 1,
);

const PATHS = [stayThenContinue, continueThenStay].flatMap((order) =>
  [["kids"], ["children"], ["kids", "children"]].map((keys) => [
    `${order.name} through ${keys.join(" and ")}`,
    recursivePath((self) => order(multiPath(...keys), ALL, self)),
  ]),
);

describe.each(ALL_FORMS)("on %s data", (_, form) => {
  test.each(PATHS)("%s edits each level once, up and down", (_name, path) => {
    const step = m.at(path, m.rename("kids", "children"), count);
    fc.assert(
      fc.property(tree, (data) => {
        const preview = planOf(step).preview(form(data), { from: 0 });
        expect(unkeywordize(preview.data)).toEqual(renamed(data));
        expect(preview.steps.map(({ matched }) => matched)).toEqual([sizeOf(data), sizeOf(data)]);
        expect(unkeywordize(down(step, preview.data))).toEqual(data);
      }),
      { numRuns: 20 },
    );
  });

  test("a recursion follows a key that is moved, and a built-in descent comes back down", () => {
    const data = { kids: [{ kids: [{ kids: [] }] }] };
    const moving = m.at(PATHS[0][1], m.move("kids", ["sub", "all"]));
    expect(unkeywordize(up(moving, form(data)))).toEqual({ sub: { all: [{ sub: { all: [{ sub: { all: [] } }] } }] } });
    for (const step of [moving, m.at([deepKey("kids"), ALL], m.rename("kids", "children"))])
      expect(unkeywordize(down(step, up(step, form(data))))).toEqual(data);
  });

  test("an error deep in a recursion has its place", () => {
    const step = m.at(PATHS[0][1], m.rename("kids", "children"));
    expect(() => up(step, form({ kids: [{ kids: [], children: 1 }] }))).toThrow("$.kids[0].children already exists");
  });

  test.each(PATHS)("%s does not stop in silence at a level that it does not fit", (_name, path) => {
    const step = m.at(path, m.rename("kids", "children"));
    const broken = (key) => form({ [key]: [{ [key]: 5 }, { [key]: [{ [key]: [] }] }] });
    expect(() => up(step, broken("kids"))).toThrow("ALL needs a collection");
    expect(() => down(step, broken("children"))).toThrow("ALL needs a collection");
  });

  test("a recursion may go through what its steps make", () => {
    const step = m.at(PATHS[0][1], m.wrap("kids"));
    const data = { a: 1, b: 2, kids: { a: 1, b: 2, c: 3, kids: { a: 1 } } };
    expect(unkeywordize(up(step, form(data)))).toEqual({ a: 1, b: 2, kids: [{ a: 1, b: 2, c: 3, kids: [{ a: 1 }] }] });
  });

  test("every function gets what the enclosing paths collected, outermost first", () => {
    const seen = [];
    const spy =
      (result) =>
      (_value, ...collected) => {
        seen.push(unkeywordize(collected));
        return result;
      };
    const steps = [
      m.add("b", spy(1)),
      m.convert("a", spy(1)),
      m.split("a", ["c"], spy([1])),
      m.combine(["c"], "d", spy(1)),
      m.when(spy(true), m.custom({ up: spy(1) })),
    ];
    up(
      m.at([collectOne("id"), "rows"], m.at([MAP_VALS, KEY], ...steps), m.add("z", spy(1))),
      form({ id: 7, rows: { k: { a: 0 } } }),
    );
    expect(seen).toEqual([...Array(6).fill([7, "k"]), [7]]);
  });
});

test.each(PATHS.slice(0, 1))("%s reaches 1,000 levels, and stops at a cycle", (_, path) => {
  let data = { kids: [] };
  for (let level = 2; level < 1000; level += 2) data = { kids: [data] };
  const step = m.at(path, m.rename("kids", "children"));
  const latest = up(step, data);
  expect(JSON.stringify(latest)).toBe(JSON.stringify(data).replaceAll("kids", "children"));
  expect(JSON.stringify(down(step, latest))).toBe(JSON.stringify(data));
  const cycle = { kids: [] };
  cycle.kids.push(cycle);
  expect(() => up(step, cycle)).toThrow("contains itself");
});

test("one object at two levels is edited at both", () => {
  const leaf = { n: 0, kids: [] };
  const data = frozen({ n: 0, kids: [leaf, { n: 0, kids: [leaf] }] });
  for (const [, path] of PATHS)
    expect(up(m.at(path, m.rename("kids", "children"), count), data)).toEqual(renamed(data));
});

const then = vi.fn();
test.each([
  ["a thenable", () => ({ then })],
  ["a promise from another realm", () => runInNewContext("Promise.reject(1)")],
])("%s is refused, wherever a function returns it", (_, fn) => {
  for (const step of [
    m.convert("a", fn),
    m.add("b", fn),
    m.custom({ up: fn }),
    m.when(fn),
    m.split("a", ["b"], () => [fn()]),
    m.combine(["a"], "b", fn),
  ])
    expect(() => up(step, { a: 1 })).toThrow("returned a promise");
  expect(then).not.toHaveBeenCalled();
});
