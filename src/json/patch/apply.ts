import type { Collection } from "immutable";
import { badArgument } from "../../data/access/arguments.js";
import { describe, describeKey } from "../../data/access/describe.js";
import { lookup } from "../../data/access/keys.js";
import { keyForName } from "../../data/access/names.js";
import { adopt, toPlain } from "../../data/deep/convert.js";
import { equals } from "../../data/deep/equals.js";
import { preview } from "../../data/deep/print.js";
import { isSequenceKind, kindOf } from "../../data/kinds/kinds.js";
import { ARRAY } from "../../data/kinds/sequences.js";
import { type Location, PathError } from "../../data/values/errors.js";
import { surfacing } from "../../data/values/fault.js";
import { briefLocation } from "../../data/values/location.js";
import { NONE } from "../../data/values/none.js";
import { indexFor, parsePointer } from "../pointer.js";
import { finish, OpenContainer, opened } from "./open-container.js";

/**
 * One operation of an RFC 6902 patch.
 *
 * @example
 * const patch: PatchOperation[] = [{ op: "copy", from: "/a", path: "/b" }];
 * applyPatch(patch, { a: 1 }); // => { a: 1, b: 1 }
 */
export type PatchOperation =
  | { readonly op: "add" | "replace" | "test"; readonly path: string; readonly value: unknown }
  | { readonly op: "remove"; readonly path: string }
  | { readonly op: "move" | "copy"; readonly from: string; readonly path: string };

/** Operations in an array, or in a persistent sequence, where each may also be a persistent map. */
type Patch = readonly PatchOperation[] | Collection.Indexed<unknown>;

/** One place in a container, which may be empty. */
class Slot {
  constructor(
    readonly parent: OpenContainer,
    readonly key: unknown,
    readonly location: Location,
  ) {}

  /** The value here, which may be a container. */
  read(): unknown {
    const { contents } = this.parent;
    const present =
      contents instanceof Map ? contents.has(this.key) : typeof this.key === "number" && this.key < contents.length;
    if (!present) throw new PathError(`there is nothing at ${briefLocation(this.location)}`, this.location);
    return contents instanceof Map ? contents.get(this.key) : contents[Number(this.key)];
  }

  /** Takes `removed` values out here, and puts these in. */
  splice(removed: 0 | 1, ...values: [] | [unknown]): void {
    const { contents } = this.parent;
    if (contents instanceof Map) {
      if (values.length > 0) contents.set(this.key, values[0]);
      else contents.delete(this.key);
    } else if (typeof this.key === "number" && this.key <= contents.length) {
      contents.splice(this.key, removed, ...values);
    } else {
      const at = briefLocation(this.location.slice(0, -1));
      throw new PathError(
        `the sequence at ${at} has length ${contents.length}, and no index ${describeKey(this.key)}`,
        this.location,
      );
    }
  }
}

class Patcher {
  /** Holds the document, so that the root is a slot like any other. */
  readonly #holder: OpenContainer;

  constructor(data: unknown) {
    this.#holder = new OpenContainer(ARRAY, [data], false);
  }

  #slotAt(pointer: string): Slot {
    let slot = new Slot(this.#holder, 0, []);
    for (const token of parsePointer(pointer)) {
      const value = slot.read();
      const container = opened(value, slot.parent.keywords);
      if (!container)
        throw new PathError(`${briefLocation(slot.location)} is ${describe(value)}, which has no keys`, slot.location);
      if (container !== value) slot.splice(1, container);
      const { contents, original, keywords } = container;
      const key = contents instanceof Map ? keyForName(original, token, keywords) : indexFor(token, contents.length);
      slot = new Slot(container, key, [...slot.location, key]);
    }
    return slot;
  }

  #take(pointer: string): unknown {
    const slot = this.#slotAt(pointer);
    const value = slot.read();
    slot.splice(1);
    return value;
  }

  #write(pointer: string, value: unknown, replacing: boolean): void {
    const slot = this.#slotAt(pointer);
    if (replacing) slot.read();
    const { keywords, original } = slot.parent;
    slot.splice(replacing || pointer === "" ? 1 : 0, keywords ? adopt(value, original, true) : value);
  }

  #test(pointer: string, expected: unknown): void {
    const slot = this.#slotAt(pointer);
    const actual = finish(slot.read());
    if (equals(actual, expected) || equals(toPlain("test", actual), toPlain("test", expected))) return;
    throw new PathError(
      `${briefLocation(slot.location)} is ${preview(actual)}, not ${preview(expected)}`,
      slot.location,
    );
  }

  apply(operation: unknown): void {
    const field = (name: string) => {
      const value = lookup(operation, keyForName(operation, name, false));
      if (value === NONE) throw new PathError(`it has no "${name}"`, []);
      return value;
    };
    const text = (name: string) => {
      const value = field(name);
      if (typeof value !== "string") throw new PathError(`its "${name}" is ${describe(value)}, not a string`, []);
      return value;
    };
    const [op, path] = [text("op"), text("path")];
    if (op === "add" || op === "replace") this.#write(path, field("value"), op === "replace");
    else if (op === "remove") this.#take(path);
    else if (op === "test") this.#test(path, field("value"));
    else if (op === "copy") this.#write(path, finish(this.#slotAt(text("from")).read()), false);
    else if (op !== "move") throw new PathError(`there is no op ${JSON.stringify(op)}`, []);
    else if (path.startsWith(`${text("from")}/`)) throw new PathError("a value cannot move into itself", []);
    else {
      const value = this.#take(text("from"));
      this.#slotAt(path).splice(path === "" ? 1 : 0, value);
    }
  }

  result(): unknown {
    const roots = [...this.#holder.contents.values()];
    return roots.length === 0 ? NONE : finish(roots[0]);
  }
}

/**
 * The data with an RFC 6902 patch applied, or a `PathError` that names the operation. It is all or nothing, since the
 * input is never changed. In keywordized data a name means its keyword, and a plain value is keywordized.
 *
 * @example
 * applyPatch([{ op: "add", path: "/ids/-", value: 2 }], { ids: [1] }); // => { ids: [1, 2] }
 */
export function applyPatch(patch: Patch, data: unknown): unknown;
export function applyPatch(patch: Patch): (data: unknown) => unknown;
export function applyPatch(patch: Patch, ...data: unknown[]): unknown {
  const kind = kindOf(patch);
  if (!isSequenceKind(kind)) throw badArgument("applyPatch", "an array of operations", patch);
  if (data.length === 0) return (later: unknown) => applyPatch(patch, later);
  const patcher = new Patcher(data[0]);
  for (const [index, operation] of surfacing(() => kind.values(patch)).entries()) {
    try {
      surfacing(() => patcher.apply(operation));
    } catch (error) {
      if (!(error instanceof PathError)) throw error;
      throw new PathError(`patch[${index}], ${preview(operation)}, failed: ${error.message}`, error.location);
    }
  }
  return surfacing(() => patcher.result());
}
