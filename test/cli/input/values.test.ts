import { once } from "node:events";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { splitRecords } from "../../../src/cli/input/values/split.js";
import { folderWith, printed } from "../support.js";

const pretty = (value, indent = 2) => `${JSON.stringify(value, null, indent)}\n`;

describe("values one after another", () => {
  const DOCUMENTS = [{ name: "a", tags: ["]", '"{'] }, { name: "b" }, { name: "c", x: null }];

  test.each(["e.json", "e.jsonl", "e"])("are read and written in %s", (name) => {
    const { wend, text } = folderWith({ [name]: DOCUMENTS.map((value) => pretty(value)).join("") });
    expect(wend(["select", "$.name"], text(name))).toEqual(printed('"a"\n"b"\n"c"\n'));
    expect(wend(["clean", "--write", name])).toEqual(printed(""));
    expect(text(name)).toBe(pretty(DOCUMENTS[0]) + pretty(DOCUMENTS[1]) + pretty({ name: "c" }));
  });

  test("may share a line, and stay apart when they are edited or set aside", () => {
    const { wend, text } = folderWith({ a: '{}[]"x" 1\n', b: "{}7{}\n" });
    expect(wend(["select", "$", "a"])).toEqual(printed('{}\n[]\n"x"\n1\n'));
    wend(["set", "$", "5", "--write", "a"]);
    expect(wend(["select", "$", "a"])).toEqual(printed("5\n5\n5\n5\n"));
    wend(["set", "$.n", "1", "--write", "--rejects", "bad", "b"]);
    expect([text("b").replaceAll(" ", ""), text("bad")]).toEqual(['{"n":1}{"n":1}\n', "7\n"]);
  });

  test("are answered before the input ends", async () => {
    const child = folderWith().start(["select", "$.n"]);
    child.stdin.write(pretty({ n: 1 }));
    expect(String(await once(child.stdout, "data"))).toBe("1\n");
    child.stdin.end();
  });

  test("stream, though they are far larger than the heap", () => {
    const { shell } = folderWith({ one: pretty({ n: 1, text: "x".repeat(1000) }) });
    const script = `(yes "$(cat one)" || true) | head -n 400000 | NODE_OPTIONS=--max-old-space-size=64 wend select '$.n'`;
    expect(shell(`${script} | wc -l`)).toEqual(printed("100000\n"));
  });

  test.each([
    [[], '{\n "n": {}\n}\n{\n "n": x\n}', "line 5, column 7: expected a value"],
    [[], '{}\n  {"n": x}', "line 2, column 9: expected a value"],
    [[], '{\n}{\n "n": x\n}', "line 3, column 7: expected a value"],
    [[], '{}\n{\n "n": 1\n}', 'line 3: Writing the key "m" needs a map'],
    [["--lines"], '{}\n{\n "n": {}\n}', "line 2: with --lines, each value must be on one line"],
    [["--lines"], "{} {}", "line 1, column 4: expected the end of the text"],
  ])("an error has its place in the file, case %#", (flags, input, message) => {
    expect(folderWith().wend(["set", "$.n.m", "1", ...flags], input).stderr).toContain(message);
  });
});

describe("--rejects takes no piece of a larger value for a record", () => {
  test("in a whole document that is named as JSON Lines", () => {
    const content = pretty({ tags: ["a", "b"] });
    const { wend, text } = folderWith({ "x.jsonl": content });
    expect(wend(["clean", "--rejects", "r", "--write", "x.jsonl"])).toEqual(printed(""));
    expect(wend(["clean", "--lines", "--rejects", "s", "--write", "x.jsonl"]).status).toBe(1);
    expect([text("x.jsonl"), text("r"), text("s")]).toEqual([content, "", content]);
  });

  test.each([
    '{\n  "tags": [\n    "a",\n    "b"\n',
    '{\n"tags": [\n"a",\n"b"\n',
    '[\n{"a":1}\n',
    '[\n{"a":1}\n{"a":2}\n{"a":3}\n]\n',
    '[{"a":1},\n{"a":2}\n',
    '{"rows":[\n{"a":1}\n{"a":2}\n]}\n',
    '{"rows":[\n{"a":1},\n{"a":2}\n{"a":3}\n',
    '[{"a":1}\n,{"a":2}\n,\n{"a":3}\n',
    '{"a":1},\n{"a":2}\n]\n',
    '    "a"\n  ]\n}\n',
    '{\n  "a": 1\n  }\n  "b": [\n    2\n  ]\n}\n',
    '{\n  "a": "one\n2\nthree",\n  "b": [\n    4\n  ]\n}\n',
    '{\n<<<<<<< ours\n  "a": [\n    1\n=======\n    2\n>>>>>>> theirs\n  ]\n}\n',
  ])("in %j", (content) => {
    const { wend, text } = folderWith({ "x.jsonl": content });
    expect(wend(["set", "$", "0", "--rejects", "r", "--write", "x.jsonl"]).status).toBe(1);
    expect([text("x.jsonl"), text("r")]).toEqual([content, content]);
  });

  test("nor a record for a piece, between bad lines of JSON Lines", () => {
    const bad = ['{"n":', '{"n":1}}', "oops", '{"n":[1,', '"n":2}', '{"n":"a', '{"n":1},', '{"n":1}{"n"', "{"];
    const good = '{"n":0}\n{"n":0}\n';
    const { wend, text } = folderWith({ a: bad.map((line) => `${line}\n${good}`).join("") });
    wend(["clean", "--rejects", "r", "--write", "a"]);
    expect([text("a"), text("r")]).toEqual([good.repeat(bad.length), `${bad.join("\n")}\n`]);
  });

  test("and goes on after it", () => {
    const [good, cut, broken] = [pretty({ n: [1] }), '{\n  "n": [\n    1,\n', '{\n  "n": [\n    1\n    2\n  ]\n}\n'];
    const { wend, text } = folderWith({ a: good + cut + good + broken + good });
    expect(wend(["clean", "--rejects", "r", "--write", "a"]).stderr).toContain("2 bad records");
    expect([text("a"), text("r")]).toEqual([good.repeat(3), cut + broken]);
  });
});

test.each(["hunter2", "77hunter", "trueish", '"a\\qb"', "§", "NaN", '"a\tb"', '"a"hunter"', "1 hunter"])(
  "an error of clean --redact does not quote %s",
  (secret) => {
    const { wend } = folderWith({ a: `{"pin":${secret}}` });
    for (const flags of [[], ["--write"], ["--rejects", "r"]]) {
      const { stderr } = wend(["clean", "--redact", "$.pin", "a", ...flags]);
      expect(stderr).toMatch(/^wend: a, line 1, column \d+: \w/);
      expect(stderr).not.toMatch(/hunter|77|ish|\\q|§|U\+|NaN/);
    }
  },
);

describe("splitting", () => {
  const SETTINGS = { seed: 12, numRuns: 300 };
  const scalar = fc.oneof(fc.nat(99), fc.constantFrom(null, "a", '"]\\', "},{", "é😀ਊ"));
  const nest = (item) =>
    fc.oneof(
      fc.array(item, { minLength: 1, maxLength: 3 }),
      fc.dictionary(fc.constantFrom("a", "b", "["), item, { minKeys: 1 }),
    );
  const document = nest(fc.oneof(scalar, nest(fc.oneof(scalar, nest(scalar)))));

  /** The text of each record that is whole. It also checks that the pieces add up to the input. */
  async function wholeRecords(text, size = 64, encoding = "utf-8") {
    const input = Buffer.from(text, encoding);
    async function* chunks() {
      for (let at = 0; at < input.length; at += size) yield input.subarray(at, at + size);
    }
    const read = (bytes) => {
      try {
        JSON.parse(bytes.toString(encoding));
        return bytes.toString(encoding);
      } catch {
        return undefined;
      }
    };
    const pieces = [];
    for await (const batch of splitRecords(chunks(), { name: "a", encoding, read })) {
      for (const { before, bytes, after, record } of batch)
        pieces.push({ all: Buffer.concat([before, bytes, after]), record });
    }
    expect(Buffer.concat(pieces.map(({ all }) => all)).equals(input)).toBe(true);
    return pieces.flatMap(({ record }) => record ?? []);
  }

  test("finds every value, whatever its layout, the encoding and the chunks", () => {
    const entry = fc.tuple(fc.oneof(document, scalar), fc.nat(2), fc.constantFrom("\n", " ", "\r\n\n", "\n  "));
    const encodings = fc.constantFrom("utf-8", "utf-16le");
    const property = fc.asyncProperty(fc.array(entry), fc.nat(40), encodings, async (entries, size, encoding) => {
      const texts = entries.map(([value, indent]) => JSON.stringify(value, null, indent));
      const input = texts.map((text, index) => text + entries[index][2]).join("");
      expect(await wholeRecords(input, size + 1, encoding)).toEqual(texts);
    });
    return fc.assert(property, SETTINGS);
  });

  test("finds no record in a document that is cut short or has lost a character", () => {
    const property = fc.asyncProperty(document, fc.nat(), fc.constantFrom("  ", ""), async (value, place, indent) => {
      const text = JSON.stringify({ value }, null, 1).replace(/^ +/gm, (spaces) => indent.repeat(spaces.length));
      const at = place % text.length;
      expect(await wholeRecords(text.slice(0, at))).toEqual([]);
      const damaged = (text.slice(0, at) + text.slice(at + 1)).toWellFormed();
      expect([[], [damaged]]).toContainEqual(await wholeRecords(damaged));
    });
    return fc.assert(property, { ...SETTINGS, numRuns: 2000 });
  });

  test("loses only the record that is cut short", () => {
    const property = fc.asyncProperty(
      document,
      fc.nat(),
      fc.nat(2),
      fc.nat(2),
      async (value, place, indent, before) => {
        const text = JSON.stringify({ value }, null, indent);
        const cut = text.slice(0, 1 + (place % (text.length - 1)));
        const good = Array(before + 2).fill(text);
        expect(await wholeRecords(good.toSpliced(before, 0, cut).join("\n"))).toEqual(good);
      },
    );
    return fc.assert(property, { ...SETTINGS, numRuns: 2000 });
  });
});
