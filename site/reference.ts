import { relative } from "node:path";
import {
  type Application,
  CommentTag,
  type Context,
  Converter,
  type DeclarationReflection,
  ReflectionKind,
} from "typedoc";

/** The source of each entry point, by the name that it is imported by. */
export const ENTRY_POINTS = {
  wend: "src/index.ts",
  "wend/json": "src/json/index.ts",
  "wend/clean": "src/clean/index.ts",
  "wend/migrate": "src/migrate/index.ts",
  "wend/text": "src/text/index.ts",
  "wend/testing": "src/testing/index.ts",
  "wend/zipper": "src/zipper/index.ts",
};

function nameAsImported(context: Context, module: DeclarationReflection): void {
  const file = context.getSymbolFromReflection(module)?.declarations?.[0]?.getSourceFile().fileName ?? "";
  const entry = Object.entries(ENTRY_POINTS).find(([, source]) => relative(source, file) === "");
  if (entry) module.name = entry[0];
}

/**
 * `select` is a constant of the type `Reader<"all">`, which tells a reader nothing, and nor do the thirteen type
 * parameters of that. So it is listed with the functions, and shows its calls: `select(path, data)` and `select(path)`.
 */
function showCalls(context: Context, constant: DeclarationReflection): void {
  const symbol = context.getSymbolFromReflection(constant);
  const signatures = symbol ? context.checker.getTypeOfSymbol(symbol).getCallSignatures() : [];
  if (signatures.length === 0) return;
  const calls = signatures.map((signature) => {
    const parameters = signature
      .getDeclaration()
      .parameters.map(
        (each) => `${each.dotDotDotToken ? "..." : ""}${each.name.getText()}${each.questionToken ? "?" : ""}`,
      )
      .filter((name) => name !== "this");
    return `${constant.name}(${parameters.join(", ")})`;
  });
  constant.comment?.blockTags.unshift(
    new CommentTag("@calls", [{ kind: "code", text: ["```ts", ...new Set(calls), "```"].join("\n") }]),
  );
  constant.defaultValue = undefined;
}

/** Fits TypeDoc's reference to how wend is imported and called. */
export function adaptReference({ converter }: Application): void {
  converter.on(Converter.EVENT_CREATE_DECLARATION, (context, reflection) => {
    if (reflection.kindOf(ReflectionKind.Module)) nameAsImported(context, reflection);
    if (reflection.kindOf(ReflectionKind.Variable)) showCalls(context, reflection);
  });
  // Any sooner, TypeDoc would drop it as a function with no signatures.
  converter.on(Converter.EVENT_RESOLVE, (_, reflection) => {
    if (reflection.comment?.getTag("@calls")) reflection.kind = ReflectionKind.Function;
  });
}
