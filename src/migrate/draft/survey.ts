import { equals } from "../../data/deep/equals.js";
import { owns, ownValue } from "../../data/kinds/objects.js";
import { NONE } from "../../data/values/none.js";
import { countOf } from "./counting.js";
import { type Dictionary, dictionaryAt } from "./dictionaries.js";
import { ENOUGH_PLACES, type ExampleRow, isPlainObject, type Names, valueAt } from "./rows.js";

// Sorts the differences of all rows by their keys. The one row
//
//   { a: 1, ui: { zoom: 2 } }  became  { b: 1, ui: { zoom: 3 } }
//
// is `gone` in the column a, `added` in b, in `differsInside` of ui, and `changed` in ui.zoom.

/** What happened under one sequence of keys, over all rows. */
export class Column {
  readonly children = new Map<string, Column>();
  /** The rows that lost the key, that gained it, and in which its value is another. */
  readonly gone: ExampleRow[] = [];
  readonly added: ExampleRow[] = [];
  readonly changed: ExampleRow[] = [];
  /** The rows with two objects here that differ, and those of them in which the two share no key. */
  readonly differsInside: ExampleRow[] = [];
  readonly sharesNoKey: ExampleRow[] = [];
  /** How many rows have the key on both sides, at least: what the two sides share is not read. */
  kept = 0;
  dictionary: Dictionary | undefined;
  #names: Names | undefined;
  readonly #lastChildren: Column[] = [];

  constructor(
    readonly parent?: Column,
    readonly name = "",
  ) {}

  get names(): Names {
    this.#names ??= this.parent ? [...this.parent.names, this.name] : [];
    return this.#names;
  }

  get differs(): boolean {
    return this.gone.length + this.added.length + this.changed.length + this.differsInside.length > 0;
  }

  child(name: string): Column {
    let child = this.children.get(name);
    if (child === undefined) {
      child = new Column(this, name);
      this.children.set(name, child);
    }
    return child;
  }

  /** Files a row under each column in which it differs, and tells whether there is one. */
  note(before: unknown, after: unknown, row: ExampleRow): boolean {
    this.kept++;
    if (before === after) return false;
    if (!isPlainObject(before) || !isPlainObject(after)) return !equals(before, after) && this.changed.push(row) > 0;
    // This loop is most of a draft's time. Objects mostly have the keys of the last one, so it goes by position.
    const names = Object.keys(before);
    const afterNames = Object.keys(after);
    const values = Object.values(before);
    const afterValues = Object.values(after);
    let shared = 0;
    let differs = false;
    let next = 0;
    for (let index = 0; index < names.length; index++) {
      const name = names[index] ?? "";
      let child = this.#lastChildren[index];
      if (child?.name !== name) {
        child = this.child(name);
        this.#lastChildren[index] = child;
      }
      if (name !== afterNames[next] && name === afterNames[next + 1]) next++;
      const other = name === afterNames[next] ? afterValues[next++] : ownValue(after, name);
      if (other === NONE) child.gone.push(row);
      else {
        shared++;
        if (child.note(values[index], other, row)) differs = true;
      }
    }
    if (shared < afterNames.length) {
      for (const name of afterNames) if (!owns.call(before, name)) this.child(name).added.push(row);
    }
    if (shared === 0 && names.length > 0 && afterNames.length > 0) this.sharesNoKey.push(row);
    return (differs || shared < names.length || shared < afterNames.length) && this.differsInside.push(row) > 0;
  }
}

/** Where some rows differ. It follows the keys of objects, and stops at lists. */
export class Survey {
  readonly root = new Column();
  /** The columns that differ, parents first. Those under the ids of a dictionary are left out. */
  readonly columns: Column[] = [];

  constructor(readonly rows: readonly ExampleRow[]) {
    for (const row of rows) this.root.note(row.before, row.after, row);
    if (this.root.differs) this.columns.push(this.root);
    for (const column of this.columns) {
      const { differsInside, gone, names } = column;
      const lostObject = gone[0] && isPlainObject(valueAt(gone[0].before, names));
      if (differsInside.length > 0 || lostObject)
        column.dictionary = dictionaryAt(rows, lostObject ? gone : differsInside, names);
      for (const child of column.children.values()) {
        if (child.differs && !column.dictionary?.isId(child.name)) this.columns.push(child);
      }
    }
  }

  /**
   * Whether keys come and go in ordinary edits: in a few of the many rows where they could. One such key may be
   * chance.
   */
  get hasKeyEdits(): boolean {
    const isEdit = ({ gone, added, kept, parent }: Column) =>
      (gone.length > 0 && ENOUGH_PLACES * gone.length < kept) ||
      (added.length > 0 && ENOUGH_PLACES * added.length < (parent?.kept ?? 0) - kept - gone.length);
    return countOf(this.columns, isEdit) > 1;
  }

  /** Whether nested keys pass through an id of a dictionary. */
  hasId(names: Names): boolean {
    let column: Column | undefined = this.root;
    for (const name of names.map(String)) {
      if (column?.dictionary?.isId(name)) return true;
      column = column?.children.get(name);
    }
    return false;
  }
}
