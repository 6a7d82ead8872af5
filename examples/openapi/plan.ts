// Takes the schemas of an OpenAPI 3.0 document to 3.1, and back:
//
//   wend migrate plan.ts --dry-run --diff library.yaml
import { P } from "ts-pattern";
import { ALL, continueThenStay, MAP_VALS, multiPath, must, type Path, recursivePath } from "wend";
import { append, at, defineMigrations, oneWay, remove, rename, when, wrap } from "wend/migrate";

// The paths follow the format's structure, and do not search for keys. So a property that is named `example` or
// `nullable`, and whatever is inside an example, is never taken for a keyword.

const underAny = (...keys: string[]): Path => multiPath(...keys.map((key) => must(key)));

/** A schema, and those inside it. */
const SCHEMAS = recursivePath((self) =>
  continueThenStay(
    multiPath(
      underAny("items", "additionalProperties", "not"),
      [must("properties"), MAP_VALS],
      [underAny("allOf", "anyOf", "oneOf"), ALL],
    ),
    self,
  ),
);

/** The schemas of a parameter, header, request body, response or media type. */
const IN_MESSAGE = recursivePath((self) =>
  multiPath(must("schema"), [underAny("content", "headers", "encoding"), MAP_VALS, self]),
);

const IN_PARAMETERS: Path = [must("parameters"), ALL, IN_MESSAGE];

const IN_PATH_ITEM = recursivePath((self) =>
  multiPath(IN_PARAMETERS, [
    underAny("get", "put", "post", "delete", "options", "head", "patch", "trace"),
    multiPath(
      IN_PARAMETERS,
      [must("requestBody"), IN_MESSAGE],
      [must("responses"), MAP_VALS, IN_MESSAGE],
      [must("callbacks"), MAP_VALS, MAP_VALS, self],
    ),
  ]),
);

const IN_COMPONENTS = multiPath(
  [must("schemas"), MAP_VALS],
  [underAny("parameters", "headers", "requestBodies", "responses"), MAP_VALS, IN_MESSAGE],
  [must("callbacks"), MAP_VALS, MAP_VALS, IN_PATH_ITEM],
);

// As a `recursivePath`, it has a short name in the report of a dry run.
const EVERY_SCHEMA = recursivePath(() => [
  multiPath([must("paths"), MAP_VALS, IN_PATH_ITEM], [must("components"), IN_COMPONENTS]),
  SCHEMAS,
]);

/** `{ minimum: 0, exclusiveMinimum: true }` becomes `{ exclusiveMinimum: 0 }`. */
const exclusiveBound = (bound: string, flag: string) => [
  oneWay(when({ [flag]: false }, remove(flag))),
  when({ [flag]: true, [bound]: P.nonNullable }, remove(flag, { restore: true }), rename(bound, flag)),
];

export default defineMigrations({
  versionAt: ["openapi"],
  oldest: "3.0.0",
  versions: [
    {
      version: "3.1.0",
      steps: [
        at(
          EVERY_SCHEMA,
          // Without `oneWay`, going down would give every schema `nullable: false`.
          oneWay(when({ nullable: false }, remove("nullable"))),
          // With no `type` beside it, 3.0 gives `nullable` no meaning. It stays, for a person to say what was meant.
          when(
            { nullable: true, type: P.string },
            wrap("type"),
            append("type", "null"),
            remove("nullable", { restore: true }),
          ),
          ...exclusiveBound("minimum", "exclusiveMinimum"),
          ...exclusiveBound("maximum", "exclusiveMaximum"),
          wrap("example", { fallback: "first" }),
          rename("example", "examples", { onConflict: "merge" }),
        ),
      ],
    },
  ],
});
