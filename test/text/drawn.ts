import fc from "fast-check";
import { dissocIn, getIn, NONE, setval, transform } from "wend";

// Texts and edits are built from a list of drawn choices, so that a failure shrinks to a small text.

export const choices = fc.array(fc.nat(999), { minLength: 20, maxLength: 400, size: "max" });

/** Picks among options by the next choice. When the choices run out, it takes the first. */
export function picker(numbers) {
  let next = 0;
  return (options) => options[(numbers[next++] ?? 0) % options.length];
}

const isContainer = (value) => typeof value === "object" && value !== null;
export const isMap = (value) => isContainer(value) && !Array.isArray(value);

/** Every location in some data, the root's first. */
export function locationsOf(data, at = []) {
  if (!isContainer(data)) return [at];
  const keys = Array.isArray(data) ? [...data.keys()] : Object.keys(data);
  return [at, ...keys.flatMap((key) => locationsOf(data[key], [...at, key]))];
}

export const NEW_VALUES = [
  ...[7001, "fresh", true, null, -1.5, 1e21, "", "no", "1.10", "two\nlines\n", "a: b # c", " x", "é\u0001'\""],
  ...["one\n\n  two", "end\n\n", "2024-01-01", "[a, b]", "\ttab\nx"],
  ...[{}, [], [7002, 7003], { n: { m: [{ o: 7004, p: [] }, [7005]] } }, { "<<": "x\ny", "": 7006, on: 7007 }],
];

const startsWith = (location, start) => start.every((key, index) => location[index] === key);
const inserted = (items, index, item) => items.toSpliced(index % (items.length + 1), 0, item);
const withKey = (map, index, key, value) => Object.fromEntries(inserted(Object.entries(map), index, [key, value]));

/** Puts a member into the container at a location, at a drawn position. */
export function insert(data, parent, pick, value, key = `new${pick([0, 1, 2])}`) {
  const index = pick([999, 0, 1, 2, 3]);
  const put = (old) => (Array.isArray(old) ? inserted(old, index, value) : withKey(old, index, key, value));
  return transform(parent, put, data);
}

/** One drawn edit of some data. `dropped` is the location of what it did away with, if anything. */
export function drawEdit(data, pick) {
  const all = locationsOf(data);
  const containers = all.filter((location) => isContainer(getIn(data, location)));
  const at = pick(all.slice(1).length > 0 ? all.slice(1) : all);
  const [parent, key, value] = [at.slice(0, -1), at.at(-1), getIn(data, at)];
  const kind = at.length === 0 ? "set" : pick(["set", "add", "remove", "rename", "move", "wrap", "unwrap", "reverse"]);
  const target = pick(containers.filter((location) => !startsWith(location, at)));
  if (kind === "add") return { kind, result: insert(data, pick(containers), pick, pick(NEW_VALUES)) };
  if (kind === "remove") return { kind, dropped: at, result: setval(at, NONE, data) };
  if (kind === "wrap") return { kind, result: setval(at, pick([{ inner: value }, [value]]), data) };
  if (kind === "rename" && typeof key === "string") {
    const rename = (map) => Object.fromEntries(Object.entries(map).map(([k, v]) => [k === key ? `${k} 2` : k, v]));
    return { kind, result: transform(parent, rename, data) };
  }
  if (kind === "move" && typeof key === "string" && isMap(getIn(data, target)) && !(key in getIn(data, target))) {
    return { kind, result: insert(dissocIn(data, at), target, pick, value, key) };
  }
  if (kind === "unwrap" && isContainer(value) && Object.keys(value).length > 0) {
    return { kind, dropped: at, result: setval(at, Object.values(value)[0], data) };
  }
  if (kind === "reverse" && Array.isArray(value)) return { kind, result: setval(at, value.toReversed(), data) };
  return { kind: "set", dropped: at, result: setval(at, pick(NEW_VALUES), data) };
}

/** Numbers the comments and the scalars of a drawn text, and notes where each comment is. */
export class Notes {
  count = 0;
  /** For each comment, the location of the member that owns it, or of the container that it is loose in. */
  comments = new Map();

  comment(location, isLoose = false) {
    const name = `note${this.count++}.`;
    this.comments.set(name, isLoose ? [...location, "loose"] : location);
    return name;
  }

  /** The comments that a text has lost or doubled, but for those at and below a location. */
  lostIn(text, dropped) {
    return [...this.comments]
      .filter(([name, location]) => text.split(name).length !== 2 && !(dropped && startsWith(location, dropped)))
      .map(([name]) => name);
  }
}

/** A JSON text with odd spacing, and comments in every position. */
export function drawJson(pick) {
  const notes = new Notes();
  const end = pick(["\n", "\r\n"]);
  const unit = pick(["  ", "\t", "    ", ""]);
  const block = (at, isLoose?) => `/* ${notes.comment(at, isLoose)} */`;
  const line = (at, isLoose?) => `// ${notes.comment(at, isLoose)}`;
  const one = (...options) => {
    const option = pick(options);
    return typeof option === "function" ? option() : option;
  };

  function container(at, indent, isArray) {
    // Two empty items are equal, so no one could say which of them an edit removed.
    const count = pick([2, 1, 3, typeof at.at(-1) === "number" ? 1 : 0, 4]);
    const [onLines, commaFirst] = [pick([true, true, false]), pick([0, 0, 0, 0, 1])];
    const start = end + indent + unit;
    let text = one("", "", "", " ", () => (onLines || count === 0 ? ` ${line(at, true)}${onLines ? "" : end}` : ""));
    for (let index = 0; index < count; index++) {
      const key = isArray ? index : pick([`k${notes.count++}`, `${900 - notes.count++}`]);
      const here = [...at, key];
      const ownLine = onLines && (index === 0 || /\.$/.test(text) || /\*\/ *$/.test(text) || pick([1, 1, 1, 1, 0]));
      if (ownLine) {
        text += one("", "", end, () => start + line(at, true) + end) + start;
        text += one(
          "",
          "",
          () => line(here) + start,
          () => block(here) + start + line(here) + start,
        );
      } else text += pick(["", " ", "  "]);
      if (commaFirst && index > 0) text += ", ";
      if (ownLine || !onLines) text += one("", "", "", () => `${block(here)} `);
      if (!isArray)
        text += `"${key}"${one(
          ": ",
          ":",
          " : ",
          () => `${block(here)}: `,
          () => `: ${line(here)}${start}`,
        )}`;
      text += value(here, indent + unit);
      const isLast = index === count - 1;
      text += one("", "", "", " ", () => ` ${block(here)}`);
      if (isLast ? pick([false, false, true]) : !commaFirst) text += ",";
      if (onLines)
        text += one(
          "",
          "",
          " ",
          () => ` ${line(here)}`,
          () => ` ${block(here)}`,
        );
    }
    text += onLines ? one("", "", end, () => start + line(at, true)) + end + indent : pick(["", " "]);
    return isArray ? `[${text}]` : `{${text}}`;
  }

  function value(at, indent) {
    const kind = pick(at.length === 0 ? ["{", "["] : at.length > 2 ? ["", '"'] : ["", '"', "{", "["]);
    if (kind === "") return `${notes.count++}${pick(["", ".0", ".50", "e0"])}`;
    if (kind === '"') return `"${pick(["s", "\\u00e9", "// ]", '\\"\\\\', "/* ,}"])}${notes.count++}"`;
    return container(at, indent, kind === "[");
  }

  const before = one("", () => line([], true) + end);
  return { text: before + value([], "") + one(end, "", () => ` ${line([], true)}`), notes };
}

/** A YAML text in every style but aliases, with odd spacing, and comments in every position. */
export function drawYaml(pick) {
  const notes = new Notes();
  const end = pick(["\n", "\r\n"]);
  const maybe = (make) => (pick([false, false, true]) ? make() : "");
  const beside = (at) => maybe(() => `${pick([" ", "   "])}# ${notes.comment(at)}`) || pick(["", "", "", " "]);
  const word = () => `w${notes.count++}`;
  const name = () => pick([(key) => key, (key) => key, (key) => `"${key}"`])(`k${notes.count++}`);
  const scalar = () => pick([word, () => `${notes.count++}.50`, () => `'${word()} # x'`, () => `"\\t${word()}"`])();

  function flow(at, indent, isArray) {
    const start = pick(["", "", " ", `${end + indent}  `]);
    const count = pick([2, 1, 3, typeof at.at(-1) === "number" ? 1 : 0]);
    const members = Array.from({ length: count }, (_, index) => {
      const key = isArray ? index : name();
      const here = [...at, isArray ? key : key.replaceAll('"', "")];
      const above = start.length > 1 ? maybe(() => `# ${notes.comment(here)}${start}`) : "";
      const value = here.length < 4 && pick([0, 0, 1]) ? flow(here, `${indent}  `, pick([true, false])) : scalar();
      const comma = index < count - 1 ? "," : pick(["", "", ","]);
      const gap = index > 0 ? start || " " : start;
      return `${gap}${above}${isArray ? "" : `${key}: `}${value}${comma}${start.length > 1 ? beside(here) : ""}`;
    });
    const inside = members.join("") + (start.length > 1 ? `${end + indent} ` : start);
    return isArray ? `[${inside}]` : `{${inside}}`;
  }

  function block(at, indent, isArray, isCompact = false) {
    const start = end + indent;
    const members = Array.from({ length: pick([2, 1, 3]) }, (_, index) => {
      const key = isArray ? index : name();
      const here = [...at, isArray ? key : key.replaceAll('"', "")];
      const loose = () => pick([() => end, () => `${start}# ${notes.comment(at, true)}${end}`])();
      const above = () => maybe(loose) + start + maybe(() => `# ${notes.comment(here)}${start}`);
      return (isCompact && index === 0 ? "" : above()) + (isArray ? "-" : `${key}:`) + slot(here, indent, isArray);
    });
    return members.join("");
  }

  function slot(at, indent, isItem) {
    const inner = `${end + indent}  `;
    const kind = pick(["scalar", "flow", "|", "lines", "below", ...(at.length > 2 ? [] : ["{", "[", "{", "["])]);
    const anchor = pick([0, 0, 0, 0, 1]) ? ` &a${notes.count++}` : "";
    if (kind === "scalar")
      return `${anchor}${pick([" ", " ", "  "])}${scalar()}${beside(at)}${maybe(() => `${inner}# ${notes.comment(at)}`)}`;
    if (kind === "flow") return `${anchor} ${flow(at, indent, pick([true, false]))}${beside(at)}`;
    if (kind === "|") return `${anchor} ${pick(["|-", ">-", "|2-"])}${beside(at)}${inner}${word()}${end}${inner}# text`;
    if (kind === "lines") return pick([` ${word()}${inner}more`, ` "${word()}${inner}more"`]) + beside(at);
    if (kind === "below") return `${beside(at)}${inner}${scalar()}`;
    if (isItem && !anchor && pick([true, true, false])) return ` ${block(at, `${indent}  `, kind === "[", true)}`;
    const step = pick(kind === "[" && !isItem ? ["", "  "] : ["  ", "    "]);
    return anchor + beside(at) + block(at, indent + step, kind === "[");
  }

  const marker = pick(["", "", `${end}---`, `${end}%YAML 1.2${end}--- # ${notes.comment([], true)}`]);
  if (!marker.includes("#")) notes.comments.clear();
  const text = marker + block([], "", pick([false, false, true])) + pick([end, "", `${end}...${end}`]);
  return { text: text.slice(end.length), notes };
}
