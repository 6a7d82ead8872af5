import { camelKeys, kebabKeys, snakeKeys } from "../../clean/keys.js";
import { DROPPABLE, type Droppable, prune } from "../../clean/prune.js";
import { redact } from "../../clean/redact.js";
import { equals } from "../../data/deep/equals.js";
import type { Location } from "../../data/values/errors.js";
import { editLocations, LocationTree } from "../../path/location-tree.js";
import { inStages, type Stage } from "../../path/pipeline.js";
import { flatten } from "../../path/steps.js";
import { isContainer, type JsonKey } from "../../text/changes/change.js";
import { Spelled, type Spelling } from "../../text/spelling.js";
import { prewalkVals } from "../../walk/values.js";
import { type EditOptions, editDocuments } from "../edit.js";
import { Failure, fromArguments, MISUSE } from "../failure.js";
import type { Document } from "../input/documents.js";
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
  // As a property, it would be found by a location that leads on to a key of that name.
  readonly #value: unknown;

  constructor(value: unknown) {
    this.#value = value;
  }

  static open(exempt: Exempt): unknown {
    return exempt.#value;
  }
}

function unwrap(value: unknown): unknown {
  return value instanceof Exempt ? Exempt.open(value) : value;
}

/** Holds a tagged value while empty ones are dropped. Its tag gives it a meaning, and its items their places. */
class Tagged extends Exempt {}

/** Adds the locations of the outermost values that have a tag. */
function findTagged(
  value: unknown,
  spelling: Spelling | undefined,
  location: JsonKey[],
  found: [JsonKey[], Spelling][],
): void {
  if (spelling?.tag) found.push([location, spelling]);
  else if (spelling && isContainer(value))
    for (const [key, child] of Array.isArray(value) ? value.entries() : Object.entries(value))
      findTagged(child, spelling.inside?.(key), [...location, key], found);
}

/** A stage that drops no tagged value of a document, and nothing inside one. */
function sparingTagged(drop: Stage, { value, spelling }: Document): Stage {
  const found: [JsonKey[], Spelling][] = [];
  findTagged(value, spelling, [], found);
  if (found.length === 0) return drop;
  const tree = new LocationTree();
  const spellings = new Map(found.map(([location, tagged]) => [tree.add(location), tagged]));
  function hold(tagged: unknown, location: Location): unknown {
    // Of `["", !Ref ""]` one item is left, and the data alone would not say which.
    const isEmpty =
      tagged === null ||
      tagged === "" ||
      (!(tagged instanceof Exempt) && isContainer(tagged) && Object.keys(tagged).length === 0);
    return isEmpty ? new Spelled(tagged, spellings.get(tree.nodeAt(location)) ?? {}) : new Tagged(tagged);
  }
  const release = (held: unknown) => (held instanceof Tagged ? Exempt.open(held) : held);
  return (data) => prewalkVals(release, drop(editLocations(tree, data, hold)));
}

/** The queries refer to the input, but each stage shifts indexes or renames keys. So their matches are wrapped first. */
function exempting(queries: readonly string[], mask: Stage): (data: unknown, clean: Stage) => unknown {
  const paths = queries.map((query) => flatten(queryArgument(query)));
  if (paths.length === 0) return (data, clean) => clean(mask(data));
  return (data, clean) => {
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
  const dropping: Stage[] =
    drop.length > 0 ? [prune({ drop: drop.flatMap((list) => list.split(",")).map(droppable) })] : [];
  const renaming: Stage[] = keys ? [KEY_CASES[keys]()] : [];
  const untagged = inStages([...dropping, ...renaming]);
  const stagesFor = (document: Document) =>
    document.spelling ? inStages([...dropping.map((stage) => sparingTagged(stage, document)), ...renaming]) : untagged;
  const mask: Stage = fromArguments(() =>
    redact(
      secrets.map((query) => queryArgument(query)),
      MASK,
    ),
  );
  const clean = fromArguments(() => exempting(except, mask));
  const misses = [...secrets, ...except].map((query) => new Miss(query));
  const isWhole = await editDocuments(files, options, {
    mask: secrets.length > 0 ? MASK : undefined,
    edit(document) {
      for (const miss of misses) miss.lookIn(document.value);
      return clean(document.value, stagesFor(document));
    },
  });
  if (isWhole)
    for (const [index, miss] of misses.entries()) miss.report(index < secrets.length ? "--redact " : "--except ");
}
