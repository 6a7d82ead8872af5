import { Command, type ParseOptionsResult } from "commander";

/** No real argument can hold this character, so it can hide a number's minus sign from Commander. */
const HIDDEN = "\0";

const isNegativeNumber = (argument: string) => /^-\.?\d/.test(argument);

/** A command that never takes a flag for an option's value, or a negative number for a flag. */
export class StrictCommand extends Command {
  override createCommand(name?: string): Command {
    return new StrictCommand(name);
  }

  override parseOptions(args: string[]): ParseOptionsResult {
    if (this.commands.length > 0) return super.parseOptions(args);
    const literalFrom = args.includes("--") ? args.indexOf("--") : args.length;
    const guarded = args.map((argument, index) => {
      if (index > literalFrom) return argument;
      const option = this.options.find(({ required, long }) => required && long === args[index - 1]);
      if (option === undefined) return isNegativeNumber(argument) ? HIDDEN + argument : argument;
      if (!argument.startsWith("-") || isNegativeNumber(argument)) return argument;
      return this.error(`error: option '${option.flags}' needs a value, but is followed by '${argument}'`);
    });
    const { operands, unknown } = super.parseOptions(guarded);
    const reveal = (argument: string) => argument.replace(HIDDEN, "");
    return { operands: operands.map(reveal), unknown: unknown.map(reveal) };
  }
}
