import { layOut } from "../data/deep/lines.js";
import { layoutOf } from "../data/deep/print.js";
import { kindOf } from "../data/kinds/kinds.js";
import { isExactNumber, isKeyword } from "../data/values/leaves.js";

/** What pretty-format hands to a plug-in, as far as it is used here. */
type Print<Config, Refs> = (value: unknown, config: Config, indentation: string, depth: number, refs: Refs) => string;

/**
 * Prints persistent collections and keywords for snapshots, with the keys of a `Map` and the members of a `Set` sorted.
 * `wend/vitest` registers it. In Jest, give it to `expect.addSnapshotSerializer`.
 *
 * @example
 * snapshotSerializer.test(kw("a")); // => true
 */
export const snapshotSerializer = {
  test(value: unknown): boolean {
    return isKeyword(value) || isExactNumber(value) || kindOf(value)?.persistent === true;
  },
  serialize<Config, Refs>(
    value: unknown,
    config: Config,
    indentation: string,
    depth: number,
    refs: Refs,
    print: Print<Config, Refs>,
  ): string {
    const printInstance = (instance: object) => print(instance, config, "", depth, refs).replace(/\n\s*/g, " ");
    // The width does not depend on the indentation, so that moving a value does not reflow it.
    return layOut(layoutOf(value, { sorted: true, printInstance }), 80).replaceAll("\n", `\n${indentation}`);
  },
};
