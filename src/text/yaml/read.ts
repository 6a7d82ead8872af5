import { equals } from "../../data/deep/equals.js";
import { objectOf } from "../../data/kinds/objects.js";
import type { Location } from "../../data/values/errors.js";
import { NONE } from "../../data/values/none.js";
import { type Change, isMap } from "../changes/change.js";
import { overriddenIn } from "../changes/overridden.js";
import { changesOf } from "../changes/traced.js";
import { TextError } from "../error.js";
import { type Splice, spliced } from "../layout/lines.js";
import { markOf, type Reading, type ReadOptions, type RewriteOptions } from "../reading.js";
import type { Spelling } from "../spelling.js";
import { Fates } from "./aliases.js";
import { checked, type Expected } from "./check.js";
import { carryDelicate } from "./delicate.js";
import { followAliases } from "./follow-aliases.js";
import { memberNear, someWithin, type YamlMember } from "./member.js";
import { respell, type Spellings, spellingOf } from "./respell.js";
import { YamlSource } from "./source.js";
import { YamlStyle } from "./style.js";
import { isEmptyTree, readTrees, type YamlTree } from "./tree.js";
import { YamlWriter } from "./write.js";

/** Data that shares nothing, so that a function which changes one place in it cannot change another. */
function expanded(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(expanded);
  return isMap(value) ? objectOf(Object.keys(value), Object.values(value).map(expanded)) : value;
}

const repeatsKey = ({ members }: YamlMember): boolean => new Set(members.map(({ key }) => key)).size < members.length;

function maskOverridden(text: string, mask: string): string {
  const source = new YamlSource(text);
  const splices = readTrees(source, {})
    .flatMap(({ root }) => overriddenIn(root, ({ members }) => members, root.value, mask))
    .filter(({ form }) => form !== "empty")
    .map(({ slotStart, valueEnd }): Splice => [slotStart, valueEnd, ` ${JSON.stringify(mask)}`]);
  return spliced(source.text, splices).replace(/^\r?\n/, "");
}

class YamlReading implements Reading {
  readonly documents: readonly unknown[];
  readonly isBlank: boolean;
  readonly #roots: readonly YamlMember[];
  #style: YamlStyle | undefined;

  constructor(
    readonly mark: string,
    readonly source: YamlSource,
    readonly trees: readonly YamlTree[],
    readonly options: ReadOptions,
  ) {
    this.#roots = trees.map(({ root }) => root);
    this.documents = this.#roots.map(({ value }) => expanded(value));
    this.isBlank = trees.every(isEmptyTree);
  }

  get endsInString(): boolean {
    const { length } = this.source.text;
    const isLast = ({ form, valueEnd }: YamlMember) => form === "block scalar" && valueEnd === length;
    return this.#roots.slice(-1).some((root) => someWithin(root, isLast));
  }

  get style(): YamlStyle {
    this.#style ??= new YamlStyle(this.source, this.#roots);
    return this.#style;
  }

  /** A document goes with its `---`. A first one that has none leaves the file's own comments behind. */
  #removal({ root, markedAt }: YamlTree): Splice {
    if (markedAt !== undefined) return [this.source.endOfLineBefore(markedAt), root.end, ""];
    return [root.slotStart, root.end, root.form === "block" ? this.style.layoutOf(root).head : ""];
  }

  #edit(tree: YamlTree, change: Change, style: YamlStyle, spellings: Spellings): Splice {
    const { text, lineEnd } = this.source;
    const fates = new Fates(this.source, tree, change);
    fates.checkUntouched();
    const writer = new YamlWriter(style, fates, spellings);
    const { root } = tree;
    if (!isEmptyTree(tree)) return [root.slotStart, root.end, writer.document(root, change)];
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

  rewrite(results: readonly unknown[], { unmutated = false, mask, origins }: RewriteOptions = {}): string {
    const expected: Expected[] = [];
    const edits = this.trees.flatMap((tree, index): ((style: YamlStyle) => Splice)[] => {
      if (results[index] === NONE) return [() => this.#removal(tree)];
      const [data, pristine] = [this.documents[index], tree.root.value];
      const before = unmutated || equals(data, pristine) ? data : pristine;
      const found = changesOf(before, results[index], "YAML", before === data ? origins?.[index] : undefined);
      const fates = new Fates(this.source, tree, found);
      let [change, spellings] = respell(fates, found, results[index]);
      carryDelicate(fates, change);
      if (this.options.followsAliases && tree.aliases.length > 0)
        change = followAliases(new Fates(this.source, tree, change), change);
      expected.push([tree, change.value]);
      const isSame = change.kept && change.origin === change.slot;
      return isSame ? [] : [(style) => this.#edit(tree, change, style, spellings)];
    });
    if (expected.length === 0) return "";
    let written = edits.length > 0 ? this.#written(edits, expected) : this.source.text.replace(/^\r?\n/, "");
    if (mask !== undefined && this.trees.some(({ root }) => someWithin(root, repeatsKey)))
      written = checked(this.source, maskOverridden(written, mask), expected, this.options);
    return this.mark + written;
  }

  #written(edits: readonly ((style: YamlStyle) => Splice)[], expected: readonly Expected[]): string {
    const write = (style: YamlStyle) => {
      const splices = edits.map((edit) => edit(style));
      return checked(this.source, spliced(this.source.text, splices).replace(/^\r?\n/, ""), expected, this.options);
    };
    try {
      return write(this.style);
    } catch (error) {
      if (!(error instanceof TextError)) throw error;
      // A new block scalar can take in a comment or a line of blanks below it, which a string in quotes cannot.
      return write(new YamlStyle(this.source, this.#roots, false));
    }
  }

  spellingOf(document: number): Spelling | undefined {
    const root = this.#roots[document];
    return root && spellingOf(root, this.source);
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
  const source = new YamlSource(text.slice(mark.length));
  return new YamlReading(mark, source, readTrees(source, options), options);
}
