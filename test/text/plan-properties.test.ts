import fc from "fast-check";
import { findNodeAtLocation, getNodeValue, parseTree } from "jsonc-parser";
import { describe, expect, test } from "vitest";
import { defineMigrations, MigrationError } from "wend/migrate";
import { editText } from "wend/text";
import { isScalar, isSeq, parseDocument } from "yaml";
import { choices, picker } from "./drawn.js";
import { drawDocument, drawStep, textOf } from "./plan-draws.js";
import { dataOf, nodesOf, unbound } from "./plan-model.js";

// Where each comment, tag and spelling should land is worked out by plan-model.ts, and where it did by other parsers.

function readYaml(text) {
  const document = parseDocument(text, { keepSourceTokens: true });
  expect(document.errors).toEqual([]);
  function memberAt(location) {
    const [parent, key] = [document.getIn(location.slice(0, -1), true), location.at(-1)];
    const pair = isSeq(parent) ? undefined : parent.items.find((item) => String(item.key.source) === key);
    const node = pair ? pair.value : parent.items[key];
    const dash = !pair && !parent.flow && parent.srcToken.items[key].start.find(({ type }) => type === "seq-item-ind");
    const start = pair ? pair.key.range[0] : dash ? dash.offset : node.range[0];
    const end = isScalar(node) || node.flow ? node.range[1] : start;
    return { start, end, tag: node.tag, spelling: text.slice(node.range[0], node.range[1]) };
  }
  return { data: document.toJS(), memberAt };
}

function readJson(text) {
  const errors = [];
  const tree = parseTree(text, errors);
  expect(errors).toEqual([]);
  function memberAt(location) {
    const { offset, length, parent } = findNodeAtLocation(tree, location);
    const start = parent.type === "property" ? parent.offset : offset;
    return { start, end: offset + length, spelling: text.slice(offset, offset + length) };
  }
  return { data: structuredClone(getNodeValue(tree)), memberAt };
}

/** The comments on a member's first and last line, and on the lines of comments right above it. */
function commentsAt(text, { start, end }) {
  const lines = text.split("\n");
  const [first, last] = [start, end].map((offset) => text.slice(0, offset).split("\n").length - 1);
  const top = lines.findLastIndex((line, index) => index < first && !/^[\s-]*(?:#|\/\/)/.test(line)) + 1;
  return [...lines.slice(top, first + 1), lines[last]].join("\n").match(NOTE) ?? [];
}

const NOTE = /(?:above|beside)\d+\./g;

/** The steps are in the order in which they run, and each second one starts a version. */
function planOf(steps, isDown) {
  const ordered = isDown ? steps.toReversed() : steps;
  const versions = [1, 2, 3, 4].map((version) => ({ version, steps: ordered.slice(2 * version - 2, 2 * version) }));
  const range = isDown ? { from: 4, to: 0 } : { from: 0 };
  return [defineMigrations({ versionAt: null, versions }), range];
}

/** Draws steps that the plan does not refuse, and applies each to the model. */
function drawSteps(pick, root, isDown) {
  const drawn = [];
  for (let left = pick([8, 2, 4, 6]); left > 0; left--) {
    const next = drawStep(pick, root, isDown);
    if (!next) continue;
    const [plan, range] = planOf([next.step], isDown);
    const before = dataOf(root);
    let after: unknown;
    try {
      after = plan.migrate(before, range);
    } catch (error) {
      if (error instanceof MigrationError) continue;
      throw error;
    }
    if (after === before && !next.kinds.includes("oneWay")) continue;
    next.apply(root);
    expect(dataOf(root), `the model of ${next.name} on ${JSON.stringify(before)}`).toEqual(after);
    drawn.push(next);
  }
  return drawn;
}

describe.each([
  ["yaml", readYaml],
  ["json", readJson],
])("a drawn plan on %s", (format, read) => {
  test.each(["up", "down"])(
    "going %s, takes each comment, tag and spelling to its place",
    { timeout: 3_600_000 },
    (way) => {
      const seen = new Set();
      const property = fc.property(choices, choices, fc.constantFrom("\n", "\r\n"), (a, b, lineEnd) => {
        const root = drawDocument(picker(a), format);
        const text = textOf(root, format).replaceAll("\n", lineEnd);
        unbound.clear();
        const drawn = drawSteps(picker(b), root, way === "down");
        const [plan, range] = planOf(
          drawn.map(({ step }) => step),
          way === "down",
        );
        const story = `${text}\n${drawn.map(({ name }) => name).join("\n")}\n\n`;
        const edited = editText(text, plan, { format, ...range });
        expect(edited.replaceAll(lineEnd, ""), story + edited).not.toMatch(/[\r\n]/);
        const { data, memberAt } = read(edited);
        expect(data, story + edited).toEqual(dataOf(root));
        const members = nodesOf(root).slice(1);
        for (const [location, { value, notes, tag, spelling }] of members) {
          const found = memberAt(location);
          const message = `at ${location}\n${story}${edited}`;
          expect(commentsAt(edited, found), message).toEqual(expect.arrayContaining(notes));
          expect(found.tag, message).toBe(typeof value === "string" ? tag : undefined);
          if (spelling) expect(found.spelling, message).toBe(spelling);
        }
        const all = edited.match(NOTE) ?? [];
        const wanted = members.flatMap(([, { notes }]) => notes);
        expect(all, story + edited).toEqual([...new Set(all)]);
        expect(
          all.filter((note) => !unbound.has(note) && !wanted.includes(note)),
          story + edited,
        ).toEqual([]);
        for (const kind of drawn.flatMap(({ kinds }) => kinds)) seen.add(kind);
      });
      // A failure prints its text and its steps, which say more than shrunk choices would.
      fc.assert(property, { endOnFailure: true });
      expect(seen.size).toBeGreaterThan(20);
      if (process.env.RUNS) console.log(format, way, [...seen].sort().join(" "));
    },
  );
});
