#!/usr/bin/env node
import { createRequire } from "node:module";
import { setFlagsFromString } from "node:v8";
import { type Command, CommanderError, Option } from "commander";
import { StrictCommand } from "./arguments.js";
import { cleanCommand, KEY_CASES } from "./commands/clean.js";
import { diffCommand } from "./commands/diff.js";
import { migrateCommand } from "./commands/migrate.js";
import { deleteCommand, selectCommand, setCommand } from "./commands/queries.js";
import { MISUSE, raiseExitCode } from "./failure.js";
import { MAX_BYTES, MAX_NESTING, MAX_VALUES } from "./input/limits.js";
import { clearProgress, report } from "./output/status.js";

// V8 would double its young generation now and then for the first half minute. At full size from the start, a stream
// runs a little faster, and its memory is flat.
setFlagsFromString("--semi-space-growth-factor=16");

const QUERY = ["<query>", "an RFC 9535 JSONPath query"] as const;
const LINES = ["--lines", "take only JSON Lines: each record must be one line"] as const;

const program = new StrictCommand("wend")
  .enablePositionalOptions()
  .description("Query, clean and migrate JSON and JSON Lines. Numbers keep every digit.")
  .version(createRequire(import.meta.url)("../package.json").version)
  .configureOutput({ outputError: (text, write) => write(text.replace(/^error:/, "wend:")) })
  .exitOverride()
  .addHelpText(
    "after",
    `
Exit codes: 0 success; 1 bad data, a difference, or work pending under --check; 2 misuse.
Limits for one document or line here: ${MAX_BYTES / 2 ** 20} MiB, ${MAX_VALUES} values, ${MAX_NESTING} levels of nesting.`,
  );

function command(name: string, description: string, example: string): Command {
  return program.command(name).description(description).addHelpText("after", `\nExample:\n  wend ${name} ${example}`);
}

function readsFiles(subcommand: Command): Command {
  return subcommand
    .argument("[files...]", "files of JSON values, one or many; standard input if there is none")
    .option(...LINES)
    .option("--rejects <file>", "append bad records to this file, and go on");
}

function editsFiles(subcommand: Command): Command {
  return readsFiles(subcommand).option("--write", "replace each file atomically, and print nothing");
}

function repeated(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

readsFiles(
  command("select", "print the matches of a query, one a line", "'$.users[*].email' --raw users.json").argument(
    ...QUERY,
  ),
)
  .option("--raw", "print strings without quotes")
  .option("--locations", "print each match's location and a tab before it")
  .action(selectCommand);

editsFiles(
  command(
    "set",
    "set the matches of a query; one of only names and indexes creates what is missing",
    `'$.ui.theme' '"dark"' --write settings.json`,
  )
    .argument(...QUERY)
    .argument("<json>", "the new value"),
).action(setCommand);

editsFiles(command("delete", "remove the matches of a query", "'$..password' users.jsonl").argument(...QUERY)).action(
  deleteCommand,
);

editsFiles(
  command(
    "clean",
    "mask secrets, drop empty values and convert keys; with no option, drop nil",
    "--keys camel --drop nil,empty --redact '$..token' response.json",
  ),
)
  .addOption(new Option("--keys <case>", "convert keys at every depth").choices(Object.keys(KEY_CASES)))
  .option("--drop <list>", "any of nil, empty-string and empty, with commas between", repeated)
  .option("--except <query>", "keep these matches from --keys and --drop; may be repeated", repeated)
  .option("--redact <query>", "mask these matches; may be repeated", repeated)
  .action(cleanCommand);

editsFiles(
  command("migrate", "take each document to a plan's latest version", "plan.ts --dry-run data/*.json").argument(
    "<plan>",
    "a .ts, .js or .json plan",
  ),
)
  .option("--to <version>", "go up or down to this version")
  .option("--from <version>", "the version of documents that do not hold their own")
  .addOption(
    new Option("--dry-run", "list the changes, the dropped values, and how often each step matched").conflicts("write"),
  )
  .addOption(
    new Option("--check", "list the documents that would change, and exit with 1 if there is one").conflicts("write"),
  )
  .action(migrateCommand);

command(
  "diff",
  "print the RFC 6902 patch from one file to another, and exit with 1 if they differ",
  "old.json new.json",
)
  .argument("<a>", "a file, or - for standard input")
  .argument("<b>", "a file, or - for standard input")
  .option(...LINES)
  .action(diffCommand);

try {
  await program.parseAsync();
} catch (error) {
  // Commander has printed its own message by now.
  if (error instanceof CommanderError) raiseExitCode(error.exitCode === 0 ? 0 : MISUSE);
  else report(error);
}
clearProgress();
// A plan's module may have left a timer or a connection open. The callbacks wait for what has been printed.
process.stdout.write("", () => process.stderr.write("", () => process.exit()));
