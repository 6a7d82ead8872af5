/** The number of single-character edits between two texts, counting a swap of neighbours as one. */
function editDistance(a: string, b: string): number {
  let older: number[] = [];
  let previous = Array.from({ length: b.length + 1 }, (_, index) => index);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      const replaced = (previous[j - 1] ?? 0) + (a[i - 1] === b[j - 1] ? 0 : 1);
      const shortest = Math.min((previous[j] ?? 0) + 1, (row[j - 1] ?? 0) + 1, replaced);
      row[j] = swapped ? Math.min(shortest, (older[j - 2] ?? 0) + 1) : shortest;
    }
    [older, previous] = [previous, row];
  }
  return previous[b.length] ?? 0;
}

/** The candidate whose text is most like a word that was probably misspelt. */
export function nearest<T>(word: string, candidates: Iterable<T>, textOf: (candidate: T) => string = String) {
  let best: { candidate: T; distance: number } | undefined;
  for (const candidate of candidates) {
    const distance = editDistance(word.slice(0, 64).toLowerCase(), textOf(candidate).slice(0, 64).toLowerCase());
    if (best === undefined || distance < best.distance) best = { candidate, distance };
  }
  return best?.candidate;
}
