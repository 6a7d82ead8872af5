import { readFileSync } from "node:fs";
import { parse, parseDocument, stringify } from "yaml";
import { camelKeys } from "../../dist/clean.js";
import { ALL, setval, transform } from "../../dist/index.js";
import { at, defineMigrations, move, rename, wrap } from "../../dist/migrate.js";
import { editText } from "../../dist/text.js";
import { load, payloads } from "./data.mjs";
import { scaling, within } from "./harness.mjs";

// `editText` parses three times: for the function, to see if that changed its argument, and to check the result.

const anonymous = setval(["sender", "login"], "anonymous");
const rewritten = (text, edit) => JSON.stringify(edit(JSON.parse(text)));

function makeRows(size) {
  return Array.from({ length: size }, (_, n) => ({
    user_id: n,
    full_name: `user ${n}`,
    home_town: { zip_code: n % 97 },
  }));
}

const asJson = (size) => JSON.stringify(makeRows(size), null, 2);
const rowCount = (text) => text.match(/user_?id/gi).length;
const wideMap = (size) =>
  JSON.stringify([Object.fromEntries(makeRows(size).map((row) => [`key_${row.user_id}_x`, row]))], null, 2);

const plan = defineMigrations({
  versionAt: null,
  versions: [
    { version: 1, steps: [at(ALL, move(["home_town", "zip_code"], ["address", "zip"]), rename("full_name", "names"))] },
    { version: 2, steps: [at(ALL, wrap("names"), move("user_id", ["account", "user_id"]))] },
  ],
});
const asCommentedYaml = (size) => stringify(makeRows(size)).replace(/\d$/gm, "$& # why");

export default {
  "editText: one set in each webhook payload": () => {
    const texts = payloads.map((payload) => JSON.stringify(payload));
    return within(5, {
      "parse and stringify": () => texts.map((text) => rewritten(text, anonymous)),
      wend: () => texts.map((text) => editText(text, anonymous)),
    });
  },
  "editText: one set in 20 MB": () => {
    const text = readFileSync(load.resolve("@mdn/browser-compat-data"), "utf8");
    const edit = setval(["__meta", "version"], "0");
    const contestants = { "parse and stringify": () => rewritten(text, edit), wend: () => editText(text, edit) };
    return within(5, contestants, { comparable: (result) => JSON.parse(result).__meta, rounds: 3 });
  },
  "editText: one set in YAML": () => {
    const text = stringify(payloads.slice(0, 10));
    const viaDocument = () => {
      const document = parseDocument(text);
      document.setIn([5, "sender", "login"], "anonymous");
      return String(document);
    };
    const wend = () => editText(text, transform(5, anonymous), { format: "yaml" });
    return within(3, { "yaml's Document": viaDocument, wend }, { comparable: (result) => parse(result), rounds: 7 });
  },
  "Ten times the size: editText, every key of a list": scaling(
    2000,
    asJson,
    (text) => editText(text, camelKeys()),
    rowCount,
  ),
  "Ten times the size: editText, every key of a map": scaling(
    2000,
    wideMap,
    (text) => editText(text, camelKeys()),
    rowCount,
  ),
  "Ten times the size: editText, a move in every item": scaling(
    1000,
    asJson,
    (text) =>
      editText(
        text,
        transform(ALL, ({ full_name, ...rest }) => ({ ...rest, person: { full_name } })),
      ),
    rowCount,
  ),
  "Ten times the size: editText, a plan on JSON": scaling(
    1000,
    asJson,
    (text) => editText(text, plan, { from: 0 }),
    rowCount,
  ),
  "Ten times the size: editText, a plan on YAML with comments": scaling(
    500,
    asCommentedYaml,
    (text) => editText(text, plan, { format: "yaml", from: 0 }),
    rowCount,
  ),
  "Ten times the size: editText, every key of YAML": scaling(
    500,
    (size) => stringify(makeRows(size)),
    (text) => editText(text, camelKeys(), { format: "yaml" }),
    rowCount,
  ),
};
