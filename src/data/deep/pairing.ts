import { commonSubsequence, mostInOrder } from "./align.js";

/** Gives a child a label, by its position and its side. Children with the label `undefined` are passed over. */
export type Label = (index: number, side: 0 | 1) => unknown;

/** Pairs the children of two containers, known by their positions, in rounds. Each round sees only what is left. */
export class Pairing<Reason> {
  /** For each side, the position of each child's partner, or -1. */
  readonly partners: readonly [number[], number[]];
  /** Why each child of the first side has its partner. */
  readonly reasons: (Reason | undefined)[] = [];
  /** Rules a pair out, in every later round. */
  allows: (before: number, after: number) => boolean = () => true;
  #pairs = 0;

  constructor(before: number, after: number) {
    this.partners = [new Array(before).fill(-1), new Array(after).fill(-1)];
  }

  /** Whether a side has no child left, so that no round can find a pair. */
  get done(): boolean {
    return this.#pairs === Math.min(this.partners[0].length, this.partners[1].length);
  }

  /** The positions of a side that have no partner yet. */
  left(side: 0 | 1): number[] {
    const left: number[] = [];
    for (const [index, partner] of this.partners[side].entries()) if (partner < 0) left.push(index);
    return left;
  }

  /** Makes a pair, if it is allowed. */
  join(before: number, after: number, reason: Reason): void {
    if (!this.allows(before, after)) return;
    this.partners[0][before] = after;
    this.partners[1][after] = before;
    this.reasons[before] = reason;
    this.#pairs++;
  }

  #groups(labelsOf: (index: number, side: 0 | 1) => Iterable<unknown>): Iterable<[number[], number[]]> {
    const groups = new Map<unknown, [number[], number[]]>();
    if (this.done) return [];
    for (const side of [0, 1] as const) {
      for (const index of this.left(side)) {
        for (const label of labelsOf(index, side)) {
          if (side === 0 && label !== undefined && !groups.has(label)) groups.set(label, [[], []]);
          groups.get(label)?.[side].push(index);
        }
      }
    }
    return groups.values();
  }

  /** Pairs the nth child that has a label with the nth of the other side. With `unique`, only where each has one. */
  byLabel(reason: Reason, label: Label, unique = false): void {
    for (const [before, after] of this.#groups((index, side) => [label(index, side)])) {
      if (unique && before.length + after.length > 2) continue;
      for (let n = 0; n < before.length && n < after.length; n++) this.join(before[n] ?? 0, after[n] ?? 0, reason);
    }
  }

  /** As `byLabel`, but where a label repeats, it first makes the pairs that keep the most in order. */
  byLabelInOrder(reason: Reason, label: Label): void {
    const groups = [...this.#groups((index, side) => [label(index, side)])].filter(([, after]) => after.length > 0);
    if (groups.some(([before, after]) => before.length + after.length > 2)) {
      const placed = (side: 0 | 1) =>
        groups.flatMap((group, id) => group[side].map((index) => ({ index, id }))).sort((x, y) => x.index - y.index);
      const [a, b] = [placed(0), placed(1)];
      const idOf = ({ id }: { id: number }) => id;
      for (const [i, j] of commonSubsequence(a.map(idOf), b.map(idOf))) {
        this.join(a[i]?.index ?? 0, b[j]?.index ?? 0, reason);
      }
    }
    this.byLabel(reason, label);
  }

  /** Each trait that only one child of each side has is a vote. Two that give each other the most votes pair up. */
  byTraits(reason: Reason, traitsOf: (index: number, side: 0 | 1) => Iterable<unknown>): void {
    const votes = [new Map<number, Map<number, number>>(), new Map<number, Map<number, number>>()] as const;
    const vote = (side: 0 | 1, voter: number, other: number) => {
      const counts = votes[side].get(voter) ?? new Map<number, number>();
      votes[side].set(voter, counts.set(other, (counts.get(other) ?? 0) + 1));
    };
    for (const [[before, ...rivals], [after, ...others]] of this.#groups(traitsOf)) {
      if (before === undefined || after === undefined || rivals.length + others.length > 0) continue;
      vote(0, before, after);
      vote(1, after, before);
    }
    const favourite = (side: 0 | 1, voter: number) => {
      const [first, second] = [...(votes[side].get(voter) ?? [])].sort((x, y) => y[1] - x[1]);
      return first?.[1] === second?.[1] ? undefined : first?.[0];
    };
    for (const before of votes[0].keys()) {
      const after = favourite(0, before);
      if (after !== undefined && favourite(1, after) === before) this.join(before, after, reason);
    }
  }

  /** For each position of the first side, whether it is among the most pairs that kept their order. */
  inOrder(): boolean[] {
    const pairs = this.partners[0].map((after, before) => [before, after] as const).filter(([, after]) => after >= 0);
    const flags = this.partners[0].map(() => false);
    for (const [before] of mostInOrder(pairs)) flags[before] = true;
    return flags;
  }

  /** A label that children share if they lie between the same two pairs, of those that are in order so far. */
  gaps(): Label {
    const inOrder = this.inOrder();
    const gaps = this.partners.map((partners, side) => {
      let passed = 0;
      return partners.map((partner, index) => (inOrder[side === 0 ? index : partner] ? passed++ : passed));
    });
    return (index, side) => gaps[side]?.[index];
  }
}
