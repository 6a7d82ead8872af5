import { filterTest } from "../json/query/filter-test.js";
import { Failure, MISUSE, reasonOf } from "./failure.js";
import { say } from "./status.js";

/** The filter of `--where`. It learns whether any document passes. */
export class Where {
  matched = false;
  readonly #test: (value: unknown) => boolean;

  constructor(readonly text: string) {
    try {
      this.#test = filterTest(text);
    } catch (error) {
      throw new Failure(`--where takes a filter, such as '@.kind == "Service"'. ${reasonOf(error)}`, MISUSE);
    }
  }

  passes(value: unknown): boolean {
    const passes = this.#test(value);
    this.matched ||= passes;
    return passes;
  }

  /** Says so if no document has passed. */
  report(): void {
    if (!this.matched) say(`--where ${this.text} matched no document`);
  }
}
