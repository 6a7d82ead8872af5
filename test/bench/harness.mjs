import { isDeepStrictEqual } from "node:util";
import { is, isImmutable } from "immutable";

const ROUNDS = 15;
const SLICE_MS = 25;
const WARM_UP_MS = 500;

/** Keeps results alive, so that the optimiser cannot drop the work. */
export const sink = { last: undefined };

function timeSlice(run, milliseconds) {
  const start = performance.now();
  let calls = 0;
  let elapsed;
  do {
    sink.last = run();
    calls++;
    elapsed = performance.now() - start;
  } while (elapsed < milliseconds);
  return elapsed / calls;
}

export function median(numbers) {
  return numbers.toSorted((a, b) => a - b)[Math.floor(numbers.length / 2)];
}

function sameResult(a, b) {
  return isImmutable(a) ? is(a, b) : isDeepStrictEqual(a, b);
}

/**
 * Checks that the contestants agree, and gives each one's time in milliseconds for every round. They take turns, so
 * that a slow spell of the machine hits them all. `comparable` turns a result into what must be equal.
 */
export function race({ name, contestants, comparable = (result) => result, rounds = ROUNDS, sliceMs = SLICE_MS }) {
  const entries = Object.entries(contestants);
  const [firstName, first] = entries[0];
  const expected = comparable(first(), firstName);
  for (const [who, run] of entries) {
    timeSlice(run, WARM_UP_MS);
    if (!sameResult(comparable(run(), who), expected)) throw new Error(`${name}: ${who} disagrees with ${firstName}`);
  }
  const times = Object.fromEntries(entries.map(([who]) => [who, []]));
  for (let round = 0; round < rounds; round++) {
    for (const [who, run] of round % 2 ? entries.toReversed() : entries) times[who].push(timeSlice(run, sliceMs));
  }
  return times;
}

/** The median over the rounds of one contestant's time divided by another's. */
export function ratio(times, who, against) {
  return median(times[who].map((time, round) => time / times[against][round]));
}

/** A race in which wend may take `atMost` times as long as the first contestant, and must beat partial.lenses. */
export function within(atMost, contestants, options) {
  const targets = [{ who: "wend", against: [Object.keys(contestants)[0]], atMost }];
  if ("partial.lenses" in contestants) targets.push({ who: "wend", against: ["partial.lenses"], atMost: 1 });
  return { contestants, targets, ...options };
}

/**
 * Races one input of ten times the size against ten of the base size, so linear time gives 1 and quadratic gives 10.
 * Both hold the same amount of memory, which keeps the garbage collector's share out of the ratio.
 */
export function scaling(size, make, run, count) {
  return () => {
    const small = Array.from({ length: 10 }, () => make(size));
    const large = make(10 * size);
    return {
      contestants: { "ten small": () => small.map((input) => run(input)), "one large": () => [run(large)] },
      comparable: (results) => results.reduce((total, result) => total + count(result), 0),
      targets: [{ who: "one large", against: ["ten small"], atMost: 2 }],
      rounds: 7,
    };
  };
}
