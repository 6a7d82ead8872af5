/** Positions that are used up one by one. Many items may share their candidates, so a used start is skipped for good. */
class Unused {
  readonly #used = new Set<number>();
  readonly #starts = new Map<readonly number[], number>();

  /** Uses up and gives each of the candidates that is unused and passes. */
  *take(candidates: readonly number[], passes: (position: number) => boolean): Generator<number, undefined> {
    let start = this.#starts.get(candidates) ?? 0;
    while (this.#used.has(candidates[start] ?? -1)) start++;
    this.#starts.set(candidates, start);
    for (let index = start; index < candidates.length; index++) {
      const position = candidates[index] ?? -1;
      if (this.#used.has(position) || !passes(position)) continue;
      this.#used.add(position);
      yield position;
    }
  }
}

/**
 * Pairs as many items as can be paired, given the candidates for each expected one, and gives the positions of those
 * that are left on each side. A matcher may fit several items, so a pair that was made early may have to give way.
 */
export function leftOver(
  actualCount: number,
  candidates: readonly (readonly number[])[],
  fits: (actual: number, expected: number) => boolean,
): [extra: number[], missing: number[]] {
  const partnerOf = new Map<number, number>();
  const free = new Unused();
  // What a search went through in vain is of no use to the next, until some pair has changed.
  let unsearched = new Unused();
  const fitting = (among: Unused, j: number) => among.take(candidates[j] ?? [], (i) => fits(i, j));

  function pairWithFree(j: number): boolean {
    const { value: i } = fitting(free, j).next();
    if (i !== undefined) partnerOf.set(i, j);
    return i !== undefined;
  }

  /** Looks, breadth first, for a chain of items that each take the next one's partner, where the last finds a free one. */
  function pairBySearch(first: number): boolean {
    type Link = { readonly j: number; readonly yields?: { readonly i: number; readonly to: Link } };
    const queue: Link[] = [{ j: first }];
    for (const link of queue) {
      for (const i of fitting(unsearched, link.j)) {
        const next = { j: partnerOf.get(i) ?? -1, yields: { i, to: link } };
        queue.push(next);
        if (!pairWithFree(next.j)) continue;
        for (let at: Link = next; at.yields; at = at.yields.to) partnerOf.set(at.yields.i, at.yields.to.j);
        unsearched = new Unused();
        return true;
      }
    }
    return false;
  }

  const choice = (j: number) => candidates[j]?.length ?? 0;
  const unpaired = [...candidates.keys()].sort((a, b) => choice(a) - choice(b)).filter((j) => !pairWithFree(j));
  const missing = unpaired.filter((j) => partnerOf.size === actualCount || !pairBySearch(j));
  const extra = Array.from({ length: actualCount }, (_, i) => i).filter((i) => !partnerOf.has(i));
  return [extra, missing.sort((a, b) => a - b)];
}
