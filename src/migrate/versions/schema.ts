import { convertDeep, keywordToText, plainContainer, toPlain } from "../../data/deep/convert.js";
import { NATIVE_MAP } from "../../data/kinds/maps.js";
import { fault, withinAll } from "../../data/values/fault.js";
import { asFault, isPending } from "../steps/call.js";

interface Issue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
}

type Verdict = { readonly issues?: readonly Issue[] | undefined };

/** The part of the Standard Schema interface that a plan uses. Zod, Valibot and ArkType implement it. */
export interface StandardSchema<Input = unknown> {
  readonly "~standard": {
    readonly validate: (value: unknown) => Verdict | Promise<Verdict>;
    readonly types?: { readonly input: Input } | undefined;
  };
}

/** Zod answers with a promise when a check throws, too. Only its own synchronous method gives up what was thrown. */
function rethrowHidden(schema: StandardSchema, value: unknown): void {
  try {
    if ("safeParse" in schema && typeof schema.safeParse === "function") schema.safeParse(value);
  } catch (thrown) {
    if (!String(Object(thrown).message).includes("during synchronous parse")) throw thrown;
  }
}

function issuesOf(schema: StandardSchema, value: unknown): readonly Issue[] | undefined {
  try {
    const verdict = schema["~standard"].validate(value);
    // Cast: it was just found to be no promise.
    if (!isPending(verdict)) return (verdict as Verdict).issues;
    rethrowHidden(schema, value);
  } catch (thrown) {
    throw asFault(thrown);
  }
  throw fault((at) => `the schema returned a promise at ${at}, but migrations are synchronous`);
}

/** Data as plain JSON, except that a set is a native `Set`, and a native `Map` stays one. */
function withCollections(data: unknown): { value: unknown; hasAny: boolean } {
  let hasAny = false;
  const value = convertDeep(
    data,
    (kind, container, visit) => {
      if (kind.family !== "set" && kind !== NATIVE_MAP) return plainContainer("schema", kind, container, visit);
      hasAny = true;
      const keys = kind.keys(container);
      const values = kind.values(container).map((child, index) => visit(child, keys[index]));
      return kind.family === "set" ? new Set(values) : new Map(keys.map((key, i) => [keywordToText(key), values[i]]));
    },
    keywordToText,
  );
  return { value, hasAny };
}

const depthOf = (issues: readonly Issue[]) => issues[0]?.path?.length ?? 0;

/** A schema may describe sets and maps as they are, or as JSON. If neither fits, the one that got further says why. */
function issuesIn(schema: StandardSchema, data: unknown): readonly Issue[] | undefined {
  const { value, hasAny } = withCollections(data);
  const issues = issuesOf(schema, value);
  if (issues === undefined || !hasAny) return issues;
  let json: unknown;
  try {
    json = toPlain("schema", data);
  } catch {
    // A map whose keys have no names cannot be what a schema of JSON describes.
    return issues;
  }
  const asJson = issuesOf(schema, json);
  return asJson === undefined || depthOf(asJson) > depthOf(issues) ? asJson : issues;
}

/** Checks data. The schema's output is not used, because a schema may strip keys that it does not know. */
export function validate(schema: StandardSchema, data: unknown): void {
  const issues = issuesIn(schema, data);
  if (issues === undefined) return;
  const [first = { message: "it is invalid" }] = issues;
  const more = issues.length > 1 ? ` (and ${issues.length - 1} more)` : "";
  const keys = (first.path ?? []).map((segment) => (typeof segment === "object" ? segment.key : segment));
  throw withinAll(
    fault((at) => `${at} does not fit: ${first.message}${more}`, issues),
    keys,
  );
}
