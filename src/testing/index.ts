export {
  assertChangesOnly,
  assertCovers,
  assertEqualData,
  assertLawful,
  assertRoundTrips,
  assertSelects,
  assertSharesStructure,
} from "./assertions.js";
export type { EqualDataOptions } from "./checks.js";
export { snapshotSerializer } from "./serializer.js";
