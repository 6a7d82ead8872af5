#!/usr/bin/env node
import { createRequire } from "node:module";
import { setFlagsFromString } from "node:v8";
import { type Command, CommanderError, Option } from "commander";
import { FORMATS } from "../text/reading.js";
import { StrictCommand } from "./arguments.js";
import { registerDraft } from "./commands/draft.js";
import { deleteCommand, selectCommand } from "./commands/queries.js";
import { renameCommand } from "./commands/rename.js";
import { setCommand } from "./commands/set.js";
import { EachQuery } from "./each-query.js";
import { Failure, MISUSE, raiseExitCode } from "./failure.js";
import { MAX_BYTES, MAX_NESTING, MAX_VALUES, MAX_YAML_TOKENS } from "./input/limits.js";
import { clearProgress, report } from "./status.js";
import { Where } from "./where.js";

// V8 would double its young generation now and then for the first half minute. At full size from the start, a stream
// runs a little faster, and its memory is flat.
setFlagsFromString("--semi-space-growth-factor=16");

// A command that needs much of the library is imported when it runs, so that the others start sooner.

const QUERY = ["<query>", "an RFC 9535 JSONPath query"] as const;

const program = new StrictCommand("wend")
  .enablePositionalOptions()
  .description(
    "Query, edit and migrate JSON, JSON Lines, YAML and front matter. An edit keeps every other byte, comments too.",
  )
  .version(createRequire(import.meta.url)("../package.json").version)
  .configureOutput({ outputError: (text, write) => write(text.replace(/^error:/, "wend:")) })
  .exitOverride()
  .addHelpText(
    "after",
    `
Exit codes: 0 success; 1 bad data, a difference, or work pending under --check; 2 misuse.
Limits for one record here: ${MAX_BYTES / 2 ** 20} MiB, ${MAX_VALUES} values (${MAX_YAML_TOKENS} tokens of YAML), ${MAX_NESTING} levels of nesting.`,
  );

function command(name: string, description: string, example: string): Command {
  return program.command(name).description(description).addHelpText("after", `\nExample:\n  wend ${name} ${example}`);
}

/** Parses an option that a second use might be thought to add to, where it would replace the first. */
function once<T>(Parsed: new (text: string) => T, refusal: string): (text: string, earlier: T | undefined) => T {
  return (text, earlier) => {
    if (earlier !== undefined) throw new Failure(refusal, MISUSE);
    return new Parsed(text);
  };
}

/** Adds the options that say how to read a file, which make its `SourceOptions`. */
function readsDocuments(subcommand: Command): Command {
  const format = new Option(
    "--format <format>",
    "by default yaml for .yaml and .yml, front-matter for .md, .mdx and .markdown, and else json",
  );
  const each = new Option(
    "--each <query>",
    "take each match, such as $[*], as a document, and stream JSON of any size",
  );
  return subcommand
    .addOption(format.choices(FORMATS))
    .addOption(
      each
        .argParser(once(EachQuery, "--each can be given only once. Join the two, as in '$.a[*].b[*]'"))
        .conflicts("lines"),
    )
    .option(
      "--where <filter>",
      `act only on documents that pass, as in '@.kind == "Service"'`,
      once(Where, "--where can be given only once. Join the filters with && or ||"),
    )
    .option("--follow-aliases", "let an edit at a YAML anchor also change its aliases")
    .option("--lines", "take only JSON Lines: each record must be one line");
}

function readsFiles(subcommand: Command): Command {
  return readsDocuments(subcommand)
    .argument("[files...]", "files of JSON values or YAML documents; standard input if there is none")
    .option("--rejects <file>", "append bad records to this file, and go on");
}

function editsFiles(subcommand: Command, dryRun = "write nothing, and show a unified diff"): Command {
  // A conflict names the first option that is set, so --diff comes before the --dry-run that it implies.
  const diff = new Option("--diff", "a dry run that shows a unified diff of each file");
  return readsFiles(subcommand)
    .option("--write", "replace each file atomically, and print nothing")
    .addOption(diff.implies({ dryRun: true }).conflicts("write"))
    .addOption(new Option("--dry-run", dryRun).conflicts("write"));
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
  .option("--locations", "print each match's location, after its file if there are several, and a tab before it")
  .action(selectCommand);

editsFiles(
  command(
    "set",
    "set the matches of a query; one of only names and indexes creates what is missing",
    `'$.ui.theme' '"dark"' --write settings.json`,
  )
    .argument(...QUERY)
    .argument("<json>", "the new value, or @FILE for the one in a file"),
)
  .option("--create", "also create the names that follow the last wildcard or filter")
  .option("--string", "take the value, or what is in @FILE, as text")
  .option("--append", "append the value to each matched array")
  .action(setCommand);

editsFiles(
  command("rename", "rename the matched keys, each in its place", "'$.users[*].mail' email --write users.yaml")
    .argument(...QUERY)
    .argument("<name>", "the new key, with no quotes of its own"),
).action(renameCommand);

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
  .addOption(new Option("--keys <case>", "convert keys at every depth").choices(["camel", "snake", "kebab"]))
  .option("--drop <list>", "any of nil, empty-string and empty, with commas between", repeated)
  .option("--except <query>", "keep these matches from --keys and --drop; may be repeated", repeated)
  .option("--redact <query>", "mask these matches; may be repeated", repeated)
  .action(async (files, options) => (await import("./commands/clean.js")).cleanCommand(files, options));

editsFiles(
  command("migrate", "take each document to a plan's latest version", "plan.ts --dry-run data/*.json").argument(
    "<plan>",
    "a .ts, .js or .json plan",
  ),
  "list the changes, the dropped values, and how often each step matched",
)
  .option("--to <version>", "go up or down to this version")
  .option("--from <version>", "the version of documents that do not hold their own")
  .addOption(
    new Option("--check", "list the documents that would change, and exit with 1 if there is one").conflicts("write"),
  )
  .action(async (plan, files, options) => (await import("./commands/migrate.js")).migrateCommand(plan, files, options));

readsDocuments(
  command(
    "diff",
    "print the RFC 6902 patch from one file to another, and exit with 1 if they differ",
    "old.json new.json",
  ),
)
  .argument("<a>", "a file, or - for standard input")
  .argument("<b>", "a file, or - for standard input")
  .action(async (a, b, options) => (await import("./commands/diff.js")).diffCommand(a, b, options));

registerDraft(command, readsDocuments);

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
