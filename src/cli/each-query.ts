import type { Location } from "../data/values/errors.js";
import { jsonPath } from "../json/query/json-path.js";
import { locateAll } from "../path/select.js";
import { Failure, fromArguments, MISUSE } from "./failure.js";
import { Miss, nameIn, startsOf } from "./miss.js";

/** The query of `--each`. It has only what can be followed without looking ahead or back in the input. */
export class EachQuery {
  readonly miss: Miss;
  /** A name for each level, or `undefined` for a wildcard. */
  readonly steps: readonly (string | undefined)[];

  constructor(readonly text: string) {
    this.miss = fromArguments(() => new Miss(text));
    this.steps = this.miss.segments.map((segment, index) => {
      const name = nameIn(segment);
      const isWildcard = segment.selectors.length === 1 && segment.selectors[0]?.type === "wildcard";
      if (!segment.descendant && (isWildcard || name !== undefined)) return name;
      const [before = "", through = ""] = startsOf(text).slice(index);
      const found = through.slice(before.length).trim();
      throw new Failure(
        `--each takes only names and wildcards, as in '$.features[*]', and ${found} is neither`,
        MISUSE,
      );
    });
    this.miss.matched = this.steps.length === 0;
  }

  /** The matches in data that is all in memory. */
  matchesIn(data: unknown): { location: Location; value: unknown }[] {
    this.miss.lookIn(data);
    return locateAll(jsonPath(this.text), data);
  }
}
