import type { Command } from "commander";

/** Adds `wend draft`, with the program's own functions that make a subcommand and give it the options for reading. */
export function registerDraft(
  command: (name: string, description: string, example: string) => Command,
  readsDocuments: (subcommand: Command) => Command,
): void {
  const description = "print a plan that turns old documents into new ones, and the evidence on standard error";
  readsDocuments(command("draft", description, "old.json new.json > plan.json"))
    .argument("<before>", "a file of old documents, or - for standard input")
    .argument("<after>", "a file of the same documents as they should be")
    .option(
      "--identify-by <key>",
      "pair documents by this name, or query of names; may be repeated. By default, by a key that is unique",
      (key: string, earlier: string[] = []) => [...earlier, key],
    )
    .action(async (before, after, options) => (await import("./draft-run.js")).draftCommand(before, after, options));
}
