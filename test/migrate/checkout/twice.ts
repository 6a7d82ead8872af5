import { isDeepStrictEqual } from "node:util";
import fc from "fast-check";
import { ALL, MAP_VALS } from "wend";
import { at, defineMigrations, rename } from "wend/migrate";
import { partsOf } from "./shapes.js";

// Draws a stored document and some edits, and makes each edit twice: to the checkout, and to the stored document.
// An item is `{ stored, shown }` until a layout puts one of the two into a document.

/** Where items live. `lists` are arrays of items, and `side` is "stored" or "shown". */
const LAYOUTS = {
  list: { lists: 1, path: ["items", ALL], build: ([items]) => ({ items, tags: [{ id: 1 }, { id: 2 }] }) },
  board: {
    lists: 2,
    path: ["columns", ALL, "cards", ALL],
    build: (lists) => ({ columns: lists.map((cards, index) => ({ id: index + 1, cards })) }),
  },
  piles: { lists: 2, path: ["piles", MAP_VALS, ALL], build: ([todo, done]) => ({ piles: { todo, done } }) },
  dictionary: {
    lists: 1,
    needsIds: true,
    path: ["byId", MAP_VALS],
    build: ([items]) => ({ byId: Object.fromEntries(items.map((item) => [`k${item.id ?? item.key}`, item])) }),
  },
  owner: { lists: 1, needsIds: true, path: ["owner"], build: ([[owner]]) => (owner ? { owner } : {}) },
};

const small = fc.nat(11);
const forms = fc.array(small, { minLength: 6, maxLength: 6 });
const edit = fc.record({
  does: fc.constantFrom("set", "set", "set", "remove", "append", "insert", "reorder", "relocate"),
  list: small,
  index: small,
  part: small,
  value: small,
  forms,
});

/** The cases for some kinds of items. `ids` is "none", "id", or "renamed" where the plan renames their key. */
export const casesOf = (items, ids) =>
  fc.record({
    item: fc.constantFrom(...items),
    ids: fc.constantFrom(...ids),
    layout: fc.constantFrom(...Object.keys(LAYOUTS).filter((name) => ids[0] !== "none" || !LAYOUTS[name].needsIds)),
    storedAs: fc.constantFrom("old", "new"),
    lists: fc.array(fc.array(forms, { maxLength: 4 }), { minLength: 2, maxLength: 2 }),
    edits: fc.array(edit, { minLength: 1, maxLength: 4 }),
    dropsNulls: fc.boolean(),
  });

const pick = (values, n) => values[n % values.length];
const withoutNulls = (data) => JSON.parse(JSON.stringify(data, (_, value) => value ?? undefined));

export function planFor({ item, ids, layout }) {
  const steps = [...partsOf(item).flatMap((part) => part.steps()), ...(ids === "renamed" ? [rename("id", "key")] : [])];
  return defineMigrations({ versionAt: null, versions: [{ version: 1, steps: [at(LAYOUTS[layout].path, ...steps)] }] });
}

/** Plays a case. It gives the stored document, its checkout, both after the edits, and the items before and after. */
export function play({ item, ids, layout, storedAs, lists: drawnLists, edits, dropsNulls }) {
  const parts = partsOf(item);
  const shownAs = storedAs === "old" ? "new" : "old";
  let count = 0;
  function newItem(formOf) {
    const id = ++count;
    const sideOf = (side, shape) => {
      const own = ids === "none" ? {} : { [ids === "renamed" && shape === "new" ? "key" : "id"]: id };
      return structuredClone(Object.assign(own, ...parts.map((part, index) => formOf(part, index)[side])));
    };
    return { id, stored: sideOf(0, storedAs), shown: sideOf(1, shownAs) };
  }
  /** What a client makes is stored in the first form that it would see so. */
  const bornFrom = (numbers) =>
    newItem((part, index) => {
      const [, shown] = pick(part[storedAs], numbers[index]);
      return part[storedAs].find(([, other]) => isDeepStrictEqual(other, shown));
    });
  const lists = drawnLists
    .slice(0, LAYOUTS[layout].lists)
    .map((list) => list.map((numbers) => newItem((part, index) => pick(part[storedAs], numbers[index]))))
    .map((list) => (layout === "owner" ? list.slice(0, 1) : list));
  const before = structuredClone(lists);

  for (const { does, list: which, index, part, value, forms } of edits) {
    const list = pick(lists, which);
    const at = index % Math.max(list.length, 1);
    if (does === "append") list.push(bornFrom(forms));
    else if (does === "insert") list.splice(at, 0, bornFrom(forms));
    else if (does === "remove") list.splice(at, 1);
    else if (does === "reorder") list.push(...list.splice(at, 1));
    else if (does === "relocate" && ids !== "none") pick(lists, which + 1).push(...list.splice(at, 1));
    else if (list[at]) {
      const isKnown = ids !== "none" && before[which % lists.length].some(({ id }) => id === list[at].id);
      const possible = parts
        .flatMap(({ edits }) => edits)
        .filter(({ by = shownAs, needsStoredId }) => by === shownAs && (isKnown || !needsStoredId));
      const twice = pick(possible, part);
      twice[shownAs](list[at].shown, pick(twice.values, value));
      twice[storedAs](list[at].stored, pick(twice.values, value));
    }
  }
  for (const item of dropsNulls ? lists.flat() : []) {
    if (item.shown.note === null) delete item.stored.note;
    item.shown = withoutNulls(item.shown);
  }
  const build = (all, side) => LAYOUTS[layout].build(all.map((list) => list.map((item) => item[side])));
  return {
    range: storedAs === "old" ? { from: 0, to: 1 } : { from: 1, to: 0 },
    stored: build(before, "stored"),
    shown: build(before, "shown"),
    edited: build(lists, "shown"),
    expected: build(lists, "stored"),
    before,
    after: lists,
  };
}

function valuesIn(data, key = "") {
  if (typeof data !== "object") return typeof data === "boolean" ? [] : [`${key}=${data}`];
  return Object.entries(data ?? {}).flatMap(([name, value]) => valuesIn(value, Array.isArray(data) ? "" : name));
}

/**
 * Whether, with no ids, the edits read just as well as other edits. That is so where an item ends up as another one
 * was, but for what only one shape has, or with at least half of the values that only another one had, and that other
 * is gone or has changed.
 */
export function misleads({ before, after }) {
  const isEqual = (a, b) => isDeepStrictEqual(withoutNulls(a.shown), withoutNulls(b.shown));
  const sharedPartOf = ({ shown: { ui, auth, due, pin, ...shown } }) => ({ shown });
  return before.some((list, which) =>
    list.some((old, index) => {
      const own = valuesIn(old.shown).filter((value) =>
        list.every((other) => other === old || !valuesIn(other.shown).includes(value)),
      );
      const self = after[which].find(({ id }) => id === old.id);
      if (self && isEqual(self, old)) {
        const twin = after[which][index];
        return twin !== undefined && twin !== self && isEqual(twin, old);
      }
      const resembles = (item) =>
        own.length > 0 && own.filter((value) => valuesIn(item.shown).includes(value)).length * 2 >= own.length;
      return after.some((now, where) =>
        now.some(
          (item) =>
            item !== self && (isEqual(sharedPartOf(item), sharedPartOf(old)) || (where === which && resembles(item))),
        ),
      );
    }),
  );
}
