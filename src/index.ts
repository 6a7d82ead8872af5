export { equals } from "./data/deep/equals.js";
export { pprint } from "./data/deep/print.js";
export { DepthError, PathError, WendError } from "./data/values/errors.js";
export { kw } from "./data/values/keyword.js";
export { isKeyword, type Keyword } from "./data/values/leaves.js";
export { NONE, type None } from "./data/values/none.js";
export { type Reduced, reduced } from "./data/values/reduced.js";
export { keywordize, stringifyKeys, unkeywordize } from "./helpers/keywordize.js";
export { mergeDeep, mergeDeepWith } from "./helpers/merge.js";
export { assocIn, dissocIn, fnil, getIn, hasIn, updateIn } from "./helpers/nested-keys.js";
export { ALL, MAP_KEYS, MAP_VALS, NONE_ELEM, setElem, subset } from "./navigators/collections.js";
export {
  collect,
  collected,
  collectOne,
  DISPENSE,
  KEY,
  putval,
  VAL,
  withFreshCollected,
} from "./navigators/collectors.js";
export {
  compact,
  condPath,
  continueThenStay,
  ifPath,
  multiPath,
  stayThenContinue,
  terminal,
  terminalVal,
} from "./navigators/control.js";
export { CHILDREN, DESCENDANTS, deepKey, keysMatching, LEAVES, walker } from "./navigators/deep.js";
export { FIRST, LAST } from "./navigators/ends.js";
export {
  notSelected,
  pred,
  predEq,
  predGt,
  predGte,
  predLt,
  predLte,
  STAY,
  STOP,
  selected,
} from "./navigators/filters.js";
export { firstWhere, upsert } from "./navigators/first-where.js";
export { INDEXED_VALS, indexedVals, indexNav } from "./navigators/indexes.js";
export { keypath, mapKey, must, nthpath, submap } from "./navigators/keys.js";
export { NAME, NAMESPACE } from "./navigators/keywords.js";
export { matching } from "./navigators/matching.js";
export {
  AFTER_ELEM,
  BEFORE_ELEM,
  BEGINNING,
  beforeIndex,
  continuousSubseqs,
  END,
  srange,
  srangeDynamic,
} from "./navigators/ranges.js";
export { choose, recursivePath } from "./navigators/recursion.js";
export { required } from "./navigators/required.js";
export { filterer, subselect } from "./navigators/subselect.js";
export {
  NIL_TO_LIST,
  NIL_TO_SET,
  NIL_TO_VECTOR,
  nilToVal,
  parser,
  regexNav,
  transformed,
  traversed,
  view,
} from "./navigators/views.js";
export { configure } from "./path/configure.js";
export { explain } from "./path/explain.js";
export { pipeline } from "./path/pipeline.js";
export { path, pathFor } from "./path/prepare.js";
export {
  locate,
  select,
  selectedAny,
  selectFirst,
  selectOne,
  selectOnly,
  traverse,
  traverseAll,
} from "./path/select.js";
export { multiTransform, replaceIn, setval, transform } from "./path/transform.js";
export { transformAsync } from "./path/transform-async.js";
export { navigator } from "./path/visiting.js";
export type { Accepted } from "./types/accepted.js";
export type { Focus } from "./types/focus.js";
export type { KeywordMap, OrderedKeywordMap } from "./types/keyword-maps.js";
export type { Keywordized } from "./types/keywordized.js";
export type { Outcome } from "./types/outcome.js";
export type { Explanation, Located } from "./types/results.js";
export type { Navigator, NavigatorMethods, Path } from "./types/steps.js";
export { postwalkReduce, prewalkReduce } from "./walk/reducing.js";
export { treeSeq } from "./walk/tree-seq.js";
export { postwalkVals, prewalkVals } from "./walk/values.js";
export { postwalk, postwalkReplace, prewalk, prewalkReplace, replace, walk } from "./walk/walks.js";
