import type { StandardSchema } from "../versions/schema.js";

// A schema with a fallback, such as Zod's `catch`, accepts anything, yet declares the input of the schema inside it.
// A plan keeps the value that was stored, so there its type is `unknown`. Standard Schema does not show a schema's
// parts, so these types read them as Zod and Valibot lay them out.

/** Where a schema keeps its parts. */
type Definition<Schema> = Schema extends { _zod: { def: infer Def } } ? Def : Schema;

type Field<Schema, Name extends string> =
  Definition<Schema> extends infer Def ? (Name extends keyof Def ? Def[Name] : never) : never;

type Shape<Schema> = Field<Schema, "shape" | "entries">;
type Item<Schema> = Field<Schema, "element" | "item">;
type Wrapped<Schema> = Field<Schema, "innerType" | "wrapped" | "in">;

type Members<Group> = Group extends readonly (infer Member)[]
  ? Member
  : Group extends () => infer Lazy
    ? Lazy
    : Group[keyof Group];

type Parts<Schema> =
  | Item<Schema>
  | Wrapped<Schema>
  | Field<Schema, "valueType" | "value" | "left" | "right">
  | Members<Shape<Schema> | Field<Schema, "options" | "items" | "getter">>;

type WithFallback = { _zod: { def: { type: "catch" } } } | { fallback: unknown };

type SchemasIn<Schemas> = Schemas extends { "~standard": unknown } ? Parts<Schemas> : never;

/** It goes level by level, up to a limit, because a schema may hold itself. */
type HasFallback<Schemas, Levels extends unknown[] = []> = [Schemas] extends [never]
  ? false
  : Levels["length"] extends 16
    ? false
    : [Extract<Schemas, WithFallback>] extends [never]
      ? HasFallback<SchemasIn<Schemas>, [...Levels, 0]>
      : true;

type InShape<Fields, Input> = Input extends object
  ? { [K in keyof Input]: K extends keyof Fields ? Loosened<Fields[K], Input[K]> : Input[K] }
  : Input;

type Loosened<Schema, Input> =
  HasFallback<Schema> extends false
    ? Input
    : Schema extends WithFallback
      ? unknown
      : [Shape<Schema>] extends [never]
        ? [Item<Schema>] extends [never]
          ? [Wrapped<Schema>] extends [never]
            ? unknown
            : Loosened<Wrapped<Schema>, Input>
          : Input extends readonly (infer Element)[]
            ? Loosened<Item<Schema>, Element>[]
            : Input
        : InShape<Shape<Schema>, Input>;

/** The type of what a schema accepts. */
export type SchemaInput<Schema> = Schema extends StandardSchema<infer Input> ? Loosened<Schema, Input> : unknown;
