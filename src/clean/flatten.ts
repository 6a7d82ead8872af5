import { badArgument, checkOptions } from "../data/access/arguments.js";
import { describeKey } from "../data/access/describe.js";
import { collision } from "../data/access/entries.js";
import { jsonName } from "../data/deep/convert.js";
import type { Kind } from "../data/kinds/kind.js";
import { hasFixedKeys, isEmptyContainer, kindOf } from "../data/kinds/kinds.js";
import { ORDERED_MAP } from "../data/kinds/maps.js";
import { OBJECT } from "../data/kinds/objects.js";
import { Descent, MAX_DEPTH, tooDeep } from "../data/values/depth.js";
import { fault, surfacing, within } from "../data/values/fault.js";
import { keywordOf } from "../data/values/keyword.js";
import { isKeyword } from "../data/values/leaves.js";
import type { Cleaner } from "./types/outcome.js";

interface FlatOptions<Separator = string> {
  /** What stands between two keys. It is `"."` by default. */
  readonly separator?: Separator;
}

type Reshaper<Name> = <Separator extends string = ".">(options?: FlatOptions<Separator>) => Cleaner<[Name, Separator]>;

/** A map's new contents by name. `source` is the key of the input that gave the name. */
type Members = Map<string, { readonly source: unknown; readonly key: unknown; readonly value: unknown }>;

function reshaper(
  caller: string,
  reshape: (kind: Kind, map: unknown, separator: string) => unknown,
  options: FlatOptions = {},
): (data: unknown) => never {
  checkOptions(caller, options, ["separator"]);
  const { separator = "." } = options;
  if (typeof separator !== "string" || !separator) throw badArgument(caller, "some text for separator", separator);
  return (data) => {
    const kind = kindOf(data);
    // Cast: the exported signatures compute the type.
    return (kind?.family === "map" ? surfacing(() => reshape(kind, data, separator)) : data) as never;
  };
}

function keyLike(source: unknown, name: string): unknown {
  return isKeyword(source) ? keywordOf(name) : name;
}

/** A Record takes no new fields, so it gives an `OrderedMap`. */
function mapLike(kind: Kind, like: unknown, members: Members, finish = (value: unknown) => value): unknown {
  const keys = Array.from(members.values(), ({ key }) => key);
  const values = Array.from(members.values(), ({ value }) => finish(value));
  const target: Kind = hasFixedKeys(kind) ? ORDERED_MAP : kind;
  return target.build(like, values, keys);
}

function flatten(rootKind: Kind, root: unknown, separator: string): unknown {
  const descent = new Descent();
  const members: Members = new Map();
  let changed = false;

  function gather(kind: Kind, map: unknown, prefix: string, top: unknown): void {
    descent.enter(map);
    kind.each(map, (value, source) => {
      const own = jsonName("flattenKeys", source);
      const name = prefix + own;
      const inner = kindOf(value);
      const opens = inner?.family === "map" && !isEmptyContainer(value);
      // The end of `a_` would run into the separator `__`.
      if ((opens ? own + separator.slice(0, -1) : own).includes(separator)) {
        const [key, mark] = [describeKey(source), JSON.stringify(separator)];
        throw fault((at) => `flattenKeys needs another separator: ${mark} would split the key ${key} at ${at}`);
      }
      if (!opens) {
        const taken = members.get(name);
        if (taken) throw collision(taken.source, source, name);
        members.set(name, { source, key: prefix ? keyLike(top, name) : source, value });
        return;
      }
      changed = true;
      try {
        gather(inner, value, name + separator, top ?? source);
      } catch (thrown) {
        throw within(thrown, source);
      }
    });
    descent.leave();
  }

  gather(rootKind, root, "", undefined);
  return changed ? mapLike(rootKind, root, members) : root;
}

/**
 * Makes one map of nested ones, joining their keys. Sequences and empty maps are values. A key that holds the
 * separator is a `PathError`, so `unflattenKeys` can always undo it.
 *
 * @example
 * flattenKeys()({ db: { host: "h", ports: [1] }, env: {} }); // => { "db.host": "h", "db.ports": [1], env: {} }
 */
export const flattenKeys: Reshaper<"flatten"> = (options) => reshaper("flattenKeys", flatten, options);

/** A map that is being put together. Its class tells it from the user's values. */
class Branch {
  readonly members: Members = new Map();
}

function unflatten(kind: Kind, root: unknown, separator: string): unknown {
  const tree = new Branch();
  let changed = false;
  kind.each(root, (value, source) => {
    const names = jsonName("unflattenKeys", source).split(separator);
    if (names.length > MAX_DEPTH) throw tooDeep();
    changed ||= names.length > 1;
    let { members } = tree;
    for (const [index, name] of names.entries()) {
      const isLast = index === names.length - 1;
      const taken = members.get(name);
      if (taken && (isLast || !(taken.value instanceof Branch))) {
        throw collision(taken.source, source, names.slice(0, index + 1).join(separator));
      }
      const key = names.length > 1 ? keyLike(source, name) : source;
      const member = taken ?? { source, key, value: isLast ? value : new Branch() };
      members.set(name, member);
      if (member.value instanceof Branch) ({ members } = member.value);
    }
  });

  function build({ members }: Branch, like: unknown): unknown {
    // An object's symbols and prototype belong to the root alone.
    const inner = kind === OBJECT ? {} : like;
    return mapLike(kind, like, members, (value) => (value instanceof Branch ? build(value, inner) : value));
  }

  return changed ? build(tree, root) : root;
}

/**
 * Splits a map's keys into nested maps of its own kind. Two keys that need one place, such as `a` and `a.b`, are a
 * `PathError`.
 *
 * @example
 * unflattenKeys({ separator: "__" })({ db__host: "h", db__port: 1 }); // => { db: { host: "h", port: 1 } }
 */
export const unflattenKeys: Reshaper<"unflatten"> = (options) => reshaper("unflattenKeys", unflatten, options);
