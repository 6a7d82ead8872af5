import { match } from "ts-pattern";
import { describe } from "../../data/access/describe.js";
import { lookup } from "../../data/access/keys.js";
import { toPlain } from "../../data/deep/convert.js";
import { surfacing } from "../../data/values/fault.js";
import { isNil } from "../../data/values/none.js";
import { parseJson } from "../../json/parse.js";
import { filterTest } from "../../json/query/filter-test.js";
import { jsonPath } from "../../json/query/json-path.js";
import { singularKeys } from "../../json/query/parser.js";
import { CONVERSIONS, cannotConvert } from "../../json/scalars.js";
import type { Key } from "../../types/steps.js";
import { planOf } from "../define.js";
import type { VersionId } from "../error.js";
import { nested } from "../plan/nested.js";
import type { AnyPlan, Plan } from "../plan/plan.js";
import { add, assign, remove } from "../steps/keys/add-remove.js";
import { append } from "../steps/keys/append.js";
import { moveEach } from "../steps/keys/move-each.js";
import { copy, move, rename } from "../steps/keys/moves.js";
import { combine, split } from "../steps/keys/splits.js";
import { editAt, keysName, keysOrSelfFrom, type NestedKeys } from "../steps/places.js";
import { at } from "../steps/scopes/at.js";
import { oneWay } from "../steps/scopes/one-way.js";
import { when, whenPasses } from "../steps/scopes/when.js";
import { type MigrationStep, simpleStep } from "../steps/step.js";
import { indexBy } from "../steps/values/index-by.js";
import { remap } from "../steps/values/remap.js";
import { rewrite, splitList } from "../steps/values/strings.js";
import { unwrap, wrap } from "../steps/values/wraps.js";
import { CHOICES, FORMAT, fieldsOfOp, isOp, JSON_TYPES, OPS, type Op } from "./format.js";
import { PlanNode } from "./plan-node.js";

function readQuery(node: PlanNode) {
  return node.build(() => jsonPath(node.text()));
}

/** One name, whatever it looks like, or an array of nested keys. */
function readKeys(node: PlanNode): Key[] {
  if (!Array.isArray(node.value)) return [node.text()];
  return node
    .items()
    .map((item) => (typeof item.value === "number" && Number.isInteger(item.value) ? item.value : item.text()));
}

/** As `readKeys`, but a text may also be a query of only names and indexes. */
function readPlace(node: PlanNode): Key[] {
  if (typeof node.value !== "string") return readKeys(node);
  const text = node.value;
  if (!/^\$(?:$|[.[])/.test(text)) return [text];
  const keys = node.build(() => singularKeys(text));
  if (keys === undefined) throw node.expected("a query of only names and indexes");
  return keys;
}

function converting(keys: NestedKeys, node: PlanNode) {
  const type = JSON_TYPES.find((name) => name === node.value);
  if (type === undefined) throw node.misspelt("type", node.text(), JSON_TYPES);
  return editAt(keys, (value, { origin }) => {
    const result = isNil(value) ? { value } : CONVERSIONS[type](value);
    if (!("value" in result)) throw cannotConvert(type, value, result.problem);
    if (result.value !== value) origin?.change();
    return result.value;
  });
}

const readTexts = (node: PlanNode) => node.items().map((item) => item.text());

/** One template, or an array of them. */
function readTemplates(node: PlanNode): string | string[] {
  return Array.isArray(node.value) ? readTexts(node) : node.text();
}

function readWhen(node: PlanNode, steps: MigrationStep[]): MigrationStep {
  const [pattern, test] = [node.field("pattern"), node.field("test")];
  if (pattern.present === test.present)
    throw node.refuse(`when needs the field "pattern" or "test"${test.present ? ", but not both" : ""}`);
  if (pattern.present) return when(pattern.value ?? null, ...steps);
  const passes = test.build(() => filterTest(test.text()));
  return whenPasses(passes, test.text(), steps);
}

function buildStep(op: Op, node: PlanNode): MigrationStep {
  const field = (name: string) => node.field(name);
  const text = (name: string) => field(name).text();
  const key = (name: string) => readKeys(field(name));
  const keyList = (name: string) => field(name).items().map(readKeys);
  const json = (name: string) => field(name).value ?? null;
  const steps = () => field("steps").items().map(readStep);
  const options = (...names: string[]) =>
    Object.fromEntries(names.filter((name) => field(name).present).map((name) => [name, json(name)]));
  return match(op)
    .with("rename", () => rename(key("from"), key("to"), options("onConflict")))
    .with("move", () => move(readPlace(field("from")), readPlace(field("to")), options("onConflict")))
    .with("copy", () => copy(readPlace(field("from")), readPlace(field("to")), options("onConflict")))
    .with("moveEach", () => {
      const except = field("except").present ? readTexts(field("except")) : undefined;
      return moveEach(readTemplates(field("from")), readTemplates(field("to")), { except });
    })
    .with("assign", () => assign(key("key"), json("value")))
    .with("append", () => append(key("key"), json("item")))
    .with("rewrite", () => rewrite(key("key"), text("from"), text("to")))
    .with("splitList", () => splitList(key("key"), text("separator")))
    .with("oneWay", () => oneWay(...steps()))
    .with("add", () => add(key("key"), json("default")))
    .with("remove", () => remove(key("key"), options("restore")))
    .with("remap", () => {
      const table = json("table");
      if (typeof table !== "object" || table === null) throw field("table").expected("an object or an array of pairs");
      return remap(key("key"), table, options("otherwise", "fallback"));
    })
    .with("convert", () => {
      const keys = keysOrSelfFrom("convert", key("key"));
      const down = field("from").present ? converting(keys, field("from")) : 'it has no "from" type';
      return simpleStep(`convert(${keysName(keys)})`, converting(keys, field("to")), down);
    })
    .with("wrap", () => wrap(key("key"), options("ifNeeded", "fallback")))
    .with("unwrap", () => unwrap(key("key")))
    .with("split", () => split(key("key"), keyList("into"), text("separator")))
    .with("combine", () => combine(keyList("keys"), key("into"), text("separator")))
    .with("indexBy", () => indexBy(key("key"), key("field")))
    .with("at", () => at(readQuery(field("path")), ...steps()))
    .with("when", () => readWhen(node, steps()))
    .with("nested", () => nested(readQuery(field("path")), readPlan(field("plan"))))
    .exhaustive();
}

function readStep(node: PlanNode): MigrationStep {
  const op = node.field("op").text();
  if (!isOp(op)) throw node.field("op").misspelt("op", op, Object.keys(OPS));
  const fields = fieldsOfOp(op);
  node.checkFields(["op", ...fields.map(([name]) => name)]);
  const [missing] = fields.find(([name, , required]) => required && !node.field(name).present) ?? [];
  if (missing !== undefined) throw node.refuse(`${op} needs the field "${missing}"`);
  for (const [name, type] of fields) {
    const choices = lookup(CHOICES, type);
    if (Array.isArray(choices)) node.field(name).checkAmong(choices);
  }
  const step = node.build(() => buildStep(op, node));
  return node.field("at").present ? at(readQuery(node.field("at")), step) : step;
}

function readVersionId(node: PlanNode): VersionId {
  if (typeof node.value !== "number" && typeof node.value !== "string") throw node.expected("a number or a string");
  return node.value;
}

function readVersion(node: PlanNode) {
  const [version, name] = [node.field("version"), node.field("name")];
  node.checkFields(["version", "name", "steps"]);
  return {
    version: readVersionId(version),
    ...(name.present && { name: name.text() }),
    steps: node.field("steps").items().map(readStep),
  };
}

function readPlan(node: PlanNode): AnyPlan {
  const [format, versionAt, versions] = [node.field("format"), node.field("versionAt"), node.field("versions")];
  if (format.present && format.value !== FORMAT) {
    throw format.refuse(`this release of wend reads format ${FORMAT}, but the plan's is ${describe(format.value)}`);
  }
  node.checkFields(["$schema", "format", "versionAt", "only", "oldest", "versions"]);
  const where = versionAt.present ? { versionAt: versionAt.value === null ? null : readPlace(versionAt) } : {};
  const oldest = node.field("oldest").present ? readVersionId(node.field("oldest")) : undefined;
  const only = node.field("only").present ? node.field("only").object() : undefined;
  return node.build(() => planOf({ ...where, only, oldest, versions: versions.items().map(readVersion) }));
}

// biome-ignore lint/suspicious/noExplicitAny: only the data says whether versions are numbers or strings, and callers use them as either
type EitherId = any;

/**
 * Reads a plan that is pure data, parsed or as text. Its paths are JSONPath. A misspelt op or field is refused, with
 * its place in the plan. `wend/plan.schema.json` is the format's JSON Schema.
 *
 * @example
 * const steps = [{ op: "rename", at: "$.users[*]", from: "mail", to: "email" }];
 * const plan = planFromJson({ format: 1, versions: [{ version: 1, steps }] });
 * plan.migrate({ users: [{ mail: "a@b.c" }] }); // => { users: [{ email: "a@b.c" }], version: 1 }
 */
export function planFromJson<Id extends VersionId = EitherId>(json: unknown): Plan<unknown, Id>;
export function planFromJson(json: unknown): AnyPlan {
  const data = typeof json === "string" ? parseJson(json) : surfacing(() => toPlain("planFromJson", json));
  return readPlan(new PlanNode(data));
}
