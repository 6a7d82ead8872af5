// What every bundle needs of Immutable, in one import where each file would otherwise leave its own.
export {
  is,
  isIndexed,
  isList,
  isMap,
  isOrdered,
  isRecord,
  isSet,
  isStack,
  List,
  Map as ImmutableMap,
  OrderedMap,
  OrderedSet,
  Seq,
  Set as ImmutableSet,
  Stack,
} from "immutable";
