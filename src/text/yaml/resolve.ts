import type { Numeric } from "../../data/values/numbers.js";
import { readNumber } from "../../json/long-numbers.js";

// What the text of a scalar means. The `yaml` package is not asked, since its 1.1 takes `e3` and `.` for numbers, and
// it reads `!!float 1` as a string.
//
//            yes    y      0644  0o17    1_000    12:30    1e3
//   1.2      "yes"  "y"    644   15      "1_000"  "12:30"  1000
//   1.1      true   "y"    420   "0o17"  1000     750      "1e3"
//   %YAML    true   true   420   "0o17"  1000     750      "1e3"

/** `1.1` is what PyYAML reads. A document that says `%YAML 1.1` gets the little more that the specification has. */
export type YamlVersion = "1.2" | "1.1" | "%YAML 1.1";

/** The spellings of a type, and the value of one. */
type Rule = readonly [type: string, spellings: RegExp, read: (text: string) => unknown];

/** An integer in any base. `digits` is as `BigInt` takes them. */
function integer(text: string, digits: string): Numeric {
  const size = BigInt(digits);
  return readNumber(text[0] === "-" && (size > 0n || text === "-0") ? `-${size}` : String(size));
}

const unsigned = (text: string): string => text.replace(/^[-+]|_/g, "");

/** A decimal in any spelling, as `parseJson` gives it. */
function decimal(text: string): Numeric {
  const [, whole, fraction, exponent] = /^0*(\d*)\.?(\d*)(.*)$/.exec(unsigned(text)) ?? [];
  return readNumber(`${text[0] === "-" ? "-" : ""}${whole || "0"}.${fraction || "0"}${exponent}`);
}

function base60(text: string): Numeric {
  const [whole = "", fraction] = unsigned(text).split(".");
  const digits = String(whole.split(":").reduce((total, part) => total * 60n + BigInt(part), 0n));
  return fraction === undefined ? integer(text, digits) : decimal(`${text[0] === "-" ? "-" : ""}${digits}.${fraction}`);
}

const SHARED: readonly Rule[] = [
  ["null", /^(?:~|null|Null|NULL|)$/, () => null],
  ["bool", /^(?:true|True|TRUE)$/, () => true],
  ["bool", /^(?:false|False|FALSE)$/, () => false],
  ["float", /^[-+]?\.(?:inf|Inf|INF)$/, (text) => (text[0] === "-" ? -Infinity : Infinity)],
  ["float", /^\.(?:nan|NaN|NAN)$/, () => Number.NaN],
];

const AS_PYYAML: readonly Rule[] = [
  ...SHARED,
  ["bool", /^(?:yes|Yes|YES|on|On|ON)$/, () => true],
  ["bool", /^(?:no|No|NO|off|Off|OFF)$/, () => false],
  [
    "int",
    /^[-+]?(?:0|[1-9][\d_]*|0b_*[01][01_]*|0x_*[\da-fA-F][\da-fA-F_]*)$/,
    (text) => integer(text, unsigned(text)),
  ],
  ["int", /^[-+]?0[0-7_]+$/, (text) => integer(text, `0o${unsigned(text)}`)],
  ["int", /^[-+]?[1-9][\d_]*(?::[0-5]?\d)+$/, base60],
  ["float", /^(?:[-+]?\d[\d_]*\.[\d_]*|\.\d[\d_]*)(?:[eE][-+]\d+)?$/, decimal],
  ["float", /^[-+]?\d[\d_]*(?::[0-5]?\d)+\.[\d_]*$/, base60],
];

const RULES: Record<YamlVersion, readonly Rule[]> = {
  "1.2": [
    ...SHARED,
    ["int", /^(?:[-+]?\d+|0o[0-7]+|0x[\da-fA-F]+)$/, (text) => integer(text, unsigned(text))],
    ["float", /^[-+]?(?:\.\d+|\d+(?:\.\d*)?)(?:[eE][-+]?\d+)?$/, decimal],
  ],
  "1.1": AS_PYYAML,
  "%YAML 1.1": [
    ...AS_PYYAML,
    ["bool", /^[yYnN]$/, (text) => "yY".includes(text)],
    ["float", /^[-+]\.\d[\d_]*(?:[eE][-+]\d+)?$/, decimal],
  ],
};

/** The value of a scalar with no tag and no quotes. */
export function plainValue(text: string, version: YamlVersion): unknown {
  const rule = RULES[version].find(([, spellings]) => spellings.test(text));
  return rule ? rule[2](text) : text;
}

/** The value of a scalar under a tag's full name. That settles its type, so the other version's spellings count too. */
export function taggedValue(text: string, tag: string, version: YamlVersion): unknown {
  const rules = [...RULES[version], ...RULES["1.2"], ...RULES["%YAML 1.1"]];
  const ruleOf = (wanted?: string) => rules.find(([type, spellings]) => type === wanted && spellings.test(text));
  const type = /^tag:yaml\.org,2002:(.+)/.exec(tag)?.[1];
  const rule = ruleOf(type) ?? (type === "float" ? ruleOf("int") : undefined);
  return rule ? rule[2](text) : text;
}
