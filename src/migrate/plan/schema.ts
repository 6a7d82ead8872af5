import { toPlain } from "../../data/deep/convert.js";
import { fault, withinAll } from "../../data/values/fault.js";
import { callUser } from "../steps/step.js";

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

/** Checks data as plain JSON. The schema's output is not used, because a schema may strip keys that it does not know. */
export function validate(schema: StandardSchema, data: unknown): void {
  const check = (value: unknown) => schema["~standard"].validate(value);
  // Cast: `callUser` hands back what `validate` gave, and refuses a promise.
  const { issues } = callUser(check, [toPlain("schema", data)]) as Verdict;
  if (issues === undefined) return;
  const [first = { message: "it is invalid" }] = issues;
  const more = issues.length > 1 ? ` (and ${issues.length - 1} more)` : "";
  const keys = (first.path ?? []).map((segment) => (typeof segment === "object" ? segment.key : segment));
  throw withinAll(
    fault((at) => `${at} does not fit: ${first.message}${more}`, issues),
    keys,
  );
}
