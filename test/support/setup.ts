import fc from "fast-check";

// The seed is fixed, so that a failure repeats. Set SEED or RUNS to search further.
fc.configureGlobal({ seed: Number(process.env.SEED ?? 20_261_220), numRuns: Number(process.env.RUNS ?? 300) });
