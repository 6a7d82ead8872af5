import { once } from "node:events";
import { appendFileSync, chmodSync, lstatSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, test } from "vitest";
import { folderWith, printed } from "../support.js";

const utf16 = (text) => Buffer.from(text, "utf16le");
const SAVED_AS = {
  "a byte order mark": (text) => Buffer.from(`\uFEFF${text}`),
  "UTF-16LE": (text) => utf16(`\uFEFF${text}`),
  "UTF-16BE": (text) => utf16(`\uFEFF${text}`).swap16(),
  "UTF-16 without a mark": utf16,
  CRLF: (text) => Buffer.from(text.replaceAll("\n", "\r\n")),
  "UTF-16 with CRLF": (text) => utf16(`\uFEFF${text.replaceAll("\n", "\r\n")}`),
  "CR alone": (text) => Buffer.from(text.replaceAll("\n", "\r")),
  "blank lines": (text) => Buffer.from(`\n \n${text.replaceAll("}\n", "}\n\n")}`),
  "no final newline": (text) => Buffer.from(text.trimEnd()),
};

/** Standard output is UTF-8 with no mark, and ends its last line. */
function asPrinted(form, bytes) {
  const encoding = form === "UTF-16BE" ? "utf-16be" : form.includes("UTF-16") ? "utf-16le" : "utf-8";
  return new TextDecoder(encoding).decode(bytes).replace(/}$/, "}\n");
}

// In UTF-16 these three characters hold the bytes of a line feed, at odd and at even offsets.
const WORD = "é😀ਊĀਊ";

describe.each([
  ["my data.json", (n) => `{\n    "name": "${WORD}",\n    "n": ${n}\n}\n`],
  ["my data.jsonl", (n) => `{"name":"${WORD}","n":${n}}\n{ "n": 2.0 }\n`],
])("%s", (name, content) => {
  test.each(Object.entries(SAVED_AS))(
    "with %s reads as the clean file does, and an edit keeps that form",
    (form, save) => {
      const { wend, bytes } = folderWith({ [name]: save(content(1)) });
      expect(wend(["set", "$.n", "2"], save(content(1)))).toEqual(printed(asPrinted(form, save(content(2)))));
      expect(wend(["set", "$.n", "2", "--write", name])).toEqual(printed(""));
      expect(bytes(name)).toEqual(save(content(2)));
    },
  );
});

test.each([Buffer.from, SAVED_AS["UTF-16LE"]])(
  "a character that is split across chunks stays whole, case %#",
  async (save) => {
    const child = folderWith().start(["select", "$[0]", "--raw"]);
    const output = child.stdout.setEncoding("utf8").toArray();
    await sleep(400);
    for (const byte of save(`["${WORD}"]\n["${WORD}"]\n`)) {
      child.stdin.write(Buffer.of(byte));
      await sleep(2);
    }
    child.stdin.end();
    expect((await output).join("")).toBe(`${WORD}\n${WORD}\n`);
  },
);

test.each([
  ["a.json", '{\n  # the port\n  "n": 1\n}', "line 2, column 3: a comment in JSON starts with //"],
  ["a.json", '{\n  "n": 1,,\n}', "line 2, column 10: expected a key"],
  ["a.json", '{\n  /* the port\n  "n": 1\n}', "line 2, column 3: this comment is never closed"],
  ["a.json", "// to do\n", "line 1, column 1: the text is empty, or has only comments"],
  ["a.yaml", "a: 1\nb: [2\nc: 3\n", "line 3, column 1: flow sequence"],
  ["a.yaml", "n: &n 1\nm: *n\n", "line 1, column 1: changing $.n would also change $.m (line 2)"],
  ["a.yaml", "[".repeat(100_000), "line 1, column 1027: the nesting is deeper than the limit"],
  ["a.json", "", "line 1, column 1: the text is empty"],
  ["a.json", Buffer.from('{\n"n": "caf\xe9"}', "latin1"), "line 2, column 10: the bytes here are invalid UTF-8"],
  ["a.json", Buffer.of(0x1f, 0x8b, 8, 0), "line 1: the text is compressed with gzip"],
  ["a.jsonl", Buffer.from('{}\n{"n": "caf\xe9"}', "latin1"), "line 2, column 11: the bytes here are invalid UTF-8"],
  ["a.jsonl", '{}\n\n{"n":\n{}', "line 3, column 6: the text ends where a value should be"],
  ["a.jsonl", "{}\n5\n", 'line 2: Writing the key "n" needs a map, but $ is the number 5'],
  ["a.json", `\n${"[".repeat(100_000)}`, "line 2, column 1001: it is nested deeper than the limit of 1000 levels"],
])(
  "what cannot be read is refused with its line and cause, and the file stays whole, case %#",
  (name, content, message) => {
    const { wend, bytes, names } = folderWith({ [name]: content });
    expect(wend(["set", "$.n", "2", "--write", name])).toEqual({
      status: 1,
      stdout: "",
      stderr: expect.stringContaining(`wend: ${name}, ${message}`),
    });
    expect([bytes(name), names()]).toEqual([Buffer.from(content), [name]]);
  },
);

describe("--write", () => {
  const LINES = '{"n":1,"id":12345678901234567890}\n'.repeat(300_000);

  test("keeps the mode and follows a symlink", () => {
    const { wend, cwd, text } = folderWith({ "real.json": '{"n":1}' });
    chmodSync(join(cwd, "real.json"), 0o640);
    symlinkSync("real.json", join(cwd, "link.json"));
    expect(wend(["set", "$.n", "2", "--write", "link.json"])).toEqual(printed(""));
    expect([
      text("real.json"),
      statSync(join(cwd, "real.json")).mode & 0o777,
      lstatSync(join(cwd, "link.json")).isSymbolicLink(),
    ]).toEqual(['{"n":2}', 0o640, true]);
  });

  test("does not touch a file that did not change", () => {
    const { wend, cwd, names } = folderWith({ "a.json": '{ "n": 1.0, "n": 1e0 }' });
    const { ino, mtimeMs } = statSync(join(cwd, "a.json"));
    expect(wend(["delete", "$.absent", "--write", "a.json"]).status).toBe(0);
    expect([statSync(join(cwd, "a.json")), names()]).toMatchObject([{ ino, mtimeMs }, ["a.json"]]);
  });

  test("leaves the original whole when the write fails", () => {
    const { shell, text, names } = folderWith({ "a.jsonl": LINES });
    const { status, stderr } = shell("ulimit -f 100; wend set '$.n' 2 --write a.jsonl");
    expect([status, stderr]).toEqual([
      1,
      "wend: cannot write a.jsonl, which is left as it was: the file is too large\n",
    ]);
    expect([text("a.jsonl") === LINES, names()]).toEqual([true, ["a.jsonl"]]);
  });

  /** Starts a rewrite, and stops the process once the new version has begun to grow. */
  async function pausedMidway() {
    const folder = folderWith({ "a.jsonl": LINES });
    const child = folder.start(["set", "$.n", "2", "--write", "a.jsonl"]);
    while (folder.names().length === 1 && child.exitCode === null) await sleep(2);
    child.kill("SIGSTOP");
    return { ...folder, child };
  }

  test.each([
    ["SIGKILL", 2],
    ["SIGTERM", 1],
    ["SIGINT", 1],
  ])("leaves the original whole on %s", async (signal, files) => {
    const { child, text, names } = await pausedMidway();
    child.kill(signal);
    child.kill("SIGCONT");
    expect(await once(child, "exit")).toEqual([null, signal]);
    expect([text("a.jsonl") === LINES, names().length]).toEqual([true, files]);
  });

  test("does not overwrite what another program wrote meanwhile", async () => {
    const { child, cwd, text } = await pausedMidway();
    appendFileSync(join(cwd, "a.jsonl"), "{}\n");
    child.kill("SIGCONT");
    expect((await child.stderr.toArray()).join("")).toContain("another program changed it meanwhile");
    expect(text("a.jsonl") === `${LINES}{}\n`).toBe(true);
  });
});

describe("--rejects", () => {
  const MIXED = '{"n":\n{"n":1}\n{"n":3}\n5';

  test("sets bad records aside, after those of an earlier run, and goes on", () => {
    const { wend, text } = folderWith({ "a.jsonl": MIXED });
    const { status, stdout, stderr } = wend(["set", "$.n", "2", "--rejects", "bad"], MIXED);
    expect([status, stdout]).toEqual([1, '{"n":2}\n{"n":2}\n']);
    expect(stderr).toMatch(/line 1, .*\n.*line 4: .*\nwend: 2 bad records are in bad\n$/);
    wend(["set", "$.n", "2", "--rejects", "bad", "--write", "a.jsonl"]);
    expect([text("a.jsonl"), text("bad")]).toEqual([stdout, '{"n":\n5\n'.repeat(2)]);
  });

  test("starts on a line of its own, and does not strip a comment", () => {
    const { wend, text } = folderWith({ bad: "old", "a.json": '{"a":null}\n{\n# note\n' });
    expect(wend(["clean", "--write", "--rejects", "bad", "a.json"]).stderr).toContain("a comment in JSON");
    expect([text("bad"), text("a.json")]).toEqual(["old\n{\n", '{"a":null}\n{\n# note\n']);
  });

  test("never empties a file, or appends to an input", () => {
    const { wend, text } = folderWith({ "a.json": "{\nno\n}" });
    expect(wend(["clean", "--write", "--rejects", "bad", "a.json"]).status).toBe(1);
    expect(wend(["clean", "--rejects", "./a.json", "a.json"]).status).toBe(2);
    expect(text("a.json")).toBe("{\nno\n}");
  });
});
