import { camelKeys, kebabKeys, snakeKeys } from "../../clean/keys.js";
import { DROPPABLE, type Droppable, prune } from "../../clean/prune.js";
import { redact } from "../../clean/redact.js";
import { equals } from "../../data/deep/equals.js";
import { editLocations, LocationTree } from "../../path/location-tree.js";
import { inStages, type Stage } from "../../path/pipeline.js";
import { flatten } from "../../path/steps.js";
import { prewalkVals } from "../../walk/values.js";
import { type EditOptions, editDocuments } from "../edit.js";
import { Failure, fromArguments, MISUSE } from "../failure.js";
import { Miss } from "../miss.js";
import { queryArgument } from "./queries.js";

/** The key converters, by the name that `--keys` takes. */
const KEY_CASES = { camel: camelKeys, snake: snakeKeys, kebab: kebabKeys };

const MASK = "[REDACTED]";

interface CleanOptions extends EditOptions {
  readonly keys?: keyof typeof KEY_CASES;
  readonly drop?: string[];
  readonly except?: string[];
  readonly redact?: string[];
}

/** Holds an exempt value. As a class instance it is a leaf, which no stage enters or drops. */
class Exempt {
  constructor(readonly value: unknown) {}
}

function unwrap(value: unknown): unknown {
  return value instanceof Exempt ? value.value : value;
}

/** The queries refer to the input, but each stage shifts indexes or renames keys. So their matches are wrapped first. */
function exempting(queries: readonly string[], mask: Stage, clean: Stage): Stage {
  const paths = queries.map((query) => flatten(queryArgument(query)));
  if (paths.length === 0) return (data) => clean(mask(data));
  return (data) => {
    const tree = new LocationTree();
    for (const steps of paths) tree.addMatches(steps, data);
    const result = prewalkVals(unwrap, clean(editLocations(tree, mask(data), (value) => new Exempt(value))));
    return equals(result, data) ? data : result;
  };
}

function droppable(word: string): Droppable {
  const known = DROPPABLE.find((name) => name === word.trim());
  if (known === undefined) throw new Failure(`--drop takes ${DROPPABLE.join(", ")}, not "${word}"`, MISUSE);
  return known;
}

/** `wend clean`. */
export async function cleanCommand(files: string[], options: CleanOptions) {
  const { keys, except = [], redact: secrets = [] } = options;
  const { drop = keys || secrets.length > 0 ? [] : ["nil"] } = options;
  const stages: Stage[] = [];
  if (drop.length > 0) stages.push(prune({ drop: drop.flatMap((list) => list.split(",")).map(droppable) }));
  if (keys) stages.push(KEY_CASES[keys]());
  const mask: Stage = fromArguments(() =>
    redact(
      secrets.map((query) => queryArgument(query)),
      MASK,
    ),
  );
  const clean = fromArguments(() => exempting(except, mask, inStages(stages)));
  const misses = [...secrets, ...except].map((query) => new Miss(query));
  const isWhole = await editDocuments(files, options, {
    mask: secrets.length > 0 ? MASK : undefined,
    edit({ value }) {
      for (const miss of misses) miss.lookIn(value);
      return clean(value);
    },
  });
  if (isWhole)
    for (const [index, miss] of misses.entries()) miss.report(index < secrets.length ? "--redact " : "--except ");
}
