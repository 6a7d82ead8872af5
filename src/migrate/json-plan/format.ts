import { ON_CONFLICT } from "../steps/keys/conflicts.js";

// The format of JSON plans, in one table from which both the reader and the published JSON Schema are made.

/** The format that this release reads. A plan without a `format` is in format 1. */
export const FORMAT = 1;

/** The fields that hold one of a few values. */
export const CHOICES = {
  onConflict: ON_CONFLICT,
  keep: ["keep"],
  first: ["first"],
  flag: [true, false],
} as const;

/** What a field may hold. `keyOrSelf` also takes `[]`, and `place` also a query of only names and indexes. */
type FieldType =
  | "key"
  | "keyOrSelf"
  | "keys"
  | "place"
  | "query"
  | "text"
  | "template"
  | "templates"
  | "templateKeys"
  | "type"
  | "table"
  | "json"
  | "steps"
  | "plan"
  | keyof typeof CHOICES;

/** Each op's fields. One whose name ends in `?` is optional. Every op also takes an optional `at`. */
export const OPS = {
  rename: { from: "key", to: "key", "onConflict?": "onConflict" },
  move: { from: "place", to: "place", "onConflict?": "onConflict" },
  copy: { from: "place", to: "place", "onConflict?": "onConflict" },
  moveEach: { from: "templateKeys", to: "templateKeys", "except?": "templates" },
  add: { key: "key", default: "json" },
  assign: { key: "key", value: "json" },
  append: { key: "key", item: "json" },
  remove: { key: "keyOrSelf", "restore?": "json" },
  remap: { key: "keyOrSelf", table: "table", "otherwise?": "keep", "fallback?": "json" },
  rewrite: { key: "keyOrSelf", from: "template", to: "template" },
  convert: { key: "keyOrSelf", to: "type", "from?": "type" },
  wrap: { key: "keyOrSelf", "ifNeeded?": "flag", "fallback?": "first" },
  unwrap: { key: "keyOrSelf" },
  split: { key: "key", into: "keys", separator: "text" },
  splitList: { key: "key", separator: "text" },
  combine: { keys: "keys", into: "key", separator: "text" },
  indexBy: { key: "key", field: "key" },
  at: { path: "query", steps: "steps" },
  // It needs exactly one of the first two.
  when: { "pattern?": "json", "test?": "text", steps: "steps" },
  oneWay: { steps: "steps" },
  nested: { path: "query", plan: "plan" },
} as const satisfies Record<string, Record<string, FieldType>>;

/** The name of an op. */
export type Op = keyof typeof OPS;

/** The types that `convert` goes between. A date is not JSON. */
export const JSON_TYPES = ["number", "boolean", "string"] as const;

/** The fields of an op, as `[name, type, required]`. */
export function fieldsOfOp(op: Op): [name: string, type: FieldType, required: boolean][] {
  const fields: Record<string, FieldType> = { "at?": "query", ...OPS[op] };
  return Object.entries(fields).map(([name, type]) => [name.replace("?", ""), type, !name.endsWith("?")]);
}

/** Whether a text names an op. */
export function isOp(name: string): name is Op {
  return Object.hasOwn(OPS, name);
}

function object(properties: Record<string, unknown>, required: string[]) {
  return { type: "object", properties, required, additionalProperties: false };
}

function ref(name: string) {
  return { $ref: `#/definitions/${name}` };
}

/** A plan whose versions are of one kind. `oldest` is `false` for a plan that has none. */
function versionsLike(oldest: object | false, version: object) {
  const versions = { type: "array", items: { type: "object", properties: { version } } };
  return { properties: { oldest, versions }, required: oldest ? ["oldest"] : [] };
}

/** The JSON Schema of plans, which the build writes to `plan.schema.json`. */
export function planSchema(): object {
  const fieldTypes: Record<Exclude<FieldType, keyof typeof CHOICES>, unknown> = {
    key: {
      anyOf: [
        { type: "string" },
        { type: "array", items: { anyOf: [{ type: "string" }, { type: "integer" }] }, minItems: 1 },
      ],
    },
    keyOrSelf: { anyOf: [ref("key"), { type: "array", maxItems: 0 }] },
    keys: { type: "array", items: ref("key"), minItems: 1, uniqueItems: true },
    place: ref("key"),
    query: { type: "string", pattern: "^\\$" },
    text: { type: "string", minLength: 1 },
    template: { type: "string" },
    templates: { type: "array", items: ref("template") },
    templateKeys: { anyOf: [ref("template"), { type: "array", items: ref("template"), minItems: 1 }] },
    type: { enum: JSON_TYPES },
    table: { anyOf: [{ type: "object" }, { type: "array", items: { type: "array", minItems: 2, maxItems: 2 } }] },
    json: {},
    steps: { type: "array", items: { oneOf: Object.keys(OPS).map((op) => ref(`${op}Step`)) } },
    plan: {
      ...object(
        {
          $schema: { type: "string" },
          format: { const: FORMAT },
          versionAt: { anyOf: [{ type: "null" }, ref("place")] },
          only: { type: "object" },
          oldest: ref("versionId"),
          versions: { type: "array", items: ref("version") },
        },
        ["versions"],
      ),
      anyOf: [
        versionsLike(false, { type: "integer", minimum: 1 }),
        versionsLike({ type: "number" }, { type: "number" }),
        versionsLike({ type: "string" }, { type: "string" }),
      ],
    },
  };
  const steps = Object.keys(OPS)
    .filter(isOp)
    .map((op) => {
      const fields = fieldsOfOp(op);
      const properties = Object.fromEntries(fields.map(([name, type]) => [name, ref(type)]));
      const required = fields.filter((field) => field[2]).map(([name]) => name);
      const either = op === "when" && { oneOf: [{ required: ["pattern"] }, { required: ["test"] }] };
      return [`${op}Step`, { ...object({ op: { const: op }, ...properties }, ["op", ...required]), ...either }];
    });
  const version = object({ version: ref("versionId"), name: { type: "string" }, steps: ref("steps") }, [
    "version",
    "steps",
  ]);
  return {
    $schema: "http://json-schema.org/draft-07/schema#",
    title: "A wend migration plan",
    allOf: [ref("plan")],
    definitions: {
      ...fieldTypes,
      ...Object.fromEntries(Object.entries(CHOICES).map(([name, choices]) => [name, { enum: choices }])),
      versionId: { anyOf: [{ type: "number" }, ref("text")] },
      version,
      ...Object.fromEntries(steps),
    },
  };
}
