import { badArgument, checkOptions } from "../access/arguments.js";
import type { Kind } from "../kinds/kind.js";
import { kindOf } from "../kinds/kinds.js";
import { PERSISTENT_MAP, RECORD, recordName } from "../kinds/maps.js";
import { OBJECT } from "../kinds/objects.js";
import { ARRAY } from "../kinds/sequences.js";
import { PERSISTENT_SET } from "../kinds/sets.js";
import { Descent } from "../values/depth.js";
import { surfacing, within } from "../values/fault.js";
import { isDate, isExactNumber, isKeyword, isRegExp } from "../values/leaves.js";
import { NONE } from "../values/none.js";
import { compare } from "../values/numbers.js";
import { type Breakable, flatText, layOut } from "./lines.js";

/** How much of the data to print, and in which order. */
interface PrintOptions {
  /** Sorts the kinds that have no order of their own, so that equal data prints alike. */
  readonly sorted?: boolean;
  /** Leaves out what comes after this many values. */
  readonly maxValues?: number;
  /** Prints an instance of a class, of which only the name is shown otherwise. */
  readonly printInstance?: (instance: object) => string;
}

function leafText(value: unknown, printInstance?: PrintOptions["printInstance"]): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "function") return `[Function ${value.name || "anonymous"}]`;
  if (value === NONE) return "NONE";
  if (Object.is(value, -0)) return "-0";
  if (isKeyword(value)) return /^[^\s,:"[\]{}]+$/.test(value.text) ? `:${value.text}` : `:${leafText(value.text)}`;
  if (isDate(value)) return `Date(${Number.isNaN(value.getTime()) ? "invalid" : value.toISOString()})`;
  if (typeof value !== "object" || value === null || isExactNumber(value) || isRegExp(value)) return String(value);
  return printInstance?.(value) ?? `[${value.constructor?.name || "Object"}]`;
}

function brackets(kind: Kind, container: unknown): [open: string, close: string] {
  const [open, close] = kind.family === "map" ? ["{", "}"] : ["[", "]"];
  if (kind === OBJECT || kind === ARRAY) return [open, close];
  const name = kind === RECORD ? recordName(container) : kind.label.replace(/^an? /, "");
  return [`${name} ${open}`, close];
}

/** The keys and values to show, and whether more follow. */
function takeChildren(kind: Kind, container: unknown, limit: number): [[unknown, unknown][], boolean] {
  const children: [unknown, unknown][] = [];
  const most = kind.size(container) === Number.POSITIVE_INFINITY ? Math.min(limit, 10) : limit;
  const more = kind.each(container, (value, key) => children.length >= most || !children.push([key, value]));
  return [children, more];
}

/** The layout of any value. */
export function layoutOf(
  root: unknown,
  { sorted = false, maxValues = Number.POSITIVE_INFINITY, printInstance }: PrintOptions,
): Breakable {
  const descent = new Descent();
  let budget = maxValues;

  function keyLabel(kind: Kind, key: unknown): string {
    if (kind.family !== "map") return "";
    if (isKeyword(key)) return `${leafText(key)} `;
    const bare = (kind === OBJECT || kind === RECORD) && /^[A-Za-z_$][\w$]*$/.test(String(key));
    return `${bare ? key : flatText(visit("", key, undefined))}: `;
  }

  function visit(label: string, value: unknown, key: unknown): Breakable {
    budget--;
    const kind = kindOf(value);
    if (kind === undefined) return label + leafText(value, printInstance);
    try {
      descent.enter(value);
      const [children, more] = takeChildren(kind, value, budget);
      const rows: { key: unknown; layout: Breakable }[] = [];
      for (const child of children) {
        if (budget > 0) rows.push({ key: child[0], layout: visit(keyLabel(kind, child[0]), child[1], child[0]) });
      }
      descent.leave();
      if (sorted && (kind === OBJECT || kind === PERSISTENT_MAP || kind === PERSISTENT_SET)) rows.sort(byKey);
      const items = rows.map((row) => row.layout);
      if (more || rows.length < children.length) items.push("…");
      const [open, close] = brackets(kind, value);
      return { open: label + open, close, items, filled: kind.family !== "map" };
    } catch (thrown) {
      throw within(thrown, key);
    }
  }

  return surfacing(() => visit("", root, undefined));
}

/** Numbers come first, by value, and all else follows by its text. */
function byKey(a: { key: unknown; layout: Breakable }, b: { key: unknown; layout: Breakable }): number {
  const [x, y] = [a.key, b.key].map((key) => (Number.isFinite(key) ? key : Number.POSITIVE_INFINITY));
  return compare(x, y) || compare(flatText(a.layout), flatText(b.layout));
}

/** A value on one short line, for a message. */
export function preview(value: unknown, width = 80, printInstance?: PrintOptions["printInstance"]): string {
  const text = flatText(layoutOf(value, { maxValues: 15, printInstance }));
  return text.length > width ? `${text.slice(0, width - 1)}…` : text;
}

/**
 * Any data as readable text, in lines of at most `width` characters (80 by default). A leaf is never split.
 *
 * @example
 * pprint({ id: 1, tags: List([kw("a")]) }); // => "{id: 1, tags: List [:a]}"
 * pprint([100, 200, 300], { width: 12 }); // => "[\n  100, 200,\n  300\n]"
 */
export function pprint(data: unknown, options: { readonly width?: number } = {}): string {
  checkOptions("pprint", options, ["width"]);
  const { width = 80 } = options;
  if (!(width >= 1)) throw badArgument("pprint", "a width of 1 or more", width);
  return layOut(layoutOf(data, {}), width);
}
