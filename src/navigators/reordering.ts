/** A count for each slot, which starts at one. It is a Fenwick tree, so each operation takes logarithmic time. */
class Counts {
  readonly #sums: Int32Array;

  constructor(slots: number) {
    this.#sums = new Int32Array(slots + 1).map((_, node) => node & -node);
  }

  add(slot: number, amount: number): void {
    const sums = this.#sums;
    for (let node = slot + 1; node < sums.length; node += node & -node) sums[node] = (sums[node] ?? 0) + amount;
  }

  /** The total of this slot and those before it. */
  through(slot: number): number {
    let total = 0;
    for (let node = slot + 1; node > 0; node -= node & -node) total += this.#sums[node] ?? 0;
    return total;
  }

  /** The first slot through which the total exceeds `index`. */
  slotAt(index: number): number {
    const sums = this.#sums;
    let slot = 0;
    let left = index;
    for (let step = 1 << (31 - Math.clz32(sums.length)); step > 0; step >>= 1) {
      const sum = slot + step < sums.length ? (sums[slot + step] ?? 0) : left + 1;
      if (sum > left) continue;
      slot += step;
      left -= sum;
    }
    return slot;
  }
}

/**
 * Follows a sequence whose items move one at a time, first to last. Splicing an array would take quadratic time.
 * An item is known by its original index. Those that were passed before the first move need no call.
 */
export class Reordering {
  /** Slot `n` counts item `n` while it waits for its turn, and the items that were put right before it. */
  readonly #slots: Counts;
  /** Where each item went among those that had their turn before it. */
  readonly #ranks: Int32Array;

  constructor(length: number) {
    this.#slots = new Counts(length + 1);
    this.#ranks = new Int32Array(length).map((_, item) => item);
  }

  /** The index of the item whose turn it is. */
  indexOf(item: number): number {
    return this.#slots.through(item) - 1;
  }

  /** Ends an item's turn, with the item at `index`. */
  move(item: number, index: number): void {
    this.#slots.add(item, -1);
    const slot = this.#slots.slotAt(index);
    this.#slots.add(slot, 1);
    this.#ranks[item] = index - Math.max(0, slot - item - 1);
  }

  /** The items in their final order. The last to move is at its rank, and each earlier one at its rank in what is left. */
  arrange(items: readonly unknown[]): unknown[] {
    const free = new Counts(items.length);
    const result = items.slice();
    for (let item = items.length - 1; item >= 0; item--) {
      const index = free.slotAt(this.#ranks[item] ?? item);
      free.add(index, -1);
      result[index] = items[item];
    }
    return result;
  }
}
