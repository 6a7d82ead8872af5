import { spawnSync } from "node:child_process";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { keywordize, NONE, setval } from "wend";
import { parseJson, stringifyJson } from "wend/json";
import { editText, parseText } from "wend/text";
import { readYaml } from "../../src/text/yaml/read.js";
import { frozen } from "../support/data.js";
import { choices, drawEdit, drawYaml, picker } from "./drawn.js";

const [V11, V12] = [{ format: "yaml-1.1" }, { format: "yaml" }];

test.each([
  ["yes", "yes", true, true],
  ["Off", "Off", false, false],
  ["y", "y", "y", true],
  ["0644", 644, 420, 420],
  ["089", 89, "089", "089"],
  ["0o17", 15, "0o17", "0o17"],
  ["-0b1_01", "-0b1_01", -5, -5],
  ["1_000", "1_000", 1000, 1000],
  ["12:30", "12:30", 750, 750],
  ["1:30.5", "1:30.5", 90.5, 90.5],
  ["1e3", 1000, "1e3", "1e3"],
  ["-.5", -0.5, "-.5", -0.5],
  ["9_007_199_254_740_993", "9_007_199_254_740_993", 9007199254740993n, 9007199254740993n],
])("%s is delicate: %s in 1.2, %s in 1.1, and %s under %%YAML 1.1", (text, in12, in11, declared) => {
  const read = [parseText(text, V12), parseText(text, V11), parseText(`%YAML 1.1\n---\n${text}`, V12)];
  expect(read).toEqual([in12, in11, declared]);
  expect(parseText(`%YAML 1.2\n---\n${text}`, V11)).toEqual(in11);
  expect(readYaml(text).spellingOf(0).isDelicate).toBe(true);
});

test.each(["e3", "E5", ".", "-.", "+e1", "0x", "0b_", "_1", "1.2.3", "yES"])(
  "%s is a string in each version",
  (text) => {
    const read = [parseText(text, V12), parseText(text, V11), parseText(`%YAML 1.1\n---\n${text}`, V12)];
    expect(read).toEqual([text, text, text]);
    expect(readYaml(text).spellingOf(0).isDelicate).toBe(false);
  },
);

test("under 1.1, keys and dates stay strings", () => {
  expect(parseText("on: 2024-01-01\n0644: no", V11)).toEqual({ on: "2024-01-01", "0644": false });
});

test.each([V11, V12])("one of YAML's own tags settles a scalar's type in $format", (options) => {
  const text = "[!!float 1, !!bool yes, !!int '1_0', !!float 1e3, !!float 1_0, !!int 0o7, !!null '', !!str 1, !!int x]";
  expect(parseText(text, options)).toEqual([1, true, 10, 1000, 10, 7, null, "1", "x"]);
  const edited = editText("- !!float 1.5\n- !!bool yes\n- !!int x\n- !!int 1\n", () => [2, false, "5", 2.5], options);
  expect(edited).toBe('- !!float 2\n- !!bool false\n- "5"\n- 2.5\n');
});

test("a string is quoted over a word that 1.1 takes for a boolean, and an equal value keeps its spelling", () => {
  const text = "country: no\ntls: yes\nmode: 0644\n";
  expect(editText(text, () => ({ country: "no", tls: true, mode: 420 }), V11)).toBe(text.replace("no", '"no"'));
});

describe("the line ends of a block scalar outlast edits around it", () => {
  test.each([
    ["key: |\n  x\nb: 2", setval("b", NONE), "key: |\n  x\n"],
    ["key: >\r\n  x\r\nb: 2", setval("b", NONE), "key: >\r\n  x\r\n"],
    ["key: | # c\n  x", setval("b", 2), "key: |- # c\n  x\nb: 2"],
    ["key: |+2\n   x", setval("b", 2), "key: |2-\n   x\nb: 2"],
    ["a: 1\nkey: |\n  x", setval("a", 2), "a: 2\nkey: |\n  x"],
    ["- |\n  x\n- |\n  y", (items) => items.toReversed(), "- |-\n  y\n- |\n  x\n"],
    ["key: |+\n  x\nb: 2\n\nc: 3\n", setval("b", NONE), "key: |+\n  x\nc: 3\n"],
  ])("%j", (text, change, expected) => {
    for (const options of [V11, V12]) expect(editText(text, change, options)).toBe(expected);
  });
});

const PYYAML = `
import json, sys, yaml
class Loader(yaml.SafeLoader): pass
Loader.add_constructor("tag:yaml.org,2002:timestamp", Loader.construct_scalar)
def read(text):
    try: return {"data": yaml.load(text, Loader)}
    except Exception as error: return {"error": str(error)}
json.dump([read(text) for text in json.load(sys.stdin)], sys.stdout)`;

const python = ["/usr/bin/python3", "python3"].find((name) => spawnSync(name, ["-c", "import yaml"]).status === 0);
if (!python) console.warn("Skipping the tests that need PyYAML, which is python3-yaml in Debian.");

/** What PyYAML makes of each text, as `{ data }` or `{ error }`. */
function byPyYaml(texts) {
  const { stdout, stderr } = spawnSync(python, ["-c", PYYAML], { input: JSON.stringify(texts), maxBuffer: 2 ** 28 });
  expect(String(stderr)).toBe("");
  return JSON.parse(String(stdout));
}

describe.runIf(python)("PyYAML", () => {
  const { numRuns = 100 } = fc.readConfigureGlobal();

  test("reads any scalar as yaml-1.1 does", () => {
    const pieces = [..."0011789..::-+__eExb", "0x", "0b", "e+1", "59", "yes", "No", "OFF", "y", "~", "null"];
    const words = fc.array(fc.constantFrom(...pieces), { minLength: 1, maxLength: 5 });
    const texts = fc.sample(words, 20 * numRuns).map((parts) => `- ${parts.join("")}`);
    const read = byPyYaml(texts).flatMap(({ data }, index) =>
      data?.[0] instanceof Object || !data ? [] : [[texts[index], data]],
    );
    expect(read.length).toBeGreaterThan(texts.length / 2);
    // Through JSON, both sides lose the same: the sign of zero, and the digits that a double lacks.
    const asJson = (data) => JSON.stringify(JSON.parse(stringifyJson(data)));
    for (const [text, data] of read) expect(asJson(parseText(text, V11)), text).toBe(asJson(data));
  });

  test("reads a new number as that number", () => {
    const numbers = parseJson("[1e21, 1e-7, -1.5e300, 1.2345678901234567890123e5, 12345678901234567890123E-5]");
    const [{ data }] = byPyYaml([editText("", () => numbers, V12)]);
    expect(data).toEqual(numbers.map(Number));
  });

  test("reads an edited text as the function's result", () => {
    const delicate = ["yes", "Off", "0644", "1_000", "1e3", "y", "2024-01-01", "!!float 1", "0x1F"];
    const edits = fc.sample(fc.tuple(choices, choices), 3 * numRuns).flatMap(([a, b]) => {
      const pick = picker(b);
      const text = drawYaml(picker(a))
        .text.replace(/\d+\.50/g, () => pick(delicate))
        .replace(/(?<= [|>]2?)-/g, () => pick(["", "-", "+"]));
      const data = frozen(parseText(text, V11));
      const result = drawEdit(drawEdit(data, pick).result, pick).result;
      try {
        return [{ text, data, result, edited: editText(text, () => pick([result, keywordize(result)]), V11) }];
      } catch (error) {
        expect(error.message, text).toMatch(/a loose comment|would take in the lines/);
        return [];
      }
    });
    expect(edits.length).toBeGreaterThan(2.5 * numRuns);
    const read = byPyYaml(edits.flatMap(({ text, edited }) => [text, edited]));
    for (const [index, { text, data, result, edited }] of edits.entries()) {
      expect(read[2 * index], text).toEqual({ data });
      expect(read[2 * index + 1], `${text}\n---\n${edited}`).toEqual({ data: result });
    }
  });
});
