import { equals } from "../../data/deep/equals.js";
import { objectOf } from "../../data/kinds/objects.js";
import type { Location } from "../../data/values/errors.js";
import { surfacing } from "../../data/values/fault.js";
import { keyText } from "../../data/values/leaves.js";
import { briefLocation } from "../../data/values/location.js";
import { NONE } from "../../data/values/none.js";
import { type Change, firstDifference, isMap } from "../changes/change.js";
import { changesBetween } from "../changes/compare.js";
import { overriddenIn } from "../changes/overridden.js";
import { storable } from "../changes/storable.js";
import { TextError } from "../error.js";
import { type Splice, spliced } from "../layout/lines.js";
import { MISMATCH, markOf, type Reading, type ReadOptions, type RewriteOptions } from "../reading.js";
import { Fates } from "./aliases.js";
import { locationOf, type Member, ownMember, someWithin } from "./member.js";
import { parseDocuments } from "./parse.js";
import { Source } from "./source.js";
import { Style } from "./style.js";
import { type Tree, TreeBuilder } from "./tree.js";
import { YamlWriter } from "./write.js";

const isEmpty = ({ root }: Tree): boolean => root.form === "empty" && root.props.length === 0;

/** The documents of a text that hold anything, or else its last. */
function readTrees(source: Source, options: ReadOptions): Tree[] {
  const builder = new TreeBuilder(source);
  let from = 0;
  const trees = parseDocuments(source, options).map((parsed) => {
    const tree = builder.build(parsed, from);
    const end = parsed.document.range[2];
    from = source.text[end - 1] === "\n" ? source.endOfLineBefore(end) : end;
    return tree;
  });
  return trees.every(isEmpty) ? trees.slice(-1) : trees.filter((tree) => !isEmpty(tree));
}

/** Data that shares nothing, so that a function which changes one place in it cannot change another. */
function expanded(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(expanded);
  return isMap(value) ? objectOf(Object.keys(value), Object.values(value).map(expanded)) : value;
}

/** The deepest member on the way to a location. */
function memberNear(member: Member, [key, ...rest]: Location): Member {
  const child = key === undefined ? undefined : ownMember(member, keyText(key));
  return child ? memberNear(child, rest) : member;
}

const repeatsKey = ({ members }: Member): boolean => new Set(members.map(({ key }) => key)).size < members.length;

function maskOverridden(text: string, mask: string): string {
  const source = new Source(text);
  const splices = readTrees(source, {})
    .flatMap(({ root }) => overriddenIn(root, ({ members }) => members, root.value, mask))
    .filter(({ form }) => form !== "empty")
    .map(({ slotStart, valueEnd }): Splice => [slotStart, valueEnd, ` ${JSON.stringify(mask)}`]);
  return spliced(source.text, splices).replace(/^\r?\n/, "");
}

class YamlReading implements Reading {
  readonly documents: readonly unknown[];
  #style: Style | undefined;

  constructor(
    readonly mark: string,
    readonly source: Source,
    readonly trees: readonly Tree[],
  ) {
    this.documents = trees.map(({ root }) => expanded(root.value));
  }

  get style(): Style {
    this.#style ??= new Style(
      this.source,
      this.trees.map(({ root }) => root),
    );
    return this.#style;
  }

  /** A document goes with its `---`. A first one that has none leaves the file's own comments behind. */
  #removal({ root, markedAt }: Tree): Splice {
    if (markedAt !== undefined) return [this.source.endOfLineBefore(markedAt), root.end, ""];
    return [root.slotStart, root.end, root.form === "block" ? this.style.layoutOf(root).head : ""];
  }

  #edit(tree: Tree, change: Change): Splice {
    const { text, lineEnd } = this.source;
    const fates = new Fates(this.source, tree, change);
    fates.checkUntouched();
    const writer = new YamlWriter(this.style, fates);
    const { root } = tree;
    if (!isEmpty(tree)) return [root.slotStart, root.end, writer.document(root, change)];
    // A text of only comments gets its first value below them, after a blank line.
    const rest = text.slice(root.slotStart);
    const end = this.source.endOfLine(root.slotStart + rest.replace(/\n\.\.\.(?:\s.*)?$/s, "").trimEnd().length);
    const slot = writer.document({ ...root, slotStart: end, valueStart: end, valueEnd: end, end }, change);
    return [
      end,
      end,
      (rest.includes("#") ? lineEnd : "") + slot + (text === lineEnd || end < text.length ? "" : lineEnd),
    ];
  }

  rewrite(results: readonly unknown[], { unmutated = false, mask }: RewriteOptions = {}): string {
    const { text } = this.source;
    const expected: [Tree, unknown][] = [];
    const splices = this.trees.flatMap((tree, index): Splice[] => {
      if (results[index] === NONE) return [this.#removal(tree)];
      const [data, pristine] = [this.documents[index], tree.root.value];
      const before = unmutated || equals(data, pristine) ? data : pristine;
      const change = surfacing(() => changesBetween(before, storable(results[index], before, "YAML")));
      expected.push([tree, change.value]);
      return change.kept && change.origin === change.slot ? [] : [this.#edit(tree, change)];
    });
    if (expected.length === 0) return "";
    let written = spliced(text, splices).replace(/^\r?\n/, "");
    if (splices.length > 0) this.#check(written, expected);
    if (mask !== undefined && this.trees.some(({ root }) => someWithin(root, repeatsKey))) {
      written = maskOverridden(written, mask);
      this.#check(written, expected);
    }
    return this.mark + written;
  }

  #check(written: string, expected: readonly [Tree, unknown][]): void {
    let trees: Tree[] = [];
    try {
      trees = readTrees(new Source(written), {});
    } catch (error) {
      if (!(error instanceof TextError)) throw error;
      this.#explainLostAlias(written, error);
    }
    for (const [index, [{ root }, value]] of expected.entries()) {
      const found = trees.length === expected.length ? trees[index]?.root.value : undefined;
      if (equals(value, found)) continue;
      const location = firstDifference(value, found);
      throw this.source.refusal(
        memberNear(root, location).start,
        `at ${briefLocation(location)}, ${MISMATCH}`,
        location,
      );
    }
  }

  /** If the new text fails at an alias, the edit has put that before its anchor. */
  #explainLostAlias(written: string, { line, column }: TextError): void {
    const name = /^\*[^\s,[\]{}]+/.exec(written.split("\n", line)[line - 1]?.slice(column - 1) ?? "")?.[0];
    const alias = this.trees
      .flatMap(({ aliases }) => aliases)
      .find(({ valueStart, valueEnd }) => this.source.text.slice(valueStart, valueEnd) === name);
    if (!alias?.target) return;
    const [here, there] = [locationOf(alias), locationOf(alias.target)];
    const reason = `the alias at ${briefLocation(here)} would not come after its anchor at ${briefLocation(there)}`;
    throw this.source.refusal(alias.start, reason, here, there);
  }

  lineOf(document: number, location: Location): number {
    const root = this.trees[document]?.root;
    const member = root && memberNear(root, location);
    return this.source.position(
      member?.parent ? member.start : (member?.members[0]?.start ?? member?.valueStart ?? 0),
    )[0];
  }
}

/** Reads the documents of a YAML text. This loads the `yaml` package, so the command imports it only when it must. */
export function readYaml(text: string, options: ReadOptions = {}): Reading {
  const mark = markOf(text);
  const source = new Source(text.slice(mark.length));
  return new YamlReading(mark, source, readTrees(source, options));
}
