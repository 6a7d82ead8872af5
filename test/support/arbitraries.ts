import fc from "fast-check";
import * as I from "immutable";
import * as wend from "wend";
import { frozen, isEven, isNumber, MAPS, SEQUENCES, SETS } from "./data.js";

export const name = fc.oneof(
  { weight: 6, arbitrary: fc.constantFrom("a", "b", "c") },
  fc.constantFrom("__proto__", "constructor", "length", "size", "toString", '"\\\n`${x}', ""),
);

const leaf = fc.oneof(fc.integer({ min: -2, max: 5 }), fc.constantFrom(null, true, false, "", "text"));
const pairsOf = (value) => fc.uniqueArray(fc.tuple(name, value), { selector: ([key]) => key, maxLength: 4 });

function jsonOfDepth(depth) {
  if (depth === 0) return leaf;
  const inner = jsonOfDepth(depth - 1);
  const object = pairsOf(inner).map(Object.fromEntries);
  return fc.oneof(leaf, fc.array(inner, { maxLength: 4 }), fc.array(inner, { maxLength: 4 }), object, object, object);
}

/** Frozen JSON whose keys are few, so that paths hit them, and often awkward. */
export const json = jsonOfDepth(3).map(frozen);

const Abc = I.Record({ a: 0, b: null, c: "c" });

function mixedOfDepth(depth) {
  if (depth === 0) return fc.oneof(leaf, fc.constantFrom(undefined, Number.NaN, -0, new Date(0), wend.kw("k")));
  const inner = mixedOfDepth(depth - 1);
  const builtBy = (builders, contents) =>
    fc.tuple(fc.constantFrom(...builders), contents).map(([build, x]) => build(x));
  return fc.oneof(
    mixedOfDepth(0),
    { weight: 2, arbitrary: pairsOf(inner).map(MAPS.object) },
    { weight: 2, arbitrary: builtBy(Object.values(MAPS), pairsOf(inner)) },
    {
      weight: 2,
      arbitrary: builtBy([SEQUENCES.array, ...Object.values(SEQUENCES)], fc.array(inner, { maxLength: 3 })),
    },
    builtBy(Object.values(SETS), fc.array(leaf, { maxLength: 3 })),
    fc.record({ a: inner, b: inner }).map(Abc),
  );
}

/** Data of every container kind, in any mix. */
export const mixed = mixedOfDepth(3);

const key = fc.oneof(name, name, fc.integer({ min: -2, max: 3 }));

/** The steps that the compiler has templates for, but for predicates. */
export const templateStep = fc.oneof(
  key,
  key.map((k) => wend.must(k)),
  fc.constantFrom(wend.ALL, wend.ALL, wend.MAP_VALS, wend.kw("a")),
);

const simpleStep = fc.oneof(
  key,
  key.map((k) => wend.must(k)),
  name.map((k) => wend.keysMatching((other) => other !== k)),
  fc.constantFrom(wend.ALL, wend.MAP_VALS, wend.CHILDREN, wend.CHILDREN, wend.FIRST, wend.LAST, wend.LEAVES, wend.STAY),
  fc.constantFrom(isEven, isNumber, wend.predGt(0), wend.firstWhere(isNumber), wend.walker(isNumber)),
  fc.constantFrom(wend.srange(0, 1), wend.END, wend.INDEXED_VALS, wend.MAP_KEYS, wend.submap(["a", "b"])),
  fc.constantFrom(wend.filterer(isNumber), wend.continuousSubseqs(isNumber), wend.mapKey("a"), wend.KEY, wend.VAL),
);

const simplePath = fc.array(simpleStep, { maxLength: 2 });

/** Paths whose matches do not overlap and are not computed. */
export const lawfulPath = fc.array(
  fc.oneof(
    { weight: 5, arbitrary: simpleStep },
    simplePath.map((path) => wend.selected(path)),
    simplePath.map((path) => wend.subselect(path)),
    fc.tuple(simplePath, simplePath, simplePath).map((paths) => wend.ifPath(...paths)),
  ),
  { maxLength: 4 },
);

/** Any path that `lawfulPath` gives, and those that visit a value inside another. */
export const anyPath = fc
  .tuple(fc.constantFrom([], [], wend.DESCENDANTS, wend.deepKey("a"), wend.stayThenContinue(wend.CHILDREN)), lawfulPath)
  .map((parts) => parts.flat());

/** Skips a run whose path does not fit its data. */
export function unlessWrongKind(run) {
  try {
    return run();
  } catch (error) {
    fc.pre(!(error instanceof wend.PathError));
    throw error;
  }
}
