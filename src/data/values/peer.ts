// The only import of Immutable, for code that must make a collection from nothing. The build keeps this file apart, so
// a bundler drops it, and Immutable with it, unless a program uses one of these. All other code uses `immutable.ts`.
export {
  List,
  Map as ImmutableMap,
  OrderedMap,
  OrderedSet,
  Record as ImmutableRecord,
  Seq,
  Set as ImmutableSet,
  Stack,
} from "immutable";
