const NUMBER = "(0|[1-9]\\d*)";
const WORDS = "[\\dA-Za-z-]+(?:\\.[\\dA-Za-z-]+)*";
const SEMANTIC = /* @__PURE__ */ new RegExp(`^v?${NUMBER}\\.${NUMBER}\\.${NUMBER}(?:-(${WORDS}))?(?:\\+${WORDS})?$`);

/** Whether a value is a version as semver.org spells it, with or without a `v` in front. */
export function isSemantic(value: unknown): value is string {
  return typeof value === "string" && SEMANTIC.test(value);
}

/** Numbers go by value, and before words. */
function compareWords(a: string, b: string): number {
  const [x, y] = [/^\d+$/.test(a), /^\d+$/.test(b)];
  if (x && y) return Number(BigInt(a) - BigInt(b));
  return Number(y) - Number(x) || Number(a > b) - Number(a < b);
}

function compareRows(a: readonly string[], b: readonly string[]): number {
  for (const [index, word] of a.entries()) {
    const order = compareWords(word, b[index] ?? word);
    if (order !== 0) return order;
  }
  return a.length - b.length;
}

/** Compares two semantic versions by precedence: a pre-release comes before its release, and a build does not count. */
export function compareSemantic(a: string, b: string): number {
  const [x, y] = [SEMANTIC.exec(a) ?? [], SEMANTIC.exec(b) ?? []];
  const [early, otherEarly] = [x[4]?.split("."), y[4]?.split(".")];
  return (
    compareRows(x.slice(1, 4), y.slice(1, 4)) ||
    (early && otherEarly ? compareRows(early, otherEarly) : Number(!early) - Number(!otherEarly))
  );
}
