import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { COMPILERS, errorsIn } from "./compilers.js";

const HEADER = `import type { PullRequestEvent } from "@octokit/webhooks-types";
import type * as I from "immutable";
import * as w from "wend";
import { ALL, multiPath, path, pipeline, select, setval, transform } from "wend";
import { camelKeys, coerce, omit, pick, prune, redact } from "wend/clean";
declare const data: { users: { name: string; age: number; nick?: string }[] };
declare const event: PullRequestEvent;`.replaceAll("\n", " ");

const noKey = (key) => `There is no key '${key}' here`;
const mayBeNil = (key) => `The value at '${key}' may be nil, which the function does not take. Use must or nilToVal`;
const doesNotTake = (key) => `The function does not take the value at '${key}'`;
const creates = (key, remedy = "nilToVal(an empty one)") =>
  `If '${key}' is nil, this write makes another kind of container. Put ${remedy} after it`;
const UNCALLED = "Call each cleaner that you give to pipeline, as in prune() and camelKeys()";

/** Each call, and the sentence in the first line of its only error. */
const MISTAKES = [
  // Inside a prepared path or a navigator
  ['select(path("users", ALL, "naem"), data)', noKey("naem")],
  ['select([path("users", ALL, "naem")], data)', noKey("naem")],
  ['transform(path("users", ALL, "naem"), (x) => x, data)', noKey("naem")],
  ['select(multiPath("users", "usres"), data)', noKey("usres")],
  ['select(["users", ALL, multiPath("name", "agee")], data)', noKey("agee")],
  // In a type too wide to print
  ['select("acton", event)', noKey("acton")],
  ['select(["pull_request", "titel"], event)', noKey("titel")],
  ['w.getIn(event, ["pull_request", "titel"])', noKey("titel")],
  ['setval(["pull_request", "head"], 1, event)', "The value does not fit 'head'"],
  // When the data arrives
  ['transform("nick", (s: string) => s.trim())({} as { nick?: string })', mayBeNil("nick")],
  ['transform(["users", ALL, "age"], (s: string) => s.trim())(data)', doesNotTake("age")],
  ['transform([ALL, "agee"], (n: number) => n + 1)([{ age: 1 }])', noKey("agee")],
  ['select(["users", ALL, "naem"])(data)', noKey("naem")],
  ['select(["users", ALL, (n: number) => n > 1])(data)', "This predicate takes another type"],
  ['setval(path("users", ALL, "naem"), "")(data)', noKey("naem")],
  ['w.traverse(["users", ALL, "name"], (sum, n: number) => sum + n, 0)(data)', doesNotTake("name")],
  ['w.traverseAll("usres")([data])', noKey("usres")],
  ['w.replaceIn(["users", ALL, "nick"], (s: string) => [s, s])(data)', mayBeNil("nick")],
  ['w.transformAsync(["users", ALL, "nick"], async (s: string) => s)(data)', mayBeNil("nick")],
  ['w.multiTransform(["usres", w.terminalVal(1)])(data)', noKey("usres")],
  ['data.users.map(transform("agee", (n: number) => n))', noKey("agee")],
  ['pick("acton")(event)', noKey("acton")],
  ['coerce(["users", ALL, "agee"], "number")(data)', noKey("agee")],
  ['pick("b")(w.keywordize({ a: 1 }))', noKey("b")],
  [
    'omit(["password", "token"])({ password: "p", token: "t" })',
    "There is no key 'token' in a string. An array of keys is one path",
  ],
  ['redact([["users", "name"]])(data)', "There is no key 'name' in a sequence. Put ALL or an index before it"],
  // A write that would make the wrong container
  ['setval(["tags", 0], "x", {} as { tags?: string[] })', creates("tags", "NIL_TO_VECTOR")],
  ['setval(["tags", 0], "x")({} as { tags: string[] | null })', creates("tags", "NIL_TO_VECTOR")],
  ['w.updateIn({} as { tags?: string[] }, ["tags", 0], () => "x")', creates("tags", "NIL_TO_VECTOR")],
  ['w.assocIn({} as { by?: Map<string, 1> }, ["by", "a"], 1)', creates("by")],
  ['transform([ALL, path("list", 0)], () => 1, [] as { list?: I.List<1> }[])', creates("list")],
  ['setval(["list", w.AFTER_ELEM], 1, {} as { list?: I.List<1> })', creates("list")],
  ['setval(["ui", "zoom"], 1, {} as I.RecordOf<{ ui?: { zoom: 1 } }>)', creates("ui")],
  ['setval(w.keypath("by", "a"), 1, {} as { by?: Map<string, 1> })', creates("by")],
  // A key that is one of several
  ['setval("a" as "a" | "b", "x", { a: 1, b: "s" })', "The value does not fit 'a'"],
  // In a pipeline
  ['pipeline(pick("acton"), omit("sender"))(event)', noKey("acton")],
  ['pipeline(omit("sender"), pick("sender"), camelKeys())(event)', noKey("sender")],
  ['pipeline(camelKeys(), coerce("a_b", "number"), JSON.stringify)({ a_b: "1" })', noKey("a_b")],
  ['pipeline(prune(), pipeline(omit("a"), pick("c")))({ a: 1, b: 2 })', noKey("c")],
  ['pipeline((e: PullRequestEvent) => e, transform("number", (s: string) => s), prune())', doesNotTake("number")],
  ['pipeline(prune(), w.traverse("usres", (sum, n: number) => sum + n, 0))(data)', noKey("usres")],
  ['pipeline(omit("b"), w.traverse("a", (sum, n: number) => sum + n, 0), String)({ a: "" })', doesNotTake("a")],
  ['pipeline(select(["users", ALL]), w.traverseAll("naem"))(data)', noKey("naem")],
  ['pipeline(select(["usres", ALL]), w.traverseAll("name"))(data)', noKey("usres")],
  ['pipeline(prune(), w.traverseAll("users"))(data)', "traverseAll needs an iterable of documents"],
  ["pipeline(prune, camelKeys)", UNCALLED],
  ["pipeline(prune(), camelKeys)", UNCALLED],
];

const folder = join(import.meta.dirname, ".generated/messages");
mkdirSync(folder, { recursive: true });
writeFileSync(join(folder, "calls.ts"), [HEADER, ...MISTAKES.map(([call]) => `${call};`)].join("\n"));

describe.each(COMPILERS)("TypeScript %s", (_, compiler) => {
  let errors = [];
  test.beforeAll(() => {
    errors = errorsIn(folder, compiler);
  });

  test.each(MISTAKES.map((mistake, index) => [...mistake, index + 2]))("%s says: %s", (_call, sentence, line) => {
    const firstLines = errors.filter((error) => error.line === line).map(({ message }) => message.split("\n")[0]);
    expect(firstLines).toEqual([expect.stringContaining(`"${sentence}"`)]);
  });

  test("a forgotten call gets a short message", () => {
    const lengths = errors.filter(({ message }) => message.includes(UNCALLED)).map(({ message }) => message.length);
    expect(Math.max(...lengths)).toBeLessThan(400);
  });
});
