import { type CST, isAlias, isCollection, isMap, isPair, isScalar, type Scalar } from "yaml";
import { objectOf } from "../../data/kinds/objects.js";
import { MAX_DEPTH } from "../../data/values/depth.js";
import { isMap as isObject } from "../changes/change.js";
import type { ReadOptions } from "../reading.js";
import { mergedInto, type YamlMember } from "./member.js";
import { type ParsedDocument, parseDocuments, TOO_DEEP } from "./parse.js";
import { plainValue, taggedValue, type YamlVersion } from "./resolve.js";
import type { YamlSource } from "./source.js";

/** The most values that all aliases of a text may stand for. A string counts once more for each 100 characters. */
const MAX_ALIASED = 1_000_000;

const COMMENT_BELOW = /\s*\n([ \t]*)#[^\r\n]*/y;

/** One document of a text. */
export interface YamlTree {
  readonly root: YamlMember;
  readonly aliases: readonly YamlMember[];
  /** The first member whose key is an alias, or that is an alias of a key. */
  readonly keyAlias: YamlMember | undefined;
  /** Where its directives or its `---` start, if it has either. */
  readonly markedAt: number | undefined;
}

const isProp = ({ type }: CST.SourceToken): boolean => type === "anchor" || type === "tag";
const endOf = ({ offset, source }: CST.SourceToken): number => offset + source.length;

/** A map's data. What it merges in stands where `<<` does, and yields to its own keys. */
function mapValue(map: YamlMember): unknown {
  const own = new Set(map.members.map(({ key }) => key));
  const entries = map.members.flatMap((member): [string, unknown][] => {
    if (member.key !== undefined) return [[String(member.key), member.value]];
    const merged = mergedInto({ ...map, members: [member] }).flatMap(({ value }) => Object.entries(Object(value)));
    return merged.filter(([key]) => !own.has(key) && own.add(key));
  });
  return objectOf(
    entries.map(([key]) => key),
    entries.map(([, value]) => value),
  );
}

function newMember(parent: YamlMember | undefined, start: number): YamlMember {
  const index = parent?.members.length ?? 0;
  const inFlow = parent !== undefined && parent.form !== "block";
  const offsets = {
    start,
    keyStart: start,
    keyEnd: start,
    slotStart: start,
    valueStart: start,
    valueEnd: start,
    end: start,
  };
  return {
    parent,
    index,
    key: index,
    inFlow,
    ...offsets,
    hasIndicator: true,
    props: [],
    form: "empty",
    members: [],
    target: undefined,
    value: null,
    size: 0,
    height: 0,
  };
}

/** Turns the parser's tokens and nodes into members, which have both offsets and data. */
class TreeBuilder {
  #anchors = new Map<string, YamlMember>();
  #aliases: YamlMember[] = [];
  #aliased = 0;
  #deep: ParsedDocument["deep"] = new Map();
  #version: YamlVersion = "1.2";
  #anchoredKeys = new Set<YamlMember>();
  #keyAlias: YamlMember | undefined;

  constructor(
    readonly source: YamlSource,
    readonly options: ReadOptions,
  ) {}

  /** `from` is the end of the line on which the document before it ends. */
  build({ token, document, directivesAt, deep }: ParsedDocument, from: number): YamlTree {
    this.#deep = deep;
    this.#anchors = new Map();
    this.#aliases = [];
    this.#keyAlias = undefined;
    this.#version = this.options.isYaml11 ? "1.1" : document.directives.yaml.version === "1.1" ? "%YAML 1.1" : "1.2";
    const marker = token?.start.find(({ type }) => type === "doc-start");
    const root = newMember(undefined, marker ? endOf(marker) : from);
    root.hasIndicator = marker !== undefined;
    this.#readValue(root, token?.start ?? [], token?.value, document.contents, 0);
    return { root, aliases: this.#aliases, keyAlias: this.#keyAlias, markedAt: directivesAt ?? marker?.offset };
  }

  #scalarValue({ source: text = "", tag, type, range }: Scalar): unknown {
    const whole = this.source.text;
    // The package gives a block scalar a last line end even where the text stops without one. YAML and PyYAML do not.
    const isCutShort =
      type?.startsWith("BLOCK") && range?.[1] === whole.length && /\S/.test(whole.slice(whole.lastIndexOf("\n")));
    const content = isCutShort ? text.replace(/\n$/, "") : text;
    if (tag) return taggedValue(content, tag, this.#version);
    return type === "PLAIN" ? plainValue(content, this.#version) : content;
  }

  #readValue(
    member: YamlMember,
    lead: readonly CST.SourceToken[],
    token: CST.Token | null | undefined,
    node: unknown,
    depth: number,
  ): void {
    member.props = lead.filter((prop) => isProp(prop) && prop.offset >= member.slotStart);
    const anchor = member.props.find(({ type }) => type === "anchor");
    if (anchor) this.#anchors.set(anchor.source.slice(1), member);
    const lastProp = member.props.at(-1);
    member.valueStart = member.valueEnd = lastProp ? endOf(lastProp) : member.slotStart;
    if (token && "items" in token) this.#readCollection(member, token, this.#deep.get(token) ?? node, depth);
    else if (token && isAlias(node)) this.#readAlias(member, token.offset, node.source, depth);
    else {
      member.value = isScalar(node) ? this.#scalarValue(node) : null;
      member.size = 1 + (typeof member.value === "string" ? Math.floor(member.value.length / 100) : 0);
      if (token && isScalar(node) && node.range && node.range[1] > token.offset) {
        member.form = token.type === "block-scalar" ? "block scalar" : "scalar";
        const end = node.range[1];
        [member.valueStart, member.valueEnd] = [
          token.offset,
          this.source.text[end - 1] === "\n" ? this.source.endOfLineBefore(end) : end,
        ];
      }
    }
    member.end = member.inFlow ? member.valueEnd : this.#endWithComments(member);
  }

  #endWithComments({ parent, start, valueEnd }: YamlMember): number {
    let end = this.source.endOfLine(valueEnd);
    if (parent === undefined) return end;
    for (;;) {
      COMMENT_BELOW.lastIndex = end;
      const indent = COMMENT_BELOW.exec(this.source.text)?.[1];
      if (indent === undefined || indent.length <= this.source.columnOf(start)) return end;
      end = COMMENT_BELOW.lastIndex;
    }
  }

  #readAlias(member: YamlMember, offset: number, name: string, depth: number): void {
    const target = this.#anchors.get(name);
    if (target === undefined) throw this.source.invalid(offset, "this alias has no anchor before it");
    if (target.size === 0)
      throw this.source.invalid(offset, "this alias is inside its own anchor, so the data has no end");
    this.#aliased += target.size;
    if (this.#aliased > MAX_ALIASED) {
      throw this.source.invalid(offset, "the aliases expand to more than the limit of 1,000,000 values");
    }
    if (depth + target.height > MAX_DEPTH) throw this.source.invalid(offset, TOO_DEEP);
    const { value, size, height } = target;
    Object.assign(member, {
      form: "alias",
      target,
      value,
      size,
      height,
      valueStart: offset,
      valueEnd: offset + name.length + 1,
    });
    this.#aliases.push(member);
    if (this.#anchoredKeys.has(target)) this.#keyAlias ??= member;
  }

  #readCollection(
    container: YamlMember,
    token: CST.BlockMap | CST.BlockSequence | CST.FlowCollection,
    node: unknown,
    depth: number,
  ): void {
    if (!isCollection(node) || depth >= MAX_DEPTH) throw this.source.invalid(token.offset, TOO_DEEP);
    container.form = token.type === "flow-collection" ? "flow" : "block";
    const items: readonly CST.CollectionItem[] = token.items;
    // The parser also makes an item of trailing comments, and of a trailing comma.
    const written = items.filter(
      ({ start, sep, value }) => sep || value || start.some((lead) => isProp(lead) || lead.type.endsWith("-ind")),
    );
    for (const [index, child] of node.items.entries()) {
      if (isPair(child)) this.#readPair(container, child.srcToken, child.key, child.value, depth);
      else this.#readItem(container, written[index], child, depth);
    }
    const [first, last] = [container.members[0], container.members.at(-1)];
    if (token.type === "flow-collection")
      [container.valueStart, container.valueEnd] = [token.offset, node.range?.[1] ?? 0];
    else if (first && last) {
      container.valueStart = Math.min(first.start, this.source.endOfLine(container.valueStart));
      container.valueEnd = last.end;
    }
    this.#sumUp(container, isMap(node));
  }

  #sumUp(container: YamlMember, isKeyed: boolean): void {
    const { members } = container;
    container.value = isKeyed ? mapValue(container) : members.map(({ value }) => value);
    container.size = members.reduce((total, { size }) => total + size, 1);
    container.height = members.reduce((most, { height }) => Math.max(most, height), 0) + 1;
  }

  #readItem(parent: YamlMember, item: CST.CollectionItem | undefined, node: unknown, depth: number): void {
    const lead = item?.start ?? [];
    const first =
      lead.find((token) => isProp(token) || token.type.endsWith("-ind")) ?? item?.key ?? item?.sep?.[0] ?? item?.value;
    const member = newMember(parent, first?.offset ?? 0);
    const pair = isMap(node) && !node.srcToken ? node.items[0] : undefined;
    if (pair) {
      member.form = "pair";
      this.#readPair(member, item, pair.key, pair.value, depth + 1);
      member.valueEnd = member.end = member.members[0]?.end ?? 0;
      this.#sumUp(member, true);
    } else {
      if (!member.inFlow) member.slotStart++;
      this.#readValue(member, lead, item?.value, node, depth + 1);
    }
    parent.members.push(member);
  }

  #readPair(
    parent: YamlMember,
    item: CST.CollectionItem | undefined,
    key: unknown,
    node: unknown,
    depth: number,
  ): void {
    const lead = item?.start.filter((token) => isProp(token) || token.type === "explicit-key-ind") ?? [];
    const colon = item?.sep?.find(({ type }) => type === "map-value-ind");
    const member = newMember(parent, (lead[0] ?? item?.key ?? colon)?.offset ?? 0);
    // A key is read as a value of its own, since it can be an alias or have an anchor.
    const name = {
      ...newMember(parent, lead[0]?.type === "explicit-key-ind" ? member.start + 1 : member.start),
      inFlow: true,
    };
    if (isCollection(key))
      throw this.source.invalid(
        member.start,
        "a key is a map or a sequence here, which wend cannot read. Is this a template?",
      );
    this.#readValue(name, lead, item?.key, key, depth + 1);
    if (name.props.length > 0) this.#anchoredKeys.add(name);
    if (name.target) this.#aliases.pop();
    if (name.target && (this.#keyAlias ?? name) === name) this.#keyAlias = member;
    if (name.height > 0) throw this.source.invalid(member.start, "this alias is a key, so it must stand for a scalar");
    [member.keyStart, member.keyEnd] = [name.valueStart, name.valueEnd];
    const isMerge = this.source.text.slice(name.valueStart, name.valueEnd) === "<<";
    // A key is named as it is spelt, so `3.1` and `3.10` stay two keys.
    member.key = isMerge ? undefined : isScalar(key) ? (key.source ?? "") : String(name.value);
    member.hasIndicator = colon !== undefined;
    member.slotStart = colon ? endOf(colon) : name.valueEnd;
    this.#readValue(member, item?.sep ?? [], item?.value, node, depth + 1);
    if (isMerge && ![member.value].flat().every(isObject))
      throw this.source.invalid(member.start, "<< needs a map, or a sequence of maps, to merge");
    parent.members.push(member);
  }
}

/** Whether a document holds nothing. */
export const isEmptyTree = ({ root }: YamlTree): boolean => root.form === "empty" && root.props.length === 0;

/** The documents of a text that hold anything, or else its last. */
export function readTrees(source: YamlSource, options: ReadOptions): YamlTree[] {
  const builder = new TreeBuilder(source, options);
  let from = 0;
  const trees = parseDocuments(source, options).map((parsed) => {
    const tree = builder.build(parsed, from);
    const end = parsed.document.range[2];
    from = source.text[end - 1] === "\n" ? source.endOfLineBefore(end) : end;
    return tree;
  });
  return trees.every(isEmptyTree) ? trees.slice(-1) : trees.filter((tree) => !isEmptyTree(tree));
}
