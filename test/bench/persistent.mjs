import { fromJS, Map as ImmutableMap, Set as ImmutableSet, List, Record } from "immutable";
import * as wend from "../../dist/index.js";
import { makeTree, makeUsers, repositoryPayloads } from "./data.mjs";
import { within } from "./harness.mjs";

const { ALL, FIRST, LAST, MAP_KEYS, MAP_VALS, NONE, kw, path, select, setval, transform } = wend;

const inc = (n) => n + 1;
const isNumber = (value) => typeof value === "number";
const isEven = (n) => n % 2 === 0;
const shout = (text) => text.toUpperCase();
const numbers = (count, from = 0) => Array.from({ length: count }, (_, index) => from + index);
const many = (make, count = 200) => Array.from({ length: count }, (_, index) => make(index));

const smallLists = () => many((n) => List(numbers(10, n)));
const longLists = () => many((n) => List(numbers(100, n)), 50);
const smallMaps = () => many((n) => ImmutableMap({ a: n, b: 2, c: 3, d: 4, e: 5 }));
const smallSets = () => many((n) => ImmutableSet(numbers(10, n)));
const largeSets = () => many(() => ImmutableSet(numbers(100)), 50);
const plainUsers = (count) => makeUsers(count).users.map(({ profile, ...user }) => ({ ...user, ...profile }));
const users = (count, copies = 1) => many(() => fromJS(plainUsers(count)), copies);
const nestedLists = () => {
  const nest = ({ size, children }) => List([size, ...children.map(nest)]);
  return [nest(makeTree(5))];
};

/** Immutable's own way against wend's, on each of some inputs. The path is prepared. */
function race(atMost, makeInputs, own, steps, operation, options) {
  return () => {
    const [inputs, prepared] = [makeInputs(), path(steps)];
    const contestants = {
      "Immutable's own": () => inputs.map(own),
      wend: () => inputs.map((input) => operation(prepared, input)),
    };
    return within(atMost, contestants, { comparable: (results) => fromJS(results), ...options });
  };
}

const updating = (fn) => (steps, data) => transform(steps, fn, data);
const setting = (value) => (steps, data) => setval(steps, value, data);

// V8 may put Immutable's nodes in the old generation. A short turn then times whoever a full collection falls on.
const LONG_TURNS = { sliceMs: 150 };

function updateKey(makeInputs, key) {
  const own = (list) => list.map((user) => user.set(key, inc(user.get(key))));
  return race(1.1, makeInputs, own, [ALL, key], updating(inc), LONG_TURNS);
}

/** What a function that is given a way to keep values keeps of an input. */
const gathering = (gather) => (input) => {
  const found = [];
  gather(input, found);
  return found;
};

const names = gathering((list, found) => list.forEach((user) => void found.push(user.get("name"))));
const incLeaves = (node) => (List.isList(node) ? node.map(incLeaves) : inc(node));
function pushLeaves(node, found) {
  if (List.isList(node)) node.forEach((child) => void pushLeaves(child, found));
  else found.push(node);
}
const eachLeaf = wend.recursivePath((self) => wend.ifPath(List.isList, [ALL, self], wend.STAY));
const isWanted = (user) => user.get("id") === 12;

function updateFirst(list) {
  const index = list.findIndex(isWanted);
  const user = list.get(index);
  return list.set(index, user.set("age", inc(user.get("age"))));
}

const renamed = (user) => user.remove("name").set("login", user.get("name"));
const User = Record({ id: 0, name: "", active: false, age: 0, city: "" });

const EVERYDAY = {
  "each value of a small List": race(1.15, smallLists, (list) => list.map(inc), ALL, updating(inc)),
  "each value of a small Map": race(1.15, smallMaps, (map) => map.map(inc), MAP_VALS, updating(inc)),
  "a key in 5,000 maps": updateKey(() => users(5000), "age"),
  "a keyword in 5,000 maps": updateKey(() => [wend.keywordize(plainUsers(5000))], kw("age")),
  "a field of 5,000 Records": updateKey(() => [List(plainUsers(5000).map(User))], "age"),
  "select a key from many maps": race(1.25, () => users(5000), names, [ALL, "name"], select),
  "select a key from a few maps": race(1.25, () => users(5, 200), names, [ALL, "name"], select),
  "recursivePath, update": race(1.25, nestedLists, incLeaves, eachLeaf, updating(inc)),
  "recursivePath, select": race(1.25, nestedLists, gathering(pushLeaves), eachLeaf, select),
  "walker, update": race(1.25, nestedLists, incLeaves, wend.walker(isNumber), updating(inc)),
  "walker, select": race(1.25, nestedLists, gathering(pushLeaves), wend.walker(isNumber), select),
  append: race(1.5, smallLists, (list) => list.push(0), wend.AFTER_ELEM, setting(0)),
  "remove the last": race(1.5, smallLists, (list) => list.pop(), LAST, setting(NONE)),
  "remove the first": race(1.5, smallLists, (list) => list.shift(), FIRST, setting(NONE)),
  "add to a Set": race(1.5, smallSets, (set) => set.add(-1), wend.NONE_ELEM, setting(-1)),
  "firstWhere, update": race(
    1.25,
    () => users(20, 200),
    updateFirst,
    [wend.firstWhere(isWanted), "age"],
    updating(inc),
  ),
  MAP_KEYS: race(1.25, smallMaps, (map) => map.mapKeys(shout), MAP_KEYS, updating(shout)),
  "mapKey in each map": race(
    1.25,
    () => users(1000),
    (list) => list.map(renamed),
    [ALL, wend.mapKey("name")],
    setting("login"),
  ),
  "remove a key from each map": race(
    1.25,
    () => users(1000),
    (list) => list.map((user) => user.remove("name")),
    [ALL, "name"],
    setting(NONE),
  ),
};

const other = (...args) => race(2, ...args);
const reversed = (list) => list.reverse();
const TAIL = List([1, 2]);
const payloads = () => repositoryPayloads.slice(0, 20).map((payload) => fromJS(payload));
const bump = (value) => (isNumber(value) ? value + 1 : value);
const isCollection = (value) => List.isList(value) || ImmutableMap.isMap(value);
const bumpAll = (value) => (isCollection(value) ? value.map(bumpAll) : bump(value));
function pushAll(value, found) {
  if (isCollection(value)) value.forEach((child) => void pushAll(child, found));
  else found.push(value);
}
const incIds = (value, key) => (isCollection(value) ? value.map(incIds) : key === "id" ? bump(value) : value);

const negated = (set) => set.map((n) => -n);

function negateSome(set) {
  const part = ImmutableSet([1, 2].filter((n) => set.has(n)));
  return part.reduce((rest, n) => rest.remove(n), set).union(negated(part));
}

function reverseEvens(list) {
  const evens = list.filter(isEven).toArray();
  return list.map((n) => (isEven(n) ? evens.pop() : n));
}

const OTHERS = {
  "each value of a long List": other(longLists, (list) => list.map(inc), ALL, updating(inc)),
  "each member of a Set": other(smallSets, (set) => set.map(inc), ALL, updating(inc)),
  "each entry of a Map": other(
    smallMaps,
    (map) => map.mapEntries(([key, n]) => [key, inc(n)]),
    [ALL, 1],
    updating(inc),
  ),
  "remove half of a List": other(longLists, (list) => list.filterNot(isEven), [ALL, isEven], setting(NONE)),
  "select the values of a Map": other(smallMaps, (map) => map.valueSeq().toArray(), MAP_VALS, select),
  "select the keys of a Map": other(smallMaps, (map) => map.keySeq().toArray(), MAP_KEYS, select),
  "an index": other(longLists, (list) => list.set(40, inc(list.get(40))), 40, updating(inc)),
  nthpath: other(longLists, (list) => list.set(40, inc(list.get(40))), wend.nthpath(40), updating(inc)),
  "a new key": other(smallMaps, (map) => map.set("z", 1), "z", setting(1)),
  "LAST, update": other(smallLists, (list) => list.set(-1, inc(list.last())), LAST, updating(inc)),
  BEFORE_ELEM: other(smallLists, (list) => list.unshift(0), wend.BEFORE_ELEM, setting(0)),
  beforeIndex: other(longLists, (list) => list.insert(40, 0), wend.beforeIndex(40), setting(0)),
  END: other(smallLists, (list) => list.concat(TAIL), wend.END, setting(TAIL)),
  BEGINNING: other(smallLists, (list) => list.unshift(...TAIL), wend.BEGINNING, setting(TAIL)),
  "srange, select": other(longLists, (list) => [list.slice(10, 20)], wend.srange(10, 20), select),
  "srange, update": other(
    longLists,
    (list) => list.splice(10, 10, ...list.slice(10, 20).reverse()),
    wend.srange(10, 20),
    updating(reversed),
  ),
  filterer: other(longLists, reverseEvens, wend.filterer(isEven), updating(reversed)),
  indexNav: other(longLists, (list) => list.remove(40).insert(5, list.get(40)), wend.indexNav(40), setting(5)),
  INDEXED_VALS: other(
    longLists,
    (list) => list.map((n, index) => n + index),
    wend.INDEXED_VALS,
    updating(([index, n]) => [index, n + index]),
  ),
  "firstWhere, select": other(
    () => users(20, 200),
    (list) => [list.find(isWanted)],
    wend.firstWhere(isWanted),
    select,
  ),
  upsert: other(() => users(20, 200), updateFirst, [wend.upsert(isWanted, ImmutableMap()), "age"], updating(inc)),
  setElem: other(largeSets, (set) => set.remove(7), wend.setElem(7), setting(NONE)),
  "setElem, update": other(largeSets, (set) => set.remove(7).add(-7), wend.setElem(7), setting(-7)),
  subset: other(largeSets, negateSome, wend.subset([1, 2]), updating(negated)),
  submap: other(
    smallMaps,
    (map) => map.merge(map.filter((_, key) => key === "a" || key === "c").map(inc)),
    [wend.submap(["a", "c"]), MAP_VALS],
    updating(inc),
  ),
  keysMatching: other(
    smallMaps,
    (map) => map.map((n, key) => (/^[ab]/.test(key) ? inc(n) : n)),
    wend.keysMatching(/^[ab]/),
    updating(inc),
  ),
  multiPath: other(
    smallMaps,
    (map) => map.set("a", inc(map.get("a"))).set("b", inc(map.get("b"))),
    wend.multiPath("a", "b"),
    updating(inc),
  ),
  "LEAVES, update": other(payloads, bumpAll, wend.LEAVES, updating(bump)),
  "LEAVES, select": other(payloads, gathering(pushAll), wend.LEAVES, select),
  "walker over maps": other(payloads, bumpAll, wend.walker(isNumber), updating(inc)),
  deepKey: other(payloads, incIds, wend.deepKey("id"), updating(bump)),
};

export default Object.fromEntries([
  ...Object.entries(EVERYDAY).map(([name, prepare]) => [`Persistent: ${name}`, prepare]),
  ...Object.entries(OTHERS).map(([name, prepare]) => [`Persistent, other: ${name}`, prepare]),
]);
