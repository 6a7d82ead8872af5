import { MAX_DEPTH, tooDeep } from "../data/values/depth.js";
import { NONE, withoutNone } from "../data/values/none.js";

/** The brand of cursors. */
export const CURSOR = /* @__PURE__ */ Symbol.for("wend.cursor");

/** How to take a tree apart and put it together. */
export interface Tree {
  /** A branch's children, or `undefined` for a leaf. */
  childrenOf(node: unknown): readonly unknown[] | undefined;
  withChildren(node: unknown, children: readonly unknown[]): unknown;
}

/** Siblings as a linked list, nearest first, so that a move or an edit takes constant time. */
type Siblings = { readonly node: unknown; readonly rest: Siblings } | undefined;

/** A position in a tree, with what is needed to rebuild the tree around it. As a class instance it is a leaf. */
export class Cursor {
  readonly [CURSOR] = true;

  constructor(
    readonly tree: Tree,
    readonly node: unknown,
    readonly parent?: Cursor,
    readonly lefts?: Siblings,
    readonly rights?: Siblings,
    /** Whether this node or a sibling differs from what the parent holds. */
    readonly changed = false,
    readonly depth: number = parent ? parent.depth + 1 : 0,
  ) {}

  #beside(node: unknown, lefts: Siblings, rights: Siblings, changed = this.changed): Cursor {
    return new Cursor(this.tree, node, this.parent, lefts, rights, changed);
  }

  replace(node: unknown): Cursor {
    return Object.is(node, this.node) ? this : this.#beside(node, this.lefts, this.rights, true);
  }

  insertLeft(nodes: readonly unknown[]): Cursor {
    const lefts = nodes.reduce<Siblings>((rest, node) => ({ node, rest }), this.lefts);
    return nodes.length === 0 ? this : this.#beside(this.node, lefts, this.rights, true);
  }

  insertRight(nodes: readonly unknown[]): Cursor {
    const rights = nodes.reduceRight<Siblings>((rest, node) => ({ node, rest }), this.rights);
    return nodes.length === 0 ? this : this.#beside(this.node, this.lefts, rights, true);
  }

  /** Removes the node, and goes to the one before it in a depth-first walk. */
  remove(): Cursor {
    if (this.lefts) return this.#beside(this.lefts.node, this.lefts.rest, this.rights, true).#lastBelow();
    // Going up would rebuild the parent for each of many first children. So `NONE` holds the place: see `settled`.
    return this.parent && !this.rights ? this.#rebuiltParent(this.parent, NONE) : this.replace(NONE);
  }

  /** Where a removal really ended. Only `next` and `up` can do without this. */
  settled(): Cursor {
    return this.node === NONE && this.parent ? this.#rebuiltParent(this.parent, NONE) : this;
  }

  left(): Cursor | undefined {
    return this.lefts && this.#beside(this.lefts.node, this.lefts.rest, { node: this.node, rest: this.rights });
  }

  right(): Cursor | undefined {
    const lefts = this.node === NONE ? this.lefts : { node: this.node, rest: this.lefts };
    return this.rights && this.#beside(this.rights.node, lefts, this.rights.rest);
  }

  down(): Cursor | undefined {
    const children = this.node === NONE ? undefined : this.tree.childrenOf(this.node);
    const first = children?.reduceRight<Siblings>((rest, node) => ({ node, rest }), undefined);
    if (first && this.depth >= MAX_DEPTH) throw tooDeep();
    return first && new Cursor(this.tree, first.node, this, undefined, first.rest);
  }

  up(): Cursor | undefined {
    return this.parent && this.changed ? this.#rebuiltParent(this.parent, this.node) : this.parent;
  }

  #rebuiltParent(parent: Cursor, node: unknown): Cursor {
    const children: unknown[] = [];
    for (let cell = this.lefts; cell; cell = cell.rest) children.push(cell.node);
    children.reverse().push(node);
    for (let cell = this.rights; cell; cell = cell.rest) children.push(cell.node);
    return parent.replace(this.tree.withChildren(parent.node, withoutNone(children)));
  }

  /** Moves for as long as it can. */
  furthest(move: (cursor: Cursor) => Cursor | undefined): Cursor {
    let cursor: Cursor = this;
    for (let moved = move(cursor); moved; moved = move(cursor)) cursor = moved;
    return cursor;
  }

  #lastBelow(): Cursor {
    return this.furthest((cursor) => cursor.down()?.furthest((child) => child.right()));
  }

  /** The next position of a depth-first walk. */
  next(): Cursor | undefined {
    return this.down() ?? this.furthest((cursor) => (cursor.rights ? undefined : cursor.up())).right();
  }

  /** The previous position of a depth-first walk. */
  previous(): Cursor | undefined {
    const left = this.left();
    return left ? left.#lastBelow() : this.up();
  }
}
