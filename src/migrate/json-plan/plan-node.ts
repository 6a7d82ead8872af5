import { describe } from "../../data/access/describe.js";
import { lookup } from "../../data/access/keys.js";
import { kindOf } from "../../data/kinds/kinds.js";
import { type Location, WendError } from "../../data/values/errors.js";
import { briefLocation } from "../../data/values/location.js";
import { nearest } from "../../data/values/nearest.js";
import { NONE } from "../../data/values/none.js";
import { MigrationError } from "../error.js";

/** A value in a JSON plan, which knows its place so that each refusal can give it. */
export class PlanNode {
  constructor(
    readonly value: unknown,
    readonly location: Location = [],
  ) {}

  get present(): boolean {
    return this.value !== NONE;
  }

  refuse(problem: string): MigrationError {
    return new MigrationError(`The plan is invalid at ${briefLocation(this.location)}: ${problem}`, {
      location: this.location,
    });
  }

  expected(what: string): MigrationError {
    return this.refuse(
      this.present ? `expected ${what}, but found ${describe(this.value)}` : `${what} is required here`,
    );
  }

  /** Refuses a word that is not among some, and suggests the one that was probably meant. */
  misspelt(what: string, word: string, known: readonly string[]): MigrationError {
    return this.refuse(`there is no ${what} ${JSON.stringify(word)}. Did you mean "${nearest(word, known)}"?`);
  }

  /** Refuses a value that is there, but is none of these. */
  checkAmong(choices: readonly unknown[]): void {
    if (this.present && !choices.includes(this.value))
      throw this.expected(choices.map((choice) => JSON.stringify(choice)).join(" or "));
  }

  object(): unknown {
    if (kindOf(this.value)?.family !== "map") throw this.expected("an object");
    return this.value;
  }

  field(name: string): PlanNode {
    return new PlanNode(lookup(this.object(), name), [...this.location, name]);
  }

  /** Refuses every field but these. */
  checkFields(names: readonly string[]): void {
    const unknown = Object.keys(this.value ?? {}).find((name) => !names.includes(name));
    if (unknown !== undefined) throw this.field(unknown).misspelt("field", unknown, names);
  }

  text(): string {
    if (typeof this.value !== "string") throw this.expected("a string");
    return this.value;
  }

  items(): PlanNode[] {
    if (!Array.isArray(this.value)) throw this.expected("an array");
    return this.value.map((item, index) => new PlanNode(item, [...this.location, index]));
  }

  /** Builds something from this node, giving its place to an error that has none. */
  build<T>(make: () => T): T {
    try {
      return make();
    } catch (error) {
      const placed = error instanceof MigrationError && error.message.startsWith("The plan is invalid");
      throw error instanceof WendError && !placed ? this.refuse(error.message) : error;
    }
  }
}
