import { rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { describe, expect, test } from "vitest";
import { folderWith, PLAN_JSON, printed } from "../support.js";

const { wend } = folderWith();
const USERS = '{"users":[{"id":12345678901234567890,"first name":"Ann"},{"id":2}]}';

test.each([
  [["select", "$.users[*].id"], USERS, "12345678901234567890\n2\n"],
  [["select", "$..['first name']"], USERS, '"Ann"\n'],
  [["select", "$..['first name']", "--raw", "--locations"], USERS, '$.users[0]["first name"]\tAnn\n'],
  [["select", "$.absent"], USERS, ""],
  [["select", "$"], "", ""],
  [
    ["set", "$.a.b[0].c", "-1.5"],
    '{"id":12345678901234567890}',
    '{"id":12345678901234567890,"a":{"b":[{"c":-1.5}]}}\n',
  ],
  [["set", "$[*].n", "99999999999999999999"], '[{"n":1},{}]', '[{"n":99999999999999999999},{}]\n'],
  [["set", "$.n", "1"], '{ "n": 1.0 }\n{ "n": 2 }', '{ "n": 1.0 }\n{ "n": 1 }\n'],
  [["set", "$.__proto__.x", "1"], "{}", '{"__proto__":{"x":1}}\n'],
  [["delete", "$[0,2]"], "[\n\t1,\n\t2,\n\t3\n]", "[\n\t2\n]\n"],
  [["clean"], '{"a_b":null,"c_d":""}', '{"c_d":""}\n'],
  [["clean", "--keys", "camel"], '{"a_b":null}', '{"aB":null}\n'],
  [
    ["clean", "--drop", "nil,empty-string,empty", "--redact", "$..pin"],
    '{"a":{"b":[""]},"pin":1}',
    '{"pin":"[REDACTED]"}\n',
  ],
  [
    ["clean", "--keys", "kebab", "--drop", "nil", "--except", "$.a_b[1]"],
    '{"a_b":[null,{"c_d":null},{"c_d":1}]}',
    '{"a-b":[{"c_d":null},{"c-d":1}]}\n',
  ],
  [
    ["clean", "--drop", "nil", "--redact", "$..k", "--except", "$[?@.k == 1]"],
    '[{"k":1,"a":null}]',
    '[{"k":"[REDACTED]","a":null}]\n',
  ],
  [["clean", "--except", "$.a"], '{ "a": null }', '{ "a": null }\n'],
])("wend %j", (args, input, output) => {
  expect(wend(args, input)).toEqual(printed(output));
});

test.each(["select", "set", "rename", "delete", "clean", "migrate", "diff"])("%s has help with an example", (name) => {
  expect(wend([name, "--help"])).toEqual(printed(expect.stringContaining(`Example:\n  wend ${name} `)));
});

test.each([
  [[], "Usage: wend"],
  [["selct"], "Did you mean select?"],
  [["select"], "missing required argument"],
  [["select", "a.b"], "a query starts with $"],
  [["select", "$", "absent.json"], "cannot read absent.json: no such file"],
  [["select", "$", "."], "it is a folder"],
  [["set", "$.a", "dark"], "A string needs its own quotes"],
  [["set", "$.a", "1", "--write"], "--write needs a file"],
  [["delete", "$"], "the whole document"],
  [["clean", "--keys", "pascal"], "Allowed choices are camel, snake, kebab"],
  [["clean", "--drop", "null"], '--drop takes nil, empty-string, empty, not "null"'],
  [["migrate", "absent.ts"], "cannot load the plan absent.ts: no such file"],
  [["migrate", "plan.json", "--check", "--write"], "cannot be used with"],
])("wend %j is misuse", (args, message) => {
  expect(wend(args, "{}")).toEqual({ status: 2, stdout: "", stderr: expect.stringContaining(message) });
});

test("an error names the file, the line and the location, and the other files go on", () => {
  const { wend } = folderWith({
    "a.json": '{\n  "x": { "tags": 1 },\n  "rows": [\n    {},\n    { "tags": "admin" }\n  ]\n}',
    "b.jsonl": '{}\n\n{"rows":[0,5]}\n{}',
  });
  expect(wend(["set", "$.rows[1].tags.top", "1", "a.json", "b.jsonl"])).toEqual({
    status: 1,
    stdout: "",
    stderr:
      'wend: a.json, line 5: Writing the key "top" needs a map, but $.rows[1].tags is the string "admin"\n' +
      "wend: b.jsonl, line 1: Index 1 is out of range: the sequence at $.rows has length 0\n",
  });
});

describe("diff", () => {
  const { wend } = folderWith({
    "a.json": '{"id":9007199254740993,"n":[1]}',
    "same.json": '{\n"n":[1.0],"id":9007199254740993}',
    "b.json": '{"id":9007199254740992,"n":[]}',
    "a.jsonl": "1\n3\n",
    "bad.json": "{",
  });

  test("prints a patch, and exits with 1 on a difference", () => {
    expect(wend(["diff", "a.json", "same.json"])).toEqual(printed("[]\n"));
    expect(wend(["diff", "a.json", "b.json"])).toEqual(
      printed('[\n  {"op":"replace","path":"/id","value":9007199254740992},\n  {"op":"remove","path":"/n/0"}\n]\n', 1),
    );
    expect(wend(["diff", "a.jsonl", "-"], "1\n2\n3\n")).toEqual(
      printed('[\n  {"op":"add","path":"/1","value":2}\n]\n', 1),
    );
    expect(wend(["diff", "a.json", "bad.json"]).stderr).toContain("bad.json, line 1, column 2");
  });
});

describe("migrate", () => {
  const PLAN_TS = `import { ALL } from "wend";
    import { add, at, convert, defineMigrations, rename } from "wend/migrate";
    enum Locale { English = "en" }
    const checked = (value: string): string => { if (value === "?") throw new Error("no such theme"); return value; };
    export default defineMigrations({ versions: [
      { version: 1, steps: [at(["users", ALL], rename("mail", "email"))] },
      { version: 2, steps: [add("locale", Locale.English), convert("theme", checked, checked)] },
    ] });`;
  const PLAN_CJS = `exports.plan = require("wend/migrate").planFromJson(${PLAN_JSON});`;
  const OLD = '{"users":[{"mail":"a"}]}\n';
  const NEW = '{"users":[{"email":"a"}],"version":2,"locale":"en"}\n';
  const files = {
    "plan.ts": PLAN_TS,
    "plan.cjs": PLAN_CJS,
    "plan.js": `export default ${PLAN_JSON};`,
    "plan.json": PLAN_JSON,
    "data.jsonl": OLD + NEW,
  };

  test.each(["plan.ts", "plan.js", "plan.cjs", "plan.json"])("goes up and down with %s", (plan) => {
    const { wend } = folderWith(files);
    expect(wend(["migrate", plan], OLD)).toEqual(printed(NEW));
    expect(wend(["migrate", plan, "--to", "0"], NEW)).toEqual(printed(OLD));
  });

  test("runs a TypeScript plan in a folder that has no wend", () => {
    const { wend, cwd } = folderWith(files, tmpdir());
    const result = wend(["migrate", "plan.ts"], OLD);
    rmSync(cwd, { recursive: true });
    expect(result).toEqual(printed(NEW));
  });

  test("--dry-run lists the changes and the totals, and writes nothing", () => {
    const { wend, text } = folderWith(files);
    expect(wend(["migrate", "plan.json", "--dry-run", "data.jsonl"])).toEqual(
      printed(`data.jsonl, line 1: version 0 -> 2
  + /users/0/email: "a"
  - /users/0/mail: "a"
  + /version: 2
  + /locale: "en"

Matches by step:
  1  version 1  rename("mail", "email") at jsonPath("$.users[*]")
  1  version 2  add("locale")
  0  version 2  rename("colour", "color")  <- never matched

1 of 2 documents would change.
`),
    );
    expect(text("data.jsonl")).toBe(OLD + NEW);
  });

  test("--check fails until the work is done", () => {
    const { wend } = folderWith(files);
    const check = () => wend(["migrate", "plan.json", "--check", "data.jsonl"]);
    expect(check()).toEqual(printed("data.jsonl, line 1: version 0 -> 2\n1 of 2 documents would change.\n", 1));
    expect(wend(["migrate", "plan.json", "--write", "data.jsonl"])).toEqual(printed(""));
    expect(check()).toEqual(printed("0 of 2 documents would change.\n"));
  });

  test("--dry-run goes on past what --write would refuse, and writes no rejects", () => {
    const plan = `import { convert, defineMigrations } from "wend/migrate";
      setInterval(() => {}, 1000);
      export default defineMigrations({ versions: [{ version: 1, steps: [convert("a", (a) => a * 2)] }] });`;
    const { wend, names } = folderWith({ "plan.js": plan });
    expect(wend(["migrate", "plan.js", "--dry-run", "--rejects", "bad"], '{"a":"x"}\n{"a":1}')).toEqual({
      status: 1,
      stdout: expect.stringContaining("1 of 2 documents would change, and 1 would fail."),
      stderr: "wend: standard input, line 1: JSON cannot hold the number NaN, which is at $.a\n",
    });
    expect(names()).toEqual(["plan.js"]);
  });

  test("never writes to its own plan", () => {
    const { wend, text } = folderWith(files);
    expect(wend(["migrate", "plan.json", "--write", "./plan.json", "data.jsonl"]).status).toBe(0);
    expect(wend(["migrate", "plan.json", "--rejects", "plan.json"], "{").status).toBe(2);
    expect([text("plan.json"), text("data.jsonl")]).toEqual([PLAN_JSON, NEW + NEW]);
  });

  test("failures have no stack trace", () => {
    const { wend } = folderWith({
      ...files,
      "broken.ts": "export default (",
      "none.js": "export default 5",
      "typo.json": PLAN_JSON.replace('"add"', '"ad"'),
    });
    expect(wend(["migrate", "plan.ts"], '{"theme":"?"}')).toEqual({
      status: 1,
      stdout: "",
      stderr:
        'wend: standard input, line 1: Version 2, step convert("theme"): a function threw at $.theme: no such theme\n',
    });
    for (const [args, message] of [
      [["broken.ts"], "broken.ts:1:"],
      [["none.js"], "must export a plan"],
      [["typo.json"], 'Did you mean "add"'],
      [["plan.json", "--to", "9"], "latest version is 2"],
    ]) {
      const { status, stderr } = wend(["migrate", ...args], "{}");
      expect([status, stderr.split("\n").length, stderr]).toEqual([2, 2, expect.stringContaining(message)]);
    }
  });
});
